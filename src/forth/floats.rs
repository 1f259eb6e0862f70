//! The floating-point stack. It lies in memory, so that instructions and Rust words share it.

use super::engine::{Instruction, Opcode};
use super::memory::{self, Access, Bytes, CELL, FLOATS, Variable, chunk};
use super::throw::{Exception, Outcome};
use super::{Cell, Forth};

#[inline(always)]
pub fn push(bytes: &mut Bytes, value: f64) -> Access {
    let top = memory::get(bytes, Variable::FloatPointer).wrapping_sub(CELL);
    if top < FLOATS.start {
        return Err(Exception::FloatOverflow);
    }
    *chunk(bytes, top)? = value.to_le_bytes();
    memory::set(bytes, Variable::FloatPointer, top);
    Ok(())
}

#[inline(always)]
pub fn pop(bytes: &mut Bytes) -> Access<f64> {
    let top = memory::get(bytes, Variable::FloatPointer);
    if top >= FLOATS.end() {
        return Err(Exception::FloatUnderflow);
    }
    let value = f64::from_le_bytes(*chunk(bytes, top)?);
    memory::set(bytes, Variable::FloatPointer, top + CELL);
    Ok(value)
}

/// The top `N` floats, in the order of a stack comment.
#[inline(always)]
pub fn pop_array<const N: usize>(bytes: &mut Bytes) -> Access<[f64; N]> {
    let mut values = [0.0; N];
    for value in values.iter_mut().rev() {
        *value = pop(bytes)?;
    }
    Ok(values)
}

/// Replaces the top floats with what `operation` makes of them.
#[inline(always)]
pub fn apply<const IN: usize, const OUT: usize>(
    bytes: &mut Bytes,
    operation: impl FnOnce([f64; IN]) -> [f64; OUT],
) -> Access {
    for value in operation(pop_array(bytes)?) {
        push(bytes, value)?;
    }
    Ok(())
}

impl Forth<'_> {
    pub(super) fn push_float(&mut self, value: f64) -> Outcome {
        Ok(push(&mut self.memory.bytes, value)?)
    }

    pub(super) fn pop_float(&mut self) -> Outcome<f64> {
        Ok(pop(&mut self.memory.bytes)?)
    }

    pub(super) fn compile_float(&mut self, value: f64) -> Outcome {
        self.draft.add(Instruction::with_value(Opcode::FLit, value.to_bits() as Cell))
    }
}
