//! Keeps a value on the stack in place of its slot, where the pushes and pops come out nested.
//!
//! `PUSH` and `POP` take 2 bytes and 21 T-states. A store and a fetch take 6 to 8, and 32 to 40.

use std::collections::BTreeMap;

use super::{Code, Inst, Label, Line, Pair, RegSet, cost, live_after};
use crate::native::index::Table;
use crate::native::ir::Symbol;

/// No more slots of one function than this are tried, which keeps the time linear.
const MOST_TRIED: usize = 48;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Carrier {
    Pair(Pair),
    A,
}

/// A store to a slot, or a fetch from one.
#[derive(Clone, Copy)]
struct Access {
    slot: u32,
    stores: bool,
    carrier: Carrier,
    /// Whether it starts at the slot's first byte.
    is_aligned: bool,
}

impl Access {
    fn of(inst: Inst) -> Option<Self> {
        let (address, stores, carrier) = match inst {
            Inst::FetchA(address) => (address, false, Carrier::A),
            Inst::StoreA(address) => (address, true, Carrier::A),
            Inst::FetchPair(pair, address) => (address, false, Carrier::Pair(pair)),
            Inst::StorePair(pair, address) => (address, true, Carrier::Pair(pair)),
            _ => return None,
        };
        let Some(Symbol::Slot(slot)) = address.symbol else { return None };
        Some(Self { slot, stores, carrier, is_aligned: address.offset == 0 })
    }

    fn push(self) -> Inst {
        if let Carrier::Pair(pair) = self.carrier { Inst::Push(pair) } else { Inst::PushA }
    }

    fn pop(self) -> Inst {
        if let Carrier::Pair(pair) = self.carrier { Inst::Pop(pair) } else { Inst::PopA }
    }
}

pub(super) fn run(code: &mut Code, is_own_slot: impl Fn(u32) -> bool) {
    let mut slots = BTreeMap::<u32, Vec<(Access, f32)>>::new();
    for line in code.lines() {
        let access = Access::of(line.inst).filter(|access| is_own_slot(access.slot));
        access
            .into_iter()
            .for_each(|access| slots.entry(access.slot).or_default().push((access, line.rate)));
    }
    let is_uniform = |accesses: &[(Access, f32)]| {
        let is_byte = |access: &Access| access.carrier == Carrier::A;
        accesses
            .iter()
            .all(|(access, _)| access.is_aligned && is_byte(access) == is_byte(&accesses[0].0))
    };
    let busyness = |accesses: &[(Access, f32)]| accesses.iter().map(|it| it.1).fold(0.0, f32::max);
    let mut tried: Vec<_> = slots
        .iter()
        .filter(|it| is_uniform(it.1))
        .map(|(&slot, it)| (busyness(it), slot))
        .collect();
    tried.sort_by(|one, other| other.0.total_cmp(&one.0));
    for (_, slot) in tried.into_iter().take(MOST_TRIED) {
        let live_in = slot_live_in(code, slot);
        for label in code.order.clone() {
            let after = slot_live_after(&code.blocks[label], slot, &live_in);
            let mut after = after.into_iter();
            let is_store =
                |line: &Line| Access::of(line.inst).is_some_and(|it| it.slot == slot && it.stores);
            code.blocks[label].retain(|line| after.next().unwrap_or(true) || !is_store(line));
        }
        if let Some(stacked) = on_stack(code, slot, &live_in) {
            *code = stacked;
        }
    }
}

fn slot_live_before(inst: Inst, after: bool, slot: u32, live_in: &Table<Label, bool>) -> bool {
    match Access::of(inst).filter(|access| access.slot == slot) {
        Some(access) => !access.stores,
        None => {
            (after && !inst.always_leaves()) || inst.target().is_some_and(|label| live_in[label])
        }
    }
}

fn slot_live_in(code: &Code, slot: u32) -> Table<Label, bool> {
    let mut live_in = Table::filled(code.blocks.len(), false);
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for &label in code.order.iter().rev() {
            let lines = code.blocks[label].iter().rev();
            let live =
                lines.fold(false, |live, line| slot_live_before(line.inst, live, slot, &live_in));
            changed |= std::mem::replace(&mut live_in[label], live) != live;
        }
    }
    live_in
}

