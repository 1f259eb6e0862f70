//! Finds where a line of Forth names another file, without running it.

use std::ops::Range;
use std::path::{Path, PathBuf};

use crate::source::find_file;

/// Words that load the source file whose name follows.
const NAME_FOLLOWS: [&str; 3] = ["INCLUDE", "FLOAD", "REQUIRE"];
/// Words that load the source file whose name a string before them holds.
const STRING_PRECEDES: [&str; 2] = ["INCLUDED", "REQUIRED"];
/// Words that read the file whose name follows as it is.
const DATA_FOLLOWS: [&str; 2] = ["BLOAD", "OPEN"];
/// Words that take the text after them, and the character that ends it.
const TEXT_FOLLOWS: [(&str, u8); 7] = [
    ("(", b')'),
    (".(", b')'),
    (".\"", b'"'),
    ("S\"", b'"'),
    ("C\"", b'"'),
    (",\"", b'"'),
    ("ABORT\"", b'"'),
];

/// What a line does with the file that it names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Use {
    Include,
    /// Includes it unless it has been already.
    Require,
    /// Reads its bytes as they are.
    Data,
}

/// A place where one file names another.
#[derive(Clone, Debug)]
pub struct Mention {
    pub usage: Use,
    pub name: Range<usize>,
    /// The name with the word that loads it.
    pub phrase: Range<usize>,
}

impl Mention {
    fn moved_by(self, distance: usize) -> Self {
        let moved = |span: Range<usize>| span.start + distance..span.end + distance;
        Self { usage: self.usage, name: moved(self.name), phrase: moved(self.phrase) }
    }
}

/// Finds `wanted` beside the file that names it, or else in the current folder.
pub fn find_beside(naming: &Path, wanted: &str) -> Option<PathBuf> {
    let places = [naming.with_file_name("").join(wanted), wanted.into()];
    let found = places.iter().filter_map(|place| find_file(place)).find(|path| path.is_file())?;
    Some(found.components().collect())
}

/// The mentions in `line`, other than in its comments and in strings that are not evaluated.
pub fn mentions(line: &[u8]) -> Vec<Mention> {
    let token_from = |from: usize| {
        let start = from + line.get(from..)?.iter().position(|&byte| byte > b' ')?;
        let length = line[start..].iter().take_while(|&&byte| byte > b' ').count();
        Some(start..start + length)
    };
    let spelling =
        |span: &Range<usize>| String::from_utf8_lossy(&line[span.clone()]).to_uppercase();
    let usage = |word: &str| match word {
        "REQUIRE" | "REQUIRED" => Use::Require,
        _ if DATA_FOLLOWS.contains(&word) => Use::Data,
        _ => Use::Include,
    };
    let (mut found, mut at) = (Vec::new(), 0);
    while let Some(token) = token_from(at) {
        let word = spelling(&token);
        at = token.end;
        if word == "\\" || word == "\\G" {
            break;
        } else if let Some(&(_, closer)) = TEXT_FOLLOWS.iter().find(|(opener, _)| *opener == word) {
            let Some(length) = line[at..].iter().position(|&byte| byte == closer) else { break };
            let name = at + length.min(1)..at + length;
            at = name.end + 1;
            let Some(next) = token_from(at).filter(|_| word == "S\"") else { continue };
            let taker = spelling(&next);
            if STRING_PRECEDES.contains(&taker.as_str()) {
                found.push(Mention { usage: usage(&taker), name, phrase: token.start..next.end });
            } else if let Some(text) = line.get(name.clone()).filter(|_| taker == "EVALUATE") {
                found.extend(mentions(text).into_iter().map(|inner| inner.moved_by(name.start)));
            }
        } else if (NAME_FOLLOWS.contains(&word.as_str()) || DATA_FOLLOWS.contains(&word.as_str()))
            && let Some(name) = token_from(at)
        {
            at = name.end;
            found.push(Mention { usage: usage(&word), phrase: token.start..name.end, name });
        }
    }
    found
}
