//! Words that add to the definition in progress or to the data space.

use super::Usage::{Compiling, Immediate, Ordinary};
use super::{Definition, compile_built_in};
use crate::forth::dictionary::{Kind, WordId};
use crate::forth::engine::Opcode;
use crate::forth::memory::Variable;
use crate::forth::throw::{Exception, Outcome};
use crate::forth::{Forth, flag};

pub const WORDS: &[Definition] = &[
    ("[ ( -- )", Immediate, |f| set_compiling(f, false)),
    ("] ( -- )", Ordinary, |f| set_compiling(f, true)),
    ("' ( \"name\" -- xt )", Ordinary, |f| f.expect_word().and_then(|word| f.push(word.token()))),
    ("COMPILE, ( xt -- )", Ordinary, |f| f.pop_word().and_then(|word| f.compile(word))),
    ("LITERAL ( x -- )", Compiling, |f| f.pop().and_then(|value| f.draft.add_literal(value))),
    ("POSTPONE ( \"name\" -- )", Compiling, postpone),
    ("RECURSE ( -- )", Compiling, |f| f.draft.jump_back(Opcode::Call, 0).map(drop)),
    ("TO ( x \"name\" -- )", Immediate, assign),
    ("IS ( xt \"name\" -- )", Immediate, assign),
    ("ALLOT ( n -- )", Ordinary, |f| {
        let length = f.pop()?;
        Ok(f.memory.allot(length).map(drop)?)
    }),
    ("ALIGN ( -- )", Ordinary, |f| Ok(f.memory.align().map(drop)?)),
    (", ( x -- )", Ordinary, |f| append(f, 8)),
    ("C, ( char -- )", Ordinary, |f| append(f, 1)),
];

pub fn set_compiling(forth: &mut Forth, compiling: bool) -> Outcome {
    forth.memory.set(Variable::State, flag(compiling));
    Ok(())
}

/// Adds the low `length` bytes of the top cell to the data space.
pub fn append(forth: &mut Forth, length: usize) -> Outcome {
    let bytes = forth.pop()?.to_le_bytes();
    forth.memory.append(&bytes[..length])?;
    Ok(())
}

fn postpone(forth: &mut Forth) -> Outcome {
    let word = forth.expect_word()?;
    if forth.dictionary[word].immediate {
        return forth.compile(word);
    }
    forth.draft.add_literal(word.token())?;
    compile_built_in(forth, "COMPILE,")
}

/// `TO` and `IS`, which gforth lets stand for one another.
fn assign(forth: &mut Forth) -> Outcome {
    let word = forth.expect_word()?;
    let store = store_word(forth, word)?;
    forth.literal(forth.dictionary[word].body)?;
    if forth.is_compiling() { forth.compile(store) } else { forth.execute(store) }
}

fn store_word(forth: &mut Forth, word: WordId) -> Outcome<WordId> {
    let name: &[u8] = match forth.dictionary[word].kind {
        Kind::Value | Kind::Deferred | Kind::Created { .. } => b"!",
        Kind::TwoValue => b"2!",
        _ => {
            let name = String::from_utf8_lossy(&forth.dictionary[word].name);
            let message = format!("{name} is not a VALUE or a deferred word");
            return Err(forth.raise(Exception::InvalidName, message));
        }
    };
    Ok(forth.dictionary.oldest(name).expect("the word is built in"))
}
