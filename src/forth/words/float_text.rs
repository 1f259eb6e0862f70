//! Floats as text, in the forms that gforth prints.

use super::Usage::Ordinary;
use super::{Definition, parsing};
use crate::forth::number::parse_float;
use crate::forth::throw::{Exception, Outcome};
use crate::forth::{Cell, Forth, flag};

/// More digits than this say nothing about a double, and are shown as zeros.
const EXACT_DIGITS: usize = 17;
/// The most digits, and the widest field, that can be asked for.
const MAX_WIDTH: Cell = 1024;

pub const WORDS: &[Definition] = &[
    (">FLOAT ( c-addr u -- flag ) ( F: -- r | )", Ordinary, |f| {
        let text = f.pop_string()?;
        let value = if text.iter().all(|&it| it == b' ') { Some(0.0) } else { parse_float(&text) };
        value.map_or(Ok(()), |value| f.push_float(value))?;
        f.push_flag(value.is_some())
    }),
    ("REPRESENT ( c-addr u -- n negative valid ) ( F: r -- )", Ordinary, represent),
    ("_FIXED ( precision -- c-addr u ) ( F: r -- )", Ordinary, |f| push_text(f, fixed)),
    ("_SCIENTIFIC ( precision -- c-addr u ) ( F: r -- )", Ordinary, |f| {
        push_text(f, |digits| with_exponent(digits, 1))
    }),
    ("_ENGINEERING ( precision -- c-addr u ) ( F: r -- )", Ordinary, |f| {
        push_text(f, |digits| with_exponent(digits, (digits.point - 1).rem_euclid(3) + 1))
    }),
    ("F>STR-RDP ( width decimals least -- c-addr u ) ( F: r -- )", Ordinary, |f| {
        let (least, decimals, width) = (pop_width(f)?, pop_width(f)?, pop_width(f)?);
        let text = in_field(f.pop_float()?, width, decimals, least);
        parsing::push_transient(f, text.as_bytes())
    }),
];

/// The magnitude of a finite number, rounded.
struct Digits {
    text: String,
    /// How many digits stand before the point. It may be negative, or more than there are.
    point: Cell,
}

impl Digits {
    fn new(value: f64, count: usize) -> Self {
        let shown = format!("{:.*e}", count.clamp(1, EXACT_DIGITS) - 1, value.abs());
        let (significand, exponent) = shown.split_once('e').unwrap_or((&shown, "0"));
        let text = format!("{:0<count$}", significand.replace('.', ""));
        Self { text, point: exponent.parse::<Cell>().unwrap_or(0) + 1 }
    }

    /// The digits with a point after `whole` of them, and zeros where that needs more.
    fn with_point(&self, whole: Cell) -> String {
        let Ok(whole @ 1..) = usize::try_from(whole) else {
            return format!("0.{}{}", "0".repeat(whole.unsigned_abs() as usize), self.text);
        };
        let text = format!("{:0<whole$}", self.text);
        format!("{}.{}", &text[..whole], &text[whole..])
    }
}

fn sign(value: f64) -> &'static str {
    if value.is_sign_negative() { "-" } else { "" }
}

/// The name of a value that has no digits.
fn special(value: f64) -> Option<String> {
    let name = if value.is_nan() { "nan".into() } else { format!("{}inf", sign(value)) };
    (!value.is_finite()).then_some(name)
}

fn fixed(digits: &Digits) -> String {
    digits.with_point(digits.point).trim_end_matches('0').to_owned()
}

fn with_exponent(digits: &Digits, whole: Cell) -> String {
    format!("{}E{}", digits.with_point(whole), digits.point - whole)
}

fn pop_width(forth: &mut Forth) -> Outcome<usize> {
    match forth.pop()? {
        width @ 0..=MAX_WIDTH => Ok(width as usize),
        _ => Err(Exception::InvalidNumber.into()),
    }
}

fn push_text(forth: &mut Forth, form: fn(&Digits) -> String) -> Outcome {
    let (count, value) = (pop_width(forth)?, forth.pop_float()?);
    let finite = || format!("{}{}", sign(value), form(&Digits::new(value, count)));
    parsing::push_transient(forth, special(value).unwrap_or_else(finite).as_bytes())
}

fn represent(forth: &mut Forth) -> Outcome {
    let (buffer, value) = (forth.pop_bulk()?, forth.pop_float()?);
    let digits = Digits::new(value, (buffer.length as usize).min(EXACT_DIGITS));
    let (text, filler, results) = match special(value) {
        Some(name) => (name, b' ', [0, flag(false), flag(false)]),
        None => (digits.text, b'0', [digits.point, flag(value.is_sign_negative()), flag(true)]),
    };
    let bytes = text.bytes().chain(std::iter::repeat(filler));
    forth.memory.slice_mut(buffer)?.iter_mut().zip(bytes).for_each(|(to, byte)| *to = byte);
    forth.push_all(results)
}

/// Exactly `width` characters: with `decimals` after the point if that fits and shows at least
/// `least` significant digits, or else with an exponent, or else stars.
fn in_field(value: f64, width: usize, decimals: usize, least: usize) -> String {
    let fits = |text: &String| text.len() <= width;
    if let Some(name) = special(value) {
        return Some(format!("{name:<width$}")).filter(fits).unwrap_or_else(|| "*".repeat(width));
    }
    let sign = sign(value);
    let significant = (Digits::new(value, least).point + decimals as Cell).max(0);
    let plain = format!("{:.decimals$}{}", value.abs(), if decimals == 0 { "." } else { "" });
    let bare = plain.strip_prefix('0').filter(|_| decimals > 0).unwrap_or(&plain);
    let plain = [&plain, bare].map(|digits| format!("{sign}{digits}"));
    let plain = plain.into_iter().filter(|_| significant >= least as Cell);
    let scientific = |count| format!("{sign}{}", with_exponent(&Digits::new(value, count), 1));
    let pointless = std::iter::once_with(|| scientific(1).replace('.', ""));
    let mut forms = plain.chain((1..width).rev().map(scientific)).chain(pointless);
    forms.find(fits).map_or_else(|| "*".repeat(width), |text| format!("{text:>width$}"))
}
