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

impl Key {
    /// Esc.
    pub const ESCAPE: Self = Self::Ascii(0x1B);
    /// Ctrl-C.
    pub const INTERRUPT: Self = Self::Ascii(0x03);

    /// The cursor or editing key whose ANSI sequence starts `text`, and the text after it.
    pub(super) fn split_sequence(text: &[u8]) -> Option<(Self, &[u8])> {
        Some(match text.strip_prefix(b"\x1B[")? {
            [b'A', rest @ ..] => (Self::Up, rest),
            [b'B', rest @ ..] => (Self::Down, rest),
            [b'C', rest @ ..] => (Self::Right, rest),
            [b'D', rest @ ..] => (Self::Left, rest),
            [b'2', b'~', rest @ ..] => (Self::Insert, rest),
            [b'3', b'~', rest @ ..] => (Self::Delete, rest),
            [b'5', b'~', rest @ ..] => (Self::PageUp, rest),
            [b'6', b'~', rest @ ..] => (Self::PageDown, rest),
            _ => return None,
        })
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
