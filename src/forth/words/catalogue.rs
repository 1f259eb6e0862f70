//! The modules of the library. Each is compiled when a program first names one of its words.

use super::{
    Definition, Setting, block, control, errors, facility, float, float_text, folders, hooks,
    inspecting, locals, paths, positions, process,
};
use crate::forth::dictionary::{Kind, Wordlist};
use crate::forth::engine::{Native, Opcode};
use crate::forth::memory::Variable;

/// A word that is one instruction: its name and stack effect, and how many cells it needs.
pub type Primitive = (&'static str, Opcode, u8);

/// Some words on one topic. They are defined in the order of the fields.
pub struct Module {
    /// What error reports call its source.
    pub name: &'static str,
    pub wordlist: Wordlist,
    pub primitives: &'static [Primitive],
    pub natives: &'static [&'static [Definition]],
    pub settings: &'static [Setting],
    pub source: &'static str,
    /// What is done once the words are there.
    pub start: Native,
}

const EMPTY: Module = Module {
    name: "",
    wordlist: Wordlist::FORTH,
    primitives: &[],
    natives: &[],
    settings: &[],
    source: "",
    start: |_| Ok(()),
};

/// A module with the Forth source of that name, and any other fields given.
macro_rules! module {
    ($name:literal $(, $field:ident: $value:expr)*) => {
        Module {
            name: concat!("<", $name, ">"),
            source: include_str!(concat!("../library/", $name, ".4th")),
            $($field: $value,)*
            ..EMPTY
        }
    };
}

pub const MODULES: &[Module] = &[
    module!("answers", wordlist: Wordlist::ENVIRONMENT),
    module!("blocks", natives: &[block::WORDS]),
    module!("compiling", natives: &[control::LOOP_WORDS]),
    module!("debugging", natives: &[positions::WORDS]),
    module!("files", natives: &[folders::WORDS, paths::WORDS]),
    module!("floats", primitives: float::PRIMITIVES, natives: &[float::WORDS, float_text::WORDS]),
    module!("locals", natives: &[locals::WORDS]),
    module!("names", natives: &[inspecting::WORDS]),
    module!("process", natives: &[process::WORDS]),
    module!("strings", natives: &[inspecting::MAP_WORDS]),
    module!("structs"),
    module!(
        "terminal",
        natives: &[facility::TERMINAL_WORDS],
        settings: &[("INFILE-ID ( -- fileid )", Kind::Value, Variable::Input)]
    ),
    module!("try", natives: &[errors::WORDS]),
    module!("xchars"),
    Module {
        natives: &[hooks::NOT_FOUND_WORDS],
        settings: hooks::NOT_FOUND_SETTINGS,
        start: hooks::start_not_found,
        ..EMPTY
    },
    Module {
        natives: &[hooks::PARSER_WORDS],
        settings: hooks::PARSER_SETTINGS,
        start: hooks::start_parser,
        ..EMPTY
    },
];
