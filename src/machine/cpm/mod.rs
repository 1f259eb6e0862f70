//! A CP/M 2.2 computer: 64 KB of RAM, a console, and a [`Card`] as its drive.
//!
//! The BDOS and the BIOS are not Z80 code. Each entry point is a trap (see [`layout`]) that stops
//! the processor, and the call is carried out here, in no guest time.

mod bdos;
mod bios;
mod board;
mod console;
mod directory;
mod drive;
mod fcb;
mod files;
mod idle;
mod layout;

use super::{Card, Machine, Status};
use crate::image::Image;
use crate::source::Diagnostic;
use crate::z80::cpu::{Bus, Cpu};
use board::Board;
use console::Console;
use files::FileSystem;
use idle::IdleWatch;
use layout::Trap;

const CLOCK_HZ: u64 = 4_000_000;

/// A tick comes every 20 ms. It ends a `HALT` and calls no handler.
const TICK_CYCLES: u64 = CLOCK_HZ / 50;

/// What came of a system call.
enum Served {
    /// It is done, with a result for HL and A if it has one.
    Return(u16),
    /// It cannot finish without another key.
    NeedsKey,
    /// The program has ended.
    Exit,
}

impl Served {
    fn key(key: Option<u8>) -> Self {
        key.map_or(Self::NeedsKey, |key| Self::Return(key.into()))
    }
}

/// A CP/M computer with one program in it.
pub struct Cpm {
    cpu: Cpu,
    board: Board,
    console: Console,
    files: FileSystem,
    idle: IdleWatch,
    /// Memory as the program first found it.
    loaded: Board,
    /// The system call that the program is in.
    call: Option<Trap>,
    exited: bool,
    /// The calls that have been warned about.
    warned: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
}

impl Cpm {
    /// Where a `.COM` file is loaded and entered.
    pub const ORIGIN: u16 = 0x0100;

    /// Where a program's memory ends and the system's begins.
    pub(crate) const MEMORY_END: u16 = layout::SYSTEM;

    /// Loads `program` as the CCP would, with `tail` as the rest of its command line.
    pub fn new(program: &Image, tail: &str, card: Card) -> Result<Self, Diagnostic> {
        let loaded = layout::load(program, tail)?;
        let mut machine = Self {
            cpu: Cpu::default(),
            board: loaded.clone(),
            console: Console::default(),
            files: FileSystem::new(card),
            idle: IdleWatch::default(),
            loaded,
            call: None,
            exited: false,
            warned: Vec::new(),
            warnings: Vec::new(),
        };
        machine.restart();
        Ok(machine)
    }

    /// The drive. A file is up to date once it is closed, or the program waits for a key or ends.
    pub fn card(&self) -> &Card {
        self.files.drive.card()
    }

    /// Runs the processor up to a trap, a tick or `deadline`.
    fn execute(&mut self, deadline: u64) {
        let tick = (self.cpu.cycles / TICK_CYCLES + 1) * TICK_CYCLES;
        self.cpu.run(&mut self.board, deadline.min(tick));
        self.cpu.halted &= self.cpu.cycles < tick;
        if let Some((port, value)) = self.board.port_write.take() {
            self.call = Trap::before(self.cpu.pc);
            if self.call.is_none() {
                self.board.ports[usize::from(port)] = value;
            }
        }
    }

    /// Carries out a system call. If the program cannot go on, says why.
    fn serve(&mut self, call: Trap) -> Result<Option<Status>, Diagnostic> {
        let served = match call {
            Trap::Bdos => self.bdos_call()?,
            Trap::Bios(entry) => self.bios_call(entry)?,
        };
        match served {
            Served::Return(result) => {
                let [high, low] = result.to_be_bytes();
                self.cpu.a = low;
                if call == Trap::Bdos {
                    self.cpu.hl = result;
                    self.cpu.bc = u16::from_be_bytes([high, self.cpu.bc as u8]);
                }
                self.call = None;
                Ok(self.idle.take_verdict())
            }
            Served::NeedsKey => Ok(Some(Status::Waiting { since: self.cpu.cycles })),
            Served::Exit => {
                self.exited = true;
                Ok(Some(Status::Exited))
            }
        }
    }

    fn run_until(&mut self, deadline: u64) -> Result<Status, Diagnostic> {
        while self.cpu.cycles < deadline && !self.console.is_backed_up() {
            if self.call.is_none() {
                self.execute(deadline);
            }
            if let Some(call) = self.call
                && let Some(status) = self.serve(call)?
            {
                return Ok(status);
            }
        }
        Ok(Status::Running)
    }

    /// Whether a key waits. A program that keeps asking in vain may be idle.
    fn poll_keyboard(&mut self) -> bool {
        if !self.console.has_key() {
            self.idle.note_poll(&self.cpu, &self.board, self.console.traffic() + self.files.calls);
        }
        self.console.has_key()
    }

    /// Output for a printer or a punch, neither of which is there.
    fn discard_output(&mut self, call: &str) -> Served {
        let warning = Diagnostic::warning(format!("{call} has no device; its output is dropped"));
        if !self.warned.contains(&warning) {
            self.warned.push(warning.clone());
            self.warnings.push(warning);
        }
        Served::Return(0)
    }

    fn unsupported(&self, call: &str) -> Diagnostic {
        let caller = self.board.cell(self.cpu.sp);
        Diagnostic::error(format!("{call} is not supported (the call returns to ${caller:04X})"))
    }
}

impl Machine for Cpm {
    fn run(&mut self, cycles: u64) -> Result<Status, Diagnostic> {
        if self.exited {
            return Ok(Status::Exited);
        }
        let outcome = self.run_until(self.cpu.cycles.saturating_add(cycles));
        if outcome != Ok(Status::Running) {
            self.files.drive.save_all();
        }
        self.files.drive.take_failure().map_or(outcome, Err)
    }

    fn cycles(&self) -> u64 {
        self.cpu.cycles
    }

    fn clock_hz(&self) -> u64 {
        CLOCK_HZ
    }

    fn program_counter(&self) -> u16 {
        self.cpu.pc
    }

    fn z80(&self) -> Option<&Cpu> {
        Some(&self.cpu)
    }

    fn peek(&self, address: u16) -> u8 {
        self.board.peek(address)
    }

    fn press(&mut self, code: u8) {
        self.console.press(code);
    }

    fn take_output(&mut self) -> Vec<u8> {
        self.console.take_output()
    }

    fn take_warnings(&mut self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.warnings)
    }

    /// Loads the program afresh.
    fn restart(&mut self) {
        self.files.reset();
        self.console.forget_input();
        self.board.clone_from(&self.loaded);
        self.cpu.reset();
        (self.cpu.pc, self.cpu.sp) = (Self::ORIGIN, layout::STACK);
        (self.idle, self.call, self.exited) = (IdleWatch::default(), None, false);
    }
}
