//! The inner interpreter.
//!
//! Compiled code lies outside the address space, so no store can damage it. Every word has an
//! entry in it, and a return address is an offset in it plus [`RETURN_TAG`].

mod code;
mod dispatch;
mod handlers;
mod instructions;
mod registers;
mod returns;

use code::WIDTH;
pub use code::{END as BLOCK_SIZE, MAX_INSTRUCTIONS};
use dispatch::{CHAIN_LENGTH, Trap};
pub use instructions::{Instruction, Opcode};
pub use returns::ReturnUse;

use super::dictionary::{Word, WordId};
use super::stacks::EMPTY;
use super::throw::{Exception, Outcome, Unwind};
use super::{Cell, Forth};

/// The number of an instruction.
pub type Address = u32;

/// A word written in Rust.
pub type Native = fn(&mut Forth) -> Outcome;

/// Keeps return addresses apart from small numbers, data addresses and execution tokens.
const RETURN_TAG: Cell = 0x5000_0000;
/// What all code starts with. No word has the address zero.
pub const PREAMBLE: [Opcode; 2] = [Opcode::Unused, Opcode::Halt];
/// The return address of a word that Rust has called.
const HALT: Cell = RETURN_TAG + WIDTH as Cell;
/// Each `CATCH`, `EVALUATE` or `INCLUDED` in progress takes room on Rust's own stack.
const MAX_NESTING: u32 = 1000;
const BYTES_PER_STEP: usize = 8;

pub struct Engine {
    /// The words written in Rust, each after its name and stack effect.
    pub natives: Vec<(&'static str, Native)>,
    pub data_pointer: u16,
    pub return_pointer: u16,
    /// How many steps are left, where a step is an instruction or work on a few bytes.
    pub budget: u64,
    fuel: u32,
    nesting: u32,
    /// The `TRY`s in progress, innermost last.
    handlers: Vec<handlers::Handler>,
}

impl Engine {
    pub fn new() -> Self {
        Self {
            natives: Vec::new(),
            data_pointer: EMPTY,
            return_pointer: EMPTY,
            budget: u64::MAX,
            fuel: CHAIN_LENGTH,
            nesting: 0,
            handlers: Vec::new(),
        }
    }

    /// Counts work on many bytes against the budget, and soon checks it if that was much.
    pub fn charge_bytes(&mut self, count: usize) {
        let steps = count / BYTES_PER_STEP;
        self.budget = self.budget.saturating_sub(steps as u64);
        if steps > CHAIN_LENGTH as usize {
            self.fuel = 1;
        }
    }
}

impl Forth<'_> {
    /// Adds a word, which cannot be found until it is revealed.
    pub(super) fn add_word(&mut self, word: Word) -> Outcome<WordId> {
        let id = self.dictionary.add(word)?;
        self.memory.set_entry(id.index(), Some(self.dictionary[id].entry));
        Ok(id)
    }

    /// Runs a word to its end.
    pub(super) fn execute(&mut self, word: WordId) -> Outcome {
        if self.engine.nesting == MAX_NESTING {
            return Err(Exception::ReturnStackOverflow.into());
        }
        let return_pointer = self.engine.return_pointer;
        // The second is for a word that leaves its caller with `R> DROP`.
        self.push_return(HALT);
        self.push_return(HALT);
        self.engine.nesting += 1;
        let mut outcome = self.run(self.dictionary[word].entry);
        if !self.engine.handlers.is_empty() {
            outcome = self.run_handlers(outcome);
        }
        self.engine.nesting -= 1;
        let overrun = self.engine.return_pointer > return_pointer;
        self.engine.return_pointer = return_pointer;
        outcome?;
        if overrun { Err(Exception::ReturnStackUnderflow.into()) } else { Ok(()) }
    }

    /// Runs a primitive that calls nothing, and keeps what it does to the return stack.
    pub(super) fn execute_primitive(&mut self, word: WordId) -> Outcome {
        self.push_return(HALT);
        self.run(self.dictionary[word].entry)
    }

    /// Runs code, doing whatever needs more than an instruction can reach.
    fn run(&mut self, entry: Address) -> Outcome {
        let mut next = entry as usize * WIDTH;
        loop {
            let trap = self.run_chain(&mut next);
            let last = || code::operands(&self.memory.bytes, next - WIDTH);
            let checked = self.check_stacks();
            match trap {
                Trap::Checkpoint => self.checkpoint().and(checked)?,
                _ if checked.is_err() => return checked,
                Trap::Halt => return Ok(()),
                Trap::Native => self.engine.natives[last().value as usize].1(self)?,
                Trap::Does => {
                    self.set_does(self.dictionary.latest(), (last().target / WIDTH) as Address)?;
                }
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
        self.engine.fuel = CHAIN_LENGTH;
        let left = self.engine.budget.checked_sub(CHAIN_LENGTH.into());
        self.engine.budget = left.ok_or(Unwind::OutOfSteps)?;
        if self.console.interrupted() { Err(Exception::Interrupt.into()) } else { Ok(()) }
    }
}
