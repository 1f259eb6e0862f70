//! The inner interpreter.
//!
//! Compiled code lives here, outside the address space, so no store can damage it. Every word has
//! an entry in it, and a return address is the number of an instruction plus [`RETURN_TAG`].

mod instructions;
mod registers;

pub use instructions::{Instruction, Opcode, ReturnUse};
use registers::{Registers, Trap};

use super::dictionary::WordId;
use super::memory::{peek, poke};
use super::stacks::{EMPTY, data_slot};
use super::throw::{Exception, Outcome, Unwind};
use super::{Cell, Forth};

/// The number of an instruction.
pub type Address = u32;

/// A word written in Rust.
pub type Native = fn(&mut Forth) -> Outcome;

/// Keeps return addresses apart from small numbers, data addresses and execution tokens.
const RETURN_TAG: Cell = 0x5000_0000;
/// The instruction to which a word returns when Rust has called it.
const HALT: Address = 0;
pub const MAX_INSTRUCTIONS: usize = 4 << 20;
/// Few enough that a runaway stack pointer is seen before it has gone round its ring.
const JUMPS_PER_CHECKPOINT: u32 = 256;
/// Each `CATCH`, `EVALUATE` or `INCLUDED` in progress takes room on Rust's own stack.
const MAX_NESTING: u32 = 1000;
const BYTES_PER_STEP: usize = 8;

pub struct Engine {
    pub code: Vec<Instruction>,
    pub natives: Vec<Native>,
    pub data_pointer: u16,
    pub return_pointer: u16,
    /// How many steps are left, where a step is a jump, a call or a return.
    pub budget: u64,
    fuel: u32,
    nesting: u32,
}

impl Engine {
    pub fn new() -> Self {
        Self {
            code: vec![Opcode::Halt.into()],
            natives: Vec::new(),
            data_pointer: EMPTY,
            return_pointer: EMPTY,
            budget: u64::MAX,
            fuel: JUMPS_PER_CHECKPOINT,
            nesting: 0,
        }
    }

    /// Where the next instruction will go.
    pub fn end(&self) -> Address {
        self.code.len() as Address
    }

    /// Adds a piece of code, and gives its address.
    pub fn install(&mut self, code: &[Instruction]) -> Outcome<Address> {
        if self.code.len() + code.len() > MAX_INSTRUCTIONS {
            return Err(Exception::DictionaryOverflow.into());
        }
        let entry = self.end();
        self.code.extend_from_slice(code);
        Ok(entry)
    }

    /// Counts work on many bytes against the budget, and soon checks it if that was much.
    pub fn charge_bytes(&mut self, count: usize) {
        let steps = count / BYTES_PER_STEP;
        self.budget = self.budget.saturating_sub(steps as u64);
        if steps > JUMPS_PER_CHECKPOINT as usize {
            self.fuel = 1;
        }
    }
}

impl Forth<'_> {
    /// Runs a word to its end.
    pub(super) fn execute(&mut self, word: WordId) -> Outcome {
        if self.engine.nesting == MAX_NESTING {
            return Err(Exception::ReturnStackOverflow.into());
        }
        let return_pointer = self.engine.return_pointer;
        // The second is for a word that leaves its caller with `R> DROP`.
        self.push_return(RETURN_TAG + Cell::from(HALT));
        self.push_return(RETURN_TAG + Cell::from(HALT));
        self.engine.nesting += 1;
        let outcome = self.run(self.dictionary[word].entry as usize);
        self.engine.nesting -= 1;
        let overrun = self.engine.return_pointer > return_pointer;
        self.engine.return_pointer = return_pointer;
        outcome?;
        if overrun { Err(Exception::ReturnStackUnderflow.into()) } else { Ok(()) }
    }

    /// Runs a primitive that calls nothing, and keeps what it does to the return stack.
    pub(super) fn execute_primitive(&mut self, word: WordId) -> Outcome {
        self.push_return(RETURN_TAG + Cell::from(HALT));
        self.run(self.dictionary[word].entry as usize)
    }

    /// Runs code, doing for the inner loop whatever needs more than its registers.
    fn run(&mut self, mut next: usize) -> Outcome {
        loop {
            let trap = self.inner_loop(&mut next);
            self.check_stacks()?;
            match trap {
                Trap::Halt => return Ok(()),
                Trap::Native => {
                    let native = self.engine.code[next - 1].value;
                    self.engine.natives[native as usize](self)?;
                }
                Trap::Does => {
                    self.set_does(self.dictionary.latest(), self.engine.code[next - 1].target)?;
                }
                Trap::Checkpoint => self.checkpoint()?,
                Trap::BadToken => return self.pop().and_then(|token| Err(self.bad_token(token))),
                Trap::BadReturn => {
                    let message = "invalid return address -- do >R and R> balance?";
                    return Err(self.raise(Exception::InvalidAddress, message));
                }
                Trap::Fault(exception) => return Err(exception.into()),
            }
        }
    }

    #[cold]
    fn checkpoint(&mut self) -> Outcome {
        let left = self.engine.budget.checked_sub(JUMPS_PER_CHECKPOINT.into());
        self.engine.budget = left.ok_or(Unwind::OutOfSteps)?;
        if self.console.interrupted() { Err(Exception::Interrupt.into()) } else { Ok(()) }
    }

    #[inline(never)]
    fn inner_loop(&mut self, next: &mut usize) -> Trap {
        let code = self.engine.code.as_slice();
        let data_pointer = self.engine.data_pointer as isize;
        let mut registers = Registers {
            top: peek(&self.memory.bytes, data_slot(data_pointer)),
            bytes: &mut self.memory.bytes,
            words: &self.dictionary.words,
            next: *next,
            data_pointer,
            return_pointer: self.engine.return_pointer,
            fuel: self.engine.fuel,
        };
        let trap = loop {
            let Some(instruction) = code.get(registers.next) else { break Trap::BadReturn };
            registers.next += 1;
            registers.data_pointer = registers.data_pointer as u16 as isize;
            if let Err(trap) = instructions::perform(&mut registers, instruction) {
                break trap;
            }
        };
        let data_pointer = registers.data_pointer as u16;
        poke(registers.bytes, data_slot(data_pointer as isize), registers.top);
        *next = registers.next;
        self.engine.data_pointer = data_pointer;
        self.engine.return_pointer = registers.return_pointer;
        self.engine.fuel = if registers.fuel == 0 { JUMPS_PER_CHECKPOINT } else { registers.fuel };
        trap
    }
}
