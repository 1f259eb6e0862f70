//! A progress bar, on the last line of a terminal.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use crate::source::printable;

const WIDTH: usize = 20;
const BETWEEN_DRAWINGS: Duration = Duration::from_millis(50);
const ERASE_LINE: &str = "\r\x1B[K";

#[derive(Default)]
pub struct ProgressBar {
    drawn_at: Option<Instant>,
    /// The board has printed part of a line, which the bar must not draw over.
    pub is_in_mid_line: bool,
}

impl ProgressBar {
    pub fn draw(&mut self, file: &str, sent: usize, lines: usize) {
        let is_fresh = self.drawn_at.is_some_and(|at| at.elapsed() < BETWEEN_DRAWINGS);
        if is_fresh || !io::stderr().is_terminal() {
            return;
        }
        let full = (WIDTH * sent / lines.max(1)).min(WIDTH);
        let bar = format!("[{}{}]", "#".repeat(full), "-".repeat(WIDTH - full));
        let columns = crossterm::terminal::size().map_or(80, |(columns, _)| columns.max(2) - 1);
        let text = format!("{bar} {sent}/{lines} {}", printable(file));
        let start = if std::mem::take(&mut self.is_in_mid_line) { "\r\n" } else { ERASE_LINE };
        let text: String = text.chars().take(columns.into()).collect();
        let _ = write!(io::stderr(), "{start}{text}");
        self.drawn_at = Some(Instant::now());
    }

    pub fn erase(&mut self) {
        if self.drawn_at.take().is_some() {
            let _ = write!(io::stderr(), "{ERASE_LINE}");
        }
    }
}
