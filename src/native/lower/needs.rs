//! Finds which bytes are needed at each point, and how soon.

use super::task::Need;
use super::{Byte, Needs, Plan, Stretch};

/// A constant is worth keeping in a register for so many tasks.
const CONSTANT_REACH: u8 = 20;

/// How much of a byte's urgency is left one task earlier.
const FADING: f32 = 0.93;

/// What it costs to fetch one byte of a cell from memory.
fn fetch_cost(rate: f32) -> f32 {
    1.6 + 9.0 * rate
}

pub(super) fn find(plan: &mut Plan) {
    plan.blocks.iter_mut().for_each(|block| block.needs = vec![Needs::default()]);
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for &id in plan.shape.order.iter().rev() {
            for index in 0..plan.blocks[id].ways.len() {
                let way = &plan.blocks[id].ways[index];
                let mut needs = Needs::default();
                for need in &plan.blocks[way.to].needs[0].0 {
                    let urgency = need.urgency.min(fetch_cost(way.rate));
                    needs.add(Need { byte: way.source(need.byte), urgency, ..*need });
                }
                plan.blocks[id].ways[index].needs = needs;
            }
            let block = &mut plan.blocks[id];
            let before = block.needs[0].0.len();
            block.needs = through(block);
            changed |= block.needs[0].0.len() != before;
        }
    }
}

fn through(block: &Stretch) -> Vec<Needs> {
    let mut needs = Needs::default();
    block.ways.iter().flat_map(|way| &way.needs.0).for_each(|&need| needs.add(need));
    let mut all = vec![needs.clone()];
    needs.step_back(&block.exit_inputs, &[], block.rate);
    all.push(needs.clone());
    for task in block.tasks.iter().rev() {
        if task.changes_every_pair() {
            needs.0.retain(|need| need.byte.is_variable());
            needs.0.iter_mut().for_each(|need| need.urgency *= 0.25);
        }
        needs.step_back(&task.inputs, &task.results, block.rate);
        all.push(needs.clone());
    }
    all.reverse();
    all
}

impl Needs {
    fn add(&mut self, new: Need) {
        match self.0.iter_mut().find(|old| old.byte == new.byte) {
            Some(old) => {
                (old.urgency, old.distance) =
                    (old.urgency.max(new.urgency), old.distance.min(new.distance))
            }
            None => self.0.push(new),
        }
    }

    fn step_back(&mut self, inputs: &[Byte], results: &[Byte], rate: f32) {
        self.0.retain(|need| {
            !results.contains(&need.byte)
                && (need.byte.is_variable() || need.distance < CONSTANT_REACH)
        });
        for need in &mut self.0 {
            (need.urgency, need.distance) =
                (need.urgency * FADING, need.distance.saturating_add(1));
        }
        let inputs = inputs.iter().filter(|&&byte| byte != Byte::ANY);
        inputs.for_each(|&byte| self.add(Need { byte, urgency: fetch_cost(rate), distance: 0 }));
    }
}
