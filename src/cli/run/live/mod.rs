//! A machine at a terminal: live keys and display, in real time.

mod full_screen;
mod input;
mod stream;

use std::io;
use std::time::{Duration, Instant};

use super::missing_source::MissingSource;
use super::{Arguments, line_cost, stopped};
use crate::cli::{Failure, Outcome};
use crate::machine::{Key, Machine, RunError, Status, StopReason};
use full_screen::FullScreen;
use input::{Input, Inputs};
use stream::Stream;

const FRAMES_PER_SECOND: u32 = 50;
const FRAME: Duration = Duration::from_millis(1000 / FRAMES_PER_SECOND as u64);

/// How the terminal shows a machine. Dropping a view gives the terminal back as it was.
trait View {
    /// Shows what has changed. Returns whether the view stays up, if the guest has exited.
    fn update(&mut self, machine: &dyn Machine, output: &[u8], exited: bool) -> io::Result<bool>;

    /// Shows a message that is ours, not the guest's.
    fn remark(&mut self, text: &str);

    /// Responds to an input that is about the window.
    fn adjust(&mut self, _input: Input) {}
}

/// Raw mode, for as long as this lives.
struct RawMode;

impl RawMode {
    fn enter() -> io::Result<Self> {
        crossterm::terminal::enable_raw_mode().map(|()| Self)
    }
}

impl Drop for RawMode {
    fn drop(&mut self) {
        let _ = crossterm::terminal::disable_raw_mode();
    }
}

pub fn drive(machine: &mut dyn Machine, arguments: &Arguments) -> Outcome {
    let guest_takes_interrupt = machine.key_code(Key::INTERRUPT).is_some();
    let leave = if guest_takes_interrupt { "Ctrl-]" } else { "Ctrl-C" };
    let hint = format!("{leave} leaves, F12 restarts");
    // Signals are caught before the terminal changes, so that none can leave it changed.
    let inputs = Inputs::catch_signals()?;
    let view: Box<dyn View> = match machine.screen() {
        Some(_) => Box::new(FullScreen::open(hint)?),
        None => Box::new(Stream::open(&hint)?),
    };
    inputs.read_keys();
    Live { machine, arguments, view, inputs, typed: Vec::new(), entered_at: None }.run()
}

struct Live<'a> {
    machine: &'a mut dyn Machine,
    arguments: &'a Arguments,
    view: Box<dyn View>,
    inputs: Inputs,
    /// For `--stats`: the line being typed, and the cycle of its Enter.
    typed: Vec<u8>,
    entered_at: Option<(u64, Duration)>,
}

impl Live<'_> {
    fn run(mut self) -> Outcome {
        let mut frame_start = Instant::now();
        let mut missing_source = MissingSource::new(self.arguments);
        loop {
            let outcome = self.run_frame();
            for warning in self.machine.take_warnings() {
                self.view.remark(&format!("warning: {}", warning.message));
            }
            let output = self.machine.take_output();
            if let Some(hint) = missing_source.hint(&output) {
                self.view.remark(&hint);
            }
            let stays_up =
                self.view.update(self.machine, &output, outcome == Ok(Status::Exited))?;
            let status = outcome.map_err(|reason| self.failure(reason))?;
            let next_frame = match status {
                Status::Exited if !stays_up => return Ok(()),
                Status::Exited | Status::Waiting { .. } => None,
                Status::Running if self.arguments.turbo => Some(frame_start),
                Status::Running | Status::Polling { .. } => Some(frame_start + FRAME),
            };
            if !self.take_inputs(next_frame) {
                return Ok(());
            }
            // Time lost to a sleep or a slow host is not made up for.
            let now = Instant::now();
            frame_start = next_frame.filter(|&due| now < due + FRAME).unwrap_or(now);
        }
    }

    /// Runs the guest for one frame: of its own time, or of ours if `--turbo` hurries it.
    fn run_frame(&mut self) -> Result<Status, StopReason> {
        let start = Instant::now();
        loop {
            let status = self.run_for(self.machine.clock_hz() / u64::from(FRAMES_PER_SECOND))?;
            if !self.arguments.turbo || status != Status::Running || start.elapsed() >= FRAME {
                return Ok(status);
            }
        }
    }

    fn run_for(&mut self, cycles: u64) -> Result<Status, StopReason> {
        let budget = self.arguments.max_cycles.unwrap_or(u64::MAX);
        if self.machine.cycles() >= budget {
            return Err(StopReason::OutOfCycles(budget));
        }
        let end = budget.min(self.machine.cycles() + cycles.max(1));
        loop {
            let before = self.machine.cycles();
            let status = self.machine.run(end - before).map_err(StopReason::Fault)?;
            self.time_line(status);
            let goes_on = matches!(status, Status::Running | Status::Polling { .. });
            if !goes_on || !(before + 1..end).contains(&self.machine.cycles()) {
                return Ok(status);
            }
        }
    }

    /// Handles inputs until `deadline`, or with none until some have come. False means leave.
    fn take_inputs(&mut self, mut deadline: Option<Instant>) -> bool {
        while let Some(input) = self.inputs.next(deadline) {
            deadline.get_or_insert_with(Instant::now);
            match input {
                Input::Leave => return false,
                Input::Key(key) => match self.machine.key_code(key) {
                    Some(code) => self.press(key, code),
                    None if key == Key::INTERRUPT => return false,
                    None => {}
                },
                Input::Restart => self.machine.restart(),
                Input::Resized | Input::ShowTop | Input::ShowBottom => self.view.adjust(input),
            }
        }
        true
    }

    fn press(&mut self, key: Key, code: u8) {
        self.machine.press(code);
        match key {
            _ if !self.arguments.stats => {}
            Key::Enter => self.entered_at = Some((self.machine.cycles(), self.machine.card_time())),
            Key::Backspace => drop(self.typed.pop()),
            _ => self.typed.push(code),
        }
    }

    fn time_line(&mut self, status: Status) {
        if let Status::Waiting { since } | Status::Polling { since } = status
            && let Some((entered_at, card_time)) = self.entered_at.take()
        {
            let line = std::mem::take(&mut self.typed);
            let card_time = self.machine.card_time() - card_time;
            let costs = line_cost(&line, since.saturating_sub(entered_at), card_time);
            costs.for_each(|cost| self.view.remark(&cost));
        }
    }

    fn failure(&mut self, reason: StopReason) -> Failure {
        let program_counter = self.machine.program_counter();
        stopped(RunError { reason, program_counter, text: String::new() }, self.machine)
    }
}
