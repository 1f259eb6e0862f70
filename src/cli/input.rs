//! Reading the files, images and numbers that the command line names.

use std::path::Path;

use super::{Failure, Outcome};
use crate::image::{self, Image};
use crate::source::{Diagnostic, decode_bytes, read_file};

/// Reads a file that the command line names.
pub fn read_input(path: &Path) -> Outcome<Vec<u8>> {
    read_file(path).map_err(|error| Failure::unreadable(path, &error))
}

/// Reads an image in any format. A raw binary goes at `origin`, or else at a guessed address.
pub fn load_image(path: &Path, origin: Option<u16>) -> Outcome<Image> {
    Ok(image::decode(path, &read_input(path)?, origin)?)
}

/// Whether a file is text, as machine code hardly ever is. A stray control code is allowed for.
pub fn is_text(contents: &[u8]) -> bool {
    let text = decode_bytes(contents);
    let is_odd = |byte: &&u8| byte.is_ascii_control() && !byte.is_ascii_whitespace();
    text.iter().filter(is_odd).count() <= text.len() / 100
}

/// Refuses a source file that was given as a program: its text would run wild as machine code.
pub fn refuse_source(path: &Path, contents: &[u8]) -> Outcome {
    let hint = match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
        Some("4th" | "fs" | "fth") => "`forthsmith run FILE` loads it into a Forth",
        Some("asm" | "z80" | "l64") => "`forthsmith asm` makes an image of it",
        Some("emu") => "give it to --machine",
        _ => return Ok(()),
    };
    if !is_text(contents) {
        return Ok(());
    }
    let error = Diagnostic::error(format!("{} is source text, not an image", path.display()));
    Err(error.with_hint(hint).into())
}

/// Parses an option's number: decimal, `$FF`, `0xFF` or `FFh`.
pub fn parse_number<T: TryFrom<u64>>(text: &str) -> Result<T, String> {
    let lower = text.to_ascii_lowercase();
    let hex = lower.strip_prefix('$').or(lower.strip_prefix("0x")).or(lower.strip_suffix('h'));
    let number = hex.map_or_else(|| lower.parse(), |digits| u64::from_str_radix(digits, 16));
    let number = number.map_err(|_| "expected a number such as 255, 0xFF or $FF")?;
    number.try_into().map_err(|_| format!("{number} is too large"))
}
