//! What an instruction works on, small enough to live in the processor's registers.

use super::RETURN_TAG;
use super::code::{self, OFFSET_MASK};
use super::dispatch::Trap;
use crate::forth::memory::{self, Bytes, CELL, LOCALS, ORIGIN, Variable, chunk, peek, poke};
use crate::forth::stacks::{EMPTY, data_slot, return_slot};
use crate::forth::throw::Exception;
use crate::forth::{Cell, flag, floats};

pub type Step<T = ()> = Result<T, Trap>;

/// Whether a loop index that is `ahead` of its limit can move by `step` without crossing that.
#[inline(always)]
pub fn stays_short(ahead: Cell, step: Cell) -> bool {
    // The limit is crossed when the sign changes in the direction of the step.
    (ahead ^ ahead.wrapping_add(step)) & (ahead ^ step) >= 0
}

pub struct Registers<'a> {
    pub bytes: &'a mut Bytes,
    /// The offset in the code of the next instruction.
    pub next: usize,
    /// The top of the data stack, whose cell in memory is out of date.
    pub top: Cell,
    /// Brought back into the ring before each instruction, so no access to it needs a test.
    pub data_pointer: isize,
    pub return_pointer: u16,
    /// One more than the number of instructions that may yet run in this chain.
    pub fuel: u32,
}

/// Every method is inlined, because a call would force the registers out to memory.
impl Registers<'_> {
    /// The cell that lies `depth` places under the top; `depth` is small and not zero.
    #[inline(always)]
    pub fn under(&self, depth: isize) -> Cell {
        peek(self.bytes, data_slot(self.data_pointer + depth))
    }

    #[inline(always)]
    pub fn push(&mut self, value: Cell) {
        poke(self.bytes, data_slot(self.data_pointer), self.top);
        self.data_pointer -= 1;
        self.top = value;
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Cell {
        let (value, next) = (self.top, self.under(1));
        self.data_pointer += 1;
        self.top = next;
        value
    }

    /// Exchanges `value` with the cell that lies `depth` places under the top.
    #[inline(always)]
    pub fn exchange(&mut self, depth: isize, value: Cell) -> Cell {
        let old = self.under(depth);
        poke(self.bytes, data_slot(self.data_pointer + depth), value);
        old
    }

    /// Exchanges the top with the cell at each of `depths` in turn.
    #[inline(always)]
    pub fn rotate<const N: usize>(&mut self, depths: [isize; N]) {
        for depth in depths {
            self.top = self.exchange(depth, self.top);
        }
    }

    #[inline(always)]
    pub fn binary(&mut self, operation: impl FnOnce(Cell, Cell) -> Cell) {
        let right = self.pop();
        self.top = operation(self.top, right);
    }

    #[inline(always)]
    pub fn compare(&mut self, relation: impl FnOnce(Cell, Cell) -> bool) {
        self.binary(|left, right| flag(relation(left, right)));
    }

    /// Floored division: leaves the remainder and the quotient.
    #[inline(always)]
    pub fn divide(&mut self) -> Step {
        let (divisor, dividend) = (self.top, self.under(1));
        if divisor == 0 {
            return Err(Exception::DivisionByZero.into());
        }
        let quotient = dividend.checked_div(divisor).ok_or(Exception::OutOfRange)?;
        let remainder = dividend % divisor;
        let floor = flag(remainder != 0 && (remainder ^ divisor) < 0);
        self.exchange(1, remainder + (divisor & floor));
        self.top = quotient + floor;
        Ok(())
    }

    #[inline(always)]
    pub fn depth(&self) -> Cell {
        Cell::from(EMPTY) - self.data_pointer as Cell
    }

    #[inline(always)]
    pub fn pick(&mut self) -> Step {
        if self.top < 0 || self.top >= self.depth() - 1 {
            return Err(Exception::StackUnderflow.into());
        }
        self.top = self.under(self.top as isize + 1);
        Ok(())
    }

    /// The address of the top of the data stack.
    #[inline(always)]
    pub fn stack_address(&self) -> Cell {
        ORIGIN + data_slot(self.data_pointer) as Cell
    }

    /// The address of the top of the return stack.
    #[inline(always)]
    pub fn return_stack_address(&self) -> Cell {
        ORIGIN + return_slot(self.return_pointer.into()) as Cell
    }

    /// The pointer for `address` in the stack whose cell number zero is at offset `ring`.
    #[inline(always)]
    pub fn pointer_to(address: Cell, ring: usize) -> Step<u16> {
        let pointer = address.wrapping_sub(ORIGIN + ring as Cell) / CELL;
        Ok(u16::try_from(pointer).map_err(|_| Exception::InvalidAddress)?)
    }

    #[inline(always)]
    pub fn fetch(&mut self, address: Cell) -> Step<Cell> {
        Ok(Cell::from_le_bytes(*chunk(self.bytes, address)?))
    }

    #[inline(always)]
    pub fn store(&mut self, address: Cell, value: Cell) -> Step {
        *chunk(self.bytes, address)? = value.to_le_bytes();
        Ok(())
    }

    #[inline(always)]
    pub fn byte(&mut self, address: Cell) -> Step<&mut u8> {
        Ok(&mut chunk::<1>(self.bytes, address)?[0])
    }

    #[inline(always)]
    pub fn return_item(&self, depth: usize) -> Cell {
        peek(self.bytes, return_slot(usize::from(self.return_pointer) + depth))
    }

    #[inline(always)]
    pub fn push_return(&mut self, value: Cell) {
        self.return_pointer = self.return_pointer.wrapping_sub(1);
        poke(self.bytes, return_slot(self.return_pointer.into()), value);
    }

    #[inline(always)]
    pub fn pop_return(&mut self) -> Cell {
        let value = self.return_item(0);
        self.drop_returns(1);
        value
    }

    #[inline(always)]
    pub fn drop_returns(&mut self, count: u16) {
        self.return_pointer = self.return_pointer.wrapping_add(count);
    }

    /// Moves two cells to the return stack, keeping their order.
    #[inline(always)]
    pub fn pair_to_returns(&mut self) {
        let (upper, lower) = (self.pop(), self.pop());
        self.push_return(lower);
        self.push_return(upper);
    }

    #[inline(always)]
    pub fn jump(&mut self, target: usize) {
        self.next = target & OFFSET_MASK;
    }

    #[inline(always)]
    pub fn jump_if(&mut self, condition: bool, target: usize) {
        if condition {
            self.jump(target);
        } else {
            // Keeps this a branch, which the processor can predict, and not a conditional move.
            std::hint::black_box(());
        }
    }

    #[inline(always)]
    pub fn call(&mut self, target: usize) {
        self.push_return(RETURN_TAG + self.next as Cell);
        self.jump(target);
    }

    /// Goes on at a return address.
    #[inline(always)]
    pub fn resume(&mut self, address: Cell) -> Step {
        if address & !(OFFSET_MASK as Cell) != RETURN_TAG {
            return Err(Trap::BadReturn);
        }
        self.jump(address as usize);
        Ok(())
    }

    /// Pops an execution token, and gives the start of its code.
    #[inline(always)]
    pub fn pop_entry(&mut self) -> Step<usize> {
        let entry = code::entry(self.bytes, self.top).ok_or(Trap::BadToken)?;
        self.pop();
        Ok(entry)
    }

    /// Starts a counted loop if `enter(limit, index)` holds, or else skips it.
    #[inline(always)]
    pub fn start_loop(&mut self, enter: impl FnOnce(Cell, Cell) -> bool, end: usize) {
        if enter(self.under(1), self.top) {
            self.pair_to_returns();
        } else {
            self.pop();
            self.pop();
            self.jump(end);
        }
    }

    /// Moves the loop index by `step`, and repeats if `more(index - limit)` held before that.
    #[inline(always)]
    pub fn repeat(&mut self, step: Cell, more: impl FnOnce(Cell) -> bool, start: usize) {
        let index = self.return_item(0);
        if more(index.wrapping_sub(self.return_item(1))) {
            poke(self.bytes, return_slot(self.return_pointer.into()), index.wrapping_add(step));
            self.jump(start);
        } else {
            self.drop_returns(2);
        }
    }
}

