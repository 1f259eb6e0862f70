//! Puts a user's test files, and the files that they load, into a flat tree under 8.3 names.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::build::mentions::{Mention, Use, find_beside, mentions};
use crate::build::sources::{SourceFile, SourceTree, bare_name};
use crate::machine::FileName;
use crate::source::{decode_bytes, decode_text, read_file};

/// Files that others' tests load for the words that our tester has already given them.
const TESTERS: [&str; 5] = ["tester.4th", "tester.fs", "tester.fr", "ttester.fs", "ttester.4th"];

const MAX_FILES: usize = 2_000;

/// A source tree that is gaining a user's files.
pub(super) struct Staging {
    pub tree: SourceTree,
    /// Each file found so far, by its real path, with its name in the tree.
    names: Vec<(PathBuf, String)>,
    /// Those that have a name but are not yet in the tree.
    waiting: Vec<(PathBuf, Use, String)>,
}

impl Staging {
    pub fn new(tree: SourceTree) -> Self {
        Self { tree, names: Vec::new(), waiting: Vec::new() }
    }

    /// Adds the source file at `path` and all that it loads. Gives its name in the tree.
    pub fn add(&mut self, path: &Path) -> io::Result<String> {
        let added = self.name_for(path, Use::Include)?;
        while let Some((path, usage, name)) = self.waiting.pop() {
            let raw = read_file(&path)?;
            let contents = match usage {
                Use::Include | Use::Require => {
                    self.rename_mentions(&without_last_bye(decode_bytes(&raw)), &path)?
                }
                Use::Data => raw,
            };
            self.tree.insert(&name, SourceFile::new(path, contents));
        }
        Ok(added)
    }

    /// A name like the file's own that nothing else in the tree has.
    pub fn unused_name(&self, path: &Path) -> String {
        let own = bare_name(path);
        let stem: String = own.chars().filter(char::is_ascii_alphanumeric).take(3).collect();
        let numbered = (1..).map(|number| format!("{stem}~{number}.4th"));
        let is_free = |name: &String| {
            self.tree.get(name).is_none() && self.names.iter().all(|(_, taken)| taken != name)
        };
        let own = Some(own).filter(|own| FileName::new(own).is_some());
        own.into_iter().chain(numbered).find(is_free).unwrap_or_default()
    }

    fn name_for(&mut self, path: &Path, usage: Use) -> io::Result<String> {
        let real = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        if let Some((_, name)) = self.names.iter().find(|(known, _)| *known == real) {
            return Ok(name.clone());
        }
        if self.names.len() == MAX_FILES {
            return Err(io::Error::other(format!("the tests load over {MAX_FILES} files")));
        }
        let name = self.unused_name(path);
        self.names.push((real, name.clone()));
        self.waiting.push((path.to_owned(), usage, name.clone()));
        Ok(name)
    }

    /// `text`, with each file that it loads called by its name in the tree.
    fn rename_mentions(&mut self, text: &[u8], path: &Path) -> io::Result<Vec<u8>> {
        let mut renamed = Vec::with_capacity(text.len());
        for line in text.split_inclusive(|&byte| byte == b'\n') {
            let mut copied = 0;
            for Mention { usage, name, phrase } in mentions(line) {
                let wanted = decode_text(&line[name.clone()]);
                let (old, new) = match find_beside(path, wanted.trim()) {
                    _ if is_tester(Path::new(wanted.trim())) => (phrase, String::new()),
                    Some(found) => (name, self.name_for(&found, usage)?),
                    None => continue,
                };
                renamed.extend([&line[copied..old.start], new.as_bytes()].concat());
                copied = old.end;
            }
            renamed.extend(&line[copied..]);
        }
        Ok(renamed)
    }
}

pub(super) fn is_tester(path: &Path) -> bool {
    TESTERS.contains(&bare_name(path).as_str())
}

/// A file written for `gforth FILE` ends with `BYE`, which would stop the files after it.
fn without_last_bye(mut text: Vec<u8>) -> Vec<u8> {
    let end = text.trim_ascii_end().len();
    let start = text[..end].iter().rposition(u8::is_ascii_whitespace).map_or(0, |blank| blank + 1);
    if text[start..end].eq_ignore_ascii_case(b"BYE") {
        text.drain(start..end);
    }
    text
}
