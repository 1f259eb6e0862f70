//! Gets bytes into the registers where an instruction wants them, and loses nothing.

use super::draft::Draft;
use crate::native::emit::{Inst, Pair, Reg, RegSet, Source, Step};
use crate::native::lower::{Byte, Cell, Content};

/// What each register is to hold.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wants(pub [Byte; 7]);

impl Wants {
    pub const NOTHING: Self = Self([Byte::ANY; 7]);

    /// `None` if the register is wanted for something else.
    pub fn with(mut self, reg: Reg, byte: Byte) -> Option<Self> {
        let wanted = &mut self.0[reg as usize];
        if *wanted == Byte::ANY {
            *wanted = byte;
        }
        (byte == Byte::ANY || *wanted == byte).then_some(self)
    }

    pub fn with_pair(self, pair: Pair, cell: Cell) -> Option<Self> {
        self.with(pair.regs()[0], cell[0])?.with(pair.regs()[1], cell[1])
    }

    #[inline]
    pub fn get(&self, reg: Reg) -> Byte {
        self.0[reg as usize]
    }

    /// Whether a byte is wanted in a register that is not among `changes`.
    #[inline]
    fn keeps(&self, byte: Byte, changes: RegSet) -> bool {
        RegSet::such_that(|reg| self.get(reg) == byte) - changes != RegSet::NONE
    }

    #[inline]
    pub fn regs(&self) -> RegSet {
        RegSet::such_that(|reg| self.get(reg) != Byte::ANY)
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
            if self.state.skew[pair as usize] != 0 {
                self.settle_skew(pair, &wants, changes, pointer == Some(pair));
            }
        }
        let is_met = |reg| wants.get(reg) == self.state.get(reg);
        if wants.regs().regs().all(is_met)
            && !changes.regs().any(|reg| self.is_needed(self.state.get(reg)))
        {
            return;
        }
        let needed = RegSet::such_that(|reg| self.is_needed(self.state.get(reg)));
        let mut goal = self.with_bystanders(wants, needed, changes);
        let mut housed = RegSet::NONE;
        for reg in [Reg::A, Reg::L, Reg::H, Reg::E, Reg::D, Reg::C, Reg::B] {
            let is_homeless = |byte| {
                self.state.holders(byte).meets(needed - housed) && !goal.keeps(byte, changes)
            };
            let byte = self.state.get(reg);
            if (needed & taken).has(reg) && is_homeless(byte) {
                let sibling = Some(byte.sibling()).filter(|&it| is_homeless(it));
                let moved = self.give_refuge(reg, sibling, &mut goal, taken);
                housed |= self.state.holders(moved[0]) | self.state.holders(moved[1]);
            }
        }
        // A cell that is fetched only to be changed can be copied, to save fetching it again.
        let cell = [wants.get(Reg::L), wants.get(Reg::H)];
        let is_fetched = |&byte: &Byte| {
            !self.state.holds(byte) && self.is_needed(byte) && !goal.keeps(byte, changes)
        };
        if changes.meets(Pair::Hl)
            && cell.iter().all(is_fetched)
            && let Some(spare) =
                [Pair::De, Pair::Bc].into_iter().find(|&it| !(taken | goal.regs()).meets(it))
            && self.either()
        {
            goal = goal.with_pair(spare, cell).unwrap_or(goal);
        }
        self.fill(goal);
    }

    /// Steps a pair back to its cell or forgets it, unless it can stay as it is.
    fn settle_skew(&mut self, pair: Pair, wants: &Wants, changes: RegSet, is_pointer: bool) {
        let cell = self.state.cell(pair);
        let is_copied = (wants.regs() - pair).regs().any(|reg| cell.contains(&wants.get(reg)));
        let is_needed = cell.iter().any(|&byte| self.is_needed(byte));
        let may_stay = if is_pointer {
            pair.regs().map(|reg| wants.get(reg)) == cell && !(changes.meets(pair) && is_needed)
        } else {
            !(wants.regs() | changes).meets(pair)
        };
        let is_of_use = is_needed || cell.iter().any(|it| it.is_variable() && wants.0.contains(it));
        match (may_stay && !is_copied, is_of_use) {
            (true, _) => {}
            (false, true) => self.step_to(pair, 0),
            (false, false) => self.state.forget(pair.regs()[0]),
        }
    }

    /// Adds to `wants` one copy of each needed byte that can stay where it is.
    fn with_bystanders(&self, mut wants: Wants, needed: RegSet, changes: RegSet) -> Wants {
        let untouched = RegSet::EVERYTHING - wants.regs() - changes;
        let is_whole = |reg: Reg| {
            reg.partner().is_some_and(|it| {
                untouched.has(it) && self.state.get(it) == self.state.get(reg).sibling()
            })
        };
        let whole = RegSet::such_that(|reg| needed.has(reg) && is_whole(reg));
        for reg in (untouched & whole).regs().chain((untouched - whole).regs()) {
            let byte = self.state.get(reg);
            let stays = if self.state.is_skewed(reg) {
                !self.is_free(reg)
            } else {
                needed.has(reg) && !wants.keeps(byte, changes)
            };
            if stays {
                wants.0[reg as usize] = byte;
            }
        }
        wants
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
        let Content::Part(half, value) = byte.content() else { return [Byte::ANY; 2] };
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
        let bytes = cell.map(|it| if it == byte || Some(it) == sibling { it } else { Byte::ANY });
        match refuge {
            Refuge::Reg(to) => {
                goal.0[to as usize] = byte;
                return [byte, Byte::ANY];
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
        let (Content::Part(half, value), false) = (byte.content(), self.state.is_saved(byte))
        else {
            return;
        };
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
