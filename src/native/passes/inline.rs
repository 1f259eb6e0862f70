//! Puts the body of a function in place of a call to it.
//!
//! That is done where it saves bytes: the only call, or a body no larger than the call. For
//! speed it is also done in loops, for a body that is small beside how often it runs.

use rustc_hash::FxHashMap;

use super::{Heat, tidy};
use crate::native::index::Table;
use crate::native::ir::{
    Binary, Block, BlockId, Constant, Edge, End, Function, FunctionId, Instruction, Machine, Op,
    Operand, Origin, Program, Shape,
};
use crate::native::{Goal, graph};

/// A caller does not grow beyond this many bytes, which keeps the time of the passes linear.
const LARGEST_CALLER: usize = 1200;

/// A body is tried with a call's constants if it has no more bytes than this.
const LARGEST_TRIED: usize = 160;

/// A guess at the bytes of code for a function.
pub(crate) fn size(function: &Function) -> usize {
    let instruction = |it: &Instruction| {
        let constants = it.inputs.iter().filter(|input| input.constant().is_some()).count();
        match it.op {
            Op::Binary(Binary::Add | Binary::ShiftLeft)
                if it.inputs[1].as_number().is_some_and(|n| n.wrapping_add(2) <= 4) =>
            {
                1
            }
            Op::Binary(Binary::Add | Binary::Subtract) | Op::Fetch(..) | Op::Store(..) => {
                3 + constants.min(1)
            }
            Op::Binary(Binary::Multiply) | Op::Compare(_) | Op::AddDouble | Op::SubtractDouble => 8,
            Op::Binary(_) | Op::Push | Op::Pop => 5,
            Op::Code(Machine::Final) => 3 + 2 * (it.inputs.len() - 1),
            Op::Code(_) => 10 + it.inputs.len(),
            Op::Refuse(_) => 0,
            _ => 3 + it.inputs.len() + 2 * constants,
        }
    };
    let end = |block: &Block| match &block.end {
        End::Branch(..) => 6,
        End::Jump(edge) => 1 + edge.arguments.len(),
        End::Return(_) | End::Unreachable => 0,
    };
    function.instructions().map(instruction).sum::<usize>()
        + function.blocks.iter().map(end).sum::<usize>()
}

struct Inliner {
    /// The calls of each function, counting 2 for each way in that is not a call.
    calls: Table<FunctionId, usize>,
    sizes: Table<FunctionId, usize>,
    is_recursive: Table<FunctionId, bool>,
    heat: Heat,
    tried: FxHashMap<(FunctionId, Vec<Option<Constant>>), usize>,
}

/// `is_source` says whether an origin is in the user's source. Code from elsewhere takes the
/// origin of the call that it replaces.
pub(super) fn run(program: &mut Program, is_source: &dyn Fn(Origin) -> bool, when_hot: bool) {
    // A report that throws in its turn does not make every word that throws recursive.
    let callees = |it: &Function| {
        it.instructions().flat_map(|it| it.op.callees()).map(|&it| it.into()).collect()
    };
    let calls: Vec<_> = program.functions.iter().map(callees).collect();
    let components = graph::components(&calls, program.reached().into_iter().map(usize::from));
    let count = program.functions.len();
    let mut inliner = Inliner {
        calls: Table::filled(count, 0),
        sizes: Table::filled(count, 0),
        is_recursive: Table::filled(count, false),
        heat: Heat::of(program),
        tried: FxHashMap::default(),
    };
    let order: Vec<FunctionId> =
        components.iter().flat_map(|it| it.nodes.iter().rev()).map(|&it| it.into()).collect();
    for component in components.iter().filter(|component| component.is_cycle) {
        component.nodes.iter().for_each(|&node| inliner.is_recursive[node.into()] = true);
    }
    for &id in &order {
        inliner.sizes[id] = size(&program.functions[id]);
        inliner.count_calls(program, id, true);
    }
    for &id in &order {
        if inliner.calls[id] > 0 || id == program.start {
            let heat =
                if when_hot && program.goal == Goal::Speed { inliner.heat.runs[id] } else { 0.0 };
            inliner.fill(program, id, heat, is_source);
        }
    }
}

impl Inliner {
    fn count_calls(&mut self, program: &Program, id: FunctionId, adds: bool) {
        for instruction in program.functions[id].instructions() {
            let helpers = program.helpers_called(&instruction.op);
            let weight = if matches!(instruction.op, Op::Call(_)) { 1 } else { 2 };
            for &callee in instruction.op.callees().iter().chain(&helpers) {
                self.calls[callee] = if adds {
                    self.calls[callee] + weight
                } else {
                    self.calls[callee].saturating_sub(weight)
                };
            }
        }
    }

