//! The processor, with all that is wired straight to it: RAM, the stack, the timers, the display.

use std::array;

use super::Disk;
use super::display::{Display, Font};
use super::timer::Timer;
use crate::image::Image;
use crate::pc64k::isa::{COMPARISONS, FLAG, OPERATIONS, Operation, RAM_BYTES, opcode::*};
use crate::source::Diagnostic;

const STACK_ENTRIES: usize = 128;

/// What an instruction leaves for the machine to do.
pub enum Step {
    Done,
    /// The program can go no further.
    JumpedToItself,
    JumpIfHeld {
        key: u8,
        target: u16,
    },
}

/// The small fields come first, so that two states that differ are soon told apart.
#[derive(Clone, PartialEq)]
pub struct Cpu {
    pub pc: u16,
    /// Where the instruction being executed starts.
    instruction: u16,
    registers: [u8; 16],
    /// Ri and Rj.
    pointers: [u16; 2],
    /// The delay timer and the sound timer.
    timers: [Timer; 2],
    stack: Vec<u16>,
    ram: Box<[u8; RAM_BYTES]>,
    pub display: Display,
}

const I: usize = 0;
const J: usize = 1;

impl Cpu {
    pub fn new(program: &Image) -> Self {
        Self {
            pc: 0,
            instruction: 0,
            registers: [0; 16],
            pointers: [0; 2],
            timers: Default::default(),
            stack: Vec::new(),
            ram: Box::new(array::from_fn(|address| program.get(address as u16).unwrap_or(0))),
            display: Display::default(),
        }
    }

    /// Executes one instruction. After an error, `pc` still points at it.
    pub fn step(&mut self, disk: &mut Disk) -> Result<Step, Diagnostic> {
        self.instruction = self.pc;
        let step = self.execute(disk).inspect_err(|_| self.pc = self.instruction);
        self.timers.iter_mut().for_each(Timer::pass_one_cycle);
        step
    }

    fn execute(&mut self, disk: &mut Disk) -> Result<Step, Diagnostic> {
        match self.fetch() {
            code @ GOTO..=GOTO_PAIR => return Ok(self.goto(code)),
            code @ FIRST_COMPARISON..=BYTE_COMPARISONS => return Ok(self.compare(code)),
            code @ (KEY_BYTE | KEY_REGISTER) => {
                let operand = self.fetch();
                let key = if code == KEY_BYTE { operand } else { self.get(operand & 0xF) };
                return Ok(Step::JumpIfHeld { key, target: self.fetch_word() });
            }
            CALL => {
                let target = self.fetch_word();
                self.push(self.pc)?;
                self.pc = target;
            }
            RETURN => self.pc = self.pop()?,
            PUSH => {
                let address = self.fetch_word();
                self.push(self.read_word(address))?;
            }
            POP => {
                let (address, word) = (self.fetch_word(), self.pop()?);
                self.write_bytes(address, word.to_be_bytes());
            }
            MOVE => {
                let (source, target) = self.fetch_digits();
                self.set(target, self.get(source));
            }
            DIRECT_MOVES => self.move_direct(disk),
            POINTER_MOVES => self.move_through_pointer(disk),
            COPIES => self.copy(disk),
            DISK_SIZE => {
                let [_, size @ ..] = (disk.bytes().len() as u32).to_be_bytes();
                let address = self.fetch_word();
                self.write_bytes(address, size);
            }
            BYTE_OPERATIONS => match (self.fetch_digits(), self.fetch()) {
                ((0, x), byte) => self.set(x, byte),
                ((selector, x), byte) => self.operate(selector - 1, x, byte),
            },
            code @ FIRST_OPERATION..=LAST_OPERATION => {
                let (x, y) = self.fetch_digits();
                self.operate(code - FIRST_OPERATION, x, self.get(y));
            }
            SET_I => self.pointers[I] = self.fetch_word(),
            SET_J => self.pointers[J] = self.fetch_word(),
            SET_I_PAIR => self.pointers[I] = u16::from_be_bytes(self.fetch_pair()),
            SET_J_PAIR => self.pointers[J] = u16::from_be_bytes(self.fetch_pair()),
            POINTER_ADDS => self.move_pointer(u16::overflowing_add),
            POINTER_SUBS => self.move_pointer(u16::overflowing_sub),
            TIMERS => self.use_timer(),
            code => self.draw(code),
        }
        Ok(Step::Done)
    }

