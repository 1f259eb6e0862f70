//! Says why a guest is silent, when it seems to be written for another board.

use super::Device;
use super::bus::Wiring;
use crate::source::Diagnostic;

/// A probe for a card reads its port a few times. So many reads are a wait.
const MANY_READS: u64 = 1000;

/// A run gets one hint at most.
#[derive(Clone)]
pub(super) struct Hints {
    device: Device,
    given: bool,
    untaken: Option<Diagnostic>,
}

impl Hints {
    pub fn new(device: Device) -> Self {
        Self { device, given: false, untaken: None }
    }

    /// Looks at a guest that is at work.
    pub fn note_running(&mut self, wiring: &Wiring) {
        if let Some((port, MANY_READS..)) = wiring.stray_reads {
            self.give(format!("the guest polls port ${port:02X}, where this board has nothing"));
        }
    }

    /// Looks at a guest that has halted or hung.
    pub fn note_stuck(&mut self, wiring: &Wiring) {
        match wiring.stray_reads {
            _ if wiring.last_sent_at != 0 => {}
            Some((port, _)) => {
                self.give(format!(
                    "the guest polls port ${port:02X}, where this board has nothing"
                ));
            }
            None if wiring.polls >= MANY_READS => {
                self.give("the guest waits for a status that this serial chip never gives".into());
            }
            None => {}
        }
    }

    pub fn take(&mut self) -> Option<Diagnostic> {
        self.untaken.take()
    }

    fn give(&mut self, message: String) {
        if !std::mem::replace(&mut self.given, true) {
            let warning = Diagnostic::warning(message)
                .with_note(format!("the board's serial port is {}", self.device.describe()))
                .with_hint("if the program is for another board, name that one with --machine");
            self.untaken = Some(warning);
        }
    }
}
