//! Runs one word of an image in a thread of our own, and sees where threading goes on.
//!
//! ```text
//! PROLOGUE   fills the data stack and starts the thread
//! CALLER     where the thread returns to
//!            the word's execution token
//! OPERAND    a cell for the word to take, if it takes one
//! ...        cells that point into this same area, so that the next dispatch is caught
//! ```

use std::ops::Range;

use super::stack::{DataStack, Register};
use crate::image::Image;
use crate::z80::cpu::{Bus, Clock, Cpu, Ram};
use crate::z80::isa::opcode::{CALL, JP, RET};
use crate::z80::isa::{Flow, Instruction};

const PROLOGUE: u16 = 0xE000;
pub const CALLER: u16 = 0xE080;
/// Where the deeper cells of the return stack point.
pub const FAR_CALLER: u16 = 0xE090;
pub const OPERAND: u16 = 0xE100;
/// The word that [`Sandbox::run_handler`] makes.
const CODE_FIELD: u16 = BODY - 3;
pub const BODY: u16 = 0xE300;
const TRAPS: Range<u16> = OPERAND..0xE400;
/// Any two of these make an address in [`TRAPS`].
const TRAP_BYTE: u8 = 0xE3;

/// A word that has not looked at its operand after this many instructions takes none.
const GLANCE_STEPS: usize = 1_500;
/// Enough to print a string.
const WORK_STEPS: usize = 20_000;
const BOOT_STEPS: usize = 200_000;
/// For a whole image, so that no file takes long.
const TOTAL_STEPS: usize = 8_000_000;

const BDOS: u16 = 5;
/// A 6850's status when it can send and has received nothing.
const SERIAL_IDLE: u8 = 0x02;

/// The data stack that a word is given, top last.
pub type Stack = [u16; 4];

/// Cells that are easy to find again.
const MARKED_STACK: Stack = [0x1122, 0x3344, 0x5566, 0x7788];

/// What a word did.
#[derive(Clone, Copy, Debug, Default)]
pub struct Trial {
    /// The cell that was dispatched next, unless control went astray.
    pub resumed: Option<u16>,
    /// The number of cells that the data stack gained.
    pub pushed: i16,
    /// Whether the return stack changed in depth.
    pub moved_returns: bool,
    /// Whether any conditional jump was met.
    pub decided: bool,
    /// Whether it went on with the machine code after it in the thread.
    pub ran_operand: bool,
    pub read_operand: bool,
    /// Whether it read on past the operand, as one that prints a string does.
    pub read_text: bool,
    pub read_body: bool,
}

/// How to get a thread running.
#[derive(Clone, Copy)]
enum Start {
    /// With the registers of the Cerberus manual.
    Registers,
    /// Through the image's own colon handler and literal, whatever registers they use.
    Nested { colon: u16, literal: u16 },
}

/// A Z80 with a copy of the image, and no device.
pub struct Sandbox {
    memory: Memory,
    booted: Cpu,
    start: Start,
    /// The registers after the prologue alone, and the conditional jumps that it met.
    baseline: (Cpu, usize),
    pub data_stack: DataStack,
    steps_left: usize,
}

impl Sandbox {
    /// For an image with the Cerberus's register model.
    pub fn with_manual_registers(image: &Image) -> Self {
        const RETURN_STACK: u16 = 0xDF00;
        const DATA_STACK: u16 = 0xDD00;
        let mut sandbox = Self::new(image, Start::Registers);
        (sandbox.booted.ix, sandbox.booted.sp) = (RETURN_STACK, DATA_STACK);
        let returns = [CALLER, FAR_CALLER, FAR_CALLER, FAR_CALLER];
        sandbox.memory.store(RETURN_STACK, &cell_bytes(&returns));
        sandbox.memory.set_traps();
        sandbox.baseline.0 = sandbox.execute(Some(&Stack::default()), &[], TRAPS.start).cpu;
        sandbox
    }

