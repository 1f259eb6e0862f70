//! Follows a threaded Forth from word to word, to profile or trace it.
//!
//! It goes by what any such Forth must do on a Z80, and by the headers in memory, so it serves
//! other people's images too. The machine is stepped from outside and pays nothing otherwise.

mod calls;
mod names;

use std::io::{self, Write};

use super::{Key, Machine, Screen, Status};
use crate::image::Dictionary;
use crate::source::Diagnostic;
use crate::z80::cpu::Cpu;
use calls::Calls;
pub(crate) use calls::{Cost, Profile};
use names::Names;

const JP_HL: u8 = 0xE9;
const INDEX_PREFIXES: [u8; 2] = [0xDD, 0xFD];
const RET: u8 = 0xC9;

/// Machine code that runs more instructions than this is taken to be where a guest is stuck.
const LONGEST_PRIMITIVE: usize = 500;

/// A trace shows no more than this of the top of the stack, and indents no deeper.
const TRACED_CELLS: u16 = 8;
const DEEPEST_INDENT: usize = 20;

/// A Z80 machine whose words are being followed.
pub(crate) struct Followed<'a> {
    machine: &'a mut dyn Machine,
    names: Names,
    calls: Calls,
    trace: Option<&'a mut dyn Write>,
    /// SP when the data stack is empty: its highest before any input could make it underflow.
    empty_sp: Option<u16>,
    has_input: bool,
}

impl<'a> Followed<'a> {
    /// Follows `machine`, writing a line to `trace` for each word entered.
    pub fn new(machine: &'a mut dyn Machine, trace: Option<&'a mut dyn Write>) -> Self {
        let names = Names::new(machine);
        Self { machine, names, calls: Calls::default(), trace, empty_sp: None, has_input: false }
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
            if self.empty_sp.is_none_or(|empty| !self.has_input && is_above(cpu.sp, empty)) {
                self.empty_sp = Some(cpu.sp);
            }
            if let Some((trace, word)) = self.trace.as_mut().zip(word) {
                let empty = self.empty_sp.unwrap_or(cpu.sp);
                let stack = stack_text(machine, cpu, self.calls.top_of_stack(cpu), empty);
                let (indent, name) = (2 * depth.min(DEEPEST_INDENT), self.names.name(word));
                writeln!(trace, "{:indent$}{name} ( {stack})", "").map_err(trace_failure)?;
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
        self.trace.as_mut().map_or(Ok(()), Write::flush).map_err(trace_failure)?;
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
        self.has_input = true;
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
    let memory: Vec<u8> = (0..=u16::MAX).map(|address| machine.peek(address)).collect();
    Dictionary::find_in_memory(&memory)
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

fn trace_failure(error: io::Error) -> Diagnostic {
    Diagnostic::error(format!("cannot write the trace: {error}"))
}

/// The data stack, deepest first. Its top is in a register, so its deepest cell in memory is junk.
fn stack_text(machine: &dyn Machine, cpu: &Cpu, top: u16, empty: u16) -> String {
    if !is_above(empty, cpu.sp) {
        return String::new();
    }
    let depth = empty.wrapping_sub(cpu.sp) / 2;
    let below_top = (1..depth.min(TRACED_CELLS)).rev();
    let cells = below_top.map(|index| cell(machine, cpu.sp.wrapping_add(2 * (index - 1))));
    let cells = cells.chain([top]).map(|value| format!("{} ", value.cast_signed()));
    (depth > TRACED_CELLS).then(|| "... ".to_owned()).into_iter().chain(cells).collect()
}

/// Compares stack pointers, one of which may have wrapped round to 0.
fn is_above(pointer: u16, other: u16) -> bool {
    pointer.wrapping_sub(other).cast_signed() > 0
}

fn cell(machine: &dyn Machine, address: u16) -> u16 {
    u16::from_le_bytes([address, address.wrapping_add(1)].map(|at| machine.peek(at)))
}
