//! The keyboard and the clock.

use std::time::{Duration, SystemTime};

use super::Usage::Ordinary;
use super::file::{self, STDIN};
use super::{Definition, vectored};
use crate::forth::memory::Variable;
use crate::forth::throw::{Exception, Outcome};
use crate::forth::{Cell, Forth};

pub const WORDS: &[Definition] = &[
    ("KEY ( -- char )", Ordinary, |f| vectored(f, Variable::Key, key)),
    ("KEY? ( -- flag )", Ordinary, |f| vectored(f, Variable::KeyReady, key_ready)),
    ("_PLAIN-KEY ( -- char )", Ordinary, key),
    ("_PLAIN-KEY? ( -- flag )", Ordinary, key_ready),
    ("ACCEPT ( c-addr n1 -- n2 )", Ordinary, |f| match f.memory.get(Variable::Input) {
        STDIN => accept(f).and_then(|length| f.push(length.unwrap_or(0))),
        id => accept_from_file(f, id),
    }),
    ("MS ( u -- )", Ordinary, |f| {
        let duration = Duration::from_millis(f.pop()?.max(0) as u64);
        f.on_console(|console| console.flush().and_then(|()| console.pause(duration)))
    }),
    ("UTIME ( -- ud-microseconds )", Ordinary, |f| f.push_double(now().as_micros() as i128)),
    ("TIME&DATE ( -- second minute hour day month year )", Ordinary, |f| {
        let seconds = now().as_secs() as Cell;
        f.push_all([seconds % 60, seconds / 60 % 60, seconds / 3600 % 24])?;
        f.push_all(date(seconds / 86_400))
    }),
];

/// What the library's keyboard and screen words stand on.
pub const TERMINAL_WORDS: &[Definition] = &[
    ("KEY-FILE ( fileid -- char )", Ordinary, |f| f.pop().and_then(|id| key_from(f, id))),
    ("KEY?-FILE ( fileid -- flag )", Ordinary, |f| f.pop().and_then(|id| key_ready_in(f, id))),
    ("FORM ( -- rows columns )", Ordinary, |f| {
        let (rows, columns) = f.console.size().unwrap_or((24, 80));
        f.push_all([rows.into(), columns.into()])
    }),
];

fn key(forth: &mut Forth) -> Outcome {
    key_from(forth, forth.memory.get(Variable::Input))
}

fn key_from(forth: &mut Forth, id: Cell) -> Outcome {
    let key = match id {
        STDIN => forth.on_console(|console| console.read_key())?,
        _ => file::or_throw(forth.files.get(id).and_then(|file| {
            let key = file.rest()?.first().copied();
            file.position += usize::from(key.is_some());
            Ok(key)
        }))?,
    };
    forth.push(key.ok_or(Exception::EndOfInput)?.into())
}

fn key_ready(forth: &mut Forth) -> Outcome {
    key_ready_in(forth, forth.memory.get(Variable::Input))
}

fn key_ready_in(forth: &mut Forth, id: Cell) -> Outcome {
    let ready = match id {
        STDIN => forth.on_console(|console| console.key_ready())?,
        _ => !file::or_throw(forth.files.get(id).and_then(|file| file.rest()))?.is_empty(),
    };
    forth.push_flag(ready)
}

fn accept_from_file(forth: &mut Forth, id: Cell) -> Outcome {
    let buffer = forth.pop_bulk()?;
    let file = file::or_throw(forth.files.get(id))?;
    let rest = file::or_throw(file.rest())?;
    let line = &rest[..memchr::memchr(b'\n', rest).map_or(rest.len(), |end| end + 1)];
    let (([length, _], _), used) =
        (file::take_line(line, forth.memory.slice_mut(buffer)?), line.len());
    file.position += used;
    forth.push(length)
}

/// Reads a line into the buffer on the stack, and gives its length unless the input is over.
pub fn accept(forth: &mut Forth) -> Outcome<Option<Cell>> {
    let buffer = forth.pop_span()?;
    let room = forth.memory.slice(buffer)?.len();
    let Some(line) = forth.on_console(|console| console.read_line())? else { return Ok(None) };
    Ok(Some(forth.memory.store(buffer.start, &line[..line.len().min(room)])?.length))
}

fn now() -> Duration {
    SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default()
}

/// The day, month and year that lie `days` after the start of 1970.
fn date(mut days: Cell) -> [Cell; 3] {
    let (mut month, mut year) = (1, 1970);
    loop {
        let length = match month {
            2 => 28 + Cell::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        if days < length {
            return [days + 1, month, year];
        }
        days -= length;
        (month, year) = (month % 12 + 1, year + month / 12);
    }
}

#[cfg(unit_tests)]
mod tests {
    use crate::unit_tests::{apply, unit_test};

    #[apply(unit_test)]
    fn dates_allow_for_leap_years() {
        assert_eq!(super::date(0), [1, 1, 1970]);
        assert_eq!(super::date(11_016), [29, 2, 2000]);
        assert_eq!(super::date(20_088), [31, 12, 2024]);
    }
}
