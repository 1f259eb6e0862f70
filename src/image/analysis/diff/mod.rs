//! Comparing two images word by word.
//!
//! Each image is cut into regions, which are paired and lined up. That says where every address
//! went, so a reference is unchanged if it still leads to the same place. Bytes are compared, not
//! text, so nothing that the decompiler misreads can hide a difference.

mod edits;
mod files;
mod links;
mod moves;
mod pairing;
mod report;
mod shift;
mod sides;

use super::dictionary::Lexicon;
use super::listing::Sort;
use super::outline::{Kind, Outline, Region};
use crate::image::Image;
use edits::{Edits, Version};
pub use files::diff_files;
use links::Strangers;
use moves::Moves;
pub use report::{Change, ChangeKind, Difference};
use shift::Shift;
use sides::{Side, Sides};

/// How `new` differs from `old`, or `None` if they have the same bytes at the same addresses.
pub fn diff(old: &Image, new: &Image) -> Option<Difference> {
    let bytes = (0..=u16::MAX).filter(|&address| old.get(address) != new.get(address)).count();
    if bytes == 0 {
        return None;
    }
    let dictionaries = Lexicon::naming(old).zip(Lexicon::naming(new));
    let have_symbols = !old.symbols.is_empty() && !new.symbols.is_empty();
    let mut sides = match &dictionaries {
        Some((a, b)) => Sides::new(Outline::new(old, Some(a)), Outline::new(new, Some(b))),
        None if have_symbols => Sides::new(Outline::new(old, None), Outline::new(new, None)),
        None => Sides::new(Outline::uncut(old), Outline::uncut(new)),
    };
    pairing::pair_regions(&mut sides);

    let sizes = [old, new].map(|image| image.iter().count());
    let is_cut_short = is_start_of(old, new) || is_start_of(new, old);
    let mut difference = Difference {
        bytes,
        changes: Vec::new(),
        moved: 0,
        moved_unnamed: 0,
        other_views: 0,
        sizes,
        is_cut_short,
    };
    let strangers = note_strangers(&sides, &mut difference.changes);
    let moves = Moves::new(&sides);
    let edits = Vec::from_iter(sides.pairs().map(|(old, new)| Edits::new(&moves, old, new)));
    let shift = Shift::common_to(&edits);
    for edits in &edits {
        note_pair(edits, &strangers, shift, &mut difference);
    }
    difference.changes.sort_by_key(|change| change.kind);
    Some(difference)
}

fn is_start_of(part: &Image, whole: &Image) -> bool {
    part.iter().eq(whole.iter().take(part.iter().count()))
}

/// Notes the regions that only one image has.
fn note_strangers(sides: &Sides, changes: &mut Vec<Change>) -> Strangers {
    let mut note = |side: &Side, kind| {
        let strangers = side.unpaired().filter(|(_, region)| !sides.is_in_both(region));
        let indexes = strangers.map(|(index, region)| {
            let (span, is_added) = (region.span.clone(), kind == ChangeKind::Added);
            let size = region.size_text();
            let detail = if region.kind == Kind::Loose {
                let sign = if is_added { '+' } else { '-' };
                format!(" ({size})\n{}", Version::new(side, index).listing(sign))
            } else {
                format!(" (${:04X}, {size})\n", region.entry)
            };
            let (old, new) = if is_added { (0..0, span) } else { (span, 0..0) };
            changes.push(Change { kind, name: title(side, region), old, new, detail });
            index
        });
        indexes.collect()
    };
    let added = note(&sides.new, ChangeKind::Added);
    Strangers { added, removed: note(&sides.old, ChangeKind::Removed) }
}

/// Notes how a region differs from its counterpart, or counts it as moved.
fn note_pair(edits: &Edits, strangers: &Strangers, shift: Option<Shift>, report: &mut Difference) {
    let (moves, sides) = (edits.moves, edits.moves.sides);
    let (old, new) = (edits.old.region, edits.new.region);
    let mut note = |kind, detail| {
        let name = if new.is_named { title(&sides.new, new) } else { title(&sides.old, old) };
        report.changes.push(Change {
            kind,
            name,
            old: old.span.clone(),
            new: new.span.clone(),
            detail,
        });
    };
    // Damage elsewhere can change how bytes are read, though they stay as they were.
    let is_untouched =
        sides.is_in_both(old) && sides.is_in_both(new) && !is_retargeted(moves, edits.old.index);
    let links = links::unexplained(moves, strangers, edits.old.index, edits.new.index);
    if !links.is_empty() {
        note(ChangeKind::Relinked, format!(": {}\n", links.join("; ")));
    }
    report.other_views += usize::from(edits.has_another_view());
    if edits.is_real() && !is_untouched {
        let kind = if edits.is_only_in_data() { ChangeKind::Value } else { ChangeKind::Changed };
        match edits.new_value().or_else(|| shift?.explain(edits)) {
            Some(values) => note(kind, format!(": {values}\n")),
            None => note(kind, format!("\n{}", edits.unified())),
        }
    } else if old.entry != new.entry {
        *if new.is_named { &mut report.moved } else { &mut report.moved_unnamed } += 1;
    }
}

/// Whether an address in a region of the old image would lead to another word in the new.
fn is_retargeted(moves: &Moves, old: usize) -> bool {
    let lines = moves.sides.old.lines[old].iter().filter(|line| line.is_certain);
    let mut addresses = lines.flat_map(|line| &line.fields).filter(|it| it.sort == Sort::Address);
    addresses.any(|field| moves.are_other_words(field.target, field.target))
}

fn title(side: &Side, region: &Region) -> String {
    let has_words = side.outline.dictionary.is_some();
    match (side.outline.side_wordlist(region), region.kind) {
        (Some(wordlist), _) => format!("{} (in {wordlist})", region.name),
        _ if region.is_named => region.name.clone(),
        (_, Kind::Loose) if has_words => {
            format!("bytes outside any word from ${:04X}", region.entry)
        }
        (_, Kind::Loose) => format!("bytes from ${:04X}", region.entry),
        _ => format!("{} (headerless)", region.name),
    }
}
