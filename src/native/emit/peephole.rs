//! Replaces a few instructions by shorter ones, where no register or flag that matters differs.

use super::{Alu, Code, Flag, Inst, Line, Pair, Reg, RegSet, Shift, Source, Step, live_after};
use crate::native::ir::{Constant, Symbol};

/// The second instruction of a pair is looked for no further on than this.
const REACH: usize = 8;

/// What becomes of some lines, by their distances from the first. `None` drops one.
type Edit = Vec<(usize, Option<Inst>)>;

pub(super) fn run(code: &mut Code) {
    let live_in = code.live_in();
    for label in code.order.clone() {
        let lines = &mut code.blocks[label];
        let mut live = live_after(lines, &live_in);
        let mut at = 0;
        while at < lines.len() {
            let window: Vec<_> = lines[at..].iter().take(REACH).map(|line| line.inst).collect();
            let edit = alone(window[0], live[at], &lines[..at])
                .or_else(|| neighbours(&window, &live[at..]))
                .or_else(|| apart(&window, &live[at..]));
            let Some(edit) = edit else {
                at += 1;
                continue;
            };
            for &(distance, inst) in edit.iter().rev() {
                match inst {
                    Some(inst) => lines[at + distance].inst = inst,
                    None => drop(lines.remove(at + distance)),
                }
            }
            live = live_after(lines, &live_in);
            at = at.saturating_sub(2);
        }
    }
}

fn is_slot(address: Constant) -> bool {
    matches!(address.symbol, Some(Symbol::Slot(_)))
}

fn is_carry_clear(before: &[Line]) -> bool {
    let last = before.iter().rev().map(|line| line.inst).find(|inst| {
        inst.facts().changes.meets(RegSet::CARRY)
            || matches!(inst, Inst::Jump(Some(Flag::Carry), _))
    });
    matches!(
        last,
        Some(Inst::Alu(Alu::And | Alu::Or | Alu::Xor, _) | Inst::ClearCarry | Inst::Jump(..))
    )
}

fn alone(inst: Inst, live: RegSet, before: &[Line]) -> Option<Edit> {
    let a = Source::Reg(Reg::A);
    let is_idle = !inst.facts().changes.meets(live);
    let better = match inst {
        _ if is_idle && inst.is_pure() => None,
        Inst::FetchA(it) | Inst::FetchPair(_, it) if is_idle && is_slot(it) => None,
        Inst::ClearCarry if is_carry_clear(before) => None,
        Inst::Load(Reg::A, Source::Number(0)) if !live.meets(RegSet::FLAGS) => {
            Some(Inst::Alu(Alu::Xor, a))
        }
        Inst::Alu(Alu::Compare, Source::Number(0)) => Some(Inst::Alu(Alu::Or, a)),
        Inst::Shift(Shift::Left, Reg::A) => Some(Inst::Alu(Alu::Add, a)),
        Inst::LoadPair(pair, constant) => {
            let bytes = constant.as_number()?.to_le_bytes();
            let half = pair.regs().iter().position(|&reg| live & pair == reg.into())?;
            Some(Inst::Load(pair.regs()[half], Source::Number(bytes[half])))
        }
        _ => return None,
    };
    Some(vec![(0, better)])
}

