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

use super::boot::{Boot, State};
use super::memory::{Memory, TEST_AREA, cell_bytes, with_cell};
use super::stack::{DataStack, Register, ReturnStack};
use crate::image::Image;
use crate::image::analysis::dictionary::Threading;
use crate::z80::cpu::Cpu;
use crate::z80::isa::Flow;
use crate::z80::isa::opcode::CALL;

const PROLOGUE: u16 = TEST_AREA.start;
pub const CALLER: u16 = 0xE080;
/// Where a deeper cell of the return stack points: the one that `LEAVE` may take.
pub const FAR_CALLER: u16 = 0xE090;
/// The return addresses of the definitions that a nested thread is called through, outermost last.
const CALLERS: [u16; 4] = [CALLER, CALLER + 8, FAR_CALLER, FAR_CALLER + 8];
pub const OPERAND: u16 = 0xE100;
/// The call that [`Sandbox::run_call`] makes.
const HANDLER_CALL: u16 = BODY - 3;
pub const BODY: u16 = 0xE300;
const TRAPS: Range<u16> = OPERAND..TEST_AREA.end;
/// Any two of these make an address in [`TRAPS`].
pub const TRAP_BYTE: u8 = 0xE3;
pub const TRAP_CELL: u16 = u16::from_le_bytes([TRAP_BYTE; 2]);
/// Where a word may move its return address to, to skip an operand or a string.
const PAST_OPERAND: Range<u16> = OPERAND + 1..OPERAND + 0x40;

/// A word that has not looked at its operand after this many instructions takes none.
const GLANCE_STEPS: usize = 1_500;
/// Enough to print a string.
const WORK_STEPS: usize = 20_000;
/// For a whole image, so that no file takes long.
const TOTAL_STEPS: usize = 12_000_000;

/// The data stack that a word is given, top last.
pub type Stack = [u16; 4];

/// Cells that are easy to find again.
const MARKED_STACK: Stack = [0x1122, 0x3344, 0x5566, 0x7788];

/// What a word did.
#[derive(Clone, Copy, Debug, Default)]
pub struct Trial {
    /// The cell that was dispatched next, unless control went astray.
    pub resumed: Option<u16>,
    /// Where it had moved its own return address to, whether or not it then returned.
    pub meant_to_resume: Option<u16>,
    /// How far it had moved the instruction pointer itself, if that was past the operand.
    pub advanced_to: Option<u16>,
    /// The number of cells that the data stack gained.
    pub pushed: i16,
    /// The top of the data stack, if it is known where that is.
    pub top: Option<u16>,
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
    threading: Threading,
    /// The outcome of the prologue alone.
    baseline: Run,
    pub data_stack: DataStack,
    return_stack: ReturnStack,
    /// Two words that store a cell in `STATE`, while words are to be tried as if compiling.
    pub compiling: Option<[u16; 2]>,
    steps_left: usize,
}

#[derive(Clone, Default)]
struct Run {
    cpu: Cpu,
    decisions: usize,
    return_pointer: u16,
    trial: Trial,
}

impl Sandbox {
    /// For an image with the Cerberus's register model.
    pub fn with_manual_registers(image: &Image) -> Self {
        let mut state = State::fresh(image);
        state.cpu.pc = PROLOGUE;
        state
            .memory
            .store(state.cpu.ix, &cell_bytes(&[CALLER, FAR_CALLER, FAR_CALLER, FAR_CALLER]));
        let mut sandbox = Self::new(state, Start::Registers, Threading::Direct);
        sandbox.baseline = sandbox.execute(&MARKED_STACK, &[], TRAPS.start);
        sandbox
    }

    /// For any other image: starts it, and finds which of `literals` pushes the cell after it.
    pub fn booted(boot: Boot, literals: &[u16]) -> Option<Self> {
        let Boot { threading, colon, .. } = boot;
        let outermost = CALLERS[CALLERS.len() - 1] - 2 - code_field(threading, colon).len() as u16;
        boot.states(outermost).into_iter().find_map(|state| {
            let mut sandbox = Self::new(state, Start::Registers, threading);
            let works = |&literal: &u16| {
                sandbox.start = Start::Nested { colon, literal };
                sandbox.learn_stacks().is_some()
            };
            literals.iter().any(works).then_some(sandbox)
        })
    }

    fn new(State { cpu, mut memory }: State, start: Start, threading: Threading) -> Self {
        memory.prepare(TRAP_BYTE);
        Self {
            memory,
            booted: cpu,
            start,
            threading,
            baseline: Run::default(),
            data_stack: DataStack::MANUAL,
            return_stack: ReturnStack::MANUAL,
            compiling: None,
            steps_left: TOTAL_STEPS,
        }
    }

    /// Finds both stacks by what a thread of literals does. Gives `None` if that goes wrong.
    fn learn_stacks(&mut self) -> Option<()> {
        let empty = self.execute_keeping_writes(&[], &[], TRAPS.start);
        let return_stack = ReturnStack::deepened((&self.booted, &empty.cpu), &self.memory);
        self.memory.restore();
        self.return_stack = return_stack.unwrap_or(ReturnStack::MANUAL);
        let full = self.execute_keeping_writes(&MARKED_STACK, &[], TRAPS.start);
        let read_cell = |address| self.memory.cell(address);
        let data_stack = DataStack::holding(&MARKED_STACK, (&empty.cpu, &full.cpu), read_cell);
        self.memory.restore();
        self.data_stack = data_stack.filter(|_| full.trial.resumed == Some(OPERAND))?;
        self.baseline = self.execute(&MARKED_STACK, &[], TRAPS.start);
        Some(())
    }

