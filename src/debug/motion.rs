//! Running to the next stop, in either direction.

use super::Debugger;
use super::frames::Depth;
use super::points::{Change, PointId};
use super::program::SiteKind;
use super::time::{Arrival, Sieve};
use crate::machine::Status;
use crate::source::{Diagnostic, Position, closest};
use crate::z80::isa::{Flow, Instruction};

/// A guest that polls for a key in a loop of its own is back in its source within this many
/// instructions, so stepping does not take that for a wait.
const POLL_INSTRUCTIONS: u64 = 200;

/// How far a guest is run on to get from the middle of a source word to the next.
const SETTLING_INSTRUCTIONS: u64 = 1_000_000;

/// The guest time that a file has to load in, beyond what it takes to type.
const LOADING_SECONDS: u64 = 60;

/// Which way time goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Forwards,
    Backwards,
}

/// Where a motion ends, unless a breakpoint, a watchpoint or an error comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    Instruction,
    /// At a source word. Where there is no source at all, each instruction counts as one.
    Step,
    /// At a source word that is not in a word that this one calls.
    Next,
    /// At a source word of a caller.
    Finish,
    /// When the guest wants a key.
    Continue,
    /// Only when nothing at all can happen without a key, as someone is at the keyboard.
    Play,
}

/// Why the guest has stopped.
#[derive(Clone, Debug)]
pub(crate) enum Cause {
    Arrived,
    Breakpoint(PointId),
    /// With the source word that wrote, if it was one.
    Watchpoint(Change, Option<Position>),
    /// The next word is about to fail with this message.
    Error(String),
    Interrupted,
    Waiting,
    /// The motion has had as many cycles as it may.
    OutOfTime,
    Ended,
    /// The machine cannot go on.
    Failure(Diagnostic),
    /// There is no earlier time.
    Beginning,
}

/// A run that is under way.
pub(crate) struct Motion {
    direction: Direction,
    goal: Goal,
    depth: Depth,
    began_in_interrupt: bool,
    /// Whether a breakpoint at the very start counts.
    includes_start: bool,
    /// The watched bytes as they were at the start.
    watched: Vec<(u16, u8)>,
    write: Option<Write>,
    waiting_since: Option<u64>,
    start_cycle: u64,
    most_cycles: u64,
}

impl Motion {
    /// Has a motion forwards end after so many cycles, if it has not before.
    pub fn limit_cycles(&mut self, most: Option<u64>) {
        self.most_cycles = self.most_cycles.min(most.unwrap_or(u64::MAX));
    }
}

/// A change to a watched byte, after which the guest runs on to the end of the source word.
struct Write {
    address: u16,
    time: u64,
    writer: Option<Position>,
}

/// What a replay has come upon.
enum Find {
    Stop(Cause),
    /// The next instruction changes the watched byte at this address.
    Write(u16),
}

impl Debugger {
    /// Prepares a motion, for [`proceed`](Self::proceed) to carry out.
    pub fn begin(&mut self, direction: Direction, goal: Goal) -> Motion {
        if direction == Direction::Backwards {
            self.reported_error = None;
        }
        let (depth, is_in_callee) = self.depth_to_return_to();
        let now = self.history.now();
        Motion {
            direction,
            goal: if goal == Goal::Finish && is_in_callee { Goal::Next } else { goal },
            depth,
            began_in_interrupt: now.is_interrupted(),
            includes_start: false,
            watched: self.points.watched_bytes(now.machine()),
            write: None,
            waiting_since: None,
            start_cycle: now.cpu().cycles,
            most_cycles: u64::MAX,
        }
    }

    /// Prepares to take a Forth to its prompt. A file that goes on to run for ever is cut short.
    pub fn begin_loading(&mut self) -> Option<Motion> {
        let most_cycles = LOADING_SECONDS * self.machine().clock_hz();
        self.is_forth()
            .then(|| Motion { most_cycles, ..self.begin(Direction::Forwards, Goal::Continue) })
    }

