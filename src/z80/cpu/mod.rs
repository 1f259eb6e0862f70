//! The processor: every instruction, documented or not, with exact flags and T-states.
//!
//! A machine implements [`Bus`] and calls [`Cpu::run`] with the time of its next event. Nothing
//! is polled between instructions; a device that needs attention sooner says so to the [`Clock`].
//!
//! ```
//! use forthsmith::z80::cpu::{Cpu, Ram};
//!
//! let mut ram = Ram::default();
//! ram.bytes[..3].copy_from_slice(&[0x3E, 41, 0x3C]); // LD A,41  INC A
//! let mut cpu = Cpu::default();
//! cpu.run(&mut ram, 11);
//! assert_eq!((cpu.a, cpu.pc, cpu.cycles), (42, 3, 11));
//! ```

mod alu;
mod base;
mod bits;
mod bus;
mod engine;
mod extended;
mod indexed;
mod interrupts;

pub use bus::{Bus, Clock, Ram};
use engine::Engine;

/// How the processor answers /INT.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum InterruptMode {
    /// `IM 0`: executes the `RST` that the device puts on the data bus.
    #[default]
    Instruction,
    /// `IM 1`: calls $0038.
    Restart,
    /// `IM 2`: calls through the table that `I` and the device's byte point into.
    Vectored,
}

/// Why [`Cpu::run`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// The deadline was reached.
    Deadline,
    /// The bus called [`Clock::stop`].
    Stopped,
}

/// The registers that `EX AF,AF'` and `EXX` bring in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Shadow {
    /// AF'.
    pub af: u16,
    /// BC'.
    pub bc: u16,
    /// DE'.
    pub de: u16,
    /// HL'.
    pub hl: u16,
}

/// A copy of the registers, to tell whether a loop has changed any.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct WorkingRegisters {
    pairs: [u16; 7],
    shadow: Shadow,
}

/// The state of a Z80. The default has every register zero and interrupts disabled.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cpu {
    /// The accumulator.
    pub a: u8,
    /// The flags.
    pub f: u8,
    /// B and C.
    pub bc: u16,
    /// D and E.
    pub de: u16,
    /// H and L.
    pub hl: u16,
    /// The first index register.
    pub ix: u16,
    /// The second index register.
    pub iy: u16,
    /// The stack pointer.
    pub sp: u16,
    /// The address of the next instruction; while halted, that of the one after the `HALT`.
    pub pc: u16,
    /// The second set of registers.
    pub shadow: Shadow,
    /// The page of the `IM 2` table.
    pub i: u8,
    /// The internal address latch (MEMPTR), which shows in the flags of `BIT n,(HL)`.
    pub wz: u16,
    /// Whether /INT is accepted.
    pub iff1: bool,
    /// The copy of `iff1` that outlives an NMI.
    pub iff2: bool,
    /// How /INT is answered.
    pub interrupt_mode: InterruptMode,
    /// Whether a `HALT` waits for an interrupt.
    pub halted: bool,
    /// T-states since power-on.
    pub cycles: u64,
    /// Opcode fetches since power-on. R is derived from this count, and the facts that hold for
    /// just one instruction are stamped with it, so that no instruction has to clear them.
    fetches: u64,
    /// R less `fetches` in the low seven bits; bit 7 is R's own.
    refresh_base: u8,
    /// The fetch that follows the latest instruction to compute flags.
    fetch_after_flags: u64,
    /// The fetch that follows the latest `EI`.
    fetch_after_ei: u64,
    /// The fetch that follows the latest index prefix that changed nothing.
    fetch_after_prefix: u64,
    nmi_pending: bool,
}

impl Cpu {
    /// The register pairs that a program computes with, SP and the shadow set included.
    pub(crate) fn working_registers(&self) -> WorkingRegisters {
        let af = u16::from_be_bytes([self.a, self.f]);
        let pairs = [af, self.bc, self.de, self.hl, self.ix, self.iy, self.sp];
        WorkingRegisters { pairs, shadow: self.shadow }
    }

    /// Pulls /RESET: execution starts again at 0 with interrupts off. The clock runs on.
    pub fn reset(&mut self) {
        (self.pc, self.sp, self.a, self.f, self.i) = (0, 0xFFFF, 0xFF, 0xFF, 0);
        (self.iff1, self.iff2, self.halted, self.nmi_pending) = (false, false, false, false);
        self.interrupt_mode = InterruptMode::Instruction;
        self.set_r(0);
    }

    /// Pulses /NMI. The next run begins by calling $0066.
    pub fn trigger_nmi(&mut self) {
        self.nmi_pending = true;
    }

    /// Runs whole instructions until `cycles` reaches `deadline` or the bus asks for a stop.
    ///
    /// A `HALT` that nothing wakes passes all the time up to the deadline in one step.
    pub fn run<B: Bus>(&mut self, bus: &mut B, deadline: u64) -> Exit {
        while self.cycles < deadline {
            if self.advance(bus, deadline) == Exit::Stopped {
                return Exit::Stopped;
            }
        }
        Exit::Deadline
    }

    /// Runs one instruction, or accepts one interrupt, or stays halted for four T-states.
    /// An index prefix that changes nothing counts as an instruction.
    ///
    /// A profiler or tracer steps, so that [`run`](Self::run) pays nothing for them.
    pub fn step<B: Bus>(&mut self, bus: &mut B) -> Exit {
        self.run(bus, self.cycles.saturating_add(1))
    }

    /// The memory refresh register.
    pub fn r(&self) -> u8 {
        self.refresh_base & 0x80 | self.refresh_base.wrapping_add(self.fetches as u8) & 0x7F
    }

    /// Sets the memory refresh register.
    pub fn set_r(&mut self, value: u8) {
        self.refresh_base = value & 0x80 | value.wrapping_sub(self.fetches as u8) & 0x7F;
    }

    /// Accepts an interrupt, sleeps, or runs instructions until an interrupt may have become due.
    fn advance<B: Bus>(&mut self, bus: &mut B, deadline: u64) -> Exit {
        if let Some(interrupt) = self.due_interrupt(bus) {
            Engine::accept(self, bus, interrupt)
        } else if self.halted {
            self.idle_until(deadline);
            Exit::Deadline
        } else {
            let pause = if self.interrupts_deferred() { 0 } else { deadline };
            Engine::run(self, bus, pause)
        }
    }

    /// A halted Z80 fetches a `NOP` every four T-states.
    fn idle_until(&mut self, deadline: u64) {
        let nops = deadline.saturating_sub(self.cycles).div_ceil(4);
        self.fetches += nops;
        self.cycles = self.cycles.saturating_add(nops.saturating_mul(4));
    }
}