fn slot_live_after(lines: &[Line], slot: u32, live_in: &Table<Label, bool>) -> Vec<bool> {
    let mut after = vec![false; lines.len()];
    for index in (1..lines.len()).rev() {
        after[index - 1] = slot_live_before(lines[index].inst, after[index], slot, live_in);
    }
    after
}

/// The code with `slot` on the stack, if that can be and is cheaper.
fn on_stack(code: &Code, slot: u32, live_in: &Table<Label, bool>) -> Option<Code> {
    let (regs_in, ways_in) = (code.live_in(), code.ways_in());
    let mut stacked = code.clone();
    let mut gain = 0.0;
    // For each block, the cells that lie on top of the slot's, if that is on the stack.
    let mut depths: Table<Label, Option<Option<u32>>> = Table::filled(code.blocks.len(), None);
    depths[Label::FIRST] = (!live_in[Label::FIRST]).then_some(None);
    for &label in &code.order {
        let old = &code.blocks[label];
        let (mut depth, mut lines) = (depths[label]?, Vec::new());
        let (after, regs) = (slot_live_after(old, slot, live_in), live_after(old, &regs_in));
        for (index, &line) in old.iter().enumerate() {
            lines.push(line);
            if let Some(access) = Access::of(line.inst).filter(|access| access.slot == slot) {
                let spoils_flags = access.carrier == Carrier::A && regs[index].meets(RegSet::FLAGS);
                let new = match (access.stores, depth) {
                    (true, None) => vec![access.push()],
                    (false, Some(0)) if !spoils_flags && after[index] => {
                        vec![access.pop(), access.push()]
                    }
                    (false, Some(0)) if !spoils_flags => vec![access.pop()],
                    _ => return None,
                };
                depth = after[index].then_some(0);
                gain += cost(&[line.inst], line.rate) - cost(&new, line.rate);
                lines.pop();
                lines.extend(new.into_iter().map(|inst| line.with(inst)));
            } else if let Some(target) = line.inst.target() {
                let mut arriving = depth;
                if depth.is_some() && !live_in[target] {
                    arriving = None;
                    if !is_dead_end(&code.blocks[target]) {
                        let discard =
                            line.with(discard(regs_in[target]).filter(|_| depth == Some(0))?);
                        let detour =
                            stacked.blocks.push(vec![discard, line.with(Inst::Jump(None, target))]);
                        stacked.order.push(detour);
                        let needs_jump = ways_in[target] > 1 && !line.inst.always_leaves();
                        gain -= cost(&[discard.inst], line.rate)
                            + if needs_jump { cost(&[line.inst], line.rate) } else { 0.0 };
                        if let Some(Inst::Jump(_, to) | Inst::CountDown(to)) =
                            lines.last_mut().map(|it| &mut it.inst)
                        {
                            *to = detour;
                        }
                    }
                }
                (*depths[target].get_or_insert(arriving) == arriving).then_some(())?;
            } else if let Some(above) = &mut depth {
                match line.inst {
                    Inst::Push(_) | Inst::PushA | Inst::PushIx => *above += 1,
                    Inst::Pop(_) | Inst::PopA | Inst::PopIx => *above = above.checked_sub(1)?,
                    Inst::ExchangeTop if *above > 0 => {}
                    inst if inst.uses_stack() || inst.may_leave() => return None,
                    _ => {}
                }
            }
        }
        stacked.blocks[label] = lines;
    }
    (gain > 0.0).then(|| {
        super::jumps::shorten(&mut stacked);
        stacked
    })
}

/// Whether a block ends the program or throws, so that what is on the stack does not matter.
fn is_dead_end(lines: &[Line]) -> bool {
    !lines.iter().any(|line| {
        line.inst.target().is_some()
            || matches!(line.inst, Inst::Return(..))
            || line.inst.uses_stack()
    })
}

/// An instruction that drops a cell from the stack, and changes none of `live`.
fn discard(live: RegSet) -> Option<Inst> {
    Pair::ALL
        .map(Inst::Pop)
        .into_iter()
        .chain([Inst::PopA])
        .find(|inst| !inst.facts().changes.meets(live))
}
