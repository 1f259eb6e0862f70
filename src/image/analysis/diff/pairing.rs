//! Deciding which region of one image is which in the other.
//!
//! Names come first. A headerless word is then known by its contents, by who uses it, or by where
//! it lies, in that order.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use rustc_hash::FxHashMap;

use super::sides::{Side, Sides, alike_lines};
use crate::image::analysis::listing::Sort;

/// Each round follows references between headerless words one level further.
const MAX_ROUNDS: usize = 16;

/// What to do when several regions of an image share a key.
#[derive(PartialEq)]
enum Twins {
    Leave,
    PairInOrder,
}

/// Fills in the partners of both sides.
pub fn pair_regions(sides: &mut Sides) {
    let name = |side: &Side, index: usize| {
        Some(&side.regions()[index]).filter(|it| it.is_named).map(|it| it.name.clone())
    };
    let full_name = |side: &Side, index: usize| {
        let wordlist = side.outline.side_wordlist(&side.regions()[index]).map(str::to_owned);
        Some((name(side, index)?, wordlist))
    };

    pair_by(sides, Twins::Leave, full_name);
    pair_by(sides, Twins::PairInOrder, |side, it| Some((full_name(side, it)?, contents(side, it))));
    pair_by(sides, Twins::PairInOrder, full_name);
    pair_by(sides, Twins::PairInOrder, name);
    let undisturbed = undisturbed(sides);
    for &old in &undisturbed {
        if let Some(new) = sides.new.outline.index_of_entry(sides.old.regions()[old].entry) {
            pair(sides, old, new);
        }
    }
    pair_headerless(sides);
    // What is still in its place has not moved, however like it something else is.
    for old in undisturbed {
        if let Some(new) = sides.old.partners[old].filter(|&new| sides.has_moved(old, new)) {
            (sides.old.partners[old], sides.new.partners[new]) = (None, None);
        }
    }
}

fn contents(side: &Side, index: usize) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(side.shapes(index))
}

fn pair_headerless(sides: &mut Sides) {
    for _ in 0..MAX_ROUNDS {
        let before = sides.pairs().count();
        pair_by(sides, Twins::Leave, |side, index| Some(contents(side, index)));
        pair_by_users(sides);
        if sides.pairs().count() == before {
            pair_by_place(sides);
        }
        if sides.pairs().count() == before {
            break;
        }
    }
}

/// Pairs two regions if both are free, unless their names or kinds say that they are not the same.
fn pair(sides: &mut Sides, old: usize, new: usize) {
    let (Some(a), Some(b)) = (sides.old.regions().get(old), sides.new.regions().get(new)) else {
        return;
    };
    // What bytes with no code field are taken for depends on who mentions them.
    let is_alike = a.kind == b.kind || (a.code_field.is_none() && b.code_field.is_none());
    let may_be_same = if a.is_named && b.is_named { a.name == b.name } else { is_alike };
    if may_be_same && sides.old.partners[old].is_none() && sides.new.partners[new].is_none() {
        (sides.old.partners[old], sides.new.partners[new]) = (Some(new), Some(old));
    }
}

fn pair_by<K: Hash + Eq>(sides: &mut Sides, twins: Twins, key: impl Fn(&Side, usize) -> Option<K>) {
    let groups = |side: &Side| {
        let mut groups: FxHashMap<K, Vec<usize>> = FxHashMap::default();
        for (index, _) in side.unpaired() {
            if let Some(key) = key(side, index) {
                groups.entry(key).or_default().push(index);
            }
        }
        groups
    };
    let (old_groups, new_groups) = (groups(&sides.old), groups(&sides.new));
    for (key, old) in &old_groups {
        let new = new_groups.get(key).map_or(&[][..], Vec::as_slice);
        if twins == Twins::PairInOrder || (old.len(), new.len()) == (1, 1) {
            old.iter().zip(new).for_each(|(&old, &new)| pair(sides, old, new));
        }
    }
}

/// The free regions of the old image whose bytes are still in place, between unmoved words.
fn undisturbed(sides: &Sides) -> Vec<usize> {
    let anchors: BTreeMap<usize, bool> =
        sides.pairs().map(|(old, new)| (old, sides.has_moved(old, new))).collect();
    let in_place = sides.old.unpaired().filter(|&(index, region)| {
        let around = [anchors.range(..index).next_back(), anchors.range(index..).next()];
        sides.is_in_both(region) && around.into_iter().flatten().all(|(_, &has_moved)| !has_moved)
    });
    in_place.map(|(index, _)| index).collect()
}

/// Pairs the regions that paired lines lead to, those with the most such lines first.
fn pair_by_users(sides: &mut Sides) {
    let free_target = |side: &Side, address: u16| {
        let index = side.outline.index_at(address).filter(|&it| side.partners[it].is_none())?;
        let region = &side.regions()[index];
        [region.entry, region.body()].contains(&address).then_some(index)
    };
    let mut votes: BTreeMap<(usize, usize), usize> = BTreeMap::new();
    for (old, new) in sides.pairs() {
        let (old_lines, new_lines) = (&sides.old.lines[old], &sides.new.lines[new]);
        let mut fields = old_lines.iter().flat_map(|line| &line.fields);
        if !fields.any(|field| free_target(&sides.old, field.target).is_some()) {
            continue;
        }
        for (a, b) in alike_lines(&sides.align(old, new)) {
            let fields = old_lines[a].fields.iter().zip(&new_lines[b].fields);
            for (a, b) in fields.filter(|(a, _)| matches!(a.sort, Sort::Address | Sort::Number)) {
                let targets =
                    free_target(&sides.old, a.target).zip(free_target(&sides.new, b.target));
                targets.into_iter().for_each(|targets| *votes.entry(targets).or_default() += 1);
            }
        }
    }
    let mut votes = Vec::from_iter(votes);
    votes.sort_by_key(|&(_, count)| Reverse(count));
    votes.into_iter().for_each(|((old, new), _)| pair(sides, old, new));
}

/// Pairs the regions that start the images, and those that follow or precede a pair.
fn pair_by_place(sides: &mut Sides) {
    pair(sides, 0, 0);
    let count = sides.old.regions().len();
    for old in 0..count {
        if let Some(new) = sides.old.partners[old] {
            pair(sides, old + 1, new + 1);
        }
    }
    for old in (1..count).rev() {
        if let Some(new @ 1..) = sides.old.partners[old] {
            pair(sides, old - 1, new - 1);
        }
    }
}