    /// For any other image: boots it as far as its first colon definition, to set its registers.
    pub fn booted(image: &Image, colon: u16, literal: u16) -> Option<Self> {
        let mut sandbox = Self::new(image, Start::Nested { colon, literal });
        let Self { booted: cpu, memory, .. } = &mut sandbox;
        cpu.pc = image.origin()?;
        for _ in 0..BOOT_STEPS {
            if cpu.halted || memory.flow_at(cpu.pc) == Some(Flow::Call(colon)) {
                break;
            }
            cpu.step(memory);
        }
        cpu.halted = false;
        memory.set_traps();
        let empty = sandbox.execute(None, &[], TRAPS.start);
        let full = sandbox.execute_keeping_writes(Some(&MARKED_STACK), &[], TRAPS.start);
        let read_cell = |address| sandbox.memory.cell(address);
        sandbox.data_stack = DataStack::holding(&MARKED_STACK, (&empty.cpu, &full.cpu), read_cell)?;
        sandbox.memory.restore();
        sandbox.baseline = (full.cpu, full.decisions);
        (full.trial.resumed == Some(OPERAND)).then_some(sandbox)
    }

    fn new(image: &Image, start: Start) -> Self {
        let mut memory = Memory::default();
        memory.ram.bytes[usize::from(BDOS)] = RET;
        for (address, byte) in image.iter() {
            memory.ram.bytes[usize::from(address)] = byte;
        }
        Self {
            memory,
            booted: Cpu::default(),
            start,
            baseline: Default::default(),
            data_stack: DataStack::MANUAL,
            steps_left: TOTAL_STEPS,
        }
    }

    /// Runs the word `xt` with `operand` in the cell after it.
    pub fn run(&mut self, xt: u16, stack: &Stack, operand: u16) -> Trial {
        let Run { cpu, decisions, trial } = self.execute(Some(stack), &[xt], operand);
        let (before, usual_decisions) = &self.baseline;
        let data_is_on_sp = self.data_stack.pointer == Register::Sp;
        let returns = if data_is_on_sp { Register::Ix } else { Register::Sp };
        Trial {
            pushed: self.data_stack.growth(before, &cpu),
            moved_returns: returns.moved(before, &cpu) != 0,
            decided: decisions > *usual_decisions,
            ..trial
        }
    }

    /// Runs a word whose code field calls `handler`.
    pub fn run_handler(&mut self, handler: u16) -> Trial {
        self.memory.store(CODE_FIELD, &with_cell(CALL, handler));
        self.run(CODE_FIELD, &Stack::default(), TRAPS.start)
    }

    /// Runs a thread that pushes `stack`, then has `words` and `operand`.
    fn execute(&mut self, stack: Option<&Stack>, words: &[u16], operand: u16) -> Run {
        let run = self.execute_keeping_writes(stack, words, operand);
        self.memory.restore();
        run
    }

    fn execute_keeping_writes(
        &mut self,
        stack: Option<&Stack>,
        words: &[u16],
        operand: u16,
    ) -> Run {
        self.lay_out(stack.map_or(&[], |stack| stack), words, operand);
        let mut run = Run { cpu: self.booted.clone(), decisions: 0, trial: Trial::default() };
        run.cpu.pc = PROLOGUE;
        let memory = &mut self.memory;
        for step in 0..WORK_STEPS.min(self.steps_left) {
            if TRAPS.contains(&run.cpu.pc) && run.cpu.pc != CODE_FIELD {
                run.trial.resumed = memory.last_cell_read(run.cpu.pc);
                break;
            }
            if run.cpu.halted || (step == GLANCE_STEPS && !memory.reads.contains(&OPERAND)) {
                break;
            }
            let flow = memory.flow_at(run.cpu.pc);
            run.decisions += usize::from(matches!(flow, Some(Flow::Branch(_))));
            run.cpu.step(memory);
            self.steps_left -= 1;
            let jumped = flow.is_some_and(|flow| !flow.falls_through());
            run.trial.ran_operand = jumped && run.cpu.pc == OPERAND;
        }
        run.trial.read_operand = memory.reads.contains(&OPERAND);
        run.trial.read_text = memory.reads.contains(&(OPERAND + 8));
        run.trial.read_body = memory.reads.contains(&BODY);
        run
    }

