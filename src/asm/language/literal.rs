//! The values of number and string tokens.

use std::iter::Peekable;
use std::str::Chars;

use crate::asm::basics::fault::{Fallible, Fault, Span};

const RADIX_PREFIXES: [(&str, u32); 9] = [
    ("$", 16),
    ("#", 16),
    ("0x", 16),
    ("&h", 16),
    ("&o", 8),
    ("&x", 2),
    ("&", 16),
    ("%", 2),
    ("@", 8),
];

/// A whole number in any of the spellings of any dialect.
pub fn parse_integer(text: &str) -> Option<u64> {
    let after = |prefix: &str| {
        let (start, rest) = text.split_at_checked(prefix.len())?;
        start.eq_ignore_ascii_case(prefix).then_some(rest)
    };
    let prefixed = RADIX_PREFIXES.iter().find_map(|&(prefix, radix)| Some((after(prefix)?, radix)));
    let (digits, radix) = match (prefixed, text.bytes().last()?.to_ascii_lowercase()) {
        (Some(found), _) => found,
        (None, b'h') => (&text[..text.len() - 1], 16),
        (None, b'b') => (&text[..text.len() - 1], 2),
        (None, b'o' | b'q') => (&text[..text.len() - 1], 8),
        (None, b'd') => (&text[..text.len() - 1], 10),
        (None, _) => after("0b").map_or((text, 10), |digits| (digits, 2)),
    };
    let mut digits = digits.chars().filter(|&digit| digit != '$').peekable();
    digits.peek()?;
    digits.try_fold(0u64, |value, digit| {
        value.checked_mul(radix.into())?.checked_add(digit.to_digit(radix)?.into())
    })
}

/// How strings are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quoting {
    /// JSON's escapes in both kinds of quote. Each character is one byte.
    Json,
    /// C's escapes in double quotes; none in single quotes, where `''` is a quote.
    /// A character is the bytes that the file has for it.
    C,
    /// Like `C`, with `\b` and `\f`. In single quotes, a quote is written alone: `'''`.
    Tasm,
}

impl Quoting {
    fn has_escapes(self, quote: u8) -> bool {
        self == Self::Json || quote == b'"'
    }

    /// How much of `rest`, which follows an opening quote, belongs to the string, if that is closed.
    pub fn length_of_rest(self, quote: u8, rest: &[u8]) -> Option<usize> {
        let has_escapes = self.has_escapes(quote);
        if let (Self::Tasm, false, [b'\'', b'\'', ..]) = (self, has_escapes, rest) {
            return Some(2);
        }
        let mut length = 0;
        loop {
            match rest.get(length..)? {
                [] => return None,
                [b'\\', ..] if has_escapes => length += 2,
                [b'\'', b'\'', ..] if !has_escapes && self == Self::C => length += 2,
                [byte, ..] if *byte == quote => return Some(length + 1),
                _ => length += 1,
            }
        }
    }

    /// The bytes of a string, whose `text` includes its quotes.
    pub fn bytes(self, text: &str, span: Span, file_is_utf8: bool) -> Fallible<Vec<u8>> {
        let has_escapes = self.has_escapes(text.as_bytes()[0]);
        let mut characters = text[1..text.len() - 1].chars().peekable();
        let mut bytes = Vec::with_capacity(text.len());
        while let Some(character) = characters.next() {
            match character {
                '\\' if has_escapes && self != Self::Json => {
                    bytes.extend(c_escape(&mut characters, self))
                }
                '\\' if has_escapes => {
                    bytes.push(json_escape(&mut characters).ok_or_else(|| {
                        Fault::error(span, "this string has an unknown escape")
                            .with_hint(r"there are \r \n \t \b \f \\ and \uXXXX")
                    })?)
                }
                '\'' if !has_escapes && self == Self::C => {
                    bytes.extend(characters.next().map(|quote| quote as u8))
                }
                _ if self != Self::Json && file_is_utf8 => {
                    bytes.extend(character.encode_utf8(&mut [0; 4]).bytes());
                }
                _ => bytes.push(character as u8),
            }
        }
        Ok(bytes)
    }
}

/// The low byte of a number of up to `most` digits.
fn digits(characters: &mut Peekable<Chars>, radix: u32, most: usize) -> u8 {
    let next_digit = || characters.next_if(|digit| digit.is_digit(radix))?.to_digit(radix);
    std::iter::from_fn(next_digit).take(most).fold(0, |value, digit| value * radix + digit) as u8
}

fn json_escape(characters: &mut Peekable<Chars>) -> Option<u8> {
    Some(match characters.next()? {
        'n' => b'\n',
        'r' => b'\r',
        't' => b'\t',
        'b' => 0x08,
        'f' => 0x0C,
        'u' if characters.clone().take(4).filter(char::is_ascii_hexdigit).count() == 4 => {
            digits(characters, 16, 4)
        }
        plain @ ('\\' | '/' | '\'' | '"') => plain as u8,
        _ => return None,
    })
}

/// The byte that follows a backslash. Before a character that is not ASCII, a backslash is nothing.
fn c_escape(characters: &mut Peekable<Chars>, quoting: Quoting) -> Option<u8> {
    if characters.peek()?.is_digit(8) {
        return Some(digits(characters, 8, 3));
    }
    Some(match characters.next_if(char::is_ascii)? {
        'n' => b'\n',
        'r' => b'\r',
        't' => b'\t',
        'a' => 0x07,
        'b' if quoting == Quoting::Tasm => 0x08,
        'f' if quoting == Quoting::Tasm => 0x0C,
        'x' => digits(characters, 16, 2),
        plain => plain as u8,
    })
}
