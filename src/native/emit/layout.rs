//! Puts the blocks in an order in which the busiest jumps are not needed.

use super::{Code, Inst, Label};
use crate::native::graph::Partition;
use crate::native::index::Table;

pub(super) fn run(code: &mut Code) {
    let next = chain_blocks(code);
    let mut follows = Table::filled(code.blocks.len(), false);
    next.iter().flatten().for_each(|&label| follows[label] = true);
    let heads = code.order.iter().copied().filter(|&label| !follows[label]);
    code.order =
        heads.flat_map(|head| std::iter::successors(Some(head), |&label| next[label])).collect();
    for pair in code.order.windows(2) {
        let lines = &mut code.blocks[pair[0]];
        if let [.., first, second] = lines.as_mut_slice()
            && let (Inst::Jump(Some(flag), yes), Inst::Jump(None, no)) = (first.inst, second.inst)
            && yes == pair[1]
        {
            (*first, *second) = (
                second.with(Inst::Jump(Some(flag.opposite()), no)),
                first.with(Inst::Jump(None, yes)),
            );
        }
        lines.pop_if(|line| line.inst == Inst::Jump(None, pair[1]));
    }
}

/// The block that each one runs on into.
fn chain_blocks(code: &Code) -> Table<Label, Option<Label>> {
    let mut links = Vec::new();
    for &label in &code.order {
        let mut last = code.blocks[label].iter().rev().map(|line| (line.inst, line.rate));
        let Some((Inst::Jump(None, to), rate)) = last.next() else { continue };
        match last.next() {
            // A branch takes its time either way. It needs a second jump only if neither follows.
            Some((Inst::Jump(Some(_), other), other_rate)) => {
                let least = rate.min(other_rate);
                links.push((1.0 + 8.0 * least + rate, label, to));
                links.push((1.0 + 8.0 * least + other_rate, label, other));
            }
            _ => links.push((2.0 + 10.0 * rate, label, to)),
        }
    }
    links.sort_by(|one, other| other.0.total_cmp(&one.0));
    let mut position = Table::filled(code.blocks.len(), 0);
    code.order.iter().enumerate().for_each(|(index, &label)| position[label] = index);
    let mut next = Table::filled(code.blocks.len(), None);
    let mut is_taken = Table::filled(code.blocks.len(), false);
    is_taken[Label::FIRST] = true;
    let mut chains = Partition::new(code.blocks.len());
    for (_, from, to) in links {
        // A loop that ends in a branch is best left that way round.
        let lines = &code.blocks[from];
        let is_branch = lines.iter().rev().nth(1).is_some_and(|line| line.inst.may_leave());
        let is_free =
            next[from].is_none() && !is_taken[to] && !(is_branch && position[to] <= position[from]);
        if is_free && chains.leader(from.into()) != chains.leader(to.into()) {
            chains.join(from.into(), to.into());
            (next[from], is_taken[to]) = (Some(to), true);
        }
    }
    next
}
