//! Turns the bytes sent to a terminal into plain text, with LF line ends and erasures applied.

const BACKSPACE: u8 = 0x08;

/// A line this long is given out unfinished, so that endless output needs no endless memory.
const LONGEST_HELD_LINE: usize = 1 << 16;

/// Console output on its way to becoming a transcript.
#[derive(Clone, Default)]
pub(crate) struct PlainText {
    finished: Vec<u8>,
    /// The part of the current line that a backspace can still change.
    line: Vec<u8>,
    cursor: usize,
    line_has_text: bool,
    /// A CR came after text: whatever is printed next starts a line.
    returned: bool,
}

impl PlainText {
    pub fn push(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            match byte {
                b'\n' => self.end_line(),
                b'\r' => self.returned = self.line_has_text,
                BACKSPACE => self.cursor = self.cursor.saturating_sub(1),
                _ => self.put(byte),
            }
        }
    }

    /// Makes the unfinished line available to [`take`](Self::take).
    pub fn flush(&mut self) {
        while self.line.len() > self.cursor && self.line.pop_if(|last| *last == b' ').is_some() {}
        self.finished.append(&mut self.line);
        self.cursor = 0;
    }

    /// Takes the text that can no longer change.
    pub fn take(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.finished)
    }

    fn put(&mut self, byte: u8) {
        if self.returned {
            self.end_line();
        } else if self.line.len() >= LONGEST_HELD_LINE {
            self.flush();
        }
        match self.line.get_mut(self.cursor) {
            Some(old) => *old = byte,
            None => self.line.push(byte),
        }
        self.cursor += 1;
        self.line_has_text = true;
    }

    fn end_line(&mut self) {
        self.flush();
        self.finished.push(b'\n');
        self.line_has_text = false;
        self.returned = false;
    }
}

#[cfg(unit_tests)]
mod tests {
    use super::*;
    use crate::unit_tests::{apply, unit_test};

    fn plain(bytes: &str) -> String {
        let mut text = PlainText::default();
        text.push(bytes.as_bytes());
        text.flush();
        String::from_utf8(text.take()).unwrap()
    }

    #[apply(unit_test)]
    fn every_style_of_line_end_becomes_one_lf() {
        assert_eq!(plain("a\r\nb\n\rc\r\r\nd\re\r\n\r\nf \n"), "a\nb\nc\nd\ne\n\nf \n");
    }

    #[apply(unit_test)]
    fn erased_characters_are_gone() {
        assert_eq!(plain("abc\x08 \x08\x08 \x08\r\nxy\x08z"), "a\nxz");
    }
}
