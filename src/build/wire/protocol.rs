//! The signals that our Forth sends among its text. `w-files.4th` is the other end.

const DLE: u8 = 0x10;
const OPEN: u8 = 0x01;
const NEXT_LINE: u8 = 0x02;
const SAVE: u8 = 0x04;
const READY: u8 = 0x06;
const WANT_INPUT: u8 = 0x16;
const END_OF_NAME: u8 = 0x17;
/// What comes before a name, for those who have another terminal.
const PREAMBLE: &[u8] = b"Asking forthsmith term for ";
const LONGEST_NAME: usize = 255;

/// The answers to a request.
pub(super) const YES: u8 = 0x06;
pub(super) const NO: u8 = 0x15;
/// Any other byte is a file error on the board.
pub(super) const REFUSAL: u8 = 0x18;

/// The longest line that fits in the board's buffer, with what goes round it.
pub(super) const LONGEST_LINE: usize = 250;

/// What the board says, other than text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Signal {
    /// It waits for a line, and no file is being loaded.
    Ready,
    /// It waits for a line, on behalf of a file that is being loaded.
    WantsInput,
    Request(Request),
}

/// What the board waits for an answer to. The outermost file has a depth of 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Request {
    Open {
        depth: usize,
        name: String,
    },
    NextLine {
        depth: usize,
    },
    Save {
        name: String,
    },
    /// What follows a `Save` that was agreed to.
    Contents {
        origin: u16,
        bytes: Vec<u8>,
        is_intact: bool,
    },
}

/// Parts the board's signals from its text.
#[derive(Clone, Default)]
pub(super) struct Decoder {
    /// The start of what may be a signal.
    held: Vec<u8>,
    awaits_contents: bool,
}

/// What some bytes are.
enum Reading {
    Text,
    Unfinished,
    Whole(Signal),
}

impl Decoder {
    /// Takes a byte, and adds to `text` whatever proves to be no signal.
    pub fn push(&mut self, byte: u8, text: &mut Vec<u8>) -> Option<Signal> {
        self.held.push(byte);
        let reading = if self.awaits_contents { contents(&self.held) } else { signal(&self.held) };
        match reading {
            Reading::Unfinished => None,
            Reading::Text => {
                let next_start = self.held.pop_if(|last| *last == DLE);
                text.append(&mut self.held);
                self.held.extend(next_start);
                None
            }
            Reading::Whole(signal) => {
                *self = Self::default();
                Some(signal)
            }
        }
    }

    /// Takes what comes next for the contents of a file.
    pub fn await_contents(&mut self) {
        self.awaits_contents = true;
    }
}

fn signal(bytes: &[u8]) -> Reading {
    let depth = |digit: u8| usize::from(digit - b'1');
    match *bytes {
        [DLE] | [DLE, OPEN | NEXT_LINE] => Reading::Unfinished,
        [DLE, READY] => Reading::Whole(Signal::Ready),
        [DLE, WANT_INPUT] => Reading::Whole(Signal::WantsInput),
        [DLE, NEXT_LINE, digit @ b'1'..=b'~'] => {
            Reading::Whole(Signal::Request(Request::NextLine { depth: depth(digit) }))
        }
        [DLE, OPEN, digit @ b'1'..=b'~', ref rest @ ..] => {
            named(rest, |name| Request::Open { depth: depth(digit), name })
        }
        [DLE, SAVE, ref rest @ ..] => named(rest, |name| Request::Save { name }),
        _ => Reading::Text,
    }
}

fn named(bytes: &[u8], request: impl FnOnce(String) -> Request) -> Reading {
    match bytes.strip_prefix(PREAMBLE) {
        Some([name @ .., END_OF_NAME]) => {
            Reading::Whole(Signal::Request(request(String::from_utf8_lossy(name).into())))
        }
        Some(name) if name.len() <= LONGEST_NAME => Reading::Unfinished,
        None if PREAMBLE.starts_with(bytes) => Reading::Unfinished,
        _ => Reading::Text,
    }
}

fn contents(bytes: &[u8]) -> Reading {
    match *bytes {
        [low, high, size_low, size_high, ref bytes @ .., check]
            if bytes.len() == usize::from(u16::from_le_bytes([size_low, size_high])) =>
        {
            let (origin, is_intact) = (u16::from_le_bytes([low, high]), sum(bytes) == check);
            Reading::Whole(Signal::Request(Request::Contents {
                origin,
                bytes: bytes.to_vec(),
                is_intact,
            }))
        }
        _ => Reading::Unfinished,
    }
}

/// The answer that carries a line. Its last letter makes the sum a multiple of 32.
pub(super) fn line_answer(line: &[u8]) -> Vec<u8> {
    [&[YES], line, &[b'@' + sum(line).wrapping_neg() % 32, b'\r']].concat()
}

fn sum(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, &byte| sum.wrapping_add(byte))
}

#[cfg(unit_tests)]
mod tests {
    use super::*;
    use crate::unit_tests::{apply, unit_test};

    #[apply(unit_test)]
    fn text_that_only_starts_like_a_signal_is_passed_on() {
        let (mut decoder, mut text) = (Decoder::default(), Vec::new());
        let bytes = b"a\x10b\x10\x011Ask me\x10\x10\x06";
        let signals: Vec<_> = bytes.iter().filter_map(|&it| decoder.push(it, &mut text)).collect();
        assert_eq!((&text[..], &signals[..]), (&bytes[..bytes.len() - 2], &[Signal::Ready][..]));
    }
}
