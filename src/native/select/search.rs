//! Searches for the cheapest way through a loop or a function, from a given state at its top.

use std::hash::BuildHasher;
use std::rc::Rc;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::draft::{Outcome, Setting, explore};
use super::state::State;
use super::ways;
use crate::native::emit::Inst;
use crate::native::index::Table;
use crate::native::ir::{BlockId, Function, LoopId};
use crate::native::lower::{Exit, Plan, Way};

/// At a join, the states of so many of the busiest ways are tried as the one to agree on.
const LEADING_WAYS: usize = 3;

/// A part of a block, in the order of their code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Step {
    Task(usize),
    Prepare,
    Exit,
    Way(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Site {
    pub block: BlockId,
    pub step: Step,
}

/// A block, and which of its ways.
type WayId = (BlockId, usize);

/// The ways that have been taken to blocks whose turn has not come, each with its state.
#[derive(Clone, Default)]
struct Waiting {
    ways: Vec<(WayId, State)>,
    debt: f32,
    hash: u64,
}

#[derive(Clone)]
struct Path {
    state: State,
    cost: f32,
    debt: f32,
    waiting: Rc<Waiting>,
    /// The last entry of the trail that belongs to it.
    last: Option<usize>,
}

impl Path {
    fn outlook(&self) -> f32 {
        self.cost + self.debt + self.waiting.debt
    }
}

/// One piece of code on a path.
struct Footprint {
    site: Site,
    /// The state that it started from.
    state: State,
    outcome: Rc<Outcome>,
    before: Option<usize>,
}

pub(super) struct Solution {
    pub cost: f32,
    /// The states that the ways back to the top had, before they were made to fit.
    pub returning: Vec<State>,
    exits: Vec<(WayId, State)>,
    pieces: Vec<(Site, Rc<Outcome>)>,
}

pub(super) struct Search<'a> {
    pub plan: &'a Plan,
    /// The code that has been settled on.
    pub pieces: Vec<(Site, Vec<Inst>)>,
    /// The states that are settled for the tops of blocks.
    entries: Table<BlockId, Option<State>>,
    exits: Table<LoopId, Vec<(WayId, State)>>,
    /// The blocks of each loop, with only the first of each loop inside it.
    regions: FxHashMap<Option<LoopId>, Vec<BlockId>>,
    known: FxHashMap<(Site, State), Rc<[Rc<Outcome>]>>,
    known_ways: FxHashMap<(Site, State, State), Option<Rc<Outcome>>>,
    trail: Vec<Footprint>,
    width: usize,
}

impl<'a> Search<'a> {
    pub fn new(plan: &'a Plan) -> Self {
        let shape = &plan.shape;
        let mut regions = FxHashMap::<_, Vec<_>>::default();
        let mut entries = Table::filled(plan.blocks.len(), None);
        for &block in &shape.order {
            regions.entry(shape.loop_of[block]).or_default().push(block);
            match shape.loop_of[block].map(|id| &shape.loops[id]).filter(|it| it.header == block) {
                Some(headed) => regions.entry(headed.parent).or_default().push(block),
                // A loop with two ways in is rare enough to start with everything in memory.
                None if shape.predecessors[block]
                    .iter()
                    .any(|&from| shape.goes_back(from, block)) =>
                {
                    entries[block] = Some(State::EMPTY)
                }
                None => {}
            }
        }
        let (pieces, known, known_ways, trail) = Default::default();
        Self {
            plan,
            pieces,
            entries,
            exits: Table::filled(shape.loops.len(), Vec::new()),
            regions,
            known,
            known_ways,
            trail,
            width: 1,
        }
    }

    pub fn blocks(&self, region: Option<LoopId>) -> &[BlockId] {
        &self.regions[&region]
    }

    /// Keeps a solution for good.
    pub fn adopt(&mut self, region: Option<LoopId>, entry: State, solution: Solution) {
        let top = self.top(region);
        self.entries[top] = Some(entry);
        self.pieces.extend(
            solution.pieces.into_iter().map(|(site, outcome)| (site, outcome.code.clone())),
        );
        region.into_iter().for_each(|id| self.exits[id].clone_from(&solution.exits));
        self.known.clear();
        self.known_ways.clear();
    }

    pub fn top(&self, region: Option<LoopId>) -> BlockId {
        region.map_or(Function::ENTRY, |id| self.plan.shape.loops[id].header)
    }

