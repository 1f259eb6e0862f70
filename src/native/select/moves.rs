//! Loads all the registers at once, in an order that overwrites nothing too soon.
//!
//! None of these instructions changes a flag, so they can come between a test and its jump.

use super::arrange::Wants;
use super::draft::Draft;
use crate::native::emit::{Half, Inst, Pair, Reg, RegSet, Source};
use crate::native::ir::Constant;
use crate::native::lower::{Byte, Content, SCRATCH};

/// HL is the quickest to fetch, and A may be needed to fetch the others.
const FETCH_ORDER: [Reg; 7] = [Reg::H, Reg::L, Reg::D, Reg::E, Reg::B, Reg::C, Reg::A];

impl Draft<'_> {
    /// Gives each register what `goal` has for it. Any other register may be changed.
    pub fn fill(&mut self, goal: Wants) {
        // A byte that had to leave A for lack of any free register, and whether it was saved.
        let mut parked = (Byte::ANY, false);
        loop {
            let state = self.state;
            let pending = RegSet::such_that(|reg| {
                goal.get(reg) != Byte::ANY && goal.get(reg) != state.get(reg)
            });
            if pending == RegSet::NONE {
                return;
            }
            let is_last_copy = |reg: Reg| {
                let byte = state.get(reg);
                byte.is_variable()
                    && state.holders(byte) == reg.into()
                    && pending.regs().any(|it| goal.get(it) == byte)
            };
            let writable = RegSet::such_that(|reg| {
                (pending.has(reg) || goal.get(reg) == Byte::ANY) && !is_last_copy(reg)
            });
            let source = |reg: Reg| {
                state.holders(goal.get(reg)).regs().filter(|&it| !state.is_skewed(it)).last()
            };
            let copies = pending
                .regs()
                .filter(|&reg| goal.get(reg).is_variable())
                .filter_map(|reg| Some((reg, source(reg)?)));
            if let Some((to, from)) = copies
                .clone()
                .filter(|copy| writable.has(copy.0))
                .min_by_key(|copy| copy.0 == Reg::A)
            {
                self.emit(Inst::copy(to, from));
            } else if let Some((blocked, _)) = copies.clone().next() {
                match writable.regs().last() {
                    Some(spare) => self.emit(Inst::copy(spare, blocked)),
                    None => {
                        parked = (state.get(Reg::A), state.saved.has(Reg::A));
                        self.emit(Inst::StoreA(SCRATCH));
                        self.state.forget(Reg::A);
                        self.emit_all((blocked != Reg::A).then_some(Inst::copy(Reg::A, blocked)));
                    }
                }
            } else if let Some(reg) =
                FETCH_ORDER.into_iter().find(|&reg| pending.has(reg) && goal.get(reg).is_variable())
            {
                let byte = goal.get(reg);
                let home = self.setting.plan.home(byte).filter(|_| byte != parked.0);
                self.fetch(reg, home.unwrap_or(SCRATCH), &goal, writable);
                self.state.set(reg, byte, home.is_some() || parked.1);
            } else if let Some(reg) = pending.regs().next() {
                self.load_constant(reg, &goal, pending);
            }
        }
    }

    fn fetch(&mut self, reg: Reg, address: Constant, goal: &Wants, writable: RegSet) {
        let (Some(pair), Some(partner)) = (reg.pair(), reg.partner()) else {
            return self.emit(Inst::FetchA(address));
        };
        let whole = Inst::FetchPair(pair, address.plus(if reg.is_low() { 0 } else { u16::MAX }));
        let by_a = [Inst::FetchA(address), Inst::copy(reg, Reg::A)];
        let other = goal.get(partner);
        let is_cell = address != SCRATCH
            && other == goal.get(reg).sibling()
            && matches!(goal.get(pair.regs()[0]).content(), Content::Part(Half::Low, _));
        if is_cell && writable.has(partner) {
            self.emit(whole);
            self.state.set(partner, other, true);
        } else if writable.has(partner) && (pair == Pair::Hl || !writable.has(Reg::A)) {
            self.emit(whole);
        } else if writable.has(Reg::A) {
            self.emit_all(by_a);
        } else {
            self.borrow_a(by_a);
        }
    }

    fn load_constant(&mut self, reg: Reg, goal: &Wants, pending: RegSet) {
        let (plan, state) = (self.setting.plan, self.state);
        let holder = |byte| state.holders(byte).regs().find(|&it| !state.is_skewed(it));
        if let Some(pair) = reg.pair().filter(|&pair| pending & pair == pair.into()) {
            let cell = pair.regs().map(|it| goal.get(it));
            if let Some(constant) =
                plan.constant(cell).filter(|_| cell.iter().any(|&it| holder(it).is_none()))
            {
                self.emit(Inst::LoadPair(pair, constant));
                return self.define_pair(pair, cell);
            }
        }
        let byte = goal.get(reg);
        let source = holder(byte).map(Source::Reg).or(plan.immediate(byte));
        self.emit_all(source.map(|source| Inst::Load(reg, source)));
        self.define(reg, byte);
    }
}
