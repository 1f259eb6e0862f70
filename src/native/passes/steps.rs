//! Works out before a `+LOOP` starts where its index will end, so that its test is for equality.

use super::affine::{Affine, Index, add_preheaders};
use crate::native::ir::{Binary, End, Function, Op, Operand, Shape, Test};

pub(super) fn run(function: &mut Function) {
    if !function.instructions().any(|it| it.op == Op::Binary(Binary::Crosses)) {
        return;
    }
    add_preheaders(function);
    let shape = Shape::of(function);
    for (id, the_loop) in shape.loops.entries() {
        for position in 0..function.blocks[the_loop.header].parameters.len() {
            let Some(index) = Index::of(function, &shape, id, position) else { continue };
            for &block in &the_loop.blocks {
                let End::Branch(test, [Operand::Value(flag), zero], _) = function.blocks[block].end
                else {
                    continue;
                };
                let Some(crosses) =
                    function.blocks[block].body.iter().find(|it| it.results == [flag])
                else {
                    continue;
                };
                let is_last_test = test.is_equality()
                    && zero == Operand::number(0)
                    && index.always_decides(
                        function,
                        &shape,
                        block,
                        usize::from(test == Test::Equal),
                    );
                if crosses.op != Op::Binary(Binary::Crosses)
                    || crosses.inputs[1] != index.step
                    || !is_last_test
                {
                    continue;
                }
                let Some(distance) = index.form(crosses.inputs[0]).filter(|form| form.scale == 1)
                else {
                    continue;
                };
                let Some(last) = final_value(function, &index, &distance.at(index.first)) else {
                    continue;
                };
                let origin = function.blocks[block].end_origin;
                let next = function.append_binary(
                    block,
                    Binary::Add,
                    [index.value.into(), index.step],
                    origin,
                );
                if let End::Branch(test, operands, _) = &mut function.blocks[block].end {
                    (*test, *operands) = (test.opposite(), [next, last]);
                }
            }
        }
    }
}

/// The value that the index has after its last step. It starts at `distance` from its limit.
fn final_value(function: &mut Function, index: &Index, distance: &Affine) -> Option<Operand> {
    let step = index.step.as_number()?.cast_signed();
    let size = Some(step.unsigned_abs())
        .filter(|&size| size.is_power_of_two() || (size > 0 && distance.terms.is_empty()))?;
    // How far the index can go and stay in the loop.
    let room = if step < 0 {
        distance.clone()
    } else {
        distance.clone().times(u16::MAX).plus(&Affine::steady(Operand::number(u16::MAX)))
    };
    let (block, origin) = (index.preheader, function.blocks[index.preheader].end_origin);
    let gone = if room.terms.is_empty() {
        Operand::number(room.number - room.number % size)
    } else {
        let room = room.append(function, block);
        function.append_binary(
            block,
            Binary::And,
            [room, Operand::number(size.wrapping_neg())],
            origin,
        )
    };
    let last = function.append_binary(
        block,
        if step < 0 { Binary::Subtract } else { Binary::Add },
        [index.first, gone],
        origin,
    );
    Some(function.append_binary(block, Binary::Add, [last, index.step], origin))
}
