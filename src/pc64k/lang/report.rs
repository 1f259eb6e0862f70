//! Collects what is wrong with a source, and turns it into diagnostics.

use super::SourceFile;
use crate::source::{Diagnostic, Location, Severity};

/// How many errors, and how many warnings, are reported in one run.
const MAX_FAULTS: usize = 50;
/// How much of a line is kept on each side of a fault's start.
const MAX_CONTEXT_BYTES: usize = 4096;
/// How much of a token a message repeats.
const MAX_QUOTED_BYTES: usize = 64;

/// A stretch of one source file, in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    pub file: usize,
    pub start: usize,
    pub end: usize,
}

impl Span {
    fn locate(self, files: &[SourceFile]) -> Location {
        let SourceFile { name, text } = &files[self.file];
        let (before, after) = text.split_at(self.start);
        let head = before.rsplit('\n').next().unwrap_or_default();
        let head = &head[head.ceil_char_boundary(head.len().saturating_sub(MAX_CONTEXT_BYTES))..];
        let tail = after.lines().next().unwrap_or_default();
        let tail = &tail[..tail.floor_char_boundary(MAX_CONTEXT_BYTES)];
        Location {
            file: name.clone(),
            line: before.matches('\n').count() + 1,
            text: [head, tail].concat(),
            span: head.len()..head.len() + tail.len().min(self.end - self.start),
        }
    }
}

/// A diagnostic whose line has not been looked up yet.
pub type Fault = crate::source::Fault<Span>;

/// Source text as a message shows it.
pub fn quoted(text: &str) -> String {
    let start = &text[..text.floor_char_boundary(MAX_QUOTED_BYTES)];
    format!("`{start}{}`", if start.len() < text.len() { "..." } else { "" })
}

/// The faults of one run.
#[derive(Default)]
pub struct Report {
    errors: Vec<Fault>,
    warnings: Vec<Fault>,
}

impl Report {
    pub fn add(&mut self, fault: Fault) {
        match fault.diagnostic.severity {
            Severity::Warning if self.warnings.len() == MAX_FAULTS => {}
            Severity::Warning => self.warnings.push(fault),
            Severity::Error if self.errors.len() + 1 < MAX_FAULTS => self.errors.push(fault),
            Severity::Error => {
                let last = fault.with_note(format!("stopped after {MAX_FAULTS} errors"));
                self.errors.push(last.fatal());
            }
        }
    }

    /// Whether the run should stop looking for more.
    pub fn is_closed(&self) -> bool {
        self.errors.last().is_some_and(|fault| fault.is_fatal)
    }

    /// The diagnostics in the order of the source: `Ok` if they are all warnings.
    pub fn into_diagnostics(
        self,
        files: &[SourceFile],
    ) -> Result<Vec<Diagnostic>, Vec<Diagnostic>> {
        let passed = self.errors.is_empty();
        let mut faults = self.errors;
        faults.extend(self.warnings);
        faults.sort_by_key(|fault| fault.span);
        let located = |fault: Fault| fault.diagnostic.at(fault.span.locate(files));
        let diagnostics = faults.into_iter().map(located).collect();
        if passed { Ok(diagnostics) } else { Err(diagnostics) }
    }
}
