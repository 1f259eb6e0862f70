//! Finds the interval that each value lies in, over the whole program.
//!
//! Branches narrow a value on each of their ways. Parameters, results and plain variables carry
//! intervals from function to function, until nothing grows any more.

use rustc_hash::{FxHashMap, FxHashSet};

use super::interval::{Interval, outcome, pair};
use super::pointers::Usage;
use crate::native::index::Table;
use crate::native::ir::{
    Binary, BlockId, Edge, End, Formula, Function, FunctionId, Instruction, Op, Operand, Program,
    Region, Shape, Test, Value, Width,
};
use crate::native::memory::{Content, ObjectId};

/// Where a growing interval stops first: at the ends of bytes and of signed numbers.
const USUAL_STOPS: [u16; 6] = [0, 255, 0x7FFF, 0x8000, 0xFF00, 0xFFFF];

/// An interval that has grown this often is widened, and after the second count given up on.
const PATIENCE: [u8; 2] = [3, 24];

/// A sweep from callers to callees takes a result up only one call. After so many they go both ways.
const DOWNWARD_SWEEPS: usize = 16;

/// Something that carries values between functions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Carrier {
    Parameter(FunctionId, usize),
    Result(FunctionId, usize),
    Variable(ObjectId, u16),
}

#[derive(Clone, Copy)]
struct Growing {
    interval: Interval,
    growths: u8,
}

/// The intervals that functions have in common.
pub(crate) struct Ranges {
    carriers: FxHashMap<Carrier, Growing>,
    readers: FxHashMap<Carrier, FxHashSet<FunctionId>>,
    stale: Table<FunctionId, bool>,
    runs: Table<FunctionId, bool>,
    pub functions: Table<FunctionId, Findings>,
}

/// What is known about one function.
#[derive(Clone, Debug, Default)]
pub(crate) struct Findings {
    /// `None` for a value that is never computed.
    pub values: Table<Value, Option<Interval>>,
    /// For each block that can run, the inputs of each instruction and then of its end, as the
    /// branches before them have narrowed them.
    pub inputs: Table<BlockId, Vec<Vec<Interval>>>,
}

impl Ranges {
    pub fn of(program: &Program, usage: &Usage) -> Self {
        let count = program.functions.len();
        let mut ranges = Self {
            carriers: FxHashMap::default(),
            readers: FxHashMap::default(),
            stale: Table::filled(count, false),
            runs: Table::filled(count, false),
            functions: Table::filled(count, Findings::default()),
        };
        let order: Vec<_> = program.reached().into_iter().rev().collect();
        let plans: Vec<_> = order.iter().map(|&id| Plan::of(&program.functions[id])).collect();
        ranges.enter(program, program.start, &[]);
        let mut sweeps = 0;
        while order.iter().any(|&id| ranges.stale[id]) {
            let down = order.iter().zip(&plans);
            sweeps += 1;
            for (&id, plan) in down.clone().chain(down.rev().filter(|_| sweeps > DOWNWARD_SWEEPS)) {
                if std::mem::take(&mut ranges.stale[id]) {
                    ranges.functions[id] = Walk::new(program, usage, &mut ranges, id, plan).run();
                }
            }
        }
        ranges
    }

    pub fn get(&self, carrier: Carrier) -> Option<Interval> {
        self.carriers.get(&carrier).map(|it| it.interval)
    }

    fn read(&mut self, carrier: Carrier, reader: FunctionId) -> Option<Interval> {
        self.readers.entry(carrier).or_default().insert(reader);
        self.get(carrier)
    }

    fn add(&mut self, carrier: Carrier, interval: Interval) {
        let mut entry = self.carriers.get(&carrier).copied();
        if grow(&mut entry, interval, Some(&USUAL_STOPS), PATIENCE[0] * 2) {
            self.carriers.extend(entry.map(|entry| (carrier, entry)));
            self.readers
                .get(&carrier)
                .into_iter()
                .flatten()
                .for_each(|&reader| self.stale[reader] = true);
        }
    }

    /// Passes the top arguments. Parameters beyond them may get anything.
    fn enter(&mut self, program: &Program, callee: FunctionId, arguments: &[Interval]) {
        self.stale[callee] |= !std::mem::replace(&mut self.runs[callee], true);
        let arguments = arguments.iter().rev().copied().chain(std::iter::repeat(Interval::ANY));
        for (index, argument) in
            (0..program.functions[callee].parameters().len()).rev().zip(arguments)
        {
            self.add(Carrier::Parameter(callee, index), argument);
        }
    }
}

