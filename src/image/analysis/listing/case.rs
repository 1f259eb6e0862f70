//! Recovering `CASE` from the `IF`s that it compiles to.
//!
//! ```text
//! CASE  1 OF              ...  ENDOF   ...  ENDCASE
//!       1 OVER = IF DROP  ...  ELSE    ...  DROP THEN
//! ```
//!
//! Some Forths have one run-time word for all of `OVER = IF DROP`.

use std::collections::BTreeMap;

use super::control::{Control, PartId, Structure};
use crate::image::analysis::outline::{Outline, Part, Step};
use crate::image::analysis::runtime::Role;

/// A word of the definition, which may share its step with others.
#[derive(Clone, Copy)]
struct Written<'a> {
    step: &'a Step,
    id: PartId,
    part: &'a Part,
}

/// An `OF` and its `ENDOF`, as indexes of words.
struct Clause {
    /// The first and the last word that `OF` compiled.
    test: [usize; 2],
    branch: usize,
    endof: usize,
}

struct Cases<'a> {
    outline: &'a Outline<'a>,
    words: Vec<Written<'a>>,
}

/// Rewrites each nest of `IF`s in `structure` that is just what a `CASE` compiles.
pub fn recover(outline: &Outline, steps: &[&Step], structure: &mut Structure) {
    let words = steps.iter().flat_map(|&step| {
        let id = move |index| PartId { step: step.span.start, index };
        step.parts.iter().enumerate().map(move |(at, part)| Written { step, id: id(at), part })
    });
    let cases = Cases { outline, words: words.collect() };
    let mut by_end: BTreeMap<u16, Vec<Clause>> = BTreeMap::new();
    for clause in (0..cases.words.len()).filter_map(|branch| cases.clause(branch, structure)) {
        if let Some(end) = cases.words[clause.endof].part.target() {
            by_end.entry(end).or_default().push(clause);
        }
    }
    for (end, clauses) in by_end {
        if let Some(endcase) = cases.endcase(&clauses, end) {
            cases.rewrite(&clauses, endcase, structure);
        }
    }
}

impl Cases<'_> {
    fn is(&self, index: usize, name: &str) -> bool {
        let word = self.words.get(index).and_then(|it| self.outline.word(it.part.xt));
        word.is_some_and(|word| word.name.eq_ignore_ascii_case(name))
    }

    /// The last word before `address`.
    fn before(&self, address: u16) -> Option<usize> {
        let index = self.words.partition_point(|it| it.id.step < address.into()).checked_sub(1)?;
        (self.words[index].step.span.end == usize::from(address)).then_some(index)
    }

    /// Whether no control word comes between a word and the one before it.
    fn runs_on_to(&self, index: usize, structure: &Structure) -> bool {
        let PartId { step, index: part } = self.words[index].id;
        let previous = index.checked_sub(1).map(|index| self.words[index]);
        let has_mark = structure.marks.get(&step).is_some_and(|marks| !marks.is_empty());
        part > 0 || (!has_mark && previous.is_some_and(|it| it.step.span.end == step))
    }

    fn clause(&self, branch: usize, structure: &Structure) -> Option<Clause> {
        let control = |index: usize| structure.branches.get(&self.words[index].id.step).copied();
        let part = self.words[branch].part;
        let test = match (part.role, control(branch)?) {
            (Role::Of, Control::Of) => [branch; 2],
            (Role::BranchIfZero, Control::If) => {
                let over = branch.checked_sub(2)?;
                let is_test =
                    self.is(over, "OVER") && self.is(over + 1, "=") && self.is(branch + 1, "DROP");
                let is_whole = || (over + 1..=branch + 1).all(|it| self.runs_on_to(it, structure));
                (is_test && is_whole()).then_some([over, branch + 1])?
            }
            _ => return None,
        };
        let endof = self.before(part.target()?)?;
        (control(endof)? == Control::Else).then_some(Clause { test, branch, endof })
    }

    /// The `DROP` before `end`, if the clauses follow one another and only they lead past it.
    fn endcase(&self, clauses: &[Clause], end: u16) -> Option<usize> {
        let endcase = self.before(end).filter(|&last| self.is(last, "DROP"))?;
        let inside = self.words.get(clauses.first()?.branch..endcase)?;
        let exits = inside.iter().filter(|it| it.part.target() == Some(end)).count();
        let are_in_turn = clauses.windows(2).all(|pair| pair[0].endof < pair[1].test[0]);
        (exits == clauses.len() && are_in_turn).then_some(endcase)
    }

    fn rewrite(&self, clauses: &[Clause], endcase: usize, structure: &mut Structure) {
        // `CASE` compiles nothing, so it is put where it mostly is: one word before the first `OF`.
        let test = clauses[0].test[0];
        let is_value =
            |&index: &usize| !structure.branches.contains_key(&self.words[index].id.step);
        let value = test.checked_sub(1).filter(|_| self.runs_on_to(test, structure));
        let start = self.words[value.filter(is_value).unwrap_or(test)].id.step;
        structure.marks.entry(start).or_default().push(Control::Case);

        for &Clause { test: [first, last], branch, endof } in clauses {
            let implied = (first..=last).filter(|&index| index != branch);
            structure.implied.extend(implied.map(|index| self.words[index].id));
            structure.branches.insert(self.words[branch].id.step, Control::Of);
            structure.branches.insert(self.words[endof].id.step, Control::EndOf);
        }
        let last = self.words[endcase].step;
        structure.branches.insert(last.span.start, Control::EndCase);
        let thens = structure.marks.entry(last.span.end).or_default();
        thens.drain(..clauses.len().min(thens.len()));
    }
}
