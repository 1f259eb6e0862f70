//! One try at the instructions for a task.
//!
//! A recipe is plain code that calls [`Draft::choose`] wherever it has a choice. [`explore`] runs
//! it again and again, until it has made every choice in every way.

use super::state::State;
use crate::native::emit::{Inst, Pair, Reg, RegSet, Source};
use crate::native::lower::{Byte, Cell, Needs, Plan};

/// Once a recipe has worked, it gets no more tries than this for one state. A long try counts
/// for many.
const MOST_WORK: usize = 160;

/// No more outcomes than this are kept for one state.
const MOST_OUTCOMES: usize = 8;

/// Instructions, and the state that they leave.
#[derive(Clone, Debug)]
pub(super) struct Outcome {
    pub state: State,
    pub code: Vec<Inst>,
    pub cost: f32,
    pub debt: f32,
}

/// What a draft has to keep to.
#[derive(Clone, Copy)]
pub(super) struct Setting<'a> {
    pub plan: &'a Plan,
    /// What must still be there afterwards.
    pub after: &'a Needs,
    /// What the recipe will read.
    pub inputs: &'a [Byte],
    pub rate: f32,
    /// Whether a pair may wait on the stack until the recipe is done.
    pub may_push: bool,
    /// Whether `EX DE,HL` is worth trying first. It can wait for a task that cares which is which.
    pub may_exchange: bool,
}

pub(super) struct Draft<'a> {
    pub setting: Setting<'a>,
    pub state: State,
    pub code: Vec<Inst>,
    pub cost: f32,
    /// The chance that the next instruction is reached.
    pub chance: f32,
    /// Bytes that the recipe needs later on.
    pub kept: Vec<Byte>,
    pub pushed: Vec<Cell>,
    /// Each choice so far: the option taken, and how many there were.
    choices: Vec<(usize, usize)>,
    made: usize,
}

/// The best outcomes of a recipe, the cheapest first.
pub(super) fn explore(
    setting: Setting,
    state: State,
    recipe: impl Fn(&mut Draft) -> Option<()>,
) -> Vec<Outcome> {
    let (code, kept, pushed, choices) = Default::default();
    let mut draft =
        Draft { setting, state, code, cost: 0.0, chance: 1.0, kept, pushed, choices, made: 0 };
    let mut outcomes: Vec<Outcome> = Vec::new();
    for exchanges in [false, true] {
        let is_empty = |&pair: &Pair| state.cell(pair) == [Byte::ANY; 2];
        if exchanges && (!setting.may_exchange || [Pair::De, Pair::Hl].iter().all(is_empty)) {
            break;
        }
        draft.choices.clear();
        let mut work = 0;
        loop {
            draft.restart(state, exchanges);
            if recipe(&mut draft).and_then(|()| draft.finish()).is_some() {
                draft.offer(&mut outcomes);
            }
            work += (draft.code.len().pow(2) / 160).max(1);
            if !draft.next_choices() || (work >= MOST_WORK && !outcomes.is_empty()) {
                break;
            }
        }
    }
    outcomes.sort_by(|one, other| (one.cost + one.debt).total_cmp(&(other.cost + other.debt)));
    outcomes.truncate(MOST_OUTCOMES);
    outcomes
}

