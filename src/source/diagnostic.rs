//! Errors and warnings, which look the same whichever language the source is in.

mod fault;

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::{closest, printable};

pub(crate) use fault::Fault;

/// No more than this is shown of a message, or of a line from its fault on.
const LONGEST_QUOTE: usize = 2_000;

/// Longer names are not compared for likeness, which takes time in the square of their length.
const LONGEST_COMPARED: usize = 64;

/// What web pages and word processors put in place of plain ASCII, and how to tell the user.
const LOOK_ALIKES: [(&[char], &str); 4] = [
    (&['\u{A0}', '\u{2009}', '\u{202F}', '\u{3000}'], "is not a plain space"),
    (&['\u{AD}', '\u{200B}', '\u{FEFF}'], "cannot be seen"),
    (&['\u{2018}', '\u{2019}', '\u{201C}', '\u{201D}'], "is not a plain quote"),
    (&['\u{2013}', '\u{2014}', '\u{2212}'], "is not a plain minus"),
];

/// Whether a diagnostic stops the job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// The job fails.
    Error,
    /// The job goes on.
    Warning,
}

/// A stretch of one source line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    /// The file, named as the user would.
    pub file: String,
    /// The line number, from 1.
    pub line: usize,
    /// The text of the line, without its end.
    pub text: String,
    /// The bytes of `text` to underline.
    pub span: Range<usize>,
}

/// A message for the user, with the place in the source that it is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// Whether it stops the job.
    pub severity: Severity,
    /// What is wrong.
    pub message: String,
    /// Where, if the fault has a place.
    pub location: Option<Box<Location>>,
    /// Advice, shown beside the underline.
    pub hint: Option<String>,
    /// Context, such as the chain of includes, shown a line each at the end.
    pub notes: Vec<String>,
}

impl Diagnostic {
    /// An error with no place yet.
    pub fn error(message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            message: message.into(),
            location: None,
            hint: None,
            notes: Vec::new(),
        }
    }

    /// A warning with no place yet.
    pub fn warning(message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message) }
    }

    /// Sets the place.
    pub fn at(mut self, location: Location) -> Self {
        self.location = Some(Box::new(location));
        self
    }

    /// Sets the advice.
    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }

    /// Hints at the name among `known` that `wrong` may be a slip for. If there is none, the hint
    /// stays as it was.
    pub(crate) fn suggesting<'a>(
        self,
        wrong: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        self.suggesting_between("`", wrong, known)
    }

    /// The same for a message that puts no quotes round names, as one about a Forth word cannot.
    pub(crate) fn suggesting_bare<'a>(
        self,
        wrong: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        self.suggesting_between("", wrong, known)
    }

    fn suggesting_between<'a>(
        self,
        quote: &str,
        wrong: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let others =
            known.into_iter().filter(|&name| name != wrong && name.len() <= LONGEST_COMPARED);
        match closest(wrong, others) {
            Some(name) => self.with_hint(format!("did you mean {quote}{name}{quote}?")),
            None => self,
        }
    }

    /// Adds a line of context.
    pub fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// The text with ANSI colours. `Display` gives it plain.
    pub fn coloured(&self) -> String {
        self.render(&Renderer::styled())
    }

    fn render(&self, renderer: &Renderer) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let title = printable(clip(&self.message, LONGEST_QUOTE));
        let mut group = Group::with_title(level.primary_title(title));
        let hint = self.hint.as_deref().map(printable);
        if let Some(location) = &self.location {
            let (text, span) = location.excerpt();
            let snippet = Snippet::source(text).line_start(location.line.max(1));
            let underline = AnnotationKind::Primary.span(span).label(hint);
            group = group.element(snippet.path(printable(&location.file)).annotation(underline));
        } else if let Some(hint) = hint {
            group = group.element(Level::HELP.message(hint));
        }
        let look_alike = self.location.as_ref().and_then(|location| location.look_alike());
        let notes = look_alike.iter().chain(&self.notes);
        let notes = notes.map(|note| Level::NOTE.no_name().message(printable(note)));
        renderer.render(&[group.elements(notes)])
    }
}

impl Location {
    /// The line with its control characters masked, and the span made to fit it.
    fn excerpt(&self) -> (String, Range<usize>) {
        let mask = |c: char| if c.is_control() && c != '\t' { '?' } else { c };
        let masked = |text: &str| text.chars().map(mask).collect::<String>();
        let text = clip(&self.text, self.span.start.saturating_add(LONGEST_QUOTE));
        let offset = |index| masked(clip(text, index)).len();
        let start = offset(self.span.start);
        (masked(text), start..offset(self.span.end).max(start))
    }

    /// Names an underlined character that only looks right.
    fn look_alike(&self) -> Option<String> {
        let underlined = clip(&self.text, self.span.end).get(self.span.start..)?;
        underlined.chars().find_map(|character| {
            let (_, fault) = LOOK_ALIKES.iter().find(|(kind, _)| kind.contains(&character))?;
            Some(format!("this holds U+{:04X}, which {fault}", u32::from(character)))
        })
    }
}

/// At most the first `length` bytes of `text`.
fn clip(text: &str, length: usize) -> &str {
    &text[..text.floor_char_boundary(length)]
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.render(&Renderer::plain()))
    }
}

impl std::error::Error for Diagnostic {}

#[cfg(unit_tests)]
mod tests {
    use super::*;
    use crate::unit_tests::{apply, unit_test};

    fn place(text: &str, span: Range<usize>) -> Location {
        Location { file: "find.4th".into(), line: 41, text: text.into(), span }
    }

    #[apply(unit_test)]
    fn an_error_shows_its_line_hint_and_notes() {
        let error = Diagnostic::error("too far")
            .at(place("  JR NZ, MISS", 2..13))
            .with_hint("use JP")
            .with_note("loaded from kernl80a.4th:9");
        let expected = "error: too far\n  --> find.4th:41:3\n   |\n41 |   JR NZ, MISS\n   |   \
                        ^^^^^^^^^^^ use JP\n   |\n   = loaded from kernl80a.4th:9";
        assert_eq!(error.to_string(), expected);
    }

    #[apply(unit_test)]
    fn a_wild_span_and_control_codes_are_harmless() {
        let error = Diagnostic::error("bad \x1b").at(place("\u{9b}\u{e9}\x1b[2J", 3..99));
        assert!(!error.to_string().contains(['\x1b', '\u{9b}']));
    }
}
