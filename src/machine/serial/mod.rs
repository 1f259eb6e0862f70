//! Serial boards: a Z80 with ROM, RAM and a serial port, and a terminal at the other end of the line.
//!
//! The parts (`acia`, `sio`, `pins`, `memory`) know only their own registers and pins. `bus` wires
//! them as a [`Board`] says, `system` adds the CPU and the line, and this file works out what the
//! guest is doing. All state is plain data, so a clone of a machine is a snapshot.

mod acia;
mod board;
mod bus;
mod chip;
mod emu;
mod hints;
mod idle;
mod loading;
mod memory;
mod pins;
mod sio;
mod sio_channel;
mod system;

pub use board::{Board, Channel, Device, Paging, Pin, Space, Switch};
pub use system::Line;

use super::{Key, Machine, Status};
use crate::image::Image;
use crate::source::Diagnostic;
use crate::z80::cpu::Cpu;
use bus::Wiring;
use hints::Hints;
use loading::Start;
use system::{LONGEST_STEP, System};

/// The T-states of silence before the first look at whether the guest waits. Each gap is twice
/// the last, so looking costs a long job next to nothing.
const FIRST_GAP: u64 = 256;
const LONGEST_GAP: u64 = 1 << 22;
/// How long a guest that is never still may work on one character, before it may get another.
const CHARACTER_PATIENCE: u64 = 10_000;
/// The same for a line: some seconds, since it may only be watching for a key that would stop it.
const LINE_PATIENCE: u64 = 1 << 25;
/// No patience is due to a guest that polls this often in a row, at most this many T-states apart.
const MANY_POLLS: u64 = 4096;
const TIGHT_LOOP: u64 = 200;

/// The first of two events, either of which may never come.
#[inline]
fn earliest(one: Option<u64>, other: Option<u64>) -> Option<u64> {
    one.zip(other).map(|(one, other)| one.min(other)).or(one).or(other)
}

/// A serial board with a program in it.
#[derive(Clone)]
pub struct SerialMachine {
    system: System,
    start: Start,
    hints: Hints,
    cpu_hz: u32,
    caps_lock: bool,
    /// Whether the last byte typed was part of a line, not the end of one.
    in_line: bool,
    /// When the guest is next looked at, unless it uses the line before then.
    next_look: u64,
    /// When a guest that is never still is next offered a key.
    next_offer: u64,
    /// When a guest that would take the key has had the time to finish what it was printing.
    polling_from: Option<u64>,
    /// If single steps are hurried: before this cycle, only the guest can make anything happen.
    quiet_until: Option<u64>,
}

impl SerialMachine {
    /// Powers on `board` with `image` in its ROM and RAM. The rest of the RAM holds rubbish.
    ///
    /// An image that lies wholly in RAM, with nothing at 0, is started as the board's monitor
    /// would start it: at its first byte, with the serial port set up.
    pub fn new(board: &Board, image: &Image) -> Result<Self, Diagnostic> {
        let (image, start) = loading::place(board, image)?;
        let mut system = System::new(Wiring::new(board, &image));
        system.reset(start);
        Ok(Self {
            system,
            start,
            hints: Hints::new(board.device),
            cpu_hz: board.cpu_hz.max(1),
            caps_lock: board.caps_lock,
            in_line: false,
            next_look: 0,
            next_offer: LINE_PATIENCE,
            polling_from: None,
            quiet_until: None,
        })
    }

    /// Chooses how the bytes of [`press`](Machine::press) reach the board.
    pub fn set_line(&mut self, line: Line) {
        self.system.line = line;
    }

    /// How many of those bytes the terminal has yet to send.
    pub fn unsent(&self) -> usize {
        self.system.unsent.len()
    }

