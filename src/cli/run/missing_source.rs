//! A hint for the newcomer whose Forth asks an empty folder for one of our own sources.

use super::Arguments;
use crate::build::SourceTree;

/// What our Forths print before the name. They look a file up in the catalogue before they load
/// it, so the machine never learns the name.
const COMPLAINT: &str = "No such file: ";
/// More of a line than this cannot be that complaint.
const LONGEST_LINE: usize = 128;

/// Reads what a built target prints, until it has given its hint.
pub struct MissingSource {
    is_watching: bool,
    line: Vec<u8>,
}

impl MissingSource {
    pub fn new(arguments: &Arguments) -> Self {
        Self { is_watching: arguments.target().is_some(), line: Vec::new() }
    }

    /// The hint, if `output` ends the first such complaint.
    pub fn hint(&mut self, output: &[u8]) -> Option<String> {
        if !self.is_watching {
            return None;
        }
        for &byte in output {
            if byte == b'\n' {
                if let Some(name) = source_named(&std::mem::take(&mut self.line)) {
                    self.is_watching = false;
                    return Some(format!(
                        "hint: `forthsmith build card` writes {name}; then run with `--card card`"
                    ));
                }
            } else if self.line.len() < LONGEST_LINE {
                self.line.push(byte);
            }
        }
        None
    }
}

fn source_named(line: &[u8]) -> Option<String> {
    let (_, name) = str::from_utf8(line).ok()?.trim_end().split_once(COMPLAINT)?;
    SourceTree::built_in().get(name).map(|_| name.to_ascii_lowercase())
}
