//! Finds out what is at the other end, and gets it to an empty line.

use std::time::Duration;

use super::session::{AFTER_PROMPT, NO_PROMPT};
use super::{Dialect, Session, Wire};
use crate::source::Diagnostic;

/// A board gets so many Enters to answer, and this long for each.
const GREETINGS: usize = 3;
const GREETING_PATIENCE: Duration = Duration::from_secs(1);

impl<W: Wire> Session<W> {
    /// Presses Enter to learn what the board is. Gives what it printed, or `None` if it is silent.
    pub fn greet(&mut self) -> Result<Option<Vec<u8>>, Diagnostic> {
        let mut text = Vec::new();
        self.listen(AFTER_PROMPT, &mut text)?;
        for _ in 0..GREETINGS {
            if !self.press_enter(&mut text)? {
                continue;
            }
            // A bit-banged port that was still printing takes the end of the Enter for another
            // byte, which would spoil the first line.
            if matches!(self.dialect, Dialect::Full | Dialect::Firth) || !text.is_ascii() {
                let (first, mut answer) = (self.dialect, Vec::new());
                self.press_enter(&mut answer)?;
                if self.dialect != first {
                    text.append(&mut answer);
                }
            }
            return Ok(Some(text));
        }
        Ok(None)
    }

    /// Adds the answer to `text`, and gives whether there was one.
    fn press_enter(&mut self, text: &mut Vec<u8>) -> Result<bool, Diagnostic> {
        self.wire.send(b"\r")?;
        self.dialect = Dialect::Unknown;
        let (start, mut patience) = (self.wire.now(), GREETING_PATIENCE);
        let mut is_heard = false;
        while self.wire.now() - start < 2 * GREETING_PATIENCE && self.listen(patience, text)? {
            is_heard = true;
            patience = if self.dialect == Dialect::Unknown { NO_PROMPT } else { NO_PROMPT / 4 };
        }
        Ok(is_heard)
    }
}

#[cfg(unit_tests)]
mod tests {
    use super::super::{Comments, Echo, EmulatedWire, Library, Patterns};
    use super::*;
    use crate::build::{BoardFile, Options, SourceTree, Target};
    use crate::machine::Machine;
    use crate::machine::serial::SerialMachine;
    use crate::unit_tests::{apply, unit_test};

    #[apply(unit_test)]
    fn the_first_line_is_whole_whenever_in_the_banner_enter_comes() {
        let sources = SourceTree::built_in();
        let options = Options { board: BoardFile::named("sc114").unwrap(), ..Options::default() };
        let board = options.board.describe(&sources).unwrap();
        for target in [Target::Firth, Target::SerialForth] {
            let image = target.build(&sources, &options).unwrap().image;
            let mut machine = SerialMachine::new(&board, &image).unwrap();
            let step = 3 * machine.clock_hz() / u64::from(board.baud);
            let mut moments = Vec::new();
            while moments.len() < 200 {
                machine.run_for(step);
                if !machine.clone().take_output().is_empty() {
                    moments.push(machine.clone());
                }
            }
            for (index, machine) in moments.into_iter().enumerate() {
                let wire = EmulatedWire::new(machine, 100_000_000);
                let library = Library::of_tree(sources.clone());
                let mut session =
                    Session::new(wire, library, Comments::LeftOut, Patterns::default());
                session.greet().unwrap();
                assert_ne!(session.dialect(), Dialect::Unknown, "{target:?} at {index}");
                let mut answer = Vec::new();
                session.enter(b"6 7 * .", Echo::Hidden, &mut answer).unwrap();
                let answer = String::from_utf8_lossy(&answer);
                assert!(answer.contains("42 "), "{target:?} at {index}: {answer}");
            }
        }
    }
}
