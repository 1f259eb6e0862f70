//! Going on after an exception: what `CATCH` and `TRY` put back, and the handlers of `TRY`.

use super::Address;
use super::code::{OFFSET_MASK, WIDTH};
use crate::forth::memory::Variable;
use crate::forth::throw::{Exception, Outcome, Unwind};
use crate::forth::{Cell, Forth, flag};

const MAX_HANDLERS: usize = 32_768;

/// How deep the stacks of data, locals and floats were.
#[derive(Clone, Copy)]
pub struct Depths {
    data_pointer: u16,
    frame: Cell,
    float_pointer: Cell,
}

/// A `TRY` whose `ENDTRY` has not been reached.
#[derive(Clone, Copy)]
pub struct Handler {
    depths: Depths,
    return_pointer: u16,
    /// The call from Rust in which it stands.
    nesting: u32,
    resume: Address,
}

impl Forth<'_> {
    pub(in crate::forth) fn depths(&self) -> Depths {
        Depths {
            data_pointer: self.engine.data_pointer,
            frame: self.memory.get(Variable::Frame),
            float_pointer: self.memory.get(Variable::FloatPointer),
        }
    }

    /// Puts the stacks back as they were, with the code of an exception on top.
    pub(in crate::forth) fn take_exception(&mut self, depths: Depths, code: Cell) -> Outcome {
        self.trouble.caught = true;
        self.engine.data_pointer = depths.data_pointer;
        self.memory.set(Variable::Frame, depths.frame);
        self.memory.set(Variable::FloatPointer, depths.float_pointer);
        self.push(code)
    }

    /// Makes every exception return once more from the running word, with its code and a false
    /// flag. That word's return address is on top of the return stack.
    pub(in crate::forth) fn add_handler(&mut self, return_address: Cell) -> Outcome {
        if self.engine.handlers.len() == MAX_HANDLERS {
            return Err(Exception::ReturnStackOverflow.into());
        }
        self.engine.handlers.push(Handler {
            depths: self.depths(),
            return_pointer: self.engine.return_pointer.wrapping_add(1),
            nesting: self.engine.nesting,
            resume: ((return_address as usize & OFFSET_MASK) / WIDTH) as Address,
        });
        Ok(())
    }

    /// Ends the innermost `TRY`, and says whether there was one.
    pub(in crate::forth) fn drop_handler(&mut self) -> bool {
        let nesting = self.engine.nesting;
        self.engine.handlers.pop_if(|handler| handler.nesting == nesting).is_some()
    }

    /// Gives the exceptions of the innermost call from Rust to the handlers that it has set up.
    #[cold]
    pub(super) fn run_handlers(&mut self, mut outcome: Outcome) -> Outcome {
        while let Err(Unwind::Throw(code)) = outcome
            && let Some(&handler) = self.engine.handlers.last()
            && handler.nesting == self.engine.nesting
        {
            self.engine.return_pointer = handler.return_pointer;
            outcome =
                self.take_exception(handler.depths, code).and_then(|()| self.push(flag(false)));
            if outcome.is_err() {
                break;
            }
            outcome = self.run(handler.resume);
        }
        while self.drop_handler() {}
        outcome
    }
}
