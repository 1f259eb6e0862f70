//! Cancels a push on the real data stack against the pop that follows it, and the reverse.

use crate::native::ir::{Function, Instruction, Machine, Op, Program};

pub(super) fn cancel(function: &mut Function) {
    let mut replacements = function.per_value(None);
    for block in function.blocks.iter_mut() {
        // The pushes since the stack was last looked at, by their places in `kept`.
        let (mut kept, mut pushes) = (Vec::<Option<Instruction>>::new(), Vec::<usize>::new());
        for instruction in std::mem::take(&mut block.body) {
            if instruction.op == Op::Pop
                && let Some(push) = pushes.pop().and_then(|index| kept[index].take())
            {
                replacements[instruction.results[0]] = Some(push.inputs[0]);
                continue;
            }
            match instruction.op {
                Op::Push => pushes.push(kept.len()),
                Op::Fetch(_, region) | Op::Store(_, region) if region.is_own() => {}
                ref op if op.is_pure() => {}
                _ => pushes.clear(),
            }
            kept.push(Some(instruction));
        }
        block.body = kept.into_iter().flatten().collect();
    }
    function.replace(&replacements);
    let uses = function.use_counts();
    for block in function.blocks.iter_mut() {
        let mut kept: Vec<Instruction> = Vec::new();
        for instruction in std::mem::take(&mut block.body) {
            let puts_back = |pop: &mut Instruction| {
                let popped = pop.results.first().filter(|&&it| pop.op == Op::Pop && uses[it] == 1);
                instruction.op == Op::Push
                    && popped.is_some_and(|&it| instruction.inputs[0] == it.into())
            };
            if kept.pop_if(puts_back).is_none() {
                kept.push(instruction);
            }
        }
        block.body = kept;
    }
}

/// A program that never uses the real data stack need not set one up.
pub(super) fn drop_if_unused(program: &mut Program) {
    let reached = program.reached();
    let uses_stack = |op: &Op| {
        matches!(
            op,
            Op::Push | Op::Pop | Op::DataPointer | Op::Code(Machine::Fixed | Machine::OnDataStack)
        )
    };
    if !reached
        .iter()
        .flat_map(|&id| program.functions[id].instructions())
        .any(|it| uses_stack(&it.op))
    {
        for id in reached {
            program.functions[id]
                .blocks
                .iter_mut()
                .for_each(|block| block.body.retain(|it| it.op != Op::SetDataPointer));
        }
    }
}
