//! Getting an unknown Forth to the point where it will run a thread of ours.
//!
//! Whenever a Forth enters a colon definition, its registers are as its words expect them. So the
//! image is started as its machine would start it, and stopped at such a moment.

use super::memory::Memory;
use crate::image::Image;
use crate::image::analysis::dictionary::Threading;
use crate::z80::cpu::Cpu;
use crate::z80::isa::Flow;

const BOOT_STEPS: usize = 200_000;
/// After its first colon definition, this is enough for a Forth to set its variables.
const SETTLING_STEPS: usize = 60_000;
/// More than the handler of colon definitions and `NEXT` take.
const NESTING_STEPS: usize = 200;

/// An image, and what is known of how it runs.
#[derive(Clone, Copy)]
pub struct Boot<'a> {
    pub image: &'a Image,
    /// Where it starts.
    pub entry: u16,
    pub threading: Threading,
    /// The handler of colon definitions.
    pub colon: u16,
}

/// A stopped machine.
#[derive(Clone)]
pub struct State {
    pub cpu: Cpu,
    pub memory: Memory,
}

impl State {
    /// The image as it is loaded, with the stack registers at free memory.
    pub fn fresh(image: &Image) -> Self {
        let mut cpu = Cpu::default();
        (cpu.ix, cpu.iy, cpu.sp) = (0xDF00, 0xDE00, 0xDD00);
        Self { cpu, memory: Memory::new(image) }
    }
}

impl Boot<'_> {
    /// States that may be about to enter the colon definition `word`, the likeliest first.
    pub fn states(self, word: u16) -> Vec<State> {
        let mut first = State::fresh(self.image);
        first.cpu.pc = self.entry;
        let mut states = Vec::new();
        if self.run_to_colon(&mut first, BOOT_STEPS).is_some() {
            let entered = [self.settled(&first), first.clone()];
            states.extend(entered.into_iter().filter_map(|state| self.diverted(state, word)));
        }
        // Start-up may wait for a device, and yet have set the registers.
        for state in [first, State::fresh(self.image)] {
            states.extend(self.guessed(state, word));
        }
        states
    }

    /// Runs until a colon definition is entered, and gives the number of instructions.
    fn run_to_colon(self, State { cpu, memory }: &mut State, limit: usize) -> Option<usize> {
        for step in 0..limit {
            let has_arrived = match self.threading {
                Threading::Direct => memory.flow_at(cpu.pc) == Some(Flow::Call(self.colon)),
                Threading::Indirect => cpu.pc == self.colon,
            };
            if has_arrived && step > 0 {
                return Some(step);
            }
            if std::mem::take(&mut cpu.halted) {
                break;
            }
            cpu.step(memory);
        }
        None
    }

    /// The state at the last colon definition of the Forth's first moments.
    fn settled(self, first: &State) -> State {
        let (mut scout, mut taken) = (first.clone(), 0);
        while let Some(steps) = self.run_to_colon(&mut scout, SETTLING_STEPS - taken) {
            taken += steps;
        }
        let mut state = first.clone();
        for _ in 0..taken {
            state.cpu.step(&mut state.memory);
        }
        state
    }

    /// Makes a state that is entering some definition enter `word`. With indirect threading only
    /// `NEXT` knows how to tell the handler which word is meant, so that definition calls `word`.
    fn diverted(self, mut state: State, word: u16) -> Option<State> {
        if self.threading == Threading::Direct {
            state.cpu.pc = word;
            return Some(state);
        }
        let body = state.memory.last_cell_read_anywhere().wrapping_add(2);
        let first_token = state.memory.cell(body);
        state.memory.store(word, &self.colon.to_le_bytes());
        state.memory.store(body, &word.to_le_bytes());
        self.run_to_colon(&mut state, NESTING_STEPS)?;
        state.memory.store(body, &first_token.to_le_bytes());
        Some(state)
    }

    /// Enters `word` in each of the ways that an inner interpreter commonly does.
    fn guessed(self, mut state: State, word: u16) -> Vec<State> {
        if self.threading == Threading::Direct {
            state.cpu.pc = word;
            return vec![state];
        }
        let pointing_to = |address| {
            let mut state = state.clone();
            let cpu = &mut state.cpu;
            (cpu.pc, cpu.bc, cpu.de, cpu.hl) = (self.colon, address, address, address);
            state
        };
        [word + 1, word + 2, word].map(pointing_to).into()
    }
}
