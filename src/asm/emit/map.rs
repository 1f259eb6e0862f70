//! Which line each instruction comes from, for the debugger.

use std::ops::Range;

use super::listing::Entry;
use crate::source::{Position, SourceMap};

/// The map of the lines that are instructions. Those of a macro belong to its call.
pub fn map_source(entries: &[Entry]) -> SourceMap {
    let mut map = SourceMap::default();
    for Entry { line, address, bytes, timing } in entries {
        let mut line = line;
        while let Some(call) = line.call.as_ref().filter(|call| call.is_macro()) {
            line = &call.line;
        }
        let known = map.files().find(|&file| map.path(file).as_os_str() == line.file.name.as_str());
        let file = known.unwrap_or_else(|| map.add_file(&line.file.name, line.file.text()));
        let Some(start) = address.filter(|_| timing.is_some()) else { continue };
        let position = Position { file, line: line.number, columns: statement(line.as_written()) };
        let before = map.span_at(start.wrapping_sub(1)).filter(|it| it.position == position);
        let first = before.map_or(start, |span| span.start.min(start));
        map.add(first, usize::from(start - first) + bytes.len(), position);
    }
    map
}

/// A line without its label and its comment.
fn statement(line: &str) -> Range<usize> {
    let is_quoted = |at: usize| line[at + 1..].starts_with(['\'', '"']);
    let comment = line.match_indices(';').map(|(at, _)| at).find(|&at| !is_quoted(at));
    let code = line[..comment.unwrap_or(line.len())].trim_end();
    let label =
        code.split_inclusive(':').next().filter(|it| it.ends_with(':') && !it.trim().contains(' '));
    code.len() - code[label.map_or(0, str::len)..].trim_start().len()..code.len()
}
