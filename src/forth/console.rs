//! The keyboard and screen, as the Forth sees them.

use std::collections::VecDeque;
use std::io;
use std::time::Duration;

/// Where a Forth's typed input comes from and its output goes.
pub trait Console {
    /// Shows ordinary output. An error ends the run.
    fn write(&mut self, bytes: &[u8]) -> io::Result<()>;

    /// Shows a notice, or what was written to `STDERR`.
    fn write_notice(&mut self, bytes: &[u8]);

    /// The next line without its end, or `None` when there is no more input.
    fn read_line(&mut self) -> io::Result<Option<Vec<u8>>>;

    /// The next key, or `None` when there is no more input.
    fn read_key(&mut self) -> io::Result<Option<u8>>;

    /// Whether [`read_key`](Self::read_key) has a key to give at once.
    fn key_ready(&mut self) -> io::Result<bool>;

    /// Makes all output so far visible.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }

    /// Waits, for `MS`. A console that nobody watches need not.
    fn pause(&mut self, _duration: Duration) -> io::Result<()> {
        Ok(())
    }

    /// Ends a line that output has left unfinished on a screen, so that a report can follow.
    fn finish_line(&mut self) {}

    /// The rows and columns of the screen, if there is one.
    fn size(&self) -> Option<(u16, u16)> {
        None
    }

    /// Leaves the terminal as it was found, since another program is about to use it.
    fn hand_over(&mut self) -> io::Result<()> {
        self.flush()
    }

    /// Whether the user has asked to stop the running word since the last call.
    fn interrupted(&mut self) -> bool {
        false
    }
}

/// A console with its input prepared and its output kept, for builds and tests.
#[derive(Clone, Debug, Default)]
pub struct MemoryConsole {
    /// What is still to be typed.
    pub input: VecDeque<u8>,
    /// The ordinary output so far.
    pub output: Vec<u8>,
    /// The notices so far.
    pub notices: Vec<u8>,
}

const MAX_KEPT_BYTES: usize = 16 << 20;

impl Console for MemoryConsole {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        if self.output.len() + bytes.len() > MAX_KEPT_BYTES {
            let limit = format!("it is over the limit of {} MB", MAX_KEPT_BYTES >> 20);
            return Err(io::Error::other(limit));
        }
        self.output.extend_from_slice(bytes);
        Ok(())
    }

    fn write_notice(&mut self, bytes: &[u8]) {
        if self.notices.len() + bytes.len() <= MAX_KEPT_BYTES {
            self.notices.extend_from_slice(bytes);
        }
    }

    fn read_line(&mut self) -> io::Result<Option<Vec<u8>>> {
        let any = !self.input.is_empty();
        let keys = std::iter::from_fn(|| self.input.pop_front());
        Ok(any.then(|| keys.take_while(|&key| key != b'\n').collect()))
    }

    fn read_key(&mut self) -> io::Result<Option<u8>> {
        Ok(self.input.pop_front())
    }

    fn key_ready(&mut self) -> io::Result<bool> {
        Ok(!self.input.is_empty())
    }
}
