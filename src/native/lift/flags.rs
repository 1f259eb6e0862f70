//! Sends a flag that is known straight to where a test of it would lead.
//!
//! This is what gives `?DUP IF`, and a word that leaves `x true` or just `false`, a fixed depth
//! of stack at every point.

use super::steps::{Body, Next, NodeId, Step};
use crate::native::ir::Test;

/// No more steps and blocks than this are looked at on the way to a test.
const FARTHEST: usize = 12;

/// Whether each cell near the top of the stack is known to be true or zero.
type Truths = Vec<Option<bool>>;

fn apply(step: &Step, truths: &mut Truths) {
    match *step {
        Step::Assume(truth) => {
            truths.pop();
            truths.push(Some(truth));
        }
        Step::Literal(constant) => truths.push(constant.as_number().map(|number| number != 0)),
        Step::Compare(test @ (Test::Equal | Test::Unequal)) => {
            let (right, left) = (truths.pop().flatten(), truths.pop().flatten());
            truths.push(
                left.filter(|_| right == Some(false)).map(|left| left == (test == Test::Unequal)),
            );
        }
        _ if step.rearrange(truths, || None) => {}
        _ => {
            let (takes, leaves) = step.arity().unwrap_or((truths.len(), 0));
            truths.truncate(truths.len().saturating_sub(takes));
            truths.resize(truths.len() + leaves, None);
        }
    }
}

fn truths_after(body: &Body, node: NodeId) -> Truths {
    let mut truths = Truths::new();
    body.nodes[node].steps.iter().for_each(|(step, _)| apply(step, &mut truths));
    truths
}

/// Whether the top cell is true when a block ends, if that is known.
pub(super) fn top_after(body: &Body, node: NodeId) -> Option<bool> {
    truths_after(body, node).pop().flatten()
}

pub(super) fn send_ahead(body: &mut Body) {
    for node in body.order() {
        note_tested_copy(body, node);
    }
    for node in body.order() {
        while follow(body, node) && body.nodes[node].steps.len() < 8 * FARTHEST {}
    }
}

/// After `DUP IF` or `DUP 0= IF`, each way knows the cell that is left.
fn note_tested_copy(body: &mut Body, node: NodeId) {
    let Next::Fork(ways) = body.nodes[node].next else { return };
    let mut last = body.nodes[node].steps.iter().rev().map(|(step, _)| step);
    let is_negated = match (last.next(), last.next(), last.next()) {
        (Some(&Step::DUP), ..) => false,
        (Some(&Step::Compare(Test::Equal)), Some(zero), Some(&Step::DUP))
            if *zero == Step::number(0) =>
        {
            true
        }
        _ => return,
    };
    let origin = body.nodes[node].end_origin;
    let way = |index: usize| (Step::Assume((index == 1) != is_negated), Next::Goto(ways[index]));
    let ways = [way(0), way(1)].map(|(step, next)| body.add([step], origin, next));
    body.nodes[node].next = Next::Fork(ways);
}

/// Extends a block with the few steps between it and a test or an exit that its flag decides.
fn follow(body: &mut Body, node: NodeId) -> bool {
    let mut truths = truths_after(body, node);
    let (mut next, mut steps) = (body.nodes[node].next, Vec::new());
    let mut origin = body.nodes[node].end_origin;
    for _ in 0..FARTHEST {
        let top = truths.last().copied().flatten();
        let decided = match (next, top) {
            (Next::Fork(ways), Some(truth)) => {
                steps.push((Step::DROP, origin));
                Next::Goto(ways[usize::from(truth)])
            }
            (Next::Exit, Some(_)) if body.nodes[node].next != Next::Exit => Next::Exit,
            (Next::Goto(target), _) if target != node && truths.iter().any(Option::is_some) => {
                let target = &body.nodes[target];
                let is_light = |step: &Step| {
                    step.arity().is_some() && !matches!(step, Step::Perform(..) | Step::Binary(_))
                };
                if steps.len() + target.steps.len() > FARTHEST
                    || !target.steps.iter().all(|it| is_light(&it.0))
                {
                    return false;
                }
                target.steps.iter().for_each(|(step, _)| apply(step, &mut truths));
                steps.extend(target.steps.iter().cloned());
                (next, origin) = (target.next, target.end_origin);
                continue;
            }
            _ => return false,
        };
        let node = &mut body.nodes[node];
        node.steps.append(&mut steps);
        (node.next, node.end_origin) = (decided, origin);
        return true;
    }
    false
}
