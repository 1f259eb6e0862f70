//! Computes before a loop what is the same each time round.
//!
//! The result then wants a register or a fetch, so what is cheaper than that stays where it is.

use super::affine::{add_preheaders, preheader};
use super::{Access, Heat, Usage};
use crate::native::ir::{Binary, Function, FunctionId, Instruction, Op, Operand, Program, Shape};

/// Code that runs in fewer of the rounds than this stays in the loop.
const LEAST_SHARE: f32 = 0.2;

/// A loop in which a T-state is worth fewer bytes than this is left alone.
const LEAST_RATE: f32 = 0.15;

fn is_cheap(instruction: &Instruction) -> bool {
    let number = instruction.inputs.get(1).and_then(|it| it.as_number());
    match (&instruction.op, number) {
        (Op::Binary(Binary::Add), Some(step)) => step.wrapping_add(4) <= 8,
        (Op::Binary(Binary::And), Some(255))
        | (Op::Binary(Binary::ShiftLeft | Binary::ShiftRight), Some(8)) => true,
        _ => false,
    }
}

pub(super) fn run(
    program: &Program,
    id: FunctionId,
    function: &mut Function,
    usage: &Usage,
    heat: &Heat,
) {
    add_preheaders(function);
    let shape = Shape::of(function);
    let (weights, formulas) = (heat.weights(function, &shape), function.formulas());
    let mut homes = function.defining_blocks();
    for (around, the_loop) in shape.loops.entries() {
        if heat.rate(id, weights.block[the_loop.header]) < LEAST_RATE {
            continue;
        }
        let body = the_loop.blocks.iter().flat_map(|&block| &function.blocks[block].body);
        let writers: Vec<_> = body.filter(|it| !it.op.is_removable()).cloned().collect();
        let is_steady = |it: &Instruction| {
            let is_spoilt = |access: Access| {
                writers
                    .iter()
                    .any(|writer| access.is_spoilt_by(writer, &formulas, usage, &program.places))
            };
            it.op.is_pure()
                || (it.op.is_removable()
                    && Access::of(it, &formulas).is_some_and(|access| !is_spoilt(access)))
        };
        let is_usual =
            |&&block: &&_| weights.block[block] >= LEAST_SHARE * weights.block[the_loop.header];
        let mut steady: Vec<Instruction> = Vec::new();
        let mut is_invariant = function.per_value(false);
        for instruction in
            the_loop.blocks.iter().filter(is_usual).flat_map(|&block| &function.blocks[block].body)
        {
            let is_known = |input: &Operand| {
                input.value().is_none_or(|it| is_invariant[it] || !shape.is_in(homes[it], around))
            };
            if instruction.inputs.iter().all(is_known) && is_steady(instruction) {
                instruction.results.iter().for_each(|&result| is_invariant[result] = true);
                steady.push(instruction.clone());
            }
        }
        let mut moves = function.per_value(false);
        for instruction in steady.iter().rev() {
            if !is_cheap(instruction) || moves[instruction.results[0]] {
                moves[instruction.results[0]] = true;
                instruction
                    .inputs
                    .iter()
                    .filter_map(|it| it.value())
                    .filter(|&it| is_invariant[it])
                    .for_each(|it| moves[it] = true);
            }
        }
        let is_moved = |it: &Instruction| it.results.iter().any(|&result| moves[result]);
        the_loop
            .blocks
            .iter()
            .for_each(|&block| function.blocks[block].body.retain(|it| !is_moved(it)));
        let before = preheader(&shape, around);
        steady.retain(is_moved);
        steady.iter().flat_map(|it| &it.results).for_each(|&result| homes[result] = before);
        function.blocks[before].body.append(&mut steady);
    }
}
