//! Keeps values on the processor's stack over a call that may come back into the same function.

use super::{Cell, Job, Plan, Task};

pub(super) fn save_values(plan: &mut Plan) {
    for block in plan.blocks.iter_mut() {
        let mut stacked: Vec<Cell> = Vec::new();
        let old = std::mem::take(&mut block.tasks);
        let restore = |cell: Cell, near: &Task| Task {
            job: Job::Restore,
            inputs: Vec::new(),
            results: cell.to_vec(),
            gives_carry: false,
            ..near.clone()
        };
        for (task, after) in old.iter().zip(&block.needs[1..]) {
            let is_wanted = |cell: &Cell| {
                task.uses_stack()
                    || cell.iter().any(|it| it.is_variable() && task.inputs.contains(it))
            };
            let deepest = stacked.iter().position(is_wanted).unwrap_or(stacked.len());
            block.tasks.extend(stacked.drain(deepest..).rev().map(|cell| restore(cell, task)));
            if matches!(task.job, Job::Fixed { reenters: true, .. }) {
                let is_new = |cell: &Cell| {
                    !cell.iter().any(|it| {
                        it.is_variable()
                            && (task.results.contains(it) || stacked.as_flattened().contains(it))
                    })
                };
                let values = after.values().into_iter().filter(|&value| !plan.is_recalled[value]);
                let mut cells: Vec<_> =
                    values.map(|value| after.cell(value)).filter(is_new).collect();
                let distance = |cell: &Cell| {
                    after
                        .0
                        .iter()
                        .filter(|need| cell.contains(&need.byte))
                        .map(|need| need.distance)
                        .min()
                };
                cells.sort_by_key(|cell| std::cmp::Reverse(distance(cell)));
                let save = |cell: &Cell| Task {
                    job: Job::Save,
                    inputs: cell.to_vec(),
                    results: Vec::new(),
                    ..task.clone()
                };
                block.tasks.extend(cells.iter().map(save));
                stacked.extend(cells);
            }
            block.tasks.push(task.clone());
        }
        block.tasks.extend(
            old.last()
                .into_iter()
                .flat_map(|last| stacked.iter().rev().map(move |&cell| restore(cell, last))),
        );
    }
}
