//! Words that work through strings and blocks of memory.

use std::collections::HashMap;

use super::Definition;
use super::Usage::Ordinary;
use crate::forth::memory::Span;
use crate::forth::throw::{Exception, Outcome};
use crate::forth::{Cell, Forth, flag};

/// The texts given to `REPLACES`, by name in upper case.
pub type Substitutions = HashMap<Vec<u8>, Vec<u8>>;

const MAX_SUBSTITUTIONS: usize = 1024;
const MAX_SUBSTITUTION_BYTES: usize = 64 << 10;

pub const WORDS: &[Definition] = &[
    ("FILL ( c-addr u char -- )", Ordinary, |f| {
        let (byte, block) = (f.pop()? as u8, f.pop_bulk()?);
        f.memory.slice_mut(block)?.fill(byte);
        Ok(())
    }),
    ("MOVE ( from to u -- )", Ordinary, |f| {
        let (from, to) = pop_move(f)?;
        Ok(f.memory.copy(from, to)?)
    }),
    ("CMOVE ( from to u -- )", Ordinary, |f| move_bytes(f, Direction::Upwards)),
    ("CMOVE> ( from to u -- )", Ordinary, |f| move_bytes(f, Direction::Downwards)),
    ("COMPARE ( c-addr1 u1 c-addr2 u2 -- n )", Ordinary, |f| {
        let (right, left) = (f.pop_bulk()?, f.pop_bulk()?);
        f.push(f.memory.slice(left)?.cmp(f.memory.slice(right)?) as Cell)
    }),
    ("CAPSCOMPARE ( c-addr1 u1 c-addr2 u2 -- n )", Ordinary, |f| {
        let (right, left) = (f.pop_bulk()?, f.pop_bulk()?);
        let upper = |text| f.memory.slice(text).map(|it| it.iter().map(u8::to_ascii_uppercase));
        f.push(upper(left)?.cmp(upper(right)?) as Cell)
    }),
    ("SEARCH ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 flag )", Ordinary, |f| {
        let (wanted, text) = (f.pop_bulk()?, f.pop_bulk()?);
        let found = memchr::memmem::find(f.memory.slice(text)?, f.memory.slice(wanted)?);
        push_tail(f, text, found.unwrap_or(0))?;
        f.push(flag(found.is_some()))
    }),
    ("SCAN ( c-addr1 u1 char -- c-addr2 u2 )", Ordinary, |f| pass(f, |byte, it| byte != it)),
    ("SKIP ( c-addr1 u1 char -- c-addr2 u2 )", Ordinary, |f| pass(f, |byte, it| byte == it)),
    ("-TRAILING ( c-addr u1 -- c-addr u2 )", Ordinary, |f| {
        let text = f.pop_bulk()?;
        let last = f.memory.slice(text)?.iter().rposition(|&byte| byte != b' ');
        f.push_all([text.start, last.map_or(0, |last| last as Cell + 1)])
    }),
    ("REPLACES ( c-addr1 u1 c-addr2 u2 -- )", Ordinary, |f| {
        let (name, text) = (f.pop_string()?, f.pop_string()?);
        let known = &mut f.word_sets.substitutions;
        let too_much =
            known.len() == MAX_SUBSTITUTIONS || name.len() + text.len() > MAX_SUBSTITUTION_BYTES;
        if too_much || name.contains(&b'%') {
            return Err(Exception::Replaces.into());
        }
        known.insert(name.to_ascii_uppercase(), text);
        Ok(())
    }),
    ("SUBSTITUTE ( c-addr1 u1 c-addr2 u2 -- c-addr2 u3 n )", Ordinary, |f| {
        let (buffer, text) = (f.pop_bulk()?, f.pop_bulk()?);
        let known = &f.word_sets.substitutions;
        match substitute(f.memory.slice(text)?, known, buffer.length as usize) {
            Some((result, count)) if text.start != buffer.start || text.length == 0 => {
                let result = f.memory.store(buffer.start, &result)?;
                f.push_all([result.start, result.length, count])
            }
            _ => f.push_all([buffer.start, 0, Exception::Substitute.code()]),
        }
    }),
    ("UNESCAPE ( c-addr1 u1 c-addr2 -- c-addr2 u2 )", Ordinary, |f| {
        let (to, text) = (f.pop()?, f.pop_string()?);
        let doubled = |&byte| std::iter::repeat_n(byte, if byte == b'%' { 2 } else { 1 });
        let result = f.memory.store(to, &text.iter().flat_map(doubled).collect::<Vec<_>>())?;
        f.push_span(result)
    }),
];

#[derive(PartialEq)]
enum Direction {
    Upwards,
    Downwards,
}

fn pop_move(forth: &mut Forth) -> Outcome<(Span, Cell)> {
    let to = forth.pop_bulk()?;
    let from = Span::new(forth.pop()?, to.length);
    forth.memory.slice(from)?;
    Ok((from, to.start))
}

/// Copies as if a byte at a time, so that an overlap in the direction of travel repeats a pattern.
fn move_bytes(forth: &mut Forth, direction: Direction) -> Outcome {
    let (from, to) = pop_move(forth)?;
    let upwards = direction == Direction::Upwards;
    let ahead = if upwards { to.wrapping_sub(from.start) } else { from.start.wrapping_sub(to) };
    if !(1..from.length).contains(&ahead) {
        return Ok(forth.memory.copy(from, to)?);
    }
    let both = forth.memory.slice_mut(Span::new(from.start.min(to), from.length + ahead))?;
    let (offsets, ahead) = (0..from.length as usize, ahead as usize);
    if upwards {
        offsets.for_each(|offset| both[offset + ahead] = both[offset]);
    } else {
        offsets.rev().for_each(|offset| both[offset] = both[offset + ahead]);
    }
    Ok(())
}

fn push_tail(forth: &mut Forth, text: Span, skipped: usize) -> Outcome {
    forth.push_all([text.start + skipped as Cell, text.length - skipped as Cell])
}

/// Drops characters from the start of a string while they stand in `relation` to the one given.
fn pass(forth: &mut Forth, relation: fn(Cell, Cell) -> bool) -> Outcome {
    let (character, text) = (forth.pop()?, forth.pop_span()?);
    let bytes = forth.memory.slice(text)?.iter();
    let skipped = bytes.take_while(|&&byte| relation(byte.into(), character)).count();
    forth.engine.charge_bytes(skipped);
    push_tail(forth, text, skipped)
}

/// `text` with each known `%name%` replaced, and how many were; `None` if it outgrows `room`.
fn substitute(mut text: &[u8], known: &Substitutions, room: usize) -> Option<(Vec<u8>, Cell)> {
    let (mut result, mut count) = (Vec::new(), 0);
    while let mut pieces = text.splitn(3, |&byte| byte == b'%')
        && let (Some(before), Some(name), Some(after)) =
            (pieces.next(), pieces.next(), pieces.next())
        && result.len() <= room
    {
        result.extend_from_slice(before);
        match known.get(&name.to_ascii_uppercase()) {
            _ if name.is_empty() => result.push(b'%'),
            Some(replacement) => {
                result.extend_from_slice(replacement);
                count += 1;
            }
            None => result.extend([b"%", name, b"%"].concat()),
        }
        text = after;
    }
    result.extend_from_slice(text);
    (result.len() <= room).then_some((result, count))
}
