//! Follows plain machine code, whose words are known by their symbols.
//!
//! A word reaches from its symbol to the next. It starts with a call or an interrupt, and ends with
//! the return. One that is jumped to or run into counts as called by the word before it, and both
//! end together, as if that word had called it last.

use super::cell;
use super::costs::{Costs, WordId};
use super::follower::{Before, Event, Follower, is_above};
use crate::image::Image;
use crate::machine::Machine;
use crate::source::printable;
use crate::z80::isa::opcode::RET;

/// The longest instruction, and so the furthest from it that its return address can be.
const LONGEST_INSTRUCTION: u16 = 4;
/// More return addresses than this do not fit in memory.
const MAX_CALLS: usize = 0x8000;

/// A call that has not returned.
struct Call {
    return_address: u16,
    /// Where that address lies.
    sp: u16,
    /// The number of words that were in progress before it.
    depth: usize,
}

pub struct Routines {
    /// The address and name of each word.
    symbols: Vec<(u16, String)>,
    /// For each address, the word that it lies in.
    owners: Vec<Option<WordId>>,
    /// The words in progress, innermost last.
    words: Vec<WordId>,
    calls: Vec<Call>,
}

impl Routines {
    pub fn new(image: &Image) -> Self {
        let inside = image.symbols.iter().filter(|symbol| image.get(symbol.address).is_some());
        let mut symbols = Vec::from_iter(inside.map(|it| (it.address, printable(&it.name))));
        symbols.sort_by_key(|&(address, _)| address);
        symbols.dedup_by_key(|&mut (address, _)| address);
        let mut owner = None;
        let owners = (0..=u16::MAX).map(|address| {
            let starting = symbols.binary_search_by_key(&address, |&(start, _)| start);
            owner = starting.ok().map(WordId).or(owner).filter(|_| image.get(address).is_some());
            owner
        });
        let owners = owners.collect();
        Self { symbols, owners, words: Vec::new(), calls: Vec::new() }
    }

    fn owner(&self, address: u16) -> Option<WordId> {
        self.owners[usize::from(address)]
    }

    /// Makes the word at `pc` the innermost. Code outside any word is charged to whoever ran it.
    pub fn arrive_at(&mut self, pc: u16, costs: &mut Costs) -> Option<Event> {
        let word = self.owner(pc)?;
        let depth = self.calls.last().map_or(0, |call| call.depth);
        // Words that jump to one another in a circle take no more room for going round again.
        match self.words[depth..].iter().position(|&other| other == word) {
            Some(index) if depth + index + 1 == self.words.len() => return None,
            Some(index) => self.words[depth + index..].rotate_left(1),
            None => {
                costs.enter(word);
                self.words.push(word);
            }
        }
        (self.symbols[word.0].0 == pc).then(|| {
            costs.count_call(word);
            Event::Entered { word, nesting: self.words.len() - 1 }
        })
    }

    fn end_call(&mut self, costs: &mut Costs) {
        if let Some(call) = self.calls.pop() {
            self.words.drain(call.depth..).for_each(|word| costs.leave(word));
        }
    }

    /// Ends the calls whose return addresses are no longer on a stack that starts at `sp`, but goes
    /// no further than the word that `pc` is in, which may be holding its own in a register.
    fn unwind(&mut self, sp: u16, pc: u16, costs: &mut Costs) {
        while self.calls.last().is_some_and(|call| is_above(sp, call.sp)) {
            self.end_call(costs);
            if self.current() == self.owner(pc) {
                return;
            }
        }
    }
}

impl Follower for Routines {
    fn current(&self) -> Option<WordId> {
        self.words.last().copied()
    }

    fn step(&mut self, machine: &dyn Machine, before: Before, costs: &mut Costs) -> Option<Event> {
        let cpu = machine.z80()?;
        let (pc, sp) = (cpu.pc, cpu.sp);
        let has_only_pushed = matches!(pc.wrapping_sub(before.pc), 1 | 2);
        let is_call = sp == before.sp.wrapping_sub(2)
            && !has_only_pushed
            && cell(machine, sp).wrapping_sub(before.pc) <= LONGEST_INSTRUCTION;
        if is_call {
            if self.calls.len() == MAX_CALLS {
                self.leave_all(costs);
            }
            self.calls.push(Call {
                return_address: cell(machine, sp),
                sp,
                depth: self.words.len(),
            });
            return self.arrive_at(pc, costs);
        }
        let jumped = before.jumped_indirectly(cpu);
        let has_popped_pc = sp == before.sp.wrapping_add(2) && cell(machine, before.sp) == pc;
        let is_computed = jumped || has_popped_pc || before.opcode[0] == RET;
        if is_computed && self.calls.last().is_some_and(|call| call.return_address == pc) {
            self.end_call(costs);
        } else if is_computed {
            self.unwind(sp, pc, costs);
        } else if self.owner(pc) == self.owner(before.pc) {
            return None;
        } else {
            // A word may pop its return address and hand it to the one that it jumps to.
            self.unwind(sp.wrapping_sub(2), pc, costs);
        }
        self.arrive_at(pc, costs)
    }

    fn leave_all(&mut self, costs: &mut Costs) {
        self.calls.clear();
        self.words.drain(..).for_each(|word| costs.leave(word));
    }

    fn names(&self) -> Vec<&str> {
        self.symbols.iter().map(|(_, name)| name.as_str()).collect()
    }

    fn name(&self, word: WordId) -> &str {
        &self.symbols[word.0].1
    }
}
