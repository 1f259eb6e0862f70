//! Uses the intervals of values: decides tests, and picks the cheaper operation where the signs
//! or the sizes of its operands are known.

use super::expand::cross_by;
use super::interval::{Interval, outcome};
use super::ranges::Findings;
use crate::native::ir::{Binary, BlockId, End, Function, Instruction, Op, Operand, Routine, Test};

pub(super) fn run(function: &mut Function, findings: &Findings) {
    let mut replacements = function.per_value(None);
    for id in function.blocks.ids() {
        let mut seen = findings.inputs.get(id).into_iter().flatten();
        for mut instruction in std::mem::take(&mut function.blocks[id].body) {
            let Some(inputs) = seen.next() else {
                function.blocks[id].body.push(instruction);
                continue;
            };
            if matches!(
                instruction.op,
                Op::Binary(Binary::Multiply | Binary::And) | Op::Divide | Op::Throw
            ) {
                use_numbers(&mut instruction.inputs, inputs);
            }
            match unchanged_input(&instruction, inputs) {
                Some(results) => instruction
                    .results
                    .iter()
                    .zip(results)
                    .for_each(|(&it, new)| replacements[it] = Some(new)),
                None => add_cheaper(function, id, instruction, inputs),
            }
        }
        if let (End::Branch(test, _, edges), Some(inputs)) =
            (&mut function.blocks[id].end, seen.next())
        {
            *test = cheaper_test(*test, inputs);
            if let Some(holds) = outcome(*test, inputs) {
                function.blocks[id].end = End::Jump(edges[usize::from(!holds)].clone());
            }
        }
    }
    for (value, interval) in findings.values.entries() {
        if let Some(number) = interval.and_then(Interval::single) {
            replacements[value] = Some(Operand::number(number));
        }
    }
    function.replace(&replacements);
}

fn use_numbers(operands: &mut [Operand], intervals: &[Interval]) {
    for (operand, interval) in operands.iter_mut().zip(intervals) {
        *operand = interval.single().map_or(*operand, Operand::number);
    }
}

/// An unsigned test is cheaper, and the same for numbers of one sign.
fn cheaper_test(test: Test, inputs: &[Interval]) -> Test {
    let is_negative = |it: &Interval| it.signed().1 < 0;
    let have_one_sign = inputs.iter().all(|it| it.is_natural()) || inputs.iter().all(is_negative);
    match test {
        Test::Less if have_one_sign => Test::Below,
        Test::NotLess if have_one_sign => Test::NotBelow,
        _ => test,
    }
}

/// The results of an instruction that turns out to do nothing.
fn unchanged_input(instruction: &Instruction, inputs: &[Interval]) -> Option<Vec<Operand>> {
    let first = *instruction.inputs.first()?;
    match instruction.op {
        Op::Binary(Binary::And) => {
            let used_bits = (inputs[0].unsigned().1 as u32 + 1).next_power_of_two() - 1;
            (used_bits & !u32::from(inputs[1].single()?) == 0).then(|| vec![first])
        }
        Op::DivideUnsigned => (inputs[0].unsigned().1 < inputs[1].unsigned().0)
            .then(|| vec![first, Operand::number(0)]),
        _ => None,
    }
}

fn add_cheaper(
    function: &mut Function,
    block: BlockId,
    mut instruction: Instruction,
    inputs: &[Interval],
) {
    let most = |index: usize| inputs[index].unsigned().1;
    let mut split = |ops: [(Binary, [Operand; 2]); 2], instruction: &Instruction| {
        for ((op, inputs), &result) in ops.into_iter().zip(&instruction.results) {
            let single = Instruction {
                op: Op::Binary(op),
                inputs: inputs.to_vec(),
                results: vec![result],
                origin: instruction.origin,
            };
            function.blocks[block].body.push(single);
        }
    };
    let operands = instruction.inputs.as_slice();
    match instruction.op {
        Op::Compare(test) => instruction.op = Op::Compare(cheaper_test(test, inputs)),
        Op::Binary(Binary::ShiftSigned) if inputs[0].is_natural() => {
            instruction.op = Op::Binary(Binary::ShiftRight)
        }
        Op::DivideDouble if inputs[1..].iter().all(|it| it.is_natural()) => {
            instruction.op = Op::Routine(Routine::DivideWide)
        }
        Op::Divide if inputs.iter().all(|it| it.is_natural()) => {
            instruction.op = Op::DivideUnsigned
        }
        Op::Binary(Binary::Crosses) if operands[1].value().is_some() && inputs[1].is_natural() => {
            return cross_by(function, block, instruction, false);
        }
        Op::Routine(Routine::MultiplyWide) if most(0) * most(1) <= 0xFFFF => {
            return split(
                [
                    (Binary::Multiply, [operands[0], operands[1]]),
                    (Binary::And, [Operand::number(0); 2]),
                ],
                &instruction,
            );
        }
        Op::AddDouble if most(0) + most(2) <= 0xFFFF => {
            return split(
                [0, 1].map(|half| (Binary::Add, [operands[half], operands[half + 2]])),
                &instruction,
            );
        }
        _ => {}
    }
    function.blocks[block].body.push(instruction);
}
