//! The built-in words: a file of Rust for each topic, and then the Forth of `../prelude`.
//!
//! The rarer ones wait in the modules that `catalogue` lists until a program uses them.
//!
//! A name that starts with `_` serves only to build other words, and is hidden afterwards.

mod arithmetic;
mod block;
pub mod catalogue;
mod compiling;
mod control;
mod defining;
mod errors;
mod exception;
mod facility;
mod file;
mod float;
mod float_text;
mod folders;
mod heap;
mod hooks;
mod inspecting;
mod locals;
mod output;
mod parsing;
mod paths;
mod positions;
mod process;
mod search;
mod string;
mod tools;

use std::collections::{HashMap, VecDeque};

pub use file::use_console;
pub use process::close_pipes;

use super::dictionary::{Kind, Word, WordId, Wordlist};
use super::engine::{Instruction, Native, Opcode, PREAMBLE, ReturnUse};
use super::memory::{DATA_SPACE, ORDER, PAD, Variable};
use super::throw::Outcome;
use super::{Cell, Forth, flag};

/// What the text interpreter does with a word.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Usage {
    Ordinary,
    Immediate,
    /// Immediate, and an error outside a definition.
    Compiling,
    /// Immediate, with one meaning when interpreting and another when compiling.
    Dual,
}

/// A word written in Rust: its name, a space and its stack effect; its usage; its code.
pub type Definition = (&'static str, Usage, Native);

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

const CONSTANTS: [(&str, Cell); 16] = [
    ("BLK", Variable::Block.address()),
    ("CSP", Variable::StackMark.address()),
    ("ENVIRONMENT-WORDLIST", Wordlist::ENVIRONMENT.0),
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

/// A deferred word or a value whose data field is one of the system's variables.
pub type Setting = (&'static str, Kind, Variable);

const SETTINGS: [Setting; 2] = [
    ("NOTFOUND ( c-addr u -- i*x )", Kind::Deferred, Variable::NotFound),
    ("OUTFILE-ID ( -- fileid )", Kind::Value, Variable::Output),
];

/// The words that `IS` can change, though they are written in Rust, and what they start out as.
const VECTORED: [(&str, Variable, &str); 4] = [
    ("TYPE", Variable::Type, "_PLAIN-TYPE"),
    ("EMIT", Variable::Emit, "_PLAIN-EMIT"),
    ("KEY", Variable::Key, "_PLAIN-KEY"),
    ("KEY?", Variable::KeyReady, "_PLAIN-KEY?"),
];

/// What the word sets remember between calls.
#[derive(Default)]
pub struct State {
    /// The name that `NEXTNAME` has set for the next definition.
    pub next_name: Option<Vec<u8>>,
    /// How much of the ring of transient strings has been used.
    strings_used: Cell,
    substitutions: string::Substitutions,
    /// The newest built-in word.
    pub fence: Option<WordId>,
    /// What `[` and `]` put in `PARSER1`: zero, unless a program has named that.
    pub parsers: [Cell; 2],
    pub exceptions: errors::Exceptions,
    pub paths: paths::Paths,
    /// The arguments that nothing has taken yet, each with its place on the command line.
    pub arguments: VecDeque<(usize, Vec<u8>)>,
    /// The execution tokens that the words of [`VECTORED`] start out with.
    plain: [Cell; VECTORED.len()],
    /// Where in the heap each argument or environment variable has been put.
    lasting: HashMap<Vec<u8>, Cell>,
    pipes: process::Pipes,
    listings: folders::Listings,
}

/// Fills an empty dictionary.
pub fn install(forth: &mut Forth) -> Outcome {
    forth.memory.install(&PREAMBLE.map(Instruction::from))?;
    for &(opcode, name, inputs) in Opcode::WORDS {
        install_primitive(forth, opcode, name, inputs)?;
    }
    for definition in NATIVES.into_iter().flatten() {
        install_native(forth, definition)?;
    }
    for (name, value) in CONSTANTS {
        let code = [Instruction::with_value(Opcode::Lit, value), Opcode::Exit.into()];
        add(forth, name, Kind::Inline(1), &code)?;
    }
    for setting in &SETTINGS {
        install_setting(forth, setting)?;
    }
    for (index, (name, variable, plain)) in VECTORED.into_iter().enumerate() {
        let word = built_in(forth, name);
        forth.dictionary[word].body = variable.address();
        forth.word_sets.plain[index] = built_in(forth, plain).token();
        forth.memory.set(variable, forth.word_sets.plain[index]);
    }
    use_console(forth);
    forth.count_arguments();
    forth.set_order(&[Wordlist::ROOT, Wordlist::FORTH, Wordlist::FORTH])?;
    forth.memory.set(Variable::Current, Wordlist::FORTH.0);
    for (name, text) in PRELUDE {
        forth.interpret_text(name.as_ref(), text.as_bytes())?;
    }
    for word in forth.dictionary.words.iter_mut().filter(|word| word.name.starts_with(b"_")) {
        word.wordlist = None;
    }
    forth.word_sets.fence = Some(forth.dictionary.latest());
    forth.library.start(built_in(forth, "SOURCE-MARK"), &forth.memory);
    forth.memory.set(Variable::Warnings, flag(true));
    Ok(())
}

/// The name in a heading such as `DUP ( x -- x x )`.
pub fn name_in(heading: &'static str) -> &'static str {
    &heading[..heading.bytes().position(|byte| byte == b' ').unwrap_or(heading.len())]
}

pub fn install_native(forth: &mut Forth, &(heading, usage, native): &Definition) -> Outcome {
    let call = Instruction::with_value(Opcode::Native, forth.engine.natives.len() as Cell);
    forth.engine.natives.push((heading, native));
    let word = add(forth, name_in(heading), Kind::Inline(1), &[call, Opcode::Exit.into()])?;
    word.immediate = usage != Usage::Ordinary;
    word.compile_only = usage == Usage::Compiling;
    word.dual = usage == Usage::Dual;
    Ok(())
}

pub fn install_setting(forth: &mut Forth, &(heading, kind, variable): &Setting) -> Outcome {
    let then = if kind == Kind::Deferred { Opcode::Become } else { Opcode::Exit };
    let code = [Instruction::with_value(Opcode::Value, variable.address()), then.into()];
    add(forth, name_in(heading), kind, &code).map(|word| word.body = variable.address())
}

pub fn install_primitive(
    forth: &mut Forth,
    opcode: Opcode,
    name: &'static str,
    inputs: u8,
) -> Outcome {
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
    forth.reveal(id, Wordlist::FORTH);
    Ok(&mut forth.dictionary[id])
}

/// Runs the word that `IS` has put behind a word of [`VECTORED`], or else `plain`.
#[inline]
fn vectored(forth: &mut Forth, variable: Variable, plain: Native) -> Outcome {
    match forth.memory.get(variable) {
        token if token == forth.word_sets.plain[variable as usize - Variable::Type as usize] => {
            plain(forth)
        }
        token => forth.word_for(token).and_then(|word| forth.execute(word)),
    }
}

/// The built-in word `name`, whatever has been redefined since.
fn built_in(forth: &Forth, name: &str) -> WordId {
    forth.dictionary.oldest(name.as_bytes()).expect("the word is built in")
}
