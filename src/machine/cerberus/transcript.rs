//! Lines of text, derived from nothing but the writes to video RAM.
//!
//! Writes that sweep the whole screen are a scroll or a clear, and print nothing. Each other write
//! continues the current line, erases its end, or starts a new one, according to where it lands.

use super::display::{BLANK, CELLS, COLUMNS, CURSOR, INVERSE, is_text};

/// What a code that is no character looks like in a transcript.
const GRAPHIC: u8 = b'#';

const BACKSPACE: u8 = 0x08;
const BOTTOM_ROW: usize = CELLS - COLUMNS;

/// Only the end of a line can change, so no more than this of it is kept.
const LONGEST_KEPT_LINE: usize = 4 * CELLS;

/// Writes to one cell after another from a corner, held back until it is clear what they are.
#[derive(Clone, Default)]
struct Sweep {
    codes: Vec<u8>,
    falling: bool,
    /// Each code so far was that of the cell below.
    scrolls: bool,
    /// Each code so far was blank.
    clears: bool,
}

impl Sweep {
    fn cell(&self, index: usize) -> usize {
        if self.falling { CELLS - 1 - index } else { index }
    }

    /// Takes the write if it keeps the sweep a possible scroll or clear.
    fn extend(&mut self, cell: usize, code: u8, screen: &[u8]) -> bool {
        if self.codes.is_empty() {
            (self.falling, self.scrolls, self.clears) = (cell != 0, cell == 0, true);
        }
        if cell != self.cell(self.codes.len()) {
            return false;
        }
        let scrolls = self.scrolls && screen.get(cell + COLUMNS) == Some(&code);
        let clears = self.clears && is_blank(code);
        if scrolls || clears {
            (self.scrolls, self.clears) = (scrolls, clears);
            self.codes.push(code);
        }
        scrolls || clears
    }
}

/// The transcript of one screen.
#[derive(Clone, Default)]
pub struct Transcript {
    sweep: Sweep,
    /// A bit for each cell of the bottom row that a scroll has yet to blank.
    unblanked: u64,
    /// The last scroll moved only blanks, so it may have been a clear.
    scrolled_blanks: bool,
    line: Line,
    /// The cell of the line's first character; negative once that has scrolled away.
    line_start: isize,
    /// A line is being typed. Only then is a cursor after a full row a wrap, and not a new prompt.
    typing: bool,
}

impl Transcript {
    /// Notes a write to `cell`, given the screen as it was just before.
    pub fn write(&mut self, cell: usize, code: u8, screen: &[u8]) {
        let column_bit = cell.checked_sub(BOTTOM_ROW).map_or(0, |column| 1 << column);
        if self.unblanked & column_bit != 0 && is_blank(code) {
            self.unblanked ^= column_bit;
            return;
        }
        self.unblanked = 0;
        if !self.sweep.extend(cell, code, screen) {
            self.settle();
            if !self.sweep.extend(cell, code, screen) {
                return self.print(cell, code);
            }
        }
        if self.sweep.scrolls && self.sweep.codes.len() == BOTTOM_ROW {
            self.sweep.codes.clear();
            self.line_start -= COLUMNS as isize;
            self.unblanked = (1 << COLUMNS) - 1;
            self.scrolled_blanks = self.sweep.clears;
        } else if self.sweep.codes.len() == CELLS {
            self.sweep.codes.clear();
            self.start_page();
        }
    }

    /// Prints the writes that were held back: the program has moved on, so they were no sweep.
    pub fn settle(&mut self) {
        for index in 0..self.sweep.codes.len() {
            self.print(self.sweep.cell(index), self.sweep.codes[index]);
        }
        self.sweep.codes.clear();
    }

    /// Notes that the screen has been cleared.
    pub fn start_page(&mut self) {
        self.line.end_unless_blank();
        (self.line_start, self.scrolled_blanks) = (0, false);
    }

    pub fn note_key(&mut self, is_enter: bool) {
        self.typing = !is_enter;
    }

    /// Takes the text so far. What is later erased from its last line is taken back by backspaces.
    pub fn take(&mut self) -> Vec<u8> {
        self.line.send();
        std::mem::take(&mut self.line.output)
    }

    fn print(&mut self, cell: usize, code: u8) {
        if std::mem::take(&mut self.scrolled_blanks) && cell < BOTTOM_ROW {
            self.start_page();
        }
        let column = cell % COLUMNS;
        let row_start = (cell - column) as isize;
        let last_cell = self.line_start + self.line.text.len().saturating_sub(1) as isize;
        let rows_down = (row_start - last_cell + COLUMNS as isize - 1).div_euclid(COLUMNS as isize);
        let offset = usize::try_from(cell as isize - self.line_start).ok();
        let wraps = offset == Some(self.line.text.len()) && (code != CURSOR || self.typing);
        let offset = match offset {
            Some(offset) if wraps || rows_down <= 0 && self.line.is_blank_after(offset) => offset,
            _ => {
                // New lines write nothing, so they show only in how far down the next text is.
                if column == 0 && rows_down > 0 {
                    (0..rows_down).for_each(|_| self.line.end());
                } else {
                    self.line.end_unless_blank();
                }
                self.line_start = row_start;
                column
            }
        };
        self.line.put(offset, character(code));
        self.line_start += self.line.forget_start() as isize;
    }
}

fn is_blank(code: u8) -> bool {
    matches!(code, BLANK | CURSOR)
}

fn character(code: u8) -> u8 {
    match code & !INVERSE {
        _ if is_blank(code) => BLANK,
        plain if is_text(plain) => plain,
        _ => GRAPHIC,
    }
}

/// The line being printed, over as many rows as it takes, and the output that it goes to.
#[derive(Clone, Default)]
struct Line {
    text: Vec<u8>,
    /// What the output has of this line so far.
    sent: Vec<u8>,
    output: Vec<u8>,
}

impl Line {
    fn is_blank_after(&self, offset: usize) -> bool {
        self.text.iter().skip(offset + 1).all(|&code| code == BLANK)
    }

    /// Makes `character` the last of the line.
    fn put(&mut self, offset: usize, character: u8) {
        self.text.resize(offset, BLANK);
        self.text.push(character);
    }

    /// Sends and drops the first rows of a very long line. Returns how many characters went.
    fn forget_start(&mut self) -> usize {
        if self.text.len() < LONGEST_KEPT_LINE {
            return 0;
        }
        self.send();
        let unsent_blanks = CELLS.saturating_sub(self.sent.len());
        self.output.extend(std::iter::repeat_n(BLANK, unsent_blanks));
        self.sent.drain(..CELLS - unsent_blanks);
        self.text.drain(..CELLS).len()
    }

    /// Brings the output up to date. Trailing spaces are left out, as a screen does not show them.
    fn send(&mut self) {
        let text = self.text.trim_ascii_end();
        let same = text.iter().zip(&self.sent).take_while(|(new, old)| new == old).count();
        for _ in self.sent.drain(same..) {
            self.output.extend([BACKSPACE, BLANK, BACKSPACE]);
        }
        self.output.extend(&text[same..]);
        self.sent.extend(&text[same..]);
    }

    fn end(&mut self) {
        self.send();
        self.output.push(b'\n');
        self.text.clear();
        self.sent.clear();
    }

    fn end_unless_blank(&mut self) {
        if self.text.trim_ascii_end().is_empty() {
            self.text.clear();
        } else {
            self.end();
        }
    }
}
