//! The notation of `keys`.

use crate::machine::{Key, Machine};
use crate::source::{Diagnostic, printable};

const NAMES: [(&str, Key); 14] = [
    ("<enter>", Key::Enter),
    ("\\n", Key::Enter),
    ("\\r", Key::Enter),
    ("<esc>", Key::ESCAPE),
    ("\\e", Key::ESCAPE),
    ("<space>", Key::Ascii(b' ')),
    ("<tab>", Key::Ascii(b'\t')),
    ("\\\\", Key::Ascii(b'\\')),
    ("<backspace>", Key::Backspace),
    ("<left>", Key::Left),
    ("<right>", Key::Right),
    ("<up>", Key::Up),
    ("<down>", Key::Down),
    ("<ctrl-c>", Key::INTERRUPT),
];

/// The codes that `machine` gets for the keys in `text`.
pub(super) fn codes(mut text: &str, machine: &dyn Machine) -> Result<Vec<u8>, Diagnostic> {
    let mut codes = Vec::new();
    while let Some(first) = text.chars().next() {
        let starts =
            |name: &str| text.get(..name.len()).is_some_and(|it| it.eq_ignore_ascii_case(name));
        let (length, key) = match NAMES.iter().find(|(name, _)| starts(name)) {
            Some(&(name, key)) => (name.len(), Some(key)),
            None => (first.len_utf8(), first.is_ascii().then_some(Key::Ascii(first as u8))),
        };
        let sequence = key.and_then(Key::sequence).filter(|_| machine.screen().is_none());
        match (key.and_then(|key| machine.key_code(key)), sequence) {
            (Some(code), _) => codes.push(code),
            (None, Some(sequence)) => codes.extend(sequence.bytes()),
            (None, None) => {
                let name = printable(&text[..length]);
                return Err(Diagnostic::error(format!("this machine has no key {name}")));
            }
        }
        text = &text[length..];
    }
    Ok(codes)
}
