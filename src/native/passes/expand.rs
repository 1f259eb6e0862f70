//! Puts words of `forth-src/app/` in place of the operations that the Z80 has no code for.

use rustc_hash::FxHashMap;

use super::{inline, tidy};
use crate::native::Goal;
use crate::native::ir::{
    Binary, BlockId, Constant, Function, Instruction, Op, Operand, Origin, Program, Routine, Test,
};
use crate::native::lift::Helper;

const ABORT: u16 = -1i16 as u16;
const ABORT_QUOTE: u16 = -2i16 as u16;

/// A throw of a known code takes only its own message along.
pub(super) fn throws(program: &mut Program) {
    let reached = program.reached();
    let is_catch = |it: &Instruction| matches!(it.op, Op::Catch(..));
    let catches = reached.iter().any(|&id| program.functions[id].instructions().any(is_catch));
    let mut texts = FxHashMap::default();
    for id in reached {
        let mut function = program.functions[id].clone();
        for block in function.blocks.ids() {
            let Some(throw) = function.blocks[block].body.pop_if(|it| it.op == Op::Throw) else {
                continue;
            };
            let code = throw.inputs[0];
            let message = code.as_number().and_then(|code| program.messages.get(&code).cloned());
            let (helper, arguments) = match (code.as_number(), message) {
                (Some(ABORT), _) => (Helper::End, Vec::new()),
                (Some(ABORT_QUOTE), _) => (Helper::ReportFailure, Vec::new()),
                (_, Some(counted)) => {
                    let length = Operand::number(counted.len().saturating_sub(1) as u16);
                    let text = *texts
                        .entry(counted)
                        .or_insert_with_key(|counted| program.add_text(&counted[1..]));
                    (Helper::ReportText, vec![text.into(), length])
                }
                _ => (Helper::Report, vec![code]),
            };
            if catches {
                call(program, &mut function, block, Helper::Rethrow, vec![code], throw.origin);
            }
            call(program, &mut function, block, helper, arguments, throw.origin);
        }
        program.functions[id] = function;
    }
}

/// A helper that came to use the real data stack may want more or fewer cells as values.
fn call(
    program: &Program,
    function: &mut Function,
    block: BlockId,
    helper: Helper,
    mut arguments: Vec<Operand>,
    origin: Origin,
) {
    let id = program.helpers[&helper];
    let (takes, leaves) = (program.functions[id].parameters().len(), program.functions[id].results);
    for pushed in arguments.drain(..arguments.len().saturating_sub(takes)) {
        function.append(block, Op::Push, vec![pushed], 0, origin);
    }
    arguments.splice(..0, vec![Operand::number(0); takes - arguments.len()]);
    function.append(block, Op::Call(id), arguments, leaves, origin);
}

/// Expands floored division, shifts by a count that is not known, and the test of `+LOOP`.
pub(super) fn arithmetic(program: &mut Program) {
    divide_by_shifting(program);
    for id in program.reached() {
        let mut function = program.functions[id].clone();
        for block in function.blocks.ids() {
            for mut instruction in std::mem::take(&mut function.blocks[block].body) {
                let is_known = instruction.inputs.get(1).and_then(|it| it.as_number());
                let helper = match (&instruction.op, is_known) {
                    (Op::Binary(Binary::Crosses), Some(step)) => {
                        cross_by(&mut function, block, instruction, step.cast_signed() < 0);
                        continue;
                    }
                    (Op::DivideDouble, _) => Some(Helper::FlooredDouble),
                    (Op::Divide, _) => Some(Helper::FlooredDivide),
                    (Op::Binary(Binary::ShiftLeft), None) => Some(Helper::ShiftLeft),
                    (Op::Binary(Binary::ShiftRight), None) => Some(Helper::ShiftRight),
                    (Op::Binary(Binary::Crosses), None) => Some(Helper::Crosses),
                    _ => None,
                };
                helper
                    .into_iter()
                    .for_each(|helper| instruction.op = Op::Call(program.helpers[&helper]));
                function.blocks[block].body.push(instruction);
            }
        }
        program.functions[id] = function;
    }
    program.reached().into_iter().for_each(|id| tidy(&mut program.functions[id]));
}

/// Each power of two that a double is divided by gets a copy of a word that shifts.
fn divide_by_shifting(program: &mut Program) {
    if program.goal == Goal::Size {
        return;
    }
    let mut copies = FxHashMap::default();
    for id in program.reached() {
        let mut function = program.functions[id].clone();
        for instruction in function.instructions_mut() {
            let helper = match instruction.op {
                Op::DivideDouble => Helper::FlooredByPower,
                Op::Routine(Routine::DivideWide) => Helper::UnsignedByPower,
                _ => continue,
            };
            let Some(divisor @ 2..0x8000) =
                instruction.inputs[2].as_number().filter(|it| it.is_power_of_two())
            else {
                continue;
            };
            instruction.op =
                Op::Call(*copies.entry((program.helpers[&helper], divisor)).or_insert_with_key(
                    |&(original, _)| {
                        let known = [None, None, Some(divisor), Some(divisor.ilog2() as u16)]
                            .map(|it| it.map(Constant::number));
                        let mut copy = inline::with_arguments(&program.functions[original], &known);
                        copy.blocks[Function::ENTRY].parameters.truncate(2);
                        program.functions.push(copy)
                    },
                ));
            instruction.inputs.pop();
        }
        program.functions[id] = function;
    }
}

/// Adds the test of a `+LOOP` whose step has a known sign. A step up ends the loop if adding it
/// carries, and a step down if adding it does not.
pub(super) fn cross_by(
    function: &mut Function,
    block: BlockId,
    crosses: Instruction,
    is_down: bool,
) {
    let Instruction { inputs, results, origin, .. } = crosses;
    let sum = function.append_binary(block, Binary::Add, [inputs[0], inputs[1]], origin);
    let op = Op::Compare(if is_down { Test::NotBelow } else { Test::Below });
    function.blocks[block].body.push(Instruction {
        op,
        inputs: vec![sum, inputs[1]],
        results,
        origin,
    });
}