    /// Goes back to power-on, and prepares to do all that has been typed again.
    pub fn begin_again(&mut self, goal: Goal) -> Motion {
        self.history.seek(&mut self.program, 0);
        self.reported_error = None;
        Motion { includes_start: true, ..self.begin(Direction::Forwards, goal) }
    }

    /// Goes on with a motion for a short while: forwards, for at most `instructions`.
    pub fn proceed(&mut self, motion: &mut Motion, instructions: u64) -> Option<Cause> {
        if motion.direction == Direction::Backwards {
            return self.go_backwards(motion);
        }
        let typed = self.history.now().keys_typed;
        let cause = self.go_forwards(motion, instructions.min(motion.most_cycles / 4 + 1));
        if self.history.now().keys_typed != typed {
            motion.start_cycle = self.machine().cycles();
        }
        let spent = self.machine().cycles().saturating_sub(motion.start_cycle);
        cause.or_else(|| {
            (spent >= motion.most_cycles).then(|| self.give_up(motion, Cause::OutOfTime))
        })
    }

    /// Gives up a motion, at a source word if one comes soon.
    pub fn interrupt(&mut self, mut motion: Motion) -> Cause {
        self.give_up(&mut motion, Cause::Interrupted)
    }

    fn give_up(&mut self, motion: &mut Motion, why: Cause) -> Cause {
        self.read_dictionary();
        if self.is_at_source_word() && motion.write.is_none() || !self.program.has_source() {
            return why;
        }
        motion.goal = Goal::Step;
        let cause = self.go_forwards(motion, SETTLING_INSTRUCTIONS);
        cause.filter(|cause| !matches!(cause, Cause::Arrived)).unwrap_or(why)
    }

    /// Whether some of what was to be typed has not been yet.
    pub fn has_keys_to_type(&self) -> bool {
        self.history.has_keys() && self.history.is_at_frontier()
    }

    fn go_forwards(&mut self, motion: &mut Motion, instructions: u64) -> Option<Cause> {
        let end = self.history.now().time.saturating_add(instructions);
        let mut sieve = self.sieve(motion);
        let mut cause = match std::mem::take(&mut motion.includes_start) {
            true => self.stop_here(motion),
            false => self.end_of_time(),
        };
        while cause.is_none() && self.history.now().time < end {
            self.history.advance(&mut self.program, &sieve, end);
            let now = self.history.now();
            if let Some(address) = sieve.look_at(now.machine()) {
                motion.write = Some(Write { address, time: now.time, writer: self.writer() });
                sieve = self.sieve(motion);
            }
            cause = (self.finished_write(motion))
                .or_else(|| self.error())
                .or_else(|| self.stop_here(motion))
                .or_else(|| self.end_of_time())
                .or_else(|| self.wait(motion));
        }
        let cause = cause.or_else(|| self.is_stuck().then_some(Cause::Ended))?;
        if motion.goal != Goal::Instruction {
            self.read_dictionary();
        }
        Some(cause)
    }

    /// Searches the stretch from the last snapshot to the present.
    fn go_backwards(&mut self, motion: &Motion) -> Option<Cause> {
        if self.history.now().time == 0 {
            return Some(Cause::Beginning);
        }
        let address = match self.search_back(self.sieve(motion), |it| it.stop_here(motion))? {
            Find::Stop(cause) => return Some(cause),
            Find::Write(address) => address,
        };
        let has_writer = self.frames().iter().any(|frame| frame.position.is_some());
        if has_writer && self.program.site(self.history.now()).is_none() {
            self.back_to_start_of_word();
        }
        let machine = self.history.now().machine();
        let before = self.points.watched_bytes(machine);
        let change = self.points.change(address, &before, &motion.watched)?;
        let writer = self.program.site(self.history.now()).map(|site| site.position);
        Some(Cause::Watchpoint(change, writer))
    }

