//! An emulated board whose terminal serves files, as `term` does for a real one.

use std::collections::VecDeque;

use super::server::{Reaction, Server};
use super::{CTRL_C, Comments, Library};
use crate::image::Image;
use crate::machine::serial::SerialMachine;
use crate::machine::{Machine, Status, look_through};
use crate::source::{Diagnostic, Severity};

/// A guest that has asked for nothing for so many tenths of a second is running a program.
const RUNNING_TENTHS: u64 = 3;

/// A board that can `INCLUDE` the files of a library, if its program is our Forth.
#[derive(Clone)]
pub(crate) struct Served {
    machine: SerialMachine,
    server: Server,
    output: Vec<u8>,
    warnings: Vec<Diagnostic>,
    /// Keys wait while a line is run, since a Forth that asks for a file drops those it has.
    held_keys: VecDeque<u8>,
    held_until: Option<u64>,
    /// Whether the guest has shown itself to be a Forth that may ask.
    may_ask: bool,
}

impl Served {
    pub fn new(machine: SerialMachine, library: Library) -> Self {
        Self::sending(machine, library, Comments::LeftOut)
    }

    /// The same, with a choice of whether the files' comments are sent.
    pub fn sending(machine: SerialMachine, library: Library, comments: Comments) -> Self {
        let server = Server::new(library, comments);
        let (output, warnings, held_keys) = Default::default();
        Self { machine, server, output, warnings, held_keys, held_until: None, may_ask: false }
    }

    /// The files that it can ask for.
    pub fn library(&mut self) -> &mut Library {
        &mut self.server.library
    }

    /// Takes what it saved last, with the name, if the library has no folder to put that in.
    pub fn take_saved(&mut self) -> Option<(String, Image)> {
        self.library().take_saved().map(|image| (self.server.saving.clone(), image))
    }

    /// The board itself.
    pub fn board_mut(&mut self) -> &mut SerialMachine {
        &mut self.machine
    }

    /// Deals with what the guest has sent. Gives whether that has been answered.
    fn serve(&mut self) -> bool {
        let mut has_answered = false;
        for byte in self.machine.take_output() {
            match self.server.push(byte, &mut self.output) {
                Some(Reaction::Answer(answer)) => {
                    self.machine.press_all(&answer);
                    let refusal = self.server.refusal.take();
                    self.warnings
                        .extend(refusal.map(|it| Diagnostic { severity: Severity::Warning, ..it }));
                    has_answered = true;
                }
                Some(Reaction::Ready | Reaction::WantsInput) => self.may_ask = true,
                None => {}
            }
        }
        if has_answered || self.held_until.is_some() && self.machine.unsent() > 0 {
            self.hold_keys();
        }
        has_answered
    }

    fn hold_keys(&mut self) {
        self.held_until = Some(self.cycles() + self.clock_hz() * RUNNING_TENTHS / 10);
    }

    /// Types the held keys, up to the end of a line. Gives whether there were any.
    fn release_keys(&mut self) -> bool {
        let has_keys = !self.held_keys.is_empty();
        self.held_until = None;
        while let Some(key) = self.held_keys.pop_front_if(|_| self.held_until.is_none()) {
            self.press(key);
        }
        has_keys
    }
}

impl Machine for Served {
    look_through!();

    fn run(&mut self, cycles: u64) -> Result<Status, Diagnostic> {
        let deadline = self.cycles().saturating_add(cycles);
        loop {
            let status = self.machine.run(deadline.saturating_sub(self.cycles()))?;
            let has_typed = self.serve()
                || (status != Status::Running || self.held_until < Some(self.cycles()))
                    && self.release_keys();
            if !has_typed {
                return Ok(status);
            } else if self.cycles() >= deadline {
                return Ok(Status::Running);
            }
        }
    }

    fn press(&mut self, code: u8) {
        if code == CTRL_C {
            self.held_keys.clear();
        } else if self.held_until.is_some() {
            return self.held_keys.push_back(code);
        } else if self.may_ask && matches!(code, b'\r' | b'\n') {
            self.hold_keys();
        }
        self.machine.press(code);
    }

    fn take_output(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.output)
    }

    fn take_warnings(&mut self) -> Vec<Diagnostic> {
        self.machine.take_warnings().into_iter().chain(self.warnings.drain(..)).collect()
    }

    fn restart(&mut self) {
        (self.held_keys, self.held_until) = Default::default();
        self.server.reset();
        self.machine.restart();
    }
}

#[cfg(unit_tests)]
mod tests {
    use super::*;
    use crate::build::{BoardFile, Options, SourceTree, Target};
    use crate::unit_tests::{apply, unit_test};

    #[apply(unit_test)]
    fn a_paste_that_includes_files_loses_nothing() {
        let sources = SourceTree::built_in();
        let options = Options { board: BoardFile::named("sc114").unwrap(), ..Options::default() };
        let image = Target::SerialForth.build(&sources, &options).unwrap().image;
        let machine = SerialMachine::new(&options.board.describe(&sources).unwrap(), &image);
        let mut forth = Served::new(machine.unwrap(), Library::of_tree(sources));
        while forth.run(100_000).unwrap() == Status::Running {}
        let paste = "include double.4th\r3. d2* d.\rrequire string.4th\r4. d2* d.\r";
        paste.bytes().for_each(|key| forth.press(key));
        while forth.run(100_000).unwrap() == Status::Running {}
        let output = String::from_utf8(forth.take_output()).unwrap();
        assert!(output.contains("d. 6 OK") && output.contains("d. 8 OK"), "{output}");
    }
}
