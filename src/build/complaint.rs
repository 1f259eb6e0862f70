//! Turns the error report that a Z80 Forth prints into a diagnostic.

use std::ops::Range;

use super::sources::{SourceFile, SourceTree};
use crate::machine::{Machine, profiler};
use crate::source::{Diagnostic, Location};

/// What the lines that follow one of our reports start with.
const NOTE_INDENT: &str = "  ";

/// What a Forth said was wrong.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Complaint {
    pub message: String,
    /// The word that it was reading; perhaps empty.
    pub word: String,
    pub location: Option<Location>,
    /// The likely cause, and the files that were loading the faulty one.
    pub notes: Vec<String>,
}

impl Complaint {
    /// The report that ends `output`, which a Forth printed while it loaded the file `loading`.
    pub fn find(output: &str, loading: Option<&str>, sources: &SourceTree) -> Option<Self> {
        let lines: Vec<_> = output.trim_end().lines().collect();
        let report_at = lines.iter().rposition(|line| !line.starts_with(NOTE_INDENT)).unwrap_or(0);
        let notes = lines.iter().skip(report_at + 1).map(|note| note.trim().to_owned()).collect();
        Self::in_our_words(lines.get(report_at)?, sources)
            .map(|complaint| Self { notes, ..complaint })
            .or_else(|| Self::in_other_words(output, sources.get(loading?)?, sources))
    }

    /// The diagnostic, with a hint at the word of `machine` that an unknown one may be a slip for.
    pub fn diagnose(self, machine: &dyn Machine) -> Diagnostic {
        let message = self.message.to_ascii_lowercase();
        let is_unknown = message.contains("undefined") || message.contains("unknown");
        let is_in_a_file = self.notes.iter().any(|note| note.contains("INCLUDE"));
        let known = (is_unknown && !is_in_a_file).then(|| profiler::dictionary(machine)).flatten();
        let word = self.word.clone();
        let names = known.iter().flat_map(|known| &known.words).map(|word| word.name.as_str());
        // It may be in a wordlist that is not searched, and is then no slip.
        if names.clone().any(|name| name.eq_ignore_ascii_case(&word)) {
            return self.into();
        }
        Diagnostic::from(self).suggesting_bare(&word, names)
    }

    /// `Error in FILE line N: MESSAGE: WORD`, or `Error: MESSAGE: WORD`.
    fn in_our_words(line: &str, sources: &SourceTree) -> Option<Self> {
        let (place, report) = line.match_indices("Error").find_map(|(at, error)| {
            let (place, report) = line[at + error.len()..].split_once(": ")?;
            if place.is_empty() {
                return Some((None, report));
            }
            let (file, number) = place.strip_prefix(" in ")?.rsplit_once("line ")?;
            Some((Some((file.trim(), number.trim().parse().ok()?)), report))
        })?;
        let (message, word) = match report.rsplit_once(": ") {
            Some((message, word)) if !word.contains(' ') => (message, word),
            _ => (report.trim_end_matches(':'), ""),
        };
        let location = place.and_then(|(file, line)| locate(sources.get(file)?, line, word));
        Some(Self { message: message.into(), word: word.into(), location, notes: Vec::new() })
    }

    /// Any wording that ends with a line number and a word, as the original's does.
    fn in_other_words(output: &str, loading: &SourceFile, sources: &SourceTree) -> Option<Self> {
        let mut lines = output.lines().rev().filter(|line| !line.trim().is_empty());
        let last_lines = [lines.next()?, lines.next().unwrap_or_default()];
        let mut tokens: Vec<&str> = last_lines[0].split_whitespace().collect();
        let number_at = |tokens: &[&str]| {
            let after_line = tokens.iter().rposition(|token| token.eq_ignore_ascii_case("line"));
            let before_word = || tokens.len().checked_sub(2);
            after_line.map(|at| at + 1).filter(|&at| at < tokens.len()).or_else(before_word)
        };
        if number_at(&tokens).is_none_or(|at| says_only_where(&tokens[..at])) {
            tokens.splice(..0, last_lines[1].split_whitespace());
        }
        let at = number_at(&tokens)?;
        let word = tokens.get(at + 1).copied().unwrap_or_default();
        let digits = tokens[at].trim_matches(|c: char| c.is_ascii_punctuation());
        // The number is printed in whichever base the source had set.
        let numbers = [10, 16].map(|base| usize::from_str_radix(digits, base).ok());
        let numbers = || numbers.into_iter().flatten();
        let files = std::iter::once(loading).chain(sources.card_files().map(|(_, file)| file));
        let mut places = files.flat_map(|file| numbers().filter_map(|n| locate(file, n, word)));
        let with_the_word = places.find(|place| find_word(&place.text, word).is_some());
        let location = match with_the_word {
            _ if word == "OK" => return None,
            None if word.ends_with("OK") => return None,
            None => numbers().find_map(|number| locate(loading, number, word))?,
            Some(location) => location,
        };
        let end = (0..=at).find(|&end| says_only_where(&tokens[end..at])).unwrap_or(at);
        let message = tokens[..end].join(" ").trim_end_matches([',', ':']).to_owned();
        Some(Self { message, word: word.into(), location: Some(location), notes: Vec::new() })
    }
}

