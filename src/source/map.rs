//! Which source word laid down the bytes at each address.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::Location;

/// One of a [`SourceMap`]'s files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct FileId(usize);

/// The place of a source word.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Position {
    pub file: FileId,
    /// From 1.
    pub line: usize,
    /// The word's bytes in the text of that line.
    pub columns: Range<usize>,
}

/// Bytes in a row that one source word laid down.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub start: u16,
    /// The last address, so that a span can end with memory.
    pub last: u16,
    pub position: Position,
}

#[derive(Clone, Debug)]
struct File {
    path: PathBuf,
    text: String,
    line_starts: Vec<usize>,
}

/// Source files, and the addresses that their words were compiled to. A position may have many
/// spans, as an inlined word has, but no address has two positions.
#[derive(Clone, Debug, Default)]
pub(crate) struct SourceMap {
    files: Vec<File>,
    spans: BTreeMap<u16, Span>,
}

impl SourceMap {
    /// Adds a file under the path that the user gave. A path that is known keeps its first text.
    pub fn add_file(&mut self, path: impl Into<PathBuf>, text: impl Into<String>) -> FileId {
        let path = path.into();
        if let Some(known) = self.files().find(|&file| self.path(file) == path) {
            return known;
        }
        let text = text.into();
        let after_line_ends = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = [0].into_iter().chain(after_line_ends).filter(|&at| at < text.len());
        self.files.push(File { path, line_starts: line_starts.collect(), text });
        FileId(self.files.len() - 1)
    }

    /// Gives `length` bytes from `start` to the word at `position`, whoever had them before.
    pub fn add(&mut self, start: u16, length: usize, position: Position) {
        let Some(last) = last_address(start, length) else { return };
        self.remove(start, length);
        self.spans.insert(start, Span { start, last, position });
    }

    /// Takes `length` bytes from `start` off the map.
    pub fn remove(&mut self, start: u16, length: usize) {
        let Some(last) = last_address(start, length) else { return };
        while let Some(old) = self.last_span_up_to(last).filter(|old| old.last >= start).cloned() {
            self.spans.remove(&old.start);
            if old.last > last {
                self.spans.insert(last + 1, Span { start: last + 1, ..old.clone() });
            }
            if old.start < start {
                self.spans.insert(old.start, Span { last: start - 1, ..old });
            }
        }
    }

    /// The span that holds `address`.
    pub fn span_at(&self, address: u16) -> Option<&Span> {
        self.last_span_up_to(address).filter(|span| span.last >= address)
    }

    /// Every span, in the order of their addresses.
    pub fn spans(&self) -> impl Iterator<Item = &Span> {
        self.spans.values()
    }

    /// The spans that the words of one line laid down, in the order of their addresses.
    pub fn spans_of_line(&self, file: FileId, line: usize) -> impl Iterator<Item = &Span> {
        self.spans().filter(move |span| span.position.file == file && span.position.line == line)
    }

    /// The files, in the order that they were added.
    pub fn files(&self) -> impl Iterator<Item = FileId> + use<> {
        (0..self.files.len()).map(FileId)
    }

    /// A file's path, as the user gave it.
    pub fn path(&self, file: FileId) -> &Path {
        &self.files[file.0].path
    }

    /// The number of lines in a file.
    pub fn line_count(&self, file: FileId) -> usize {
        self.files[file.0].line_starts.len()
    }

    /// The text of a line, from 1, without its end.
    pub fn line(&self, file: FileId, line: usize) -> Option<&str> {
        let File { text, line_starts, .. } = &self.files[file.0];
        text[*line_starts.get(line.checked_sub(1)?)?..].lines().next()
    }

    /// A position as a diagnostic shows it.
    pub fn location(&self, position: &Position) -> Location {
        let text = self.line(position.file, position.line).unwrap_or_default();
        let Range { start, end } = position.columns;
        Location {
            file: self.path(position.file).display().to_string(),
            line: position.line,
            text: text.to_owned(),
            span: text.floor_char_boundary(start)..text.ceil_char_boundary(end.max(start)),
        }
    }

    fn last_span_up_to(&self, address: u16) -> Option<&Span> {
        self.spans.range(..=address).next_back().map(|(_, span)| span)
    }
}

fn last_address(start: u16, length: usize) -> Option<u16> {
    Some(start.saturating_add(u16::try_from(length.checked_sub(1)?).unwrap_or(u16::MAX)))
}

#[cfg(unit_tests)]
mod tests {
    use super::*;
    use crate::unit_tests::{apply, unit_test};

    #[apply(unit_test)]
    fn a_later_span_takes_its_bytes_from_those_that_it_overlaps() {
        let mut map = SourceMap::default();
        let file = map.add_file("a.4th", "one\r\ntwo three\n");
        let on = |line, columns| Position { file, line, columns };
        map.add(0xFFF0, 100, on(1, 0..3));
        map.add(0xFFF4, 2, on(2, 4..9));
        map.add(0xFFF0, 0, on(2, 0..3));
        let ends = |line| Vec::from_iter(map.spans_of_line(file, line).map(|s| (s.start, s.last)));
        assert_eq!(ends(1), [(0xFFF0, 0xFFF3), (0xFFF6, 0xFFFF)]);
        assert_eq!(ends(2), [(0xFFF4, 0xFFF5)]);
        assert_eq!(map.span_at(0xFFEF), None);
        let Location { text, span, .. } = map.location(&map.span_at(0xFFF5).unwrap().position);
        assert_eq!(&text[span], "three");
        assert_eq!((map.line(file, 1), map.line(file, 3)), (Some("one"), None));
        assert_eq!((map.line_count(file), map.path(file)), (2, Path::new("a.4th")));
    }
}
