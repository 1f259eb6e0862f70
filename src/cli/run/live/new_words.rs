//! The Forth words that a run has defined, which go with the machine.

use std::collections::BTreeSet;

use crate::machine::{Machine, profiler};
use crate::source::printable;

const MOST_NAMED: usize = 5;

pub struct NewWords {
    at_start: BTreeSet<String>,
}

impl NewWords {
    /// Starts counting from the words that `machine` has now.
    pub fn from_now(machine: &dyn Machine) -> Self {
        Self { at_start: names(machine).collect() }
    }

    /// The newest few, unless there are none or the guest is no Forth.
    pub fn summary(&self, machine: &dyn Machine) -> Option<String> {
        let words = (!self.at_start.is_empty()).then(|| names(machine))?;
        let mut seen = self.at_start.clone();
        let new: Vec<String> = words.rev().filter(|name| seen.insert(name.clone())).collect();
        let named = printable(&new[..new.len().min(MOST_NAMED)].join(" "));
        match new.len() {
            0 => None,
            1..=MOST_NAMED => Some(named),
            count => Some(format!("{named} and {} more", count - MOST_NAMED)),
        }
    }
}

/// The oldest first.
fn names(machine: &dyn Machine) -> impl DoubleEndedIterator<Item = String> {
    let mut words = profiler::dictionary(machine).map_or(Vec::new(), |found| found.words);
    words.sort_by_key(|word| word.header);
    words.into_iter().map(|word| word.name)
}