    fn goto(&mut self, code: u8) -> Step {
        let target = match code {
            GOTO_PAIR => u16::from_be_bytes(self.fetch_pair()),
            GOTO_INDIRECT => {
                let address = self.fetch_word();
                self.read_word(address)
            }
            _ => self.fetch_word(),
        };
        self.jump(target)
    }

    fn compare(&mut self, code: u8) -> Step {
        let (x, low) = self.fetch_digits();
        let (index, value) = match code {
            FIRST_COMPARISON..=LAST_COMPARISON => (code - FIRST_COMPARISON, self.get(low)),
            _ => (low, self.fetch()),
        };
        let target = self.fetch_word();
        match COMPARISONS.get(usize::from(index)) {
            Some((holds, _)) if holds(&self.get(x), &value) => self.jump(target),
            _ => Step::Done,
        }
    }

    fn jump(&mut self, target: u16) -> Step {
        self.pc = target;
        if target == self.instruction { Step::JumpedToItself } else { Step::Done }
    }

    fn push(&mut self, word: u16) -> Result<(), Diagnostic> {
        if self.stack.len() == STACK_ENTRIES {
            let hint = format!("the stack holds {STACK_ENTRIES} entries");
            return Err(self.fault("stack overflow").with_hint(hint));
        }
        self.stack.push(word);
        Ok(())
    }

    fn pop(&mut self) -> Result<u16, Diagnostic> {
        let hint = "`ret` and `pop` need a `call` or `push` before them";
        self.stack.pop().ok_or_else(|| self.fault("stack underflow").with_hint(hint))
    }

    fn fault(&self, what: &str) -> Diagnostic {
        Diagnostic::error(format!("{what} at PC ${:04X}", self.instruction))
    }

    fn move_direct(&mut self, disk: &mut Disk) {
        let (address, (x, selector)) = (self.fetch_word(), self.fetch_digits());
        match selector {
            0 => self.write(address, self.get(x)),
            1 => self.set(x, self.read(address)),
            2 => disk.write(address.into(), self.get(x)),
            3 => self.set(x, disk.read(address.into())),
            _ => {}
        }
    }

    fn move_through_pointer(&mut self, disk: &mut Disk) {
        let [i, j] = self.pointers;
        match self.fetch_digits() {
            (0, x) => self.set(x, self.read(i)),
            (1, x) => self.set(x, disk.read(j.into())),
            (2, x) => self.write(i, self.get(x)),
            (3, x) => disk.write(j.into(), self.get(x)),
            _ => {}
        }
    }

    /// RAM addresses wrap, but the disk just ends.
    fn copy(&mut self, disk: &mut Disk) {
        let (from, to, (x, selector)) = (self.fetch_word(), self.fetch_word(), self.fetch_digits());
        for offset in 0..u16::from(self.get(x)) {
            let on_disk = |start| usize::from(start) + usize::from(offset);
            match selector {
                0 => self.write(to.wrapping_add(offset), disk.read(on_disk(from))),
                1 => disk.write(on_disk(to), self.read(from.wrapping_add(offset))),
                _ => {}
            }
        }
    }

    fn operate(&mut self, index: u8, x: u8, value: u8) {
        let Some((operation, _)) = OPERATIONS.get(usize::from(index)) else { return };
        let old = self.get(x);
        let result = match operation {
            Operation::Add => self.carrying(old.overflowing_add(value)),
            Operation::Subtract => self.carrying(old.overflowing_sub(value)),
            Operation::SubtractFrom => self.carrying(value.overflowing_sub(old)),
            Operation::Multiply => self.carrying(old.overflowing_mul(value)),
            Operation::Or => old | value,
            Operation::And => old & value,
            Operation::Xor => old ^ value,
            Operation::ShiftRight => old.unbounded_shr(value.into()),
            Operation::ShiftLeft => old.unbounded_shl(value.into()),
        };
        self.set(x, result);
    }

