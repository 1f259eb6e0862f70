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
    /// The program, with those of `files` that it includes.
    pub(super) fn gather(&self, files: &Files) -> Result<SourceProgram, Diagnostic> {
        let own = (self.name.clone(), self.text.clone().into_bytes());
        let shelf = SourceTree::in_memory(files.clone().into_iter().chain([own]));
        // The included files keep their names, and the program takes none that is in use.
        let could_clash = |name: &str| name.eq_ignore_ascii_case(&self.name) || name.contains('~');
        let taken =
            Card::in_memory(files.keys().filter(|name| could_clash(name)).map(|name| (name, [])));
        SourceProgram::gather_from(shelf, &self.name, &taken)
            .map_err(|error| Diagnostic::error(format!("cannot load {}: {error}", self.name)))
    }

    /// Whether the source ends by running the entry word, so that loading is enough.
    pub(super) fn starts_itself(&self) -> bool {
        let (mut last_word, mut in_comment) = ("", false);
        for line in self.text.lines() {
            for word in line.split_whitespace() {
                match word {
                    _ if in_comment => in_comment = !word.contains(')'),
                    "(" => in_comment = true,
                    "\\" => break,
                    _ => last_word = word,
                }
            }
        }
        last_word.eq_ignore_ascii_case(&self.entry)
    }
}
