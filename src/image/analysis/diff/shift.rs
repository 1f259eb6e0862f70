//! Addresses outside the images that all moved alike, as they do when a board's RAM lies elsewhere.

use std::collections::{BTreeMap, BTreeSet};

use super::edits::Edits;

/// So many words must agree on a distance before their numbers are taken for addresses.
const FEWEST_WITNESSES: usize = 4;

/// The distance by which the addresses outside an image moved.
#[derive(Clone, Copy)]
pub struct Shift(u16);

impl Shift {
    /// The distance that is the only difference in most words, if there are enough of them.
    pub fn common_to(pairs: &[Edits]) -> Option<Self> {
        let mut votes: BTreeMap<u16, usize> = BTreeMap::new();
        for cells in pairs.iter().filter_map(Edits::outside_cells) {
            if let Some(Self(distance)) = Self::of(&cells) {
                *votes.entry(distance).or_default() += 1;
            }
        }
        let (distance, count) = votes.into_iter().max_by_key(|&(_, count)| count)?;
        (count >= FEWEST_WITNESSES).then_some(Self(distance))
    }

    /// The one distance between the old and new cells. It has no sign, as code may negate an address.
    fn of(cells: &BTreeSet<(u16, u16)>) -> Option<Self> {
        let distance = |&(old, new): &(u16, u16)| new.wrapping_sub(old).min(old.wrapping_sub(new));
        let mut distances = cells.iter().map(distance);
        let first = distances.next()?;
        distances.all(|other| other == first).then_some(Self(first))
    }

    /// `old -> new` for each address, if this shift is all that differs.
    pub fn explain(self, edits: &Edits) -> Option<String> {
        let cells = edits.outside_cells()?;
        let moves = cells.iter().map(|(old, new)| format!("${old:04X} -> ${new:04X}"));
        (Self::of(&cells)?.0 == self.0).then(|| Vec::from_iter(moves).join(", "))
    }
}