impl From<Complaint> for Diagnostic {
    fn from(Complaint { message, word, location, notes }: Complaint) -> Self {
        let parts = [message, word].into_iter().filter(|part| !part.is_empty());
        let error = Self::error(parts.collect::<Vec<_>>().join(": "));
        let error = notes.into_iter().fold(error, Self::with_note);
        Self { location: location.map(Box::new), ..error }
    }
}

fn says_only_where(tokens: &[&str]) -> bool {
    let is_filler = |token: &&str| ["in", "at", "on", "line"].contains(&&*token.to_lowercase());
    tokens.iter().all(is_filler)
}

/// Line `line` of `file`, with `word` underlined, or the whole line if the word is not in it.
pub(super) fn locate(file: &SourceFile, line: usize, word: &str) -> Option<Location> {
    let text = file.text().lines().nth(line.checked_sub(1)?)?.to_owned();
    let whole_line = text.len() - text.trim_start().len()..text.trim_end().len();
    let span = find_word(&text, word).unwrap_or(whole_line);
    Some(Location { file: file.path.display().to_string(), line, text, span })
}

fn find_word(text: &str, word: &str) -> Option<Range<usize>> {
    tokens(text).find(|span| text[span.clone()].eq_ignore_ascii_case(word))
}

/// Where each blank-delimited token of `text` lies.
fn tokens(text: &str) -> impl Iterator<Item = Range<usize>> {
    text.split_ascii_whitespace().map(move |token| {
        let start = token.as_ptr().addr() - text.as_ptr().addr();
        start..start + token.len()
    })
}

#[cfg(unit_tests)]
mod tests {
    use super::*;
    use crate::unit_tests::{apply, unit_test};

    fn found(output: &str) -> Option<String> {
        let mut sources = SourceTree::default();
        let outer = format!("1 2\n  3 look 4\n{}HEX 1G\n", "\n".repeat(15));
        sources.insert("a.4th", SourceFile::new("src/a.4th", outer.into_bytes()));
        sources.insert("b.4th", SourceFile::new("src/b.4th", &b"\n: X INNER ;\n"[..]));
        let Complaint { message, word, location, .. } =
            Complaint::find(output, Some("a.4th"), &sources)?;
        let place = location.map(|at| format!("{}:{}:{:?}", at.file, at.line, at.span));
        Some(format!("{message}|{word}|{}", place.unwrap_or_default()))
    }

    #[apply(unit_test)]
    fn our_report_names_its_file() {
        let report = "x\nError in B.4TH line 2: JR: too far: INNER\n";
        assert_eq!(found(report).unwrap(), "JR: too far|INNER|src/b.4th:2:4..9");
        assert_eq!(found("Error: no such file: c.4th\n").unwrap(), "no such file|c.4th|");
    }

    #[apply(unit_test)]
    fn the_lines_after_our_report_become_notes() {
        let report = "Error: Undefined word: SEE\n  INCLUDE tools.4th has this word\n";
        let complaint = Complaint::find(report, None, &SourceTree::default()).unwrap();
        assert_eq!(complaint.word, "SEE");
        assert_eq!(complaint.notes, ["INCLUDE tools.4th has this word"]);
    }

    #[apply(unit_test)]
    fn another_forths_report_is_matched_with_the_source() {
        let cases = [
            ("Undefined word in line 2 LOOK\n", "Undefined word|LOOK|src/a.4th:2:4..8"),
            ("What? 2 look\n", "What?|look|src/a.4th:2:4..8"),
            ("Undefined\nat line 2: LOOK\n", "Undefined|LOOK|src/a.4th:2:4..8"),
            ("Undefined word in line 12 1G\n", "Undefined word|1G|src/a.4th:18:4..6"),
            ("Undefined word in line 2 INNER\n", "Undefined word|INNER|src/b.4th:2:4..9"),
            ("Bad structure in line 1 ?#\n", "Bad structure|?#|src/a.4th:1:0..3"),
        ];
        for (report, expected) in cases {
            assert_eq!(found(report).as_deref(), Some(expected));
        }
    }

    #[apply(unit_test)]
    fn success_is_no_complaint() {
        for output in ["OK\n", "1 2 OK\n", "  2   400OK\n", "Redefining: DUP OK\n", ""] {
            assert_eq!(found(output), None, "{output}");
        }
    }
}