    fn lay_out(&mut self, stack: &[u16], words: &[u16], operand: u16) {
        const LD_BC: u8 = 0x01;
        const LD_DE: u8 = 0x11;
        const PUSH_BC: u8 = 0xC5;
        // EX DE,HL  LD E,(HL)  INC HL  LD D,(HL)  INC HL  EX DE,HL  JP (HL)
        const NEXT: [u8; 7] = [0xEB, 0x5E, 0x23, 0x56, 0x23, 0xEB, 0xE9];
        let memory = &mut self.memory;
        memory.store(OPERAND, &operand.to_le_bytes());
        match self.start {
            Start::Registers => {
                let thread = memory.store_before(OPERAND, &cell_bytes(words));
                let pushes = stack.iter().map(|&x| [&[PUSH_BC][..], &with_cell(LD_BC, x)].concat());
                let entry = [&with_cell(LD_DE, thread)[..], &NEXT].concat();
                memory.store(PROLOGUE, &pushes.flatten().chain(entry).collect::<Vec<_>>());
            }
            Start::Nested { colon, literal } => {
                let call = with_cell(CALL, colon);
                let pushes = stack.iter().flat_map(|&x| [literal, x]);
                let thread = cell_bytes(&pushes.chain(words.iter().copied()).collect::<Vec<_>>());
                let inner = memory.store_before(OPERAND, &[&call[..], &thread].concat());
                let outer =
                    memory.store_before(CALLER, &[&call[..], &inner.to_le_bytes()].concat());
                memory.store(PROLOGUE, &with_cell(JP, outer));
            }
        }
    }
}

struct Run {
    cpu: Cpu,
    decisions: usize,
    trial: Trial,
}

fn with_cell(opcode: u8, cell: u16) -> [u8; 3] {
    let [low, high] = cell.to_le_bytes();
    [opcode, low, high]
}

fn cell_bytes(cells: &[u16]) -> Vec<u8> {
    cells.iter().flat_map(|cell| cell.to_le_bytes()).collect()
}

/// Memory that notes reads of the test thread, and can take back its writes.
#[derive(Default)]
struct Memory {
    ram: Ram,
    undo: Vec<(u16, u8)>,
    reads: Vec<u16>,
}

impl Memory {
    fn store(&mut self, address: u16, bytes: &[u8]) {
        for (address, &byte) in (address..=u16::MAX).zip(bytes) {
            let old = std::mem::replace(&mut self.ram.bytes[usize::from(address)], byte);
            self.undo.push((address, old));
        }
    }

    fn store_before(&mut self, end: u16, bytes: &[u8]) -> u16 {
        let start = end - bytes.len() as u16;
        self.store(start, bytes);
        start
    }

    /// Fills the test area, and makes this the state that every trial starts from.
    fn set_traps(&mut self) {
        self.ram.bytes[usize::from(PROLOGUE)..usize::from(TRAPS.end)].fill(TRAP_BYTE);
        self.undo.clear();
        self.reads.clear();
    }

    fn restore(&mut self) {
        for (address, old) in self.undo.drain(..).rev() {
            self.ram.bytes[usize::from(address)] = old;
        }
        self.reads.clear();
    }

    fn flow_at(&self, address: u16) -> Option<Flow> {
        Instruction::decode(address, &self.ram.bytes[usize::from(address)..]).map(|it| it.flow())
    }

    /// The address of the cell that was read last, if it holds `value`.
    fn last_cell_read(&self, value: u16) -> Option<u16> {
        let &[first, second] = self.reads.last_chunk()?;
        let low = first.min(second);
        (self.cell(low) == value).then_some(low)
    }

    fn cell(&self, address: u16) -> u16 {
        u16::from_le_bytes([self.peek(address), self.peek(address.wrapping_add(1))])
    }
}

impl Bus for Memory {
    fn peek(&self, address: u16) -> u8 {
        self.ram.bytes[usize::from(address)]
    }

    fn read(&mut self, address: u16, _: &mut Clock) -> u8 {
        if (CALLER..TRAPS.end).contains(&address) {
            self.reads.push(address);
        }
        self.peek(address)
    }

    fn write(&mut self, address: u16, value: u8, _: &mut Clock) {
        self.store(address, &[value]);
    }

    fn input(&mut self, _: u16, _: &mut Clock) -> u8 {
        SERIAL_IDLE
    }
}
