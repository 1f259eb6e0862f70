//! The two stacks, as Rust words see them.
//!
//! Each is a ring in memory that grows downwards. Its 16-bit pointer cannot leave the ring, so the
//! engine pushes and pops without a test, and looks now and then whether the pointer has left the
//! half that is allowed.

use super::memory::{CELL, DATA_STACK, ORIGIN, RETURN_STACK, Span, peek, poke};
use super::throw::{Exception, Outcome};
use super::{Cell, Forth, flag};

/// The pointer of an empty stack.
pub const EMPTY: u16 = 0xC000;
/// The pointer of a full stack.
pub const FULL: u16 = 0x4000;
/// How many cells one instruction may reach beyond the ring.
const MARGIN: isize = 16;

/// Where in memory the data stack's cell number `pointer` lies.
#[inline(always)]
pub fn data_slot(pointer: isize) -> usize {
    (DATA_STACK.start - ORIGIN) as usize + (pointer + MARGIN) as usize * CELL as usize
}

/// Where in memory the return stack's cell number `pointer` lies.
#[inline(always)]
pub fn return_slot(pointer: usize) -> usize {
    (RETURN_STACK.start - ORIGIN) as usize + pointer * CELL as usize
}

impl Forth<'_> {
    pub(super) fn depth(&self) -> Cell {
        Cell::from(EMPTY) - Cell::from(self.engine.data_pointer)
    }

    /// The address of the top of the data stack, as `SP@` gives it.
    pub(super) fn stack_address(&self) -> Cell {
        ORIGIN + data_slot(self.engine.data_pointer as isize) as Cell
    }

    pub(super) fn check_stacks(&self) -> Outcome {
        let exception = match (self.engine.data_pointer, self.engine.return_pointer) {
            (FULL..=EMPTY, FULL..=EMPTY) => return Ok(()),
            (_, ..FULL) => Exception::ReturnStackOverflow,
            (..FULL, _) => Exception::StackOverflow,
            (_, FULL..=EMPTY) => Exception::StackUnderflow,
            _ => Exception::ReturnStackUnderflow,
        };
        Err(exception.into())
    }

    pub(super) fn push(&mut self, value: Cell) -> Outcome {
        if self.engine.data_pointer <= FULL {
            return Err(Exception::StackOverflow.into());
        }
        self.engine.data_pointer -= 1;
        poke(&mut self.memory.bytes, data_slot(self.engine.data_pointer as isize), value);
        Ok(())
    }

    pub(super) fn push_all(&mut self, values: impl IntoIterator<Item = Cell>) -> Outcome {
        values.into_iter().try_for_each(|value| self.push(value))
    }

    pub(super) fn push_flag(&mut self, condition: bool) -> Outcome {
        self.push(flag(condition))
    }

    pub(super) fn push_span(&mut self, span: Span) -> Outcome {
        self.push_all([span.start, span.length])
    }

    pub(super) fn push_double(&mut self, value: i128) -> Outcome {
        self.push_all([value as Cell, (value >> Cell::BITS) as Cell])
    }

    pub(super) fn pop(&mut self) -> Outcome<Cell> {
        self.pop_array().map(|[value]| value)
    }

    /// The top `N` cells, in the order of a stack comment.
    pub(super) fn pop_array<const N: usize>(&mut self) -> Outcome<[Cell; N]> {
        if self.depth() < N as Cell {
            return Err(Exception::StackUnderflow.into());
        }
        let values = std::array::from_fn(|index| self.pick(N - 1 - index));
        self.engine.data_pointer += N as u16;
        Ok(values)
    }

    /// A count, and that many cells from under it, deepest first.
    pub(super) fn pop_counted(&mut self) -> Outcome<Vec<Cell>> {
        let count = self.pop()?;
        if !(0..=self.depth()).contains(&count) {
            return Err(Exception::StackUnderflow.into());
        }
        let values = (0..count as usize).rev().map(|index| self.pick(index)).collect();
        self.engine.data_pointer += count as u16;
        Ok(values)
    }

    pub(super) fn pop_span(&mut self) -> Outcome<Span> {
        self.pop_array().map(|[start, length]| Span::new(start, length))
    }

    /// A copy of the string on the stack.
    pub(super) fn pop_string(&mut self) -> Outcome<Vec<u8>> {
        let span = self.pop_bulk()?;
        Ok(self.memory.slice(span)?.to_vec())
    }

    /// A valid span that is about to be worked through, which counts against the step budget.
    pub(super) fn pop_bulk(&mut self) -> Outcome<Span> {
        let span = self.pop_span()?;
        self.engine.charge_bytes(self.memory.slice(span)?.len());
        Ok(span)
    }

    pub(super) fn pop_double(&mut self) -> Outcome<i128> {
        let [low, high] = self.pop_array()?;
        Ok(i128::from(high) << Cell::BITS | i128::from(low as u64))
    }

    /// The cell that lies `index` places under the top, which must be within the depth.
    pub(super) fn pick(&self, index: usize) -> Cell {
        peek(&self.memory.bytes, data_slot(self.engine.data_pointer as isize + index as isize))
    }

    pub(super) fn push_return(&mut self, value: Cell) {
        self.engine.return_pointer = self.engine.return_pointer.wrapping_sub(1);
        poke(&mut self.memory.bytes, return_slot(self.engine.return_pointer.into()), value);
    }
}
