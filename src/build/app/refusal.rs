//! Says what cannot be compiled, where it is, and how the entry word gets there.

use crate::native::{Atlas, Refusal};
use crate::source::{Diagnostic, Location, SourceMap};

pub(super) const USE_THREADED: &str =
    "--threaded saves the whole Forth with the program, and always works";

fn place(map: &SourceMap, address: u16) -> Option<Location> {
    map.span_at(address).map(|span| map.location(&span.position))
}

pub(super) fn explain(refusal: &Refusal, entry: u16, atlas: &Atlas, map: &SourceMap) -> Diagnostic {
    let mut chain: Vec<_> =
        refusal.chain.iter().map(|(name, origin)| (name.as_str(), place(map, origin.0))).collect();
    // Inlining may have left no call of the user's own on the way to a word set's data.
    if chain.iter().all(|(_, place)| place.is_none()) {
        chain.insert(0, (atlas.name_before(entry), place(map, entry)));
    }
    let mut error = Diagnostic::error(&refusal.message).with_hint(USE_THREADED);
    error.location = chain.iter().rev().find_map(|(_, place)| place.clone()).map(Box::new);
    let mut links: Vec<_> = chain
        .iter()
        .map(|(name, place)| match place {
            Some(place) => format!("{name} ({}:{})", place.file, place.line),
            None => name.to_string(),
        })
        .collect();
    links.dedup();
    if links.len() > 1 {
        error.with_note(format!("it is reached by {}", links.join(" > ")))
    } else {
        error
    }
}

/// Warns of an address that could have been meant in two ways.
pub(super) fn doubt(atlas: &Atlas, map: &SourceMap) -> Option<Diagnostic> {
    let table = atlas.overshot()?;
    let mut warning = Diagnostic::warning(format!(
        "loading made an address beyond {} and all the rest of the program",
        table.name
    ));
    warning.location = place(map, table.xt().unwrap_or(table.address)).map(Box::new);
    Some(warning.with_note(format!(
        "it is taken for free memory; to count back from it into {}, do the sum at run time",
        table.name
    )))
}
