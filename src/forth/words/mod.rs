//! The built-in words: a file of Rust for each topic, and then the Forth of `../prelude`.
//!
//! A name that starts with `_` serves only to build other words, and is hidden afterwards.

mod arithmetic;
mod compiling;
mod control;
mod defining;
mod exception;
mod facility;
mod file;
mod heap;
mod output;
mod parsing;
mod search;
mod string;
mod tools;

use super::dictionary::{Kind, Word, WordId, Wordlist};
use super::engine::{Instruction, Native, Opcode, PREAMBLE, ReturnUse};
use super::memory::{DATA_SPACE, ORDER, PAD, Variable};
use super::throw::Outcome;
use super::{Cell, Forth, flag};

/// What the text interpreter does with a word.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Usage {
    Ordinary,
    Immediate,
    /// Immediate, and an error outside a definition.
    Compiling,
    /// Immediate, with one meaning when interpreting and another when compiling.
    Dual,
}

/// A word written in Rust: its name, a space and its stack effect; its usage; its code.
type Definition = (&'static str, Usage, Native);

const NATIVES: [&[Definition]; 13] = [
    arithmetic::WORDS,
    compiling::WORDS,
    control::WORDS,
    defining::WORDS,
    exception::WORDS,
    facility::WORDS,
    file::WORDS,
    heap::WORDS,
    output::WORDS,
    parsing::WORDS,
    search::WORDS,
    string::WORDS,
    tools::WORDS,
];

const PRELUDE: [(&str, &str); 6] = [
    ("<core>", include_str!("../prelude/core.4th")),
    ("<compile>", include_str!("../prelude/compile.4th")),
    ("<double>", include_str!("../prelude/double.4th")),
    ("<text>", include_str!("../prelude/text.4th")),
    ("<system>", include_str!("../prelude/system.4th")),
    ("<gforth>", include_str!("../prelude/gforth.4th")),
];

const CONSTANTS: [(&str, Cell); 13] = [
    ("STATE", Variable::State.address()),
    ("BASE", Variable::Base.address()),
    (">IN", Variable::ToIn.address()),
    ("DP", Variable::Here.address()),
    ("WARNINGS", Variable::Warnings.address()),
    ("DPL", Variable::DecimalPlaces.address()),
    ("CURRENT", Variable::Current.address()),
    ("_ORDER-DEPTH", Variable::OrderDepth.address()),
    ("_ORDER", ORDER.start),
    ("FORTH-WORDLIST", Wordlist::FORTH.0),
    ("_ROOT-WORDLIST", Wordlist::ROOT.0),
    ("PAD", PAD.start),
    ("DICTIONARY-END", DATA_SPACE.end()),
];

/// What the word sets remember between calls.
#[derive(Default)]
pub struct State {
    /// The name that `NEXTNAME` has set for the next definition.
    next_name: Option<Vec<u8>>,
    /// How much of the ring of transient strings has been used.
    strings_used: Cell,
    substitutions: string::Substitutions,
    /// The newest built-in word.
    fence: Option<WordId>,
}

/// Fills an empty dictionary.
pub fn install(forth: &mut Forth) -> Outcome {
    forth.memory.install(&PREAMBLE.map(Instruction::from))?;
    for &(opcode, name, inputs) in Opcode::WORDS {
        install_primitive(forth, opcode, name, inputs)?;
    }
    for &(heading, usage, native) in NATIVES.into_iter().flatten() {
        let call = Instruction::with_value(Opcode::Native, forth.engine.natives.len() as Cell);
        forth.engine.natives.push(native);
        let name = heading.split_once(' ').map_or(heading, |(name, _)| name);
        let word = add(forth, name, Kind::Inline(1), &[call, Opcode::Exit.into()])?;
        word.immediate = usage != Usage::Ordinary;
        word.compile_only = usage == Usage::Compiling;
        word.dual = usage == Usage::Dual;
    }
    for (name, value) in CONSTANTS {
        let code = [Instruction::with_value(Opcode::Lit, value), Opcode::Exit.into()];
        add(forth, name, Kind::Inline(1), &code)?;
    }
    let handler = Variable::NotFound.address();
    add(forth, "NOTFOUND", Kind::Deferred, &defining::deferred_code(handler))?.body = handler;
    forth.set_order(&[Wordlist::ROOT, Wordlist::FORTH, Wordlist::FORTH])?;
    forth.memory.set(Variable::Current, Wordlist::FORTH.0);
    for (name, text) in PRELUDE {
        forth.interpret_text(name.as_ref(), text.as_bytes())?;
    }
    for word in forth.dictionary.words.iter_mut().filter(|word| word.name.starts_with(b"_")) {
        word.wordlist = None;
    }
    forth.word_sets.fence = Some(forth.dictionary.latest());
    forth.memory.set(Variable::Warnings, flag(true));
    Ok(())
}

fn install_primitive(forth: &mut Forth, opcode: Opcode, name: &'static str, inputs: u8) -> Outcome {
    let uses_returns = !matches!(opcode.return_use(), ReturnUse::None);
    // When a primitive is run by its token, the return address must be out of its way.
    let code: &[Instruction] = match opcode {
        Opcode::Execute => &[Opcode::Become.into()],
        _ if uses_returns => &[Opcode::Park, opcode, Opcode::Resume].map(Instruction::from),
        _ => &[opcode.into(), Opcode::Exit.into()],
    };
    let word = add(forth, name, Kind::Primitive { opcode, inputs }, code)?;
    word.compile_only = matches!(opcode, Opcode::Exit | Opcode::Unloop);
    Ok(())
}

fn add<'a>(
    forth: &'a mut Forth,
    name: &'static str,
    kind: Kind,
    code: &[Instruction],
) -> Outcome<&'a mut Word> {
    let entry = forth.memory.install(code)?;
    let id = forth.add_word(Word::new(name.as_bytes(), kind, entry))?;
    forth.dictionary.reveal(id, Wordlist::FORTH);
    Ok(&mut forth.dictionary[id])
}

/// The name and stack effect of the word written in Rust that has this number.
fn native_heading(number: Cell) -> &'static str {
    NATIVES.into_iter().flatten().nth(number as usize).map_or("?", |(heading, ..)| heading)
}

/// The built-in word `name`, whatever has been redefined since.
fn built_in(forth: &Forth, name: &str) -> WordId {
    forth.dictionary.oldest(name.as_bytes()).expect("the word is built in")
}
