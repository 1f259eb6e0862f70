//! A machine at one time, with what has been learnt on the way there, and the loop that moves it on.

use super::Computer;
use super::terminal::Terminal;
use crate::build::recorder::cell;
use crate::machine::{Machine, Status};
use crate::source::{Diagnostic, FileId, Position};
use crate::z80::cpu::Cpu;
use crate::z80::isa::opcode::JP_HL;

const EX_DE_HL: u8 = 0xEB;
/// The prefix of `LDIR` and the other instructions that repeat.
const EXTENDED: u8 = 0xED;
const LONGEST_INSTRUCTION: u16 = 4;

/// A stack pointer further beyond the end than this belongs to a stack of the program's own.
const UNDERFLOW_BYTES: u16 = 64;

/// How much is kept of the end of the output.
const TAIL_BYTES: usize = 1024;

/// How the processor came to its next instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arrival {
    /// It has been here since an earlier moment: it halts, repeats, or is back from an interrupt.
    Earlier,
    Instruction,
    /// It is the jump that ends `NEXT`, so a word of a thread is about to run.
    Dispatch,
}

/// The registers of our Forths as a word of a thread is about to run.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dispatch {
    /// The address of the word's cell in the thread.
    pub ip: u16,
    pub rp: u16,
    pub sp: u16,
    pub top: u16,
}

/// A `CALL`, an `RST` or an interrupt.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Call {
    /// The instruction that made it, or that was interrupted.
    pub from: u16,
    return_address: u16,
    /// Where that address lies.
    sp: u16,
}

/// The few moments of a run that are worth a closer look.
#[derive(Clone)]
pub(crate) struct Sieve {
    /// By the address of the next instruction.
    pub code: Box<[bool; 0x1_0000]>,
    /// By the address of the cell that is being dispatched, and by the word in it.
    pub cells: Box<[bool; 0x1_0000]>,
    pub tokens: Box<[bool; 0x1_0000]>,
    /// Addresses, with the bytes that they are known to hold.
    pub watched: Vec<(u16, u8)>,
}

impl Default for Sieve {
    fn default() -> Self {
        let none = || Box::new([false; _]);
        Self { code: none(), cells: none(), tokens: none(), watched: Vec::new() }
    }
}

impl Sieve {
    /// Reads the watched bytes again. Gives the address of one that has changed.
    pub fn look_at(&mut self, machine: &dyn Machine) -> Option<u16> {
        let changed = self.watched.iter().find(|&&(at, byte)| machine.peek(at) != byte).copied();
        self.watched.iter_mut().for_each(|(at, byte)| *byte = machine.peek(*at));
        changed.map(|(at, _)| at)
    }
}

/// All that a replay needs to go on from one time.
#[derive(Clone)]
pub(crate) struct Moment {
    pub(super) computer: Computer,
    pub time: u64,
    pub status: Result<Status, Diagnostic>,
    pub flow: Flow,
    pub keys_typed: usize,
    /// The source line that the last key was part of.
    pub typed: Option<(FileId, usize)>,
    /// The words that the text interpreter is running, outermost first, with its return stack pointer.
    pub interpreting: Vec<(u16, Position)>,
    /// What `FUSING` held, while it is turned off for a source word.
    pub fusing: Option<u16>,
    /// The end of what the guest has printed.
    pub tail: Vec<u8>,
    /// Where that has gone, if the machine has no display.
    pub terminal: Terminal,
}

/// What the instructions so far say about the program's structure.
#[derive(Clone)]
pub(crate) struct Flow {
    pub arrival: Arrival,
    /// The address of the last instruction.
    pub last_pc: u16,
    /// The latest one.
    pub dispatch: Option<Dispatch>,
    /// Outermost first. Some may have returned.
    calls: Vec<Call>,
    /// The interrupt that is being served, and whether it ended a `HALT`.
    interrupt: Option<(Call, bool)>,
    /// The registers as the text interpreter last had them between two words.
    pub between_words: Option<Dispatch>,
    /// SP with nothing on the data stack, once a Forth has started.
    pub empty_sp: Option<u16>,
    /// When that stack ran under, in the word that the text interpreter is running.
    pub underflow_at: Option<u64>,
}

impl Moment {
    pub(super) fn new(computer: Computer) -> Self {
        let flow = Flow {
            arrival: Arrival::Instruction,
            last_pc: 0,
            dispatch: None,
            between_words: None,
            calls: Vec::new(),
            interrupt: None,
            empty_sp: None,
            underflow_at: None,
        };
        let (time, keys_typed, typed, interpreting, fusing, tail, terminal) = Default::default();
        let status = Ok(Status::Running);
        Self {
            computer,
            time,
            status,
            flow,
            keys_typed,
            typed,
            interpreting,
            fusing,
            tail,
            terminal,
        }
    }

    pub fn machine(&self) -> &dyn Machine {
        self.computer.machine()
    }

    pub fn cpu(&self) -> &Cpu {
        cpu_of(self.machine())
    }

    pub fn cell(&self, address: u16) -> u16 {
        cell(self.machine(), address)
    }

    /// Changes a cell. A replay must do the same at the same time.
    pub fn store(&mut self, address: u16, value: u16) {
        let bytes = [address, address.wrapping_add(1)].into_iter().zip(value.to_le_bytes());
        bytes.for_each(|(address, byte)| self.computer.poke(address, byte));
    }

    /// Whether the guest has just been found to want a key.
    pub fn is_waiting(&self) -> bool {
        matches!(self.status, Ok(Status::Waiting { .. } | Status::Polling { .. }))
    }

    /// Whether no time can come after this one.
    pub fn is_last(&self) -> bool {
        matches!(self.status, Ok(Status::Exited) | Err(_))
    }

