//! Takes a function's cells apart into bytes, since that is what the Z80 works on.
//!
//! A byte that is known or unused costs nothing, and a shift by 8 only gives a byte another name.

mod arithmetic;
mod byte;
mod calls;
mod homes;
mod needs;
mod questions;
mod recursion;
mod signature;
mod task;
mod trim;

use rustc_hash::FxHashMap;

pub(crate) use byte::{Byte, Cell, Content};
pub(crate) use signature::{FIRST_SLOT, Passing, SCRATCH, Signature};
pub(crate) use task::{
    Address, Condition, Exit, Form, Job, Need, Needs, Plan, Question, Stretch, Task, Way,
};

use super::emit::Half;
use super::index::Table;
use super::ir::{
    Binary, BlockId, Constant, End, Formula, Function, FunctionId, Instruction, Op, Operand,
    Origin, Program, Region, Shape, Value, Width,
};
use super::passes::{Carrier, Facts, Heat, Interval};
use byte::AddressId;

/// A pointer is stepped to an address that is no further away than this.
const FARTHEST_STEP: i16 = 4;

/// What is known around the function that is being compiled.
pub(crate) struct Context<'a> {
    pub program: &'a Program,
    pub facts: &'a Facts,
    pub id: FunctionId,
    /// Of the functions that have been compiled, and those that this one can be reached from.
    pub signatures: &'a Table<FunctionId, Option<Signature>>,
    /// The functions that call one another with this one, if it can call itself.
    pub cycle: &'a [FunctionId],
    pub heat: &'a Heat,
    pub first_slot: u32,
}

struct Lowering<'a> {
    context: &'a Context<'a>,
    function: &'a Function,
    formulas: Table<Value, Option<Formula>>,
    uses: Table<Value, u32>,
    uses_as_address: Table<Value, u32>,
    cells: Table<Value, Cell>,
    addresses: Table<AddressId, Constant>,
    address_ids: FxHashMap<Constant, AddressId>,
    tasks: Vec<Task>,
    origin: Origin,
    instruction: usize,
}

/// The plan of a function, and its signature. That has no parameters if they are yet to be placed.
pub(crate) fn lower(context: &Context) -> (Plan, Signature) {
    let function = &context.program.functions[context.id];
    let shape = Shape::of(function);
    let weights = context.heat.weights(function, &shape);
    let mut lowering = Lowering::new(context, function);
    let mut blocks = function.per_block(Stretch::default());
    let fixed = context.signatures[context.id].as_ref();
    for &id in &shape.order {
        blocks[id] = lowering.block(id, fixed.filter(|_| id == Function::ENTRY));
        blocks[id].rate = context.heat.rate(context.id, weights.block[id]);
    }
    let signature =
        fixed.cloned().unwrap_or_else(|| Signature::returning(lowering.returned_cells(&shape)));
    for &id in &shape.order {
        let block = &function.blocks[id];
        if let End::Return(results) = &block.end {
            lowering.origin = block.end_origin;
            lowering.give_back(results, &signature, &mut blocks[id]);
        }
        for (index, edge) in block.end.edges().iter().enumerate() {
            let parameters =
                function.blocks[edge.to].parameters.iter().flat_map(|&it| Byte::cell_of(it));
            let passed =
                parameters.zip(edge.arguments.iter().flat_map(|&it| lowering.cell(it))).collect();
            let rate = context.heat.rate(context.id, weights.edge(id, index));
            blocks[id].ways.push(Way { to: edge.to, passed, rate, needs: Needs::default() });
        }
    }
    trim::run(&mut blocks);
    for block in blocks.iter_mut() {
        questions::use_carry(block);
        homes::copy_crossing_parameters(block, function, || lowering.new_value());
    }
    let homes = lowering
        .cells
        .ids()
        .map(|value| signature::slot(context.first_slot + usize::from(value) as u32));
    let is_recalled = Table::filled(lowering.cells.len(), false);
    let mut plan =
        Plan { blocks, shape, homes: homes.collect(), is_recalled, addresses: lowering.addresses };
    needs::find(&mut plan);
    homes::recall_variables(&mut plan, context, &lowering.formulas);
    if !context.cycle.is_empty() {
        recursion::save_values(&mut plan);
        needs::find(&mut plan);
    }
    homes::share(&mut plan);
    (plan, signature)
}