/// Locals and floats have their pointers in memory, so that other code pays nothing for them.
impl Registers<'_> {
    #[inline(always)]
    pub fn frame(&self) -> Cell {
        memory::get(self.bytes, Variable::Frame)
    }

    #[inline(always)]
    pub fn open_frame(&mut self, size: Cell) -> Step {
        let frame = self.frame().wrapping_sub(size);
        if frame < LOCALS.start {
            return Err(Exception::ReturnStackOverflow.into());
        }
        memory::set(self.bytes, Variable::Frame, frame);
        Ok(())
    }

    #[inline(always)]
    pub fn close_frame(&mut self, size: Cell) {
        let frame = self.frame().wrapping_add(size);
        memory::set(self.bytes, Variable::Frame, frame);
    }

    #[inline(always)]
    pub fn push_float(&mut self, value: f64) -> Step {
        Ok(floats::push(self.bytes, value)?)
    }

    #[inline(always)]
    pub fn fetch_float(&mut self) -> Step {
        let address = self.pop();
        let bits = self.fetch(address)?;
        self.push_float(f64::from_bits(bits as u64))
    }

    #[inline(always)]
    pub fn store_float(&mut self) -> Step {
        let (address, value) = (self.pop(), floats::pop(self.bytes)?);
        self.store(address, value.to_bits() as Cell)
    }

    #[inline(always)]
    pub fn on_floats<const IN: usize, const OUT: usize>(
        &mut self,
        operation: impl FnOnce([f64; IN]) -> [f64; OUT],
    ) -> Step {
        Ok(floats::apply(self.bytes, operation)?)
    }

    #[inline(always)]
    pub fn compare_floats(&mut self, relation: impl FnOnce(f64, f64) -> bool) -> Step {
        let [left, right] = floats::pop_array(self.bytes)?;
        self.push(flag(relation(left, right)));
        Ok(())
    }
}
