//! How long the BIOS takes over its card, in T-states of the Z80 that it holds meanwhile.
//!
//! The rates of loading, and the 26 ms that a catalogue entry averages, come from running each
//! firmware in a simulator of its microcontroller, with a card that never makes it wait. A save
//! is taken to go at the rate of a load.

use super::{CLOCK_HZ, Model};

#[derive(Clone, Copy)]
pub struct CardSpeed {
    bytes_per_second: u64,
    /// To step over one entry of a folder. With the wait for a tick, this gives the 26 ms for
    /// 116 files on a 2080 and for 174 on a 2100.
    microseconds_per_entry: u64,
}

impl CardSpeed {
    pub fn of(model: Model) -> Self {
        match model {
            Model::Cerberus2080 => Self { bytes_per_second: 2_500, microseconds_per_entry: 245 },
            Model::Cerberus2100 => Self { bytes_per_second: 14_500, microseconds_per_entry: 164 },
        }
    }

    /// To read or write so many bytes.
    pub fn transfer(self, bytes: usize) -> u64 {
        bytes as u64 * CLOCK_HZ / self.bytes_per_second
    }

    /// To step over so many entries of a folder.
    pub fn scan(self, entries: usize) -> u64 {
        entries as u64 * self.microseconds_per_entry * (CLOCK_HZ / 1_000_000)
    }
}
