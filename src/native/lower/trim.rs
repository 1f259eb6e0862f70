//! Drops the bytes that nothing needs, and the tasks that then give none.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Byte, Job, Stretch, Task};
use crate::native::emit::Shift;
use crate::native::index::Table;
use crate::native::ir::BlockId;

pub(super) fn run(blocks: &mut Table<BlockId, Stretch>) {
    let needed = needed_bytes(blocks);
    for block in blocks.iter_mut() {
        let mut wants_carry = false;
        block.tasks.reverse();
        block.tasks.retain_mut(|task| {
            task.results
                .iter_mut()
                .filter(|result| !needed.contains(result))
                .for_each(|it| *it = Byte::ANY);
            task.gives_carry = std::mem::take(&mut wants_carry);
            if task.is_pure() && !task.gives_carry {
                if task.results.iter().all(|&result| result == Byte::ANY) {
                    return false;
                }
                narrow(task);
            }
            wants_carry = takes_carry(task);
            true
        });
        block.tasks.reverse();
        block
            .ways
            .iter_mut()
            .for_each(|way| way.passed.retain(|passed| needed.contains(&passed.0)));
    }
}

fn takes_carry(task: &Task) -> bool {
    matches!(task.job, Job::Sum { takes_carry: true, .. } | Job::Shift(Shift::RightCarry, _))
}

fn needed_bytes(blocks: &Table<BlockId, Stretch>) -> FxHashSet<Byte> {
    let mut sources = FxHashMap::<Byte, Vec<Byte>>::default();
    let mut waiting = Vec::new();
    for block in blocks.iter() {
        for (at, task) in block.tasks.iter().enumerate() {
            if !task.is_pure() {
                waiting.extend(&task.inputs);
            }
            for (index, &result) in task.results.iter().enumerate() {
                let mut alone =
                    Task { results: vec![Byte::ANY; task.results.len()], ..task.clone() };
                alone.results[index] = result;
                narrow(&mut alone);
                if takes_carry(task) {
                    alone.inputs.extend(&block.tasks[at - 1].inputs);
                }
                sources.insert(result, alone.inputs);
            }
        }
        waiting.extend(&block.exit_inputs);
        for &(parameter, argument) in block.ways.iter().flat_map(|way| &way.passed) {
            sources.entry(parameter).or_default().push(argument);
        }
    }
    let mut needed = FxHashSet::default();
    while let Some(byte) = waiting.pop() {
        if needed.insert(byte) {
            waiting.extend(sources.remove(&byte).unwrap_or_default());
        }
    }
    needed
}

/// Makes a task on a cell into one on a byte, if it has only one to give.
fn narrow(task: &mut Task) {
    let Task { job, inputs, results, .. } = task;
    let kept = match (job, results.as_slice()) {
        (Job::Sum { .. }, [_, Byte::ANY]) => {
            *inputs = vec![inputs[0], inputs[2]];
            0
        }
        (Job::Shift(Shift::Left, _), [_, Byte::ANY]) => {
            inputs.pop();
            0
        }
        (Job::Shift(Shift::Right | Shift::Signed, _), [Byte::ANY, _]) => {
            inputs.remove(0);
            1
        }
        (Job::Fetch { is_exact: false, .. }, [_, Byte::ANY]) => 0,
        (Job::Fetch { is_exact: false, address }, [Byte::ANY, _]) => {
            *address = address.next();
            1
        }
        _ => return,
    };
    *results = vec![results[kept]];
}
