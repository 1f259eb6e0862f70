//! Follows a threaded Forth.
//!
//! A word starts at a *dispatch*, the indirect jump that ends `NEXT`. Machine code ends at the
//! following dispatch. If by then the word has pushed the instruction pointer, it is a colon
//! definition, and lasts until the return stack has shrunk again.

use super::cell;
use super::costs::{Costs, WordId};
use super::follower::{Before, Event, Follower, is_above};
use super::names::Names;
use crate::image::Threading;
use crate::machine::Machine;
use crate::z80::cpu::Cpu;
use crate::z80::isa::opcode::RET;

/// The registers that may hold the return stack pointer.
fn stack_pointers(cpu: &Cpu) -> [u16; 3] {
    [cpu.ix, cpu.iy, cpu.sp]
}

/// Which of BC and DE is the instruction pointer.
#[derive(Clone, Copy, Default)]
enum Pointer {
    #[default]
    De,
    Bc,
}

impl Pointer {
    fn value(self, cpu: &Cpu) -> u16 {
        match self {
            Self::De => cpu.de,
            Self::Bc => cpu.bc,
        }
    }

    fn other(self) -> Self {
        match self {
            Self::De => Self::Bc,
            Self::Bc => Self::De,
        }
    }

    /// The cell of the thread that has just been read, if this is the instruction pointer.
    fn token(self, machine: &dyn Machine, cpu: &Cpu) -> u16 {
        cell(machine, self.value(cpu).wrapping_sub(2))
    }
}

/// Where the return stack pointer is.
#[derive(Clone, Copy)]
enum Place {
    /// An index into [`stack_pointers`].
    Register(usize),
    /// A cell, as on an 8080, which has no register to spare.
    Memory(u16),
}

impl Place {
    fn value(self, machine: &dyn Machine, cpu: &Cpu) -> u16 {
        match self {
            Self::Register(index) => stack_pointers(cpu)[index],
            Self::Memory(address) => cell(machine, address),
        }
    }
}

struct Frame {
    word: WordId,
    xt: u16,
    return_address: u16,
    stack_pointers: [u16; 3],
    /// The pointer that went down to take the return address, and its value before that, once the
    /// word has been seen to nest.
    return_stack: Option<(Place, u16)>,
}

pub struct Threads {
    names: Names,
    frames: Vec<Frame>,
    pointer: Pointer,
    /// The cell that a register pair was last stored in, unless there has been a dispatch since.
    stored_in: Option<u16>,
}

impl Threads {
    pub fn new(machine: &dyn Machine) -> Self {
        let names = Names::new(machine);
        Self { names, frames: Vec::new(), pointer: Pointer::default(), stored_in: None }
    }

    /// The word that a jump has just led to the code of. A computed jump may have led to none.
    fn dispatched(&mut self, machine: &dyn Machine, cpu: &Cpu) -> Option<u16> {
        let threading = self.names.threading();
        let runs_here = |xt: &u16| match threading {
            Threading::Direct => *xt == cpu.pc,
            Threading::Indirect => cell(machine, *xt) == cpu.pc,
        };
        for pointer in [self.pointer, self.pointer.other()] {
            if let Some(xt) = Some(pointer.token(machine, cpu)).filter(runs_here) {
                self.pointer = pointer;
                return Some(xt);
            }
        }
        // It came by `EXECUTE`, so only the register that a handler finds the body by can tell.
        let working = self.pointer.other().value(cpu);
        let near = [working, cpu.hl, self.pointer.value(cpu)]
            .map(|at| [1, 0, 2].map(|back| at.wrapping_sub(back)));
        [cpu.pc, cpu.pc.wrapping_sub(2)]
            .into_iter()
            .chain(near.into_iter().flatten())
            .find(runs_here)
    }

    /// Whether the innermost word is still in progress at this dispatch.
    fn goes_on(&mut self, machine: &dyn Machine, cpu: &Cpu) -> Option<bool> {
        let frame = self.frames.last_mut()?;
        if frame.return_stack.is_none() {
            let now = stack_pointers(cpu);
            // An inner interpreter that calls each word has its own address on top of that.
            let registers = (frame.stack_pointers.into_iter().enumerate())
                .filter(|&(index, then)| matches!(then.wrapping_sub(now[index]), 2 | 4))
                .map(|(index, then)| (Place::Register(index), then));
            // `>R` moves a pointer in memory too, but what it pushes is not the return address.
            let stored =
                self.stored_in.map(|at| (Place::Memory(at), cell(machine, at).wrapping_add(2)));
            let is_elsewhere = self.pointer.value(cpu) != frame.return_address.wrapping_add(2);
            let took_return_address = |&(_, then): &(Place, u16)| {
                cell(machine, then.wrapping_sub(2)) == frame.return_address
            };
            frame.return_stack =
                registers.chain(stored.filter(|_| is_elsewhere)).find(took_return_address);
        }
        let Some((place, then)) = frame.return_stack else { return Some(false) };
        let (now, next) = (place.value(machine, cpu), self.pointer.value(cpu));
        // A word that reads its caller's thread holds its return address for a while.
        let is_in_its_thread = || {
            next != frame.return_address.wrapping_add(2)
                && next.wrapping_sub(frame.xt) <= self.names.size(frame.word)
        };
        Some(is_above(then, now) || (now == then && is_in_its_thread()))
    }
}

impl Follower for Threads {
    fn current(&self) -> Option<WordId> {
        self.frames.last().map(|frame| frame.word)
    }

    fn step(&mut self, machine: &dyn Machine, before: Before, costs: &mut Costs) -> Option<Event> {
        let cpu = machine.z80()?;
        self.stored_in = pair_stored_in(machine, before).or(self.stored_in);
        let jumped = before.jumped_indirectly(cpu);
        if !jumped && before.opcode[0] != RET {
            return None;
        }
        let pointer = self.pointer;
        let xt = self.dispatched(machine, cpu)?;
        let word = self.names.word_at(machine, xt);
        if word.is_none() {
            self.pointer = pointer;
            jumped.then_some(())?;
        }
        while self.goes_on(machine, cpu) == Some(false) {
            self.frames.pop().into_iter().for_each(|frame| costs.leave(frame.word));
        }
        self.stored_in = None;
        let Some(word) = word else { return Some(Event::EnteredNameless) };
        costs.count_call(word);
        costs.enter(word);
        let (return_address, stack_pointers) = (self.pointer.value(cpu), stack_pointers(cpu));
        self.frames.push(Frame { word, xt, return_address, stack_pointers, return_stack: None });
        Some(Event::Entered { word, nesting: self.frames.len() - 1 })
    }

    fn leave_all(&mut self, costs: &mut Costs) {
        self.frames.drain(..).for_each(|frame| costs.leave(frame.word));
    }

    fn names(&self) -> Vec<&str> {
        self.names.all().collect()
    }

    fn name(&self, word: WordId) -> &str {
        self.names.name(word)
    }
}

/// The address in the instruction, if it was `LD (nn),HL`, `LD (nn),BC` or `LD (nn),DE`.
fn pair_stored_in(machine: &dyn Machine, before: Before) -> Option<u16> {
    let opcode_size = match before.opcode {
        [0x22, _] => 1,
        [0xED, 0x43 | 0x53] => 2,
        _ => return None,
    };
    Some(cell(machine, before.pc.wrapping_add(opcode_size)))
}
