//! What the registers hold at one point.

use crate::native::emit::{Pair, Reg, RegSet};
use crate::native::ir::{Function, Value};
use crate::native::lower::{Byte, Cell, Needs, Passing, Plan};

/// A byte that is needed and is in no register is at its home in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct State {
    pub held: [Byte; 7],
    /// The registers whose bytes are at home as well.
    pub saved: RegSet,
    /// How far each pair has been stepped from the cell that it is said to hold.
    pub skew: [i8; 3],
    /// The byte that the zero and sign flags tell about.
    pub tested: Byte,
}

impl State {
    pub const EMPTY: Self =
        Self { held: [Byte::ANY; 7], saved: RegSet::NONE, skew: [0; 3], tested: Byte::ANY };

    #[inline]
    pub fn get(&self, reg: Reg) -> Byte {
        self.held[reg as usize]
    }

    #[inline]
    pub fn cell(&self, pair: Pair) -> Cell {
        let [low, high] = pair.regs();
        [self.get(low), self.get(high)]
    }

    #[inline]
    pub fn set(&mut self, reg: Reg, byte: Byte, is_saved: bool) {
        self.held[reg as usize] = byte;
        self.saved =
            if is_saved && byte.is_variable() { self.saved | reg } else { self.saved - reg };
    }

    #[inline]
    pub fn holders(&self, byte: Byte) -> RegSet {
        if byte == Byte::ANY {
            RegSet::NONE
        } else {
            RegSet::such_that(|reg| self.get(reg) == byte)
        }
    }

    #[inline]
    pub fn holds(&self, byte: Byte) -> bool {
        self.holders(byte) != RegSet::NONE
    }

    /// Whether a pair holds a cell, but for any byte that does not matter.
    pub fn has_in(&self, pair: Pair, cell: Cell) -> bool {
        cell.into_iter()
            .zip(self.cell(pair))
            .all(|(wanted, held)| wanted == Byte::ANY || wanted == held)
    }

    pub fn is_saved(&self, byte: Byte) -> bool {
        !self.holds(byte) || self.holders(byte).meets(self.saved)
    }

    #[inline]
    pub fn is_skewed(&self, reg: Reg) -> bool {
        reg.pair().is_some_and(|pair| self.skew[pair as usize] != 0)
    }

    /// Forgets what a register holds. Half of a skewed pair is of no use.
    pub fn forget(&mut self, reg: Reg) {
        if let Some(pair) = reg.pair().filter(|_| self.is_skewed(reg)) {
            self.skew[pair as usize] = 0;
            pair.regs().into_iter().for_each(|reg| self.set(reg, Byte::ANY, false));
        }
        self.set(reg, Byte::ANY, false);
    }

    /// Forgets all that is not needed, so that states which are as good are equal.
    pub fn keep_only(&mut self, needs: &Needs) {
        for reg in Reg::ALL {
            let is_needed = match reg.pair().filter(|_| self.is_skewed(reg)) {
                Some(pair) => {
                    self.cell(pair).iter().any(|&byte| byte.is_variable() && needs.has(byte))
                }
                None => self.get(reg) == Byte::ANY || needs.has(self.get(reg)),
            };
            if !is_needed {
                self.forget(reg);
            }
        }
        if !needs.has(self.tested) {
            self.tested = Byte::ANY;
        }
    }

    /// A guess at what is still to be paid for this state, where a T-state is worth `rate`.
    pub fn debt(&self, needs: &Needs, rate: f32) -> f32 {
        let missing =
            needs.0.iter().filter(|need| need.byte.is_variable() && !self.holds(need.byte));
        let steps: f32 = self.skew.iter().map(|&skew| f32::from(skew.abs())).sum();
        let is_astray = |reg: &Reg| {
            let sibling = self.get(*reg).sibling();
            self.holds(sibling)
                && !Pair::ALL.iter().any(|&pair| {
                    self.cell(pair).contains(&sibling) && self.cell(pair).contains(&self.get(*reg))
                })
        };
        let astray = Reg::ALL.iter().filter(|reg| is_astray(reg)).count() as f32;
        missing.map(|need| need.urgency).sum::<f32>() * 0.9
            + (steps * 0.5 + astray * 0.25) * (1.0 + 4.0 * rate)
    }

    /// How a function that starts in this state is given one of its parameters.
    pub fn passing(&self, plan: &Plan, parameter: Value) -> Passing {
        let cell = plan.blocks[Function::ENTRY].needs[0].cell(parameter);
        if cell.iter().any(|&byte| byte.is_variable() && !self.holds(byte)) {
            return Passing::Memory(plan.homes[parameter], cell.map(Byte::is_variable));
        }
        Passing::Registers(cell.map(|byte| self.holders(byte).regs().next()))
    }
}
