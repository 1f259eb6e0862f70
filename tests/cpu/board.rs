//! A machine for tests: RAM, a record of every data access, and an /INT line.

use forthsmith::z80::cpu::{Bus, Clock, Cpu, Ram};

/// Where the stack starts.
pub const STACK: u16 = 0x8000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Read,
    Write,
    Input,
    Output,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Access {
    pub time: u64,
    pub kind: Kind,
    pub address: u16,
    pub value: u8,
}

/// Port 0 drives /INT: zero releases it, and any other byte is what the device answers.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Board {
    pub ram: Ram,
    pub accesses: Vec<Access>,
    pub interrupt: Option<u8>,
    /// What every port reads as, if not the high byte of its address.
    pub port_value: Option<u8>,
    /// A data access to this address stops the run.
    pub watched: Option<u16>,
}

/// A processor about to run `code` at address 0.
pub fn loaded(code: &[u8]) -> (Cpu, Board) {
    let (mut cpu, mut board) = (Cpu::default(), Board::default());
    board.ram.bytes[..code.len()].copy_from_slice(code);
    cpu.sp = STACK;
    (cpu, board)
}

impl Board {
    /// The cell on top of the stack.
    pub fn top(&self, cpu: &Cpu) -> u16 {
        u16::from_le_bytes([self.peek(cpu.sp), self.peek(cpu.sp + 1)])
    }

    #[inline(never)]
    fn record(&mut self, kind: Kind, address: u16, value: u8, clock: &mut Clock) -> u8 {
        self.accesses.push(Access { time: clock.now(), kind, address, value });
        if self.watched == Some(address) {
            clock.stop();
        }
        value
    }
}

impl Bus for Board {
    fn peek(&self, address: u16) -> u8 {
        self.ram.peek(address)
    }

    fn read(&mut self, address: u16, clock: &mut Clock) -> u8 {
        self.record(Kind::Read, address, self.peek(address), clock)
    }

    fn write(&mut self, address: u16, value: u8, clock: &mut Clock) {
        self.ram.write(address, value, clock);
        self.record(Kind::Write, address, value, clock);
    }

    fn input(&mut self, port: u16, clock: &mut Clock) -> u8 {
        self.record(Kind::Input, port, self.port_value.unwrap_or(port.to_be_bytes()[0]), clock)
    }

    fn output(&mut self, port: u16, value: u8, clock: &mut Clock) {
        if port as u8 == 0 {
            self.interrupt = (value != 0).then_some(value);
        }
        self.record(Kind::Output, port, value, clock);
    }

    fn interrupt(&self) -> Option<u8> {
        self.interrupt
    }
}
