//! Words that read the input source or change it.

use super::Definition;
use super::Usage::{Compiling, Dual, Immediate, Ordinary};
use crate::forth::input::{Input, is_blank};
use crate::forth::memory::{STRINGS, Span, Variable};
use crate::forth::number::{Number, accumulate};
use crate::forth::texts::{BLOCK_LINE, TextId};
use crate::forth::throw::{Exception, Outcome};
use crate::forth::{Cell, Forth};

pub const WORDS: &[Definition] = &[
    ("SOURCE ( -- c-addr u )", Ordinary, |f| f.push_span(f.input.buffer)),
    ("SOURCE-ID ( -- 0 | -1 | fileid )", Ordinary, |f| f.push(source_id(f))),
    ("REFILL ( -- flag )", Ordinary, |f| f.refill().and_then(|more| f.push_flag(more))),
    ("SAVE-INPUT ( -- x1 x2 x3 3 )", Ordinary, |f| {
        let line = if f.input.block == 0 { f.input.line_offset as Cell } else { f.input.block };
        f.push_all([source_identity(f), line, f.memory.get(Variable::ToIn), 3])
    }),
    ("RESTORE-INPUT ( x1 ... xn n -- failed )", Ordinary, |f| {
        let restored = restore_input(f)?;
        f.push_flag(!restored)
    }),
    ("EVALUATE ( i*x c-addr u -- j*x )", Ordinary, |f| {
        let text = f.pop_bulk()?;
        f.with_input(f.input.evaluating(text), Forth::interpret_buffer)
    }),
    ("EXECUTE-PARSING ( i*x c-addr u xt -- j*x )", Ordinary, |f| {
        let (word, text) = (f.pop_word()?, f.pop_bulk()?);
        f.with_input(f.input.evaluating(text), |f| f.execute(word))
    }),
    ("INTERPRET ( i*x -- j*x )", Ordinary, |f| f.interpret_buffer()),
    ("SOURCEFILENAME ( -- c-addr u )", Ordinary, |f| {
        let name = f.texts.path(f.input.text).display().to_string();
        push_transient(f, name.as_bytes())
    }),
    ("SOURCELINE# ( -- u )", Ordinary, |f| {
        f.engine.charge_bytes(f.input.line_offset);
        f.push(f.texts.line_number(f.input.text, f.input.line_offset) as Cell)
    }),
    ("PARSE ( char \"text<char>\" -- c-addr u )", Ordinary, |f| {
        let delimiter = f.pop()?;
        let text = match u32::try_from(delimiter).ok().and_then(char::from_u32) {
            Some(wide @ '\u{100}'..) => parse_to_character(f, wide),
            _ => f.parse(delimiter as u8),
        }?;
        f.push_span(text)
    }),
    ("PARSE-NAME ( \"name\" -- c-addr u )", Ordinary, |f| {
        f.parse_name().and_then(|name| f.push_span(name))
    }),
    ("WORD ( char \"text<char>\" -- c-addr )", Ordinary, word),
    ("CHAR ( \"name\" -- char )", Ordinary, |f| {
        let name = f.expect_name()?;
        let name = f.memory.slice(name)?;
        let first = name.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
        f.push(first.map_or(name[0].into(), |first| u32::from(first).into()))
    }),
    ("( ( \"text<paren>\" -- )", Immediate, comment),
    ("\\ ( \"text<eol>\" -- )", Immediate, skip_line),
    ("S\" ( \"text<quote>\" -- c-addr u )", Dual, |f| {
        let text = f.parse(b'"')?;
        let text = f.memory.slice(text)?.to_vec();
        string_literal(f, &text)
    }),
    ("S\\\" ( \"text<quote>\" -- c-addr u )", Dual, |f| {
        let area = f.parse_area();
        let (text, length) = unescape(f.memory.slice(area)?);
        f.consume(area, 0, length);
        string_literal(f, &text)
    }),
    ("SLITERAL ( c-addr u -- )", Compiling, |f| {
        let text = f.pop_string()?;
        compile_string(f, &text)
    }),
    (">NUMBER ( ud1 c-addr1 u1 -- ud2 c-addr2 u2 )", Ordinary, |f| {
        let (text, value) = (f.pop_bulk()?, f.pop_double()?);
        let (value, rest) = accumulate(value, f.memory.slice(text)?, f.memory.get(Variable::Base));
        let left = rest.len() as Cell;
        f.push_double(value)?;
        f.push_all([text.end().wrapping_sub(left), left])
    }),
    ("S>NUMBER? ( c-addr u -- d flag )", Ordinary, |f| {
        let text = f.pop_bulk()?;
        let number = f.read_number(text)?;
        f.push_double(number.map_or(0, |number| number.value))?;
        f.push_flag(number.is_some())
    }),
    ("NUMBER? ( c-addr -- c-addr 0 | n -1 | d places+1 )", Ordinary, |f| {
        let address = f.pop()?;
        match f.read_number(f.memory.counted(address)?)? {
            None => f.push_all([address, 0]),
            Some(Number { value, decimal_places: None }) => f.push_all([value as Cell, -1]),
            Some(Number { value, decimal_places: Some(places) }) => {
                f.push_double(value).and_then(|()| f.push(places as Cell + 1))
            }
        }
    }),
];

/// The identity of a source that is a block, whichever that is.
const BLOCKS: Cell = -2;

/// `PARSE`, for a delimiter that takes several bytes.
fn parse_to_character(forth: &mut Forth, delimiter: char) -> Outcome<Span> {
    let area = forth.parse_area();
    let text = forth.memory.slice(area)?;
    let found = memchr::memmem::find(text, delimiter.encode_utf8(&mut [0; 4]).as_bytes());
    let length = found.unwrap_or(text.len());
    forth.consume(area, 0, length + delimiter.len_utf8() - 1);
    Ok(Span::new(area.start, length as Cell))
}

