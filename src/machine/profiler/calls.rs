//! The words in progress, and the time that each has taken.
//!
//! A word starts at a *dispatch*, the indirect jump that ends `NEXT`. Machine code ends at the
//! following dispatch. If by then the word has pushed the instruction pointer, it is a colon
//! definition, and lasts until the return stack has shrunk again.

use std::cmp::Reverse;

use super::cell;
use super::names::WordId;
use crate::machine::Machine;
use crate::z80::cpu::Cpu;

/// The time spent on one word, in T-states.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cost {
    pub calls: u64,
    /// In the word itself, and in the headerless words that it ran.
    pub own: u64,
    /// From entry to exit, with recursive calls counted once.
    pub inclusive: u64,
}

/// Where the T-states of a run went.
pub(crate) struct Profile {
    /// The words that ran, the one with most time of its own first.
    pub words: Vec<(String, Cost)>,
    /// The T-states in no word that has a name.
    pub outside: u64,
    pub total: u64,
}

/// The registers that may hold the return stack pointer.
fn stack_pointers(cpu: &Cpu) -> [u16; 3] {
    [cpu.ix, cpu.iy, cpu.sp]
}

/// Compares stack pointers, one of which may have wrapped round to 0.
fn is_above(pointer: u16, other: u16) -> bool {
    pointer.wrapping_sub(other).cast_signed() > 0
}

/// Which of BC and DE is the instruction pointer.
#[derive(Clone, Copy, Default)]
enum Pointer {
    #[default]
    De,
    Bc,
}

impl Pointer {
    fn value(self, cpu: &Cpu) -> u16 {
        match self {
            Self::De => cpu.de,
            Self::Bc => cpu.bc,
        }
    }

    fn other(self) -> Self {
        match self {
            Self::De => Self::Bc,
            Self::Bc => Self::De,
        }
    }
}

struct Frame {
    word: WordId,
    return_address: u16,
    stack_pointers: [u16; 3],
    /// Which of those went down to take the return address, once the word has been seen to nest.
    return_stack: Option<usize>,
}

impl Frame {
    /// Whether the word is still in progress at this dispatch.
    fn goes_on(&mut self, machine: &dyn Machine, cpu: &Cpu) -> bool {
        let (then, now) = (self.stack_pointers, stack_pointers(cpu));
        // An inner interpreter that calls each word has its own address on top of that.
        let took_return_address = |&index: &usize| {
            matches!(then[index].wrapping_sub(now[index]), 2 | 4)
                && cell(machine, then[index].wrapping_sub(2)) == self.return_address
        };
        self.return_stack = self.return_stack.or_else(|| (0..now.len()).find(took_return_address));
        self.return_stack.is_some_and(|index| is_above(then[index], now[index]))
    }
}

#[derive(Clone, Copy, Default)]
struct Tally {
    cost: Cost,
    in_progress: u32,
    entered_at: u64,
}

#[derive(Default)]
pub struct Calls {
    now: u64,
    outside: u64,
    frames: Vec<Frame>,
    tallies: Vec<Tally>,
    pointer: Pointer,
}

impl Calls {
    /// Lets time pass in the innermost word.
    pub fn charge(&mut self, cycles: u64) {
        self.now += cycles;
        match self.frames.last() {
            Some(frame) => self.tallies[frame.word.0].cost.own += cycles,
            None => self.outside += cycles,
        }
    }

    /// Notes a jump to `word`, or to code with no name. Returns the number of words around it.
    pub fn dispatch(&mut self, machine: &dyn Machine, cpu: &Cpu, word: Option<WordId>) -> usize {
        while self.frames.last_mut().is_some_and(|frame| !frame.goes_on(machine, cpu)) {
            self.leave();
        }
        let depth = self.frames.len();
        let Some(word) = word else { return depth };
        let leads_here =
            |pointer: Pointer| cell(machine, pointer.value(cpu).wrapping_sub(2)) == cpu.pc;
        if !leads_here(self.pointer) && leads_here(self.pointer.other()) {
            self.pointer = self.pointer.other();
        }
        self.enter(word, cpu);
        depth
    }

    pub fn leave_all(&mut self) {
        while !self.frames.is_empty() {
            self.leave();
        }
    }

    pub fn into_profile(mut self, name: impl Fn(WordId) -> String) -> Profile {
        self.leave_all();
        let ran = self.tallies.iter().enumerate().filter(|(_, tally)| tally.cost.calls > 0);
        let mut words: Vec<_> = ran.map(|(id, tally)| (name(WordId(id)), tally.cost)).collect();
        words.sort_by_key(|(_, cost)| Reverse(cost.own));
        Profile { words, outside: self.outside, total: self.now }
    }

    fn enter(&mut self, word: WordId, cpu: &Cpu) {
        if self.tallies.len() <= word.0 {
            self.tallies.resize(word.0 + 1, Tally::default());
        }
        let tally = &mut self.tallies[word.0];
        tally.cost.calls += 1;
        if tally.in_progress == 0 {
            tally.entered_at = self.now;
        }
        tally.in_progress += 1;
        self.frames.push(Frame {
            word,
            return_address: self.pointer.value(cpu),
            stack_pointers: stack_pointers(cpu),
            return_stack: None,
        });
    }

    fn leave(&mut self) {
        let Some(frame) = self.frames.pop() else { return };
        let tally = &mut self.tallies[frame.word.0];
        tally.in_progress -= 1;
        if tally.in_progress == 0 {
            tally.cost.inclusive += self.now - tally.entered_at;
        }
    }
}
