//! The text in the editor, and the files beside it.

use std::collections::BTreeMap;

use crate::build::SourceTree;
use crate::build::loading::SourceProgram;
use crate::machine::Card;
use crate::source::Diagnostic;

/// The user's card: the contents of each file by its name.
pub type Files = BTreeMap<String, Vec<u8>>;

/// A Forth source, which may include files from the card.
#[derive(Clone, Debug)]
pub struct Program {
    /// Its name in diagnostics.
    pub name: String,
    /// The source.
    pub text: String,
    /// The word that starts it.
    pub entry: String,
}

impl Program {
    /// The program over the card's files.
    pub(super) fn with_files(&self, files: &Files) -> impl Iterator<Item = (String, Vec<u8>)> {
        files.clone().into_iter().chain([(self.name.clone(), self.text.clone().into_bytes())])
    }

    pub(super) fn gather(&self, files: &Files, card: &Card) -> Result<SourceProgram, Diagnostic> {
        let files = SourceTree::in_memory(self.with_files(files));
        SourceProgram::gather_from(files, &self.name, card)
            .map_err(|error| Diagnostic::error(format!("cannot load {}: {error}", self.name)))
    }

    /// Whether the last line of code ends by running the entry word, so that loading is enough.
    pub(super) fn starts_itself(&self) -> bool {
        let last_word = self.text.lines().rev().find_map(|line| {
            line.split_whitespace().take_while(|&word| word != "\\" && word != "(").last()
        });
        last_word.is_some_and(|word| word.eq_ignore_ascii_case(&self.entry))
    }
}
