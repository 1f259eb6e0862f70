//! Shortens the ways between blocks, and out of the function.

use super::{Code, Flag, Inst, Label, Line};
use crate::native::graph;

/// No more jumps to jumps than this are followed, as they may go round.
const LONGEST_CHAIN: usize = 8;

/// What a jump costs, at its shortest.
const JUMP_BYTES: f32 = 2.0;
const JUMP_TIME: f32 = 12.0;

/// Sends each jump straight to where it leads, and joins a block to the only one that goes to it.
pub(super) fn shorten(code: &mut Code) {
    for label in code.blocks.ids() {
        for index in 0..code.blocks[label].len() {
            let (Inst::Jump(_, mut target) | Inst::CountDown(mut target)) =
                code.blocks[label][index].inst
            else {
                continue;
            };
            for _ in 0..LONGEST_CHAIN {
                let &[Line { inst: Inst::Jump(None, onward), .. }] = code.blocks[target].as_slice()
                else {
                    break;
                };
                target = onward;
            }
            if let Inst::Jump(_, old) | Inst::CountDown(old) = &mut code.blocks[label][index].inst {
                *old = target;
            }
        }
    }
    drop_unreached(code);
    let ways_in = code.ways_in();
    for label in code.order.clone() {
        loop {
            let (before, last) = match code.blocks[label].as_slice() {
                [.., before, last] => (Some(before.inst), last.inst),
                [last] => (None, last.inst),
                [] => break,
            };
            let Inst::Jump(None, next) = last else { break };
            // Which way of a branch follows it is for the layout to say.
            if ways_in[next] != 1 || next == label || before.is_some_and(Inst::may_leave) {
                break;
            }
            let lines = std::mem::take(&mut code.blocks[next]);
            code.blocks[label].pop();
            code.blocks[label].extend(lines);
        }
    }
    drop_unreached(code);
}

fn drop_unreached(code: &mut Code) {
    let targets = |lines: &Vec<Line>| {
        lines.iter().filter_map(|line| Some(line.inst.target()?.into())).collect()
    };
    let successors: Vec<_> = code.blocks.iter().map(targets).collect();
    code.order = graph::postorder(&successors, [0]).into_iter().rev().map(Label::from).collect();
}

/// Where two blocks end alike and time matters little, one jumps to the other's end.
pub(super) fn share_tails(code: &mut Code) {
    /// Only so many of the blocks before are tried, which keeps the time linear.
    const MOST_TRIED: usize = 48;
    let mut position = 0;
    while let Some(&label) = code.order.get(position) {
        let lines = &code.blocks[label];
        let gain = |&other: &Label| {
            let alike = lines.iter().rev().zip(code.blocks[other].iter().rev());
            let tail: Vec<_> =
                alike.take_while(|(one, two)| one.inst == two.inst).map(|it| it.0).collect();
            let bytes = |line: &&Line| {
                if line.inst.target().is_some() { 1.0 } else { f32::from(line.inst.facts().bytes) }
            };
            let is_whole = tail.len() == lines.len();
            let price = if is_whole { 0.0 } else { JUMP_BYTES + JUMP_TIME * tail.first()?.rate };
            Some((tail.iter().map(bytes).sum::<f32>() - price, tail.len(), other))
        };
        let earlier = code.order[position.saturating_sub(MOST_TRIED)..position].iter();
        let best = earlier.filter_map(gain).max_by(|one, other| one.0.total_cmp(&other.0));
        position += 1;
        let Some((_, length, other)) = best.filter(|best| best.0 > 0.0 && best.1 > 0) else {
            continue;
        };
        let mut cut = |label: Label, shared: Option<Label>| {
            let lines = &mut code.blocks[label];
            let tail = lines.split_off(lines.len() - length);
            let first = tail[0];
            let shared = shared.unwrap_or_else(|| code.blocks.push(tail));
            code.blocks[label].push(first.with(Inst::Jump(None, shared)));
            shared
        };
        let shared = cut(other, None);
        cut(label, Some(shared));
        code.order.insert(position, shared);
        position += 1;
    }
    shorten(code);
}

/// Returns, calls and leaves on a flag, in place of a jump to a block that does no more.
pub(super) fn leave_directly(code: &mut Code) {
    for label in code.order.clone() {
        if let [.., call, last] = code.blocks[label].as_mut_slice()
            && let (Inst::Call(None, callee), Inst::Return(None, _)) = (call.inst, last.inst)
        {
            call.inst = Inst::Leave(None, callee);
            code.blocks[label].pop();
        }
    }
    let ways_in = code.ways_in();
    for label in code.order.clone() {
        let mut lines = code.blocks[label].clone();
        let only =
            |target: Label| code.blocks[target].iter().map(|line| line.inst).collect::<Vec<_>>();
        let as_exit = |flag: Option<Flag>, target| match only(target)[..] {
            [Inst::Return(None, results)] => Some(Inst::Return(flag, results)),
            [Inst::Leave(None, callee)] if ways_in[target] == 1 => Some(Inst::Leave(flag, callee)),
            _ => None,
        };
        if let [.., first, second] = lines.as_mut_slice()
            && let (Inst::Jump(Some(flag), yes), Inst::Jump(None, no)) = (first.inst, second.inst)
        {
            let call_then = |block: Label, onward: Label| match only(block)[..] {
                [Inst::Call(None, callee), Inst::Jump(None, to)]
                    if to == onward && ways_in[block] == 1 =>
                {
                    Some(callee)
                }
                _ => None,
            };
            let rate = first.rate + second.rate;
            if let Some(callee) = call_then(yes, no) {
                (first.inst, second.rate) = (Inst::Call(Some(flag), callee), rate);
            } else if let Some(callee) = call_then(no, yes) {
                first.inst = Inst::Call(Some(flag.opposite()), callee);
                *second = Line { inst: Inst::Jump(None, yes), rate, ..*second };
            } else if as_exit(None, no).is_some() && as_exit(None, yes).is_none() && yes > label {
                (*first, *second) = (
                    second.with(Inst::Jump(Some(flag.opposite()), no)),
                    first.with(Inst::Jump(None, yes)),
                );
            }
        }
        for line in &mut lines {
            if let Inst::Jump(flag, target) = line.inst {
                line.inst = as_exit(flag, target).unwrap_or(line.inst);
            }
        }
        code.blocks[label] = lines;
    }
    shorten(code);
}
