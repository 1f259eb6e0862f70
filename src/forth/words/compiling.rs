//! Words that add to the definition in progress or to the data space.

use super::Usage::{Compiling, Dual, Immediate, Ordinary};
use super::{Definition, built_in};
use crate::forth::dictionary::{Kind, Word, WordId};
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
    ("POSTPONE ( \"name\" -- )", Compiling, |f| f.expect_word().and_then(|word| postpone(f, word))),
    ("_POSTPONE ( xt -- )", Ordinary, |f| f.pop_word().and_then(|word| postpone(f, word))),
    ("RECURSE ( -- )", Compiling, |f| f.draft.jump_back(Opcode::Call, 0).map(drop)),
    ("TO ( x \"name\" -- )", Dual, assign),
    ("IS ( xt \"name\" -- )", Dual, |f| f.expect_word().and_then(|word| store(f, word, "!"))),
    ("_AS-COMPILING ( i*x xt -- j*x )", Ordinary, |f| {
        let word = f.pop_word()?;
        in_state(f, true, |f| f.execute(word))
    }),
    ("ALLOT ( n -- )", Ordinary, |f| {
        let length = f.pop()?;
        Ok(f.memory.allot(length).map(drop)?)
    }),
    ("ALIGN ( -- )", Ordinary, |f| Ok(f.memory.align().map(drop)?)),
    (", ( x -- )", Ordinary, |f| append(f, 8)),
    ("C, ( char -- )", Ordinary, |f| append(f, 1)),
];

pub fn set_compiling(forth: &mut Forth, compiling: bool) -> Outcome {
    forth.set_compiling(compiling);
    Ok(())
}

/// Runs `action` as though `STATE` said `compiling`.
pub fn in_state(
    forth: &mut Forth,
    compiling: bool,
    action: impl FnOnce(&mut Forth) -> Outcome,
) -> Outcome {
    let state = forth.memory.get(Variable::State);
    forth.memory.set(Variable::State, flag(compiling));
    let outcome = action(forth);
    forth.memory.set(Variable::State, state);
    outcome
}

/// Adds the low `length` bytes of the top cell to the data space.
pub fn append(forth: &mut Forth, length: usize) -> Outcome {
    let bytes = forth.pop()?.to_le_bytes();
    forth.memory.append(&bytes[..length])?;
    Ok(())
}

fn postpone(forth: &mut Forth, word: WordId) -> Outcome {
    let compiler = match forth.dictionary[word] {
        Word { compiler: Some(compiler), .. } => return forth.compile(compiler),
        Word { dual: true, .. } => "_AS-COMPILING",
        Word { immediate: true, .. } => return forth.compile(word),
        _ => "COMPILE,",
    };
    forth.draft.add_literal(word.token())?;
    forth.compile(built_in(forth, compiler))
}

/// `TO`, which gforth allows on a deferred word too.
fn assign(forth: &mut Forth) -> Outcome {
    let name = forth.expect_name()?;
    if let Some(local) = forth.find_local(name)? {
        if local.by_address {
            let message = "this local gives its address -- use ! and its like to change it";
            return Err(forth.raise(Exception::InvalidName, message));
        }
        return forth.draft.add_local(local, Some(local.storer()));
    }
    let word = forth.word_named(name)?;
    match forth.dictionary[word].kind {
        Kind::FloatValue => forth.library_word("F!").and_then(|it| store_with(forth, word, it)),
        Kind::Value | Kind::Deferred => store(forth, word, "!"),
        Kind::TwoValue => store(forth, word, "2!"),
        _ => {
            let name = String::from_utf8_lossy(&forth.dictionary[word].name);
            Err(forth.raise(Exception::InvalidName, format!("{name} is not a VALUE")))
        }
    }
}

/// Applies the built-in word `storer` to a word's data field, now or at run time.
fn store(forth: &mut Forth, word: WordId, storer: &str) -> Outcome {
    store_with(forth, word, built_in(forth, storer))
}

fn store_with(forth: &mut Forth, word: WordId, storer: WordId) -> Outcome {
    forth.literal(forth.dictionary[word].body)?;
    if forth.is_compiling() { forth.compile(storer) } else { forth.execute(storer) }
}
