//! The BIOS's character entries. Its disk entries need sectors, which a folder has not.

use super::console::END_OF_FILE;
use super::{Cpm, Served};
use crate::source::Diagnostic;

const BOOT: u8 = 0;
const WARM_BOOT: u8 = 1;
const CONSOLE_STATUS: u8 = 2;
const CONSOLE_INPUT: u8 = 3;
const CONSOLE_OUTPUT: u8 = 4;
const LIST: u8 = 5;
const PUNCH: u8 = 6;
const READER: u8 = 7;
const LIST_STATUS: u8 = 15;

/// The answer of a device that is ready.
const READY: u16 = 0xFF;

impl Cpm {
    pub(super) fn console_status(&mut self) -> Served {
        Served::Return(if self.poll_keyboard() { READY } else { 0 })
    }

    pub(super) fn bios_call(&mut self, entry: u8) -> Result<Served, Diagnostic> {
        Ok(match entry {
            BOOT | WARM_BOOT => Served::Exit,
            CONSOLE_STATUS => self.console_status(),
            CONSOLE_INPUT => Served::key(self.console.take_key()),
            CONSOLE_OUTPUT => {
                self.console.print(&[self.cpu.bc as u8]);
                Served::Return(0)
            }
            LIST | PUNCH => self.discard_output(&format!("BIOS call {entry}")),
            READER => Served::Return(END_OF_FILE.into()),
            LIST_STATUS => Served::Return(READY),
            _ => return Err(self.unsupported(&format!("BIOS call {entry}"))),
        })
    }
}
