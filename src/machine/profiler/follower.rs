//! What the two ways of following a program have in common.

use super::costs::{Costs, WordId};
use crate::machine::Machine;
use crate::z80::cpu::Cpu;
use crate::z80::isa::opcode::JP_HL;

const INDEX_PREFIXES: [u8; 2] = [0xDD, 0xFD];

/// The machine as it was before an instruction.
#[derive(Clone, Copy)]
pub struct Before {
    pub pc: u16,
    pub sp: u16,
    pub opcode: [u8; 2],
}

impl Before {
    /// Whether the instruction jumped to the address in a register. An interrupt may have been
    /// taken in its place, so this checks where it went.
    pub fn jumped_indirectly(&self, cpu: &Cpu) -> bool {
        match self.opcode {
            [JP_HL, _] => cpu.pc == cpu.hl,
            [prefix, JP_HL] => {
                INDEX_PREFIXES.contains(&prefix) && [cpu.ix, cpu.iy].contains(&cpu.pc)
            }
            _ => false,
        }
    }
}

/// What an instruction did.
pub enum Event {
    /// It started a word, which has `nesting` others around it.
    Entered { word: WordId, nesting: usize },
    /// It started a word of a thread that has no name.
    EnteredNameless,
}

/// Keeps track of the words in progress.
pub trait Follower {
    /// The innermost word.
    fn current(&self) -> Option<WordId>;

    /// Takes note of an instruction that has just run.
    fn step(&mut self, machine: &dyn Machine, before: Before, costs: &mut Costs) -> Option<Event>;

    /// Ends every word in progress.
    fn leave_all(&mut self, costs: &mut Costs);

    /// The name of every word that is known so far, in the order of their numbers.
    fn names(&self) -> Vec<&str>;

    fn name(&self, word: WordId) -> &str;
}

/// Compares stack pointers, one of which may have wrapped round to 0.
pub fn is_above(pointer: u16, other: u16) -> bool {
    pointer.wrapping_sub(other).cast_signed() > 0
}
