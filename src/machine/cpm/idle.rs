//! Tells a program that waits by polling the keyboard from one that looks at it while it works.

use super::CLOCK_HZ;
use super::board::Board;
use crate::machine::Status;
use crate::z80::cpu::{Cpu, WorkingRegisters};

/// The polls between two snapshots. Loops with up to six polls in a round divide it.
const POLLS_PER_SNAPSHOT: u64 = 60;

/// A program that is not still, but for so long does little else than poll, is taken to wait.
pub const PATIENCE_CYCLES: u64 = 10 * CLOCK_HZ;

/// "Little else" is this many cycles for each poll. An interpreter that looks for Ctrl-C between
/// statements takes more.
const TIGHT_LOOP_CYCLES: u64 = 600;

/// All that decides what a program does next, but for the refresh register.
#[derive(Clone, PartialEq, Eq)]
struct Snapshot {
    registers: WorkingRegisters,
    board: Board,
}

/// Tells loops apart even when they share the code that polls, as all Forth loops do.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct LoopPrint {
    caller: u16,
    sp: u16,
    period: u64,
}

/// Watches a run of polls with no key, no output and no file call between them.
#[derive(Clone, Default)]
pub struct IdleWatch {
    activity: u64,
    pub since: u64,
    pub polls: u64,
    last_poll_at: u64,
    /// Of the latest poll.
    pub print: LoopPrint,
    /// The latest snapshot has left it open whether the program waits.
    in_doubt: bool,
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
        let period = cpu.cycles - std::mem::replace(&mut self.last_poll_at, cpu.cycles);
        self.print = LoopPrint { caller: board.cell(cpu.sp), sp: cpu.sp, period };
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
        self.in_doubt = self.verdict.is_none() && self.snapshot.is_some();
        self.snapshot = snapshot;
    }

    /// Whether the latest poll is one at which to ask further if the program waits.
    pub fn take_doubt(&mut self) -> bool {
        std::mem::take(&mut self.in_doubt)
    }

    /// Takes what the latest poll has shown, if anything.
    pub fn take_verdict(&mut self) -> Option<Status> {
        self.verdict.take()
    }
}
