//! The present moment, and the ways to any other.

use super::script::Script;
use super::snapshots::{INTERVAL, Snapshots};
use super::{Computer, Drives, Keystroke, Moment, Sieve};
use crate::debug::Program;
use crate::machine::Status;
use crate::source::Diagnostic;

/// A guest's run from power-on to the furthest time that it has reached, the *frontier*.
///
/// Only an instruction beyond the frontier is new, and has an effect outside the machine.
pub(crate) struct History {
    now: Moment,
    snapshots: Snapshots,
    script: Script,
    drives: Drives,
    frontier: u64,
    /// Whether the present has come from beyond the frontier, and not by replay.
    is_live: bool,
    output: Vec<u8>,
}

impl History {
    pub fn new(computer: Computer, drives: Drives) -> Self {
        let now = Moment::new(computer);
        let (snapshots, script) = (Snapshots::new(now.clone()), Script::default());
        Self { now, snapshots, script, drives, frontier: 0, is_live: true, output: Vec::new() }
    }

    pub fn now(&self) -> &Moment {
        &self.now
    }

    /// Whether the guest has never been further than it is.
    pub fn is_at_frontier(&self) -> bool {
        self.now.time >= self.frontier
    }

    /// Whether there are keys still to be typed.
    pub fn has_keys(&self) -> bool {
        self.script.has_more(&self.now)
    }

    /// Adds a key to be typed. In the past, that does away with the keys that came later.
    pub fn queue(&mut self, key: Keystroke) {
        if let Some(time) = self.script.add(key, self.now.time) {
            self.end_at(time);
        }
    }

    /// Runs at least one instruction, and on until the time `end` or a moment of any interest.
    /// The sieve must be one that `program` has begun.
    pub fn advance(&mut self, program: &mut Program, sieve: &Sieve, end: u64) {
        self.type_key();
        if self.is_at_frontier() && !std::mem::replace(&mut self.is_live, true) {
            self.drives.catch_up(&self.now.computer);
        }
        let snapshot_due = (self.now.time / INTERVAL + 1) * INTERVAL;
        let limits = [self.script.next_time(&self.now), (!self.is_live).then_some(self.frontier)];
        self.now.run(sieve, limits.into_iter().flatten().fold(end.min(snapshot_due), u64::min));
        self.frontier = self.frontier.max(self.now.time);
        if let Some(forth) = &mut program.forth {
            forth.follow(&mut self.now, self.is_live);
            if forth.is_at_error(&self.now) {
                self.now.keys_typed = self.script.after_loading(self.now.keys_typed);
            }
        }
        program.find_moved_names(&self.now);
        if self.now.time == snapshot_due {
            self.settle();
            self.snapshots.add(&self.now);
        }
    }

    /// Collects the output, and lets the host see the guest's files.
    pub fn settle(&mut self) {
        self.output.extend(self.now.take_output());
        let warnings = self.now.computer.machine_mut().take_warnings();
        if self.is_live {
            self.drives.warnings.extend(warnings);
            self.drives.pass_on(&self.now.computer);
        }
    }

    /// Goes to the last snapshot from no later than `time`.
    pub fn rewind(&mut self, time: u64) {
        if self.is_live {
            self.settle();
        }
        self.now = self.snapshots.latest(time).clone();
        self.is_live = false;
    }

    /// Goes to a time that is not beyond the frontier, and prints nothing on the way.
    pub fn seek(&mut self, program: &mut Program, time: u64) {
        let printed = self.mute();
        if !(self.snapshots.latest(time).time..=time).contains(&self.now.time) {
            self.rewind(time);
        }
        let sieve = program.sieve();
        while self.now.time < time && !self.now.is_last() {
            self.advance(program, &sieve, time);
        }
        self.unmute(printed);
    }

    /// Starts a stretch in which output is dropped. Gives what [`unmute`](Self::unmute) takes.
    pub fn mute(&mut self) -> usize {
        self.settle();
        self.output.len()
    }

    pub fn unmute(&mut self, printed: usize) {
        self.settle();
        self.output.truncate(printed);
    }

    pub fn take_output(&mut self) -> Vec<u8> {
        self.settle();
        std::mem::take(&mut self.output)
    }

    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.drives.warnings)
    }

    /// Has CP/M save the files that are still open at the frontier. No time may pass after this.
    pub fn close(&mut self, program: &mut Program) {
        if matches!(self.now.computer, Computer::Cpm(_)) {
            self.seek(program, self.frontier);
            self.drives.catch_up(&self.now.computer);
        }
        if let Computer::Cpm(machine) = &mut self.now.computer {
            self.drives.warnings.extend(machine.save_files().err());
            self.drives.pass_on(&self.now.computer);
        }
    }

    fn type_key(&mut self) {
        let Some((key, is_new)) = self.script.take_due(&self.now) else { return };
        if is_new {
            self.end_at(self.now.time);
        }
        self.now.computer.machine_mut().press(key.code);
        self.now.keys_typed += 1;
        (self.now.typed, self.now.status) = (key.origin, Ok(Status::Running));
    }

    /// Forgets what came after `time`, as it will now go otherwise.
    fn end_at(&mut self, time: u64) {
        self.frontier = self.frontier.min(time);
        self.snapshots.truncate(time);
    }
}
