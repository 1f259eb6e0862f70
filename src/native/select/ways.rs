//! From the state at the end of one block to the state that the next starts in.

use super::arrange::Wants;
use super::draft::{Draft, Outcome, Setting, explore};
use super::state::State;
use crate::native::emit::{Pair, Reg, RegSet};
use crate::native::lower::{Byte, Cell, Need, Needs, Plan, Stretch, Way};

/// What the registers must hold for `entry`, in the names of this side of the way.
fn wants(way: &Way, entry: &State) -> Wants {
    Wants(entry.held.map(|byte| way.source(byte)))
}

/// The cells that `entry` expects in memory. Each has the bytes that are needed, and what to store.
fn expected_at_home(plan: &Plan, way: &Way, entry: &State) -> Vec<(Cell, Cell)> {
    let needs = &plan.blocks[way.to].needs[0];
    let cells = needs.values().into_iter().map(|value| needs.cell(value));
    let expected =
        cells.filter(|cell| cell.iter().any(|&byte| byte.is_variable() && entry.is_saved(byte)));
    expected.map(|cell| (cell, cell.map(|byte| way.source(byte)))).collect()
}

fn has_one_home(plan: &Plan, (cell, sources): &(Cell, Cell)) -> bool {
    cell.map(|byte| plan.home(byte)) == sources.map(|byte| plan.home(byte))
}

impl Draft<'_> {
    fn save_expected(&mut self, expected: &[(Cell, Cell)], entry: &State, wants: &Wants) {
        let plan = self.setting.plan;
        for (cell, sources) in expected.iter().filter(|it| has_one_home(plan, it)) {
            (0..2)
                .filter(|&half| entry.is_saved(cell[half]))
                .for_each(|half| self.save(sources[half], wants));
        }
    }
}

/// The cheapest code that leads from `state` to `entry`.
pub(super) fn conform(plan: &Plan, way: &Way, state: State, entry: &State) -> Outcome {
    let (wants, expected) = (wants(way, entry), expected_at_home(plan, way, entry));
    let inputs: Vec<_> = way.needs.variables().collect();
    let copies: Vec<_> = expected.iter().filter(|it| !has_one_home(plan, it)).collect();
    let setting = Setting {
        plan,
        after: &Needs::default(),
        inputs: &inputs,
        rate: way.rate,
        may_push: false,
        may_exchange: true,
    };
    let outcomes = explore(setting, state, |draft| {
        draft.kept.extend(&inputs);
        draft.save_expected(&expected, entry, &wants);
        for (index, (cell, sources)) in copies.iter().enumerate() {
            draft.kept =
                copies[index + 1..].iter().flat_map(|copy| copy.1).chain(wants.0).collect();
            draft.store_fixed(plan.homes[cell.iter().find_map(|byte| byte.value())?], sources)?;
        }
        draft.kept.clear();
        draft.arrange(wants, RegSet::NONE);
        Some(())
    });
    outcomes.into_iter().next().expect("any byte can go by way of memory")
}

/// Code that gets ready for one way of a branch before the test, so that the way may need none.
pub(super) fn prepare(
    plan: &Plan,
    block: &Stretch,
    way: &Way,
    state: State,
    entry: &State,
) -> Option<Outcome> {
    let (wants, expected) = (wants(way, entry), expected_at_home(plan, way, entry));
    let mut after = block.needs[block.tasks.len()].clone();
    let constants = wants.0.into_iter().filter(|byte| byte.is_constant());
    after.0.extend(constants.map(|byte| Need { byte, urgency: 0.0, distance: 0 }));
    let setting = Setting {
        plan,
        after: &after,
        inputs: &[],
        rate: block.rate,
        may_push: false,
        may_exchange: true,
    };
    let outcomes = explore(setting, state, |draft| {
        draft.save_expected(&expected, entry, &wants);
        draft.arrange(wants, RegSet::NONE);
        Some(())
    });
    outcomes.into_iter().next().filter(|outcome| !outcome.code.is_empty())
}