    /// Runs the word `xt` with `operand` in the cell after it.
    pub fn run(&mut self, xt: u16, stack: &Stack, operand: u16) -> Trial {
        /// fig-Forth's value, and true to any other.
        const COMPILING: u16 = 0xC0;
        let run = match self.compiling {
            Some([state, store]) => {
                self.execute(&[&stack[..], &[COMPILING]].concat(), &[state, store, xt], operand)
            }
            None => self.execute(stack, &[xt], operand),
        };
        let before = &self.baseline;
        Trial {
            pushed: self.data_stack.growth(&before.cpu, &run.cpu),
            top: run.trial.top.filter(|_| before.trial.top == MARKED_STACK.last().copied()),
            moved_returns: run.return_pointer != before.return_pointer,
            decided: run.decisions > before.decisions,
            ..run.trial
        }
    }

    /// Runs a word whose machine code is a call to `handler`, with [`BODY`] after it.
    pub fn run_call(&mut self, handler: u16) -> Trial {
        self.memory.store(HANDLER_CALL, &with_cell(CALL, handler));
        let xt = match self.threading {
            Threading::Direct => HANDLER_CALL,
            Threading::Indirect => {
                self.memory.store_before(HANDLER_CALL, &cell_bytes(&[HANDLER_CALL]))
            }
        };
        self.run(xt, &Stack::default(), TRAPS.start)
    }

    /// Runs an indirect-threaded word whose code field holds `handler`, with [`BODY`] after it.
    pub fn run_code_field(&mut self, handler: u16) -> Trial {
        let xt = self.memory.store_before(BODY, &handler.to_le_bytes());
        self.run(xt, &Stack::default(), TRAPS.start)
    }

    /// Runs a thread that pushes `stack`, then has `words` and `operand`.
    fn execute(&mut self, stack: &[u16], words: &[u16], operand: u16) -> Run {
        let run = self.execute_keeping_writes(stack, words, operand);
        self.memory.restore();
        run
    }

    fn execute_keeping_writes(&mut self, stack: &[u16], words: &[u16], operand: u16) -> Run {
        self.lay_out(stack, words, operand);
        let mut run = Run { cpu: self.booted.clone(), ..Run::default() };
        let Run { cpu, trial, decisions, .. } = &mut run;
        let memory = &mut self.memory;
        let pointer = [Register::De, Register::Bc]
            .into_iter()
            .find(|register| register.value(&self.baseline.cpu) == OPERAND + 2);
        let mut return_slot = None;
        for step in 0..WORK_STEPS.min(self.steps_left) {
            if TRAPS.contains(&cpu.pc) && cpu.pc != HANDLER_CALL {
                let levels = if self.threading == Threading::Indirect { 2 } else { 1 };
                trial.resumed = memory.source_of(cpu.pc, levels);
                break;
            }
            if cpu.halted || (step == GLANCE_STEPS && !memory.reads.contains(&OPERAND)) {
                break;
            }
            let (flow, written) = (memory.flow_at(cpu.pc), memory.writes.len());
            *decisions += usize::from(matches!(flow, Some(Flow::Branch(_))));
            cpu.step(memory);
            self.steps_left -= 1;
            trial.ran_operand = flow.is_some_and(|it| !it.falls_through()) && cpu.pc == OPERAND;

            let changed = memory.writes[written..].iter();
            let mut cells = changed.flat_map(|&(address, _)| [address, address.wrapping_sub(1)]);
            return_slot = return_slot.or_else(|| cells.find(|&at| memory.cell(at) == OPERAND));
            let if_past = |address: Option<u16>| address.filter(|it| PAST_OPERAND.contains(it));
            trial.meant_to_resume =
                if_past(return_slot.map(|slot| memory.cell(slot))).or(trial.meant_to_resume);
            trial.advanced_to = if_past(pointer.map(|it| it.value(cpu))).or(trial.advanced_to);
        }
        trial.read_operand = memory.reads.contains(&OPERAND);
        trial.read_text = memory.reads.contains(&(OPERAND + 8));
        trial.read_body = memory.reads.contains(&BODY);
        trial.top = Some(self.data_stack.cell(cpu, 0, |address| memory.cell(address)));
        run.return_pointer = self.return_stack.pointer(&run.cpu, memory);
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
                let field = code_field(self.threading, colon);
                let mut define = |end, thread: &[u16]| {
                    memory.store_before(end, &[field.clone(), cell_bytes(thread)].concat())
                };
                let pushes = stack.iter().flat_map(|&x| [literal, x]);
                let mut word = define(OPERAND, &Vec::from_iter(pushes.chain(words.to_vec())));
                for caller in CALLERS {
                    word = define(caller, &[word]);
                }
            }
        }
    }
}

/// What a word that `handler` runs starts with.
fn code_field(threading: Threading, handler: u16) -> Vec<u8> {
    match threading {
        Threading::Direct => with_cell(CALL, handler).into(),
        Threading::Indirect => handler.to_le_bytes().into(),
    }
}
