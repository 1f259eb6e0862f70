//! What the CPU of a serial board is wired to: ROM, RAM, gaps and the serial device.

use std::sync::Arc;

use super::acia::Acia;
use super::{Board, Device, Space};
use crate::image::Image;
use crate::machine::fill_with_noise;
use crate::z80::cpu::{Bus, Clock};

const ADDRESS_SPACE: usize = 0x1_0000;
/// What an erased ROM and an undriven data bus both read as.
pub(super) const FLOATING: u8 = 0xFF;
/// The 6850 mode that makes it pass for the `simple` device.
const SIMPLE_MODE: u8 = 0x96;

#[derive(Clone)]
pub(super) struct Wiring {
    pub memory: Box<[u8; ADDRESS_SPACE]>,
    writable: Arc<[bool; ADDRESS_SPACE]>,
    device: Device,
    space: Space,
    interrupt_wired: bool,
    pub acia: Acia,
    /// Until the guest has touched the chip, a reset may be coming that would lose a byte.
    pub acia_in_use: bool,
    /// When the guest last wrote a byte to send.
    pub last_sent_at: u64,
    /// How often it has read the device since a byte last went either way.
    pub polls: u64,
}

impl Wiring {
    /// The board at power-on, with `image` in its ROM and RAM.
    pub fn new(board: &Board, image: &Image) -> Self {
        let mut memory = Box::new([FLOATING; ADDRESS_SPACE]);
        let mut writable = [false; ADDRESS_SPACE];
        fill_with_noise(&mut memory[..]);
        for address in 0..=u16::MAX {
            let index = usize::from(address);
            writable[index] = board.is_ram(address);
            let blank = if writable[index] { memory[index] } else { FLOATING };
            memory[index] = image.get(address).unwrap_or(blank);
        }
        let mut acia = Acia::new(board.cpu_hz, board.baud_clock_hz);
        let is_simple = matches!(board.device, Device::Simple { .. });
        if is_simple {
            acia.write_control(SIMPLE_MODE);
            acia.always_ready = true;
        }
        Self {
            memory,
            writable: Arc::new(writable),
            device: board.device,
            space: board.space,
            interrupt_wired: board.interrupt,
            acia,
            acia_in_use: is_simple,
            last_sent_at: 0,
            polls: 0,
        }
    }

    /// Whether a byte that arrives would pull /INT.
    pub fn receives_by_interrupt(&self) -> bool {
        self.interrupt_wired && self.acia.interrupts_on_receive()
    }

    fn selects(&self, address: u16, register: u16) -> bool {
        match self.space {
            Space::Ports { decoded } => (address ^ register) & u16::from(decoded) == 0,
            Space::Memory => address == register,
        }
    }

    /// Reads the device, if it answers at `address`.
    fn read_device(&mut self, address: u16, clock: &mut Clock) -> Option<u8> {
        let byte = match self.device {
            Device::Acia { control, .. } if self.selects(address, control) => self.acia.status(),
            Device::Acia { data, .. } if self.selects(address, data) => {
                clock.stop();
                self.acia.read_data()
            }
            Device::Simple { input, .. } if self.selects(address, input) => {
                clock.stop();
                if self.acia.has_byte() { self.acia.read_data() } else { 0 }
            }
            Device::Simple { status: Some(status), available, ready, .. }
                if self.selects(address, status) =>
            {
                if self.acia.has_byte() {
                    ready | available
                } else {
                    ready
                }
            }
            _ => return None,
        };
        self.polls += 1;
        if !std::mem::replace(&mut self.acia_in_use, true) {
            clock.stop();
        }
        Some(byte)
    }

    /// Writes to the device, and says whether it answers at `address`.
    fn write_device(&mut self, address: u16, byte: u8, clock: &mut Clock) -> bool {
        match self.device {
            Device::Acia { control, .. } if self.selects(address, control) => {
                self.acia.write_control(byte);
            }
            Device::Acia { data: output, .. } | Device::Simple { output, .. }
                if self.selects(address, output) =>
            {
                self.acia.write_data(byte, clock.now());
                (self.last_sent_at, self.polls) = (clock.now(), 0);
            }
            _ => return false,
        }
        self.acia_in_use = true;
        clock.stop();
        true
    }

    #[cold]
    fn read_mapped(&mut self, address: u16, clock: &mut Clock) -> u8 {
        self.read_device(address, clock).unwrap_or(self.peek(address))
    }

    #[cold]
    fn write_mapped(&mut self, address: u16, byte: u8, clock: &mut Clock) {
        if !self.write_device(address, byte, clock) {
            self.write_memory(address, byte);
        }
    }

    #[inline(always)]
    fn write_memory(&mut self, address: u16, byte: u8) {
        if self.writable[usize::from(address)] {
            self.memory[usize::from(address)] = byte;
        }
    }

    #[inline(always)]
    fn is_mapped(&self) -> bool {
        matches!(self.space, Space::Memory)
    }
}

impl Bus for Wiring {
    #[inline(always)]
    fn peek(&self, address: u16) -> u8 {
        self.memory[usize::from(address)]
    }

    #[inline(always)]
    fn read(&mut self, address: u16, clock: &mut Clock) -> u8 {
        if self.is_mapped() { self.read_mapped(address, clock) } else { self.peek(address) }
    }

    #[inline(always)]
    fn write(&mut self, address: u16, byte: u8, clock: &mut Clock) {
        if self.is_mapped() {
            self.write_mapped(address, byte, clock);
        } else {
            self.write_memory(address, byte);
        }
    }

    fn input(&mut self, port: u16, clock: &mut Clock) -> u8 {
        if self.is_mapped() { FLOATING } else { self.read_device(port, clock).unwrap_or(FLOATING) }
    }

    fn output(&mut self, port: u16, byte: u8, clock: &mut Clock) {
        if !self.is_mapped() {
            self.write_device(port, byte, clock);
        }
    }

    fn interrupt(&self) -> Option<u8> {
        (self.interrupt_wired && self.acia.interrupting()).then_some(FLOATING)
    }
}
