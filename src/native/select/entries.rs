//! Chooses the state at the top of a loop or a function, by trying likely ones and their neighbours.

use rustc_hash::{FxHashMap, FxHashSet};

use super::search::Search;
use super::state::State;
use crate::native::emit::{Pair, Reg};
use crate::native::ir::{Function, LoopId};
use crate::native::lower::{Byte, Cell, Passing};

/// So many of the busiest values are tried in other places.
const MOST_MOVED: usize = 6;

/// How hard to search, by how much a T-state is worth.
struct Effort {
    /// The tasks that may be gone through while states are tried.
    budget: usize,
    /// The paths that are followed at a time: while states are tried, and for the best.
    widths: [usize; 2],
}

impl Effort {
    fn at(rate: f32) -> Self {
        match rate {
            2.0.. => Self { budget: 3000, widths: [5, 16] },
            0.2.. => Self { budget: 900, widths: [4, 10] },
            _ => Self { budget: 160, widths: [3, 8] },
        }
    }
}

/// The best state so far.
struct Trials<'a, 'b> {
    search: &'a mut Search<'b>,
    region: Option<LoopId>,
    /// What the region's first block needs, the busiest first.
    cells: Vec<Cell>,
    entry_rate: f32,
    effort: Effort,
    tries_left: usize,
    tried: FxHashSet<State>,
    best: (f32, State),
}

impl Search<'_> {
    pub fn settle_loop(&mut self, id: LoopId) {
        let mut trials = Trials::new(self, Some(id));
        trials.climb();
        trials.adopt();
    }

    /// Gives the state that the function starts in.
    pub fn settle_function(&mut self, fixed: Option<&Vec<Passing>>) -> State {
        let block = &self.plan.blocks[Function::ENTRY];
        let mut trials = Trials::new(self, None);
        match fixed {
            None => trials.climb(),
            Some(passings) => {
                for (&parameter, passing) in block.parameters.iter().zip(passings) {
                    let Passing::Registers(regs) = passing else { continue };
                    let placed = regs.iter().zip(block.needs[0].cell(parameter));
                    placed.for_each(|(reg, byte)| {
                        reg.iter().for_each(|&reg| trials.best.1.set(reg, byte, false))
                    });
                }
            }
        }
        trials.adopt()
    }
}

impl<'a, 'b> Trials<'a, 'b> {
    fn new(search: &'a mut Search<'b>, region: Option<LoopId>) -> Self {
        let (plan, top) = (search.plan, search.top(region));
        let mut busyness = FxHashMap::default();
        let all = region.map_or(&plan.shape.order, |id| &plan.shape.loops[id].blocks);
        for block in all.iter().map(|&id| &plan.blocks[id]) {
            let passed = block
                .ways
                .iter()
                .flat_map(|way| &way.passed)
                .filter(|it| it.0 != it.1)
                .flat_map(|it| [&it.0, &it.1]);
            let used = block
                .tasks
                .iter()
                .flat_map(|task| &task.inputs)
                .chain(&block.exit_inputs)
                .chain(passed);
            used.for_each(|&byte| *busyness.entry(byte).or_insert(0.0) += 1.0 + 10.0 * block.rate);
        }
        let needs = &plan.blocks[top].needs[0];
        let mut cells: Vec<_> = needs.values().into_iter().map(|value| needs.cell(value)).collect();
        let busyness = |cell: &Cell| {
            cell.iter()
                .filter(|it| it.is_variable())
                .filter_map(|it| busyness.get(it))
                .copied()
                .fold(0.0, f32::max)
        };
        cells.sort_by(|one, other| busyness(other).total_cmp(&busyness(one)));
        let entering =
            plan.shape.predecessors[top].iter().filter(|&&from| !plan.shape.goes_back(from, top));
        let entering =
            entering.flat_map(|&from| &plan.blocks[from].ways).filter(|way| way.to == top);
        let entry_rate = if region.is_some() {
            entering.map(|way| way.rate).sum()
        } else {
            plan.blocks[top].rate
        };
        let effort = Effort::at(plan.blocks[top].rate);
        let tasks: usize =
            search.blocks(region).iter().map(|&id| plan.blocks[id].tasks.len() + 2).sum();
        let tries_left = (effort.budget / tasks).clamp(2, if region.is_some() { 120 } else { 12 });
        Self {
            search,
            region,
            cells,
            entry_rate,
            effort,
            tries_left,
            tried: FxHashSet::default(),
            best: (f32::INFINITY, State::EMPTY),
        }
    }

    fn adopt(self) -> State {
        let entry = self.best.1;
        let solution = self.search.solve(self.region, entry, self.effort.widths[1], f32::INFINITY);
        self.search.adopt(self.region, entry, solution.expect("no cost is infinite"));
        entry
    }

