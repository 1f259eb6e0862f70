//! Names for headerless words, which do not depend on addresses.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::{Kind, Outline};
use crate::image::analysis::runtime::Handler;

/// The role of the code at the start of an image.
const ENTRY: &str = "ENTRY";

/// Names every region that has no header: by its symbol, by what it does for the compiler, by the
/// first word that leads to it, or else by the word that it follows.
pub fn name_headerless(outline: &mut Outline) {
    for region in outline.regions.iter_mut().filter(|region| !region.is_named) {
        if let Some(symbol) = outline.symbols.get(&region.entry) {
            (region.name, region.is_named) = (symbol.clone(), true);
        }
    }
    let mut stems: Vec<Option<Stem>> = (outline.regions.iter())
        .map(|region| region.is_named.then(|| Stem::Owner(region.name.clone())))
        .collect();
    stem_run_time_words(outline, &mut stems);
    stem_by_user(outline, &mut stems);

    let mut counts: FxHashMap<String, usize> = FxHashMap::default();
    let mut previous = format!("({ENTRY})");
    for (region, stem) in outline.regions.iter_mut().zip(stems) {
        if region.is_named {
            previous.clone_from(&region.name);
            continue;
        }
        let (stem, is_role) = match stem {
            Some(Stem::Role(role)) => (role, true),
            Some(Stem::Owner(owner)) => (owner, false),
            None => (previous.clone(), false),
        };
        let count = counts.entry(stem.clone()).and_modify(|count| *count += 1).or_insert(1);
        region.name = if is_role && *count == 1 { stem } else { format!("{stem}~{count}") };
    }
}

/// The start of a made-up name.
enum Stem {
    /// What the word does for the compiler.
    Role(String),
    /// The word that it serves.
    Owner(String),
}

impl Stem {
    fn text(&self) -> &str {
        let (Self::Role(text) | Self::Owner(text)) = self;
        text
    }
}

fn stem_run_time_words(outline: &Outline, stems: &mut [Option<Stem>]) {
    let mut name = |entry: u16, role: String| {
        if let Some(index) = outline.index_of_entry(entry) {
            stems[index].get_or_insert(Stem::Role(format!("({role})")));
        }
    };
    outline.image.origin().into_iter().for_each(|origin| name(origin, ENTRY.into()));
    for region in &outline.regions {
        let handler = region.code_field.and_then(|field| match field.handler {
            Handler::Threaded => Some((field.routine, "DOCOLON")),
            Handler::Variable => Some((field.routine, "DOVARIABLE")),
            Handler::Constant => Some((field.routine, "DOCONSTANT")),
            Handler::Deferred => Some((field.routine, "DODEFER")),
            Handler::Parent | Handler::Data => None,
        });
        handler.into_iter().for_each(|(routine, role)| name(routine, role.into()));
    }
    for (xt, parts) in &outline.run_time_words {
        let words = parts.iter().map(|&(part, role)| {
            let named = outline.index_of_entry(part).map(|index| &outline.regions[index]);
            named.filter(|part| part.is_named).map(|part| part.name.as_str()).or(role.name())
        });
        if let Some(words) = words.collect::<Option<Vec<_>>>() {
            name(*xt, words.join("_"));
        }
    }
}

/// Spreads each name along references, nearest first.
fn stem_by_user(outline: &Outline, stems: &mut [Option<Stem>]) {
    let mut users: VecDeque<usize> = (0..stems.len()).filter(|&at| stems[at].is_some()).collect();
    while let Some(user) = users.pop_front() {
        let region = &outline.regions[user];
        let action = outline.image.cell(region.body()).filter(|_| region.kind == Kind::Deferred);
        for address in region.references().chain(action) {
            let Some(used) = outline.index_at(address) else { continue };
            let target = &outline.regions[used];
            if stems[used].is_none() && [target.entry, target.body()].contains(&address) {
                stems[used] = stems[user].as_ref().map(|stem| Stem::Owner(stem.text().to_owned()));
                users.push_back(used);
            }
        }
    }
}
