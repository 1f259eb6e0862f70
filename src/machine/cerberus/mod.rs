//! The Cerberus 2080 and 2100: a Z80 with 64 KB of RAM, a 40 x 30 screen and an SD card.
//!
//! ```
//! use forthsmith::image::Image;
//! use forthsmith::machine::cerberus::{Cerberus, LOAD_ADDRESS, Options};
//! use forthsmith::machine::{Card, Driver};
//!
//! // LD A,'*'  LD ($F800),A  then read $0200 for ever
//! let program = [0x3E, b'*', 0x32, 0x00, 0xF8, 0x3A, 0x00, 0x02, 0x18, 0xFB];
//! let image = Image::from_bytes(LOAD_ADDRESS, &program).unwrap();
//! let machine = Cerberus::new(&image, Card::default(), Options::default());
//! assert_eq!(Driver::new(machine, 10_000).settle().unwrap().text, "*");
//! ```

mod bios;
mod board;
mod card_speed;
mod display;
mod keyboard;
mod transcript;
mod waiting;

use std::time::Duration;

use super::{Card, Key, Machine, Screen, Status};
use crate::image::Image;
use crate::source::Diagnostic;
use crate::z80::cpu::Cpu;
pub(crate) use bios::Tone;
use bios::{Bios, Sequel};
use board::Board;
pub(crate) use display::built_in_glyphs;
use keyboard::Keyboard;
use waiting::Foresight;

/// Where the BIOS loads a program and starts it.
pub const LOAD_ADDRESS: u16 = 0x0205;

/// The file on the card from which the BIOS loads the glyphs. It has none of its own.
pub(crate) const GLYPH_FILE: &str = "chardefs.bin";

const CLOCK_HZ: u64 = 8_000_000;
const TICK_CYCLES: u64 = CLOCK_HZ / 50;

/// The two boards, each with its own BIOS.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Model {
    /// White on black; a load does not report its length.
    Cerberus2080,
    /// Coloured codes 8 to 31; a load reports its length.
    #[default]
    Cerberus2100,
}

/// When the BIOS answers a call.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum BiosTiming {
    /// Before the next instruction, so that cycle counts are the program's own.
    #[default]
    AtOnce,
    /// At the next tick, as on a real board, and a sound or the card takes its time.
    NextTick,
}

/// How a [`Cerberus`] is set up. The default suits a [`Driver`](super::Driver).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options {
    /// The board.
    pub model: Model,
    /// When the BIOS answers.
    pub bios_timing: BiosTiming,
    /// The T-states from one NMI to the next. A test shortens it to hit every instruction.
    pub tick_cycles: u64,
    /// What RAM holds at power-on; `None` is noise, the same on every run.
    pub ram_fill: Option<u8>,
    /// Whether a busy polling loop is run ahead, on a copy, to learn if it ends without a key.
    /// Otherwise it counts as [`Status::Polling`] straight away, which suits a person typing.
    pub look_ahead: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            model: Model::default(),
            bios_timing: BiosTiming::default(),
            tick_cycles: TICK_CYCLES,
            ram_fill: None,
            look_ahead: true,
        }
    }
}

/// A Cerberus that is running a program.
#[derive(Clone)]
pub struct Cerberus {
    options: Options,
    board: Board,
    bios: Bios,
    keyboard: Keyboard,
    foresight: Foresight,
    at_bios_prompt: bool,
    /// The program ended with the BIOS's reset call.
    was_reset: bool,
    /// Why the BIOS has hung, which only switching off would cure.
    hang: Option<Diagnostic>,
    /// When the call that the BIOS has yet to answer was made.
    called_at: Option<u64>,
    /// The T-states that a real board would have spent waiting for its card.
    card_cycles: u64,
    ends_when_parked: bool,
}

impl Cerberus {
    /// Switches on, loads `image` and runs it, as the BIOS commands `load` and `run` do.
    pub fn new(image: &Image, card: Card, options: Options) -> Self {
        let mut machine = Self {
            options,
            board: Board::new(&options),
            bios: Bios::new(options.model, card),
            keyboard: Keyboard::default(),
            foresight: Foresight::default(),
            at_bios_prompt: true,
            was_reset: false,
            hang: None,
            called_at: None,
            card_cycles: 0,
            ends_when_parked: false,
        };
        machine.bios.load_glyphs(machine.board.memory_mut());
        image.iter().for_each(|(address, byte)| machine.poke(address, byte));
        machine.start();
        machine
    }

    /// The card, with all that the guest has saved.
    pub fn card(&self) -> &Card {
        &self.bios.card
    }

    /// The card, to add or remove files.
    pub fn card_mut(&mut self) -> &mut Card {
        &mut self.bios.card
    }

    /// All 64 KB of memory.
    pub fn memory(&self) -> &[u8] {
        self.board.memory()
    }

    /// The 30 rows of 40 character codes on the screen.
    pub fn screen_codes(&self) -> impl Iterator<Item = &[u8]> {
        self.memory()[display::VIDEO].chunks(display::COLUMNS)
    }

