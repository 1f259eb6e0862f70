//! A wire to an emulated board, in the board's own time.

use std::time::Duration;

use super::Wire;
use crate::machine::serial::{Line, SerialMachine};
use crate::machine::{Machine, Status};
use crate::source::Diagnostic;

/// The host looks at the line this often in a second, which is sooner than any USB adapter.
const LOOKS_PER_SECOND: u64 = 4000;
/// After so many looks at a silent line, it is worth asking whether the guest only waits.
const QUIET_LOOKS: u64 = 400;

/// It loses the bytes that a real wire would.
#[derive(Clone)]
pub(crate) struct EmulatedWire {
    pub machine: SerialMachine,
    /// The T-states that the board may run after it was last sent anything.
    budget: u64,
    last_sent_at: u64,
    quiet_looks: u64,
    /// The time that passed while the guest was waiting, and was not run.
    skipped: Duration,
}

impl EmulatedWire {
    pub fn new(mut machine: SerialMachine, budget: u64) -> Self {
        machine.set_line(Line::Wire);
        Self { machine, budget, last_sent_at: 0, quiet_looks: 0, skipped: Duration::ZERO }
    }
}

impl Wire for EmulatedWire {
    fn send(&mut self, bytes: &[u8]) -> Result<(), Diagnostic> {
        bytes.iter().for_each(|&byte| self.machine.press(byte));
        self.last_sent_at = self.machine.cycles();
        Ok(())
    }

    fn receive(&mut self, patience: Duration) -> Result<Vec<u8>, Diagnostic> {
        let (start, slice) = (self.now(), self.machine.clock_hz().div_ceil(LOOKS_PER_SECOND));
        loop {
            let mut status = Status::Running;
            if self.quiet_looks < QUIET_LOOKS {
                self.machine.run_for(slice);
            } else {
                status = self.machine.run(slice * QUIET_LOOKS)?;
            }
            if self.machine.cycles() - self.last_sent_at > self.budget {
                let message = format!("the Z80 was still running after {} cycles", self.budget);
                let hint = "if this is no hang, raise --max-cycles";
                return Err(Diagnostic::error(message).with_hint(hint));
            }
            let output = self.machine.take_output();
            let is_quiet = output.is_empty() && self.machine.unsent() == 0;
            self.quiet_looks = if is_quiet { self.quiet_looks + 1 } else { 0 };
            if is_quiet && matches!(status, Status::Waiting { .. } | Status::Exited) {
                self.skipped += patience.saturating_sub(self.now() - start);
            }
            if !output.is_empty() || self.now() - start >= patience {
                return Ok(output);
            }
        }
    }

    fn now(&self) -> Duration {
        let (cycles, hz) = (self.machine.cycles(), self.machine.clock_hz());
        let running = Duration::from_secs(cycles / hz);
        self.skipped + running + Duration::from_nanos(cycles % hz * 1_000_000_000 / hz)
    }
}
