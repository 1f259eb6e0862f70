//! The serial board that `--board` or `--machine` names.

use std::path::Path;

use super::failure::show;
use super::input::read_input;
use super::{Failure, Outcome};
use crate::build::{BoardFile, Options, SourceTree, Target, serial_forth};
use crate::image::Image;
use crate::machine::serial::Board;
use crate::source::{Diagnostic, find_file};

/// A board, as the user gave it.
pub enum BoardChoice<'a> {
    Forth(BoardFile),
    Emu(&'a Path, Board),
}

impl<'a> BoardChoice<'a> {
    /// Takes a board's name, or the path of a board file or an `.emu` file. `other_names` are
    /// what else the user may have meant.
    pub fn open(argument: Option<&'a str>, other_names: &[&str]) -> Outcome<Self> {
        let Some(argument) = argument else { return Ok(Self::Forth(BoardFile::default())) };
        if let Some(file) = BoardFile::named(argument) {
            return Ok(Self::Forth(file));
        }
        let path = Path::new(argument);
        if !argument.contains(['.', '/']) && find_file(path).is_none() {
            return Err(unknown(argument, other_names));
        }
        let contents = read_input(path)?;
        if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("emu")) {
            return Ok(Self::Forth(BoardFile::new(path, &contents)));
        }
        let (board, warnings) = Board::from_emu(argument, &contents)?;
        warnings.iter().for_each(show);
        Ok(Self::Emu(path, board))
    }

    /// The file to build a ROM from.
    pub fn file(&self) -> Outcome<BoardFile> {
        match self {
            Self::Forth(file) => Ok(file.clone()),
            Self::Emu(path, board) => Ok(BoardFile::of_machine(path, board)?),
        }
    }

    /// Builds `target` to run here. Unless `load_at` is given, it takes the form that fits.
    pub fn build(
        &self,
        target: Target,
        load_at: Option<u16>,
        sources: &SourceTree,
    ) -> Outcome<Image> {
        let load_at = match (target, load_at) {
            (Target::SerialForth, None) => {
                serial_forth::default_load_address(&self.machine(sources)?)
            }
            _ => load_at,
        };
        let options = Options { board: self.file()?, load_at, ..Options::default() };
        Ok(target.build(sources, &options)?.image)
    }

    /// The machine to run a ROM on.
    pub fn machine(&self, sources: &SourceTree) -> Outcome<Board> {
        match self {
            Self::Forth(file) => Ok(file.describe(sources)?),
            Self::Emu(_, board) => Ok(board.clone()),
        }
    }
}

fn unknown(name: &str, other_names: &[&str]) -> Failure {
    let names = [other_names, BoardFile::NAMES].concat();
    let noun = if other_names.is_empty() { "board" } else { "machine" };
    let error = Diagnostic::error(format!("unknown {noun} `{name}`"))
        .with_note(format!("use one of {}, or a .4th or .emu file", names.join(", ")));
    Failure::Usage(error.suggesting(name, names))
}
