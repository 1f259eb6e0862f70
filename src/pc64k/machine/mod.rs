//! The PC64K as a [`Machine`]: the processor joined to a keyboard, a disk and a clock.

mod cpu;
mod disk;
mod display;
mod keyboard;
mod timer;

pub use disk::Disk;

use crate::image::Image;
use crate::machine::{Machine, Screen, Status};
use crate::source::Diagnostic;

use cpu::{Cpu, Step};
use keyboard::Keyboard;

/// Instructions a second. Each takes one cycle.
const CLOCK_HZ: u32 = 100_000;

/// A PC64K with a program in it.
///
/// The program has [exited](Status::Exited) once it jumps to itself. It is
/// [polling](Status::Polling) once it tests keys in a loop that only a key can end.
pub struct Pc64k {
    program: Image,
    cpu: Cpu,
    disk: Disk,
    keyboard: Keyboard,
    typist: Option<Box<dyn Iterator<Item = u8>>>,
    idle_tests: LoopDetector,
    cycles: u64,
    status: Status,
}

impl Pc64k {
    /// A machine at reset, with `program` in its RAM.
    pub fn new(program: &Image, disk: Disk) -> Self {
        Self {
            program: program.clone(),
            cpu: Cpu::new(program),
            disk,
            keyboard: Keyboard::default(),
            typist: None,
            idle_tests: LoopDetector::default(),
            cycles: 0,
            status: Status::Running,
        }
    }

    /// Types `codes` one by one, asking for each only when the program tests a key.
    ///
    /// Unlike a key [pressed](Machine::press) once the program is polling, these also reach a
    /// program that looks at the keyboard in passing.
    pub fn type_on_demand(&mut self, codes: impl Iterator<Item = u8> + 'static) {
        self.typist = Some(Box::new(codes));
    }

    /// The screen as plain text, with `@` for each cell in the custom font.
    pub fn screen_text(&self) -> String {
        self.cpu.display.picture(|_| '@').text()
    }

    /// Takes the disk out.
    pub fn into_disk(self) -> Disk {
        self.disk
    }

    /// Executes instructions until `end`, or until the status changes.
    fn run_until(&mut self, end: u64) -> Result<(), Diagnostic> {
        let status = self.status;
        while self.cycles < end && self.status == status && status != Status::Exited {
            match self.cpu.step(&mut self.disk)? {
                Step::Done => {}
                Step::JumpedToItself => self.status = Status::Exited,
                Step::JumpIfHeld { key, target } => {
                    if self.test_key(key)? {
                        self.cpu.pc = target;
                    }
                }
            }
            self.cycles += 1;
        }
        Ok(())
    }

    fn test_key(&mut self, key: u8) -> Result<bool, Diagnostic> {
        if self.keyboard.is_idle() && self.typist.is_some() {
            // The next code may be long in coming.
            self.save_disk()?;
            match self.typist.as_mut().and_then(Iterator::next) {
                Some(code) => self.press(code),
                None => self.typist = None,
            }
        }
        if self.keyboard.is_idle()
            && self.status == Status::Running
            && self.idle_tests.has_seen(&self.cpu, self.disk.bytes())
        {
            self.status = Status::Polling { since: self.cycles };
        }
        Ok(self.keyboard.test(key, self.cycles))
    }

    fn save_disk(&mut self) -> Result<(), Diagnostic> {
        self.disk
            .save()
            .map_err(|error| Diagnostic::error(format!("cannot save the disk: {error}")))
    }

    fn wake(&mut self) {
        self.status = Status::Running;
        self.idle_tests = LoopDetector::default();
    }
}

impl Machine for Pc64k {
    fn run(&mut self, cycles: u64) -> Result<Status, Diagnostic> {
        let outcome = self.run_until(self.cycles.saturating_add(cycles));
        self.save_disk()?;
        outcome.map(|()| self.status)
    }

    fn cycles(&self) -> u64 {
        self.cycles
    }

    fn clock_hz(&self) -> u64 {
        CLOCK_HZ.into()
    }

    fn program_counter(&self) -> u16 {
        self.cpu.pc
    }

    fn peek(&self, address: u16) -> u8 {
        self.cpu.read(address)
    }

    fn press(&mut self, code: u8) {
        if self.status != Status::Exited {
            self.keyboard.press(code, self.cycles);
            self.wake();
        }
    }

    /// Nothing: a program may print anywhere on the screen, so there is no transcript.
    fn take_output(&mut self) -> Vec<u8> {
        Vec::new()
    }

    fn screen(&self) -> Option<Screen> {
        Some(self.cpu.display.picture(|glyph| glyph.lookalike()))
    }

    fn restart(&mut self) {
        self.cpu = Cpu::new(&self.program);
        self.keyboard = Keyboard::default();
        self.wake();
    }
}

/// Notices when a machine is back in a state that it has been in, by Brent's method: each state is
/// compared with one saved state, which is renewed at each power of two.
#[derive(Default)]
struct LoopDetector {
    saved: Option<(Cpu, Vec<u8>)>,
    count: u64,
}

impl LoopDetector {
    fn has_seen(&mut self, cpu: &Cpu, disk: &[u8]) -> bool {
        let seen = self.saved.as_ref().is_some_and(|saved| saved.0 == *cpu && saved.1 == disk);
        self.count += 1;
        if self.count.is_power_of_two() {
            self.saved = Some((cpu.clone(), disk.to_vec()));
        }
        seen
    }
}