    fn way(&self, (block, index): WayId) -> &'a Way {
        &self.plan.blocks[block].ways[index]
    }

    /// Follows `width` paths at a time. `None` if none costs less than `bound`.
    pub fn solve(
        &mut self,
        region: Option<LoopId>,
        entry: State,
        width: usize,
        bound: f32,
    ) -> Option<Solution> {
        let top = self.top(region);
        (self.entries[top], self.width) = (Some(entry), width);
        self.trail.clear();
        let mut paths =
            vec![Path { state: entry, cost: 0.0, debt: 0.0, waiting: Rc::default(), last: None }];
        for block in self.regions[&region].clone() {
            match self.plan.shape.loop_of[block].filter(|&inner| Some(inner) != region) {
                Some(inner) => {
                    for (way, state) in self.exits[inner].clone() {
                        paths = paths
                            .into_iter()
                            .map(|path| self.depart(region, Path { state, ..path }, way))
                            .collect();
                    }
                }
                None => paths = self.block(region, block, paths),
            }
            paths.retain(|path| path.cost < bound);
            paths.first()?;
        }
        let best =
            paths.into_iter().min_by(|one, other| one.outlook().total_cmp(&other.outlook()))?;
        let footprints =
            std::iter::successors(best.last, |&at| self.trail[at].before).map(|at| &self.trail[at]);
        let returning = footprints.clone().filter_map(|Footprint { site, state, .. }| {
            let Step::Way(index) = site.step else { return None };
            let way = self.way((site.block, index));
            (way.to == top).then(|| ways::project(self.plan, way, state))
        });
        let pieces = footprints.map(|it| (it.site, Rc::clone(&it.outcome))).collect();
        Some(Solution {
            cost: best.outlook(),
            returning: returning.collect(),
            exits: best.waiting.ways.clone(),
            pieces,
        })
    }

    fn block(&mut self, region: Option<LoopId>, id: BlockId, mut paths: Vec<Path>) -> Vec<Path> {
        let block = &self.plan.blocks[id];
        match self.entries[id] {
            Some(entry) => paths.iter_mut().for_each(|path| path.state = entry),
            None => paths = paths.iter().flat_map(|path| self.join(id, path)).collect(),
        }
        for index in 0..block.tasks.len() {
            paths = self.advance(Site { block: id, step: Step::Task(index) }, paths);
        }
        if let Exit::Branch(_) = block.exit {
            let settled = (0..2)
                .filter_map(|index| Some((index, self.settled(region, block.ways[index].to)?)));
            if let Some((index, entry)) = settled
                .max_by(|one, other| block.ways[one.0].rate.total_cmp(&block.ways[other.0].rate))
            {
                paths = self.narrow(paths);
                let site = Site { block: id, step: Step::Prepare };
                for at in 0..paths.len() {
                    let (plan, state) = (self.plan, paths[at].state);
                    let known = self.known_ways.entry((site, state, entry));
                    let outcome = known
                        .or_insert_with(|| {
                            ways::prepare(plan, block, &block.ways[index], state, &entry)
                                .map(Rc::new)
                        })
                        .clone();
                    let prepared = outcome.map(|outcome| self.extend(&paths[at], site, outcome));
                    paths.extend(prepared);
                }
                // All go on, since what was prepared for is only paid after the test.
                self.width *= 2;
                paths = self.advance(Site { block: id, step: Step::Exit }, paths);
                self.width /= 2;
                return self.leave(region, id, paths);
            }
        }
        paths = self.advance(Site { block: id, step: Step::Exit }, paths);
        self.leave(region, id, paths)
    }

    fn leave(&mut self, region: Option<LoopId>, id: BlockId, mut paths: Vec<Path>) -> Vec<Path> {
        for index in 0..self.plan.blocks[id].ways.len() {
            paths = paths.into_iter().map(|path| self.depart(region, path, (id, index))).collect();
        }
        paths.iter_mut().for_each(|path| (path.state, path.debt) = (State::EMPTY, 0.0));
        self.narrow(paths)
    }

    /// The state that a block in the region starts in, if that is settled.
    fn settled(&self, region: Option<LoopId>, block: BlockId) -> Option<State> {
        self.entries[block].filter(|_| region.is_none_or(|id| self.plan.shape.is_in(block, id)))
    }

    /// The best paths that differ.
    fn narrow(&self, mut paths: Vec<Path>) -> Vec<Path> {
        paths.sort_by(|one, other| one.outlook().total_cmp(&other.outlook()));
        let mut seen = FxHashSet::default();
        paths
            .into_iter()
            .filter(|path| seen.insert((path.state, path.waiting.hash)))
            .take(self.width)
            .collect()
    }

    fn extend(&mut self, path: &Path, site: Site, outcome: Rc<Outcome>) -> Path {
        let (state, cost, debt) = (outcome.state, path.cost + outcome.cost, outcome.debt);
        self.trail.push(Footprint { site, state: path.state, outcome, before: path.last });
        Path {
            state,
            cost,
            debt,
            waiting: Rc::clone(&path.waiting),
            last: Some(self.trail.len() - 1),
        }
    }

    fn advance(&mut self, site: Site, paths: Vec<Path>) -> Vec<Path> {
        let (plan, block) = (self.plan, &self.plan.blocks[site.block]);
        let mut longer = Vec::new();
        for path in self.narrow(paths) {
            let outcomes = self.known.entry((site, path.state)).or_insert_with(|| {
                let outcomes = if let Step::Task(index) = site.step {
                    let task = &block.tasks[index];
                    let setting = Setting {
                        plan,
                        after: &block.needs[index + 1],
                        inputs: &task.inputs,
                        rate: block.rate,
                        may_push: !task.uses_stack(),
                        may_exchange: !task.treats_pairs_alike(),
                    };
                    explore(setting, path.state, |draft| draft.task(task))
                } else {
                    let setting = Setting {
                        plan,
                        after: &block.needs[block.tasks.len() + 1],
                        inputs: &block.exit_inputs,
                        rate: block.rate,
                        may_push: false,
                        may_exchange: true,
                    };
                    explore(setting, path.state, |draft| draft.exit(block))
                };
                assert!(!outcomes.is_empty(), "every task has a recipe that works from any state");
                outcomes.into_iter().map(Rc::new).collect()
            });
            longer.extend(
                Rc::clone(outcomes)
                    .iter()
                    .map(|outcome| self.extend(&path, site, Rc::clone(outcome))),
            );
        }
        longer
    }

    /// Pays for the code that makes the state of `path` fit `entry`, and keeps that state.
    fn conform(&mut self, path: &Path, id: WayId, entry: State) -> Path {
        let (plan, way, site) =
            (self.plan, self.way(id), Site { block: id.0, step: Step::Way(id.1) });
        let outcome = self.known_ways.entry((site, path.state, entry)).or_insert_with(|| {
            let mut outcome = ways::conform(plan, way, path.state, &entry);
            if !outcome.code.is_empty() && plan.blocks[id.0].exit != Exit::Jump {
                // Code on the way of a branch is likely to need a jump of its own.
                outcome.cost += (2.0 + 10.0 * way.rate)
                    * if plan.shape.goes_back(id.0, way.to) { 1.0 } else { 0.6 };
            }
            Some(Rc::new(outcome))
        });
        let longer = outcome.clone().map(|outcome| self.extend(path, site, outcome));
        Path { state: path.state, debt: 0.0, ..longer.unwrap_or_else(|| path.clone()) }
    }

    fn depart(&mut self, region: Option<LoopId>, path: Path, id: WayId) -> Path {
        let way = self.way(id);
        if let Some(entry) = self.settled(region, way.to) {
            return self.conform(&path, id, entry);
        }
        let mut state = path.state;
        state.keep_only(&way.needs);
        let ways = path.waiting.ways.iter().copied().chain([(id, state)]).collect();
        let (debt, hash) = (state.debt(&way.needs, way.rate), FxBuildHasher.hash_one((id, state)));
        let waiting =
            Waiting { ways, debt: path.waiting.debt + debt, hash: path.waiting.hash ^ hash };
        Path { waiting: Rc::new(waiting), ..path }
    }

    /// The ways in which a path can go on at the top of a block.
    fn join(&mut self, block: BlockId, path: &Path) -> Vec<Path> {
        let plan = self.plan;
        let (mut arrivals, others): (Vec<_>, Vec<_>) =
            path.waiting.ways.iter().copied().partition(|&(id, _)| self.way(id).to == block);
        let mut waiting =
            Waiting { ways: others, debt: path.waiting.debt, hash: path.waiting.hash };
        for &(id, state) in &arrivals {
            waiting.debt -= state.debt(&self.way(id).needs, self.way(id).rate);
            waiting.hash ^= FxBuildHasher.hash_one((id, state));
        }
        let path = Path { waiting: Rc::new(waiting), ..path.clone() };
        let starting = |path: Path, state: State| Path {
            state,
            debt: state.debt(&plan.blocks[block].needs[0], plan.blocks[block].rate),
            ..path
        };
        if let [(id, state)] = arrivals[..]
            && self.way(id).passed.is_empty()
        {
            return vec![starting(path, state)];
        }
        arrivals.sort_by(|one, other| self.way(other.0).rate.total_cmp(&self.way(one.0).rate));
        let with_ways: Vec<_> = arrivals.iter().map(|&(id, state)| (self.way(id), state)).collect();
        let mut entries: Vec<State> = Vec::new();
        for (way, state) in with_ways.iter().take(LEADING_WAYS) {
            let mut entry = ways::project(plan, way, state);
            ways::agree(plan, &mut entry, &with_ways);
            entries.extend(Some(entry).filter(|it| !entries.contains(it)));
        }
        let joined = entries.into_iter().map(|entry| {
            let fitted = arrivals.iter().fold(path.clone(), |path, &(id, state)| {
                self.conform(&Path { state, ..path }, id, entry)
            });
            starting(fitted, entry)
        });
        joined.collect()
    }
}
