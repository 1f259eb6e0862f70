//! Types into a machine without losing a character, and collects what it prints.

use std::collections::VecDeque;
use std::fmt;

use super::plain_text::PlainText;
use super::{Key, Machine, Status};
use crate::source::Diagnostic;

/// The cycles run between two looks at the output.
const SLICE_CYCLES: u64 = 1 << 20;

/// A reply keeps no more than this of the end of what was printed.
const LONGEST_REPLY: usize = 8 << 20;

/// What the guest did with some input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reply {
    /// What it printed, its echo included, with LF line ends.
    pub text: String,
    /// The cycles from the last key typed to the next wait for one.
    pub cycles: u64,
    /// Whether it has ended.
    pub exited: bool,
}

/// Why a guest was stopped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StopReason {
    /// It used up a budget of this many cycles.
    OutOfCycles(u64),
    /// It did something that the machine cannot carry out.
    Fault(Diagnostic),
}

/// A run that came to neither a wait nor an exit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RunError {
    /// Why it was stopped.
    pub reason: StopReason,
    /// Where the guest was.
    pub program_counter: u16,
    /// What it had printed since the last reply.
    pub text: String,
}

impl From<RunError> for Diagnostic {
    fn from(error: RunError) -> Self {
        match error.reason {
            StopReason::Fault(fault) => fault,
            StopReason::OutOfCycles(_) => Self::error(error.to_string()),
        }
    }
}

impl fmt::Display for RunError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.reason {
            StopReason::Fault(fault) => formatter.write_str(&fault.message),
            StopReason::OutOfCycles(budget) => write!(
                formatter,
                "the guest was still running after {budget} cycles, at PC ${:04X}",
                self.program_counter
            ),
        }
    }
}

impl std::error::Error for RunError {}

/// Stands in for the person at the keyboard: each key is typed when the guest waits for one.
#[derive(Clone)]
pub struct Driver<M> {
    machine: M,
    budget: u64,
    deadline: u64,
    untyped: VecDeque<u8>,
    last_key_at: u64,
    /// What the guest last did; `Running` again as soon as it is given a key.
    status: Status,
    output: PlainText,
    /// In place of the transcript, the output exactly as it was sent.
    raw_output: Option<Vec<u8>>,
}

impl<M: Machine> Driver<M> {
    /// Drives `machine`, which may use `budget` cycles in all.
    pub fn new(machine: M, budget: u64) -> Self {
        Self {
            budget,
            deadline: machine.cycles().saturating_add(budget),
            untyped: VecDeque::new(),
            last_key_at: machine.cycles(),
            status: Status::Running,
            output: PlainText::default(),
            raw_output: None,
            machine,
        }
    }

    /// Gives the guest `budget` cycles from now, in place of what it had left.
    pub fn set_budget(&mut self, budget: u64) {
        self.budget = budget;
        self.deadline = self.machine.cycles().saturating_add(budget);
    }

    /// The machine.
    pub fn machine(&self) -> &M {
        &self.machine
    }

    /// The machine, to restart it or press keys behind the driver's back.
    pub fn machine_mut(&mut self) -> &mut M {
        self.status = Status::Running;
        self.untyped.clear();
        &mut self.machine
    }

    /// Gives the machine back.
    pub fn into_machine(self) -> M {
        self.machine
    }

    /// Runs until the guest waits for a key or exits. After power-on, this gives the banner.
    pub fn settle(&mut self) -> Result<Reply, RunError> {
        let mut text = Vec::new();
        loop {
            let outcome = self.advance();
            text.append(&mut self.take_text());
            if text.len() > LONGEST_REPLY {
                text.drain(..LONGEST_REPLY / 2);
            }
            let text = || String::from_utf8_lossy(&text).into_owned();
            match outcome {
                Ok(Status::Running) => {}
                Ok(status) => {
                    let exited = status == Status::Exited;
                    return Ok(Reply { text: text(), cycles: self.cycles_since_key(), exited });
                }
                Err(error) => return Err(RunError { text: text(), ..error }),
            }
        }
    }

