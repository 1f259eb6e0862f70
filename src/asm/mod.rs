//! The Zilog-syntax assembler, in the dialects of ASM80, pasmo and TASM.
//!
//! Each folder is a phase, and imports only from those above it in this table. No two files import
//! each other, even through a third. A test holds the code to both.
//!
//! | Phase | Job |
//! |---|---|
//! | `basics` | Faults and limits |
//! | `language` | What each dialect's words, signs and literals mean, as data |
//! | `read` | Files to lines, and lines to tokens |
//! | `expand` | Includes, macros, loops and conditionals: which line comes next |
//! | `calculate` | Symbols, and the values of expressions |
//! | `parse` | Tokens to statements, operands and expressions |
//! | `emit` | Values to bytes at addresses; the listing |
//! | `perform` | Does what each statement says. Start reading at its `run.rs`. |
//!
//! The source is read once. A field whose value is not known yet is noted, and filled in at the
//! end. Only a string that is used before its definition needs more readings: see `emit/sizes.rs`.
//!
//! ```
//! use forthsmith::asm::{Dialect, Options, Source, assemble};
//!
//! let source = Source { path: "wait.asm".into(), bytes: "wait: djnz wait".into() };
//! let assembly = assemble(&[source], &Options::new(Dialect::Pasmo)).unwrap();
//! assert_eq!(assembly.image.to_bytes(0), [0x10, 0xFE]);
//! ```

mod basics;
mod calculate;
mod emit;
mod expand;
mod language;
mod parse;
mod perform;
mod read;

use crate::source::Diagnostic;
use perform::run::read_until_settled;

pub(crate) use emit::listing::list_disassembly;
pub(crate) use language::literal::parse_integer;
pub use language::options::{Constant, Dialect, Options, ZilogSyntax};
pub(crate) use perform::advice::assemble_or_advise;
pub use perform::run::{Assembly, Source};

/// Assembles `sources`, joined in order.
///
/// A failure gives the errors and the warnings in the order of the source.
pub fn assemble(sources: &[Source], options: &Options) -> Result<Assembly, Vec<Diagnostic>> {
    let program = read_until_settled(sources, options).map_err(|refusal| refusal.diagnostics)?;
    Ok(program.assembly)
}
