//! The places in instructions and data that take a value, and what fits in each.

use crate::asm::basics::fault::{Fallible, Fault, Span};
use crate::asm::language::rules::Overflow;
use crate::asm::language::value::Arithmetic;
use crate::z80::isa::{Form, Mnemonic, Spelled};

#[derive(Clone, Copy)]
pub enum Field {
    Byte(Overflow),
    Word,
    Long,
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
            Self::Word => 2,
            Self::Long => 4,
            _ => 1,
        }
    }

    /// Writes `value` at the start of `bytes`. The fault may be only a warning.
    pub fn store(
        self,
        value: i64,
        arithmetic: Arithmetic,
        span: Span,
        bytes: &mut [u8],
    ) -> Fallible {
        let stored = match self {
            Self::Displacement => displacement(arithmetic.signed(value), span)?,
            Self::Distance { of, after } => distance(of, value.saturating_sub(after), span)?,
            Self::Opcode(forms) => opcode(forms, value, span)?.into(),
            _ => value,
        };
        bytes[..self.size()].copy_from_slice(&stored.to_le_bytes()[..self.size()]);
        let number = arithmetic.signed(value);
        match self {
            _ if (-128..=255).contains(&number) => Ok(()),
            Self::Byte(Overflow::Refuse) => {
                Err(Fault::error(span, format!("{number} does not fit in a byte (-128 to 255)")))
            }
            Self::Byte(Overflow::Warn) => {
                let message = format!("${value:04X} is truncated to the byte ${:02X}", value as u8);
                Err(Fault::warning(span, message).with_hint("use LOW if that is meant"))
            }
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
