//! Where each address of the old image went, and so whether two lines mean the same.

use rustc_hash::FxHashMap;
use similar::DiffOp;

use super::sides::{Side, Sides};
use crate::image::analysis::listing::{Field, Line, Sort};
use crate::image::memory::ADDRESS_SPACE;

/// The correspondence between the addresses of two images whose regions are paired.
pub struct Moves<'a> {
    pub sides: &'a Sides<'a>,
    /// The alignment of each pair, by its index in the old image.
    pub alignments: FxHashMap<usize, Vec<DiffOp>>,
    destinations: Vec<Option<usize>>,
    landmarks: Vec<(Option<usize>, Option<usize>)>,
}

impl<'a> Moves<'a> {
    pub fn new(sides: &'a Sides) -> Self {
        let mut destinations = vec![None; ADDRESS_SPACE + 1];
        let mut alignments = FxHashMap::default();
        for (old, new) in sides.pairs() {
            let alignment = sides.align(old, new);
            let lines = alignment.iter().flat_map(|op| op.old_range().zip(op.new_range()));
            let lines = lines.map(|(a, b)| (&sides.old.lines[old][a], &sides.new.lines[new][b]));
            // A label has no bytes, but says better than the line after it where a jump goes.
            let (marks, lines): (Vec<_>, Vec<_>) = lines.partition(|(a, _)| a.span.is_empty());
            for (from, to) in lines.iter().flat_map(|(a, b)| a.span.clone().zip(b.span.clone())) {
                destinations[from] = Some(to);
            }
            let inside = sides.old.regions()[old].span.clone();
            for (a, b) in marks {
                if b.span.is_empty() && inside.contains(&a.span.start) {
                    destinations[a.span.start] = Some(b.span.start);
                }
            }
            alignments.insert(old, alignment);
        }
        let landmarks = landmarks(&sides.old).into_iter().zip(landmarks(&sides.new)).collect();
        Self { sides, alignments, destinations, landmarks }
    }

    /// Whether address `new` is to the new image what `old` is to the old.
    pub fn corresponds(&self, old: u16, new: u16) -> bool {
        let (from, to) = (usize::from(old), usize::from(new));
        let partners = |address: u16| {
            let index = self.sides.old.outline.index_at(address)?;
            let partner = self.sides.old.partners[index]?;
            Some((&self.sides.old.regions()[index], &self.sides.new.regions()[partner]))
        };
        let is_same_place = partners(old).is_some_and(|(a, b)| {
            let is_same_offset = from - a.span.start + b.span.start == to;
            (old, new) == (a.entry, b.entry) || (is_same_offset && a.span.len() == b.span.len())
        });
        self.destinations[from] == Some(to) || is_same_place
    }

    /// Whether two cells, which may be numbers, differ only as the addresses they hold have moved.
    pub fn is_relocated(&self, old: u16, new: u16) -> bool {
        let before = old.checked_sub(1).zip(new.checked_sub(1));
        let ends_a_region = |side: &Side, last: u16| {
            side.outline.region_at(last).is_some_and(|it| it.span.end == usize::from(last) + 1)
        };
        self.corresponds(old, new)
            || self.landmarks.contains(&(Some(old.into()), Some(new.into())))
            || before.is_some_and(|(old, new)| {
                ends_a_region(&self.sides.old, old) && self.corresponds(old, new)
            })
    }

    /// Whether two lines of the same shape also lead to the same places.
    pub fn agree(&self, old: &Line, new: &Line) -> bool {
        old.fields.len() == new.fields.len()
            && old
                .fields
                .iter()
                .zip(&new.fields)
                .all(|(a, b)| self.fields_agree(a, b, old.is_certain))
    }

    /// Whether two fields lead to the same place, or are the same number.
    pub fn fields_agree(&self, old: &Field, new: &Field, is_certain: bool) -> bool {
        let bytes = |side: &Side, field: &Field| side.outline.image.bytes_in(&field.span);
        let is_unchanged = bytes(&self.sides.old, old) == bytes(&self.sides.new, new);
        match (old.sort, new.sort) {
            (Sort::Link, Sort::Link) | (Sort::View, Sort::View) => true,
            (Sort::Address, Sort::Address) => {
                self.corresponds(old.target, new.target)
                    || (is_unchanged
                        && !(is_certain && self.are_other_words(old.target, new.target)))
            }
            // A byte is taken for an address only if it is that of a word at the start of a ROM.
            _ if old.span.len() == 1
                && self.sides.old.outline.index_of_entry(old.target).is_none() =>
            {
                is_unchanged
            }
            _ => is_unchanged || self.is_relocated(old.target, new.target),
        }
    }

    /// Whether two addresses enter words that are known not to be the same.
    pub fn are_other_words(&self, old: u16, new: u16) -> bool {
        let Sides { old: before, new: after, .. } = self.sides;
        let entered = before.outline.index_of_entry(old).zip(after.outline.index_of_entry(new));
        entered.is_some_and(|(old, new)| before.partners[old].is_some_and(|partner| partner != new))
    }
}

/// What a system's own variables point to: its end, its newest word and its newest wordlist.
fn landmarks(side: &Side) -> [Option<usize>; 6] {
    let dictionary = side.outline.dictionary;
    let newest = dictionary.and_then(|it| Some((it.words.last()?, it)));
    [
        side.regions().last().map(|region| region.span.end),
        newest.map(|(word, dictionary)| dictionary.anchor(word).into()),
        newest.map(|(word, _)| word.xt.into()),
        dictionary.and_then(|it| it.wordlists.last()).map(|wordlist| wordlist.address.into()),
        dictionary.and_then(|it| it.wordlists.last()).map(|wordlist| wordlist.link_cell.into()),
        newest.map(|(word, dictionary)| usize::from(dictionary.name_field(word)) - 1),
    ]
}
