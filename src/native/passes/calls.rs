//! Fits each function to its calls.
//!
//! A token that is known is called directly. A parameter that is unused or always the same goes,
//! and so does a result that is unused, always the same, or just a parameter handed back.

use crate::native::index::Table;
use crate::native::ir::{Convention, End, Function, FunctionId, Op, Operand, Program};

/// What all the calls pass in one place, or all the returns.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Passed {
    Nothing,
    Always(Operand),
    Various,
}

impl Passed {
    fn also(self, operand: Operand) -> Self {
        if self == Self::Nothing || self == Self::Always(operand) {
            Self::Always(operand)
        } else {
            Self::Various
        }
    }
}

/// Turns each `EXECUTE` that has one callee into a call.
pub(super) fn call_known_tokens(program: &mut Program) {
    for id in program.reached() {
        let mut function = std::mem::replace(&mut program.functions[id], Function::new("", 0));
        for instruction in function.instructions_mut() {
            let Op::Execute(_, callees) = &instruction.op else { continue };
            let named = instruction
                .inputs
                .last()
                .and_then(|it| program.tokens.get(&program.token(it.constant()?)?));
            let callee = named
                .filter(|it| callees.contains(it))
                .or(callees.first().filter(|_| callees.len() == 1));
            let fits = |callee: &&FunctionId| {
                let callee = &program.functions[**callee];
                (callee.parameters().len() + 1, callee.results)
                    == (instruction.inputs.len(), instruction.results.len())
            };
            if let Some(&callee) = callee.filter(|it| **it != id).filter(fits) {
                instruction.inputs.pop();
                instruction.op = Op::Call(callee);
            }
        }
        program.functions[id] = function;
    }
}

/// Gives the functions whose code has changed.
pub(super) fn trim_signatures(program: &mut Program) -> Vec<FunctionId> {
    let reached = program.reached();
    let count = program.functions.len();
    let mut is_fixed = Table::filled(count, false);
    let mut arguments: Table<FunctionId, _> =
        program.functions.iter().map(|it| vec![Passed::Nothing; it.parameters().len()]).collect();
    let mut is_used: Table<FunctionId, _> =
        program.functions.iter().map(|it| vec![false; it.results]).collect();
    for &id in &reached {
        let function = &program.functions[id];
        let uses = function.use_counts();
        for instruction in function.instructions() {
            let Op::Call(callee) = instruction.op else {
                let helpers = program.helpers_called(&instruction.op);
                instruction.op.callees().iter().chain(&helpers).for_each(|&it| is_fixed[it] = true);
                continue;
            };
            for (index, &input) in instruction.inputs.iter().enumerate() {
                let is_handed_on = callee == id && input == function.parameters()[index].into();
                arguments[callee][index] = match input {
                    _ if is_handed_on => arguments[callee][index],
                    Operand::Constant(_) => arguments[callee][index].also(input),
                    Operand::Value(_) => Passed::Various,
                };
            }
            instruction
                .results
                .iter()
                .zip(&mut is_used[callee])
                .for_each(|(&it, used)| *used |= uses[it] > 0);
        }
    }
    let mut changes: Table<FunctionId, Option<Change>> = Table::filled(count, None);
    for &id in reached.iter().filter(|&&id| !is_fixed[id] && id != program.start) {
        program.functions[id].convention = Convention::Direct;
        changes[id] = trim(&mut program.functions[id], &arguments[id], &is_used[id]);
    }
    let returns = |function: &Function| {
        function.blocks.iter().any(|block| matches!(block.end, End::Return(_)))
    };
    let returns: Table<FunctionId, _> = program.functions.iter().map(returns).collect();
    let adapted = |&id: &FunctionId| {
        adapt_calls(&mut program.functions[id], &changes, &returns) | changes[id].is_some()
    };
    reached.into_iter().filter(adapted).collect()
}

/// What became of one result.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Kept,
    Is(Operand),
    IsArgument(usize),
}

#[derive(Clone)]
struct Change {
    keeps_parameter: Vec<bool>,
    results: Vec<Outcome>,
}

fn retain<T>(list: &mut Vec<T>, keeps: impl IntoIterator<Item = bool>) {
    let mut keeps = keeps.into_iter();
    list.retain(|_| keeps.next().unwrap_or(true));
}

fn trim(function: &mut Function, arguments: &[Passed], is_used: &[bool]) -> Option<Change> {
    let parameters = function.parameters().to_vec();
    let mut returned = vec![Passed::Nothing; function.results];
    for block in function.blocks.iter() {
        if let End::Return(results) = &block.end {
            returned.iter_mut().zip(results).for_each(|(all, &result)| *all = all.also(result));
        }
    }
    let outcome = |(&returned, &is_used): (&Passed, &bool)| match returned {
        _ if !is_used => Outcome::Is(Operand::number(0)),
        Passed::Always(constant @ Operand::Constant(_)) => Outcome::Is(constant),
        Passed::Always(Operand::Value(value)) => {
            parameters.iter().position(|&it| it == value).map_or(Outcome::Kept, Outcome::IsArgument)
        }
        _ => Outcome::Kept,
    };
    let results: Vec<_> = returned.iter().zip(is_used).map(outcome).collect();
    for block in function.blocks.iter_mut() {
        if let End::Return(returned) = &mut block.end {
            retain(returned, results.iter().map(|&it| it == Outcome::Kept));
        }
    }
    function.results = results.iter().filter(|&&it| it == Outcome::Kept).count();
    let mut replacements = function.per_value(None);
    for (&parameter, &passed) in parameters.iter().zip(arguments) {
        if let Passed::Always(constant) = passed {
            replacements[parameter] = Some(constant);
        }
    }
    function.replace(&replacements);
    let uses = function.use_counts();
    let keeps_parameter: Vec<_> = parameters.iter().map(|&it| uses[it] > 0).collect();
    retain(&mut function.blocks[Function::ENTRY].parameters, keeps_parameter.iter().copied());
    (function.results < results.len() || keeps_parameter.contains(&false))
        .then_some(Change { keeps_parameter, results })
}

fn adapt_calls(
    function: &mut Function,
    changes: &Table<FunctionId, Option<Change>>,
    returns: &Table<FunctionId, bool>,
) -> bool {
    let mut replacements = function.per_value(None);
    let mut changed = false;
    for call in function.instructions_mut() {
        let Op::Call(callee) = call.op else { continue };
        let Some(Change { keeps_parameter, results }) = &changes[callee] else { continue };
        for (&value, &outcome) in call.results.iter().zip(results) {
            replacements[value] = match outcome {
                Outcome::Kept => None,
                Outcome::Is(constant) => Some(constant),
                Outcome::IsArgument(index) => Some(call.inputs[index]),
            };
        }
        retain(&mut call.inputs, keeps_parameter.iter().copied());
        retain(&mut call.results, results.iter().map(|&it| it == Outcome::Kept));
        changed = true;
    }
    function.replace(&replacements);
    for block in function.blocks.iter_mut() {
        let last =
            block.body.iter().position(|it| matches!(it.op, Op::Call(callee) if !returns[callee]));
        if let Some(last) =
            last.filter(|&last| last + 1 < block.body.len() || block.end != End::Unreachable)
        {
            block.body.truncate(last + 1);
            (block.end, changed) = (End::Unreachable, true);
        }
    }
    changed
}