    /// Goes to the last find since the last snapshot, or else to that snapshot.
    fn search_back(
        &mut self,
        mut sieve: Sieve,
        test: impl Fn(&Self) -> Option<Cause>,
    ) -> Option<Find> {
        let end = self.history.now().time;
        // The instruction that ended in a wait may have had the machine run far ahead to tell that.
        let last = end.saturating_sub(sieve.watched.is_empty().into());
        let printed = self.history.mute();
        self.history.rewind(end.saturating_sub(1));
        sieve.look_at(self.history.now().machine());
        let (mut time, mut find) = (self.history.now().time, None);
        while self.history.now().time < end && !self.history.now().is_last() {
            if let Some(cause) = test(self) {
                (time, find) = (self.history.now().time, Some(Find::Stop(cause)));
            }
            if self.history.now().time >= last {
                break;
            }
            self.history.advance(&mut self.program, &sieve, last);
            if let Some(address) = sieve.look_at(self.history.now().machine()) {
                (time, find) = (self.history.now().time - 1, Some(Find::Write(address)));
            }
        }
        self.history.unmute(printed);
        self.history.seek(&mut self.program, time);
        find
    }

    /// Goes back to where the source word in progress started, if there has been one.
    fn back_to_start_of_word(&mut self) {
        let (time, in_interrupt) = (self.history.now().time, self.history.now().is_interrupted());
        let mut sieve = self.program.sieve();
        self.program.admit_sites(&mut sieve);
        let test = |debugger: &Self| {
            let now = debugger.history.now();
            let site = debugger.program.site(now).filter(|_| in_interrupt || !now.is_interrupted());
            site.map(|_| Cause::Arrived)
        };
        while self.search_back(sieve.clone(), test).is_none() {
            if self.history.now().time == 0 {
                return self.history.seek(&mut self.program, time);
            }
        }
    }

    fn sieve(&self, motion: &Motion) -> Sieve {
        let mut sieve = self.program.sieve();
        self.points.admit(&mut sieve);
        match motion.goal {
            Goal::Continue | Goal::Play if motion.write.is_none() => {}
            goal if goal == Goal::Instruction || !self.program.has_source() => {
                sieve.code.fill(true)
            }
            _ => self.program.admit_sites(&mut sieve),
        }
        if motion.write.is_none() {
            sieve.watched = self.points.watched_bytes(self.machine());
        }
        sieve
    }

    /// Whether this is a breakpoint, or the motion's goal.
    fn stop_here(&self, motion: &Motion) -> Option<Cause> {
        let now = self.history.now();
        if let Some(id) = self.points.hit(&self.program, now) {
            return Some(Cause::Breakpoint(id));
        }
        if matches!(motion.goal, Goal::Continue | Goal::Play)
            || now.flow.arrival == Arrival::Earlier
            || now.is_interrupted() && !motion.began_in_interrupt
        {
            return None;
        }
        let site = match self.program.has_source() && motion.goal != Goal::Instruction {
            true => {
                self.program.site(now).map(|it| it.kind).filter(|&it| it != SiteKind::Compiled)?
            }
            false => SiteKind::Code(now.cpu().pc),
        };
        let has_arrived = match motion.goal {
            Goal::Next => self.depth(site) <= motion.depth,
            Goal::Finish => self.depth(site) < motion.depth,
            _ => true,
        };
        has_arrived.then_some(Cause::Arrived)
    }

    fn finished_write(&self, motion: &Motion) -> Option<Cause> {
        let (write, now) = (motion.write.as_ref()?, self.history.now());
        let is_finished = write.writer.is_none()
            || motion.goal == Goal::Instruction
            || self.program.site(now).is_some()
            || self.is_at_new_error()
            || now.is_last()
            || now.is_waiting()
            || now.time > write.time + SETTLING_INSTRUCTIONS;
        let after = self.points.watched_bytes(is_finished.then_some(now.machine())?);
        let change = self.points.change(write.address, &motion.watched, &after)?;
        Some(Cause::Watchpoint(change, write.writer.clone()))
    }