pub fn skip_line(forth: &mut Forth) -> Outcome {
    let mut end = forth.input.buffer.length;
    if forth.input.block != 0 {
        // `>IN` has passed the backslash and the blank after it, which may start the next line.
        let backslash = (forth.memory.get(Variable::ToIn).clamp(2, end.max(2)) - 2) as usize;
        end = (backslash + 1).next_multiple_of(BLOCK_LINE) as Cell;
    }
    forth.memory.set(Variable::ToIn, end);
    Ok(())
}

fn source_id(forth: &Forth) -> Cell {
    match forth.input {
        Input { evaluating: true, .. } => -1,
        Input { block: 0, text, .. } => text.source_id(),
        _ => 0,
    }
}

/// A value that tells this source from any other.
fn source_identity(forth: &Forth) -> Cell {
    match forth.input {
        Input { evaluating: true, buffer, .. } => buffer.start,
        Input { block: 0, text, .. } => text.source_id(),
        _ => BLOCKS,
    }
}

fn restore_input(forth: &mut Forth) -> Outcome<bool> {
    let &[identity, offset, to_in] = forth.pop_counted()?.as_slice() else { return Ok(false) };
    let restored = match forth.input {
        _ if identity != source_identity(forth) => false,
        Input { block: 0, line_offset, .. } if line_offset == offset as usize => true,
        Input { block: 0, evaluating, .. } => !evaluating && forth.load_line(offset as usize)?,
        Input { block, .. } => block == offset || forth.load_block(offset)?,
    };
    if restored {
        forth.memory.set(Variable::ToIn, to_in);
    }
    Ok(restored)
}

/// The text lies at `HERE`, so that `WORD C@ 1+ ALLOT` keeps it, as older sources expect.
fn word(forth: &mut Forth) -> Outcome {
    let text = match forth.pop()? as u8 {
        b' ' => forth.parse_token(is_blank)?,
        delimiter => forth.parse_token(|byte| byte == delimiter)?,
    };
    let count = u8::try_from(text.length).map_err(|_| Exception::StringOverflow)?;
    let room = text.length + 2;
    let here = forth.memory.allot(room)?;
    forth.memory.set(Variable::Here, here);
    forth.memory.copy(text, here + 1)?;
    let buffer = forth.memory.slice_mut(Span::new(here, room))?;
    (buffer[0], buffer[usize::from(count) + 1]) = (count, b' ');
    forth.push(here)
}

pub fn comment(forth: &mut Forth) -> Outcome {
    loop {
        let left = forth.parse_area().length;
        let closed = forth.parse(b')')?.length < left;
        let in_file = forth.input.text != TextId::CONSOLE && forth.input.block == 0;
        if closed || !in_file || !forth.refill()? {
            return Ok(());
        }
    }
}

/// A copy of `text` that lasts until megabytes of others have been made.
pub fn transient(forth: &mut Forth, text: &[u8]) -> Outcome<Span> {
    let (used, length) = (&mut forth.word_sets.strings_used, text.len() as Cell);
    if length > STRINGS.length {
        return Err(Exception::StringOverflow.into());
    }
    let start = if *used + length > STRINGS.length { 0 } else { *used };
    *used = start + length;
    Ok(forth.memory.store(STRINGS.start + start, text)?)
}

/// Pushes a copy of `text` that lasts as one made by [`transient`] does.
pub fn push_transient(forth: &mut Forth, text: &[u8]) -> Outcome {
    transient(forth, text).and_then(|copy| forth.push_span(copy))
}

fn string_literal(forth: &mut Forth, text: &[u8]) -> Outcome {
    if forth.is_compiling() {
        return compile_string(forth, text);
    }
    push_transient(forth, text)
}

fn compile_string(forth: &mut Forth, text: &[u8]) -> Outcome {
    let copy = forth.memory.append(text)?;
    forth.memory.align()?;
    forth.draft.add_literal(copy.start)?;
    forth.draft.add_literal(copy.length)
}

/// Translates the escapes of `S\"`. Gives the text, and how much input lies before the quote.
fn unescape(input: &[u8]) -> (Vec<u8>, usize) {
    let (mut text, mut rest) = (Vec::new(), input);
    loop {
        let code = |digits: &[u8], most: usize, base| {
            let digits = &digits[..digits.len().min(most)];
            let (value, unused) = accumulate(0, digits, base);
            (value as u8, digits.len() - unused.len())
        };
        let (byte, used) = match rest {
            [] | [b'"', ..] => return (text, input.len() - rest.len()),
            [b'\\', b'x', digits @ ..] => {
                let (byte, count) = code(digits, 2, 16);
                (byte, 2 + count)
            }
            [b'\\', b'0'..=b'7', ..] => {
                let (byte, count) = code(&rest[1..], 3, 8);
                (byte, 1 + count)
            }
            [b'\\', b'm', ..] => {
                text.push(b'\r');
                (b'\n', 2)
            }
            [b'\\', letter, ..] => (escaped(*letter), 2),
            [byte, ..] => (*byte, 1),
        };
        text.push(byte);
        rest = &rest[used..];
    }
}

fn escaped(letter: u8) -> u8 {
    match letter {
        b'a' => 0x07,
        b'b' => 0x08,
        b'e' => 0x1B,
        b'f' => 0x0C,
        b'l' | b'n' => b'\n',
        b'q' => b'"',
        b'r' => b'\r',
        b't' => b'\t',
        b'v' => 0x0B,
        b'z' => 0,
        other => other,
    }
}
