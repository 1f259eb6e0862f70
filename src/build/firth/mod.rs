//! Images for the serial boards: the host Forth runs a board file, and then the metacompiler.

mod board_file;
mod constants;
mod form;
mod machine;

pub use board_file::BoardFile;
pub(crate) use form::{Recipe, room_from};

use super::{Built, Options, SourceTree};
use crate::source::Diagnostic;

/// The file that the sources write.
pub(super) const ROM_NAME: &str = "firth.bin";

/// Firth, for the board and in the form that `options` give.
pub(super) fn build(sources: &SourceTree, options: &Options) -> Result<Built, Diagnostic> {
    Recipe { entry: "crossfir.4th", product: ROM_NAME }.build(sources, options)
}
