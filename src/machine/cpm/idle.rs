//! Tells a program that waits by polling the keyboard from one that looks at it while it works.

use super::CLOCK_HZ;
use super::board::Board;
use crate::machine::Status;
use crate::z80::cpu::{Cpu, WorkingRegisters};

/// The polls between two snapshots. Loops with up to six polls in a round divide it.
const POLLS_PER_SNAPSHOT: u64 = 60;

/// A program that is not still, but for so long does little else than poll, is taken to wait.
const PATIENCE_CYCLES: u64 = 10 * CLOCK_HZ;

/// "Little else" is this many cycles for each poll. An interpreter that looks for Ctrl-C between
/// statements takes more.
const TIGHT_LOOP_CYCLES: u64 = 600;

/// All that decides what a program does next, but for the refresh register.
#[derive(PartialEq, Eq)]
struct Snapshot {
    registers: WorkingRegisters,
    board: Board,
}

/// Watches a run of polls with no key, no output and no file call between them.
#[derive(Default)]
pub struct IdleWatch {
    activity: u64,
    since: u64,
    polls: u64,
    snapshot: Option<Snapshot>,
    verdict: Option<Status>,
}

impl IdleWatch {
    /// Notes a poll that found no key. `activity` changes whenever the program does other I/O.
    pub fn note_poll(&mut self, cpu: &Cpu, board: &Board, activity: u64) {
        if activity != self.activity || self.polls == 0 {
            *self = Self { activity, since: cpu.cycles, ..Self::default() };
        }
        self.polls += 1;
        if !self.polls.is_multiple_of(POLLS_PER_SNAPSHOT) {
            return;
        }
        let snapshot = Some(Snapshot { registers: cpu.working_registers(), board: board.clone() });
        let (since, elapsed) = (self.since, cpu.cycles - self.since);
        if snapshot == self.snapshot {
            self.verdict = Some(Status::Waiting { since });
        } else if elapsed > PATIENCE_CYCLES && elapsed / self.polls < TIGHT_LOOP_CYCLES {
            self.verdict = Some(Status::Polling { since });
        }
        self.snapshot = snapshot;
    }

    /// Takes what the latest poll has shown, if anything.
    pub fn take_verdict(&mut self) -> Option<Status> {
        self.verdict.take()
    }
}
