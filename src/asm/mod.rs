//! The Zilog-syntax assembler, in the dialects of ASM80 and pasmo.
//!
//! ```text
//! files -> reader -> lexer -> statement -> directive, data, instruction -> output -> image
//!          macros                          expression, symbols             fields
//! ```
//!
//! The size of a statement never depends on a later line, so the source is read once. A field
//! whose value is not known yet is noted, and filled in at the end.
//!
//! ```
//! use forthsmith::asm::{Dialect, Options, Source, assemble};
//!
//! let source = Source { path: "wait.asm".into(), bytes: "wait: djnz wait".into() };
//! let assembly = assemble(&[source], &Options::new(Dialect::Pasmo)).unwrap();
//! assert_eq!(assembly.image.to_bytes(0), [0x10, 0xFE]);
//! ```

mod assembler;
mod conditionals;
mod data;
mod dialect;
mod directive;
mod evaluate;
mod expansion;
mod expression;
mod field;
mod files;
mod include;
mod instruction;
mod lexer;
mod limits;
mod listing;
mod literal;
mod macros;
mod operand;
mod output;
mod reader;
mod report;
mod statement;
mod symbols;
mod tokens;
mod value;
mod vocabulary;

use std::path::PathBuf;

use crate::image::Image;
use crate::source::Diagnostic;

pub use dialect::Dialect;
pub(crate) use listing::list_disassembly;
pub(crate) use literal::parse_integer;

/// A main source file.
#[derive(Clone, Debug)]
pub struct Source {
    /// Its name in diagnostics, and the place from which its includes are found.
    pub path: PathBuf,
    /// Its contents, as they were saved.
    pub bytes: Vec<u8>,
}

/// A constant that is defined before the first line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Constant {
    /// Its name.
    pub name: String,
    /// Its value.
    pub value: i64,
}

/// How to assemble.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Whose syntax the source is in.
    pub dialect: Dialect,
    /// Constants to define first.
    pub constants: Vec<Constant>,
    /// More folders in which to look for included files.
    pub include_folders: Vec<PathBuf>,
    /// Whether names ignore case even if the dialect's do not.
    pub ignore_case: bool,
    /// Whether a name that starts with `_` is local up to the next ordinary label.
    pub auto_local: bool,
    /// The byte for the gaps, in a dialect that leaves none.
    pub gap_fill: u8,
    /// Whether to make a listing.
    pub listing: bool,
}

impl Options {
    /// What the dialect's own assembler does when given no options.
    pub fn new(dialect: Dialect) -> Self {
        Self {
            dialect,
            constants: Vec::new(),
            include_folders: Vec::new(),
            ignore_case: false,
            auto_local: false,
            gap_fill: 0,
            listing: false,
        }
    }
}

/// An assembled program.
#[derive(Debug)]
pub struct Assembly {
    /// The bytes, and a symbol for each label.
    pub image: Image,
    /// What was doubtful in the source.
    pub warnings: Vec<Diagnostic>,
    /// Each line with its address, bytes and T-states, if the options asked for that.
    pub listing: Option<String>,
}

/// Assembles `sources`, joined in order.
///
/// A failure gives the errors and the warnings in the order of the source.
pub fn assemble(sources: &[Source], options: &Options) -> Result<Assembly, Vec<Diagnostic>> {
    let vocabulary = vocabulary::Vocabulary::new(options.dialect.rules());
    assembler::Assembler::new(options, &vocabulary).run(sources)
}
