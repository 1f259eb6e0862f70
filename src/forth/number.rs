//! Reading numbers, with gforth's prefixes.

use super::Cell;

/// A number as it was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Number {
    pub value: i128,
    /// How many digits followed the last point. A number with a point is a double.
    pub decimal_places: Option<usize>,
}

/// Adds the digits at the start of `text` to `value`, and gives the result and the rest.
pub fn accumulate(mut value: i128, mut text: &[u8], base: Cell) -> (i128, &[u8]) {
    while let [first, rest @ ..] = text
        && let Some(digit) = char::from(*first).to_digit(36)
        && Cell::from(digit) < base
    {
        value = value.wrapping_mul(base.into()).wrapping_add(digit.into());
        text = rest;
    }
    (value, text)
}

pub fn parse(text: &[u8], base: Cell) -> Option<Number> {
    if let [b'\'', quoted @ ..] = text {
        return character(quoted).map(|value| Number { value, decimal_places: None });
    }
    let (negative, text) = strip_minus(text);
    let (base, text) = match text {
        [b'$', rest @ ..] => (16, rest),
        [b'#' | b'&', rest @ ..] => (10, rest),
        [b'%', rest @ ..] => (2, rest),
        [b'0', b'x' | b'X', rest @ ..] if base < 34 => (16, rest),
        _ => (base, text),
    };
    let (negative_again, text) = strip_minus(text);
    let (mut value, mut rest) = accumulate(0, text, base);
    if rest.len() == text.len() {
        return None;
    }
    let mut decimal_places = None;
    while let [b'.', fraction @ ..] = rest {
        decimal_places = Some(fraction.len());
        (value, rest) = accumulate(value, fraction, base);
    }
    let value = if negative == negative_again { value } else { value.wrapping_neg() };
    rest.is_empty().then_some(Number { value, decimal_places })
}

fn strip_minus(text: &[u8]) -> (bool, &[u8]) {
    text.strip_prefix(b"-").map_or((false, text), |rest| (true, rest))
}

/// The code of the one character in `quoted`, which may have a closing quote.
fn character(quoted: &[u8]) -> Option<i128> {
    if let [byte] | [byte, b'\''] = quoted {
        return Some((*byte).into());
    }
    let mut characters = str::from_utf8(quoted).ok()?.chars();
    let first = characters.next()?;
    matches!(characters.as_str(), "" | "'").then_some(u32::from(first).into())
}

/// Reads a float as the text interpreter does, which asks for an `E`.
pub fn parse_float_literal(text: &[u8]) -> Option<f64> {
    parse_float(text).filter(|_| text.iter().any(|byte| matches!(byte, b'E' | b'e')))
}

/// Reads a float as `>FLOAT` does: the exponent may start with `D`, `E` or just its sign.
pub fn parse_float(text: &[u8]) -> Option<f64> {
    let text = str::from_utf8(text).ok()?;
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let exponent = unsigned.trim_start_matches(|it: char| it.is_ascii_digit() || it == '.');
    let significand = &text[..text.len() - exponent.len()];
    let exponent = exponent.strip_prefix(['D', 'd', 'E', 'e']).unwrap_or(exponent);
    let digits = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
    let sign = &exponent[..exponent.len() - digits.len()];
    format!("{significand}e{sign}0{digits}").parse().ok()
}
