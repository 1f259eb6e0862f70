//! The definitions of a native application. Inlining leaves many with no symbol, so they are
//! found in the text.

use std::cmp::Reverse;

use crate::source::{FileId, Position, SourceMap};

const OPENERS: [&str; 2] = [":", "CODE"];

/// A definition, which is taken to reach as far as the next.
pub(super) struct Definition {
    name: String,
    start: (FileId, usize, usize),
}

/// Of two words in one routine, only the more senior can have been inlined in the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Seniority(FileId, Reverse<(usize, usize)>);

/// In the order of their files and lines.
#[derive(Default)]
pub(crate) struct Definitions(Vec<Definition>);

impl Definitions {
    pub fn find(map: &SourceMap) -> Self {
        let mut found = Vec::new();
        for (file, line) in
            map.files().flat_map(|file| (1..=map.line_count(file)).map(move |line| (file, line)))
        {
            let text = map.line(file, line).unwrap_or_default();
            let mut words = text.split_ascii_whitespace().take_while(|&word| word != "\\");
            while let Some(word) = words.next() {
                let start = (file, line, word.as_ptr().addr() - text.as_ptr().addr());
                if OPENERS.iter().any(|opener| opener.eq_ignore_ascii_case(word)) {
                    found.extend(words.next().map(|name| Definition { name: name.into(), start }));
                } else if word.eq_ignore_ascii_case(":NONAME") {
                    found.push(Definition { name: word.into(), start });
                } else if let Some(closer) = closer_of(word) {
                    words.find(|word| word.ends_with(closer));
                }
            }
        }
        Self(found)
    }

    /// The name of the definition that a position is in.
    pub fn holding(&self, position: &Position) -> Option<&str> {
        self.at(position).map(|it| it.name.as_str())
    }

    /// A word is defined before its callers, and a file is included by one that came before it.
    pub fn seniority(&self, position: &Position) -> Option<Seniority> {
        self.at(position).map(|&Definition { start: (file, line, column), .. }| {
            Seniority(file, Reverse((line, column)))
        })
    }

    fn at(&self, position: &Position) -> Option<&Definition> {
        let place = (position.file, position.line, position.columns.start);
        let before = self.0[..self.0.partition_point(|it| it.start <= place)].last();
        before.filter(|it| it.start.0 == position.file)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|definition| definition.name.as_str())
    }
}

/// What ends the comment or the string that `word` starts, if it starts one.
fn closer_of(word: &str) -> Option<char> {
    match word {
        "(" | ".(" => Some(')'),
        _ => (word.ends_with('"') && !word.starts_with('\'')).then_some('"'),
    }
}