    /// Types bytes after which the guest has work to do, as it has after a whole line.
    pub(crate) fn press_all(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.system.queue(byte));
        self.note_typed(b'\r');
    }

    /// Runs for about `cycles`, as the hardware does: with no thought of what the guest is doing.
    pub(crate) fn run_for(&mut self, cycles: u64) {
        self.system.run_until(self.cycles().saturating_add(cycles));
    }

    /// The speed that the serial port is set to at present.
    pub fn baud(&self) -> u64 {
        self.system.wiring.chip.baud()
    }

    /// Makes a chip send in no time, so that a count of T-states leaves out the baud rate.
    pub fn keep_transmitter_ready(&mut self) {
        self.system.wiring.chip.keep_transmitter_ready();
    }

    /// Whether /RTS is low, which lets a terminal send.
    pub fn requests_to_send(&self) -> bool {
        self.system.wiring.chip.requests_to_send()
    }

    /// Makes a byte arrive now, as from a terminal with no flow control. It may overrun.
    pub fn receive(&mut self, byte: u8) {
        self.system.receive(byte, self.cycles());
        self.note_typed(byte);
    }

    /// Spares a single step the look at the line, where a longer run would take none either.
    pub(crate) fn hurry_steps(&mut self) {
        self.quiet_until = Some(0);
    }

    /// Changes a byte of RAM from outside.
    pub(crate) fn poke(&mut self, address: u16, byte: u8) {
        self.system.wiring.memory.write(address, byte);
    }

    #[inline]
    fn step_quietly(&mut self) {
        let traffic = self.last_traffic();
        if !self.system.step_quietly() || self.last_traffic() != traffic {
            self.quiet_until = Some(0);
        }
        if self.last_traffic() != traffic {
            self.next_look = 0;
        }
    }

    fn note_typed(&mut self, byte: u8) {
        self.quiet_until = self.quiet_until.and(Some(0));
        self.in_line = !matches!(byte, b'\r' | b'\n');
        self.next_look = 0;
        self.next_offer = self.cycles() + self.patience();
        self.polling_from = None;
    }

    fn patience(&self) -> u64 {
        let patience = if self.in_line { CHARACTER_PATIENCE } else { LINE_PATIENCE };
        patience + self.system.wiring.chip.settling_time()
    }

    /// When a byte last went either way.
    fn last_traffic(&self) -> u64 {
        self.system.last_arrival.max(self.system.wiring.last_sent_at)
    }

    fn look_due(&self) -> u64 {
        self.next_look.max(self.last_traffic() + FIRST_GAP).max(self.system.line_free_at())
    }

    /// What a guest that has become still is doing.
    fn look(&mut self) -> Option<Status> {
        let system = &self.system;
        if idle::is_still(system) {
            let takes_more = self.in_line && system.may_send();
            if system.is_drained() && (takes_more || idle::listens(system)) {
                return Some(Status::Waiting { since: self.work_ended() });
            }
            self.hints.note_stuck(&system.wiring);
            if system.cpu.halted {
                return Some(Status::Exited);
            }
        }
        self.hints.note_running(&system.wiring);
        let silence = self.cycles() - self.last_traffic();
        let polls = self.system.wiring.polls;
        let settled = silence >= self.system.wiring.chip.settling_time();
        let polls_hard = polls >= MANY_POLLS && silence <= polls * TIGHT_LOOP;
        if settled && polls_hard && self.polling_from.is_none() {
            self.next_offer = self.cycles();
        }
        self.next_look = self.cycles() + silence.min(LONGEST_GAP);
        None
    }

    fn offer_key(&mut self) {
        if self.system.is_drained() && idle::reacts(&self.system) {
            self.polling_from = Some(self.cycles() + idle::ANSWER_TIME);
            self.next_offer = u64::MAX;
        } else {
            self.next_offer = self.cycles() + LONGEST_GAP;
        }
    }

    /// The last byte of the guest's answer; if it gave none, now.
    fn work_ended(&self) -> u64 {
        let sent_at = self.system.wiring.last_sent_at;
        if sent_at > self.system.last_arrival { sent_at } else { self.cycles() }
    }
}

impl Machine for SerialMachine {
    fn run(&mut self, cycles: u64) -> Result<Status, Diagnostic> {
        if cycles == 1 && self.quiet_until.is_some_and(|end| self.cycles() + LONGEST_STEP < end) {
            self.step_quietly();
            return Ok(Status::Running);
        }
        self.quiet_until = self.quiet_until.and(Some(0));
        let deadline = self.cycles().saturating_add(cycles);
        while self.cycles() < deadline {
            let (traffic, next_stop) = (self.last_traffic(), self.look_due().min(self.next_offer));
            self.system.run_to_event(next_stop.clamp(self.cycles() + 1, deadline));
            if self.last_traffic() != traffic {
                self.next_look = 0;
            }
            if self.cycles() >= self.look_due()
                && let Some(status) = self.look()
            {
                return Ok(status);
            }
            if self.cycles() >= self.next_offer {
                self.offer_key();
            }
            if self.polling_from.take_if(|from| *from <= self.system.cpu.cycles).is_some() {
                self.next_offer = self.cycles() + LONGEST_GAP;
                return Ok(Status::Polling { since: self.work_ended() });
            }
        }
        if self.quiet_until.is_some() {
            let ours =
                self.look_due().min(self.next_offer).min(self.polling_from.unwrap_or(u64::MAX));
            self.quiet_until = Some(ours.min(self.system.next_event()));
        }
        Ok(Status::Running)
    }

    fn cycles(&self) -> u64 {
        self.system.cpu.cycles
    }

    fn clock_hz(&self) -> u64 {
        self.cpu_hz.into()
    }

    fn program_counter(&self) -> u16 {
        self.system.cpu.pc
    }

    fn z80(&self) -> Option<&Cpu> {
        Some(&self.system.cpu)
    }

    fn peek(&self, address: u16) -> u8 {
        self.system.wiring.memory.read(address)
    }

    fn press(&mut self, code: u8) {
        let code = if self.caps_lock { code.to_ascii_uppercase() } else { code };
        self.system.queue(code);
        self.note_typed(code);
    }

    fn key_code(&self, key: Key) -> Option<u8> {
        key.ascii()
    }

    fn take_warnings(&mut self) -> Vec<Diagnostic> {
        self.hints.take().into_iter().collect()
    }

    fn take_output(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.system.output)
    }

    fn restart(&mut self) {
        self.system.reset(self.start);
        self.note_typed(b'\r');
    }
}
