//! Collects the faults of a run, and gives each its line.

use std::ops::Range;

use super::files::Line;
use crate::asm::basics::fault::{Fault, Span};
use crate::asm::basics::limits::{MAX_LINE_BYTES, MAX_REPORTS};
use crate::source::{Diagnostic, Location, Severity};

/// How many of the calls that led to a line are shown at each end of a long chain.
const CALLS_AT_EACH_END: usize = 5;
/// How many bytes are shown of a line that a `#define` has changed.
const LONGEST_QUOTED_LINE: usize = 200;

/// The diagnostics of one run.
#[derive(Default)]
pub struct Report {
    /// Each with the serial number of its line.
    entries: Vec<(usize, Diagnostic)>,
    errors: usize,
    warnings: usize,
    is_closed: bool,
    met_fatal: bool,
}

impl Report {
    /// Whether the run has to stop.
    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    /// Whether a single fault stopped the run, as a limit does.
    pub fn met_fatal(&self) -> bool {
        self.met_fatal
    }

    pub fn add(&mut self, fault: Fault, line: &Line) {
        let is_error = fault.diagnostic.severity == Severity::Error;
        let count = if is_error { &mut self.errors } else { &mut self.warnings };
        *count += 1;
        if self.is_closed || *count > MAX_REPORTS {
            return;
        }
        (self.is_closed, self.met_fatal) = (fault.is_fatal, fault.is_fatal);
        let mut diagnostic = fault.diagnostic.at(locate(fault.span, line));
        if !line.is_expanded() && line.text() != line.as_written() {
            let written = line.as_written().trim();
            let start = &written[..written.floor_char_boundary(LONGEST_QUOTED_LINE)];
            diagnostic.notes.push(format!("the line is written as `{start}`"));
        }
        diagnostic.notes.extend(call_chain(line));
        self.entries.push((line.serial, diagnostic));
        if self.errors == MAX_REPORTS {
            self.is_closed = true;
            let notice = Diagnostic::error(format!("stopped after {MAX_REPORTS} errors"));
            self.entries.push((usize::MAX, notice));
        }
    }

    /// Adds an error that belongs to no line and ends the run.
    pub fn abandon(&mut self, fault: Fault) {
        self.errors += 1;
        (self.is_closed, self.met_fatal) = (true, true);
        self.entries.push((usize::MAX, *fault.diagnostic));
    }

    /// The warnings; or, if there was an error, everything.
    pub fn finish(mut self) -> Result<Vec<Diagnostic>, Vec<Diagnostic>> {
        self.entries.sort_by_key(|&(serial, _)| serial);
        let mut sorted: Vec<_> = self.entries.into_iter().map(|(_, entry)| entry).collect();
        if self.warnings > MAX_REPORTS {
            let hidden = self.warnings - MAX_REPORTS;
            sorted.push(Diagnostic::warning(format!("{hidden} more warnings are not shown")));
        }
        if self.errors == 0 { Ok(sorted) } else { Err(sorted) }
    }
}

fn locate(span: Span, line: &Line) -> Location {
    let text = line.text();
    let text = &text[..text.floor_char_boundary(MAX_LINE_BYTES)];
    let indent = text.len() - text.trim_start().len();
    let Range { start, end } = span.range();
    let span = start.max(indent)..end.min(text.trim_end().len());
    Location { file: line.file.name.clone(), line: line.number, text: text.to_owned(), span }
}

fn call_chain(line: &Line) -> Vec<String> {
    let calls = std::iter::successors(line.call.as_deref(), |call| call.line.call.as_deref());
    let mut notes: Vec<_> = calls.map(ToString::to_string).collect();
    if notes.len() > 2 * CALLS_AT_EACH_END + 1 {
        let middle = CALLS_AT_EACH_END..notes.len() - CALLS_AT_EACH_END;
        let summary = format!("... {} more ...", middle.len());
        notes.splice(middle, [summary]);
    }
    notes
}
