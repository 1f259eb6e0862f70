//! What is remembered about an error on its way up, and the diagnostic made of it.

use std::io;

use super::dictionary::Wordlist;
use super::memory::Span;
use super::texts::Mark;
use super::throw::{Exception, Outcome, Unwind, describe};
use super::{Cell, Console, Forth};
use crate::source::Diagnostic;

/// How many links of a chain of includes are shown.
const MAX_INCLUDERS: usize = 10;
/// How much of a name or an evaluated string is quoted.
const MAX_QUOTED: usize = 80;

/// More about an error than its code says.
enum Detail {
    /// What follows ` -- ` on the first line is the hint, and each further line is a note.
    Message(String),
    /// The name that was not found. A suggestion is costly, so it waits for the report.
    Undefined(String),
}

#[derive(Default)]
pub struct Trouble {
    /// The place given to `BLAME`.
    pub blamed: Option<Mark>,
    /// Whether a `CATCH` has taken the error. It may yet be thrown on.
    pub caught: bool,
    pub console_error: Option<io::Error>,
    detail: Option<(Cell, Detail)>,
    place: Option<Mark>,
    evaluated: Option<String>,
}

impl Trouble {
    /// The text of the last `ABORT"`.
    pub fn abort_text(&self) -> &str {
        match &self.detail {
            Some((code, Detail::Message(text))) if *code == Exception::AbortMessage.code() => text,
            _ => "",
        }
    }

    /// Forgets an error that was caught, since interpretation goes on.
    #[inline]
    pub fn move_on(&mut self) {
        if self.caught {
            // `' X CATCH THROW` still shows the text of an `ABORT"`.
            let abort = Exception::AbortMessage.code();
            let detail = self.detail.take().filter(|(code, _)| *code == abort);
            *self = Self { detail, ..Self::default() };
        }
    }
}

fn quote(text: &[u8]) -> String {
    let ellipsis = if text.len() > MAX_QUOTED { "..." } else { "" };
    format!("{}{ellipsis}", String::from_utf8_lossy(&text[..text.len().min(MAX_QUOTED)]))
}

impl Forth<'_> {
    /// An exception with a message of its own.
    #[cold]
    pub(super) fn raise(&mut self, exception: Exception, message: impl Into<String>) -> Unwind {
        self.raise_code(exception.code(), message.into())
    }

    pub(super) fn raise_code(&mut self, code: Cell, message: String) -> Unwind {
        self.raise_detail(code, Detail::Message(message))
    }

    fn raise_detail(&mut self, code: Cell, detail: Detail) -> Unwind {
        let blamed = self.trouble.blamed;
        self.trouble = Trouble { detail: Some((code, detail)), blamed, ..Trouble::default() };
        Unwind::Throw(code)
    }

    #[cold]
    pub(super) fn undefined(&mut self, name: Span) -> Unwind {
        let name = quote(self.memory.slice(name).unwrap_or_default());
        self.raise_detail(Exception::UndefinedWord.code(), Detail::Undefined(name))
    }

    #[cold]
    pub(super) fn bad_token(&mut self, token: Cell) -> Unwind {
        self.raise(Exception::InvalidAddress, format!("invalid execution token {token}"))
    }

    /// Uses the console. Its failure ends the run.
    pub(super) fn on_console<T>(
        &mut self,
        action: impl FnOnce(&mut dyn Console) -> io::Result<T>,
    ) -> Outcome<T> {
        action(self.console).map_err(|error| self.console_failed(error))
    }

    pub(super) fn console_failed(&mut self, error: io::Error) -> Unwind {
        if error.kind() == io::ErrorKind::Interrupted {
            return Exception::Interrupt.into();
        }
        self.trouble.console_error = Some(error);
        Unwind::ConsoleFailed
    }

    /// Records where the input stands, unless an inner source has done so for this error.
    #[cold]
    pub(super) fn note_place(&mut self) {
        if self.trouble.place.is_none() {
            self.trouble.place = Some(self.input.mark);
            let evaluated = self.memory.slice(self.input.buffer).ok();
            self.trouble.evaluated = evaluated.filter(|_| self.input.evaluating).map(quote);
        }
    }

    /// The report of a `THROW` that nothing caught.
    pub(super) fn explain(&mut self, code: Cell) -> Diagnostic {
        let diagnostic = match self.trouble.detail.take().filter(|(thrown, _)| *thrown == code) {
            Some((_, Detail::Message(message))) => from_message(&message),
            Some((_, Detail::Undefined(name))) => self.explain_undefined(&name),
            None => Diagnostic::error(self.meaning(code)),
        };
        self.place(diagnostic)
    }

    /// What a `THROW` code means, be it standard or made by `EXCEPTION`.
    pub(super) fn meaning(&self, code: Cell) -> String {
        self.word_sets.exceptions.message(code).map_or_else(|| describe(code), str::to_owned)
    }

    fn explain_undefined(&self, name: &str) -> Diagnostic {
        let visible: Vec<_> = self.order().collect();
        let words = self.dictionary.words.iter();
        let words = words.filter(|word| word.wordlist.is_some_and(|list| visible.contains(&list)));
        // The later hint wins, so a defined word comes before one of the library.
        Diagnostic::error(format!("undefined word: {name}"))
            .suggesting_bare(name, self.offered_library_names(Wordlist::FORTH))
            .suggesting_bare(name, words.filter_map(|word| str::from_utf8(&word.name).ok()))
    }

    /// Gives a diagnostic the place of the error and the chain of includes that led there.
    pub(super) fn place(&mut self, mut diagnostic: Diagnostic) -> Diagnostic {
        let Trouble { blamed, place, evaluated, .. } = std::mem::take(&mut self.trouble);
        diagnostic.notes.extend(evaluated.map(|text| format!("while evaluating: {text}")));
        let mut marks = blamed.into_iter().chain(place);
        let Some((mark, location)) = marks.find_map(|mark| Some((mark, self.texts.locate(mark)?)))
        else {
            return diagnostic;
        };
        let includers = self.texts.includers(mark).take(MAX_INCLUDERS);
        diagnostic.notes.extend(includers.map(|at| format!("loaded from {}:{}", at.file, at.line)));
        diagnostic.at(location)
    }
}

fn from_message(text: &str) -> Diagnostic {
    let mut lines = text.lines();
    let first = lines.next().unwrap_or("aborted");
    let (message, hint) = first.split_once(" -- ").map_or((first, None), |(m, h)| (m, Some(h)));
    let (hint, notes) = (hint.map(str::to_owned), lines.map(str::to_owned).collect());
    Diagnostic { hint, notes, ..Diagnostic::error(message) }
}
