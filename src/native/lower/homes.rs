//! Gives each value a place in memory, for the times when it has no register.

use rustc_hash::FxHashSet;

use super::{Address, Byte, Context, Job, Plan, Stretch, Task};
use crate::native::graph::Partition;
use crate::native::index::Table;
use crate::native::ir::{Formula, Function, Value};
use crate::native::passes::Access;

/// Copies a block's parameter before it is passed to another of them. Then no home that is
/// written on the way into a block holds something that is still to be read.
pub(super) fn copy_crossing_parameters(
    block: &mut Stretch,
    function: &Function,
    mut new_value: impl FnMut() -> Value,
) {
    for way in &mut block.ways {
        for &parameter in &function.blocks[way.to].parameters {
            let own = Byte::cell_of(parameter);
            let crosses = |passed: &(Byte, Byte), byte: Byte| passed.1 == byte && passed.0 != byte;
            let inputs = own.map(|byte| {
                if way.passed.iter().any(|it| crosses(it, byte)) { byte } else { Byte::ANY }
            });
            if inputs == [Byte::ANY; 2] {
                continue;
            }
            let mut results = Byte::cell_of(new_value());
            for half in 0..2 {
                way.passed
                    .iter_mut()
                    .filter(|it| crosses(it, own[half]))
                    .for_each(|it| it.1 = results[half]);
                if inputs[half] == Byte::ANY {
                    results[half] = Byte::ANY;
                }
            }
            let (inputs, results) = (inputs.to_vec(), results.to_vec());
            block.tasks.push(Task {
                job: Job::Copy,
                inputs,
                results,
                gives_carry: false,
                origin: block.exit_origin,
                instruction: 0,
            });
        }
    }
}

/// Leaves a value in the variable that it is fetched from, if nothing writes there meanwhile.
pub(super) fn recall_variables(
    plan: &mut Plan,
    context: &Context,
    formulas: &Table<Value, Option<Formula>>,
) {
    let function = &context.program.functions[context.id];
    let mut accesses: Table<Value, Option<Access>> = Table::filled(plan.homes.len(), None);
    let own_fetch = |task: &Task, block| {
        let Job::Fetch { address: Address::Fixed(_), is_exact: false } = task.job else {
            return None;
        };
        let fetch = function.blocks[block].body.get(task.instruction)?;
        let value = task
            .results
            .iter()
            .find_map(|byte| byte.value())
            .filter(|&it| fetch.results == [it])?;
        Some((value, Access::of(fetch, formulas)?, fetch.inputs[0].constant()?))
    };
    for (id, block) in plan.blocks.entries() {
        block
            .tasks
            .iter()
            .filter_map(|task| own_fetch(task, id))
            .for_each(|(value, access, _)| accesses[value] = Some(access));
    }
    for (id, block) in plan.blocks.entries() {
        for (task, after) in
            block.tasks.iter().zip(&block.needs[1..]).filter(|(task, _)| !task.is_pure())
        {
            let Some(writer) = function.blocks[id].body.get(task.instruction) else { continue };
            let is_spoilt = |access: &mut Access| {
                access.is_spoilt_by(writer, formulas, &context.facts.usage, &context.program.places)
            };
            for value in after.values() {
                accesses[value].take_if(is_spoilt);
            }
        }
    }
    for id in plan.blocks.ids() {
        for task in &mut plan.blocks[id].tasks {
            if let Some((value, _, address)) =
                own_fetch(task, id).filter(|it| accesses[it.0].is_some())
            {
                (plan.homes[value], plan.is_recalled[value], task.job) =
                    (address, true, Job::Recall);
            }
        }
    }
}

/// Gives a parameter the same home as what is passed to it, where they are never needed together.
pub(super) fn share(plan: &mut Plan) {
    let mut wishes = Vec::new();
    let mut clashes = FxHashSet::default();
    for way in plan.blocks.iter().flat_map(|block| &block.ways) {
        for &parameter in &plan.blocks[way.to].parameters {
            let (own, others): (Vec<_>, Vec<_>) =
                way.passed.iter().partition(|it| it.0.value() == Some(parameter));
            let in_place = |value: Value| {
                own.iter().all(|&&(to, from)| {
                    from == Byte::cell_of(value)[usize::from(to != Byte::cell_of(parameter)[0])]
                })
            };
            let whole = own
                .first()
                .and_then(|it| it.1.value())
                .filter(|&value| in_place(value) && !plan.is_recalled[value]);
            wishes.extend(whole.map(|argument| (way.rate, parameter, argument)));
            let read = others
                .iter()
                .chain(own.iter().filter(|_| whole.is_none()))
                .filter_map(|it| it.1.value());
            clashes.extend(read.map(|argument| (parameter, argument)));
        }
    }
    let mut is_wished = Table::filled(plan.homes.len(), false);
    wishes.iter().for_each(|&(_, parameter, argument)| {
        (is_wished[parameter], is_wished[argument]) = (true, true)
    });
    for block in plan.blocks.iter() {
        let results = block
            .tasks
            .iter()
            .map(|task| task.results.iter().filter_map(|it| it.value()).collect());
        for (defined, after) in
            [block.parameters.clone()].into_iter().chain(results).zip(&block.needs)
        {
            for value in defined.into_iter().filter(|&value| is_wished[value]) {
                clashes.extend(
                    after
                        .variables()
                        .filter_map(Byte::value)
                        .filter(|&it| is_wished[it])
                        .map(|it| (value, it)),
                );
            }
        }
    }
    let mut enemies = Table::<Value, Vec<Value>>::filled(plan.homes.len(), Vec::new());
    for (one, other) in clashes {
        enemies[one].push(other);
        enemies[other].push(one);
    }
    wishes.sort_by(|one, other| other.0.total_cmp(&one.0));
    let mut webs = Partition::new(plan.homes.len());
    for (_, parameter, argument) in wishes {
        let [one, other] = [parameter, argument].map(|it| Value::from(webs.leader(it.into())));
        if one != other
            && !enemies[one].iter().any(|&it| webs.leader(it.into()) == usize::from(other))
        {
            webs.join(one.into(), other.into());
            let more = std::mem::take(&mut enemies[other]);
            enemies[one].extend(more);
        }
    }
    plan.homes =
        plan.homes.ids().map(|value| plan.homes[Value::from(webs.leader(value.into()))]).collect();
}
