//! Follows a threaded Forth from word to word, to profile or trace it.
//!
//! It goes by what any such Forth must do on a Z80, and by the headers in memory, so it serves
//! other people's images too. The machine is stepped from outside and pays nothing otherwise.

mod calls;
mod names;
mod trace;

use std::io::Write;

use super::{Key, Machine, Screen, Status};
use crate::image::{Dictionary, Image};
use crate::source::Diagnostic;
use crate::z80::cpu::Cpu;
use crate::z80::isa::opcode::{JP_HL, RET};
use calls::Calls;
pub(crate) use calls::{Cost, Profile};
use names::Names;
use trace::Trace;

const INDEX_PREFIXES: [u8; 2] = [0xDD, 0xFD];

/// Machine code that runs more instructions than this is taken to be where a guest is stuck.
const LONGEST_PRIMITIVE: usize = 500;

/// A Z80 machine whose words are being followed.
pub(crate) struct Followed<'a> {
    machine: &'a mut dyn Machine,
    names: Names,
    calls: Calls,
    trace: Option<Trace<'a>>,
}

impl<'a> Followed<'a> {
    /// Follows `machine`, writing a line to `trace` for each word entered.
    pub fn new(machine: &'a mut dyn Machine, trace: Option<&'a mut dyn Write>) -> Self {
        let names = Names::new(machine);
        let trace = trace.map(|output| Trace::new(machine, output));
        Self { machine, names, calls: Calls::default(), trace }
    }

    /// The cost of each word that has run.
    pub fn into_profile(self) -> Profile {
        self.calls.into_profile(|word| self.names.name(word).to_owned())
    }

    fn step(&mut self) -> Result<Status, Diagnostic> {
        let (pc, before) = (self.machine.program_counter(), self.machine.cycles());
        let opcode = [pc, pc.wrapping_add(1)].map(|address| self.machine.peek(address));
        let status = self.machine.run(1)?;
        self.calls.charge(self.machine.cycles() - before);
        let machine = &*self.machine;
        let Some(cpu) = machine.z80() else { return Ok(status) };
        // An interrupt may have been taken in place of the instruction, so check where it went.
        let jumped = match opcode {
            [JP_HL, _] => cpu.pc == cpu.hl,
            [prefix, JP_HL] if INDEX_PREFIXES.contains(&prefix) => {
                [cpu.ix, cpu.iy].contains(&cpu.pc)
            }
            [RET, _] => false,
            _ => return Ok(status),
        };
        let word = self.names.word_at(machine, cpu.pc);
        if jumped || word.is_some() {
            let depth = self.calls.dispatch(machine, cpu, word);
            if let Some(trace) = &mut self.trace {
                trace.watch(cpu);
                if let Some(word) = word {
                    trace.enter(machine, cpu, self.names.name(word), depth)?;
                }
            }
        }
        Ok(status)
    }
}

impl Machine for Followed<'_> {
    fn run(&mut self, cycles: u64) -> Result<Status, Diagnostic> {
        let deadline = self.cycles().saturating_add(cycles);
        let mut outcome = self.step();
        while matches!(outcome, Ok(Status::Running)) && self.cycles() < deadline {
            outcome = self.step();
        }
        self.trace.as_mut().map_or(Ok(()), Trace::flush)?;
        outcome
    }

    fn restart(&mut self) {
        self.calls.leave_all();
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

    fn screen(&self) -> Option<Screen> {
        self.machine.screen()
    }
}

/// The dictionary in a machine's memory, if it has one.
pub(crate) fn dictionary(machine: &dyn Machine) -> Option<Dictionary> {
    Dictionary::find(&memory(machine))
}

fn memory(machine: &dyn Machine) -> Image {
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
            let leads_there = |pointer: &u16| cell(machine, pointer.wrapping_sub(2)) == cpu.hl;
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
