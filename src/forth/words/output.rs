//! Output, and the pictured form of numbers.

use super::Usage::Ordinary;
use super::file::{self, STDOUT};
use super::{Definition, parsing, vectored};
use crate::forth::memory::{PICTURE, Variable};
use crate::forth::throw::{Exception, Outcome};
use crate::forth::{Cell, Forth};

pub const WORDS: &[Definition] = &[
    ("TYPE ( c-addr u -- )", Ordinary, |f| vectored(f, Variable::Type, show)),
    ("EMIT ( char -- )", Ordinary, |f| vectored(f, Variable::Emit, emit)),
    ("_PLAIN-TYPE ( c-addr u -- )", Ordinary, show),
    ("_PLAIN-EMIT ( char -- )", Ordinary, emit),
    ("<# ( -- )", Ordinary, |f| {
        f.memory.set(Variable::Picture, PICTURE.end());
        Ok(())
    }),
    ("HOLD ( char -- )", Ordinary, |f| f.pop().and_then(|byte| hold(f, byte as u8))),
    ("# ( ud1 -- ud2 )", Ordinary, |f| {
        let number = f.pop_double()? as u128;
        let rest = hold_digit(f, number)?;
        f.push_double(rest as i128)
    }),
    ("#S ( ud -- 0 0 )", Ordinary, |f| {
        let mut rest = f.pop_double()? as u128;
        loop {
            rest = hold_digit(f, rest)?;
            if rest == 0 {
                return f.push_double(0);
            }
        }
    }),
    ("#> ( xd -- c-addr u )", Ordinary, |f| {
        f.pop_double()?;
        let start = f.memory.get(Variable::Picture);
        f.push_all([start, PICTURE.end().wrapping_sub(start)])
    }),
];

/// Writes as `TYPE` does, wherever that has been pointed.
pub fn write(forth: &mut Forth, bytes: &[u8]) -> Outcome {
    const PIECE: usize = 64 << 10;
    bytes.chunks(PIECE).try_for_each(|piece| {
        parsing::push_transient(forth, piece)?;
        vectored(forth, Variable::Type, show)
    })
}

fn show(forth: &mut Forth) -> Outcome {
    let text = forth.pop_bulk()?;
    file::or_throw(file::write_to(forth, forth.memory.get(Variable::Output), text)?)
}

fn emit(forth: &mut Forth) -> Outcome {
    let byte = [forth.pop()? as u8];
    match forth.memory.get(Variable::Output) {
        STDOUT => forth.on_console(|console| console.write(&byte)),
        _ => parsing::push_transient(forth, &byte).and_then(|()| show(forth)),
    }
}

fn hold(forth: &mut Forth, byte: u8) -> Outcome {
    let start = forth.memory.get(Variable::Picture);
    if start <= PICTURE.start {
        return Err(Exception::PictureOverflow.into());
    }
    forth.memory.store(start - 1, &[byte])?;
    forth.memory.set(Variable::Picture, start - 1);
    Ok(())
}

/// Holds the last digit of a number, and gives the rest.
fn hold_digit(forth: &mut Forth, number: u128) -> Outcome<u128> {
    let base = match forth.memory.get(Variable::Base) {
        0 => return Err(Exception::DivisionByZero.into()),
        base @ 2..=Cell::MAX => base as u128,
        _ => return Err(Exception::InvalidNumber.into()),
    };
    let digit = (number % base) as u8;
    hold(forth, if digit < 10 { b'0' + digit } else { digit.wrapping_add(b'A' - 10) })?;
    Ok(number / base)
}
