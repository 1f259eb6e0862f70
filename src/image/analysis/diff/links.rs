//! Links of the dictionary that differ for no reason that is reported elsewhere.

use std::collections::BTreeSet;

use super::moves::Moves;
use super::sides::Side;

/// Where a link leads.
#[derive(Clone, Copy)]
enum Lead {
    End,
    Region(usize),
    Nowhere,
}

/// The regions that the report calls removed and added.
pub struct Strangers {
    pub removed: BTreeSet<usize>,
    pub added: BTreeSet<usize>,
}

/// `old -> new` for each link of a pair of regions that moves, additions and removals do not explain.
pub fn unexplained(moves: &Moves, strangers: &Strangers, old: usize, new: usize) -> Vec<String> {
    let (before, after) = (&moves.sides.old, &moves.sides.new);
    let links = |side: &Side, index: usize| -> Vec<u16> {
        let cells = side.outline.links.range(side.regions()[index].span.clone());
        cells.filter_map(|&cell| side.outline.image.cell(cell as u16)).collect()
    };
    let is_explained = |&(a, b): &(u16, u16)| {
        a == b
            || moves.corresponds(a, b)
            || follows_from_order(moves, strangers, (old, new), (lead(before, a), lead(after, b)))
    };
    let (old_links, new_links) = (links(before, old), links(after, new));
    // With another number of chains, the wordlist is reported as changed.
    let comparable = if old_links.len() == new_links.len() { usize::MAX } else { 0 };
    let pairs = old_links.into_iter().zip(new_links).take(comparable);
    let wrong = pairs.filter(|links| !is_explained(links));
    wrong.map(|(a, b)| format!("{} -> {}", describe(before, a), describe(after, b))).collect()
}

/// Whether the link leads to another word because a header came or went, or the three
/// changed order.
fn follows_from_order(
    moves: &Moves,
    strangers: &Strangers,
    owner: (usize, usize),
    leads: (Lead, Lead),
) -> bool {
    let (before, after) = (&moves.sides.old, &moves.sides.new);
    let has_one_header = |(old, new): (usize, usize)| {
        before.regions()[old].header.is_some() != after.regions()[new].header.is_some()
    };
    let mut involved = vec![owner];
    match leads {
        (Lead::Nowhere, _) | (_, Lead::Nowhere) => return false,
        (Lead::Region(old), _) if strangers.removed.contains(&old) => return true,
        (_, Lead::Region(new)) if strangers.added.contains(&new) => return true,
        _ => {}
    }
    if let Lead::Region(old) = leads.0 {
        involved.extend(before.partners[old].map(|new| (old, new)));
    }
    if let Lead::Region(new) = leads.1 {
        involved.extend(after.partners[new].map(|old| (old, new)));
    }
    let header_came_or_went = involved[1..]
        .iter()
        .any(|&pair| has_one_header(pair) && moves.sides.has_moved(pair.0, pair.1));
    involved.sort_unstable();
    header_came_or_went || !involved.is_sorted_by_key(|&(_, new)| new)
}

fn lead(side: &Side, link: u16) -> Lead {
    let outline = &side.outline;
    match outline.index_at(link) {
        _ if link == 0 => Lead::End,
        Some(index) if outline.anchors.contains(&link) => Lead::Region(index),
        _ => Lead::Nowhere,
    }
}

fn describe(side: &Side, link: u16) -> String {
    match lead(side, link) {
        Lead::End => "end of chain".to_owned(),
        Lead::Region(index) => format!("{} (${link:04X})", side.regions()[index].name),
        Lead::Nowhere => format!("${link:04X}, which is no header"),
    }
}