    fn is_at_new_error(&self) -> bool {
        let now = self.history.now();
        let is_error = now.flow.underflow_at == Some(now.time)
            || self.program.forth.as_ref().is_some_and(|forth| forth.is_at_error(now));
        is_error && self.reported_error != Some(now.time)
    }

    /// If the guest has just failed, goes back to the word that made it.
    fn error(&mut self) -> Option<Cause> {
        self.is_at_new_error().then_some(())?;
        self.history.settle();
        let now = self.history.now();
        let message = match now.flow.underflow_at == Some(now.time) {
            true => "Stack underflow".to_owned(),
            false => self.program.forth.as_ref()?.error_message(now),
        };
        // The Forth finds an underflow later than we do, and one stop for it is enough.
        if now.flow.underflow_at.is_some_and(|at| at < now.time) && message.ends_with("underflow") {
            return None;
        }
        self.reported_error = Some(now.time);
        self.read_dictionary();
        self.back_to_start_of_word();
        Some(Cause::Error(self.with_suggestion(message)))
    }

    /// Adds to the message about an unknown word the one that may have been meant.
    fn with_suggestion(&self, message: String) -> String {
        let is_unknown = ["Undefined word", "unknown word"].contains(&message.as_str());
        let site = self.program.site(self.history.now()).filter(|_| is_unknown);
        let word = site.as_ref().map(|site| self.program.text(&site.position));
        let meant = word
            .and_then(|word| closest(word, self.program.names.words()).filter(|&it| it != word));
        meant.map_or(message.clone(), |meant| format!("{message}; did you mean {meant}?"))
    }

    fn end_of_time(&self) -> Option<Cause> {
        match &self.history.now().status {
            Ok(Status::Exited) => Some(Cause::Ended),
            Ok(_) => None,
            Err(failure) => Some(Cause::Failure(failure.clone())),
        }
    }

    fn wait(&self, motion: &mut Motion) -> Option<Cause> {
        let now = self.history.now();
        (now.is_waiting() && self.history.is_at_frontier() && !self.history.has_keys())
            .then_some(())?;
        let since = *motion.waiting_since.get_or_insert(now.time);
        let stops = match motion.goal {
            Goal::Continue => true,
            Goal::Play => matches!(now.status, Ok(Status::Waiting { .. })),
            _ => now.time >= since + POLL_INSTRUCTIONS,
        };
        stops.then_some(Cause::Waiting)
    }

    /// Whether the guest jumps to itself, on a board that has no interrupt to get it out.
    fn is_stuck(&self) -> bool {
        let (machine, cpu) = (self.machine(), self.history.now().cpu());
        let code = [0, 1, 2].map(|offset| machine.peek(cpu.pc.wrapping_add(offset)));
        let flow = Instruction::decode(cpu.pc, &code).map(|instruction| instruction.flow());
        flow == Some(Flow::Jump(cpu.pc)) && !cpu.iff1 && machine.screen().is_none()
    }

    fn read_dictionary(&mut self) {
        let machine = self.history.now().machine();
        let here = self.program.forth.as_ref().map(|it| it.recorder.interpreter().here(machine));
        // A search takes milliseconds, so it waits for a sign that there may be new words.
        let now = self.history.now();
        let sign = Some((here, now.keys_typed, now.is_waiting()));
        if self.history.is_at_frontier()
            && std::mem::replace(&mut self.dictionary_read, sign) != sign
        {
            let forth = self.program.forth.as_ref();
            let latest =
                forth.and_then(|it| Some(it.recorder.interpreter().fetch(machine, it.latest?)));
            self.program.names.read_dictionary(machine, here, latest);
        }
    }
}
