//! A function as Z80 instructions, and the last improvements to it.
//!
//! `spills` moves values from fixed cells to the stack, `peephole` shortens what is left, `jumps`
//! shortens the ways between blocks, and `layout` puts the blocks in order.

mod encode;
mod instruction;
mod jumps;
mod layout;
mod peephole;
mod register;
mod spills;

pub(crate) use encode::{Addresses, JUMP, distance};
pub(crate) use instruction::{Alu, Callee, Flag, Half, Inst, Shift, Source, Step};
pub(crate) use register::{Pair, Reg, RegSet};

use super::index::{Table, index};
use super::ir::Origin;

index! {
    /// A block of instructions.
    Label;
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Line {
    pub inst: Inst,
    pub origin: Origin,
    /// What one T-state is worth here, in bytes. For a jump, that is when it is taken.
    pub rate: f32,
}

impl Line {
    fn with(self, inst: Inst) -> Self {
        Self { inst, ..self }
    }
}

/// What some instructions cost, in bytes, where a T-state is worth `rate`.
fn cost(insts: &[Inst], rate: f32) -> f32 {
    insts
        .iter()
        .map(|inst| inst.facts())
        .map(|it| f32::from(it.bytes) + f32::from(it.time) * rate)
        .sum()
}

/// A function. It starts at its first block. A block is entered at its top only, and may be left
/// anywhere; none runs on into another until they are laid out.
#[derive(Clone, Debug, Default)]
pub(crate) struct Code {
    pub blocks: Table<Label, Vec<Line>>,
    /// The blocks that are in use, in the order that they will have in memory.
    pub order: Vec<Label>,
}

impl Code {
    /// Improves the code and lays it out. `is_own_slot` knows the cells that no other code uses.
    pub fn finish(&mut self, is_own_slot: impl Fn(u32) -> bool) {
        jumps::shorten(self);
        spills::run(self, is_own_slot);
        for _ in 0..2 {
            peephole::run(self);
            jumps::shorten(self);
            jumps::share_tails(self);
        }
        jumps::leave_directly(self);
        layout::run(self);
    }

    pub fn lines(&self) -> impl Iterator<Item = &Line> {
        self.order.iter().flat_map(|&label| &self.blocks[label])
    }

    /// The registers that it, or what it calls, may change.
    pub fn changes(&self) -> RegSet {
        self.lines().fold(RegSet::FLAGS, |all, line| match line.inst {
            Inst::Leave(_, callee) => all | callee.changes,
            inst => all | inst.facts().changes,
        })
    }

    /// The number of jumps to each block. The first counts as having one more.
    fn ways_in(&self) -> Table<Label, u32> {
        let mut ways = Table::filled(self.blocks.len(), 0);
        ways[Label::FIRST] = 1;
        self.lines().filter_map(|line| line.inst.target()).for_each(|label| ways[label] += 1);
        ways
    }

    /// The registers and flags whose contents matter at the top of each block.
    fn live_in(&self) -> Table<Label, RegSet> {
        let mut live_in = Table::filled(self.blocks.len(), RegSet::NONE);
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &label in self.order.iter().rev() {
                let lines = self.blocks[label].iter().rev();
                let live =
                    lines.fold(RegSet::NONE, |live, line| live_before(line.inst, live, &live_in));
                changed |= std::mem::replace(&mut live_in[label], live) != live;
            }
        }
        live_in
    }
}

fn live_before(inst: Inst, after: RegSet, live_in: &Table<Label, RegSet>) -> RegSet {
    let facts = inst.facts();
    let after = if inst.always_leaves() { RegSet::NONE } else { after };
    let after = after | inst.target().map_or(RegSet::NONE, |label| live_in[label]);
    match inst {
        Inst::Exchange => {
            let moved = |reg: Reg| {
                if reg.pair().is_some_and(|it| it != Pair::Bc) {
                    Reg::ALL[reg as usize ^ 6]
                } else {
                    reg
                }
            };
            after & RegSet::FLAGS | after.regs().map(moved).collect::<RegSet>()
        }
        Inst::Call(Some(_), _) => after | facts.reads,
        _ => (after - facts.changes) | facts.reads,
    }
}

/// What matters after each line of a block, if it goes on to the next.
fn live_after(lines: &[Line], live_in: &Table<Label, RegSet>) -> Vec<RegSet> {
    let mut after = vec![RegSet::NONE; lines.len()];
    for index in (1..lines.len()).rev() {
        after[index - 1] = live_before(lines[index].inst, after[index], live_in);
    }
    after
}
