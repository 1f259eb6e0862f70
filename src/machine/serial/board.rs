//! The description of a serial board: its memory, its clock and how its serial chip is wired.

use std::ops::RangeInclusive;

/// A Z80 with ROM, RAM and one serial device.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Board {
    /// The addresses of the ROM, if there is one. It hides any RAM at the same addresses.
    pub rom: Option<RangeInclusive<u16>>,
    /// The addresses of the RAM, if there is any.
    pub ram: Option<RangeInclusive<u16>>,
    /// The clock of the CPU.
    pub cpu_hz: u32,
    /// The clock that the 6850 divides to make its baud rate.
    pub baud_clock_hz: u32,
    /// The serial device.
    pub device: Device,
    /// Where its registers answer.
    pub space: Space,
    /// Whether its interrupt line is wired to /INT.
    pub interrupt: bool,
    /// Whether the terminal has caps lock on.
    pub caps_lock: bool,
}

/// A serial device, with the addresses of its registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Device {
    /// A Motorola 6850.
    Acia {
        /// The control and status registers.
        control: u16,
        /// The data registers.
        data: u16,
    },
    /// ASM80's `simple` device, which has no modes and takes no time to send.
    Simple {
        /// The received byte.
        input: u16,
        /// The byte to send.
        output: u16,
        /// The status register, if there is one.
        status: Option<u16>,
        /// The status bits that say a byte waits.
        available: u8,
        /// The status bits that say a byte can be sent.
        ready: u8,
    },
}

/// The address space of a serial device.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Space {
    /// I/O ports.
    Ports {
        /// The address bits that are decoded. The device repeats through the others.
        decoded: u8,
    },
    /// Memory.
    Memory,
}

impl Default for Board {
    /// Grant Searle's board with 56K of RAM, which is also the machine that Firth has in ASM80.
    fn default() -> Self {
        Self {
            rom: Some(0x0000..=0x1FFF),
            ram: Some(0x2000..=0xFFFF),
            cpu_hz: 7_372_800,
            baud_clock_hz: 7_372_800,
            device: Device::Acia { control: 0x80, data: 0x81 },
            space: Space::Ports { decoded: 0xFF },
            interrupt: true,
            caps_lock: false,
        }
    }
}

impl Board {
    pub(super) fn is_rom(&self, address: u16) -> bool {
        self.rom.as_ref().is_some_and(|rom| rom.contains(&address))
    }

    pub(super) fn is_ram(&self, address: u16) -> bool {
        !self.is_rom(address) && self.ram.as_ref().is_some_and(|ram| ram.contains(&address))
    }
}
