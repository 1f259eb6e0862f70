//! A board with a terminal on its serial line. The terminal sends at the line's speed, but never
//! while RTS is high or the last byte is unread.

use std::collections::VecDeque;

use super::bus::Wiring;
use crate::z80::cpu::Cpu;

#[derive(Clone)]
pub(super) struct System {
    pub cpu: Cpu,
    pub wiring: Wiring,
    /// What the terminal has yet to send.
    pub unsent: VecDeque<u8>,
    /// What the terminal has received.
    pub output: Vec<u8>,
    /// When the last byte from the terminal arrived.
    pub last_arrival: u64,
}

impl System {
    pub fn new(wiring: Wiring) -> Self {
        let mut cpu = Cpu::default();
        cpu.reset();
        Self { cpu, wiring, unsent: VecDeque::new(), output: Vec::new(), last_arrival: 0 }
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
        let events = [self.wiring.acia.next_shift(), self.next_arrival()];
        let until = events.into_iter().flatten().fold(deadline, u64::min);
        self.cpu.run(&mut self.wiring, until);
        self.serve_line();
    }

    /// Whether the terminal would send a byte now, if it had one.
    pub fn may_send(&self) -> bool {
        let acia = &self.wiring.acia;
        self.wiring.acia_in_use && acia.requests_to_send() && !acia.has_byte()
    }

    /// When the line has had the time to carry another byte.
    pub fn line_free_at(&self) -> u64 {
        self.last_arrival + self.wiring.acia.frame_time()
    }

    pub fn receive(&mut self, byte: u8) {
        self.wiring.acia.receive(byte);
        (self.last_arrival, self.wiring.polls) = (self.cpu.cycles, 0);
    }

    fn next_arrival(&self) -> Option<u64> {
        (!self.unsent.is_empty() && self.may_send()).then(|| self.line_free_at())
    }

    fn serve_line(&mut self) {
        let now = self.cpu.cycles;
        self.output.extend(self.wiring.acia.shift_out(now));
        if self.next_arrival().is_some_and(|due| due <= now)
            && let Some(byte) = self.unsent.pop_front()
        {
            self.receive(byte);
        }
    }
}
