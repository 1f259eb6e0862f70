//! The keyboard queue, the output, and the BDOS's line editor.

use std::collections::VecDeque;

/// A run returns early once this much output waits to be taken.
const OUTPUT_BACKLOG: usize = 1 << 20;

const BACKSPACE: u8 = 0x08;
const DELETE: u8 = 0x7F;
const RESTART: u8 = control(b'C');
const BREAK_LINE: u8 = control(b'E');
const RETYPE: u8 = control(b'R');
const ABANDON: u8 = control(b'U');
const ERASE_LINE: u8 = control(b'X');
/// Ends a text file, and is all that the paper tape reader gives.
pub const END_OF_FILE: u8 = control(b'Z');

const fn control(letter: u8) -> u8 {
    letter & 0x1F
}

/// How far the reading of a line has come.
pub enum Line {
    Unfinished,
    Entered(Vec<u8>),
    /// Ctrl-C came at its start.
    Cancelled,
}

#[derive(Clone, Default)]
pub struct Console {
    keys: VecDeque<u8>,
    output: Vec<u8>,
    /// The line being typed.
    line: Vec<u8>,
    traffic: u64,
}

impl Console {
    pub fn press(&mut self, code: u8) {
        self.keys.push_back(code);
        self.traffic += 1;
    }

    pub fn has_key(&self) -> bool {
        !self.keys.is_empty()
    }

    pub fn take_key(&mut self) -> Option<u8> {
        self.keys.pop_front()
    }

    /// Takes a key, and shows it unless it is a control code with no effect on a terminal.
    pub fn take_echoed_key(&mut self) -> Option<u8> {
        let key = self.take_key()?;
        if key >= b' ' || matches!(key, b'\r' | b'\n' | b'\t' | BACKSPACE) {
            self.print(&[key]);
        }
        Some(key)
    }

    pub fn forget_input(&mut self) {
        self.keys.clear();
        self.line.clear();
    }

    pub fn print(&mut self, bytes: &[u8]) {
        self.output.extend(bytes);
        self.traffic += 1;
    }

    pub fn take_output(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.output)
    }

    pub fn is_backed_up(&self) -> bool {
        self.output.len() >= OUTPUT_BACKLOG
    }

    /// A count that grows with every key and every output.
    pub fn traffic(&self) -> u64 {
        self.traffic
    }

    /// Edits the line with the keys that wait. It ends at CR or LF, or when it is full.
    pub fn read_line(&mut self, capacity: usize) -> Line {
        while self.line.len() < capacity {
            match self.take_key() {
                None => return Line::Unfinished,
                Some(b'\r' | b'\n') => break,
                Some(RESTART) if self.line.is_empty() => {
                    self.print(b"^C\r\n");
                    return Line::Cancelled;
                }
                Some(key) => self.edit(key),
            }
        }
        self.print(b"\r");
        Line::Entered(std::mem::take(&mut self.line))
    }

    fn edit(&mut self, key: u8) {
        match key {
            BACKSPACE | DELETE => self.erase(1),
            ERASE_LINE | ABANDON => self.erase(self.line.len()),
            BREAK_LINE => self.print(b"\r\n"),
            RETYPE => {
                self.print(b"#\r\n");
                self.output.extend(self.line.iter().flat_map(|&key| echo(key)));
            }
            _ => {
                self.line.push(key);
                self.print(&echo(key));
            }
        }
    }

    fn erase(&mut self, count: usize) {
        let erased = self.line.split_off(self.line.len().saturating_sub(count));
        let columns = erased.into_iter().flat_map(echo).count();
        self.print(&[BACKSPACE, b' ', BACKSPACE].repeat(columns));
    }
}

/// How a key shows in a line. A tab takes one column, so that it can be erased.
fn echo(key: u8) -> Vec<u8> {
    match key {
        b'\t' => vec![b' '],
        ..b' ' => vec![b'^', key + b'@'],
        _ => vec![key],
    }
}