    /// Changes a byte of memory from outside.
    pub fn poke(&mut self, address: u16, byte: u8) {
        self.board.memory_mut()[usize::from(address)] = byte;
    }

    /// Runs for `cycles` whether or not the guest waits, unless it returns to the BIOS.
    pub fn run_for(&mut self, cycles: u64) {
        let deadline = self.cycles().saturating_add(cycles);
        while self.cycles() < deadline && self.run_until(deadline, false) != Status::Exited {}
    }

    /// Takes the sound that has begun since the last call, if any.
    pub(crate) fn take_tone(&mut self) -> Option<Tone> {
        self.bios.tone.take()
    }

    /// Takes a jump to itself, which is how many programs end, as an exit.
    pub(crate) fn end_when_parked(&mut self) {
        self.ends_when_parked = true;
    }

    fn start(&mut self) {
        bios::prepare_to_run(self.board.memory_mut());
        self.board.reset();
        self.keyboard = Keyboard::default();
        self.called_at = None;
        self.at_bios_prompt = false;
    }

    fn run_until(&mut self, deadline: u64, look_ahead: bool) -> Status {
        while !self.at_bios_prompt && self.cycles() < deadline {
            let events = self.board.run(deadline);
            if events.calling {
                self.called_at.get_or_insert(self.board.cpu().cycles);
            }
            if events.bios_call_due {
                self.answer_bios_call();
            }
            let status = match events.polled {
                true if self.board.reads_keys_at_tick()
                    && (look_ahead || !self.keyboard.is_empty()) =>
                {
                    self.foresight.judge_by_trial(&self.board, look_ahead)
                }
                true => self.foresight.judge(&self.board, look_ahead),
                false => Status::Running,
            };
            if self.keyboard.is_empty() && status != Status::Running {
                self.board.transcript().settle();
                return status;
            }
            if (events.polled || events.ticked) && !self.keyboard.is_empty() {
                let waiting = status != Status::Running
                    || self.board.reads_keys_at_tick() && self.foresight.knows_wait(&self.board);
                self.keyboard.deliver(&mut self.board, waiting, events.ticked);
            }
        }
        if self.ends_when_parked && waiting::is_parked(&self.board) {
            self.stop();
        }
        if self.at_bios_prompt { Status::Exited } else { Status::Running }
    }

    fn answer_bios_call(&mut self) {
        let in_real_time = self.options.bios_timing == BiosTiming::NextTick;
        let called_at = self.called_at.take().unwrap_or(self.cycles());
        match self.bios.answer(self.board.memory_mut()) {
            Sequel::Pause { cycles } if in_real_time => self.board.pause(cycles),
            Sequel::Resume | Sequel::Pause { .. } => {}
            Sequel::CardWork { cycles } if in_real_time => {
                self.card_cycles += self.cycles() - called_at + cycles;
                self.board.pause(cycles);
            }
            Sequel::CardWork { cycles } => {
                let real_time = self.cycles() + self.card_cycles;
                self.card_cycles += TICK_CYCLES - real_time % TICK_CYCLES + cycles;
            }
            Sequel::Reset => {
                self.was_reset = true;
                self.stop();
            }
            Sequel::Hang(reason) => {
                self.hang = Some(reason);
                self.stop();
            }
        }
    }

    fn stop(&mut self) {
        self.board.transcript().settle();
        self.at_bios_prompt = true;
    }
}

impl Machine for Cerberus {
    fn run(&mut self, cycles: u64) -> Result<Status, Diagnostic> {
        let status = self.run_until(self.cycles().saturating_add(cycles), self.options.look_ahead);
        self.hang.clone().map_or(Ok(status), Err)
    }

    fn cycles(&self) -> u64 {
        self.board.cpu().cycles
    }

    fn clock_hz(&self) -> u64 {
        CLOCK_HZ
    }

    fn program_counter(&self) -> u16 {
        self.board.cpu().pc
    }

    fn z80(&self) -> Option<&Cpu> {
        Some(self.board.cpu())
    }

    fn peek(&self, address: u16) -> u8 {
        self.memory()[usize::from(address)]
    }

    fn press(&mut self, code: u8) {
        let waiting = self.foresight.knows_wait(&self.board);
        self.keyboard.queue(code);
        self.keyboard.deliver(&mut self.board, waiting, false);
    }

    fn key_code(&self, key: Key) -> Option<u8> {
        keyboard::code(key)
    }

    fn take_output(&mut self) -> Vec<u8> {
        self.board.transcript().take()
    }

    fn take_warnings(&mut self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.bios.warnings)
    }

    fn card_time(&self) -> Duration {
        Duration::from_micros(self.card_cycles / (CLOCK_HZ / 1_000_000))
    }

    fn screen(&self) -> Option<Screen> {
        Some(display::screen(self.board.memory(), self.options.model))
    }

    /// F12, then `run`: the glyphs are reloaded and the same memory starts again.
    fn restart(&mut self) {
        if self.hang.is_some() {
            return;
        }
        if std::mem::take(&mut self.was_reset) {
            self.bios.warn("on a real board, memory may not survive the BIOS's reset call".into());
        }
        self.bios.load_glyphs(self.board.memory_mut());
        self.start();
    }
}
