//! The keys of the user's keyboard, before a machine gives them codes.

/// A key that the user can press.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Key {
    /// A key with an ASCII code: a character, Tab, Esc, or Ctrl with a letter.
    Ascii(u8),
    /// Enter or Return.
    Enter,
    /// Backspace.
    Backspace,
    /// Delete.
    Delete,
    /// Insert.
    Insert,
    /// Cursor left.
    Left,
    /// Cursor right.
    Right,
    /// Cursor up.
    Up,
    /// Cursor down.
    Down,
    /// Page Up.
    PageUp,
    /// Page Down.
    PageDown,
}

const SEQUENCES: [(Key, &str); 8] = [
    (Key::Up, "\x1B[A"),
    (Key::Down, "\x1B[B"),
    (Key::Right, "\x1B[C"),
    (Key::Left, "\x1B[D"),
    (Key::Insert, "\x1B[2~"),
    (Key::Delete, "\x1B[3~"),
    (Key::PageUp, "\x1B[5~"),
    (Key::PageDown, "\x1B[6~"),
];

impl Key {
    /// Esc.
    pub const ESCAPE: Self = Self::Ascii(0x1B);
    /// Ctrl-C.
    pub const INTERRUPT: Self = Self::Ascii(0x03);

    /// The cursor or editing key whose ANSI sequence starts `text`, and the text after it.
    pub(crate) fn split_sequence(text: &[u8]) -> Option<(Self, &[u8])> {
        let split =
            |&(key, sequence): &(Self, &str)| Some((key, text.strip_prefix(sequence.as_bytes())?));
        SEQUENCES.iter().find_map(split)
    }

    /// What an ANSI terminal sends for a cursor or editing key.
    pub(crate) fn sequence(self) -> Option<&'static str> {
        SEQUENCES.iter().find(|(key, _)| *key == self).map(|&(_, sequence)| sequence)
    }

    /// The byte that a plain serial terminal sends for this key.
    pub fn ascii(self) -> Option<u8> {
        match self {
            Self::Ascii(code) => Some(code),
            Self::Enter => Some(b'\r'),
            Self::Backspace => Some(0x08),
            Self::Delete => Some(0x7F),
            _ => None,
        }
    }
}
