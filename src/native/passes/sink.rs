//! Computes a value as late as that costs no register: on the way that uses it, and after the last
//! other use of what it is made from. What both ways of a branch compute is computed before it.

use crate::native::index::Table;
use crate::native::ir::{Block, BlockId, End, Function, Instruction, Operand, Shape, Value};

/// An instruction moves down past no more than this many others, which keeps the time linear.
const FARTHEST: usize = 64;

pub(super) fn run(function: &mut Function) {
    let shape = Shape::of(function);
    share(function, &shape);
    sink_into_ways(function, &shape);
    let homes = function.defining_blocks();
    let mut users = function.per_value(Vec::new());
    for (id, block) in function.blocks.entries() {
        block.operands().filter_map(Operand::value).for_each(|value| users[value].push(id));
    }
    for id in function.blocks.ids() {
        // A value from outside a loop is needed again in the next round.
        let outlives = |value: Value| {
            shape.loop_of[id].is_some_and(|around| !shape.is_in(homes[value], around))
                || users[value].iter().any(|&user| user != id && shape.dominates(id, user))
        };
        delay(&mut function.blocks[id], outlives);
    }
}

fn share(function: &mut Function, shape: &Shape) {
    let homes = function.defining_blocks();
    let mut replacements = function.per_value(None);
    for &id in &shape.order {
        let End::Branch(_, _, edges) = &function.blocks[id].end else { continue };
        let [one, other] = edges.each_ref().map(|edge| edge.to);
        if shape.predecessors[one].len() + shape.predecessors[other].len() != 2 {
            continue;
        }
        for instruction in std::mem::take(&mut function.blocks[one].body) {
            let is_ready = instruction.op.is_pure()
                && instruction.inputs.iter().all(|it| it.value().is_none_or(|it| homes[it] != one));
            let twin = function.blocks[other].body.iter().position(|it| {
                is_ready && (&it.op, &it.inputs) == (&instruction.op, &instruction.inputs)
            });
            if let Some(at) = twin {
                let twin = function.blocks[other].body.remove(at);
                twin.results
                    .iter()
                    .zip(&instruction.results)
                    .for_each(|(&old, &new)| replacements[old] = Some(new.into()));
            }
            function.blocks[if twin.is_some() { id } else { one }].body.push(instruction);
        }
    }
    function.replace(&replacements);
}

fn sink_into_ways(function: &mut Function, shape: &Shape) {
    // The nearest block that comes before all the uses of each value that have been passed.
    let mut wanted: Table<Value, Option<BlockId>> = function.per_value(None);
    let note = |wanted: &mut Table<Value, Option<BlockId>>, operand: Operand, block| {
        operand.value().into_iter().for_each(|it| {
            wanted[it] = Some(wanted[it].map_or(block, |old| shape.common_dominator(old, block)))
        });
    };
    for &id in shape.order.iter().rev() {
        function.blocks[id].end.operands().for_each(|operand| note(&mut wanted, operand, id));
        let mut kept = Vec::new();
        for instruction in std::mem::take(&mut function.blocks[id].body).into_iter().rev() {
            let users = instruction.results.iter().filter_map(|&result| wanted[result]);
            let nearest = users
                .reduce(|one, other| shape.common_dominator(one, other))
                .filter(|_| instruction.op.is_pure());
            let mut above = std::iter::successors(nearest, |&block| {
                (block != id).then(|| shape.dominator[block])
            });
            // Only a block with one way in is sure to run less often.
            let suits = |&block: &BlockId| {
                shape.predecessors[block].len() == 1
                    && shape.loop_of[block].is_none_or(|it| shape.is_in(id, it))
            };
            let place = above.find(suits).unwrap_or(id);
            instruction.inputs.iter().for_each(|&input| note(&mut wanted, input, place));
            if place == id {
                kept.push(instruction)
            } else {
                function.blocks[place].body.insert(0, instruction)
            }
        }
        kept.reverse();
        function.blocks[id].body = kept;
    }
}

/// `outlives` says whether a value is needed after the block.
fn delay(block: &mut Block, outlives: impl Fn(Value) -> bool) {
    for at in (0..block.body.len()).rev() {
        let (instruction, later) = (&block.body[at], &block.body[at + 1..]);
        if !instruction.op.is_pure() {
            continue;
        }
        let uses = |it: &Instruction, value: Value| it.inputs.contains(&value.into());
        let is_call = |it: &Instruction| !it.op.callees().is_empty();
        let first_use = later
            .iter()
            .take(FARTHEST)
            .take_while(|it| {
                !is_call(it) && !instruction.results.iter().any(|&result| uses(it, result))
            })
            .count();
        let life = |value: Value| match later.iter().rposition(|it| uses(it, value)) {
            _ if outlives(value) || block.end.operands().any(|it| it == value.into()) => {
                later.len()
            }
            last => last.map_or(0, |last| last + 1),
        };
        let distance = instruction
            .inputs
            .iter()
            .filter_map(|it| it.value())
            .map(life)
            .fold(first_use, usize::min);
        block.body[at..=at + distance].rotate_left(1);
    }
}