    fn move_pointer(&mut self, operation: fn(u16, u16) -> (u16, bool)) {
        let (selector, x) = self.fetch_digits();
        let pointer = if selector == 0 { I } else { J };
        self.pointers[pointer] =
            self.carrying(operation(self.pointers[pointer], self.get(x).into()));
    }

    /// Puts the carry in the flag, and passes the result on.
    fn carrying<T>(&mut self, (result, carry): (T, bool)) -> T {
        self.set(FLAG, carry.into());
        result
    }

    fn use_timer(&mut self) {
        let (selector, x) = self.fetch_digits();
        let value = self.get(x);
        match (usize::from(selector), usize::from(x)) {
            (rate @ 0..=1, _) => self.timers[rate].set_rate(value),
            (set @ 2..=3, _) => self.timers[set - 2].value = value,
            (4, joined @ 0..=1) if self.timers[joined].value != 0 => self.pc = self.instruction,
            (get @ 5..=6, _) => self.set(x, self.timers[get - 5].value),
            _ => {}
        }
    }

    /// The display's instructions. An unassigned code does nothing.
    fn draw(&mut self, code: u8) {
        match code {
            PRINT_SYSTEM | PRINT_CUSTOM => {
                let font = if code == PRINT_SYSTEM { Font::System } else { Font::Custom };
                let character = self.fetch();
                self.display.print(font, character);
            }
            REGISTER_PRINTS => {
                let (selector, x) = self.fetch_digits();
                let font = if selector == 0 { Font::System } else { Font::Custom };
                self.display.print(font, self.get(x));
            }
            CHARSET => {
                let (character, address) = (self.fetch(), self.fetch_word());
                self.display.define_glyph(character, self.read_bytes(address));
            }
            COLOR => {
                let [foreground, background] = self.fetch_pair();
                self.display.set_colours(foreground, background);
            }
            PRINT_AT => {
                let [column, row] = self.fetch_pair();
                self.display.move_to(column, row);
            }
            CLEAR => self.display.clear(),
            _ => {}
        }
    }

    fn fetch(&mut self) -> u8 {
        let byte = self.read(self.pc);
        self.pc = self.pc.wrapping_add(1);
        byte
    }

    fn fetch_word(&mut self) -> u16 {
        u16::from_be_bytes([self.fetch(), self.fetch()])
    }

    /// The high and the low half of the next byte.
    fn fetch_digits(&mut self) -> (u8, u8) {
        let byte = self.fetch();
        (byte >> 4, byte & 0xF)
    }

    /// The values of the two registers that the next byte names.
    fn fetch_pair(&mut self) -> [u8; 2] {
        let (x, y) = self.fetch_digits();
        [self.get(x), self.get(y)]
    }

    fn get(&self, register: u8) -> u8 {
        self.registers[usize::from(register)]
    }

    fn set(&mut self, register: u8, value: u8) {
        self.registers[usize::from(register)] = value;
    }

    pub fn read(&self, address: u16) -> u8 {
        self.ram[usize::from(address)]
    }

    fn read_word(&self, address: u16) -> u16 {
        u16::from_be_bytes(self.read_bytes(address))
    }

    fn read_bytes<const N: usize>(&self, address: u16) -> [u8; N] {
        array::from_fn(|offset| self.read(address.wrapping_add(offset as u16)))
    }

    fn write(&mut self, address: u16, byte: u8) {
        self.ram[usize::from(address)] = byte;
    }

    fn write_bytes<const N: usize>(&mut self, address: u16, bytes: [u8; N]) {
        for (offset, byte) in (0..).zip(bytes) {
            self.write(address.wrapping_add(offset), byte);
        }
    }
}
