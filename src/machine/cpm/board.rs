//! The hardware: RAM, and ports that read back what was last written.

use crate::z80::cpu::{Bus, Clock, Ram};

#[derive(Clone, PartialEq, Eq)]
pub struct Board {
    ram: Ram,
    /// By the low byte of their address.
    pub ports: [u8; 256],
    /// The port and value of the `OUT` that stopped the run; it may have been a trap.
    pub port_write: Option<(u8, u8)>,
}

impl Default for Board {
    fn default() -> Self {
        Self { ram: Ram::default(), ports: [0; 256], port_write: None }
    }
}

impl Board {
    /// The bytes from `address` on, once round the address space.
    pub fn bytes_from(&self, address: u16) -> impl Iterator<Item = u8> + '_ {
        let (before, after) = self.ram.bytes.split_at(address.into());
        after.iter().chain(before).copied()
    }

    pub fn block<const LENGTH: usize>(&self, address: u16) -> [u8; LENGTH] {
        std::array::from_fn(|offset| self.peek(address.wrapping_add(offset as u16)))
    }

    pub fn cell(&self, address: u16) -> u16 {
        u16::from_le_bytes(self.block(address))
    }

    pub fn store(&mut self, address: u16, bytes: &[u8]) {
        for (offset, &byte) in bytes.iter().enumerate() {
            self.ram.bytes[usize::from(address.wrapping_add(offset as u16))] = byte;
        }
    }
}

impl Bus for Board {
    #[inline(always)]
    fn peek(&self, address: u16) -> u8 {
        self.ram.peek(address)
    }

    #[inline(always)]
    fn write(&mut self, address: u16, value: u8, clock: &mut Clock) {
        self.ram.write(address, value, clock);
    }

    fn input(&mut self, port: u16, _clock: &mut Clock) -> u8 {
        self.ports[usize::from(port as u8)]
    }

    fn output(&mut self, port: u16, value: u8, clock: &mut Clock) {
        self.port_write = Some((port as u8, value));
        clock.stop();
    }
}
