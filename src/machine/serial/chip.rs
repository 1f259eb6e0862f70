//! Any of the serial parts, as the terminal's line and the CPU's /INT see it.

use super::acia::Acia;
use super::memory::FLOATING;
use super::pins::Pins;
use super::sio::Sio;
use super::{Board, Channel, Device, earliest};

/// The 6850 mode that makes it pass for the `simple` device.
const SIMPLE_MODE: u8 = 0x96;

#[derive(Clone, Debug)]
pub(super) enum Chip {
    Acia(Acia),
    /// With the channel that has the terminal.
    Sio(Sio, Channel),
    Pins(Pins),
}

impl Chip {
    pub fn new(board: &Board) -> Self {
        let mut acia = Acia::new(board.cpu_hz, board.baud_clock_hz);
        match board.device {
            Device::Acia { .. } => Self::Acia(acia),
            Device::Simple { .. } => {
                acia.write_control(SIMPLE_MODE);
                acia.always_ready = true;
                Self::Acia(acia)
            }
            Device::Sio { console, .. } => {
                Self::Sio(Sio::new(board.cpu_hz, board.baud_clock_hz), console)
            }
            Device::BitBang { .. } => {
                Self::Pins(Pins::new(board.cpu_hz, board.baud, board.stop_bits))
            }
        }
    }

    /// Pulls /RESET, for which the 6850 has no pin.
    pub fn reset(&mut self) {
        match self {
            Self::Acia(_) => {}
            Self::Sio(sio, _) => sio.reset(),
            Self::Pins(pins) => pins.reset(),
        }
    }

    /// Leaves it as a monitor that polls at `baud` would.
    pub fn set_up(&mut self, baud: u32, now: u64) {
        match self {
            Self::Acia(acia) => acia.set_up(baud),
            Self::Sio(sio, console) => sio.channel_mut(*console).set_up(baud),
            Self::Pins(pins) => _ = pins.write_transmit(true, now),
        }
    }

    pub fn keep_transmitter_ready(&mut self) {
        match self {
            Self::Acia(acia) => acia.always_ready = true,
            Self::Sio(sio, console) => sio.channel_mut(*console).always_ready = true,
            Self::Pins(_) => {}
        }
    }

    pub fn baud(&self) -> u64 {
        match self {
            Self::Acia(acia) => acia.baud(),
            Self::Sio(sio, console) => sio.channel(*console).baud(),
            Self::Pins(pins) => pins.baud(),
        }
    }

    /// The T-states that one byte takes on the line.
    pub fn frame_time(&self) -> u64 {
        match self {
            Self::Acia(acia) => acia.frame_time(),
            Self::Sio(sio, console) => sio.channel(*console).frame_time(),
            Self::Pins(pins) => pins.frame_time(),
        }
    }

    /// How long a guest may take to see that a byte was the last for now.
    pub fn settling_time(&self) -> u64 {
        if let Self::Pins(pins) = self { pins.settling_time() } else { 0 }
    }

    /// When [`advance`](Self::advance) next has something to do.
    pub fn next_event(&self) -> Option<u64> {
        match self {
            Self::Acia(acia) => acia.next_shift(),
            Self::Sio(sio, _) => {
                earliest(sio.channel(Channel::A).next_shift(), sio.channel(Channel::B).next_shift())
            }
            Self::Pins(pins) => pins.next_event(),
        }
    }

    /// Lets time pass, and gives the byte that goes to the terminal, if any.
    pub fn advance(&mut self, now: u64) -> Option<u8> {
        match self {
            Self::Acia(acia) => acia.shift_out(now),
            Self::Sio(sio, console) => {
                let mut sent = |channel| sio.channel_mut(channel).shift_out(now);
                [sent(Channel::A), sent(Channel::B)][*console as usize]
            }
            Self::Pins(pins) => pins.advance(now),
        }
    }

    /// Takes a byte from the line, ready or not.
    pub fn receive(&mut self, byte: u8, now: u64) {
        match self {
            Self::Acia(acia) => acia.receive(byte),
            Self::Sio(sio, console) => sio.channel_mut(*console).receive(byte),
            Self::Pins(pins) => pins.receive(byte, now),
        }
    }

    /// Takes a byte from a terminal that waits for the guest.
    pub fn offer(&mut self, byte: u8, now: u64) {
        match self {
            Self::Pins(pins) => pins.offer(byte),
            _ => self.receive(byte, now),
        }
    }

    /// Whether a byte from the terminal has yet to reach the guest.
    pub fn has_byte(&self) -> bool {
        match self {
            Self::Acia(acia) => acia.has_byte(),
            Self::Sio(sio, console) => sio.channel(*console).has_byte(),
            Self::Pins(pins) => pins.has_byte(),
        }
    }

    /// Whether an offered byte would be kept.
    pub fn has_room(&self) -> bool {
        let is_off =
            matches!(self, Self::Sio(sio, console) if !sio.channel(*console).is_receiving());
        !is_off && !self.has_byte()
    }

    /// Whether /RTS is low, which lets the other end send.
    pub fn requests_to_send(&self) -> bool {
        match self {
            Self::Acia(acia) => acia.requests_to_send(),
            Self::Sio(sio, console) => sio.channel(*console).requests_to_send(),
            Self::Pins(pins) => pins.requests_to_send(),
        }
    }

    pub fn interrupts_on_receive(&self) -> bool {
        match self {
            Self::Acia(acia) => acia.interrupts_on_receive(),
            Self::Sio(sio, console) => sio.channel(*console).interrupts_on_receive(),
            Self::Pins(_) => false,
        }
    }

    /// While it pulls /INT, what is on the data bus.
    pub fn interrupt(&self) -> Option<u8> {
        match self {
            Self::Acia(acia) => acia.interrupting().then_some(FLOATING),
            Self::Sio(sio, _) => sio.interrupt(),
            Self::Pins(_) => None,
        }
    }
}