/// Adds to an interval, and says whether it grew. With `stops`, it is widened when it keeps growing.
fn grow(entry: &mut Option<Growing>, more: Interval, stops: Option<&[u16]>, patience: u8) -> bool {
    let Some(Growing { interval, growths }) = entry else {
        *entry = Some(Growing { interval: more, growths: 0 });
        return true;
    };
    if interval.union(more) == *interval {
        return false;
    }
    *growths = growths.saturating_add(1);
    *interval = match stops {
        Some(_) if *growths > PATIENCE[1] => Interval::ANY,
        Some(stops) if *growths >= patience => interval.widened(more, stops),
        _ => interval.union(more),
    };
    true
}

/// What every walk of one function needs.
struct Plan {
    shape: Shape,
    preorder: Vec<(BlockId, usize)>,
    formulas: Table<Value, Option<Formula>>,
    homes: Table<Value, BlockId>,
    /// For a loop's parameter, the numbers that it is compared with, and their neighbours.
    stops: FxHashMap<Value, Vec<u16>>,
}

impl Plan {
    fn of(function: &Function) -> Self {
        let (shape, formulas) = (Shape::of(function), function.formulas());
        let mut stops = FxHashMap::<_, Vec<u16>>::default();
        for block in function.blocks.iter() {
            let End::Branch(_, [Operand::Value(tested), limit], _) = block.end else { continue };
            let Some(limit) = limit.as_number() else { continue };
            let (value, step) = stepped(&formulas, tested);
            let near = [limit, limit.wrapping_sub(step)]
                .into_iter()
                .flat_map(|it| [it.wrapping_sub(1), it, it.wrapping_add(1)]);
            stops.entry(value).or_insert_with(|| USUAL_STOPS.to_vec()).extend(near);
        }
        Self {
            preorder: shape.preorder(),
            shape,
            formulas,
            homes: function.defining_blocks(),
            stops,
        }
    }
}

/// A value as another one plus a number.
pub(super) fn stepped(formulas: &Table<Value, Option<Formula>>, value: Value) -> (Value, u16) {
    match formulas[value] {
        Some(Formula::Binary(Binary::Add, Operand::Value(base), step)) => {
            step.as_number().map_or((value, 0), |step| (base, step))
        }
        _ => (value, 0),
    }
}

struct Walk<'a> {
    program: &'a Program,
    usage: &'a Usage,
    ranges: &'a mut Ranges,
    id: FunctionId,
    function: &'a Function,
    plan: &'a Plan,
    parameters: Table<Value, Option<Growing>>,
    /// What a loop's parameters get from outside the loop.
    initial: Table<Value, Option<Interval>>,
    /// What each parameter has been given in this pass.
    given: Table<Value, Option<Interval>>,
    /// What the one way into a block says, or `None` if it cannot be reached.
    conditions: Table<BlockId, Option<Vec<(Value, Interval)>>>,
    current: Table<Value, Interval>,
    findings: Findings,
    is_last_pass: bool,
    changed: bool,
}

impl<'a> Walk<'a> {
    fn new(
        program: &'a Program,
        usage: &'a Usage,
        ranges: &'a mut Ranges,
        id: FunctionId,
        plan: &'a Plan,
    ) -> Self {
        let function = &program.functions[id];
        let mut parameters = function.per_value(None);
        for (index, &parameter) in function.parameters().iter().enumerate() {
            let interval = ranges.read(Carrier::Parameter(id, index), id).unwrap_or(Interval::ANY);
            parameters[parameter] = Some(Growing { interval, growths: 0 });
        }
        let mut conditions = function.per_block(None);
        conditions[Function::ENTRY] = Some(Vec::new());
        let findings =
            Findings { values: function.per_value(None), inputs: function.per_block(Vec::new()) };
        let (initial, given, current) =
            (function.per_value(None), function.per_value(None), function.per_value(Interval::ANY));
        Self {
            program,
            usage,
            ranges,
            id,
            function,
            plan,
            parameters,
            initial,
            given,
            conditions,
            current,
            findings,
            is_last_pass: false,
            changed: true,
        }
    }

    fn run(mut self) -> Findings {
        while std::mem::take(&mut self.changed) {
            self.pass();
        }
        // Widening overshoots. What the last pass really gave each parameter is enough.
        for (value, given) in self.given.entries() {
            given.iter().for_each(|&interval| {
                self.parameters[value] = Some(Growing { interval, growths: 0 })
            });
        }
        self.is_last_pass = true;
        self.pass();
        self.findings
    }

