//! Gets bytes into the registers where an instruction wants them, and loses nothing.

use super::draft::Draft;
use crate::native::emit::{Inst, Pair, Reg, RegSet, Source, Step};
use crate::native::lower::{Byte, Cell};

/// What each register is to hold.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wants(pub [Byte; 7]);

impl Wants {
    pub const NOTHING: Self = Self([Byte::Any; 7]);

    /// `None` if the register is wanted for something else.
    pub fn with(mut self, reg: Reg, byte: Byte) -> Option<Self> {
        let wanted = &mut self.0[reg as usize];
        if *wanted == Byte::Any {
            *wanted = byte;
        }
        (byte == Byte::Any || *wanted == byte).then_some(self)
    }

    pub fn with_pair(self, pair: Pair, cell: Cell) -> Option<Self> {
        self.with(pair.regs()[0], cell[0])?.with(pair.regs()[1], cell[1])
    }

    #[inline]
    pub fn get(&self, reg: Reg) -> Byte {
        self.0[reg as usize]
    }

    pub fn regs(&self) -> RegSet {
        RegSet::such_that(|reg| self.get(reg) != Byte::Any)
    }
}

/// Where a byte can go when its register is taken.
#[derive(Clone, Copy)]
enum Refuge {
    Pair(Pair),
    Reg(Reg),
    Memory,
    Stack,
    /// A pair whose own bytes, being less urgent, go to memory.
    Usurped(Pair),
}

