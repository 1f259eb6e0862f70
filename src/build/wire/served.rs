//! An emulated board whose terminal serves files, as `term` does for a real one.

use super::server::{Reaction, Server};
use super::{CTRL_C, Comments, Library};
use crate::machine::{Machine, Status};
use crate::source::{Diagnostic, Severity};
use crate::z80::cpu::Cpu;

/// A machine that can `INCLUDE` the files of a library, if its program is our Forth.
#[derive(Clone)]
pub(crate) struct Served<M> {
    machine: M,
    server: Server,
    output: Vec<u8>,
    warnings: Vec<Diagnostic>,
    /// Keys wait while a file is loading, or the Forth would drop them.
    held_keys: Option<Vec<u8>>,
}

impl<M: Machine> Served<M> {
    pub fn new(machine: M, library: Library) -> Self {
        let server = Server::new(library, Comments::LeftOut);
        Self { machine, server, output: Vec::new(), warnings: Vec::new(), held_keys: None }
    }

    /// Deals with what the guest has sent. Gives whether that has been answered.
    fn serve(&mut self) -> bool {
        let mut has_answered = false;
        for byte in self.machine.take_output() {
            if let Some(Reaction::Answer(answer)) = self.server.push(byte, &mut self.output) {
                answer.into_iter().for_each(|byte| self.machine.press(byte));
                let refusal = self.server.refusal.take();
                self.warnings
                    .extend(refusal.map(|it| Diagnostic { severity: Severity::Warning, ..it }));
                self.held_keys.get_or_insert_default();
                has_answered = true;
            }
        }
        has_answered
    }

    fn release_keys(&mut self) -> bool {
        let keys = self.held_keys.take().unwrap_or_default();
        keys.iter().for_each(|&key| self.machine.press(key));
        !keys.is_empty()
    }
}

impl<M: Machine> Machine for Served<M> {
    fn run(&mut self, cycles: u64) -> Result<Status, Diagnostic> {
        let deadline = self.cycles().saturating_add(cycles);
        loop {
            let status = self.machine.run(deadline.saturating_sub(self.cycles()))?;
            let has_typed = self.serve() || status != Status::Running && self.release_keys();
            if !has_typed {
                return Ok(status);
            } else if self.cycles() >= deadline {
                return Ok(Status::Running);
            }
        }
    }

    fn press(&mut self, code: u8) {
        match &mut self.held_keys {
            Some(held) if code != CTRL_C => held.push(code),
            _ => self.machine.press(code),
        }
    }

    fn take_output(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.output)
    }

    fn take_warnings(&mut self) -> Vec<Diagnostic> {
        self.machine.take_warnings().into_iter().chain(self.warnings.drain(..)).collect()
    }

    fn restart(&mut self) {
        self.held_keys = None;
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
