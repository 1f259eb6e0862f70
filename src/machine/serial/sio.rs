//! The Zilog SIO/2: two channels, and the interrupt logic that they share.
//!
//! The four sources of interrupts have a fixed order: A's receiver and transmitter, then B's. One
//! that the CPU has acknowledged silences itself and those after it, until the chip sees `RETI`.

use super::Channel;
use super::sio_channel::{Cause, SioChannel};

/// In channel A's read register 0.
const INTERRUPT_PENDING: u8 = 0x02;
/// In channel B's write register 1.
const STATUS_AFFECTS_VECTOR: u8 = 0x04;
/// The commands, in write register 0 of channel A, that act on the whole chip.
const CHANNEL_RESET: u8 = 3;
const RETURN_FROM_INTERRUPT: u8 = 7;

#[derive(Clone, Debug)]
pub(super) struct Sio {
    channels: [SioChannel; 2],
    /// A bit for each source that is being served, the first in bit 0.
    under_service: u8,
}

impl Sio {
    pub fn new(cpu_hz: u32, baud_clock_hz: u32) -> Self {
        let channel = SioChannel::new(cpu_hz.into(), baud_clock_hz.into());
        Self { channels: [channel.clone(), channel], under_service: 0 }
    }

    /// Pulls /RESET.
    pub fn reset(&mut self) {
        self.channels.iter_mut().for_each(SioChannel::reset);
        self.under_service = 0;
    }

    pub fn channel(&self, channel: Channel) -> &SioChannel {
        &self.channels[channel as usize]
    }

    pub fn channel_mut(&mut self, channel: Channel) -> &mut SioChannel {
        &mut self.channels[channel as usize]
    }

    pub fn read_control(&mut self, channel: Channel, now: u64) -> u8 {
        match (std::mem::take(&mut self.channel_mut(channel).pointer), channel) {
            (1, _) => self.channel(channel).errors(now),
            (2, Channel::B) => self.vector(),
            (_, Channel::A) if self.first_pending().is_some() => {
                self.channel(channel).status() | INTERRUPT_PENDING
            }
            _ => self.channel(channel).status(),
        }
    }

    pub fn write_control(&mut self, channel: Channel, byte: u8) {
        if channel == Channel::A && self.channel(channel).pointer == 0 {
            match byte >> 3 & 7 {
                CHANNEL_RESET => self.under_service = 0,
                RETURN_FROM_INTERRUPT => self.end_interrupt(),
                _ => {}
            }
        }
        self.channel_mut(channel).write_control(byte);
    }

    /// While /INT is low, the vector that the chip would give.
    pub fn interrupt(&self) -> Option<u8> {
        let (source, _) = self.first_pending()?;
        (source < self.under_service.trailing_zeros()).then(|| self.vector())
    }

    /// The CPU has taken the interrupt, in whichever mode.
    pub fn acknowledge(&mut self) {
        self.under_service |= self.first_pending().map_or(0, |(source, _)| 1 << source);
    }

    /// The CPU has fetched `RETI`.
    pub fn end_interrupt(&mut self) {
        self.under_service &= self.under_service.wrapping_sub(1);
    }

    /// Whether it waits for the CPU to acknowledge an interrupt, or to end one.
    pub fn watches_cpu(&self) -> bool {
        self.under_service != 0 || self.first_pending().is_some()
    }

    fn first_pending(&self) -> Option<(u32, Cause)> {
        let causes = self.channels.iter().flat_map(SioChannel::causes);
        (0..).zip(causes).find_map(|(source, cause)| Some((source, cause?)))
    }

    /// Bits 3 to 1 may say which channel wants what. With nothing pending they are 011.
    fn vector(&self) -> u8 {
        let registers = &self.channel(Channel::B).registers;
        if registers[1] & STATUS_AFFECTS_VECTOR == 0 {
            return registers[2];
        }
        let code = match self.first_pending() {
            Some((0 | 1, cause)) => 4 | cause as u8,
            Some((_, cause)) => cause as u8,
            None => 3,
        };
        registers[2] & !0x0E | code << 1
    }
}
