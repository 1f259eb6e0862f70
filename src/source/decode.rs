//! The one decoder that turns a file, however it was saved, into clean text.

const UTF8_BOM: &[u8] = b"\xEF\xBB\xBF";
const END_OF_TEXT: u8 = 0x1A;

/// Cleans a file without changing the bytes of its characters.
///
/// UTF-16 becomes UTF-8, a byte-order mark and ^Z or NUL padding go, and every line ends in LF.
/// Latin-1 stays Latin-1, so a string literal keeps the bytes that its author saved.
pub fn decode_bytes(raw: &[u8]) -> Vec<u8> {
    let narrowed = narrow_utf16(raw);
    let text = narrowed.as_ref().map_or(raw, |text| text.as_bytes());
    unify_line_ends(strip_padding(text.strip_prefix(UTF8_BOM).unwrap_or(text)))
}

/// Like [`decode_bytes`], but gives a string: a file that is not UTF-8 is read as Latin-1.
pub fn decode_text(raw: &[u8]) -> String {
    String::from_utf8(decode_bytes(raw))
        .unwrap_or_else(|error| error.as_bytes().iter().copied().map(char::from).collect())
}

fn narrow_utf16(raw: &[u8]) -> Option<String> {
    let unit: fn([u8; 2]) -> u16 = match raw {
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, 1..=0x7F, 0, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, 0, 1..=0x7F, ..] => u16::from_be_bytes,
        _ => return None,
    };
    let units: Vec<u16> = raw.as_chunks().0.iter().copied().map(unit).collect();
    Some(String::from_utf16_lossy(&units))
}

fn strip_padding(text: &[u8]) -> &[u8] {
    // CP/M leaves whatever was in the last record after the ^Z.
    const RECORD: usize = 128;
    let is_padding = |byte: &u8| matches!(*byte, 0 | END_OF_TEXT);
    let tail = text.len().saturating_sub(RECORD);
    let mark = text[tail..].iter().position(|&byte| byte == END_OF_TEXT);
    let text = mark.map_or(text, |mark| &text[..tail + mark]);
    let last = text.iter().rposition(|byte| !is_padding(byte));
    &text[..last.map_or(0, |last| last + 1)]
}

fn unify_line_ends(text: &[u8]) -> Vec<u8> {
    let mut clean = Vec::with_capacity(text.len() + 1);
    for (index, piece) in text.split(|&byte| byte == b'\r').enumerate() {
        if index > 0 && !piece.starts_with(b"\n") {
            clean.push(b'\n');
        }
        clean.extend_from_slice(piece);
    }
    if clean.last().is_some_and(|&byte| byte != b'\n') {
        clean.push(b'\n');
    }
    clean
}

#[cfg(unit_tests)]
mod tests {
    use super::*;
    use crate::unit_tests::{apply, unit_test};

    const CLEAN: &str = "1 2 +\n\n\t. \\ caf\u{e9}\n";

    fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(unit).collect()
    }

    #[apply(unit_test)]
    fn every_way_of_saving_gives_the_clean_text() {
        let marked = format!("\u{feff}{CLEAN}");
        let saved = [
            CLEAN.replace('\n', "\r\n").into_bytes(),
            CLEAN.replace('\n', "\r").into_bytes(),
            CLEAN.trim_end().into(),
            marked.clone().into_bytes(),
            format!("{CLEAN}\x1aleft over").into_bytes(),
            format!("{CLEAN}{}", "\x1a".repeat(300)).into_bytes(),
            format!("{CLEAN}{}", "\0".repeat(300)).into_bytes(),
            CLEAN.chars().map(|c| c as u8).collect(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(CLEAN, u16::to_le_bytes),
            utf16(CLEAN, u16::to_be_bytes),
        ];
        for raw in saved {
            assert_eq!(decode_text(&raw), CLEAN, "{raw:?}");
        }
    }

    #[apply(unit_test)]
    fn latin1_bytes_are_kept() {
        assert_eq!(decode_bytes(b"caf\xE9\r\n"), b"caf\xE9\n");
    }
}
