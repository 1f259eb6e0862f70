//! Handlers: the routines that give each kind of word its action.

use super::sandbox::{BODY, OPERAND, TRAP_BYTE, TRAP_CELL, Trial};
use crate::image::Image;

/// What a routine makes of the body of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Handler {
    /// Runs it as a thread.
    Threaded,
    /// Pushes its address.
    Variable,
    /// Pushes the cell.
    Constant,
    /// Adds it to a base address, as for a user variable.
    User,
    /// Executes the cell.
    Deferred,
    /// Hands it to the thread after a `DOES>`.
    Parent,
    /// The same, but takes that thread's address from a first cell, as after fig-Forth's `<BUILDS`.
    Builds,
    /// Uses it in some other way, and goes on with the caller's thread.
    Data,
    /// Nothing: the routine is the machine code of an indirect-threaded primitive.
    Code,
}

impl Handler {
    /// The handler that a trial of a word made with it shows. An ordinary subroutine is none.
    pub(super) fn of(trial: Trial) -> Option<Self> {
        let leaves = |value: u16| trial.top.is_none_or(|top| top == value);
        Some(match (trial.resumed?, trial.pushed) {
            (BODY, _) if trial.moved_returns => Self::Threaded,
            (BODY, _) => Self::Deferred,
            (TRAP_CELL, 1) if trial.moved_returns && leaves(BODY + 2) => Self::Builds,
            (OPERAND, 1) if !trial.read_body && leaves(BODY) => Self::Variable,
            (OPERAND, 1) if trial.read_body && leaves(TRAP_CELL) => Self::Constant,
            (OPERAND, 1) if trial.read_body && !leaves(TRAP_BYTE.into()) => Self::User,
            (OPERAND, _) => Self::Data,
            _ => return None,
        })
    }
}

/// What leads to a handler at the start of a word: a call, or with indirect threading an address.
#[derive(Clone, Copy, Debug)]
pub struct CodeField {
    pub routine: u16,
    pub handler: Handler,
    /// The address after the field, and after the cell that [`Handler::Builds`] takes.
    pub body: u16,
}

impl CodeField {
    pub(super) fn new(routine: u16, handler: Handler, end: u16) -> Option<Self> {
        let body = end.checked_add(if handler == Handler::Builds { 2 } else { 0 })?;
        Some(Self { routine, handler, body })
    }

    /// The address of the word's action inside its defining word, if that has a `DOES>`.
    pub fn action(&self, image: &Image) -> Option<u16> {
        match self.handler {
            Handler::Parent => Some(self.routine),
            Handler::Builds => image.cell(self.body - 2),
            _ => None,
        }
    }
}
