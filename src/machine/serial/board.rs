//! The description of a serial board: its memory, its clock and how its parts are wired.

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
    /// The clock that the serial chip divides to make its baud rate.
    pub baud_clock_hz: u32,
    /// The serial device.
    pub device: Device,
    /// Where its registers answer.
    pub space: Space,
    /// Whether its interrupt line is wired to /INT.
    pub interrupt: bool,
    /// Whether the terminal has caps lock on.
    pub caps_lock: bool,
    /// The speed to set a terminal to. A chip may be programmed for another; pins are read at this.
    pub baud: u32,
    /// The stop bits to set a terminal to.
    pub stop_bits: u8,
    /// How the ROM makes way for RAM, if it can.
    pub paging: Option<Paging>,
    /// The port whose bit 0 chooses between two sets of RAM, if there are two.
    pub ram_half_port: Option<u8>,
    /// The status port of a character display, which is never busy.
    pub lcd_port: Option<u8>,
    /// The RAM that the board's monitor leaves to a program.
    pub loadable: Option<RangeInclusive<u16>>,
}

/// A switch that puts RAM at every address below the board's own RAM. Reset undoes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Paging {
    /// The port that works it.
    pub port: u8,
    /// What a write to that port does.
    pub switch: Switch,
}

/// What a write to the paging port does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Switch {
    /// It changes from ROM to RAM, or back.
    Toggle,
    /// It removes the ROM until the next reset.
    Off,
    /// Bit 0 is kept: 1 for RAM, 0 for ROM.
    Latch,
}

/// One bit of a port.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pin {
    /// The port.
    pub port: u8,
    /// The bit, from 0 to 7.
    pub bit: u8,
}

impl Pin {
    pub(super) fn mask(self) -> u8 {
        1 << (self.bit & 7)
    }
}

/// One of the two channels of an SIO/2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Channel {
    /// The one whose interrupts come first.
    A,
    /// The one that holds the interrupt vector.
    B,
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
    /// A Zilog SIO/2.
    Sio {
        /// The control ports of channels A and B.
        control: [u8; 2],
        /// Their data ports.
        data: [u8; 2],
        /// The channel that has the terminal. Nothing is plugged into the other.
        console: Channel,
    },
    /// No chip: the program times each bit on a pin.
    BitBang {
        /// The output that carries bytes to the terminal.
        transmit: Pin,
        /// The input that carries bytes from it.
        receive: Pin,
        /// The output that asks the terminal to pause while it is high, if there is one.
        rts: Option<Pin>,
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
            baud: 115_200,
            stop_bits: 1,
            paging: None,
            ram_half_port: None,
            lcd_port: None,
            loadable: None,
        }
    }
}

impl Device {
    /// What it is and where, for a message.
    pub(super) fn describe(self) -> String {
        match self {
            Self::Acia { control, data } => format!("a 6850 at ${control:02X} and ${data:02X}"),
            Self::Sio { control, data, console } => {
                let (control, data) = (control[console as usize], data[console as usize]);
                format!("an SIO/2 at ${control:02X} and ${data:02X}")
            }
            Self::BitBang { transmit, receive, .. } => format!(
                "bit-banged, out on bit {} of ${:02X} and in on bit {} of ${:02X}",
                transmit.bit, transmit.port, receive.bit, receive.port
            ),
            Self::Simple { input, output, .. } => {
                format!("a simple device at ${input:02X} and ${output:02X}")
            }
        }
    }
}

impl Board {
    /// How many addresses, from 0, the paging switch changes.
    pub(super) fn paged_size(&self) -> usize {
        self.paging.and(self.ram.as_ref()).map_or(0, |ram| usize::from(*ram.start()))
    }

    /// Where the ROM is, if it is high and only its start shows at 0.
    pub(super) fn shadowed_rom(&self) -> Option<u16> {
        self.paging.and(self.rom.as_ref()).map(|rom| *rom.start()).filter(|&start| start > 0)
    }

    pub(super) fn is_rom(&self, address: u16) -> bool {
        self.rom.as_ref().is_some_and(|rom| rom.contains(&address))
    }

    pub(super) fn is_ram(&self, address: u16) -> bool {
        !self.is_rom(address) && self.ram.as_ref().is_some_and(|ram| ram.contains(&address))
    }
}
