//! A place in a line, and what is wrong there.

use std::ops::Range;

use crate::source::{Diagnostic, Severity, closest};

/// Some bytes of a line.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// All of a line.
    pub const LINE: Self = Self { start: 0, end: u32::MAX };

    pub fn new(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end.max(self.start) }
    }
}

pub type Fallible<T = ()> = Result<T, Fault>;

/// An error or a warning about part of a line. Whoever knows the line adds it to the report.
#[derive(Debug)]
pub struct Fault {
    pub diagnostic: Box<Diagnostic>,
    pub span: Span,
    pub is_fatal: bool,
}

impl Fault {
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self { diagnostic: Box::new(Diagnostic::error(message)), span, is_fatal: false }
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self::error(span, message).with_severity(Severity::Warning)
    }

    pub fn with_severity(mut self, severity: Severity) -> Self {
        self.diagnostic.severity = severity;
        self
    }

    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.diagnostic.hint = Some(hint.into());
        self
    }

    /// Hints at the name among `known` that `wrong` may be a misspelling of.
    pub fn suggesting<'a>(self, wrong: &str, known: impl Iterator<Item = &'a str>) -> Self {
        const LONGEST_COMPARED: usize = 64;
        match closest(wrong, known.filter(|&name| name != wrong && name.len() <= LONGEST_COMPARED))
        {
            Some(name) => self.with_hint(format!("did you mean `{name}`?")),
            None => self,
        }
    }

    /// Makes it end the run.
    pub fn fatal(self) -> Self {
        Self { is_fatal: true, ..self }
    }
}
