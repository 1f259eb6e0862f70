//! Values, and what the operators do to them.

use std::rc::Rc;

use crate::asm::basics::limits::MAX_MADE_STRING;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(f64),
    Text(Rc<[u8]>),
}

/// Why a calculation has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum MathError {
    #[error("division by zero")]
    DivisionByZero,
    #[error("this has no finite value")]
    NotFinite,
    #[error("a string of {0} bytes is not a number")]
    NotANumber(usize),
    #[error("a repeated string must have 0 to {MAX_MADE_STRING} bytes")]
    BadRepeat,
    #[error("a joined string can have at most {MAX_MADE_STRING} bytes")]
    BadJoin,
}

#[derive(Clone, Copy)]
pub enum Unary {
    Plus,
    Negate,
    Invert,
    IsZero,
    Low,
    High,
    Function(fn(f64) -> f64),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    ShiftLeft,
    ShiftRight,
    And,
    Or,
    Xor,
    /// One string after another. A number stands for its decimal digits.
    Concatenate,
    Both,
    Either,
    Equal,
    Unequal,
    Less,
    Greater,
    AtMost,
    AtLeast,
}

/// What kind of numbers a dialect calculates with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Arithmetic {
    /// Real numbers, truncated only when they are used. True is 1. Strings can be repeated.
    Real,
    /// Unsigned 16 bits at every step. True is $FFFF.
    Unsigned16,
    /// Signed 32 bits at every step. True is 1.
    Signed32,
}

impl Arithmetic {
    pub fn whole(self, number: i64) -> Value {
        Value::Number(match self {
            Self::Real => number as f64,
            Self::Unsigned16 => f64::from(number as u16),
            Self::Signed32 => f64::from(number as i32),
        })
    }

    pub fn truth(self, holds: bool) -> Value {
        self.whole(if self == Self::Unsigned16 { -i64::from(holds) } else { i64::from(holds) })
    }

    /// An integer as a quantity that may be negative.
    pub fn signed(self, integer: i64) -> i64 {
        if self == Self::Unsigned16 { (integer as i16).into() } else { integer }
    }

    /// The value as a number, truncated toward zero.
    pub fn integer(self, value: &Value) -> Result<i64, MathError> {
        Ok(self.number(value)? as i64)
    }

    pub fn number(self, value: &Value) -> Result<f64, MathError> {
        let longest = if self == Self::Real { 4 } else { 1 };
        match value {
            Value::Number(number) => Ok(*number),
            Value::Text(text) if (1..=longest).contains(&text.len()) => {
                Ok(text.iter().fold(0.0, |number, &byte| number * 256.0 + f64::from(byte)))
            }
            Value::Text(text) => Err(MathError::NotANumber(text.len())),
        }
    }

    pub fn real(self, number: f64) -> Result<Value, MathError> {
        match self {
            _ if !number.is_finite() => Err(MathError::NotFinite),
            Self::Real => Ok(Value::Number(number)),
            Self::Unsigned16 | Self::Signed32 => Ok(self.whole(number as i64)),
        }
    }

    pub fn unary(self, operator: Unary, operand: &Value) -> Result<Value, MathError> {
        let number = self.number(operand)?;
        let bits = number as i64;
        match operator {
            Unary::Plus => self.real(number),
            Unary::Negate => self.real(-number),
            Unary::Function(function) => self.real(function(number)),
            Unary::Invert => Ok(self.whole(!bits)),
            Unary::IsZero => Ok(self.truth(bits == 0)),
            Unary::Low => Ok(self.whole(bits & 0xFF)),
            Unary::High => Ok(self.whole(bits >> 8 & 0xFF)),
        }
    }

    pub fn binary(self, operator: Binary, left: &Value, right: &Value) -> Result<Value, MathError> {
        match (operator, left, right) {
            (Binary::Multiply, Value::Text(text), _) if self == Self::Real => {
                return repeat(text, self.integer(right)?);
            }
            (Binary::Concatenate, ..) => return concatenate(left, right),
            (Binary::Equal | Binary::Unequal, Value::Text(left), Value::Text(right)) => {
                return Ok(self.truth((left == right) == (operator == Binary::Equal)));
            }
            _ => {}
        }
        let (left, right) = (self.number(left)?, self.number(right)?);
        let bitwise = |combine: fn(i32, i32) -> i32| {
            Ok(self.whole(combine(left as i64 as i32, right as i64 as i32).into()))
        };
        match operator {
            Binary::Divide | Binary::Remainder if right == 0.0 => Err(MathError::DivisionByZero),
            Binary::Add => self.real(left + right),
            Binary::Subtract => self.real(left - right),
            Binary::Multiply if self == Self::Signed32 => bitwise(i32::wrapping_mul),
            Binary::Multiply => self.real(left * right),
            Binary::Divide => self.real(left / right),
            Binary::Remainder => self.real(left % right),
            Binary::Power => self.real(left.powf(right)),
            Binary::ShiftLeft => bitwise(|bits, count| bits.unbounded_shl(count as u32)),
            Binary::ShiftRight => bitwise(|bits, count| bits.unbounded_shr(count as u32)),
            Binary::And => bitwise(|left, right| left & right),
            Binary::Or => bitwise(|left, right| left | right),
            Binary::Xor => bitwise(|left, right| left ^ right),
            Binary::Concatenate => unreachable!("strings are joined above"),
            Binary::Both => Ok(self.truth(left != 0.0 && right != 0.0)),
            Binary::Either => Ok(self.truth(left != 0.0 || right != 0.0)),
            Binary::Equal => Ok(self.truth(left == right)),
            Binary::Unequal => Ok(self.truth(left != right)),
            Binary::Less => Ok(self.truth(left < right)),
            Binary::Greater => Ok(self.truth(left > right)),
            Binary::AtMost => Ok(self.truth(left <= right)),
            Binary::AtLeast => Ok(self.truth(left >= right)),
        }
    }
}

fn repeat(text: &[u8], count: i64) -> Result<Value, MathError> {
    let fits = |count: &usize| count.saturating_mul(text.len().max(1)) <= MAX_MADE_STRING;
    let count = usize::try_from(count).ok().filter(fits).ok_or(MathError::BadRepeat)?;
    Ok(Value::Text(text.repeat(count).into()))
}

fn concatenate(left: &Value, right: &Value) -> Result<Value, MathError> {
    let text = [left, right].map(|part| part.to_text()).concat();
    (text.len() <= MAX_MADE_STRING).then(|| Value::Text(text.into())).ok_or(MathError::BadJoin)
}

impl Value {
    /// A string as it is, or a number in decimal.
    pub fn to_text(&self) -> Rc<[u8]> {
        match self {
            // Adding zero takes the sign off a negative zero.
            Self::Number(number) => (number + 0.0).to_string().into_bytes().into(),
            Self::Text(text) => text.clone(),
        }
    }

    /// How many bytes it takes as an item of `db`.
    pub fn size_in_bytes(&self) -> usize {
        if let Self::Text(text) = self { text.len() } else { 1 }
    }

    /// The value as a symbol holds it, with no fraction.
    pub fn truncated(self) -> Self {
        match self {
            Self::Number(number) => Self::Number(number.trunc()),
            text => text,
        }
    }
}
