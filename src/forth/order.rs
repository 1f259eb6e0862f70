//! The search order. It lies in memory, where `CONTEXT` and `CURRENT` can point at it.

use super::dictionary::{WordId, Wordlist};
use super::memory::{CELL, ORDER, Span, Variable};
use super::throw::{Exception, Outcome};
use super::{Cell, Forth};

const MAX_ORDER: Cell = ORDER.length / CELL;

impl Forth<'_> {
    /// The lists of the search order, as they are searched.
    pub(super) fn order(&self) -> impl DoubleEndedIterator<Item = Wordlist> {
        let depth = self.memory.get(Variable::OrderDepth).clamp(0, MAX_ORDER);
        let bytes = self.memory.slice(Span::new(ORDER.start, depth * CELL)).unwrap_or_default();
        bytes.as_chunks().0.iter().rev().map(|&cell| Wordlist(Cell::from_le_bytes(cell)))
    }

    /// Sets the search order; the last list is searched first.
    pub(super) fn set_order(&mut self, order: &[Wordlist]) -> Outcome {
        if order.len() as Cell > MAX_ORDER {
            return Err(Exception::OrderOverflow.into());
        }
        for (index, &wordlist) in (0..).zip(order) {
            self.dictionary.wordlist_name(wordlist)?;
            self.memory.store(ORDER.start + index * CELL, &wordlist.0.to_le_bytes())?;
        }
        self.memory.set(Variable::OrderDepth, order.len() as Cell);
        Ok(())
    }

    /// The list that new words join.
    pub(super) fn current(&self) -> Wordlist {
        Wordlist(self.memory.get(Variable::Current))
    }

    /// Looks a name up in the search order.
    pub(super) fn find(&self, name: Span) -> Outcome<Option<WordId>> {
        let name = self.memory.slice(name)?;
        if self.dictionary.fills_library {
            return Ok(self.find_for_library(name));
        }
        Ok(self.dictionary.find(name, self.order()))
    }
}
