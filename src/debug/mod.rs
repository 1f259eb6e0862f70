//! The debugger: a machine that can be run to any source word, forwards or backwards.
//!
//! | Part | Job |
//! |---|---|
//! | `time` | Runs a machine an instruction at a time, and returns to any earlier one by replay |
//! | `program` | What is known of the guest: its sources, its names, and our Forths' conventions |
//! | `points`, `motion`, `frames`, `values` | Where to stop, getting there, and what is there to see |
//! | `console`, `dap` | The two ways to ask: typed commands, and the Debug Adapter Protocol |
//!
//! The machines are watched from outside, so they run no slower when nobody debugs them.

pub(crate) mod console;
pub(crate) mod dap;
mod frames;
mod motion;
mod points;
mod program;
mod time;
mod values;

use crate::build::loading::{Method, SourceProgram};
use crate::machine::{Key, Machine};
use crate::source::{Diagnostic, FileId, SourceMap};
pub(crate) use motion::{Cause, Direction, Goal, Motion};
use points::Points;
pub(crate) use program::Program;
pub(crate) use time::{Computer, Drives};
use time::{History, Keystroke, Timing};

/// How many instructions to run between two looks at the keyboard: some thousandths of a second.
pub(crate) const SLICE_INSTRUCTIONS: u64 = 250_000;

/// The longest line that is typed: what the kernel's line editor takes.
const LONGEST_LINE: usize = 255;

/// A guest, its past, and the places at which it is to stop.
pub(crate) struct Debugger {
    history: History,
    program: Program,
    points: Points,
    /// The time of the error that was reported last, which going on does not stop at again.
    reported_error: Option<u64>,
    lines_typed: usize,
    /// `HERE`, the number of keys typed and whether the guest waited, when its words were last read.
    dictionary_read: Option<(Option<u16>, usize, bool)>,
}

impl Debugger {
    /// Takes over a computer that has just been switched on, with `program` in it.
    pub fn new(computer: Computer, drives: Drives, program: Program) -> Self {
        let history = History::new(computer, drives);
        Self {
            history,
            program,
            points: Points::default(),
            reported_error: None,
            lines_typed: 0,
            dictionary_read: None,
        }
    }

    /// Has the guest's Forth load `source` once it has started.
    pub fn load(&mut self, source: &SourceProgram, method: Method) -> Result<(), Diagnostic> {
        if let Some(forth) = &mut self.program.forth {
            forth.recorder.add_program(source);
        }
        for line in source.to_type(method)? {
            let forth = self.program.forth.as_ref();
            let origin = line.origin.zip(forth).and_then(|((name, number), forth)| {
                Some((forth.recorder.file(name.as_str())?, number))
            });
            self.queue_line(&line.text, origin, Timing::Loading);
        }
        Ok(())
    }

    /// Has a line typed when the guest next waits for a key.
    pub fn type_line(&mut self, text: &str) -> Result<(), Diagnostic> {
        if text.len() > LONGEST_LINE {
            return Err(Diagnostic::error(format!(
                "a typed line has at most {LONGEST_LINE} characters"
            )));
        }
        let text = text.replace(char::is_control, " ");
        self.lines_typed += 1;
        let name = format!("typed-{}", self.lines_typed);
        let forth = self.program.forth.as_mut();
        let file = forth.map(|forth| forth.recorder.add_file(&name, &name, text.as_bytes()));
        self.queue_line(text.as_bytes(), file.map(|file| (file, 1)), Timing::AtWait);
        Ok(())
    }

    /// Presses a key, by the machine's code for it.
    pub fn press(&mut self, code: u8) {
        self.history.queue(Keystroke { code, timing: Timing::AtOnce, origin: None });
    }

    /// The machine, as it is at the present moment.
    pub fn machine(&self) -> &dyn Machine {
        self.history.now().machine()
    }

    /// The source files, and where their words lie.
    pub fn map(&self) -> &SourceMap {
        self.program.map()
    }

    /// Whether the guest is one of our Forths, which is of use only once it has come to its prompt.
    pub fn is_forth(&self) -> bool {
        self.program.forth.is_some()
    }

    /// Whether the guest has just been found to want a key.
    pub fn is_waiting(&self) -> bool {
        self.history.now().is_waiting()
    }

    /// Takes what the guest has printed on its way forwards.
    pub fn take_output(&mut self) -> Vec<u8> {
        self.history.take_output()
    }

    /// Takes the machine's warnings, and those about files that could not be written.
    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        self.history.take_warnings()
    }

    /// Writes out the files that the guest has changed and not closed.
    pub fn close(&mut self) {
        self.history.close(&mut self.program);
    }

    fn queue_line(&mut self, text: &[u8], origin: Option<(FileId, usize)>, timing: Timing) {
        let enter = self.machine().key_code(Key::Enter);
        for code in text.iter().copied().chain(enter) {
            self.history.queue(Keystroke { code, timing, origin });
        }
    }
}