    /// Types `line` and Enter, then settles. An LF within `line` is an Enter too.
    pub fn type_line(&mut self, line: &str) -> Result<Reply, RunError> {
        self.queue_text(line.as_bytes());
        self.queue_text(b"\n");
        self.settle()
    }

    /// Types the machine's own key codes, then settles.
    pub fn type_codes(&mut self, codes: &[u8]) -> Result<Reply, RunError> {
        self.untyped.extend(codes);
        self.settle()
    }

    /// Types those of `keys` that the machine has, then settles.
    pub fn type_keys(&mut self, keys: &[Key]) -> Result<Reply, RunError> {
        self.untyped.extend(keys.iter().filter_map(|&key| self.machine.key_code(key)));
        self.settle()
    }

    /// From now on, the text of the output is the bytes that the guest sent.
    pub(crate) fn keep_output_raw(&mut self) {
        self.raw_output.get_or_insert_default();
    }

    /// Adds the machine's own key codes to what will be typed.
    pub(crate) fn queue_codes(&mut self, codes: &[u8]) {
        self.untyped.extend(codes);
    }

    /// Adds text to what will be typed. LF is Enter, and a terminal's sequence for a key that the
    /// machine has is that key.
    pub(crate) fn queue_text(&mut self, mut text: &[u8]) {
        let enter = self.machine.key_code(Key::Enter).unwrap_or(b'\r');
        while let [byte, rest @ ..] = text {
            let key = Key::split_sequence(text);
            let coded = key.and_then(|(key, rest)| Some((self.machine.key_code(key)?, rest)));
            let (code, rest) = coded.unwrap_or((if *byte == b'\n' { enter } else { *byte }, rest));
            self.untyped.push_back(code);
            text = rest;
        }
    }

    /// Runs for a short while. The status is `Running` until all that was queued has been typed.
    pub(crate) fn advance(&mut self) -> Result<Status, RunError> {
        let outcome = self.type_and_run();
        let output = self.machine.take_output();
        match &mut self.raw_output {
            Some(raw) => raw.extend(output),
            None => self.output.push(&output),
        }
        if outcome != Ok(Status::Running) {
            self.output.flush();
        }
        let program_counter = self.machine.program_counter();
        outcome.map_err(|reason| RunError { reason, program_counter, text: String::new() })
    }

    /// Takes the transcript so far.
    pub(crate) fn take_text(&mut self) -> Vec<u8> {
        self.raw_output.as_mut().map_or_else(|| self.output.take(), std::mem::take)
    }

    /// Takes the machine's warnings.
    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        self.machine.take_warnings()
    }

    /// The cycles that the guest has worked since the last key.
    pub(crate) fn cycles_since_key(&self) -> u64 {
        let end = match self.status {
            Status::Waiting { since } | Status::Polling { since } => since,
            Status::Running | Status::Exited => self.machine.cycles(),
        };
        end.saturating_sub(self.last_key_at)
    }

    fn type_and_run(&mut self) -> Result<Status, StopReason> {
        if self.wants_key()
            && let Some(code) = self.untyped.pop_front()
        {
            self.last_key_at = self.machine.cycles();
            self.machine.press(code);
            self.status = Status::Running;
        }
        if self.status == Status::Running {
            let left = self.deadline.saturating_sub(self.machine.cycles());
            if left == 0 {
                return Err(StopReason::OutOfCycles(self.budget));
            }
            self.status = self.machine.run(left.min(SLICE_CYCLES)).map_err(StopReason::Fault)?;
        }
        let more_to_type = self.wants_key() && !self.untyped.is_empty();
        Ok(if more_to_type { Status::Running } else { self.status })
    }

    fn wants_key(&self) -> bool {
        matches!(self.status, Status::Waiting { .. } | Status::Polling { .. })
    }
}
