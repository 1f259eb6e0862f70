//! The values of numbers, characters and strings.

use std::num::IntErrorKind;

/// Why some text is not a token.
#[derive(Clone, Copy, Debug, Default, PartialEq, thiserror::Error)]
pub enum BadToken {
    #[default]
    #[error("has no meaning in lang64K")]
    Stray,
    #[error("is not a register: they are `$0` to `$f`, `$i` and `$j`")]
    Register,
    #[error("is not a number, and a name cannot start with a digit")]
    Number,
    #[error("has no closing quote on its line")]
    Unclosed,
    #[error("must hold exactly one character")]
    CharacterCount,
    #[error("holds a raw control character: write it as an escape, such as `\\t`")]
    ControlCharacter,
    #[error("holds an unknown or unfinished escape")]
    Escape,
    #[error("holds U+{0:04X}, which does not fit in a byte")]
    WideCharacter(u32),
    #[error("must hold pairs of hex digits and nothing else")]
    HexString,
}

/// The value of a number in any base. One too large to hold gives `u32::MAX`, which fits nowhere.
pub fn number(text: &str) -> Result<u32, BadToken> {
    let (radix, digits) = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &text[2..]),
        [b'0', b'o' | b'O', ..] => (8, &text[2..]),
        [b'0', b'b' | b'B', ..] => (2, &text[2..]),
        _ => (10, text),
    };
    u32::from_str_radix(digits, radix).or_else(|error| match error.kind() {
        IntErrorKind::PosOverflow => Ok(u32::MAX),
        _ => Err(BadToken::Number),
    })
}

/// The value of what stands between single quotes.
pub fn character(text: &str) -> Result<u32, BadToken> {
    match string(text)?[..] {
        [byte] => Ok(byte.into()),
        _ => Err(BadToken::CharacterCount),
    }
}

/// The bytes of what stands between double quotes.
pub fn string(mut text: &str) -> Result<Vec<u8>, BadToken> {
    let mut bytes = Vec::new();
    while let Some(character) = take_character(&mut text) {
        let code = match character {
            '\\' => take_escape(&mut text).ok_or(BadToken::Escape)?,
            ..' ' => return Err(BadToken::ControlCharacter),
            _ => character.into(),
        };
        bytes.push(u8::try_from(code).map_err(|_| BadToken::WideCharacter(code))?);
    }
    Ok(bytes)
}

/// The bytes of what stands between the quotes of `h"..."`.
pub fn hex_string(mut text: &str) -> Result<Vec<u8>, BadToken> {
    let mut bytes = Vec::new();
    while !text.is_empty() {
        bytes.push(take_digits(&mut text, 16, 2, 2).ok_or(BadToken::HexString)? as u8);
    }
    Ok(bytes)
}

fn take_escape(text: &mut &str) -> Option<u32> {
    take_digits(text, 8, 1, 3).or_else(|| match take_character(text)? {
        'a' => Some(0x07),
        'b' => Some(0x08),
        't' => Some(0x09),
        'n' => Some(0x0A),
        'v' => Some(0x0B),
        'f' => Some(0x0C),
        'r' => Some(0x0D),
        'x' => take_digits(text, 16, 1, 2),
        'u' => take_digits(text, 16, 4, 4),
        itself @ ('\\' | '"' | '\'' | '/' | '?') => Some(itself.into()),
        _ => None,
    })
}

fn take_digits(text: &mut &str, radix: u32, fewest: usize, most: usize) -> Option<u32> {
    let count = text.chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
    let (digits, rest) = text.split_at(count);
    *text = rest;
    u32::from_str_radix(digits, radix).ok().filter(|_| count >= fewest)
}

fn take_character(text: &mut &str) -> Option<char> {
    let first = text.chars().next()?;
    *text = &text[first.len_utf8()..];
    Some(first)
}
