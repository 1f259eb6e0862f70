//! Turns a word's steps into a function, in which the stacks have become values.
//!
//! The top cells of the data stack are held as values. In a word of fixed effect those are all
//! the cells that it touches. Any other word pushes them on the real data stack before a step
//! that needs them there, and pops more when it runs out.

use super::code::CodeEffect;
use super::effect::Effect;
use super::steps::{Body, Next, NodeId, Step, WordId};
use super::{Lifter, flags};
use crate::native::index::Table;
use crate::native::ir::{BlockId, Edge, End, Function, Machine, Op, Operand, Origin, Site, Test};

/// A loop in a word of unknown effect holds no more cells than this as values.
const MOST_HELD: usize = 4;

/// What fills a cell whose value does not matter.
const PADDING: Operand = Operand::number(0);

/// How many cells a function takes and gives as values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Signature {
    pub takes: usize,
    pub leaves: usize,
    /// Whether all the other cells must be on the real data stack when it is called.
    pub uses_stack: bool,
}

#[derive(Clone, Debug, Default)]
struct Cells {
    data: Vec<Operand>,
    returns: Vec<Operand>,
    locals: Vec<Operand>,
}

struct Builder<'a> {
    lifter: &'a Lifter<'a>,
    function: Function,
    block: BlockId,
    cells: Cells,
    origin: Origin,
}

impl Lifter<'_> {
    pub(super) fn signature(&self, word: WordId) -> Signature {
        let word = &self.words[word];
        let fixed = |takes, leaves| Signature { takes, leaves, uses_stack: false };
        match word.effect {
            Effect::Fixed { takes, leaves } => fixed(takes, leaves),
            Effect::Final { takes } => fixed(takes, 0),
            Effect::Forked { takes, leaves } => fixed(takes, leaves[0].max(leaves[1])),
            Effect::Unknown if self.sees_stack => {
                Signature { uses_stack: true, ..Signature::default() }
            }
            Effect::Unknown => {
                let ends_with_value = |node: &super::steps::Node| {
                    let last = node.steps.last().and_then(|(step, _)| step.arity());
                    node.next != Next::Exit || last.is_some_and(|(_, leaves)| leaves > 0)
                };
                let leaves = usize::from(word.body.nodes.iter().all(ends_with_value));
                Signature {
                    takes: self.needs(&word.body)[NodeId::FIRST].min(2),
                    leaves,
                    uses_stack: true,
                }
            }
        }
    }

    /// How many cells each block goes on to touch before they must all be on the real stack.
    fn needs(&self, body: &Body) -> Table<NodeId, usize> {
        let mut needs = Table::filled(body.nodes.len(), 0usize);
        let order = body.order();
        for _ in 0..=MOST_HELD {
            for &id in order.iter().rev() {
                let node = &body.nodes[id];
                let after =
                    node.next.targets().iter().map(|&target| needs[target]).max().unwrap_or(0);
                let after = after + usize::from(matches!(node.next, Next::Fork(_)));
                let before = node.steps.iter().rev().fold(after, |need, (step, _)| {
                    match (self.step_effect(step), step) {
                        (Effect::Fixed { takes, leaves }, _) => takes + need.saturating_sub(leaves),
                        (Effect::Final { takes }, _) | (_, &Step::OnStack(_, takes, _)) => takes,
                        (_, Step::Execute(_)) => 1,
                        (_, Step::Catch(_)) => 2,
                        _ => 0,
                    }
                });
                needs[id] = before.min(MOST_HELD + 1);
            }
        }
        // A loop that drains the stack needs ever more, and gains nothing by holding them.
        needs.iter().map(|&need| if need > MOST_HELD { 1 } else { need }).collect()
    }

    pub(super) fn function(&self, id: WordId) -> Function {
        let word = &self.words[id];
        let mut builder = Builder::new(
            self,
            &word.name,
            word.signature,
            word.body.nodes[NodeId::FIRST].end_origin,
        );
        builder.cells.locals = vec![PADDING; word.body.locals];
        builder.body(&word.body, word.effect);
        builder.function
    }

    /// The function that a token stands for, which has the signature that its callers expect.
    pub(super) fn token_function(&self, word: WordId, signature: Signature) -> Function {
        let origin = self.words[word].body.nodes[NodeId::FIRST].end_origin;
        let mut builder = Builder::new(self, &self.words[word].name, signature, origin);
        let mut body = Body::default();
        body.nodes[NodeId::FIRST] = super::steps::Node {
            steps: vec![(Step::Call(word), origin)],
            next: Next::Exit,
            end_origin: origin,
        };
        self.test_forked_results(&mut body);
        builder.body(&body, Effect::Unknown);
        builder.function
    }
}

impl<'a> Builder<'a> {
    fn new(lifter: &'a Lifter<'a>, name: &str, signature: Signature, origin: Origin) -> Self {
        let mut function = Function::new(name, signature.leaves);
        let parameters = function.new_values(signature.takes);
        let cells =
            Cells { data: parameters.iter().map(|&it| it.into()).collect(), ..Cells::default() };
        function.blocks[Function::ENTRY].parameters = parameters;
        Self { lifter, function, block: Function::ENTRY, cells, origin }
    }

