//! How to tell that a board is ready for the next line, and that the last one failed.

use regex_lite::Regex;

use crate::build::SourceTree;
use crate::build::complaint::Complaint;

pub(super) const FIRTH_PROMPT: &str = "\r\n> ";

/// The kinds of program that may be at the other end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// Our Forth for a serial board, which signals when it is ready and asks for its files.
    Full,
    Firth,
    /// A Forth that says `ok` or `> `, such as `forth.com`, or that has the user's [`Patterns`].
    Plain,
    /// Anything else, such as a monitor. It is taken to be ready once it falls silent.
    Unknown,
}

/// What the user has said of a Forth that is not ours.
#[derive(Clone, Debug, Default)]
pub(crate) struct Patterns {
    prompt: Option<Regex>,
    error: Option<Regex>,
}

impl Patterns {
    /// Each is a regular expression. One that is not, or that any text would match, is plain text.
    pub fn new(prompt: Option<&str>, error: Option<&str>) -> Self {
        let compile = |pattern: &str, ending: &str| {
            let is_regex = Regex::new(pattern).is_ok_and(|regex| !regex.is_match(""));
            let pattern = if is_regex { pattern.into() } else { regex_lite::escape(pattern) };
            Regex::new(&format!("(?m:{pattern}){ending}")).ok()
        };
        Self {
            prompt: prompt.and_then(|pattern| compile(pattern, r"\s*\z")),
            error: error.and_then(|pattern| compile(pattern, "")),
        }
    }

    /// Whether `prompt` says that all went well, whatever was printed before it.
    pub(super) fn means_success(&self, prompt: &str) -> bool {
        self.error.is_none() && prompt.trim().eq_ignore_ascii_case("ok")
    }

    /// The dialect whose prompt ends `text`.
    pub(super) fn recognise(&self, text: &str) -> Dialect {
        // Monitors have such a prompt too, but neither this banner nor this echo of Enter.
        let has_sign_of_firth = text.contains("Firth Z80") || text.contains("\r\r\n");
        if self.prompt.is_none() && text.ends_with(FIRTH_PROMPT) && has_sign_of_firth {
            Dialect::Firth
        } else if self.prompt_start(Dialect::Plain, text).is_some() {
            Dialect::Plain
        } else {
            Dialect::Unknown
        }
    }

    /// Where the prompt starts, if `text` ends with one.
    pub(super) fn prompt_start(&self, dialect: Dialect, text: &str) -> Option<usize> {
        match (dialect, &self.prompt) {
            (Dialect::Firth, _) => text.strip_suffix(FIRTH_PROMPT).map(str::len),
            (Dialect::Plain, Some(prompt)) => prompt.find(text).map(|found| found.start()),
            (Dialect::Plain, None) if text.ends_with(FIRTH_PROMPT) => {
                self.prompt_start(Dialect::Firth, text)
            }
            (Dialect::Plain, None) => {
                let before = text.trim_end().strip_suffix(['k', 'K'])?.strip_suffix(['o', 'O']);
                before.map(str::len)
            }
            (Dialect::Full | Dialect::Unknown, _) => None,
        }
    }

    /// The report of an error in the answer to a line, which is given without its prompt.
    pub(super) fn complaint(&self, answer: &str) -> Option<Complaint> {
        let Some(error) = &self.error else {
            return Complaint::find(answer, None, &SourceTree::default());
        };
        let answer = answer.replace('\r', "");
        let found = error.find(&answer)?.start();
        let start = answer[..found].rfind('\n').map_or(0, |end| end + 1);
        let line = answer[start..].trim_start().lines().next().unwrap_or_default();
        let message = format!("the board said: {}", line.trim());
        Some(Complaint { message, word: String::new(), location: None, notes: Vec::new() })
    }
}
