//! The shape of a function's control flow: dominators, loops and how often each block runs.

use super::{Binary, BlockId, End, Formula, Function, Op, Operand, Test, Value};
use crate::native::graph;
use crate::native::index::{Table, index};

index! {
    /// A loop of a function. An inner loop comes before the one around it.
    LoopId;
}

/// How many times a loop is taken to go round, and the bounds on that if it counts its rounds.
const ROUNDS: f32 = 20.0;
const FEWEST_ROUNDS: f32 = 2.0;
const MOST_ROUNDS: f32 = 200.0;

/// No block is taken to run more often than this for one call of its function.
const MOST_RUNS: f32 = 1e6;

/// Any block but a doomed one is taken to run in this share of the rounds, at the least.
const LEAST_SHARE: f32 = 0.12;

/// The chance of a branch that leads only to an error or to the end of the program.
const CHANCE_OF_FAILURE: f32 = 0.001;

#[derive(Clone, Debug)]
pub(crate) struct Loop {
    pub header: BlockId,
    /// Its blocks in order, with those of the loops inside it.
    pub blocks: Vec<BlockId>,
    pub parent: Option<LoopId>,
}

#[derive(Clone, Debug)]
pub(crate) struct Shape {
    /// The blocks that can be reached. Each comes before its successors, back edges aside.
    pub order: Vec<BlockId>,
    /// A block appears once for each of its edges.
    pub predecessors: Table<BlockId, Vec<BlockId>>,
    /// The nearest block that every way to a block passes.
    pub dominator: Table<BlockId, BlockId>,
    pub loops: Table<LoopId, Loop>,
    /// The innermost loop around each block.
    pub loop_of: Table<BlockId, Option<LoopId>>,
    position: Table<BlockId, usize>,
}

/// The blocks that can be reached, each before its successors, back edges aside.
pub(super) fn reverse_postorder(function: &Function) -> Vec<BlockId> {
    let targets = |end: &End| end.edges().iter().rev().map(|edge| edge.to.into()).collect();
    let successors: Vec<_> = function.blocks.iter().map(|block| targets(&block.end)).collect();
    graph::postorder(&successors, [0]).into_iter().rev().map(BlockId::from).collect()
}

impl Shape {
    pub fn of(function: &Function) -> Self {
        let order = reverse_postorder(function);
        let mut position = function.per_block(usize::MAX);
        let mut predecessors = function.per_block(Vec::new());
        for (index, &block) in order.iter().enumerate() {
            position[block] = index;
            function.blocks[block]
                .end
                .edges()
                .iter()
                .for_each(|it| predecessors[it.to].push(block));
        }
        let (dominator, loop_of) = (function.per_block(Function::ENTRY), function.per_block(None));
        let mut shape =
            Self { order, predecessors, dominator, loops: Table::default(), loop_of, position };
        shape.find_dominators();
        shape.find_loops();
        shape
    }

    /// Whether every way to `block` passes `other`.
    pub fn dominates(&self, other: BlockId, mut block: BlockId) -> bool {
        while self.position[block] > self.position[other] {
            block = self.dominator[block];
        }
        block == other
    }

    /// Whether an edge goes against the order of the blocks.
    pub fn goes_back(&self, from: BlockId, to: BlockId) -> bool {
        self.position[to] <= self.position[from]
    }

    pub fn is_in(&self, block: BlockId, around: LoopId) -> bool {
        self.loops_around(block).any(|other| other == around)
    }

    /// From the innermost outwards.
    pub fn loops_around(&self, block: BlockId) -> impl Iterator<Item = LoopId> {
        std::iter::successors(self.loop_of[block], |&inner| self.loops[inner].parent)
    }

    /// The blocks that each block is the nearest dominator of, in order.
    pub fn dominated(&self) -> Table<BlockId, Vec<BlockId>> {
        let mut children = Table::filled(self.position.len(), Vec::new());
        self.order[1..].iter().for_each(|&block| children[self.dominator[block]].push(block));
        children
    }