impl<'a> Lowering<'a> {
    fn new(context: &'a Context<'a>, function: &'a Function) -> Self {
        let mut uses_as_address = function.per_value(0);
        let accesses =
            function.instructions().filter(|it| matches!(it.op, Op::Fetch(..) | Op::Store(..)));
        accesses
            .filter_map(|it| it.inputs.last()?.value())
            .for_each(|value| uses_as_address[value] += 1);
        Self {
            context,
            function,
            formulas: function.formulas(),
            uses: function.use_counts(),
            uses_as_address,
            cells: function.per_value(()).ids().map(Byte::cell_of).collect(),
            addresses: Table::default(),
            address_ids: FxHashMap::default(),
            tasks: Vec::new(),
            origin: Origin::default(),
            instruction: 0,
        }
    }

    fn new_value(&mut self) -> Value {
        self.cells.push(Byte::cell_of(self.cells.len().into()))
    }

    fn cell(&mut self, operand: Operand) -> Cell {
        match operand {
            Operand::Value(value) => self.cells[value],
            Operand::Constant(Constant { symbol: None, offset }) => {
                offset.to_le_bytes().map(Byte::number)
            }
            Operand::Constant(address) => {
                let id = *self
                    .address_ids
                    .entry(address)
                    .or_insert_with(|| self.addresses.push(address));
                Half::BOTH.map(|half| Byte::address(half, id))
            }
        }
    }

    /// The bytes of an operand that is known to lie in `interval`.
    fn cell_within(&mut self, operand: Operand, interval: Interval) -> Cell {
        let [low, high] = self.cell(operand);
        match interval.high_byte() {
            Some(known) if high.is_variable() => [low, Byte::number(known)],
            _ if interval == Interval::FLAG => [low, low],
            _ => [low, high],
        }
    }

    fn define(&mut self, value: Value, cell: Cell) {
        self.cells[value] = cell;
        let interval = self.context.facts.ranges.functions[self.context.id].values.get(value);
        self.cells[value] =
            self.cell_within(value.into(), interval.copied().flatten().unwrap_or(Interval::ANY));
    }

    /// Gives a value its own bytes, for a task to compute.
    fn fresh(&mut self, value: Value) -> Cell {
        self.define(value, Byte::cell_of(value));
        Byte::cell_of(value)
    }

    fn add(&mut self, job: Job, inputs: &[Byte], results: &[Byte]) {
        let Self { origin, instruction, .. } = *self;
        self.tasks.push(Task {
            job,
            inputs: inputs.to_vec(),
            results: results.to_vec(),
            gives_carry: false,
            origin,
            instruction,
        });
    }

    fn block(&mut self, id: BlockId, signature: Option<&Signature>) -> Stretch {
        let block = &self.function.blocks[id];
        let seen = self.context.facts.ranges.functions[self.context.id].inputs.get(id);
        let intervals = |index: usize, count: usize| {
            seen.and_then(|it| it.get(index)).cloned().unwrap_or_else(|| vec![Interval::ANY; count])
        };
        self.origin = block.body.first().map_or(block.end_origin, |first| first.origin);
        let cells: Vec<_> = block.parameters.iter().map(|&it| self.fresh(it)).collect();
        signature.into_iter().for_each(|signature| self.receive(&cells, &signature.parameters));
        for (index, instruction) in block.body.iter().enumerate() {
            (self.origin, self.instruction) = (instruction.origin, index);
            self.lower_instruction(instruction, &intervals(index, instruction.inputs.len()));
        }
        let (exit, exit_inputs) = match &block.end {
            End::Branch(test, operands, _) => {
                let (question, inputs) =
                    self.question(*test, *operands, &intervals(block.body.len(), 2));
                (Exit::Branch(question), inputs)
            }
            End::Jump(_) => (Exit::Jump, Vec::new()),
            End::Return(_) | End::Unreachable => (Exit::Nowhere, Vec::new()),
        };
        let (parameters, tasks) = (block.parameters.clone(), std::mem::take(&mut self.tasks));
        Stretch {
            parameters,
            tasks,
            exit,
            exit_inputs,
            exit_origin: block.end_origin,
            ..Stretch::default()
        }
    }

