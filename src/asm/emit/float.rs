//! Floating-point numbers as data.

use crate::asm::basics::fault::{Fallible, Fault, Span};
use crate::asm::language::directive::Float;

/// Writes `number` in `bytes`, which are as many as the format has. The fault may be only a warning.
pub fn store_float(format: Float, number: f64, span: Span, bytes: &mut [u8]) -> Fallible {
    let too_big = || Fault::error(span, format!("{number:e} is too big for this format"));
    match format {
        Float::Single if (number as f32).is_infinite() => return Err(too_big()),
        Float::Single => bytes.copy_from_slice(&(number as f32).to_le_bytes()),
        Float::Double => bytes.copy_from_slice(&number.to_le_bytes()),
        Float::Spectrum => bytes.copy_from_slice(&spectrum(number).ok_or_else(too_big)?),
    }
    if number.fract() != 0.0 {
        let message = format!("{number} is stored in full, but ASM80 would drop its fraction");
        return Err(Fault::warning(span, message));
    }
    Ok(())
}

/// An exponent that is $81 for 1, then 32 bits of mantissa from the highest. The first of those
/// is always 1, so the sign takes its place.
fn spectrum(number: f64) -> Option<[u8; 5]> {
    const DROPPED_BITS: u32 = 52 - 31;
    // A carry out of the rounded mantissa goes into the exponent, where it belongs.
    let rounded = (number.abs().to_bits() + (1 << (DROPPED_BITS - 1))) >> DROPPED_BITS;
    let exponent = (rounded >> 31) as i64 - 1023 + 0x81;
    if exponent <= 0 {
        return Some([0; 5]);
    }
    let mantissa = rounded as u32 & 0x7FFF_FFFF | u32::from(number < 0.0) << 31;
    let [a, b, c, d] = mantissa.to_be_bytes();
    Some([u8::try_from(exponent).ok()?, a, b, c, d])
}
