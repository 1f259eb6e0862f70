//! A CP/M 2.2 computer: 64 KB of RAM, a console, and a [`Card`] as each drive.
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
mod foresight;
mod idle;
mod layout;

use super::{Card, Machine, Status};
use crate::image::Image;
use crate::source::Diagnostic;
use crate::z80::cpu::{Bus, Cpu};
use board::Board;
use console::Console;
use files::FileSystem;
use foresight::Foresight;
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

/// One of CP/M's sixteen drives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DriveLetter(u8);

impl DriveLetter {
    /// The drive that a program starts on.
    pub const A: Self = Self(0);

    /// Checks a letter from A to P, in either case.
    pub fn new(letter: char) -> Option<Self> {
        let letter = letter.to_ascii_uppercase();
        ('A'..='P').contains(&letter).then(|| Self(letter as u8 - b'A'))
    }
}

/// A CP/M computer with one program in it.
#[derive(Clone)]
pub struct Cpm {
    cpu: Cpu,
    board: Board,
    console: Console,
    files: FileSystem,
    idle: IdleWatch,
    foresight: Foresight,
    look_ahead: bool,
    /// Memory as the program first found it.
    loaded: Board,
    /// The system call that the program is in.
    call: Option<Trap>,
    exited: bool,
    /// The warnings that have been raised.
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
            foresight: Foresight::default(),
            look_ahead: true,
            loaded,
            call: None,
            exited: false,
            warned: Vec::new(),
            warnings: Vec::new(),
        };
        machine.restart();
        Ok(machine)
    }

    /// The machine with `card` as one more drive.
    pub fn with_drive(mut self, drive: DriveLetter, card: Card) -> Self {
        self.files.add_drive(drive.0, card);
        self
    }

    /// Drive A. A file is up to date once it is closed, or the program waits for a key or ends.
    pub fn card(&self) -> &Card {
        self.drive(DriveLetter::A).expect("there is always a drive A")
    }

    /// Drive A, to add or remove files.
    pub(crate) fn card_mut(&mut self) -> &mut Card {
        self.files.settled_card(DriveLetter::A.0).expect("there is always a drive A")
    }

    /// Any drive, if it exists.
    pub fn drive(&self, drive: DriveLetter) -> Option<&Card> {
        self.files.card(drive.0)
    }

    /// Changes a byte of memory from outside.
    pub(crate) fn poke(&mut self, address: u16, byte: u8) {
        self.board.store(address, &[byte]);
    }

    /// Saves the files that the program has changed and not closed.
    pub(crate) fn save_files(&mut self) -> Result<(), Diagnostic> {
        self.files.save_all();
        self.files.take_failure().map_or(Ok(()), Err)
    }

    /// Stops running ahead to see whether a program waits, which a person typing has no use for.
    pub(crate) fn stop_looking_ahead(&mut self) {
        self.look_ahead = false;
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
                if self.idle.take_doubt() && self.look_ahead && self.foresees_wait() {
                    return Ok(Some(Status::Polling { since: self.idle.since }));
                }
                Ok(self.idle.take_verdict())
            }
            Served::NeedsKey => Ok(Some(Status::Waiting { since: self.cpu.cycles })),
            Served::Exit => {
                self.exited = true;
                if call != Trap::Bdos && self.cpu.sp == layout::STACK + 2 {
                    self.check_stack_on_return();
                }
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
            self.idle.note_poll(&self.cpu, &self.board, self.activity());
        }
        self.console.has_key()
    }

    /// A count that grows with every key, every output and every file call.
    fn activity(&self) -> u64 {
        self.console.traffic() + self.files.calls
    }

    /// Only a `RET` leads back into the CCP as it stands. Any other exit loads it afresh.
    fn check_stack_on_return(&mut self) {
        if let Some(cells) = layout::stack_overrun(&self.board, &self.loaded) {
            let room = layout::STACK_CELLS;
            let message = format!(
                "the program overran the CCP's stack: it used {cells} cells, and there is room for {room}"
            );
            let warning = Diagnostic::warning(message)
                .with_hint("give it a stack of its own, or have it leave by a jump to 0");
            self.warn_once(warning.with_note("on a real CP/M, its RET goes back to a damaged CCP"));
        }
    }

    /// Output for a printer or a punch, neither of which is there.
    fn discard_output(&mut self, call: &str) -> Served {
        self.warn_once(Diagnostic::warning(format!("{call} has no device; its output is dropped")));
        Served::Return(0)
    }

    fn warn_once(&mut self, warning: Diagnostic) {
        if !self.warned.contains(&warning) {
            self.warned.push(warning.clone());
            self.warnings.push(warning);
        }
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
        if !matches!(outcome, Ok(Status::Running)) {
            self.files.save_all();
        }
        self.files.take_failure().map_or(outcome, Err)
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

    #[inline]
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

    /// Enters the program again at $0100, with its memory as it stands.
    fn restart(&mut self) {
        self.files.reset();
        self.console.forget_input();
        layout::restore_system(&mut self.board, &self.loaded);
        self.cpu.reset();
        (self.cpu.pc, self.cpu.sp) = (Self::ORIGIN, layout::STACK);
        (self.idle, self.call, self.exited) = (IdleWatch::default(), None, false);
    }
}
