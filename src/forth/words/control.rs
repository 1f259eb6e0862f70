//! Control structures. As in gforth, each open one is three cells on the data stack.

use super::Definition;
use super::Usage::{Compiling, Ordinary};
use crate::forth::engine::{Address, Opcode};
use crate::forth::memory::{CELL, Variable};
use crate::forth::throw::{Exception, Outcome};
use crate::forth::{Cell, Forth};

pub const WORDS: &[Definition] = &[
    ("IF ( -- orig )", Compiling, |f| jump_ahead(f, Opcode::If)),
    ("AHEAD ( -- orig )", Compiling, |f| jump_ahead(f, Opcode::Jump)),
    ("THEN ( orig -- )", Compiling, |f| close(f, Open::Origin).and_then(|at| f.draft.resolve(at))),
    ("BEGIN ( -- dest )", Compiling, |f| open_label(f, Open::Destination)),
    ("UNTIL ( dest -- )", Compiling, |f| jump_back(f, Open::Destination, Opcode::If)),
    ("AGAIN ( dest -- )", Compiling, |f| jump_back(f, Open::Destination, Opcode::Jump)),
    ("DO ( -- do-sys )", Compiling, |f| {
        f.draft.add(Opcode::TwoToR)?;
        open_loop(f, Vec::new())
    }),
    ("?DO ( -- do-sys )", Compiling, |f| open_guarded_loop(f, Opcode::DoUnequal)),
    ("+DO ( -- do-sys )", Compiling, |f| open_guarded_loop(f, Opcode::DoLess)),
    ("U+DO ( -- do-sys )", Compiling, |f| open_guarded_loop(f, Opcode::DoBelow)),
    ("-DO ( -- do-sys )", Compiling, |f| open_guarded_loop(f, Opcode::DoGreater)),
    ("LOOP ( do-sys -- )", Compiling, |f| close_loop(f, Opcode::Loop)),
    ("+LOOP ( do-sys -- )", Compiling, |f| close_loop(f, Opcode::PlusLoop)),
    ("-LOOP ( do-sys -- )", Compiling, |f| close_loop(f, Opcode::MinusLoop)),
    ("!CSP ( -- )", Ordinary, |f| {
        f.memory.set(Variable::StackMark, f.stack_address());
        Ok(())
    }),
    ("?CSP ( -- )", Ordinary, check_stack_mark),
    ("LEAVE ( -- )", Compiling, |f| {
        f.draft.add(Opcode::Unloop)?;
        let jump = f.draft.jump_ahead(Opcode::Jump)?;
        f.draft.loop_exits.last_mut().ok_or(Exception::Unstructured)?.push(jump);
        Ok(())
    }),
];

/// gforth's rarer loops, which the library holds.
pub const LOOP_WORDS: &[Definition] = &[
    ("U-DO ( -- do-sys )", Compiling, |f| open_guarded_loop(f, Opcode::DoAbove)),
    ("S+LOOP ( do-sys -- )", Compiling, |f| close_loop(f, Opcode::SymmetricLoop)),
];

/// What is waiting to be closed. The value is the top cell of its three.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Open {
    Definition = 0,
    Origin = 1,
    Destination = 3,
    Loop = 4,
    Scope = 5,
}

/// The lowest of the three cells, which tells them from whatever else is on the stack.
const SEAL: Cell = 0x6000_0000;

pub fn open(forth: &mut Forth, what: Open, address: Address) -> Outcome {
    forth.push_all([SEAL, address.into(), what as Cell])
}

pub fn close(forth: &mut Forth, what: Open) -> Outcome<Address> {
    const ORIGIN: Cell = Open::Origin as Cell;
    const DESTINATION: Cell = Open::Destination as Cell;
    const LOOP: Cell = Open::Loop as Cell;
    const SCOPE: Cell = Open::Scope as Cell;
    let hint = match forth.pop_array() {
        Ok([SEAL, address, tag]) if tag == what as Cell => return Ok(address as Address),
        Ok([SEAL, _, ORIGIN]) => "an IF, ELSE or WHILE is still open",
        Ok([SEAL, _, DESTINATION]) => "a BEGIN is still open",
        Ok([SEAL, _, LOOP]) => "a DO is still open",
        Ok([SEAL, _, SCOPE]) => "a SCOPE is still open",
        Ok([SEAL, ..]) | Err(_) => "nothing is open for this to close",
        Ok(_) => "a CASE is still open, or something was left on the stack",
    };
    Err(forth.raise(Exception::Unstructured, format!("control structure mismatch -- {hint}")))
}

/// Fails unless the stack is as deep as it was at the last `!CSP`.
fn check_stack_mark(forth: &mut Forth) -> Outcome {
    let growth = forth.memory.get(Variable::StackMark).wrapping_sub(forth.stack_address());
    if growth == 0 {
        return Ok(());
    }
    let hint = format!("the stack's depth has changed by {} since !CSP", growth / CELL);
    Err(forth.raise(Exception::Unstructured, format!("control structure mismatch -- {hint}")))
}

fn jump_ahead(forth: &mut Forth, opcode: Opcode) -> Outcome {
    let jump = forth.draft.jump_ahead(opcode)?;
    open(forth, Open::Origin, jump)
}

fn open_label(forth: &mut Forth, what: Open) -> Outcome {
    let label = forth.draft.label();
    forth.draft.locals.unreachable = false;
    open(forth, what, label)
}

fn jump_back(forth: &mut Forth, what: Open, opcode: Opcode) -> Outcome {
    let label = close(forth, what)?;
    forth.draft.jump_back(opcode, label).map(drop)
}

fn open_loop(forth: &mut Forth, exits: Vec<Address>) -> Outcome {
    forth.draft.loop_exits.push(exits);
    open_label(forth, Open::Loop)
}

fn open_guarded_loop(forth: &mut Forth, opcode: Opcode) -> Outcome {
    let skip = forth.draft.jump_ahead(opcode)?;
    open_loop(forth, vec![skip])
}

fn close_loop(forth: &mut Forth, opcode: Opcode) -> Outcome {
    jump_back(forth, Open::Loop, opcode)?;
    let exits = forth.draft.loop_exits.pop().ok_or(Exception::Unstructured)?;
    exits.into_iter().try_for_each(|jump| forth.draft.resolve(jump))
}