    /// The calls that have not returned, innermost first.
    pub fn calls(&self) -> impl Iterator<Item = Call> {
        self.flow.calls.iter().rev().copied().filter(|call| call.is_open(self.machine()))
    }

    /// Whether an interrupt's handler is running.
    pub fn is_interrupted(&self) -> bool {
        self.flow.interrupt.is_some_and(|(call, _)| call.is_open(self.machine()))
    }

    /// Runs at least one instruction, and on until the time `end` or a moment of any interest.
    pub(super) fn run(&mut self, sieve: &Sieve, end: u64) {
        let Self { computer, time, flow, .. } = self;
        self.status = match computer {
            Computer::Cerberus(machine) => flow.run(&mut **machine, time, sieve, end),
            Computer::Cpm(machine) => flow.run(&mut **machine, time, sieve, end),
            Computer::Serial(machine) => flow.run(&mut **machine, time, sieve, end),
        };
    }

    /// Takes what the guest has printed, and keeps the end of it.
    pub(super) fn take_output(&mut self) -> Vec<u8> {
        let output = self.computer.machine_mut().take_output();
        if !matches!(self.computer, Computer::Cerberus(_)) {
            self.terminal.print(&output);
        }
        self.tail.extend(&output[output.len().saturating_sub(TAIL_BYTES)..]);
        self.tail.drain(..self.tail.len().saturating_sub(TAIL_BYTES));
        output
    }
}

impl Dispatch {
    /// The registers as they are.
    #[inline(always)]
    pub fn of(cpu: &Cpu) -> Self {
        Self { ip: cpu.de.wrapping_sub(2), rp: cpu.ix, sp: cpu.sp, top: cpu.bc }
    }
}

impl Call {
    fn is_open(&self, machine: &(impl Machine + ?Sized)) -> bool {
        !is_above(cpu_of(machine).sp, self.sp) && cell(machine, self.sp) == self.return_address
    }
}

impl Flow {
    fn run<M: Machine>(
        &mut self,
        machine: &mut M,
        time: &mut u64,
        sieve: &Sieve,
        end: u64,
    ) -> Result<Status, Diagnostic> {
        loop {
            let &Cpu { pc: from, sp, halted, cycles, .. } = cpu_of(machine);
            let status = machine.run(1);
            *time += 1;
            let cpu = cpu_of(machine);
            let advance = cpu.pc.wrapping_sub(from);
            if cpu.sp == sp.wrapping_sub(2) && !matches!(advance, 1 | 2) {
                self.note_call(machine, from, halted);
            }
            let has_stayed =
                advance == 0 && !halted && (cpu.cycles == cycles || machine.peek(from) == EXTENDED);
            let is_back = |(call, _): &mut (Call, bool)| {
                call.from == cpu.pc && call.sp.wrapping_add(2) == cpu.sp
            };
            let resumes = self.interrupt.take_if(is_back).is_some_and(|(_, woke)| !woke);
            let mut is_of_interest = sieve.code[usize::from(cpu.pc)];
            self.arrival = if cpu.halted || has_stayed || resumes {
                Arrival::Earlier
            } else if advance == 1 && is_end_of_next(machine, cpu) {
                is_of_interest |= self.note_dispatch(cpu, sieve, *time);
                Arrival::Dispatch
            } else {
                Arrival::Instruction
            };
            if is_of_interest
                || *time >= end
                || !matches!(status, Ok(Status::Running))
                || sieve.watched.iter().any(|&(at, byte)| machine.peek(at) != byte)
            {
                self.last_pc = from;
                return status;
            }
        }
    }

    fn note_call<M: Machine>(&mut self, machine: &M, from: u16, was_halted: bool) {
        let sp = cpu_of(machine).sp;
        let call = Call { from, return_address: cell(machine, sp), sp };
        if call.return_address.wrapping_sub(from) > LONGEST_INSTRUCTION {
            return;
        }
        while self.calls.pop_if(|outer| !is_above(outer.sp, sp)).is_some() {}
        // A stack that goes round all of memory would have no end.
        if self.calls.first().is_some_and(|outermost| !is_above(outermost.sp, sp)) {
            self.calls.clear();
        }
        self.calls.push(call);
        let is_nested = |(outer, _): (Call, bool)| is_above(outer.sp, sp) && outer.is_open(machine);
        if call.return_address == from && !self.interrupt.is_some_and(is_nested) {
            self.interrupt = Some((call, was_halted));
        }
    }

    /// Gives whether the dispatch is of interest.
    #[inline(always)]
    fn note_dispatch(&mut self, cpu: &Cpu, sieve: &Sieve, time: u64) -> bool {
        let Dispatch { ip, .. } = *self.dispatch.insert(Dispatch::of(cpu));
        let is_beyond = |empty| (1..UNDERFLOW_BYTES).contains(&cpu.sp.wrapping_sub(empty));
        if self.empty_sp.is_some_and(is_beyond) && self.underflow_at.is_none() {
            self.underflow_at = Some(time);
            return true;
        }
        sieve.cells[usize::from(ip)] || sieve.tokens[usize::from(cpu.hl)]
    }
}

#[inline(always)]
fn is_end_of_next<M: Machine>(machine: &M, cpu: &Cpu) -> bool {
    machine.peek(cpu.pc) == JP_HL
        && machine.peek(cpu.pc.wrapping_sub(1)) == EX_DE_HL
        && cell(machine, cpu.de.wrapping_sub(2)) == cpu.hl
}

#[inline(always)]
fn cpu_of(machine: &(impl Machine + ?Sized)) -> &Cpu {
    machine.z80().expect("every `Computer` has a Z80")
}

/// Compares stack pointers, one of which may have wrapped round to 0.
fn is_above(pointer: u16, other: u16) -> bool {
    pointer.wrapping_sub(other).cast_signed() > 0
}
