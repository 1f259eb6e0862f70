//! The host's end of a serial line to a Forth: sending it source, and serving it files.
//!
//! A [`Session`] types lines and waits for the prompt, over any [`Wire`]. Our full Forth asks for
//! its files itself, which `protocol` decodes and `server` answers. Every other Forth has them
//! typed, by `typing`.

mod comments;
mod dialect;
mod emulated;
mod greeting;
mod library;
mod protocol;
mod served;
mod server;
mod session;
mod typing;

use std::time::Duration;

use crate::source::Diagnostic;
pub(crate) use comments::Comments;
pub(crate) use dialect::{Dialect, Patterns};
pub(crate) use emulated::EmulatedWire;
pub(crate) use library::Library;
pub(crate) use served::Served;
pub(crate) use session::{Echo, Session};

pub(crate) const CTRL_C: u8 = 3;

/// A serial line with a board at its other end.
pub(crate) trait Wire {
    /// Sends the bytes, whether or not the board is ready.
    fn send(&mut self, bytes: &[u8]) -> Result<(), Diagnostic>;

    /// The bytes that have come. If there are none it waits, for `patience` at most.
    fn receive(&mut self, patience: Duration) -> Result<Vec<u8>, Diagnostic>;

    /// The time, from any start.
    fn now(&self) -> Duration;
}

/// Whoever follows a session.
pub(crate) trait Console {
    /// Takes what the board has printed.
    fn print(&mut self, text: &[u8]);

    /// Learns that so many of a file's lines have been sent.
    fn progress(&mut self, _file: &str, _sent: usize, _lines: usize) {}

    /// The keys that have been pressed while the board is at work.
    fn keys(&mut self) -> Result<Vec<u8>, Stop> {
        Ok(Vec::new())
    }

    /// What to type, now that a file that is being loaded waits for a line.
    fn input(&mut self) -> Result<Vec<u8>, Stop> {
        Err(Stop::Lost(Diagnostic::error("the program waits for input, and there is none")))
    }
}

/// A console that keeps all that is printed.
impl Console for Vec<u8> {
    fn print(&mut self, text: &[u8]) {
        self.extend(text);
    }
}

/// Why a session did not do all that it was asked.
#[derive(Debug)]
pub(crate) enum Stop {
    /// The source is at fault, and the board is at its prompt.
    Fault(Diagnostic),
    /// The board or the line is not fit to go on with.
    Lost(Diagnostic),
    /// The user has left.
    Left,
}

impl From<Stop> for Diagnostic {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Fault(error) | Stop::Lost(error) => error,
            Stop::Left => Self::error("interrupted"),
        }
    }
}