    /// The blocks in an order where all that a block dominates comes straight after it, each
    /// with its depth in the tree of dominators.
    pub fn preorder(&self) -> Vec<(BlockId, usize)> {
        let children = self.dominated();
        let (mut order, mut waiting) = (Vec::new(), vec![(Function::ENTRY, 0)]);
        while let Some((block, depth)) = waiting.pop() {
            order.push((block, depth));
            waiting.extend(children[block].iter().rev().map(|&child| (child, depth + 1)));
        }
        order
    }

    /// The nearest block that dominates both.
    pub fn common_dominator(&self, mut first: BlockId, mut second: BlockId) -> BlockId {
        while first != second {
            if self.position[first] > self.position[second] {
                first = self.dominator[first];
            } else {
                second = self.dominator[second];
            }
        }
        first
    }

    fn find_dominators(&mut self) {
        let mut known = 0;
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for index in 1..self.order.len() {
                let block = self.order[index];
                known = index.max(known);
                let is_known =
                    |&before: &BlockId| before != block && self.position[before] <= known;
                let ways = self.predecessors[block].iter().copied().filter(is_known);
                let nearest = ways.reduce(|first, second| self.common_dominator(first, second));
                let nearest = nearest.unwrap_or(Function::ENTRY);
                changed |= std::mem::replace(&mut self.dominator[block], nearest) != nearest;
            }
        }
    }

    fn find_loops(&mut self) {
        for header in self.order.clone().into_iter().rev() {
            let closes =
                |&from: &BlockId| self.goes_back(from, header) && self.dominates(header, from);
            let mut waiting: Vec<_> =
                self.predecessors[header].iter().copied().filter(closes).collect();
            if waiting.is_empty() {
                continue;
            }
            let id = self.loops.push(Loop { header, blocks: Vec::new(), parent: None });
            self.loop_of[header] = Some(id);
            while let Some(block) = waiting.pop() {
                match self.loops_around(block).last() {
                    Some(outermost) if outermost == id => {}
                    Some(inner) => {
                        self.loops[inner].parent = Some(id);
                        waiting.extend(&self.predecessors[self.loops[inner].header]);
                    }
                    None => {
                        self.loop_of[block] = Some(id);
                        waiting.extend(&self.predecessors[block]);
                    }
                }
            }
        }
        for index in 0..self.order.len() {
            let block = self.order[index];
            for around in self.loops_around(block).collect::<Vec<_>>() {
                self.loops[around].blocks.push(block);
            }
        }
    }

    /// A guess at how often each block and edge runs, for one call of the function.
    pub fn weights(&self, function: &Function, waits: impl Fn(&Op) -> bool) -> Weights {
        let formulas = function.formulas();
        let rounds: Table<LoopId, f32> =
            self.loops.ids().map(|id| self.rounds(function, id, &formulas, &waits)).collect();
        let mut doomed = function.per_block(false);
        for &block in self.order.iter().rev() {
            let end = &function.blocks[block].end;
            let fails = |op: &Op| matches!(op, Op::Throw);
            doomed[block] = match end {
                End::Unreachable if function.blocks[block].body.iter().any(|it| fails(&it.op)) => {
                    true
                }
                End::Unreachable => self.loop_of[self.dominator[block]].is_some(),
                End::Return(_) => false,
                _ => end.edges().iter().all(|edge| doomed[edge.to]),
            };
        }
        let mut weights =
            Weights { block: function.per_block(0.0), first_edge: function.per_block(1.0) };
        weights.block[Function::ENTRY] = 1.0;
        for &block in &self.order {
            let rounds = self.loop_of[block].map_or(ROUNDS, |id| rounds[id]);
            if self.loop_of[block].is_some_and(|it| self.loops[it].header == block) {
                weights.block[block] = (weights.block[block] * rounds).min(MOST_RUNS);
            }
            let end = &function.blocks[block].end;
            weights.first_edge[block] = self.chance_of_first_edge(block, end, rounds, &doomed);
            for (index, edge) in end.edges().iter().enumerate() {
                if !self.goes_back(block, edge.to) {
                    weights.block[edge.to] += weights.edge(block, index);
                }
            }
        }
        // The arms of a long CASE are no colder for being many.
        for &block in self.order.iter().filter(|&&block| !doomed[block]) {
            let around = self.loop_of[block].map_or(1.0, |id| weights.block[self.loops[id].header]);
            weights.block[block] = weights.block[block].max(LEAST_SHARE * around);
        }
        weights
    }

    /// A loop that waits for a device each time round gains as little from speed as a short one.
    fn rounds(
        &self,
        function: &Function,
        id: LoopId,
        formulas: &Table<Value, Option<Formula>>,
        waits: &impl Fn(&Op) -> bool,
    ) -> f32 {
        let Loop { header, blocks, .. } = &self.loops[id];
        let (latches, entries): (Vec<BlockId>, Vec<_>) =
            self.predecessors[*header].iter().partition(|&&from| self.goes_back(from, *header));
        let always_runs =
            |block: &&BlockId| latches.iter().all(|&latch| self.dominates(**block, latch));
        if blocks
            .iter()
            .filter(always_runs)
            .flat_map(|&block| &function.blocks[block].body)
            .any(|it| waits(&it.op))
        {
            return FEWEST_ROUNDS;
        }
        let counted = || {
            let End::Branch(Test::Equal | Test::Unequal, [next, limit], _) =
                function.blocks[*latches.first()?].end
            else {
                return None;
            };
            let Formula::Binary(Binary::Add, index, step) = formulas[next.value()?]? else {
                return None;
            };
            let position =
                function.blocks[*header].parameters.iter().position(|&it| index == it.into())?;
            let entry = function.blocks[*entries.first()?]
                .end
                .edges()
                .iter()
                .find(|edge| edge.to == *header)?;
            let (first, limit) = (entry.arguments[position].constant()?, limit.constant()?);
            let distance = Some(limit.offset.wrapping_sub(first.offset))
                .filter(|_| first.symbol == limit.symbol)?;
            Some(
                (f32::from(distance.cast_signed()) / f32::from(step.as_number()?.cast_signed()))
                    .abs(),
            )
        };
        counted()
            .filter(|rounds| rounds.is_finite())
            .map_or(ROUNDS, |rounds| rounds.clamp(FEWEST_ROUNDS, MOST_ROUNDS))
    }

    fn chance_of_first_edge(
        &self,
        block: BlockId,
        end: &End,
        rounds: f32,
        doomed: &Table<BlockId, bool>,
    ) -> f32 {
        let End::Branch(test, [_, right], edges) = end else { return 1.0 };
        let targets = [edges[0].to, edges[1].to];
        let leaves = |to| self.loop_of[block].is_some_and(|around| !self.is_in(to, around));
        match (targets.map(|to| doomed[to]), targets.map(leaves), test, right) {
            ([true, false], ..) => CHANCE_OF_FAILURE,
            ([false, true], ..) => 1.0 - CHANCE_OF_FAILURE,
            (_, [true, false], ..) => 1.0 / rounds,
            (_, [false, true], ..) => 1.0 - 1.0 / rounds,
            (.., Test::Equal, Operand::Constant(_)) => 0.3,
            (.., Test::Unequal, Operand::Constant(_)) => 0.7,
            (.., Test::Less, &right) if right == Operand::number(0) => 0.3,
            (.., Test::NotLess, &right) if right == Operand::number(0) => 0.7,
            _ => 0.5,
        }
    }
}

/// How often the parts of a function are taken to run.
#[derive(Clone, Debug)]
pub(crate) struct Weights {
    pub block: Table<BlockId, f32>,
    first_edge: Table<BlockId, f32>,
}

impl Weights {
    pub fn edge(&self, from: BlockId, index: usize) -> f32 {
        let first = self.first_edge[from];
        self.block[from] * if index == 0 { first } else { 1.0 - first }
    }
}