    fn lower_instruction(&mut self, instruction: &Instruction, intervals: &[Interval]) {
        let Instruction { op, inputs, results, .. } = instruction;
        match *op {
            Op::Binary(Binary::Multiply) | Op::DivideUnsigned => {
                self.multiply_or_divide(instruction, intervals)
            }
            Op::Binary(op) => self.binary(op, [inputs[0], inputs[1]], results[0], intervals[0]),
            Op::AddDouble | Op::SubtractDouble => self.double_sum(instruction),
            Op::HalveDouble => self.halve_double(instruction),
            Op::Compare(test) => {
                let (question, inputs) = self.question(test, [inputs[0], inputs[1]], intervals);
                let [flag, _] = Byte::cell_of(results[0]);
                self.add(Job::Answer(question), &inputs, &[flag]);
                self.define(results[0], [flag; 2]);
            }
            Op::Fetch(width, region) => {
                let (address, pointer) = self.address(inputs[0]);
                let [low, high] = Byte::cell_of(results[0]);
                self.define(
                    results[0],
                    [low, if width == Width::Byte { Byte::ZERO } else { high }],
                );
                self.add(
                    Job::Fetch { address, is_exact: !region.is_own() },
                    &pointer,
                    &[low, high][..width.bytes().into()],
                );
            }
            Op::Store(width, region) => {
                let (address, pointer) = self.address(inputs[1]);
                let [low, high] = self.cell(inputs[0]);
                let high =
                    if self.keeps_its_high_byte(inputs[1], region) { Byte::ANY } else { high };
                let stored = [&[low, high][..width.bytes().into()], &pointer].concat();
                self.add(Job::Store { address, is_exact: !region.is_own() }, &stored, &[]);
            }
            Op::Push => {
                let cell = self.cell(inputs[0]);
                self.add(Job::Push, &cell, &[]);
            }
            Op::Pop => {
                let cell = self.fresh(results[0]);
                self.add(Job::Pop, &[], &cell);
            }
            _ => self.fixed_operation(instruction),
        }
    }

    /// An address, and the bytes of the pointer that it is near.
    fn address(&mut self, operand: Operand) -> (Address, Vec<Byte>) {
        let value = match operand {
            Operand::Constant(constant) => return (Address::Fixed(constant), Vec::new()),
            Operand::Value(value) => value,
        };
        if let Some(Formula::Binary(Binary::Add, base, step)) = self.formulas[value]
            && let Some(step) = step.as_number().map(u16::cast_signed)
            && (-FARTHEST_STEP..=FARTHEST_STEP).contains(&step)
            && self.uses[value] == self.uses_as_address[value]
        {
            return (Address::Near(step as i8), self.cell(base).to_vec());
        }
        (Address::Near(0), self.cells[value].to_vec())
    }

    /// Whether every fetch from a variable knows its high byte, and so none reads it.
    fn keeps_its_high_byte(&self, address: Operand, region: Region) -> bool {
        let Facts { usage, ranges } = self.context.facts;
        let Some((object, offset)) =
            address.constant().and_then(|it| Some((it.object()?, it.offset)))
        else {
            return false;
        };
        region.is_own()
            && [&usage.read, &usage.written]
                .iter()
                .all(|it| !it.otherwise(object, offset, Width::Cell))
            && ranges
                .get(Carrier::Variable(object, offset))
                .is_some_and(|it| it.high_byte().is_some())
    }
}
