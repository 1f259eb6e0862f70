//! The Forth file that describes a board, from which both its ROM and its machine come.

use std::path::PathBuf;

use super::{constants, machine};
use crate::build::SourceTree;
use crate::build::sources::SourceFile;
use crate::machine::serial::Board;
use crate::source::{Diagnostic, decode_bytes, printable};

/// A board's file: one of the source tree's, or the user's own. The default is `searle56`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BoardFile(Origin);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Origin {
    Tree(&'static str),
    User { path: PathBuf, text: Vec<u8> },
}

impl Default for BoardFile {
    fn default() -> Self {
        Self(Origin::Tree(Self::NAMES[0]))
    }
}

impl BoardFile {
    /// The boards that the sources have a file for.
    pub const NAMES: &[&str] = &[
        "searle56",
        "searle32",
        "rc2014",
        "tec1",
        "rc2014-pro",
        "searle-cpm",
        "sc114",
        "tec1f",
        "tec1g",
    ];

    /// One of [`NAMES`](Self::NAMES), in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        let known = Self::NAMES.iter().find(|known| known.eq_ignore_ascii_case(name))?;
        Some(Self(Origin::Tree(known)))
    }

    /// A file with these contents, which diagnostics call `path`.
    pub fn new(path: impl Into<PathBuf>, contents: &[u8]) -> Self {
        Self(Origin::User { path: path.into(), text: decode_bytes(contents) })
    }

    /// The file that would describe `board`, which came from `path`, if Firth can run on it.
    pub(crate) fn of_machine(path: impl Into<PathBuf>, board: &Board) -> Result<Self, Diagnostic> {
        let path = path.into();
        let text = machine::write(board).ok_or_else(|| {
            Diagnostic::error(format!("Firth cannot run on the machine of {}", path.display()))
                .with_hint("it needs ROM from 0, RAM above that, and an interrupting 6850 on ports")
        })?;
        Ok(Self::new(path, text.as_bytes()))
    }

    /// Runs the file on the host Forth, and gives the machine that its constants describe.
    pub fn describe(&self, sources: &SourceTree) -> Result<Board, Diagnostic> {
        machine::describe(&constants::read(&self.source(sources)?, sources)?)
    }

    /// What to call the board in a message.
    pub(crate) fn name(&self) -> String {
        match &self.0 {
            Origin::Tree(name) => name.to_string(),
            Origin::User { path, .. } => printable(&path.display().to_string()),
        }
    }

    /// The file itself. A card has 8.3 names, so a board's name may be cut short.
    pub(crate) fn source(&self, sources: &SourceTree) -> Result<SourceFile, Diagnostic> {
        match &self.0 {
            Origin::Tree(name) => {
                let letters: String = name.chars().filter(|&c| c != '-').take(8).collect();
                sources.require(&format!("{letters}.4th")).cloned()
            }
            Origin::User { path, text } => Ok(SourceFile::new(path, text.clone())),
        }
    }
}
