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
