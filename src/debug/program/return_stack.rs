//! What a colon definition keeps on the return stack, worked out from its thread.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Forth, Names};
use crate::build::recorder::Role;
use crate::debug::time::Moment;
use crate::image::Symbol;

/// Something that a definition has put on the return stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slot {
    /// By `>R`.
    Cell,
    /// An index, on top of its limit.
    Loop,
    /// So many cells of locals, the last on top, over a link.
    Locals(u16),
}

impl Slot {
    pub fn bytes(self) -> u16 {
        match self {
            Self::Cell => 2,
            Self::Loop => 4,
            Self::Locals(cells) => cells.wrapping_add(1).wrapping_mul(2),
        }
    }
}

/// What a word of a thread does to the return stack, or takes from the thread.
#[derive(Clone, Copy, Debug)]
enum Operation {
    Push(usize),
    Pop(usize),
    Do,
    MaybeDo,
    Loop,
    Unloop,
    Branch,
    Locals,
    Unlocals,
    Does,
    /// It is followed by so many bytes, or by a string.
    Operand(u16),
    Text,
}

const OPERATIONS: [(&str, Operation); 24] = [
    (">R", Operation::Push(1)),
    ("2>R", Operation::Push(2)),
    ("R>", Operation::Pop(1)),
    ("RDROP", Operation::Pop(1)),
    ("2R>", Operation::Pop(2)),
    ("(DO)", Operation::Do),
    ("(?DO)", Operation::MaybeDo),
    ("(LOOP)", Operation::Loop),
    ("(+LOOP)", Operation::Loop),
    ("UNLOOP", Operation::Unloop),
    ("(BRANCH)", Operation::Branch),
    ("(0BRANCH)", Operation::Branch),
    ("(AGAIN)", Operation::Branch),
    ("(UNTIL)", Operation::Branch),
    ("(LOCALS)", Operation::Locals),
    ("(UNLOCALS)", Operation::Unlocals),
    ("(DOES>)", Operation::Does),
    ("(BYTE)", Operation::Operand(1)),
    ("(LIT)", Operation::Operand(2)),
    ("(LOCAL@)", Operation::Operand(2)),
    ("(LOCAL!)", Operation::Operand(2)),
    ("(S\")", Operation::Text),
    ("(.\")", Operation::Text),
    ("(ABORT\")", Operation::Text),
];

/// Those words, by their execution tokens.
#[derive(Clone)]
pub(super) struct Operations(FxHashMap<u16, Operation>);

impl Operations {
    pub fn new(symbols: &[Symbol]) -> Self {
        let known = symbols.iter().filter_map(|it| Some((it.address, operation_named(&it.name)?)));
        Self(known.collect())
    }
}

fn operation_named(name: &str) -> Option<Operation> {
    OPERATIONS.iter().find(|(known, _)| *known == name).map(|&(_, operation)| operation)
}

impl Forth {
    /// What lies over the return address, outermost first, as the cell at `ip` is about to run.
    pub fn layout(&self, moment: &Moment, ip: u16) -> Rc<[Slot]> {
        if let Some(known) = self.layouts.borrow().get(&ip) {
            return known.clone();
        }
        let mut slots = Vec::new();
        let mut at_targets = FxHashMap::default();
        for span in self.definition_up_to(ip) {
            let is_thread = self.recorder.role(span.start) == Some(Role::Threaded);
            let mut at = span.start;
            while is_thread && at < span.last && at <= ip {
                slots = at_targets.remove(&at).unwrap_or(slots);
                if at == ip {
                    break;
                }
                let operand = moment.cell(at.wrapping_add(2));
                let operation = self.operation(moment, moment.cell(at));
                if let Some(Operation::Branch | Operation::MaybeDo) = operation {
                    at_targets.insert(operand, slots.clone());
                }
                let inline = operation.map_or(0, |it| apply(it, operand, &mut slots));
                at = at.saturating_add(2).saturating_add(inline);
            }
        }
        self.layouts.borrow_mut().entry(ip).or_insert(slots.into()).clone()
    }

    /// The words of locals are loaded later than the kernel, so only their headers tell of them.
    fn operation(&self, moment: &Moment, xt: u16) -> Option<Operation> {
        let mut of_locals = OPERATIONS.iter().filter(|(name, _)| name.contains("LOCAL"));
        let mut by_header = || of_locals.find(|(name, _)| Names::is_spelled_at(moment, name, xt));
        self.operations.0.get(&xt).copied().or_else(|| by_header().map(|&(_, it)| it))
    }
}

/// Gives the number of bytes that follow the word in the thread.
fn apply(operation: Operation, operand: u16, slots: &mut Vec<Slot>) -> u16 {
    match operation {
        Operation::Push(cells) => slots.extend(vec![Slot::Cell; cells]),
        Operation::Pop(cells) => (0..cells).for_each(|_| pop_cell(slots)),
        Operation::Do | Operation::MaybeDo => slots.push(Slot::Loop),
        Operation::Loop | Operation::Unloop => (0..2).for_each(|_| pop_cell(slots)),
        Operation::Locals => slots.push(Slot::Locals(operand)),
        Operation::Unlocals => {
            slots.truncate(slots.iter().position(|it| matches!(it, Slot::Locals(_))).unwrap_or(0));
        }
        Operation::Does => slots.clear(),
        Operation::Branch | Operation::Operand(_) | Operation::Text => {}
    }
    match operation {
        Operation::MaybeDo | Operation::Loop | Operation::Branch => 2,
        Operation::Locals => 4,
        Operation::Operand(bytes) => bytes,
        Operation::Does => 3,
        Operation::Text => 1 + (operand & 0xFF),
        _ => 0,
    }
}

fn pop_cell(slots: &mut Vec<Slot>) {
    if slots.pop() == Some(Slot::Loop) {
        slots.push(Slot::Cell);
    }
}
