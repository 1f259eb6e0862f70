//! A Z80 Forth on an emulated machine, driven through its keyboard as a person would drive it.
//!
//! It may be anyone's Forth, so nothing here relies on more than the manual says.

use super::complaint::Complaint;
use super::sources::SourceTree;
use crate::image::Image;
use crate::machine::cerberus::{self, Cerberus};
use crate::machine::{Card, Cpm, Driver, FileName, Machine, Reply, RunError, StopReason, profiler};
use crate::source::Diagnostic;

/// The T-states that one command may take: ten minutes of a Cerberus's time.
pub const DEFAULT_MAX_CYCLES: u64 = 4_800_000_000;

/// Where the room ends that the Cerberus Forth's dictionary and file buffer share.
const CERBERUS_MEMORY_END: usize = 0xEFFE;
/// The size of that buffer, until the dictionary grows into it.
const CERBERUS_BUFFER_BYTES: usize = CERBERUS_MEMORY_END - 0x8000;

/// The machines that the Cerberus Forth runs on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Platform {
    Cerberus,
    Cpm,
}

impl Platform {
    /// Where a program is loaded.
    pub fn origin(self) -> u16 {
        match self {
            Self::Cerberus => cerberus::LOAD_ADDRESS,
            Self::Cpm => Cpm::ORIGIN,
        }
    }

    /// The bytes from the origin that a Forth's dictionary may fill.
    pub fn room(self) -> usize {
        let end = match self {
            Self::Cerberus => CERBERUS_MEMORY_END,
            Self::Cpm => Cpm::MEMORY_END.into(),
        };
        end - usize::from(self.origin())
    }
}

/// A machine with files.
pub(super) trait Computer: Machine {
    fn files(&self) -> &Card;
}

impl Computer for Cerberus {
    fn files(&self) -> &Card {
        self.card()
    }
}

impl Computer for Cpm {
    fn files(&self) -> &Card {
        self.card()
    }
}

/// A Forth that has started, with a source tree as its card.
pub(super) struct Guest<'a> {
    pub driver: Driver<Box<dyn Computer>>,
    platform: Platform,
    sources: &'a SourceTree,
    max_cycles: u64,
}

impl<'a> Guest<'a> {
    /// Starts `image` and runs it up to its prompt.
    pub fn boot(
        platform: Platform,
        image: &Image,
        sources: &'a SourceTree,
        max_cycles: u64,
    ) -> Result<Self, Diagnostic> {
        let card = sources.card();
        let computer: Box<dyn Computer> = match platform {
            Platform::Cerberus => Box::new(Cerberus::new(image, card, Default::default())),
            Platform::Cpm => Box::new(Cpm::new(image, "", card)?),
        };
        Self::start(computer, platform, sources, max_cycles)
    }

    /// Runs a computer that has a Forth in it up to its prompt.
    pub fn start(
        computer: Box<dyn Computer>,
        platform: Platform,
        sources: &'a SourceTree,
        max_cycles: u64,
    ) -> Result<Self, Diagnostic> {
        let driver = Driver::new(computer, max_cycles);
        let mut guest = Self { driver, platform, sources, max_cycles };
        match guest.driver.settle() {
            Ok(Reply { exited: false, .. }) => Ok(guest),
            Ok(_) => Err(Diagnostic::error("the Forth ended before it gave a prompt")),
            Err(stop) => Err(guest.explain_stop("starting", stop)),
        }
    }

    /// Types a line, with a fresh budget. The reply leaves out the echo.
    pub fn type_line(&mut self, line: &str) -> Result<Reply, RunError> {
        self.driver.set_budget(self.max_cycles);
        let mut outcome = self.driver.type_line(line);
        let (Ok(Reply { text, .. }) | Err(RunError { text, .. })) = &mut outcome;
        remove_echo(text, line);
        outcome
    }

