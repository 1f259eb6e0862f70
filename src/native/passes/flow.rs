//! Tidies control flow: drops parameters that only ever get one value, skips empty blocks, and
//! joins a block to its only predecessor.

use super::dead::drop_parameters;
use crate::native::index::Table;
use crate::native::ir::{BlockId, Edge, End, Function, Operand, Value, resolve};

pub(super) fn run(function: &mut Function) {
    function.renumber();
    drop_needless_parameters(function);
    skip_empty_blocks(function);
    function.renumber();
    join_blocks(function);
    function.renumber();
}

/// What a parameter is known to get.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Gets {
    Nothing,
    Only(Operand),
    Several,
}

pub(super) fn drop_needless_parameters(function: &mut Function) {
    let mut incoming = function.per_block(Vec::new());
    for edge in function.blocks.iter().flat_map(|block| block.end.edges()) {
        incoming[edge.to].push(&edge.arguments);
    }
    let mut replacements: Table<Value, Option<Operand>> = function.per_value(None);
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (id, block) in function.blocks.entries() {
            for (index, &parameter) in block.parameters.iter().enumerate() {
                if replacements[parameter].is_some() {
                    continue;
                }
                let arguments = |index: usize| incoming[id].iter().map(move |it| it[index]);
                let gets = arguments(index).fold(Gets::Nothing, |gets, argument| {
                    match resolve(&replacements, argument) {
                        argument if argument == parameter.into() => gets,
                        argument if gets == Gets::Nothing || gets == Gets::Only(argument) => {
                            Gets::Only(argument)
                        }
                        _ => Gets::Several,
                    }
                });
                let same = |&earlier: &usize| {
                    let twin = Operand::from(block.parameters[earlier]);
                    let seen = |it| {
                        Some(resolve(&replacements, it))
                            .filter(|&it| it != parameter.into())
                            .unwrap_or(twin)
                    };
                    replacements[block.parameters[earlier]].is_none()
                        && arguments(index)
                            .zip(arguments(earlier))
                            .all(|(one, other)| seen(one) == seen(other))
                };
                replacements[parameter] = match gets {
                    Gets::Only(argument) => Some(argument),
                    Gets::Several => {
                        (0..index).find(same).map(|earlier| block.parameters[earlier].into())
                    }
                    Gets::Nothing => None,
                };
                changed |= replacements[parameter].is_some();
            }
        }
    }
    drop_parameters(function, |parameter| replacements[parameter].is_some());
    function.replace(&replacements);
}

/// What `edge` comes to, if its block does nothing but take `onward`.
pub(super) fn through(function: &Function, edge: &Edge, onward: &Edge) -> Edge {
    let passed = onward.arguments.iter().map(|&argument| passed(function, edge, argument));
    Edge { to: onward.to, arguments: passed.collect() }
}

/// What an operand of the block that `edge` leads to is, by way of that edge.
pub(super) fn passed(function: &Function, edge: &Edge, operand: Operand) -> Operand {
    let parameters = &function.blocks[edge.to].parameters;
    let index = parameters.iter().position(|&parameter| operand == parameter.into());
    index.map_or(operand, |index| edge.arguments[index])
}

fn skip_empty_blocks(function: &mut Function) {
    let uses = function.use_counts();
    let is_empty = |block: &crate::native::ir::Block| {
        let uses_here =
            |parameter: Value| block.operands().filter(|&it| it == parameter.into()).count();
        block.body.is_empty()
            && block.parameters.iter().all(|&it| uses_here(it) == uses[it] as usize)
    };
    let is_empty: Table<BlockId, bool> = function.blocks.iter().map(is_empty).collect();
    for id in function.blocks.ids().rev() {
        let mut end = function.blocks[id].end.clone();
        for edge in end.edges_mut().iter_mut().filter(|edge| is_empty[edge.to] && edge.to != id) {
            if let End::Jump(onward) = &function.blocks[edge.to].end {
                *edge = through(function, edge, onward);
            }
        }
        let returned = |edge: &Edge| match &function.blocks[edge.to].end {
            End::Return(results) if is_empty[edge.to] => {
                Some(results.iter().map(|&it| passed(function, edge, it)).collect::<Vec<_>>())
            }
            _ => None,
        };
        match &end {
            End::Branch(_, _, [first, second]) if first == second => end = End::Jump(first.clone()),
            End::Branch(_, _, [first, second])
                if returned(first).is_some() && returned(first) == returned(second) =>
            {
                end = End::Jump(first.clone());
            }
            End::Jump(edge) => end = returned(edge).map_or(end.clone(), End::Return),
            _ => {}
        }
        function.blocks[id].end = end;
    }
}

fn join_blocks(function: &mut Function) {
    let mut ways_in = function.per_block(0);
    function
        .blocks
        .iter()
        .flat_map(|block| block.end.edges())
        .for_each(|edge| ways_in[edge.to] += 1);
    let mut replacements = function.per_value(None);
    for id in function.blocks.ids() {
        while let End::Jump(edge) = &function.blocks[id].end
            && ways_in[edge.to] == 1
            && edge.to != id
        {
            let Edge { to, arguments } = edge.clone();
            let mut next = std::mem::take(&mut function.blocks[to]);
            next.parameters
                .iter()
                .zip(arguments)
                .for_each(|(&it, argument)| replacements[it] = Some(argument));
            let block = &mut function.blocks[id];
            block.body.append(&mut next.body);
            (block.end, block.end_origin) = (next.end, next.end_origin);
        }
    }
    function.replace(&replacements);
}
