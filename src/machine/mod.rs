//! Emulated computers: a CPU wired to devices. Nothing here knows our kernels.
//!
//! Every computer is a [`Machine`]. A [`Driver`] types into one and collects what it prints, a
//! [`Card`] holds its files, and a [`Screen`] is a picture of its display.

pub(crate) mod adm3a;
mod card;
pub mod cerberus;
mod cpm;
mod driver;
mod interface;
mod key;
mod plain_text;
pub(crate) mod profiler;
mod screen;
pub mod serial;

pub(crate) use card::CardPath;
pub use card::{Card, FileName};
pub use cpm::{Cpm, DriveLetter};
pub use driver::{Driver, Reply, RunError, StopReason};
pub(crate) use interface::look_through;
pub use interface::{Machine, Status};
pub use key::Key;
pub(crate) use plain_text::PlainText;
pub use screen::{Cell, Glyph, Rgb, Screen};

/// Fills memory as at power-on: with rubbish, but the same rubbish on every run.
pub(crate) fn fill_with_noise(memory: &mut [u8]) {
    let mut state: u32 = 0x2545_F491;
    for byte in memory {
        state ^= state << 13;
        state ^= state >> 17;
        state ^= state << 5;
        *byte = state.to_be_bytes()[0];
    }
}