    fn climb(&mut self) {
        use Pair::{Bc, De, Hl};
        if self.cells.is_empty() && self.region.is_none() {
            return;
        }
        let orders: [&[Pair]; 6] =
            [&[Hl, De, Bc], &[De, Bc], &[De, Hl, Bc], &[Bc, De], &[Hl, Bc, De], &[Bc, Hl, De]];
        let mut cells = self.cells.clone();
        if self.region.is_none() && cells.len() <= 3 {
            // A caller is likely to have its top cell in HL.
            cells.sort_by_key(|cell| std::cmp::Reverse(cell.iter().find_map(|byte| byte.value())));
        }
        orders.into_iter().for_each(|order| self.attempt(seeded(&cells, order)));
        let mut start = None;
        while self.tries_left > 0 && start.replace(self.best.1) != Some(self.best.1) {
            for index in 0..self.cells.len().min(MOST_MOVED) {
                neighbours(self.best.1, self.cells[index])
                    .into_iter()
                    .for_each(|state| self.attempt(state));
            }
            let mut plain = self.best.1;
            Reg::ALL
                .into_iter()
                .filter(|&reg| self.best.1.get(reg).is_constant())
                .for_each(|reg| plain.forget(reg));
            self.attempt(plain);
        }
        // What is never fetched again in the loop need not be saved before it.
        for reg in self.best.1.saved.regs() {
            let (mut state, byte) = (self.best.1, self.best.1.get(reg));
            state.saved = state.saved - state.holders(byte) - state.holders(byte.sibling());
            self.tries_left += 1;
            self.weigh(state);
        }
    }

    /// Tries a state, and then the one that its code comes round in.
    fn attempt(&mut self, state: State) {
        let mut next = Some(state);
        for _ in 0..3 {
            let Some(mut state) = next else { return };
            let parameters = &self.search.plan.blocks[self.search.top(self.region)].parameters;
            for reg in Reg::ALL {
                state.set(
                    reg,
                    state.get(reg),
                    state.get(reg).value().is_some_and(|value| !parameters.contains(&value)),
                );
            }
            next = self.weigh(state);
        }
    }

    fn weigh(&mut self, state: State) -> Option<State> {
        if self.tries_left == 0 || !self.tried.insert(state) {
            return None;
        }
        self.tries_left -= 1;
        let before = self.cost_before(&state);
        let solution = self.search.solve(
            self.region,
            state,
            self.effort.widths[0],
            self.best.0 * 1.3 - before,
        )?;
        if before + solution.cost < self.best.0 {
            self.best = (before + solution.cost, state);
        }
        solution.returning.last().copied()
    }

    /// A guess at what a state costs the code that leads to it.
    fn cost_before(&self, state: &State) -> f32 {
        let plan = self.search.plan;
        let (byte_access, step) = (1.6 + 9.0 * self.entry_rate, 1.0 + 4.0 * self.entry_rate);
        let of_byte = |byte: &Byte| match byte.value() {
            None => 0.0,
            Some(value) if plan.is_recalled[value] => f32::from(state.holds(*byte)) * byte_access,
            Some(_) if !state.holds(*byte) => byte_access,
            Some(_) => f32::from(state.is_saved(*byte)) * byte_access * 0.5,
        };
        let constants = state.held.iter().filter(|byte| byte.is_constant()).count() as f32;
        // Callers make their results in HL and A, and reach DE in one byte.
        let is_far = |reg: &Reg| self.region.is_none() && state.get(*reg) != Byte::ANY;
        let far = [Reg::B, Reg::B, Reg::C, Reg::C, Reg::D, Reg::E]
            .iter()
            .filter(|reg| is_far(reg))
            .count() as f32;
        self.cells.iter().flatten().map(of_byte).sum::<f32>() + (constants * 1.5 + far * 0.4) * step
    }
}

/// The cells in these pairs, in order. A lone byte takes a register from the far end.
fn seeded(cells: &[Cell], pairs: &[Pair]) -> State {
    let mut state = State::EMPTY;
    for &cell in cells {
        let is_open = |reg: &Reg| state.get(*reg) == Byte::ANY;
        if cell.contains(&Byte::ANY) {
            let reg = [Reg::B, Reg::C, Reg::E, Reg::D].into_iter().find(is_open);
            reg.into_iter().for_each(|reg| state.set(reg, cell[0].max(cell[1]), false));
        } else if let Some(pair) = pairs.iter().find(|pair| pair.regs().iter().all(is_open)) {
            pair.regs().into_iter().zip(cell).for_each(|(reg, byte)| state.set(reg, byte, false));
        }
    }
    state
}

/// The states in which `cell` is somewhere else. What was there takes its old place, if it can.
fn neighbours(state: State, cell: Cell) -> Vec<State> {
    let bytes: Vec<_> = cell.into_iter().filter(|byte| byte.is_variable()).collect();
    let places: Vec<Vec<Reg>> = match bytes.len() {
        1 => [Reg::B, Reg::C, Reg::A, Reg::E, Reg::D, Reg::L].map(|reg| vec![reg]).to_vec(),
        _ => Pair::ALL.map(|pair| pair.regs().to_vec()).to_vec(),
    };
    let mut without = state;
    bytes.iter().flat_map(|&byte| state.holders(byte).regs()).for_each(|reg| without.forget(reg));
    let moved = places.into_iter().map(|place| {
        let mut moved = without;
        for (&reg, &byte) in place.iter().zip(&bytes) {
            let displaced = without.get(reg);
            let is_split = without.holds(displaced.sibling())
                && !place.iter().any(|&it| without.get(it) == displaced.sibling());
            match state.holders(byte).regs().next().filter(|it| !is_split && !place.contains(it)) {
                Some(vacated) => moved.set(vacated, displaced, false),
                None => moved.holders(displaced.sibling()).regs().for_each(|it| moved.forget(it)),
            }
            moved.set(reg, byte, false);
        }
        moved
    });
    moved.chain([without]).collect()
}
