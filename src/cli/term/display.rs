//! The user's own terminal, while the board has it.

use std::io::{self, Write};
use std::time::Duration;

use crossterm::{event, terminal};

use super::Screen;
use super::progress::ProgressBar;
use crate::build::wire::{CTRL_C, Console, Stop};
use crate::cli::failure::show;
use crate::cli::run::{Input, inputs_of};
use crate::source::Diagnostic;

/// So many Ctrl-C in a row are a way to leave on a keyboard with no handy `]`.
const INTERRUPTS_TO_LEAVE: usize = 3;
/// A prompt is no longer than this.
const LONGEST_LINE: usize = 200;

/// While one of these lives, the terminal is in raw mode.
pub struct Display {
    bar: ProgressBar,
    /// What the board has printed on the cursor's line.
    line: Vec<u8>,
    interrupts: usize,
}

impl Display {
    pub fn open() -> io::Result<Self> {
        #[cfg(unix)]
        restore_terminal_on_signal()?;
        #[cfg(windows)]
        crossterm::ansi_support::supports_ansi();
        terminal::enable_raw_mode()?;
        Ok(Self { bar: ProgressBar::default(), line: Vec::new(), interrupts: 0 })
    }

    /// Lends the terminal out in its usual mode, at the start of a line.
    pub fn lend<T>(&mut self, job: impl FnOnce() -> T) -> T {
        self.bar.erase();
        if !self.line.is_empty() {
            self.print(b"\r\n");
        }
        let _ = terminal::disable_raw_mode();
        let outcome = job();
        let _ = terminal::enable_raw_mode();
        outcome
    }

    /// Takes the board's prompt off the screen, for the line editor to show.
    pub fn take_prompt(&mut self) -> String {
        self.bar.erase();
        let line = std::mem::take(&mut self.line);
        let is_plain = line.iter().all(|byte| (b' '..=b'~').contains(byte));
        self.print(if is_plain { b"\r\x1B[K\r" } else { b"\r\n" });
        if is_plain { String::from_utf8_lossy(&line).into() } else { String::new() }
    }

    /// Counts a key. Gives whether it is the last of the Ctrl-C that mean to leave.
    pub fn is_leaving(&mut self, key: u8) -> bool {
        self.interrupts = if key == CTRL_C { self.interrupts + 1 } else { 0 };
        self.interrupts >= INTERRUPTS_TO_LEAVE
    }
}

impl Drop for Display {
    fn drop(&mut self) {
        self.lend(|| {});
        let _ = terminal::disable_raw_mode();
    }
}

impl Console for Display {
    fn print(&mut self, text: &[u8]) {
        if text.is_empty() {
            return;
        }
        self.bar.erase();
        let start = text.iter().rposition(|&byte| byte == b'\n' || byte == b'\r');
        if start.is_some() || self.line.len() > LONGEST_LINE {
            self.line.clear();
        }
        self.line.extend(&text[start.map_or(0, |end| end + 1)..]);
        self.bar.is_in_mid_line = !self.line.is_empty();
        // A Windows console takes only UTF-8. A terminal that has gone ends the reading of keys.
        let mut stdout = io::stdout().lock();
        let _ = match cfg!(windows) {
            true => stdout.write_all(String::from_utf8_lossy(text).as_bytes()),
            false => stdout.write_all(text),
        };
        let _ = stdout.flush();
    }

    fn progress(&mut self, file: &str, sent: usize, lines: usize) {
        self.bar.draw(file, sent, lines);
        if !self.bar.is_in_mid_line {
            self.line.clear();
        }
    }

    fn keys(&mut self) -> Result<Vec<u8>, Stop> {
        let mut keys = Vec::new();
        while event::poll(Duration::from_micros(100)).map_err(|_| Stop::Left)? {
            let event = event::read().map_err(|_| Stop::Left)?;
            for input in inputs_of(event, cfg!(windows)).into_iter().flatten() {
                let code = if let Input::Key(key) = input { key.ascii() } else { None };
                if input == Input::Leave || code.is_some_and(|code| self.is_leaving(code)) {
                    return Err(Stop::Left);
                }
                keys.extend(code.map_or_else(
                    || input.sequence().unwrap_or_default().into(),
                    |code| vec![code],
                ));
            }
        }
        Ok(keys)
    }

    /// The user's keys go straight to the board.
    fn input(&mut self) -> Result<Vec<u8>, Stop> {
        self.bar.erase();
        Ok(Vec::new())
    }
}

impl Screen for Display {
    fn report(&mut self, diagnostic: &Diagnostic) {
        self.lend(|| show(diagnostic));
    }
}

/// The line editor may be waiting for a key, so a thread of its own must end the process.
#[cfg(unix)]
fn restore_terminal_on_signal() -> io::Result<()> {
    use rustix::termios::{OptionalActions, tcgetattr, tcsetattr};
    use signal_hook::consts::{SIGHUP, SIGTERM};

    let before = tcgetattr(io::stdin())?;
    let mut signals = signal_hook::iterator::Signals::new([SIGHUP, SIGTERM])?;
    std::thread::spawn(move || {
        let signal = signals.forever().next().unwrap_or(SIGTERM);
        let _ = tcsetattr(io::stdin(), OptionalActions::Now, &before);
        signal_hook::low_level::emulate_default_handler(signal)
    });
    Ok(())
}
