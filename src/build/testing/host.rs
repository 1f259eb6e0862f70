//! Runs a test file on the host Forth.

use std::cell::RefCell;
use std::io;

use super::{ANSWER, Attempt, LAST_WORD, MAX_ANSWERS, asks_for_ever, ended_early};
use crate::forth::{Console, Error, Flow, Forth, MemoryConsole};
use crate::source::Diagnostic;

/// A console that the runner can reach while a Forth holds it. The end of its input is an error,
/// which stops a test that would ask for ever.
pub(super) struct SharedConsole<'a>(pub &'a RefCell<MemoryConsole>);

impl Console for SharedConsole<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.borrow_mut().write(bytes)
    }

    fn write_notice(&mut self, _: &[u8]) {}

    fn read_line(&mut self) -> io::Result<Option<Vec<u8>>> {
        self.0.borrow_mut().read_line()?.map(Some).ok_or(io::ErrorKind::UnexpectedEof.into())
    }

    fn read_key(&mut self) -> io::Result<Option<u8>> {
        self.0.borrow_mut().read_key()?.map(Some).ok_or(io::ErrorKind::UnexpectedEof.into())
    }

    /// As on the Z80, nothing is typed until a test waits for it.
    fn key_ready(&mut self) -> io::Result<bool> {
        Ok(false)
    }
}

pub(super) fn run_file(
    forth: &mut Forth<'_>,
    console: &RefCell<MemoryConsole>,
    name: &str,
    max_steps: u64,
) -> Attempt {
    console.borrow_mut().input = format!("{ANSWER}\n").repeat(MAX_ANSWERS).into_bytes().into();
    forth.limit_steps(max_steps);
    let stopped = match forth.include(name.as_ref()) {
        Err(Error::Console(_)) if console.borrow().input.is_empty() => Some(asks_for_ever()),
        Ok(Flow::Quit) => Some(Diagnostic::error("the file did not run to its end")),
        Ok(Flow::Bye) => Some(ended_early()),
        Ok(Flow::Done) => forth.interpret(name, LAST_WORD.as_bytes()).err().map(Diagnostic::from),
        Err(error) => Some(error.into()),
    };
    let mut output = console.take().output;
    // An error on the Z80 resets the same things.
    let recovery = format!("ONLY FORTH ALSO DEFINITIONS DECIMAL {ANSWER}");
    forth.limit_steps(max_steps);
    let can_go_on = stopped.is_none() || forth.interpret(name, recovery.as_bytes()).is_ok();
    output.append(&mut console.take().output);
    Attempt { output: String::from_utf8_lossy(&output).into_owned(), stopped, can_go_on }
}
