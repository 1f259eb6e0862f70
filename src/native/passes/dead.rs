//! Drops the instructions and the block parameters that nothing depends on.

use crate::native::ir::{Function, Operand, Value};

pub(super) fn run(function: &mut Function) {
    let mut sources = function.per_value(Vec::new());
    let mut waiting: Vec<Value> = function.parameters().to_vec();
    for block in function.blocks.iter() {
        for instruction in &block.body {
            let inputs = instruction.inputs.iter().filter_map(|input| input.value());
            if instruction.op.is_removable() {
                instruction
                    .results
                    .iter()
                    .for_each(|&result| sources[result].extend(inputs.clone()));
            } else {
                waiting.extend(inputs);
            }
        }
        waiting.extend(block.end.inputs().iter().filter_map(|input| input.value()));
        for edge in block.end.edges() {
            let passed = function.blocks[edge.to].parameters.iter().zip(&edge.arguments);
            passed.for_each(|(&parameter, argument)| sources[parameter].extend(argument.value()));
        }
    }
    let mut is_live = function.per_value(false);
    while let Some(value) = waiting.pop() {
        if !std::mem::replace(&mut is_live[value], true) {
            waiting.append(&mut sources[value]);
        }
    }
    for block in function.blocks.iter_mut() {
        block
            .body
            .retain(|it| !it.op.is_removable() || it.results.iter().any(|&result| is_live[result]));
    }
    drop_parameters(function, |parameter| !is_live[parameter]);
}

/// Takes parameters from their blocks, and the arguments for them from the edges.
pub(super) fn drop_parameters(function: &mut Function, goes: impl Fn(Value) -> bool) {
    for id in function.blocks.ids() {
        let mut end = std::mem::take(&mut function.blocks[id].end);
        for edge in end.edges_mut() {
            let mut parameters = function.blocks[edge.to].parameters.iter();
            edge.arguments.retain(|_: &Operand| parameters.next().is_some_and(|&it| !goes(it)));
        }
        function.blocks[id].end = end;
    }
    function.blocks.iter_mut().for_each(|block| block.parameters.retain(|&it| !goes(it)));
}
