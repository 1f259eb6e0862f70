//! Recovering `IF`, `BEGIN` and their kin from the branches of a thread.

use std::collections::{BTreeMap, BTreeSet};

use crate::image::analysis::outline::Step;
use crate::image::analysis::runtime::Role;

/// A word that steers compilation.
#[derive(Clone, Copy, PartialEq)]
pub enum Control {
    If,
    Else,
    Then,
    Begin,
    While,
    Repeat,
    Until,
    Again,
    Do,
    Leave,
    Case,
    Of,
    EndOf,
    EndCase,
}

impl Control {
    pub fn name(self) -> &'static str {
        match self {
            Self::If => "IF",
            Self::Else => "ELSE",
            Self::Then => "THEN",
            Self::Begin => "BEGIN",
            Self::While => "WHILE",
            Self::Repeat => "REPEAT",
            Self::Until => "UNTIL",
            Self::Again => "AGAIN",
            Self::Do => "DO",
            Self::Leave => "LEAVE",
            Self::Case => "CASE",
            Self::Of => "OF",
            Self::EndOf => "ENDOF",
            Self::EndCase => "ENDCASE",
        }
    }
}

/// One part of the step at an address.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct PartId {
    pub step: usize,
    pub index: usize,
}

/// The control words of one definition. A branch that has none is shown with a label.
#[derive(Clone, Default)]
pub struct Structure {
    /// By the address of the step whose last part they stand for.
    pub branches: BTreeMap<usize, Control>,
    /// The words that compile nothing, by the address of the step that they come before.
    pub marks: BTreeMap<usize, Vec<Control>>,
    /// The words that a control word near them compiled, and nobody wrote.
    pub implied: BTreeSet<PartId>,
}

/// An entry of the control-flow stack.
#[derive(Clone, Copy, PartialEq)]
enum Open {
    If { target: usize },
    While { target: usize },
    Begin { start: usize, closed_at: usize },
}

impl Structure {
    /// Replays the compiler's control-flow stack. If the branches do not nest, only counted
    /// loops get their words.
    pub fn of(steps: &[&Step]) -> Self {
        let counted = counted_loops(steps);
        counted.clone().replay(steps).unwrap_or(counted)
    }

    fn replay(mut self, steps: &[&Step]) -> Option<Self> {
        let mut loop_ends: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for step in steps.iter().rev() {
            if let Some(target) = branch_target(step).filter(|&target| target <= step.span.start) {
                loop_ends.entry(target).or_default().push(step.span.start);
            }
        }

        let mut stack = Vec::new();
        for step in steps {
            let start = step.span.start;
            let marks = self.marks.entry(start).or_default();
            let ends_here = [Open::If { target: start }, Open::While { target: start }];
            while stack.pop_if(|open| ends_here.contains(open)).is_some() {
                marks.push(Control::Then);
            }
            for &closed_at in loop_ends.get(&start).into_iter().flatten() {
                stack.push(Open::Begin { start, closed_at });
                marks.push(Control::Begin);
            }
            let word = match branch_target(step) {
                _ if self.branches.contains_key(&start) => None,
                Some(target) if target <= start => Some(close_loop(&mut stack, step, target)?),
                Some(target) => go_forward(&mut stack, step, target),
                None => None,
            };
            self.branches.extend(word.map(|word| (start, word)));
        }
        stack.is_empty().then_some(self)
    }
}

/// Finds each `DO` just before where a loop goes back to, and each `LEAVE` that was compiled as
/// `UNLOOP` and a branch to just after a loop.
fn counted_loops(steps: &[&Step]) -> Structure {
    let loops = || steps.iter().filter(|step| matches!(step.role(), Role::Loop | Role::PlusLoop));
    let bodies: BTreeSet<usize> = loops().flat_map(|it| it.targets()).map(usize::from).collect();
    let exits: BTreeMap<usize, u16> =
        loops().filter_map(|step| Some((step.span.end, step.targets().last()?))).collect();
    let (mut words, mut implied) = (BTreeMap::new(), BTreeSet::new());
    for (before, step) in [None].into_iter().chain(steps.iter().map(Some)).zip(steps) {
        let left = branch_target(step).and_then(|exit| Some(usize::from(*exits.get(&exit)?)..exit));
        if step.role() == Role::Plain && bodies.contains(&step.span.end) {
            words.insert(step.span.start, Control::Do);
        } else if step.role() == Role::Branch
            && left.is_some_and(|it| it.contains(&step.span.start))
        {
            words.insert(step.span.start, Control::Leave);
            implied.extend(before.map(|unloop| PartId {
                step: unloop.span.start,
                index: unloop.parts.len().saturating_sub(1),
            }));
        }
    }
    Structure { branches: words, implied, ..Structure::default() }
}

fn branch_target(step: &Step) -> Option<usize> {
    let last = step
        .parts
        .last()
        .filter(|part| matches!(part.role, Role::Branch | Role::BranchIfZero | Role::Of));
    last?.target().map(usize::from)
}

fn close_loop(stack: &mut Vec<Open>, step: &Step, target: usize) -> Option<Control> {
    stack.pop_if(|open| *open == Open::Begin { start: target, closed_at: step.span.start })?;
    if step.role() == Role::BranchIfZero {
        return Some(Control::Until);
    }
    if step.role() == Role::Of {
        return None;
    }
    let exit = stack.pop_if(|open| *open == Open::While { target: step.span.end });
    Some(if exit.is_some() { Control::Repeat } else { Control::Again })
}

fn go_forward(stack: &mut Vec<Open>, step: &Step, target: usize) -> Option<Control> {
    if step.role() == Role::Branch {
        let next = step.span.end;
        stack.pop_if(|open| {
            [Open::If { target: next }, Open::While { target: next }].contains(open)
        })?;
        stack.push(Open::If { target });
        return Some(Control::Else);
    }
    if step.role() == Role::Of {
        stack.push(Open::If { target });
        return Some(Control::Of);
    }
    if matches!(stack.last(), Some(&Open::Begin { closed_at, .. }) if closed_at < target) {
        stack.insert(stack.len() - 1, Open::While { target });
        return Some(Control::While);
    }
    stack.push(Open::If { target });
    Some(Control::If)
}
