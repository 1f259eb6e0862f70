//! Follows a program from word to word, to profile or trace it.
//!
//! `threads` follows a threaded Forth by what any such Forth must do on a Z80, and by the headers
//! in memory, so it serves other people's images too. `routines` follows plain machine code by its
//! symbols. The machine is stepped from outside and pays nothing otherwise.

mod costs;
mod follower;
mod names;
mod routines;
#[cfg(unit_tests)]
mod tests;
mod threads;
mod trace;

use std::time::Duration;

use super::{Key, Machine, Screen, Status};
use crate::image::{self, Image, Lexicon, Threading};
use crate::source::Diagnostic;
use crate::z80::cpu::Cpu;
use crate::z80::isa::opcode::JP_HL;
use costs::Costs;
pub(crate) use costs::{Cost, Profile};
use follower::{Before, Event, Follower};
use routines::Routines;
use threads::Threads;
use trace::Trace;
pub(crate) use trace::Tracing;

/// Machine code that runs more instructions than this is taken to be where a guest is stuck.
const LONGEST_PRIMITIVE: usize = 500;

/// A Z80 machine whose words are being followed.
pub(crate) struct Followed<'a> {
    machine: &'a mut dyn Machine,
    follower: Box<dyn Follower>,
    costs: Costs,
    trace: Option<Trace<'a>>,
    /// The word that the machine starts in, until it has been traced.
    first: Option<Event>,
}

impl<'a> Followed<'a> {
    /// Follows `machine`, which is about to run `program`. The words are those of the dictionary in
    /// its memory, unless the program has symbols and no dictionary.
    pub fn new(
        machine: &'a mut dyn Machine,
        program: Option<&Image>,
        tracing: Option<Tracing<'a>>,
    ) -> Self {
        let (pc, mut costs) = (machine.program_counter(), Costs::default());
        let has_dictionary = program.and_then(Lexicon::naming).is_some();
        let native = program.filter(|program| !has_dictionary && !program.symbols.is_empty());
        let stack = || match program {
            _ if native.is_some() => None,
            Some(program) if has_dictionary => image::data_stack(program, program.origin()?),
            _ => image::data_stack(&memory(machine), pc),
        };
        let trace = tracing.map(|tracing| Trace::new(tracing, stack()));
        let (follower, first): (Box<dyn Follower>, _) = match native {
            Some(program) => {
                let mut routines = Routines::new(program);
                let first = routines.arrive_at(pc, &mut costs);
                (Box::new(routines), first)
            }
            None => (Box::new(Threads::new(machine)), None),
        };
        Self { machine, follower, costs, trace, first }
    }

    /// The name of every word that has been found, whether or not it ran.
    pub fn names(&self) -> Vec<&str> {
        self.follower.names()
    }

    /// Ends the words in progress, and gives the cost of each word that has run.
    pub fn finish(&mut self) -> Profile {
        self.follower.leave_all(&mut self.costs);
        self.costs.profile(|word| self.follower.name(word).to_owned())
    }

    fn step(&mut self) -> Result<Status, Diagnostic> {
        let (pc, start) = (self.machine.program_counter(), self.machine.cycles());
        let opcode = [pc, pc.wrapping_add(1)].map(|address| self.machine.peek(address));
        let before = Before { pc, sp: self.machine.z80().map_or(0, |cpu| cpu.sp), opcode };
        let status = self.machine.run(1)?;
        self.costs.charge(self.follower.current(), self.machine.cycles() - start);
        let event = self.follower.step(&*self.machine, before, &mut self.costs);
        event.map_or(Ok(()), |event| self.trace(event))?;
        Ok(status)
    }

    fn trace(&mut self, event: Event) -> Result<(), Diagnostic> {
        let machine = &*self.machine;
        let Some((trace, cpu)) = self.trace.as_mut().zip(machine.z80()) else { return Ok(()) };
        trace.watch(cpu);
        let Event::Entered { word, nesting } = event else { return Ok(()) };
        let name = self.follower.name(word);
        let level = trace.level(word, name, nesting, &self.costs);
        level.map_or(Ok(()), |level| trace.write(machine, cpu, name, level))
    }
}

impl Machine for Followed<'_> {
    fn run(&mut self, cycles: u64) -> Result<Status, Diagnostic> {
        self.first.take().map_or(Ok(()), |event| self.trace(event))?;
        let deadline = self.cycles().saturating_add(cycles);
        let mut outcome = self.step();
        while matches!(outcome, Ok(Status::Running)) && self.cycles() < deadline {
            outcome = self.step();
        }
        self.trace.as_mut().map_or(Ok(()), Trace::flush)?;
        outcome
    }

    fn restart(&mut self) {
        self.follower.leave_all(&mut self.costs);
        self.machine.restart();
    }

    fn cycles(&self) -> u64 {
        self.machine.cycles()
    }

    fn clock_hz(&self) -> u64 {
        self.machine.clock_hz()
    }

    fn program_counter(&self) -> u16 {
        self.machine.program_counter()
    }

    fn z80(&self) -> Option<&Cpu> {
        self.machine.z80()
    }

    fn peek(&self, address: u16) -> u8 {
        self.machine.peek(address)
    }

    fn press(&mut self, code: u8) {
        if let Some(trace) = &mut self.trace {
            trace.has_input = true;
        }
        self.machine.press(code);
    }

    fn key_code(&self, key: Key) -> Option<u8> {
        self.machine.key_code(key)
    }

    fn take_output(&mut self) -> Vec<u8> {
        self.machine.take_output()
    }

    fn take_warnings(&mut self) -> Vec<Diagnostic> {
        self.machine.take_warnings()
    }

    fn card_time(&self) -> Duration {
        self.machine.card_time()
    }

    fn screen(&self) -> Option<Screen> {
        self.machine.screen()
    }
}

/// The dictionary in a machine's memory, if it has one.
pub(crate) fn dictionary(machine: &dyn Machine) -> Option<Lexicon> {
    Lexicon::find(&memory(machine))
}

/// All that a machine's processor can see.
pub(crate) fn memory(machine: &dyn Machine) -> Image {
    let mut memory = Image::default();
    (0..=u16::MAX).for_each(|address| memory.set(address, machine.peek(address)));
    memory
}

/// The name at or before the threaded code that a stopped guest is running.
///
/// The guest is stepped to the end of `NEXT`, as only there is the instruction pointer certain.
pub(crate) fn running_word(machine: &mut dyn Machine) -> Option<String> {
    let dictionary = machine.z80().and_then(|_| dictionary(machine))?;
    for _ in 0..LONGEST_PRIMITIVE {
        let cpu = machine.z80()?;
        if machine.peek(cpu.pc) == JP_HL {
            let code = |xt| match dictionary.threading {
                Threading::Direct => xt,
                Threading::Indirect => cell(machine, xt),
            };
            let leads_there =
                |pointer: &u16| code(cell(machine, pointer.wrapping_sub(2))) == cpu.hl;
            if let Some(pointer) = [cpu.de, cpu.bc].into_iter().find(leads_there) {
                return Some(dictionary.word_before(pointer.wrapping_sub(2))?.name.clone());
            }
        }
        machine.run(1).ok()?;
    }
    Some(dictionary.word_before(machine.program_counter())?.name.clone())
}

fn cell(machine: &dyn Machine, address: u16) -> u16 {
    u16::from_le_bytes([address, address.wrapping_add(1)].map(|at| machine.peek(at)))
}