    fn body(&mut self, body: &Body, effect: Effect) {
        let order = body.order();
        let mut position = Table::filled(body.nodes.len(), 0);
        order.iter().enumerate().for_each(|(index, &node)| position[node] = index);
        let mut is_loop = Table::filled(body.nodes.len(), false);
        for &node in &order {
            body.nodes[node]
                .next
                .targets()
                .iter()
                .for_each(|&to| is_loop[to] |= position[to] <= position[node]);
        }
        let needs = (effect == Effect::Unknown).then(|| self.lifter.needs(body));
        // The block that will end in a jump to a node, with its cells.
        let mut arrivals =
            Table::<NodeId, Vec<(BlockId, Cells)>>::filled(body.nodes.len(), Vec::new());
        let mut starts = Table::<NodeId, Option<(BlockId, usize)>>::filled(body.nodes.len(), None);
        arrivals[NodeId::FIRST].push((self.block, self.cells.clone()));
        for id in order {
            let mut ways = std::mem::take(&mut arrivals[id]);
            let Some(fewest) = ways.iter().map(|(_, cells)| cells.data.len()).min() else {
                continue;
            };
            if ways.len() == 1 && !is_loop[id] {
                (self.block, self.cells) = ways.remove(0);
            } else {
                let held = needs.as_ref().filter(|_| is_loop[id]).map_or(fewest, |needs| needs[id]);
                let Cells { returns, locals, .. } = &ways[0].1;
                let (returns, locals) = (returns.len(), locals.len());
                let block = self.function.new_block(held + returns + locals);
                starts[id] = Some((block, held));
                ways.into_iter().for_each(|way| self.jump(way, block, held));
                let mut values =
                    self.function.blocks[block].parameters.iter().map(|&it| Operand::from(it));
                let mut take = |count| values.by_ref().take(count).collect();
                self.cells =
                    Cells { data: take(held), returns: take(returns), locals: take(locals) };
                self.block = block;
            }
            let node = &body.nodes[id];
            if !node.steps.iter().all(|(step, origin)| self.step(step, *origin)) {
                continue;
            }
            self.origin = node.end_origin;
            let blocks = match node.next {
                Next::Goto(_) => vec![self.block],
                Next::Fork(_) => self.fork().to_vec(),
                Next::Exit => {
                    self.exit(effect, flags::top_after(body, id));
                    continue;
                }
                Next::Nowhere => continue,
            };
            let cells = self.cells.clone();
            for (&target, block) in node.next.targets().iter().zip(blocks) {
                match starts[target] {
                    Some((start, held)) => self.jump((block, cells.clone()), start, held),
                    None => arrivals[target].push((block, cells.clone())),
                }
            }
        }
    }

    fn end(&mut self, end: End) {
        let block = &mut self.function.blocks[self.block];
        (block.end, block.end_origin) = (end, self.origin);
    }

    fn jump(&mut self, (from, cells): (BlockId, Cells), to: BlockId, held: usize) {
        (self.block, self.cells) = (from, cells);
        let mut arguments = self.take_only(held);
        arguments.extend(self.cells.returns.iter().chain(&self.cells.locals));
        self.end(End::Jump(Edge { to, arguments }));
    }

    fn fork(&mut self) -> [BlockId; 2] {
        let flag = self.take(1)[0];
        let ways = [(); 2].map(|()| self.function.new_block(0));
        self.end(End::Branch(Test::Equal, [flag, Operand::number(0)], ways.map(Edge::bare)));
        ways
    }

    fn exit(&mut self, effect: Effect, top: Option<bool>) {
        if let Effect::Forked { leaves, .. } = effect {
            let padding = self.function.results - leaves[usize::from(top == Some(true))];
            let under_top = self.cells.data.len() - 1;
            self.cells.data.splice(under_top..under_top, vec![PADDING; padding]);
        }
        let results = self.take_only(self.function.results);
        self.end(End::Return(results));
    }

    fn append(&mut self, op: Op, inputs: Vec<Operand>, results: usize) -> Vec<Operand> {
        self.function.append(self.block, op, inputs, results, self.origin)
    }

    /// Takes the top cells, deepest first.
    fn take(&mut self, count: usize) -> Vec<Operand> {
        while self.cells.data.len() < count {
            let popped = self.append(Op::Pop, Vec::new(), 1)[0];
            self.cells.data.insert(0, popped);
        }
        self.cells.data.split_off(self.cells.data.len() - count)
    }

    /// Takes the top cells, and leaves all the others on the real stack.
    fn take_only(&mut self, count: usize) -> Vec<Operand> {
        let taken = self.take(count);
        std::mem::take(&mut self.cells.data).into_iter().for_each(|cell| self.push(cell));
        taken
    }

    fn push(&mut self, cell: Operand) {
        self.append(Op::Push, vec![cell], 0);
    }

