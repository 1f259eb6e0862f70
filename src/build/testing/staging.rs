//! Puts a user's test files, and the files that they load, into a flat tree under 8.3 names.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::build::complaint::tokens;
use crate::build::sources::{SourceFile, SourceTree, bare_name};
use crate::machine::FileName;
use crate::source::{decode_bytes, decode_text, find_file, read_file};

/// Words that load the source file whose name follows.
const NAME_FOLLOWS: [&str; 3] = ["INCLUDE", "FLOAD", "REQUIRE"];
/// Words that load the source file whose name a string before them holds.
const STRING_PRECEDES: [&str; 2] = ["INCLUDED", "REQUIRED"];
/// Words that read the file whose name follows as it is.
const DATA_FOLLOWS: [&str; 2] = ["BLOAD", "OPEN"];

/// Files that others' tests load for the words that our tester has already given them.
const TESTERS: [&str; 5] = ["tester.4th", "tester.fs", "tester.fr", "ttester.fs", "ttester.4th"];

const MAX_FILES: usize = 2_000;

/// A source tree that is gaining a user's files.
pub(super) struct Staging {
    pub tree: SourceTree,
    /// Each file found so far, by its real path, with its name in the tree.
    names: Vec<(PathBuf, String)>,
    /// Those that have a name but are not yet in the tree.
    waiting: Vec<(PathBuf, Kind, String)>,
}

#[derive(Clone, Copy)]
enum Kind {
    Source,
    Data,
}

/// A place where one file names another.
struct Mention {
    kind: Kind,
    name: Range<usize>,
    /// The name with the word that loads it.
    phrase: Range<usize>,
}

impl Staging {
    pub fn new(tree: SourceTree) -> Self {
        Self { tree, names: Vec::new(), waiting: Vec::new() }
    }

    /// Adds the source file at `path` and all that it loads. Gives its name in the tree.
    pub fn add(&mut self, path: &Path) -> io::Result<String> {
        let added = self.name_for(path, Kind::Source)?;
        while let Some((path, kind, name)) = self.waiting.pop() {
            let raw = read_file(&path)?;
            let contents = match kind {
                Kind::Source => {
                    self.rename_mentions(&without_last_bye(decode_bytes(&raw)), &path)?
                }
                Kind::Data => raw,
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

    fn name_for(&mut self, path: &Path, kind: Kind) -> io::Result<String> {
        let real = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        if let Some((_, name)) = self.names.iter().find(|(known, _)| *known == real) {
            return Ok(name.clone());
        }
        if self.names.len() == MAX_FILES {
            return Err(io::Error::other(format!("the tests load over {MAX_FILES} files")));
        }
        let name = self.unused_name(path);
        self.names.push((real, name.clone()));
        self.waiting.push((path.to_owned(), kind, name.clone()));
        Ok(name)
    }

    /// `text`, with each file that it loads called by its name in the tree.
    fn rename_mentions(&mut self, text: &[u8], path: &Path) -> io::Result<Vec<u8>> {
        let mut renamed = Vec::with_capacity(text.len());
        for line in text.split_inclusive(|&byte| byte == b'\n') {
            let mut copied = 0;
            for Mention { kind, name, phrase } in mentions(line) {
                let wanted = PathBuf::from(decode_text(&line[name.clone()]).trim_end());
                let (old, new) = match find_beside(path, &wanted) {
                    _ if phrase.start < copied => continue,
                    _ if is_tester(&wanted) => (phrase, String::new()),
                    Some(found) => (name, self.name_for(&found, kind)?),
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

/// Finds `wanted` beside the file that names it, or else in the current folder.
fn find_beside(naming: &Path, wanted: &Path) -> Option<PathBuf> {
    let places = [naming.with_file_name("").join(wanted), wanted.to_owned()];
    let found = places.iter().filter_map(|place| find_file(place)).find(|path| path.is_file())?;
    Some(found.components().collect())
}

fn mentions(line: &[u8]) -> Vec<Mention> {
    // With one character for each byte, places in the text are places in the line.
    let ascii =
        |&byte: &u8| if byte.is_ascii() { char::from(byte.to_ascii_uppercase()) } else { '?' };
    let text: String = line.iter().map(ascii).collect();
    let spans: Vec<_> = tokens(&text).take_while(|span| &text[span.clone()] != "\\").collect();
    let mention = |pair: &[Range<usize>]| {
        let [first, second] = [&pair[0], &pair[1]].map(|span| &text[span.clone()]);
        let name_follows = |kind| {
            Some(Mention { kind, name: pair[1].clone(), phrase: pair[0].start..pair[1].end })
        };
        if NAME_FOLLOWS.contains(&first) {
            name_follows(Kind::Source)
        } else if DATA_FOLLOWS.contains(&first) {
            name_follows(Kind::Data)
        } else if STRING_PRECEDES.contains(&second) && first.ends_with('"') {
            let end = pair[0].end - 1;
            let start = text[..end].rfind("S\" ")?;
            Some(Mention { kind: Kind::Source, name: start + 3..end, phrase: start..pair[1].end })
        } else {
            None
        }
    };
    spans.windows(2).filter_map(mention).collect()
}