    fn pass(&mut self) {
        self.given.iter_mut().for_each(|given| *given = None);
        // What to put back on leaving the blocks that a condition holds in.
        let mut narrowed: Vec<(usize, Value, Interval)> = Vec::new();
        let mut skipped_below = usize::MAX;
        for &(block, depth) in &self.plan.preorder {
            if depth > skipped_below {
                continue;
            }
            while let Some((_, value, wider)) = narrowed.pop_if(|it| it.0 >= depth) {
                self.current[value] = wider;
            }
            let conditions = self.conditions[block].clone();
            for &(value, interval) in conditions.iter().flatten() {
                narrowed.push((
                    depth,
                    value,
                    std::mem::replace(&mut self.current[value], interval),
                ));
            }
            skipped_below = if conditions.is_some() && self.block(block).is_some() {
                usize::MAX
            } else {
                depth
            };
        }
    }

    fn operand(&self, operand: Operand) -> Interval {
        match operand {
            Operand::Value(value) => self.current[value],
            Operand::Constant(constant) => self.program.interval(constant),
        }
    }

    fn define(&mut self, value: Value, interval: Interval) {
        (self.current[value], self.findings.values[value]) = (interval, Some(interval));
    }

    fn inputs(&mut self, block: BlockId, operands: &[Operand], buffer: &mut Vec<Interval>) {
        buffer.clear();
        buffer.extend(operands.iter().map(|&operand| self.operand(operand)));
        if self.is_last_pass {
            self.findings.inputs[block].push(buffer.clone());
        }
    }

    /// `None` if the end of the block is not reached.
    fn block(&mut self, id: BlockId) -> Option<()> {
        let block = &self.function.blocks[id];
        for &parameter in &block.parameters {
            self.define(parameter, self.parameters[parameter]?.interval);
        }
        let mut inputs = Vec::new();
        for instruction in &block.body {
            self.inputs(id, &instruction.inputs, &mut inputs);
            self.instruction(instruction, &inputs)?;
        }
        self.inputs(id, block.end.inputs(), &mut inputs);
        match &block.end {
            End::Jump(edge) => self.follow(id, edge, Vec::new(), None),
            End::Branch(test, operands, edges) => {
                for (edge, test) in edges.iter().zip([*test, test.opposite()]) {
                    let Some(narrow) = Interval::given(test, inputs[0], inputs[1]) else {
                        continue;
                    };
                    let mut conditions = Vec::new();
                    for (value, interval) in
                        operands.iter().zip(narrow).filter_map(|(it, to)| Some((it.value()?, to)))
                    {
                        let (base, step) = stepped(&self.plan.formulas, value);
                        let of_base =
                            Interval::binary(Binary::Subtract, interval, Interval::only(step));
                        conditions
                            .extend(self.current[base].intersection(of_base).map(|it| (base, it)));
                        conditions.push((value, interval));
                    }
                    self.follow(id, edge, conditions, (test == Test::Unequal).then_some(*operands));
                }
            }
            End::Return(_) if self.is_last_pass => {
                inputs
                    .iter()
                    .enumerate()
                    .for_each(|(index, &it)| self.ranges.add(Carrier::Result(self.id, index), it));
            }
            End::Return(_) | End::Unreachable => {}
        }
        Some(())
    }

    fn follow(
        &mut self,
        from: BlockId,
        edge: &Edge,
        conditions: Vec<(Value, Interval)>,
        unequal: Option<[Operand; 2]>,
    ) {
        let plan = self.plan;
        let goes_back = plan.shape.goes_back(from, edge.to);
        for (&parameter, &argument) in
            self.function.blocks[edge.to].parameters.iter().zip(&edge.arguments)
        {
            let narrowed = conditions.iter().rev().find(|it| argument == it.0.into());
            let mut interval = narrowed.map_or(self.operand(argument), |it| it.1);
            let with = |old: Option<Interval>, new| Some(old.map_or(new, |old| old.union(new)));
            if !goes_back {
                self.initial[parameter] = with(self.initial[parameter], interval);
            } else if let Some(counted) =
                unequal.and_then(|it| self.counted(parameter, argument, it, edge.to))
            {
                interval = counted;
            }
            self.given[parameter] = with(self.given[parameter], interval);
            let stops = goes_back
                .then(|| plan.stops.get(&parameter).map_or(&USUAL_STOPS[..], Vec::as_slice));
            if !self.is_last_pass {
                self.changed |= grow(&mut self.parameters[parameter], interval, stops, PATIENCE[0])
                    && goes_back;
            }
        }
        let holding =
            if plan.shape.predecessors[edge.to].len() == 1 { conditions } else { Vec::new() };
        self.changed |= self.conditions[edge.to].replace(holding).is_none() && goes_back;
    }

