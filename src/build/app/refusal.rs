//! Says what cannot be compiled, where it is, and how the entry word gets there.

use crate::native::{Atlas, Refusal};
use crate::source::{Diagnostic, SourceMap};

pub(super) const USE_THREADED: &str =
    "--threaded saves the whole Forth with the program, and always works";

/// `entry` is the name of the entry word, and its token.
pub(super) fn explain(refusal: &Refusal, entry: (&str, u16), map: &SourceMap) -> Diagnostic {
    let place = |address| map.span_at(address).map(|span| map.location(&span.position));
    let mut chain: Vec<_> =
        refusal.chain.iter().map(|(name, origin)| (name.as_str(), place(origin.0))).collect();
    // Inlining may have left no call of the user's own on the way to a word set's data.
    if chain.iter().all(|(_, place)| place.is_none()) {
        chain.insert(0, (entry.0, place(entry.1)));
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
    let span = map.span_at(table.xt().unwrap_or(table.address));
    warning.location = span.map(|span| Box::new(map.location(&span.position)));
    Some(warning.with_note(format!(
        "it is taken for free memory; to count back from it into {}, do the sum at run time",
        table.name
    )))
}
