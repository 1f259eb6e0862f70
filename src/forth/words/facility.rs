//! The keyboard and the clock.

use std::time::{Duration, SystemTime};

use super::Definition;
use super::Usage::Ordinary;
use crate::forth::throw::{Exception, Outcome};
use crate::forth::{Cell, Forth};

pub const WORDS: &[Definition] = &[
    ("KEY ( -- char )", Ordinary, |f| {
        let key = f.on_console(|console| console.read_key())?;
        f.push(key.ok_or(Exception::EndOfInput)?.into())
    }),
    ("KEY? ( -- flag )", Ordinary, |f| {
        let ready = f.on_console(|console| console.key_ready())?;
        f.push_flag(ready)
    }),
    ("ACCEPT ( c-addr n1 -- n2 )", Ordinary, |f| {
        let length = accept(f)?;
        f.push(length.unwrap_or(0))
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

#[cfg(test)]
mod tests {
    #[test]
    fn dates_allow_for_leap_years() {
        assert_eq!(super::date(0), [1, 1, 1970]);
        assert_eq!(super::date(11_016), [29, 2, 2000]);
        assert_eq!(super::date(20_088), [31, 12, 2024]);
    }
}
