//! The names of a definition's locals, which only its source has.

use super::Forth;
use crate::source::Position;

/// What a local holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Width {
    Single,
    Double,
    Float,
}

/// A local, and the number of its first cell in the frame.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Local {
    pub name: String,
    pub number: u16,
    pub width: Width,
}

impl Forth {
    /// The locals that have been declared before the cell at `ip`.
    pub fn locals(&self, ip: u16) -> Vec<Local> {
        let mut locals = Vec::new();
        for span in self.definition_up_to(ip).into_iter().filter(|span| span.last < ip) {
            let mut words = self.words_from(&span.position);
            match words.next().map(str::to_ascii_uppercase).as_deref() {
                Some("{" | "{:") => declare(words, &["}", ":}", "--"], &mut locals),
                Some("LOCALS|") => declare(words, &["|"], &mut locals),
                Some("DOES>") => locals.clear(),
                _ => {}
            }
        }
        locals
    }

    /// The source words from a position to the end of its file, less those after a backslash.
    fn words_from(&self, position: &Position) -> impl Iterator<Item = &str> {
        let (map, Position { file, line: first, columns }) =
            (self.recorder.map(), position.clone());
        let lines = (first..).map_while(move |line| {
            map.line(file, line)?.get(if line == first { columns.start } else { 0 }..)
        });
        lines.flat_map(|line| line.split_ascii_whitespace().take_while(|&word| word != "\\"))
    }
}

/// Adds the locals of a declaration that one of `ends` ends. They are numbered as they come.
fn declare<'a>(mut words: impl Iterator<Item = &'a str>, ends: &[&str], locals: &mut Vec<Local>) {
    let mut width = Width::Single;
    while let Some(word) = words.next().filter(|word| !ends.contains(word)) {
        match word.to_ascii_uppercase().as_str() {
            "(" => drop(words.find(|word| word.ends_with(')'))),
            "|" | "W:" | "C:" => {}
            "D:" => width = Width::Double,
            "F:" => width = Width::Float,
            _ => {
                let end = |last: &Local| last.number + 1 + u16::from(last.width != Width::Single);
                let width = std::mem::replace(&mut width, Width::Single);
                let number = locals.last().map_or(0, end);
                locals.push(Local { name: word.to_owned(), number, width });
            }
        }
    }
}