/// A state for the top of the next block that is easy to reach from `state`. Nothing is saved.
pub(super) fn project(plan: &Plan, way: &Way, state: &State) -> State {
    let needs = &plan.blocks[way.to].needs[0];
    let mut cells: Vec<Cell> = needs.values().into_iter().map(|value| needs.cell(value)).collect();
    let urgency = |cell: &Cell| needs.urgency(cell[0]).max(needs.urgency(cell[1]));
    cells.sort_by(|one, other| urgency(other).total_cmp(&urgency(one)));
    let mut entry = State::EMPTY;
    let is_open = |entry: &State, reg: Reg| entry.get(reg) == Byte::ANY;
    let pair_for = |entry: &State, suits: &dyn Fn(Pair) -> bool| {
        Pair::ALL
            .into_iter()
            .rev()
            .find(|&pair| pair.regs().iter().all(|&reg| is_open(entry, reg)) && suits(pair))
    };
    let place = |entry: &mut State, pair: Pair, cell: Cell| {
        pair.regs().into_iter().zip(cell).for_each(|(reg, byte)| entry.set(reg, byte, false))
    };
    for &cell in cells.iter().filter(|cell| !cell.contains(&Byte::ANY)) {
        let holding =
            pair_for(&entry, &|pair| state.cell(pair) == cell.map(|byte| way.source(byte)));
        holding.into_iter().for_each(|pair| place(&mut entry, pair, cell));
    }
    for byte in cells
        .iter()
        .flatten()
        .copied()
        .filter(|byte| byte.is_variable() && way.source(*byte).is_variable())
    {
        let holder = state.holders(way.source(byte)).regs().find(|&reg| is_open(&entry, reg));
        holder
            .filter(|_| !entry.holds(byte))
            .into_iter()
            .for_each(|reg| entry.set(reg, byte, false));
    }
    // What is left is in memory already, or is a constant or a second copy that needs a place.
    for &cell in &cells {
        let lacks = |entry: &State, byte: Byte| {
            let source = way.source(byte);
            byte.is_variable()
                && !entry.holds(byte)
                && (state.holds(source) || plan.home(source) != plan.home(byte))
        };
        let whole =
            pair_for(&entry, &|_| true).filter(|_| cell.iter().all(|&byte| lacks(&entry, byte)));
        whole.into_iter().for_each(|pair| place(&mut entry, pair, cell));
        for byte in cell {
            let beside = entry.holders(byte.sibling()).regs().filter_map(Reg::partner);
            let spare = beside
                .chain([Reg::C, Reg::B, Reg::E, Reg::D, Reg::A, Reg::L, Reg::H])
                .find(|&reg| is_open(&entry, reg));
            spare
                .filter(|_| lacks(&entry, byte))
                .into_iter()
                .for_each(|reg| entry.set(reg, byte, false));
        }
    }
    for reg in Reg::ALL {
        let byte = state.get(reg);
        if byte.is_constant() && needs.has(byte) && is_open(&entry, reg) && !state.is_skewed(reg) {
            entry.set(reg, byte, false);
        }
    }
    entry
}

/// Keeps of `entry` only the constants that every arrival has, and notes what all have saved.
pub(super) fn agree(plan: &Plan, entry: &mut State, arrivals: &[(&Way, State)]) {
    for reg in Reg::ALL {
        let byte = entry.get(reg);
        let is_saved = |(way, state): &(&Way, State)| {
            plan.home(way.source(byte)) == plan.home(byte) && state.is_saved(way.source(byte))
        };
        if byte.is_variable() {
            entry.set(reg, byte, arrivals.iter().all(is_saved));
        } else if arrivals.iter().any(|(_, state)| state.get(reg) != byte || state.is_skewed(reg)) {
            entry.forget(reg);
        }
    }
}
