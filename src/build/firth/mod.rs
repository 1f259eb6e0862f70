//! The Firth ROM: the host Forth runs a board file, and then the metacompiler.

mod board_file;
mod constants;

pub use board_file::BoardFile;

use super::host::run_on_host;
use super::{Built, Options, SourceTree, Stage};
use crate::source::Diagnostic;

/// The file that the sources write.
pub(super) const ROM_NAME: &str = "firth.bin";
const CROSS_SOURCE: &str = "crossfir.4th";

/// The ROM for the board in `options`.
pub(super) fn rom(sources: &SourceTree, options: &Options) -> Result<Built, Diagnostic> {
    sources.require(CROSS_SOURCE)?;
    let board = options.board.describe(sources)?;
    let file = options.board.source(sources)?;
    let products = run_on_host(sources, options.max_cycles, |forth| {
        forth.interpret(&file.path, file.text().as_bytes())?;
        forth.include(CROSS_SOURCE.as_ref())
    });
    let [rom, ram] = [board.rom, board.ram].map(|area| area.map_or(0, |area| area.len()));
    let sizes = format!("{} gives {rom} bytes of ROM and {ram} of RAM", file.path.display());
    let image = products.map_err(|error| error.with_note(sizes))?.image(ROM_NAME, 0)?;
    let product = format!("{ROM_NAME} for {}", options.board.name());
    let stage = Stage::new("metacompile", product, &image, rom);
    Ok(Built { image, stages: vec![stage] })
}
