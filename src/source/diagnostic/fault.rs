//! A diagnostic in the making, for languages that look up its line only when they report it.

use super::{Diagnostic, Severity};

/// An error or a warning about `span`, which is a place in whatever terms the language has.
#[derive(Debug)]
pub struct Fault<Span> {
    /// What to say. It is boxed to keep the `Result`s of a parser small.
    pub diagnostic: Box<Diagnostic>,
    /// Where.
    pub span: Span,
    /// Whether reading on would be pointless.
    pub is_fatal: bool,
}

impl<Span> Fault<Span> {
    /// An error, after which the run goes on to look for more.
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self { diagnostic: Box::new(Diagnostic::error(message)), span, is_fatal: false }
    }

    /// A warning.
    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self::error(span, message).with_severity(Severity::Warning)
    }

    /// Makes it end the run.
    pub fn fatal(self) -> Self {
        Self { is_fatal: true, ..self }
    }

    /// Makes it an error or a warning.
    pub fn with_severity(self, severity: Severity) -> Self {
        self.map(|diagnostic| Diagnostic { severity, ..diagnostic })
    }

    /// As [`Diagnostic::with_hint`].
    pub fn with_hint(self, hint: impl Into<String>) -> Self {
        self.map(|diagnostic| diagnostic.with_hint(hint))
    }

    /// As [`Diagnostic::with_note`].
    pub fn with_note(self, note: impl Into<String>) -> Self {
        self.map(|diagnostic| diagnostic.with_note(note))
    }

    /// As [`Diagnostic::suggesting`].
    pub fn suggesting<'a>(self, wrong: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        self.map(|diagnostic| diagnostic.suggesting(wrong, known))
    }

    fn map(mut self, change: impl FnOnce(Diagnostic) -> Diagnostic) -> Self {
        *self.diagnostic = change(*self.diagnostic);
        self
    }
}
