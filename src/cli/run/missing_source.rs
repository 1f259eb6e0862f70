//! A hint for the newcomer whose Forth cannot find a file that they had reason to expect.

use std::path::Path;

use super::Arguments;
use crate::build::SourceTree;
use crate::machine::FileName;
use crate::source::{find_file, printable};

/// What our Forths print before the name. They refuse a long one before the machine learns of it.
const COMPLAINT: &str = "No such file: ";
/// More of a line than this cannot be that complaint.
const LONGEST_LINE: usize = 128;

/// Reads what a guest prints, until it has given its hint.
pub struct MissingSource<'a> {
    arguments: &'a Arguments,
    is_watching: bool,
    line: Vec<u8>,
}

impl<'a> MissingSource<'a> {
    pub fn new(arguments: &'a Arguments) -> Self {
        Self { arguments, is_watching: true, line: Vec::new() }
    }

    /// The hint, if `output` ends the first complaint that there is one for.
    pub fn hint(&mut self, output: &[u8]) -> Option<String> {
        if !self.is_watching {
            return None;
        }
        for &byte in output {
            if byte == b'\n' {
                let line = std::mem::take(&mut self.line);
                if let Some(hint) = self.explain(&line) {
                    self.is_watching = false;
                    return Some(format!("hint: {}", printable(&hint)));
                }
            } else if self.line.len() < LONGEST_LINE {
                self.line.push(byte);
            }
        }
        None
    }

    fn explain(&self, line: &[u8]) -> Option<String> {
        let (_, name) = str::from_utf8(line).ok()?.trim_end().split_once(COMPLAINT)?;
        if is_hidden(self.arguments.card_folder(), name) {
            return Some(format!("a guest sees only plain files with 8.3 names, so not {name}"));
        }
        let is_ours =
            self.arguments.target().is_none() && SourceTree::built_in().get(name).is_some();
        let name = is_ours.then(|| name.to_ascii_lowercase())?;
        Some(format!("`forthsmith build card` writes {name}; then run with `--card card`"))
    }
}

/// Whether the host has the file `name`, as seen from the folder `card`.
fn is_hidden(card: &Path, name: &str) -> bool {
    let is_unseen = |path: &Path| FileName::new(name).is_none() || path.is_symlink();
    find_file(&card.join(name)).is_some_and(|path| is_unseen(&path))
}
