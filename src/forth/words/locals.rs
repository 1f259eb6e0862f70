//! The Locals word set, with gforth's types and scopes.

use super::Definition;
use super::Usage::{Compiling, Ordinary};
use super::control::{self, Open};
use crate::forth::Forth;
use crate::forth::dictionary::MAX_NAME;
use crate::forth::locals::{Content, Local, MAX_LOCALS, Scope};
use crate::forth::memory::{LOCALS, Variable};
use crate::forth::throw::{Exception, Outcome};

pub const WORDS: &[Definition] = &[
    ("_FRAME-POINTER ( -- addr )", Ordinary, |f| f.push(Variable::Frame.address())),
    ("_FRAME-BOTTOM ( -- addr )", Ordinary, |f| f.push(LOCALS.end())),
    ("_FRAME-LIMIT ( -- addr )", Ordinary, |f| f.push(LOCALS.start)),
    ("{: ( \"names :}\" -- )", Compiling, |f| declare_until(f, ":}")),
    ("{ ( \"names }\" -- )", Compiling, |f| declare_until(f, "}")),
    ("LOCALS| ( \"names |\" -- )", Compiling, |f| {
        while let Some(name) = next_name(f, "|")? {
            declare(f, name, PLAIN).and_then(|local| fill(f, local))?;
        }
        Ok(())
    }),
    ("(LOCAL) ( c-addr u -- )", Ordinary, |f| match f.pop_string()? {
        name if name.is_empty() => Ok(()),
        name => declare(f, name, PLAIN).and_then(|local| fill(f, local)),
    }),
    ("SCOPE ( -- scope )", Compiling, |f| control::open(f, Open::Scope, f.draft.locals.visible.0)),
    ("ENDSCOPE ( scope -- )", Compiling, |f| {
        control::close(f, Open::Scope).map(|outer| f.draft.locals.narrow_to(Scope(outer)))
    }),
    ("UNREACHABLE ( -- )", Compiling, |f| {
        f.draft.locals.unreachable = true;
        Ok(())
    }),
    // Here the locals stay visible in code that is only reached by a later jump, in any case.
    ("ASSUME-LIVE ( orig -- orig )", Compiling, |f| {
        control::close(f, Open::Origin).and_then(|jump| control::open(f, Open::Origin, jump))
    }),
];

/// What a local holds, and whether its name gives its address.
type Type = (Content, bool);

const PLAIN: Type = (Content::Cell, false);

/// The type that a word such as `F:` or `W^` gives to the next local.
fn type_named(name: &[u8]) -> Option<Type> {
    let &[letter, mark @ (b':' | b'^')] = name else { return None };
    let content = match letter.to_ascii_uppercase() {
        b'W' => Content::Cell,
        b'D' => Content::Double,
        b'C' => Content::Char,
        b'F' => Content::Float,
        _ => return None,
    };
    Some((content, mark == b'^'))
}

/// The next name, on this line or a later one, unless it is `end`.
fn next_name(forth: &mut Forth, end: &str) -> Outcome<Option<Vec<u8>>> {
    loop {
        let name = forth.parse_name()?;
        let name = forth.memory.slice(name)?.to_vec();
        match name.as_slice() {
            name if name == end.as_bytes() => return Ok(None),
            b"\\" => super::parsing::skip_line(forth)?,
            b"(" => super::parsing::comment(forth)?,
            [_, ..] if name != b";" => return Ok(Some(name)),
            [] if forth.refill()? => {}
            _ => {
                let message = format!("the list of locals has no end -- close it with {end}");
                return Err(forth.raise(Exception::Unstructured, message));
            }
        }
    }
}

fn declare(forth: &mut Forth, name: Vec<u8>, (content, by_address): Type) -> Outcome<Local> {
    if name.len() > MAX_NAME {
        return Err(Exception::NameTooLong.into());
    }
    forth.draft.locals.declare(name, content, by_address).ok_or_else(|| {
        let message = format!("a definition has more than {MAX_LOCALS} locals");
        forth.raise(Exception::DictionaryOverflow, message)
    })
}

/// Compiles the move from a stack to a local.
fn fill(forth: &mut Forth, local: Local) -> Outcome {
    forth.draft.add_local(local, Some(local.storer()))
}

/// Reads `arguments | others -- comment`. The others start out as zero.
fn declare_until(forth: &mut Forth, end: &str) -> Outcome {
    let (mut locals, mut next_type, mut is_argument) = (Vec::new(), PLAIN, true);
    while let Some(name) = next_name(forth, end)? {
        match name.as_slice() {
            b"|" => is_argument = false,
            b"--" => {
                skip_comment(forth, end)?;
                break;
            }
            _ if let Some(named) = type_named(&name) => next_type = named,
            _ => {
                let local = declare(forth, name, std::mem::replace(&mut next_type, PLAIN))?;
                locals.push((local, is_argument));
            }
        }
    }
    for (local, is_argument) in locals.into_iter().rev() {
        match local.content {
            _ if is_argument => {}
            Content::Cell | Content::Char => forth.draft.add_literal(0)?,
            Content::Double => (0..2).try_for_each(|_| forth.draft.add_literal(0))?,
            Content::Float => forth.compile_float(0.0)?,
        }
        fill(forth, local)?;
    }
    Ok(())
}

/// Passes the text after `--`. As in gforth, its end need not stand apart.
fn skip_comment(forth: &mut Forth, end: &str) -> Outcome {
    loop {
        let name = forth.parse_name()?;
        if forth.memory.slice(name)?.ends_with(end.as_bytes()) {
            return Ok(());
        }
        if name.length == 0 && !forth.refill()? {
            return next_name(forth, end).map(drop);
        }
    }
}