    /// The values of an index that goes up by one from below its limit, and stops there.
    fn counted(
        &self,
        index: Value,
        next: Operand,
        unequal: [Operand; 2],
        header: BlockId,
    ) -> Option<Interval> {
        let shape = &self.plan.shape;
        let limit = unequal[1 - unequal.iter().position(|&it| it == next)?];
        let is_outside = |value: Value| {
            self.plan.homes[value] != header && shape.dominates(self.plan.homes[value], header)
        };
        let back_edges = shape.predecessors[header]
            .iter()
            .filter(|&&from| shape.goes_back(from, header))
            .count();
        let ((first, latest), (least, most)) =
            (self.initial[index]?.unsigned(), self.operand(limit).unsigned());
        // A condition inside the loop may have narrowed the limit, but holds on each way round.
        let is_counted = stepped(&self.plan.formulas, next.value()?) == (index, 1)
            && limit.value().is_none_or(is_outside);
        (is_counted && back_edges == 1 && latest < least)
            .then(|| Interval::between(first, most - 1))
    }

    /// The variable at a constant address, if every store to it can be seen.
    fn variable(&mut self, address: Operand, width: Width, region: Region) -> Option<Carrier> {
        let address = address.constant().filter(|_| region.is_own())?;
        let (id, offset) = (address.object()?, address.offset);
        let carrier = Carrier::Variable(id, offset);
        if width == Width::Byte || self.usage.written.otherwise(id, offset, width) {
            return None;
        } else if self.ranges.get(carrier).is_none() {
            let object = &self.program.objects[id];
            let is_unwritten =
                object.contents.get(usize::from(offset)) == Some(&Content::Unwritten);
            let unknown = if is_unwritten { Interval::only(0) } else { Interval::ANY };
            self.ranges
                .add(carrier, object.cell(offset).map_or(unknown, |it| self.program.interval(it)));
        }
        Some(carrier)
    }

    /// `None` if it is not yet known to come back.
    fn instruction(&mut self, instruction: &Instruction, inputs: &[Interval]) -> Option<()> {
        let (program, id) = (self.program, self.id);
        let mut results = [Interval::ANY; 2];
        match instruction.op {
            Op::Binary(op) => results[0] = Interval::binary(op, inputs[0], inputs[1]),
            Op::Compare(test) => {
                results[0] = outcome(test, inputs).map_or(Interval::FLAG, |holds| {
                    Interval::only(if holds { u16::MAX } else { 0 })
                })
            }
            Op::Fetch(Width::Byte, _) | Op::Input => results[0] = Interval::BYTE,
            Op::Fetch(width, region) => {
                if let Some(variable) = self.variable(instruction.inputs[0], width, region) {
                    results[0] = self.ranges.read(variable, id)?;
                }
            }
            Op::Store(width, region) if self.is_last_pass => {
                self.variable(instruction.inputs[1], width, region)
                    .into_iter()
                    .for_each(|it| self.ranges.add(it, inputs[0]));
            }
            ref op if op.is_pure() => results = pair(op, inputs),
            ref op if self.is_last_pass => {
                let arguments = if matches!(op, Op::Call(_)) {
                    inputs
                } else {
                    &inputs[..inputs.len().saturating_sub(1)]
                };
                op.callees()
                    .iter()
                    .for_each(|&callee| self.ranges.enter(program, callee, arguments));
            }
            _ => {}
        }
        if self.is_last_pass {
            program
                .helpers_called(&instruction.op)
                .into_iter()
                .for_each(|helper| self.ranges.enter(program, helper, &[]));
        }
        for (index, &value) in instruction.results.iter().enumerate() {
            let interval = match &instruction.op {
                Op::Call(_) | Op::Execute(..) => {
                    let results = instruction
                        .op
                        .callees()
                        .iter()
                        .filter_map(|&it| self.ranges.read(Carrier::Result(it, index), id));
                    results.reduce(Interval::union)?
                }
                _ => results.get(index).copied().unwrap_or(Interval::ANY),
            };
            self.define(value, interval);
        }
        Some(())
    }
}
