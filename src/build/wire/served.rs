//! An emulated board whose terminal serves files, as `term` does for a real one.

use super::server::{Reaction, Server};
use super::{CTRL_C, Comments, Library};
use crate::image::Image;
use crate::machine::serial::SerialMachine;
use crate::machine::{Machine, Status};
use crate::source::{Diagnostic, Severity};
use crate::z80::cpu::Cpu;

/// A guest that has asked for nothing for so many tenths of a second is running a program.
const RUNNING_TENTHS: u64 = 3;

/// A board that can `INCLUDE` the files of a library, if its program is our Forth.
#[derive(Clone)]
pub(crate) struct Served {
    machine: SerialMachine,
    server: Server,
    output: Vec<u8>,
    warnings: Vec<Diagnostic>,
    /// Keys wait while a file is loading, or the Forth would drop them.
    held_keys: Vec<u8>,
    held_until: u64,
}

impl Served {
    pub fn new(machine: SerialMachine, library: Library) -> Self {
        let server = Server::new(library, Comments::LeftOut);
        let (output, warnings, held_keys) = Default::default();
        Self { machine, server, output, warnings, held_keys, held_until: 0 }
    }

    /// The files that it can ask for.
    pub fn library(&mut self) -> &mut Library {
        &mut self.server.library
    }

    /// Takes what it saved last, with the name, if the library has no folder to put that in.
    pub fn take_saved(&mut self) -> Option<(String, Image)> {
        self.library().take_saved().map(|image| (self.server.saving.clone(), image))
    }

    /// Deals with what the guest has sent. Gives whether that has been answered.
    fn serve(&mut self) -> bool {
        let mut has_answered = false;
        for byte in self.machine.take_output() {
            if let Some(Reaction::Answer(answer)) = self.server.push(byte, &mut self.output) {
                self.machine.press_all(&answer);
                let refusal = self.server.refusal.take();
                self.warnings
                    .extend(refusal.map(|it| Diagnostic { severity: Severity::Warning, ..it }));
                has_answered = true;
            }
        }
        if has_answered || self.held_until > 0 && self.machine.unsent() > 0 {
            self.held_until = self.cycles() + self.clock_hz() * RUNNING_TENTHS / 10;
        }
        has_answered
    }

    /// Gives whether any were held.
    fn release_keys(&mut self) -> bool {
        self.held_until = 0;
        self.held_keys.drain(..).map(|key| self.machine.press(key)).count() > 0
    }
}

impl Machine for Served {
    fn run(&mut self, cycles: u64) -> Result<Status, Diagnostic> {
        let deadline = self.cycles().saturating_add(cycles);
        loop {
            let status = self.machine.run(deadline.saturating_sub(self.cycles()))?;
            let has_typed = self.serve()
                || (status != Status::Running || self.cycles() > self.held_until)
                    && self.release_keys();
            if !has_typed {
                return Ok(status);
            } else if self.cycles() >= deadline {
                return Ok(Status::Running);
            }
        }
    }

    fn press(&mut self, code: u8) {
        if self.held_until > 0 && code != CTRL_C {
            self.held_keys.push(code);
        } else {
            self.machine.press(code);
        }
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

    fn cycles(&self) -> u64 {
        self.machine.cycles()
    }

    fn clock_hz(&self) -> u64 {
        self.machine.clock_hz()
    }

    fn program_counter(&self) -> u16 {
        self.machine.program_counter()
    }

    fn z80(&self) -> Option<&Cpu> {
        self.machine.z80()
    }

    fn peek(&self, address: u16) -> u8 {
        self.machine.peek(address)
    }
}