impl Draft<'_> {
    /// A way to read a byte, which is added to `wants`: as a constant, or in a register.
    pub fn operand(&mut self, byte: Byte, wants: &mut Wants, avoided: RegSet) -> Option<Source> {
        let is_open = |reg: &Reg| !avoided.has(*reg) && wants.with(*reg, byte).is_some();
        let planned = Reg::ALL.into_iter().filter(is_open).find(|&reg| wants.get(reg) == byte);
        let holder = planned.or(self
            .state
            .holders(byte)
            .regs()
            .filter(is_open)
            .min_by_key(|&reg| self.state.is_skewed(reg)));
        let reg = match (holder, self.setting.plan.immediate(byte)) {
            (Some(reg), Some(immediate)) if self.state.is_skewed(reg) => return Some(immediate),
            (Some(reg), _) => reg,
            (None, Some(immediate)) => return Some(immediate),
            (None, None) => self.any_reg(avoided | wants.regs())?,
        };
        *wants = wants.with(reg, byte)?;
        Some(Source::Reg(reg))
    }

    /// The same for a cell, which is fetched as one if it is in memory.
    pub fn operands(
        &mut self,
        cell: Cell,
        wants: &mut Wants,
        avoided: RegSet,
    ) -> Option<[Source; 2]> {
        let is_at_hand = |byte| {
            self.state.holders(byte) - avoided - wants.regs() != RegSet::NONE
                || wants.0.contains(&byte)
        };
        if cell[0] != cell[1] && cell.iter().all(|&byte| byte.is_variable() && !is_at_hand(byte)) {
            let pair = self.any_pair(avoided | wants.regs())?;
            *wants = wants.with_pair(pair, cell)?;
            return Some(pair.regs().map(Source::Reg));
        }
        let first = usize::from(!is_at_hand(cell[0]));
        let mut sources = [Source::AtHl; 2];
        for half in [first, 1 - first] {
            sources[half] = self.operand(cell[half], wants, avoided)?;
        }
        Some(sources)
    }

    /// Meets `wants`, and moves all that is needed later out of `changes`.
    pub fn arrange(&mut self, wants: Wants, changes: impl Into<RegSet>) {
        self.arrange_near(wants, changes.into(), None);
    }

    /// The same, but `pointer` may be left with a skew.
    pub fn arrange_near(&mut self, wants: Wants, changes: RegSet, pointer: Option<Pair>) {
        let taken = wants.regs() | changes;
        for pair in Pair::ALL {
            let cell = self.state.cell(pair);
            let is_copied = Reg::ALL.iter().any(|&reg| {
                reg.pair() != Some(pair)
                    && cell.contains(&wants.get(reg))
                    && wants.get(reg) != Byte::Any
            });
            let is_needed = cell.iter().any(|&byte| self.is_needed(byte));
            let is_in_place = pair.regs().map(|reg| wants.get(reg)) == cell;
            let may_stay = if pointer == Some(pair) {
                is_in_place && !(changes.meets(pair) && is_needed)
            } else {
                !taken.meets(pair)
            };
            if self.state.skew[pair as usize] == 0 || (may_stay && !is_copied) {
                continue;
            } else if is_needed
                || cell.iter().any(|byte| byte.is_variable() && wants.0.contains(byte))
            {
                self.step_to(pair, 0);
            } else {
                self.state.forget(pair.regs()[0]);
            }
        }
        let mut goal = wants;
        let is_safe = |goal: &Wants, byte| {
            Reg::ALL.iter().any(|&reg| goal.get(reg) == byte && !changes.has(reg))
        };
        for whole_cells_only in [true, false] {
            for reg in (RegSet::EVERYTHING - taken).regs() {
                let byte = self.state.get(reg);
                let is_whole = reg
                    .partner()
                    .is_some_and(|it| !taken.has(it) && self.state.get(it) == byte.sibling());
                let stays = if self.state.is_skewed(reg) {
                    !self.is_free(reg)
                } else {
                    self.is_needed(byte) && !is_safe(&goal, byte)
                };
                if stays && (is_whole || !whole_cells_only) {
                    goal.0[reg as usize] = byte;
                }
            }
        }
        let mut housed = [Byte::Any; 14];
        for (index, reg) in Reg::ALL.into_iter().rev().enumerate() {
            let is_homeless = |byte| {
                self.is_needed(byte)
                    && self.state.holds(byte)
                    && !is_safe(&goal, byte)
                    && !housed.contains(&byte)
            };
            let byte = self.state.get(reg);
            if is_homeless(byte) {
                let sibling = Some(byte.sibling()).filter(|&it| is_homeless(it));
                let moved = self.give_refuge(reg, sibling, &mut goal, taken);
                housed[2 * index..][..2].copy_from_slice(&moved);
            }
        }
        // A cell that is fetched only to be changed can be copied, to save fetching it again.
        let cell = Pair::Hl.regs().map(|reg| wants.get(reg));
        let is_fetched = changes.meets(Pair::Hl)
            && cell.iter().all(|&byte| {
                self.is_needed(byte) && !self.state.holds(byte) && !is_safe(&goal, byte)
            });
        let spare =
            [Pair::De, Pair::Bc].into_iter().find(|&pair| !(taken | goal.regs()).meets(pair));
        if let Some(pair) = spare.filter(|_| is_fetched && self.either()) {
            goal = goal.with_pair(pair, cell).unwrap_or(goal);
        }
        self.fill(goal);
    }

    /// Finds a place for the byte in `reg`, and perhaps its sibling. Gives the bytes that it placed.
    fn give_refuge(
        &mut self,
        reg: Reg,
        sibling: Option<Byte>,
        goal: &mut Wants,
        taken: RegSet,
    ) -> Cell {
        let byte = self.state.get(reg);
        let Byte::Part(half, value) = byte else { return [Byte::Any; 2] };
        let (after, cell) = (self.setting.after, Byte::cell_of(value));
        let open = RegSet::EVERYTHING - taken - goal.regs();
        let is_open = |pair: Pair| open & pair == pair.into();
        let has_open_pair = Pair::ALL.into_iter().any(is_open);
        let is_alone = !self.is_needed(byte.sibling());
        let beside_sibling =
            open.regs().find(|it| it.partner().is_some_and(|it| goal.get(it) == byte.sibling()));
        let suits = |draft: &Self, refuge| match refuge {
            Refuge::Pair(pair) => sibling.is_some() && is_open(pair),
            Refuge::Reg(to) if !open.has(to) || (sibling.is_some() && has_open_pair) => false,
            Refuge::Reg(to) if beside_sibling.is_some() => beside_sibling == Some(to),
            Refuge::Reg(to) => match to.pair().filter(|&pair| is_open(pair)) {
                Some(pair) => pair.regs()[half as usize] == to || (is_alone && to == Reg::B),
                None => true,
            },
            Refuge::Memory => true,
            Refuge::Stack => {
                let is_together = sibling.is_none_or(|it| {
                    reg.partner().is_some_and(|partner| draft.state.get(partner) == it)
                });
                draft.setting.may_push
                    && reg != Reg::A
                    && is_together
                    && !has_open_pair
                    && !draft.state.is_saved(byte)
            }
            Refuge::Usurped(pair) => {
                let is_idle = |it: Reg| {
                    goal.get(it) == draft.state.get(it)
                        && 3.0 * after.urgency(goal.get(it)) < after.urgency(byte)
                };
                !has_open_pair
                    && !taken.meets(pair)
                    && pair.regs().into_iter().all(|it| open.has(it) || is_idle(it))
            }
        };
        let [bc, de, hl] = Pair::ALL;
        let [b, c, d, e, h, l, a] = Reg::ALL.map(Refuge::Reg);
        let options = [
            Refuge::Pair(de),
            Refuge::Pair(bc),
            Refuge::Pair(hl),
            c,
            b,
            e,
            d,
            l,
            h,
            a,
            Refuge::Memory,
            Refuge::Stack,
            Refuge::Usurped(bc),
            Refuge::Usurped(de),
        ];
        let refuge = self.pick(options, suits).unwrap_or(Refuge::Memory);
        let bytes = cell.map(|it| if it == byte || Some(it) == sibling { it } else { Byte::Any });
        match refuge {
            Refuge::Reg(to) => {
                goal.0[to as usize] = byte;
                return [byte, Byte::Any];
            }
            Refuge::Memory => bytes.into_iter().for_each(|it| self.save(it, goal)),
            Refuge::Stack => {
                let pair = reg.pair().unwrap_or(hl);
                self.pushed.push(self.state.cell(pair));
                self.emit(Inst::Push(pair));
                return self.state.cell(pair);
            }
            Refuge::Pair(pair) | Refuge::Usurped(pair) => {
                pair.regs().into_iter().for_each(|it| self.save(goal.get(it), goal));
                pair.regs().into_iter().zip(bytes).for_each(|(to, it)| goal.0[to as usize] = it);
                self.step_to(pair, 0);
            }
        }
        bytes
    }

    /// Steps a pair until it is `skew` away from the cell that it is said to hold.
    pub fn step_to(&mut self, pair: Pair, skew: i8) {
        let mut state = self.state;
        let steps = skew - std::mem::replace(&mut state.skew[pair as usize], skew);
        let step = Inst::StepPair(if steps > 0 { Step::Up } else { Step::Down }, pair);
        (0..steps.abs()).for_each(|_| self.emit(step));
        self.state = state;
    }

    /// Makes sure that a byte is at its home. It may use A, unless that holds something of use.
    pub fn save(&mut self, byte: Byte, goal: &Wants) {
        let (Byte::Part(half, value), false) = (byte, self.state.is_saved(byte)) else { return };
        let (plan, own) = (self.setting.plan, Byte::cell_of(value));
        if plan.is_recalled[value] {
            return;
        }
        let holders = self.state.holders(byte);
        let skewed = holders
            .regs()
            .filter_map(Reg::pair)
            .filter(|&pair| self.state.skew[pair as usize] != 0);
        skewed.collect::<Vec<_>>().into_iter().for_each(|pair| self.step_to(pair, 0));
        let has_sibling =
            self.is_needed(byte.sibling()) || self.setting.inputs.contains(&byte.sibling());
        let pair = Pair::ALL.into_iter().rev().find(|&pair| {
            self.state.cell(pair) == own
                || (!has_sibling && self.state.cell(pair)[half as usize] == byte)
        });
        let in_a = self.state.get(Reg::A);
        let store_a = Inst::StoreA(plan.homes[value].plus(half as u16));
        let mut stored = holders;
        match (pair, holders.regs().last().unwrap_or(Reg::A)) {
            (Some(pair), from) if from != Reg::A || self.state.cell(pair) == own => {
                self.emit(Inst::StorePair(pair, plan.homes[value]));
                if self.state.cell(pair) == own {
                    stored |= self.state.holders(byte.sibling());
                }
            }
            (_, Reg::A) => self.emit(store_a),
            (_, from) if self.is_needed(in_a) || (in_a.is_variable() && goal.0.contains(&in_a)) => {
                self.borrow_a([Inst::copy(Reg::A, from), store_a])
            }
            (_, from) => {
                self.emit_all([Inst::copy(Reg::A, from), store_a]);
                stored |= Reg::A;
            }
        }
        self.state.saved |= stored;
    }

    /// Adds instructions that use A, and puts it back.
    pub fn borrow_a(&mut self, insts: [Inst; 2]) {
        let old = self.state;
        self.emit_all([Inst::PushA, insts[0], insts[1], Inst::PopA]);
        self.state.set(Reg::A, old.get(Reg::A), old.saved.has(Reg::A));
        self.state.tested = old.tested;
    }
}