    /// Refuses a source file that is missing, or that would run over the end of the buffer.
    pub fn check_source(&self, name: &str) -> Result<(), Diagnostic> {
        let file = self.sources.require(name)?;
        let path = file.path.display();
        let unreadable = |error| Diagnostic::error(format!("cannot read {path}: {error}"));
        let size = file.bytes().map_err(unreadable)?.len();
        if self.platform == Platform::Cerberus && size > CERBERUS_BUFFER_BYTES {
            let room = CERBERUS_BUFFER_BYTES;
            let message = format!("{path} needs {size} bytes; the Cerberus's buffer has {room}");
            return Err(Diagnostic::error(message).with_hint("split it into several files"));
        }
        Ok(())
    }

    /// Loads a source file, which must end in `OK`. Gives what it printed.
    pub fn load(&mut self, name: &str) -> Result<String, Diagnostic> {
        self.check_source(name)?;
        self.expect_ok(&format!("FLOAD {name}"), Some(name))
    }

    /// Types a command that saves the file `name`, and gives that file.
    pub fn save(&mut self, command: &str, name: &str) -> Result<Vec<u8>, Diagnostic> {
        let line = format!("{command} {name}");
        self.expect_ok(&line, None)?;
        let saved = FileName::new(name).map(|name| self.driver.machine().files().read(&name));
        let nothing = || Diagnostic::error(format!("`{line}` saved nothing"));
        saved.and_then(Result::ok).ok_or_else(nothing)
    }

    /// Types a line that must end in `OK`, and that may load a file. Gives what it printed.
    pub fn expect_ok(&mut self, line: &str, loading: Option<&str>) -> Result<String, Diagnostic> {
        let doing = format!("running `{line}`");
        let Reply { text, .. } = self.type_line(line).map_err(|e| self.explain_stop(&doing, e))?;
        let error = match self.complaint(&text, loading) {
            Some(complaint) => complaint,
            None if text.trim_end().ends_with("OK") => return Ok(text),
            None => with_last_output(Diagnostic::error("the Forth did not answer OK"), &text),
        };
        Err(error.with_note(format!("the Z80 was {doing}")))
    }

    /// The error that `output` ends with, if it does.
    pub fn complaint(&self, output: &str, loading: Option<&str>) -> Option<Diagnostic> {
        Some(Complaint::find(output, loading, self.sources)?.diagnose(self.driver.machine()))
    }

    /// Says why the machine was stopped, and where the Z80 was.
    pub fn explain_stop(&mut self, doing: &str, stop: RunError) -> Diagnostic {
        let error = match stop.reason {
            StopReason::Fault(fault) => fault.with_note(format!("the Z80 was {doing}")),
            StopReason::OutOfCycles(budget) => {
                let message = format!("the Z80 was still {doing} after {budget} cycles");
                let mut place = format!("it was at PC ${:04X}", stop.program_counter);
                if let Some(name) = profiler::running_word(self.driver.machine_mut()) {
                    place += &format!(", in {name} or a headerless word after it");
                }
                let hint = "if this is no hang, raise --max-cycles";
                Diagnostic::error(message).with_hint(hint).with_note(place)
            }
        };
        with_last_output(error, &stop.text)
    }
}

/// Drops the start of `output`, up to the end of the echo of `line`.
fn remove_echo(output: &mut String, line: &str) {
    let echo = output.to_ascii_uppercase().find(&line.to_ascii_uppercase());
    output.drain(..echo.map_or(0, |at| at + line.len()));
}

/// Adds the end of what a guest printed, if anything, as a note.
pub(super) fn with_last_output(error: Diagnostic, output: &str) -> Diagnostic {
    const LONGEST_QUOTE: usize = 120;
    match output.trim().lines().next_back() {
        Some(line) => {
            let start = line.ceil_char_boundary(line.len().saturating_sub(LONGEST_QUOTE));
            error.with_note(format!("the last output was: {}", &line[start..]))
        }
        None => error,
    }
}
