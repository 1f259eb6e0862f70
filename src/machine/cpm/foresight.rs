//! Finds out, on a copy of the machine, whether a program that polls slowly is waiting for a key.
//!
//! A text adventure stirs a random seed between its polls, so its state never repeats, and an
//! interpreter that looks for Ctrl-C between statements polls at the same pace. Only the first
//! answers an ordinary key, and would go on for ever without one.

use super::files::FileSystem;
use super::idle::{LoopPrint, PATIENCE_CYCLES};
use super::{CLOCK_HZ, Cpm};
use crate::machine::{Card, Status};

/// A loop that has polled more often than 16 bits can count, or for this long, will not end.
const ENDLESS_POLLS: u64 = 70_000;
const ENDLESS_CYCLES: u64 = 300 * CLOCK_HZ;

/// The time that a program has to answer a key, beyond what it takes to poll for each one.
const ANSWER_CYCLES: u64 = CLOCK_HZ / 4;

/// The most rounds of endless loops that are remembered.
const MOST_KNOWN_PRINTS: usize = 256;

/// What running ahead has shown.
#[derive(Clone, Default)]
pub struct Foresight {
    endless_loops: Vec<LoopPrint>,
    /// The program is not asked again before this cycle.
    at_work_until: u64,
}

impl Cpm {
    /// Whether the program, which has been polling in silence, is waiting for a key.
    pub(super) fn foresees_wait(&mut self) -> bool {
        if self.foresight.endless_loops.contains(&self.idle.print) {
            return true;
        }
        if self.cpu.cycles < self.foresight.at_work_until {
            return false;
        }
        let silence = self.cpu.cycles - self.idle.since;
        if !self.answers_a_key(silence) {
            self.foresight.at_work_until = self.cpu.cycles + silence.max(CLOCK_HZ);
            return false;
        }
        let mut future = self.fork();
        let mut prints = vec![self.idle.print];
        let horizon = self.cpu.cycles + ENDLESS_CYCLES;
        let earliest = self.idle.since + PATIENCE_CYCLES;
        while future.cpu.cycles < if future.idle.polls < ENDLESS_POLLS { horizon } else { earliest }
        {
            if !future.stays_silent_until(future.cpu.cycles + ANSWER_CYCLES / 64) {
                self.foresight.at_work_until = future.cpu.cycles;
                return false;
            }
            if prints.len() < MOST_KNOWN_PRINTS / 4 && !prints.contains(&future.idle.print) {
                prints.push(future.idle.print);
            }
        }
        self.foresight.endless_loops.splice(..0, prints);
        self.foresight.endless_loops.truncate(MOST_KNOWN_PRINTS);
        true
    }

    /// Whether any ordinary key breaks the silence. There are fewer of those than the polls so
    /// far, so `silence` is time enough to read them all.
    fn answers_a_key(&self, silence: u64) -> bool {
        let mut trial = self.fork();
        (b' '..=b'~').chain([b'\r']).for_each(|code| trial.console.press(code));
        !trial.stays_silent_until(self.cpu.cycles + silence.min(4 * CLOCK_HZ) + ANSWER_CYCLES)
    }

    fn stays_silent_until(&mut self, deadline: u64) -> bool {
        let activity = self.activity();
        while self.cpu.cycles < deadline {
            let goes_on = match self.run_until(deadline) {
                Ok(Status::Running | Status::Polling { .. }) => true,
                Ok(Status::Waiting { .. } | Status::Exited) | Err(_) => false,
            };
            if !goes_on || self.activity() != activity {
                return false;
            }
        }
        true
    }

    /// A copy with an empty drive in memory, so that nothing that it does reaches the host.
    fn fork(&self) -> Self {
        let mut files = FileSystem::new(Card::default());
        files.calls = self.files.calls;
        Self { files, look_ahead: false, ..self.clone() }
    }
}
