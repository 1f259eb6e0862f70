//! Gives the code its addresses. A jump is relative if that is worth it, until it is found not to reach.

use std::collections::BTreeMap;

use crate::native::emit::{Code, Flag, Inst, Label, Line};
use crate::native::index::Table;
use crate::native::ir::{FunctionId, Symbol};

pub(super) struct Placed {
    /// For each line.
    pub is_short: Vec<bool>,
    pub labels: Table<Label, usize>,
}

pub(super) struct Layout {
    pub functions: Vec<Placed>,
    pub starts: BTreeMap<FunctionId, usize>,
    pub end: usize,
}

/// `JR` saves a byte. It takes 2 T-states more than `JP` when it jumps, and 3 fewer when it does not.
fn wants_short(line: &Line, before: Option<&Line>) -> bool {
    let pays = |flag: Option<Flag>| {
        let passing = before
            .filter(|_| flag.is_some())
            .map_or(0.0, |before| (before.rate - line.rate).max(0.0));
        flag.is_none_or(Flag::has_relative_jump) && 2.0 * line.rate - 3.0 * passing < 1.0
    };
    match line.inst {
        Inst::CountDown(_) => true,
        Inst::Jump(flag, _) => pays(flag),
        Inst::Leave(flag, callee) => {
            matches!(callee.entry.symbol, Some(Symbol::Function(_))) && pays(flag)
        }
        _ => false,
    }
}

fn length(inst: Inst, is_short: bool) -> usize {
    match inst {
        _ if is_short => 2,
        Inst::CountDown(_) => 4,
        _ => inst.facts().bytes.into(),
    }
}

impl Layout {
    pub fn of(functions: &[(FunctionId, Code)], start: usize) -> Self {
        let placed = |(_, code): &(FunctionId, Code)| {
            let before = [None].into_iter().chain(code.lines().map(Some));
            let is_short =
                code.lines().zip(before).map(|(line, before)| wants_short(line, before)).collect();
            Placed { is_short, labels: Table::filled(code.blocks.len(), 0) }
        };
        let mut layout = Self {
            functions: functions.iter().map(placed).collect(),
            starts: BTreeMap::new(),
            end: start,
        };
        layout.place(functions, start);
        while layout.lengthen(functions) {
            layout.place(functions, start);
        }
        layout
    }

    fn place(&mut self, functions: &[(FunctionId, Code)], start: usize) {
        self.end = start;
        for ((id, code), placed) in functions.iter().zip(&mut self.functions) {
            self.starts.insert(*id, self.end);
            let mut is_short = placed.is_short.iter();
            for &label in &code.order {
                placed.labels[label] = self.end;
                self.end += code.blocks[label]
                    .iter()
                    .zip(&mut is_short)
                    .map(|(line, &it)| length(line.inst, it))
                    .sum::<usize>();
            }
        }
    }

    /// Whether any short jump did not reach.
    fn lengthen(&mut self, functions: &[(FunctionId, Code)]) -> bool {
        let mut changed = false;
        for ((id, code), placed) in functions.iter().zip(&mut self.functions) {
            let mut after = self.starts[id];
            for (line, is_short) in code.lines().zip(&mut placed.is_short) {
                after += length(line.inst, *is_short);
                let target =
                    match (line.inst.target(), line.inst.constant().and_then(|it| it.symbol)) {
                        (Some(label), _) => placed.labels[label],
                        (_, Some(Symbol::Function(callee))) => self.starts[&callee],
                        _ => continue,
                    };
                if *is_short && !(-128..128).contains(&(target.cast_signed() - after.cast_signed()))
                {
                    (*is_short, changed) = (false, true);
                }
            }
        }
        changed
    }
}
