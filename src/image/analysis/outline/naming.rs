//! Names for headerless words, which do not depend on addresses.

use std::collections::{BTreeMap, VecDeque};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Kind, Outline, Piece, Region};
use crate::image::analysis::dictionary::Threading;
use crate::image::analysis::runtime::Handler;
use crate::z80::isa::Flow;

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
    let mut roles = FxHashSet::default();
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
        let is_first = is_role && roles.insert(stem.clone());
        region.name = if is_first { stem } else { format!("{stem}~{count}") };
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
            Handler::User => Some((field.routine, "DOUSER")),
            Handler::Builds => Some((field.routine, "DODOES")),
            Handler::Parent | Handler::Data | Handler::Code => None,
        });
        handler.into_iter().for_each(|(routine, role)| name(routine, role.into()));
    }
    inner_interpreter(outline).into_iter().for_each(|entry| name(entry, "NEXT".into()));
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

/// With indirect threading, the routine that most code jumps to and that ends by dispatching.
fn inner_interpreter(outline: &Outline) -> Option<u16> {
    outline.dictionary.filter(|dictionary| dictionary.threading == Threading::Indirect)?;
    let dispatches = |region: &&Region| {
        let last = region.pieces.last().filter(|_| region.code_field.is_none());
        matches!(last, Some(Piece::Instruction(code)) if code.flow() == Flow::IndirectJump)
    };
    let mut uses: BTreeMap<u16, usize> = BTreeMap::new();
    let used = outline.regions.iter().flat_map(Region::references);
    for routine in used.filter_map(|address| outline.word(address)).filter(dispatches) {
        *uses.entry(routine.entry).or_default() += 1;
    }
    uses.into_iter().max_by_key(|&(_, count)| count).map(|(entry, _)| entry)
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
