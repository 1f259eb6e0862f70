//! A machine at a terminal: live keys and display, in real time.

mod full_screen;
mod input;
mod new_words;
mod play;
mod stream;

use std::io;
use std::time::{Duration, Instant};

use super::missing_source::MissingSource;
use super::{Arguments, line_cost, stopped};
use crate::cli::failure::notice;
use crate::cli::{Failure, Outcome};
use crate::machine::{Key, Machine, RunError, Status, StopReason};
use crate::source::{Diagnostic, Severity, printable};
use full_screen::FullScreen;
use input::Inputs;
pub use input::{Input, inputs_of};
use new_words::NewWords;
pub use play::play;
use stream::Stream;

const FRAMES_PER_SECOND: u32 = 50;
const FRAME: Duration = Duration::from_millis(1000 / FRAMES_PER_SECOND as u64);

const HELP: &[&str] = &["Ctrl-] or 3 times Ctrl-C leaves", "F12 restarts"];

/// So many Ctrl-C in a row are a way to leave on a keyboard with no handy `]`. Someone who only
/// wants to stop a program may press as many, so they are asked first.
const INTERRUPTS_TO_LEAVE: usize = 3;
const LEAVE_QUESTION: &str = "Y leaves; any other key stays";

/// How the terminal shows a machine. Dropping a view gives the terminal back as it was.
trait View {
    /// Shows what has changed. Returns whether the view stays up, if the guest has exited.
    fn update(&mut self, machine: &dyn Machine, output: &[u8], exited: bool) -> io::Result<bool>;

    /// Shows a message that is ours, not the guest's.
    fn remark(&mut self, text: &str);

    /// Shows a message of ours that is of no interest later.
    fn flash(&mut self, text: &str) {
        self.remark(text);
    }

    /// Responds to each input, before it has any other effect.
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
    let new_words = NewWords::from_now(machine);
    // Signals are caught before the terminal changes, so that none can leave it changed.
    let inputs = Inputs::catch_signals()?;
    let is_stream = machine.screen().is_none();
    let view: Box<dyn View> = match is_stream {
        true => Box::new(Stream::open(arguments.raw, HELP)?),
        false => Box::new(FullScreen::open(HELP)?),
    };
    inputs.read_keys();
    let live = Live {
        machine: &mut *machine,
        arguments,
        view,
        is_stream,
        inputs,
        new_words: &new_words,
        interrupts: 0,
        typed: Vec::new(),
        entered_at: None,
    };
    let outcome = live.run();
    if let Some(names) = new_words.summary(machine) {
        notice(format!("note: the words defined in this run go with the machine: {names}"));
    }
    outcome
}

/// A warning or an error on one line.
fn one_line(diagnostic: &Diagnostic) -> String {
    let severity = match diagnostic.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
    };
    let place = diagnostic.location.as_ref().map(|at| format!("{}:{}: ", at.file, at.line));
    let hint = diagnostic.hint.as_ref().map(|hint| format!("; {hint}"));
    let (place, hint) = (place.unwrap_or_default(), hint.unwrap_or_default());
    printable(&format!("{severity}: {place}{}{hint}", diagnostic.message))
}

struct Live<'a> {
    machine: &'a mut dyn Machine,
    arguments: &'a Arguments,
    view: Box<dyn View>,
    /// Whether the guest is at the far end of a serial line, and so gets a terminal's sequences.
    is_stream: bool,
    inputs: Inputs,
    new_words: &'a NewWords,
    /// The times that Ctrl-C has been pressed since any other key.
    interrupts: usize,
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
                self.view.remark(&one_line(&warning));
            }
            let output = self.machine.take_output();
            if let Some(hint) = missing_source.hint(&output) {
                self.view.remark(&hint);
            }
            let stays_up =
                self.view.update(self.machine, &output, outcome == Ok(Status::Exited))?;
            if let Err(StopReason::Fault(fault)) = &outcome
                && self.new_words.summary(self.machine).is_some()
                && self.offer_restart(fault)?
            {
                continue;
            }
            let status = outcome.map_err(|reason| self.failure(reason))?;
            let next_frame = match status {
                Status::Exited if !stays_up => return Ok(()),
                Status::Exited | Status::Waiting { .. } => None,
                Status::Running if self.arguments.turbo => Some(frame_start),
                Status::Running | Status::Polling { .. } => Some(frame_start + FRAME),
            };
            if !self.take_inputs(next_frame, status) {
                return Ok(());
            }
            // Time lost to a sleep or a slow host is not made up for.
            let now = Instant::now();
            frame_start = next_frame.filter(|&due| now < due + FRAME).unwrap_or(now);
        }
    }

    /// Lets the user keep their words after a slip that is fatal to the guest, such as naming a
    /// drive that is not there. Gives whether they restarted.
    fn offer_restart(&mut self, fault: &Diagnostic) -> io::Result<bool> {
        self.view.flash(&one_line(fault));
        self.view.flash("F12 restarts with your words kept; Ctrl-C leaves");
        loop {
            self.view.update(self.machine, &[], true)?;
            match self.inputs.next(None) {
                Some(Input::Restart) => break,
                Some(Input::Resized) => self.view.adjust(Input::Resized),
                None | Some(Input::Leave | Input::Key(Key::INTERRUPT)) => return Ok(false),
                Some(_) => {}
            }
        }
        self.view.adjust(Input::Restart);
        self.machine.restart();
        Ok(true)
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
    fn take_inputs(&mut self, mut deadline: Option<Instant>, status: Status) -> bool {
        while let Some(input) = self.inputs.next(deadline) {
            deadline.get_or_insert_with(Instant::now);
            self.view.adjust(input);
            match input {
                Input::Leave => return false,
                Input::Resized => {}
                Input::Key(Key::INTERRUPT) => self.interrupt(status),
                _ if std::mem::take(&mut self.interrupts) >= INTERRUPTS_TO_LEAVE => {
                    if matches!(input, Input::Key(Key::Ascii(b'y' | b'Y'))) {
                        return false;
                    }
                }
                Input::Restart => self.machine.restart(),
                Input::Key(key) if self.machine.key_code(key).is_some() => self.press(key),
                _ if self.is_stream => {
                    input
                        .sequence()
                        .unwrap_or_default()
                        .bytes()
                        .for_each(|code| self.machine.press(code));
                }
                _ => {}
            }
        }
        true
    }

    /// Ctrl-C goes to the guest. The Cerberus has no such key, so there it stops a busy program.
    fn interrupt(&mut self, status: Status) {
        self.interrupts += 1;
        let is_busy = matches!(status, Status::Running | Status::Polling { .. });
        if let Some(code) = self.machine.key_code(Key::INTERRUPT) {
            self.machine.press(code);
        } else if is_busy {
            self.machine.restart();
            self.view.flash("Restarted, with memory kept");
        } else if self.interrupts < INTERRUPTS_TO_LEAVE {
            self.view.flash("Nothing is running");
        }
        if self.interrupts >= INTERRUPTS_TO_LEAVE {
            self.view.flash(LEAVE_QUESTION);
        }
    }

    fn press(&mut self, key: Key) {
        let Some(code) = self.machine.key_code(key) else { return };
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