    fn perform(&mut self, op: Op, signature: Signature) {
        let inputs = if signature.uses_stack {
            self.take_only(signature.takes)
        } else {
            self.take(signature.takes)
        };
        let results = self.append(op, inputs, signature.leaves);
        self.cells.data.extend(results);
    }

    /// Adds the instructions of a step. False if it does not come back.
    fn step(&mut self, step: &Step, origin: Origin) -> bool {
        self.origin = origin;
        let lifter = self.lifter;
        let plain = |takes, leaves| Signature { takes, leaves, uses_stack: false };
        let on_stack = |takes, leaves| Signature { takes, leaves, uses_stack: true };
        match *step {
            Step::Literal(constant) => self.cells.data.push(constant.into()),
            Step::Shuffle(..) | Step::Pick(_) | Step::Roll(_) | Step::Assume(_) => {
                let mut cells = self.take(step.arity().map_or(0, |(takes, _)| takes));
                step.rearrange(&mut cells, || PADDING);
                self.cells.data.append(&mut cells);
            }
            Step::Binary(binary) => self.perform(Op::Binary(binary), plain(2, 1)),
            Step::Compare(test) => self.perform(Op::Compare(test), plain(2, 1)),
            Step::Perform(ref op, takes, leaves) => {
                let may_see_stack =
                    matches!(op, Op::Fetch(..) | Op::Store(..) | Op::CopyUp(_) | Op::CopyDown(_));
                self.perform(
                    op.clone(),
                    Signature { takes, leaves, uses_stack: lifter.sees_stack && may_see_stack },
                );
            }
            Step::OnStack(ref op, takes, leaves) => {
                self.perform(op.clone(), on_stack(takes, leaves))
            }
            Step::ToReturn => {
                let cell = self.take(1)[0];
                self.cells.returns.push(cell);
            }
            Step::FromReturn => self.cells.data.push(self.cells.returns.pop().unwrap_or(PADDING)),
            Step::CopyReturn(depth) => {
                self.cells
                    .data
                    .push(self.cells.returns.iter().rev().nth(depth).copied().unwrap_or(PADDING));
            }
            Step::FetchLocal(number) => {
                self.cells
                    .data
                    .push(self.cells.locals.get(usize::from(number)).copied().unwrap_or(PADDING));
            }
            Step::StoreLocal(number) => {
                let cell = self.take(1)[0];
                self.cells
                    .locals
                    .get_mut(usize::from(number))
                    .into_iter()
                    .for_each(|local| *local = cell);
            }
            Step::Call(word) => {
                let mut signature = lifter.words[word].signature;
                signature.uses_stack |= lifter.sees_stack;
                self.perform(Op::Call(usize::from(word).into()), signature);
            }
            Step::Execute(site) => self.execute(site),
            Step::Catch(site) => {
                self.perform(Op::Catch(site, lifter.site_functions(site)), on_stack(2, 1))
            }
            Step::Code(entry, effect) => self.machine_code(entry.into(), effect),
            Step::Refuse(refusal) => self.perform(Op::Refuse(refusal), plain(0, 0)),
            Step::Stop => {}
        }
        !matches!(lifter.step_effect(step), Effect::Final { .. })
    }

    /// A site may pass fewer cells than its tokens' other callers, or do so in another way.
    fn execute(&mut self, site: Site) {
        let op = Op::Execute(site, self.lifter.site_functions(site));
        let shared = self.lifter.site_signatures[&site];
        let (takes, leaves) = match self.lifter.site_effect(site) {
            Effect::Fixed { takes, leaves } => (takes, leaves),
            Effect::Final { takes } => (takes, 0),
            _ => return self.perform(op, Signature { takes: 1, leaves: 0, uses_stack: true }),
        };
        let mut inputs = self.take(takes + 1);
        if shared.uses_stack {
            inputs.drain(..takes).for_each(|cell| self.push(cell));
            self.append(op, inputs, 0);
            let popped: Vec<_> =
                (0..leaves).map(|_| self.append(Op::Pop, Vec::new(), 1)[0]).collect();
            self.cells.data.extend(popped.into_iter().rev());
        } else {
            inputs.splice(..0, vec![PADDING; shared.takes - takes]);
            let results = self.append(op, inputs, shared.leaves);
            self.cells.data.extend(&results[shared.leaves - leaves..]);
        }
    }

    fn machine_code(&mut self, entry: Operand, effect: CodeEffect) {
        let (machine, takes, leaves, kept) = match effect {
            CodeEffect::Fixed { takes, leaves, reads_top, .. } if !self.lifter.sees_stack => {
                (Machine::Fixed, takes - usize::from(!reads_top), leaves, usize::from(!reads_top))
            }
            CodeEffect::Final { takes } => (Machine::Final, takes, 0, 0),
            _ => (Machine::OnDataStack, 1, 1, 0),
        };
        let mut inputs =
            if machine == Machine::OnDataStack { self.take_only(takes) } else { self.take(takes) };
        inputs.push(entry);
        let results = self.append(Op::Code(machine), inputs, leaves);
        self.cells.data.extend(&results[kept..]);
    }
}