impl Draft<'_> {
    fn restart(&mut self, state: State, exchanges: bool) {
        (self.state, self.cost, self.chance, self.made) = (state, 0.0, 1.0, 0);
        self.code.clear();
        self.kept.clear();
        self.pushed.clear();
        if exchanges {
            self.emit(Inst::Exchange);
        }
    }

    fn next_choices(&mut self) -> bool {
        while let Some((taken, count)) = self.choices.pop() {
            if taken + 1 < count {
                self.choices.push((taken + 1, count));
                return true;
            }
        }
        false
    }

    fn finish(&mut self) -> Option<()> {
        self.kept.clear();
        while let Some(cell) = self.pushed.pop() {
            let pair = self
                .pick(Pair::ALL, |draft, pair| pair.regs().iter().all(|&reg| draft.is_free(reg)))?;
            self.emit(Inst::Pop(pair));
            self.define_pair(pair, cell);
        }
        self.state.keep_only(self.setting.after);
        Some(())
    }

    fn offer(&self, outcomes: &mut Vec<Outcome>) {
        let Self { state, cost, .. } = *self;
        match outcomes.iter_mut().find(|old| old.state == state) {
            Some(old) if old.cost <= cost => {}
            Some(old) => (old.cost, old.code) = (cost, self.code.clone()),
            None => outcomes.push(Outcome {
                state,
                cost,
                code: self.code.clone(),
                debt: state.debt(self.setting.after, self.setting.rate),
            }),
        }
    }

    /// One of the numbers below `count`.
    pub fn choose(&mut self, count: usize) -> usize {
        if count < 2 {
            return 0;
        } else if self.made == self.choices.len() {
            self.choices.push((0, count));
        }
        self.made += 1;
        self.choices[self.made - 1].0
    }

    pub fn either(&mut self) -> bool {
        self.choose(2) == 1
    }

    /// One of the options that suit.
    pub fn pick<T: Copy, const N: usize>(
        &mut self,
        options: [T; N],
        suits: impl Fn(&Self, T) -> bool,
    ) -> Option<T> {
        let (mut suited, mut count) = (options, 0);
        for option in options {
            suited[count] = option;
            count += usize::from(suits(self, option));
        }
        suited[..count].get(self.choose(count)).copied()
    }

    #[inline]
    pub fn is_needed(&self, byte: Byte) -> bool {
        byte.is_variable() && (self.setting.after.has(byte) || self.kept.contains(&byte))
    }

    /// Whether a register can be changed with nothing lost.
    pub fn is_free(&self, reg: Reg) -> bool {
        let partner = reg.partner().filter(|_| self.state.is_skewed(reg));
        [reg].into_iter().chain(partner).all(|reg| !self.is_needed(self.state.get(reg)))
    }

    /// Adds an instruction. What it leaves in a register is unknown, unless it is a copy.
    pub fn emit(&mut self, inst: Inst) {
        let facts = inst.facts();
        self.cost +=
            f32::from(facts.bytes) + f32::from(facts.time) * self.setting.rate * self.chance;
        self.code.push(inst);
        let old = self.state;
        facts.changes.regs().for_each(|reg| self.state.forget(reg));
        if facts.changes.meets(RegSet::RESULT_FLAGS) {
            self.state.tested = Byte::ANY;
        }
        let mut copy = |to, from| self.state.set(to, old.get(from), old.saved.has(from));
        match inst {
            Inst::Load(to, Source::Reg(from)) if !old.is_skewed(from) => copy(to, from),
            Inst::Exchange => {
                [(Reg::D, Reg::H), (Reg::H, Reg::D), (Reg::E, Reg::L), (Reg::L, Reg::E)]
                    .into_iter()
                    .for_each(|(to, from)| copy(to, from));
                self.state.skew = [old.skew[0], old.skew[2], old.skew[1]];
            }
            _ => {}
        }
    }

    pub fn emit_all(&mut self, insts: impl IntoIterator<Item = Inst>) {
        insts.into_iter().for_each(|inst| self.emit(inst));
    }

    /// Notes that a register holds a byte that has just been computed.
    pub fn define(&mut self, reg: Reg, byte: Byte) {
        self.state.set(reg, byte, false);
    }

    /// The same, when the zero flag tells about that byte.
    pub fn define_tested(&mut self, reg: Reg, byte: Byte) {
        self.define(reg, byte);
        self.state.tested = byte;
    }

    pub fn define_pair(&mut self, pair: Pair, cell: Cell) {
        pair.regs().into_iter().zip(cell).for_each(|(reg, byte)| self.define(reg, byte));
    }

    /// Any pair that has no register in `avoided`.
    pub fn any_pair(&mut self, avoided: impl Into<RegSet>) -> Option<Pair> {
        let avoided = avoided.into();
        self.pick([Pair::Hl, Pair::De, Pair::Bc], |_, pair| !avoided.meets(pair))
    }

    /// A pair to read a cell from: the one that has it, if there is one.
    pub fn pair_for(&mut self, cell: Cell, avoided: impl Into<RegSet>) -> Option<Pair> {
        let avoided = avoided.into();
        let holding = self
            .pick(Pair::ALL, |draft, pair| !avoided.meets(pair) && draft.state.has_in(pair, cell));
        holding.or_else(|| self.any_pair(avoided))
    }

    /// A register for a new byte: a free one, if there is one.
    pub fn any_reg(&mut self, avoided: RegSet) -> Option<Reg> {
        let order = [Reg::A, Reg::L, Reg::E, Reg::C, Reg::B, Reg::D, Reg::H];
        let is_open = |draft: &Self, reg: Reg| !avoided.has(reg) && draft.is_free(reg);
        // Of an empty pair, only the low register is worth trying.
        let is_second = |draft: &Self, reg: Reg| {
            matches!(reg, Reg::D | Reg::H) && reg.partner().is_some_and(|it| is_open(draft, it))
        };
        let free = self.pick(order, |draft, reg| is_open(draft, reg) && !is_second(draft, reg));
        free.or_else(|| self.pick(order, |_, reg| !avoided.has(reg)))
    }
}
