//! A board with its CPU, and a terminal on its serial line.

use std::collections::VecDeque;

use super::bus::Wiring;
use super::chip::Chip;
use super::earliest;
use super::loading::Start;
use crate::z80::cpu::{Cpu, Exit};

const RETI: [u8; 2] = [0xED, 0x4D];

/// No instruction or interrupt takes longer than this.
pub(super) const LONGEST_STEP: u64 = 23;

/// When the terminal sends the bytes that it has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Line {
    /// As a careful typist would: each when the guest is ready for it, so that none is lost.
    #[default]
    Paced,
    /// As a real wire would: one after another at the baud rate, whether or not the guest is ready.
    Wire,
    /// The same, but it pauses while RTS is high.
    WireWithRts,
}

#[derive(Clone)]
pub(super) struct System {
    pub cpu: Cpu,
    pub wiring: Wiring,
    pub line: Line,
    /// What the terminal has yet to send.
    pub unsent: VecDeque<u8>,
    /// What the terminal has received.
    pub output: Vec<u8>,
    /// When the last byte from the terminal arrived.
    pub last_arrival: u64,
    /// Since when the terminal has had something to send, and leave to send it.
    sending_since: u64,
}

impl System {
    pub fn new(wiring: Wiring) -> Self {
        Self {
            cpu: Cpu::default(),
            wiring,
            line: Line::default(),
            unsent: VecDeque::new(),
            output: Vec::new(),
            last_arrival: 0,
            sending_since: 0,
        }
    }

    /// Presses the reset button, and then starts the program.
    pub fn reset(&mut self, start: Start) {
        self.cpu.reset();
        self.wiring.memory.reset();
        self.wiring.chip.reset();
        self.unsent.clear();
        if let Start::Monitor { entry, stack, baud } = start {
            (self.cpu.pc, self.cpu.sp) = (entry, stack);
            self.wiring.chip.set_up(baud, self.cpu.cycles);
        }
    }

    /// A copy to try something on, with no output yet.
    pub fn fork(&self) -> Self {
        let (cpu, wiring) = (self.cpu.clone(), self.wiring.clone());
        Self { cpu, wiring, unsent: self.unsent.clone(), output: Vec::new(), ..*self }
    }

    pub fn run_until(&mut self, deadline: u64) {
        while self.cpu.cycles < deadline {
            self.run_to_event(deadline);
        }
    }

    /// Runs until something happens on the serial line, or until `deadline`.
    pub fn run_to_event(&mut self, deadline: u64) {
        self.serve_line();
        if self.is_watched() {
            self.step_watched();
        } else {
            let until = self.next_event().min(deadline);
            self.cpu.run(&mut self.wiring, until);
        }
        self.serve_line();
    }

    /// When more than the CPU next has to be looked at.
    pub fn next_event(&self) -> u64 {
        if self.is_watched() {
            return 0;
        }
        earliest(self.wiring.chip.next_event(), self.next_arrival()).unwrap_or(u64::MAX)
    }

    fn is_watched(&self) -> bool {
        matches!(&self.wiring.chip, Chip::Sio(sio, _) if sio.watches_cpu())
    }

    /// Runs one instruction before that time. Gives whether it has left the line alone.
    #[inline]
    pub fn step_quietly(&mut self) -> bool {
        let is_quiet = self.cpu.step(&mut self.wiring) == Exit::Deadline;
        if !is_quiet {
            self.serve_line();
        }
        is_quiet
    }

    /// Runs one instruction, and tells the SIO what it would see of that on the bus.
    fn step_watched(&mut self) {
        let Cpu { pc, sp, iff1, halted, .. } = self.cpu;
        let opcode = [pc, pc.wrapping_add(1)].map(|at| self.wiring.memory.read(at));
        self.cpu.step(&mut self.wiring);
        let Chip::Sio(sio, _) = &mut self.wiring.chip else { return };
        // Nothing but an interrupt both disables interrupts and pushes.
        if iff1 && !self.cpu.iff1 && self.cpu.sp == sp.wrapping_sub(2) {
            sio.acknowledge();
        } else if opcode == RETI && !halted {
            sio.end_interrupt();
        }
    }

    /// Gives the terminal a byte to send.
    pub fn queue(&mut self, byte: u8) {
        if self.unsent.is_empty() {
            self.sending_since = self.cpu.cycles;
        }
        self.unsent.push_back(byte);
    }

    /// Whether the guest has fetched every byte that the terminal was given.
    pub fn is_drained(&self) -> bool {
        self.unsent.is_empty() && !self.wiring.chip.has_byte()
    }

    /// Whether the terminal would send a byte now, if it had one.
    pub fn may_send(&self) -> bool {
        let chip = &self.wiring.chip;
        match self.line {
            Line::Paced => self.wiring.chip_in_use && chip.requests_to_send() && chip.has_room(),
            Line::Wire => true,
            Line::WireWithRts => chip.requests_to_send(),
        }
    }

    /// When the line has had the time to carry another byte.
    pub fn line_free_at(&self) -> u64 {
        self.last_arrival + self.wiring.chip.frame_time()
    }

    pub fn receive(&mut self, byte: u8, at: u64) {
        self.wiring.chip.receive(byte, at);
        (self.last_arrival, self.wiring.polls) = (at, 0);
    }

    fn next_arrival(&self) -> Option<u64> {
        let due = || self.line_free_at().max(self.sending_since);
        (!self.unsent.is_empty() && self.may_send()).then(due)
    }

    fn serve_line(&mut self) {
        let now = self.cpu.cycles;
        if let Some(byte) = self.wiring.chip.advance(now) {
            self.output.push(byte);
        }
        let Some(due) = self.next_arrival() else {
            self.sending_since = now;
            return;
        };
        let Some(byte) = self.unsent.pop_front_if(|_| due <= now) else { return };
        if self.line == Line::Paced {
            self.wiring.chip.offer(byte, now);
            (self.last_arrival, self.wiring.polls) = (now, 0);
        } else {
            // A wire keeps its own time, which does not wait for the end of an instruction.
            self.receive(byte, due);
        }
    }
}