fn neighbours(window: &[Inst], live: &[RegSet]) -> Option<Edit> {
    use Inst::*;
    let is = |source: Source, reg: Reg| source == Source::Reg(reg);
    let is_free_of_hl = |reg: Reg| reg.pair() != Some(Pair::Hl);
    Some(match *window {
        [Exchange, Exchange, ..] => vec![(0, None), (1, None)],
        [Push(pushed), Pop(popped), ..] if pushed == popped => vec![(0, None), (1, None)],
        [Exchange, Push(pair), ..]
            if pair != Pair::Bc && !live[1].meets(RegSet::from(Pair::De) | Pair::Hl) =>
        {
            vec![(0, None), (1, Some(Push(if pair == Pair::De { Pair::Hl } else { Pair::De })))]
        }
        [Pop(Pair::De), Exchange, Push(Pair::De), ..] if !live[2].meets(Pair::De) => {
            vec![(0, Some(ExchangeTop)), (1, None), (2, None)]
        }
        [Pop(Pair::De), Exchange, ..] if !live[1].meets(Pair::De) => {
            vec![(0, Some(Pop(Pair::Hl))), (1, None)]
        }
        [Load(to, Source::Reg(from)), Load(back, source), ..] if back == from && is(source, to) => {
            vec![(1, None)]
        }
        [Load(first, from), Load(second, source), ..]
            if is(source, first) && !live[1].has(first) =>
        {
            vec![(0, Some(Load(second, from)).filter(|_| !is(from, second))), (1, None)]
        }
        [Load(reg, Source::AtHl), Step(step, it), StoreAtHl(stored), ..]
            if is(it, reg) && is(stored, reg) && is_free_of_hl(reg) && !live[2].has(reg) =>
        {
            vec![(0, Some(Step(step, Source::AtHl))), (1, None), (2, None)]
        }
        [Load(reg, Source::AtHl), PutBit(sets, bit, it), StoreAtHl(stored), ..]
            if is(it, reg) && is(stored, reg) && is_free_of_hl(reg) && !live[2].has(reg) =>
        {
            vec![(0, Some(PutBit(sets, bit, Source::AtHl))), (1, None), (2, None)]
        }
        [FetchA(from), Step(step, it), StoreA(to), ..]
            if from == to && is(it, Reg::A) && !live[2].meets(RegSet::A | Pair::Hl) =>
        {
            vec![(0, Some(LoadPair(Pair::Hl, to))), (1, Some(Step(step, Source::AtHl))), (2, None)]
        }
        [Load(reg, Source::AtHl), TestBit(bit, it), ..] if is(it, reg) && !live[1].has(reg) => {
            vec![(0, None), (1, Some(TestBit(bit, Source::AtHl)))]
        }
        [LoadPair(Pair::Hl, number), HlToSp, ..] if !live[1].meets(Pair::Hl) => {
            vec![(0, Some(LoadSp(number))), (1, None)]
        }
        _ => return None,
    })
}

/// Two instructions with others between them that touch neither's registers.
fn apart(window: &[Inst], live: &[RegSet]) -> Option<Edit> {
    use Inst::*;
    let first = window[0];
    let next_with = |regs: RegSet, may_pass: &dyn Fn(Inst) -> bool| {
        let touches = |inst: &Inst| (inst.facts().reads | inst.facts().changes).meets(regs);
        let at = 1 + window[1..]
            .iter()
            .position(|inst| touches(inst) || inst.may_leave() || !may_pass(*inst))?;
        Some((at, window[at]))
    };
    Some(match first {
        Pop(pair) => {
            let (at, second) = next_with(pair.into(), &|inst| !inst.uses_stack())?;
            (second == Push(pair) && !live[at].meets(pair)).then(|| vec![(0, None), (at, None)])?
        }
        Load(reg, Source::AtHl) if reg != Reg::A => {
            let keeps_hl = |inst: Inst| inst.is_pure() && !inst.facts().changes.meets(Pair::Hl);
            let (at, Alu(op, Source::Reg(used))) = next_with(reg.into(), &keeps_hl)? else {
                return None;
            };
            let is_only_use = used == reg && !live[at].has(reg);
            is_only_use.then(|| vec![(0, None), (at, Some(Alu(op, Source::AtHl)))])?
        }
        Step(self::Step::Down, Source::Reg(Reg::B)) => {
            let (at, second) = next_with(RegSet::RESULT_FLAGS | Reg::B, &|_| true)?;
            match (second, window.get(at + 1)) {
                (Jump(Some(Flag::NotZero), to), Some(Jump(None, _)))
                    if !live[at].meets(RegSet::RESULT_FLAGS) =>
                {
                    vec![(0, None), (at, Some(CountDown(to)))]
                }
                _ => return None,
            }
        }
        _ => return None,
    })
}
