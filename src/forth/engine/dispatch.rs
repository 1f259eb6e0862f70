//! Threading: each instruction is a function that ends by calling the next one's.
//!
//! The Rust compiler turns those calls into jumps, with the arguments in registers. It does not
//! promise to, so a chain of them is kept short enough for Rust's stack in any case.

use super::code::{self, OFFSET_MASK, Operands, SAVED_REGISTERS, WIDTH};
use super::instructions::HANDLERS;
use super::registers::{Registers, Step};
use crate::forth::memory::{Bytes, peek, poke};
use crate::forth::stacks::data_slot;
use crate::forth::throw::Exception;
use crate::forth::{Cell, Forth};

/// The most instructions in one chain: too few for a stack pointer to go round its ring unseen.
pub const CHAIN_LENGTH: u32 = if cfg!(debug_assertions) { 256 } else { 4096 };

/// Why a chain has ended.
#[derive(Clone, Copy)]
pub enum Trap {
    /// The word that Rust called has returned.
    Halt,
    /// The last instruction asks for a word written in Rust.
    Native,
    /// The last instruction is the run-time part of `DOES>`.
    Does,
    /// The chain has its full length.
    Checkpoint,
    BadToken,
    BadReturn,
    Fault(Exception),
}

impl From<Exception> for Trap {
    fn from(exception: Exception) -> Self {
        Self::Fault(exception)
    }
}

/// Runs an instruction and all after it. The arguments are the fields of [`Registers`].
pub type Handler = fn(&mut Bytes, usize, Cell, u16, u16, u32) -> Trap;

/// Where the end of a chain leaves a register, since a function returns only one cheaply.
#[derive(Clone, Copy)]
enum Saved {
    Next,
    DataPointer,
    ReturnPointer,
    Fuel,
}

impl Saved {
    const fn offset(self) -> usize {
        SAVED_REGISTERS + self as usize * size_of::<Cell>()
    }
}

impl Registers<'_> {
    /// The body of a [`Handler`].
    #[inline(always)]
    pub fn perform(mut self, action: fn(&mut Registers, &Operands) -> Step) -> Trap {
        self.next &= OFFSET_MASK;
        let operands = code::operands(self.bytes, self.next);
        self.next += WIDTH;
        match action(&mut self, &operands) {
            Ok(()) => self.proceed(),
            Err(trap) => self.stop(trap),
        }
    }

    #[inline(always)]
    fn proceed(mut self) -> Trap {
        self.fuel -= 1;
        if self.fuel == 0 {
            return self.stop(Trap::Checkpoint);
        }
        let handler = HANDLERS[code::opcode_number(self.bytes, self.next)];
        let Self { bytes, next, top, data_pointer, return_pointer, fuel } = self;
        handler(bytes, next, top, data_pointer as u16, return_pointer, fuel)
    }

    #[inline(always)]
    fn stop(self, trap: Trap) -> Trap {
        std::hint::cold_path();
        let data_pointer = self.data_pointer as u16;
        poke(self.bytes, data_slot(data_pointer as isize), self.top);
        poke(self.bytes, Saved::Next.offset(), self.next as Cell);
        poke(self.bytes, Saved::DataPointer.offset(), data_pointer.into());
        poke(self.bytes, Saved::ReturnPointer.offset(), self.return_pointer.into());
        poke(self.bytes, Saved::Fuel.offset(), self.fuel.into());
        trap
    }
}

impl Forth<'_> {
    /// Runs one chain from the offset `next`, and moves that to the first instruction not run.
    #[inline(always)]
    pub(super) fn run_chain(&mut self, next: &mut usize) -> Trap {
        let (engine, bytes) = (&mut self.engine, &mut *self.memory.bytes);
        let data_pointer = engine.data_pointer as isize;
        let registers = Registers {
            next: *next & OFFSET_MASK,
            top: peek(bytes, data_slot(data_pointer)),
            data_pointer,
            return_pointer: engine.return_pointer,
            fuel: engine.fuel,
            bytes,
        };
        let trap = registers.proceed();
        let saved = |register: Saved| peek(&self.memory.bytes, register.offset());
        *next = saved(Saved::Next) as usize;
        engine.data_pointer = saved(Saved::DataPointer) as u16;
        engine.return_pointer = saved(Saved::ReturnPointer) as u16;
        engine.fuel = saved(Saved::Fuel) as u32;
        trap
    }
}
