//! The places in instructions and data that take a value, and what fits in each.

use super::float::store_float;
use crate::asm::basics::fault::{Fallible, Fault, Span};
use crate::asm::language::directive::{ByteOrder, Float};
use crate::asm::language::rules::Overflow;
use crate::asm::language::value::{Arithmetic, Value};
use crate::z80::isa::{Form, Mnemonic, Spelled};

#[derive(Clone, Copy)]
pub enum Field {
    Byte(Overflow),
    Word(ByteOrder),
    Long,
    Float(Float),
    Displacement,
    /// The distance of a relative jump, from the address `after` it.
    Distance {
        of: Mnemonic,
        after: i64,
    },
    /// The opcode of whichever of these forms has the value as its fixed operand.
    Opcode(&'static [&'static Form]),
    /// The value only has to exist.
    Unused,
}

impl Field {
    /// The number of bytes.
    pub fn size(self) -> usize {
        match self {
            Self::Unused => 0,
            Self::Word(_) => 2,
            Self::Long | Self::Float(Float::Single) => 4,
            Self::Float(Float::Spectrum) => 5,
            Self::Float(Float::Double) => 8,
            _ => 1,
        }
    }

    /// Writes `value` at the start of `bytes`. The fault may be only a warning.
    pub fn store(
        self,
        value: &Value,
        arithmetic: Arithmetic,
        span: Span,
        bytes: &mut [u8],
    ) -> Fallible {
        let number =
            arithmetic.number(value).map_err(|error| Fault::error(span, error.to_string()))?;
        let (value, bytes) = (number as i64, &mut bytes[..self.size()]);
        let stored = match self {
            Self::Float(format) => return store_float(format, number, span, bytes),
            Self::Word(ByteOrder::HighFirst) => (value as u16).swap_bytes().into(),
            Self::Displacement => displacement(arithmetic.signed(value), span)?,
            Self::Distance { of, after } => distance(of, value.saturating_sub(after), span)?,
            Self::Opcode(forms) => opcode(forms, value, span)?.into(),
            _ => value,
        };
        bytes.copy_from_slice(&stored.to_le_bytes()[..self.size()]);
        self.check_fit(value, arithmetic.signed(value), span)
    }

    /// A field takes any value of its size, and the complement of any: `~$81` is -130.
    fn check_fit(self, value: i64, signed: i64, span: Span) -> Fallible {
        let truncated = |to: &str, digits: usize| {
            let kept = value & ((1 << (4 * digits)) - 1);
            let whole = if value < 0 { value.to_string() } else { format!("${value:04X}") };
            Fault::warning(span, format!("{whole} is truncated to the {to} ${kept:0digits$X}"))
        };
        match self {
            _ if (-0x100..0x100).contains(&signed) => Ok(()),
            Self::Byte(Overflow::Refuse) => {
                Err(Fault::error(span, format!("{signed} does not fit in a byte (-256 to 255)")))
            }
            Self::Byte(Overflow::Warn) => {
                Err(truncated("byte", 2).with_hint("if that is meant, write `(...) & 255`"))
            }
            // $10000 is how the top of memory is written.
            Self::Word(_) if signed.unsigned_abs() > 0x1_0000 => Err(truncated("word", 4)),
            Self::Long if !(-(1 << 32)..1 << 32).contains(&signed) => Err(truncated("32 bits", 8)),
            _ => Ok(()),
        }
    }
}

fn displacement(value: i64, span: Span) -> Fallible<i64> {
    if i8::try_from(value).is_ok() {
        return Ok(value);
    }
    let fault =
        Fault::error(span, format!("the displacement {value} is out of range (-128 to 127)"));
    Err(match u8::try_from(value) {
        Ok(byte) => fault.with_hint(format!("the Z80 would read it as {}", byte.cast_signed())),
        Err(_) => fault,
    })
}

fn distance(of: Mnemonic, distance: i64, span: Span) -> Fallible<i64> {
    let (direction, limit) = match distance {
        ..-128 => ("back", 128),
        128.. => ("ahead", 127),
        _ => return Ok(distance),
    };
    let (name, bytes) = (of.name(), distance.unsigned_abs());
    let message =
        format!("{name} cannot reach its target, {bytes} bytes {direction} (the limit is {limit})");
    let hint = if of == Mnemonic::Djnz { "use DEC B and JP NZ" } else { "use JP" };
    Err(Fault::error(span, message).with_hint(hint))
}

fn opcode(forms: &[&Form], value: i64, span: Span) -> Fallible<u8> {
    let found = forms.iter().find(|form| form.fixed_operand().map(i64::from) == Some(value));
    found.map(|form| form.opcode).ok_or_else(|| {
        let choices = forms.iter().filter_map(|form| form.fixed_operand());
        let choices: Vec<_> = choices.map(|choice| choice.to_string()).collect();
        let name = forms[0].mnemonic.name();
        Fault::error(span, format!("{value} is out of range for {name}"))
            .with_hint(format!("it takes {}", choices.join(", ")))
    })
}
