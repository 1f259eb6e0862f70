//! The images that the page runs and offers for download, built as `forthsmith build` does.

use super::MachineName;
use crate::build::{self, BoardFile, Options, SourceTree, Target};
use crate::image::Image;
use crate::machine::cerberus::{GLYPH_FILE, built_in_glyphs};
use crate::source::Diagnostic;

/// What to build.
#[derive(Clone, Debug)]
pub enum Product {
    /// The machine's Forth.
    Forth,
    /// Firth, for a serial board.
    Firth,
}

/// An image to build.
#[derive(Clone, Debug)]
pub struct Build {
    /// What it is to run on.
    pub machine: MachineName,
    /// What it is.
    pub product: Product,
    /// Where in RAM a serial board's monitor will load it, if it is not to be a ROM.
    pub load_at: Option<u16>,
}

impl Build {
    /// Builds it.
    pub fn image(&self) -> Result<Image, Diagnostic> {
        let board = match &self.machine {
            MachineName::Board(board) => board.clone(),
            _ => BoardFile::default(),
        };
        let options = Options { board, load_at: self.load_at, ..Options::default() };
        let target = match (&self.product, &self.machine) {
            (_, MachineName::Cerberus(_)) => Target::Forth,
            (_, MachineName::Cpm) => Target::Cpm,
            (_, MachineName::Board(_)) => Target::Firth,
        };
        Ok(target.build(&SourceTree::built_in(), &options)?.image)
    }

    /// The files that `forthsmith build card` writes into an empty folder.
    pub fn card() -> Result<super::Files, Diagnostic> {
        let (card, _) = build::card(&SourceTree::built_in(), &Options::default())?;
        let files = card.card_files();
        let files = files.filter_map(|(name, file)| Some((name.into(), file.bytes().ok()?.into())));
        Ok([(GLYPH_FILE.into(), built_in_glyphs())].into_iter().chain(files).collect())
    }
}