    fn fill(
        &mut self,
        program: &mut Program,
        id: FunctionId,
        heat: f32,
        is_source: &dyn Fn(Origin) -> bool,
    ) {
        let mut caller = program.functions[id].clone();
        let weights = self.heat.weights(&caller, &Shape::of(&caller));
        let mut replacements = Table::default();
        let mut changed = false;
        for original in caller.blocks.ids() {
            let mut block = original;
            let Block { body, end, end_origin, .. } = &mut caller.blocks[block];
            let (body, end, end_origin) = (std::mem::take(body), std::mem::take(end), *end_origin);
            for call in body {
                match call.op {
                    Op::Call(callee)
                        if callee != id
                            && self.is_worth(
                                program,
                                id,
                                &call,
                                heat * weights.block[original],
                            ) =>
                    {
                        block = splice(
                            &mut caller,
                            block,
                            &program.functions[callee],
                            &call,
                            is_source,
                        );
                        let results = call.results.iter().zip(&caller.blocks[block].parameters);
                        results.for_each(|(&old, &new)| {
                            replacements.set(old, Some(Operand::from(new)))
                        });
                        self.sizes[id] += self.sizes[callee];
                        self.calls[callee] -= 1;
                        if self.calls[callee] > 0 {
                            self.count_calls(program, callee, true);
                        }
                        changed = true;
                    }
                    _ => caller.blocks[block].body.push(call),
                }
            }
            (caller.blocks[block].end, caller.blocks[block].end_origin) = (end, end_origin);
        }
        if changed {
            caller.replace(&replacements);
            tidy(&mut caller);
            self.sizes[id] = size(&caller);
            program.functions[id] = caller;
        }
    }

    fn is_worth(
        &mut self,
        program: &Program,
        caller: FunctionId,
        call: &Instruction,
        heat: f32,
    ) -> bool {
        let Op::Call(callee) = call.op else { return false };
        let function = &program.functions[callee];
        let has_room = self.sizes[caller] + self.sizes[callee] <= LARGEST_CALLER;
        let calls_itself = || function.instructions().any(|it| it.op.callees().contains(&callee));
        // A word that moves SP could not return.
        let moves_stack = || function.instructions().any(|it| it.op == Op::SetCallStack);
        if self.calls[callee] == 1
            && (has_room || self.sizes[caller] < 40 || moves_stack())
            && !calls_itself()
        {
            return true;
        } else if self.is_recursive[callee] || self.calls[callee] == 0 {
            return false;
        }
        let constants: Vec<_> = call.inputs.iter().map(|input| input.constant()).collect();
        // Then the code that is thrown is known, and only its own message is needed.
        let throws_a_parameter = |it: &Instruction| {
            it.op == Op::Throw
                && function.parameters().last().is_some_and(|&top| it.inputs[0] == top.into())
        };
        if constants.last().is_some_and(Option::is_some)
            && self.sizes[callee] < 32
            && function.instructions().any(throws_a_parameter)
        {
            return true;
        }
        let call_size = 3 + constants.len() + 2 * constants.iter().flatten().count();
        let mut size = self.sizes[callee];
        if size > call_size && size <= LARGEST_TRIED && constants.iter().any(Option::is_some) {
            size = *self.tried.entry((callee, constants)).or_insert_with_key(|(_, constants)| {
                self::size(&with_arguments(function, constants))
            });
        }
        let allowance = match heat {
            _ if !has_room || self.heat.waits[callee] => 0,
            1000.0.. => 56,
            100.0.. => 36,
            2.0.. => 20,
            _ => 0,
        };
        // Beside a loop of its own, the cost of the call is small.
        let loops = || Shape::of(function).loops.len() > 0;
        size <= call_size + 1 || (size <= call_size + allowance && !loops())
    }
}

/// What a function comes to once these arguments are known.
pub(super) fn with_arguments(function: &Function, constants: &[Option<Constant>]) -> Function {
    let mut function = function.clone();
    let mut replacements = function.per_value(None);
    function
        .parameters()
        .iter()
        .zip(constants)
        .for_each(|(&it, constant)| replacements[it] = constant.map(Operand::from));
    function.replace(&replacements);
    tidy(&mut function);
    function
}

/// Ends `block` with a copy of `callee`. Gives the block that takes its results.
pub(super) fn splice(
    caller: &mut Function,
    block: BlockId,
    callee: &Function,
    call: &Instruction,
    is_source: &dyn Fn(Origin) -> bool,
) -> BlockId {
    let after = caller.new_block(callee.results);
    let values: Table<_, _> = callee.per_value(()).iter().map(|()| caller.new_value()).collect();
    let first = caller.blocks.len();
    let moved = |id: BlockId| BlockId::from(first + usize::from(id));
    for mut copy in callee.blocks.iter().cloned() {
        copy.rename(|value| values[value], moved);
        let origins = copy.body.iter_mut().map(|it| &mut it.origin).chain([&mut copy.end_origin]);
        origins.filter(|origin| !is_source(**origin)).for_each(|origin| *origin = call.origin);
        if let End::Return(results) = &mut copy.end {
            copy.end = End::Jump(Edge { to: after, arguments: std::mem::take(results) });
        }
        caller.blocks.push(copy);
    }
    caller.blocks[block].end =
        End::Jump(Edge { to: moved(Function::ENTRY), arguments: call.inputs.clone() });
    caller.blocks[block].end_origin = call.origin;
    after
}
