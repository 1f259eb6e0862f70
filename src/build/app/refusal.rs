//! Says what cannot be compiled, where it is, and how the entry word gets there.

use crate::native::Refusal;
use crate::source::{Diagnostic, SourceMap};

pub(super) const USE_THREADED: &str =
    "--threaded saves the whole Forth with the program, and always works";

pub(super) fn explain(refusal: &Refusal, map: &SourceMap) -> Diagnostic {
    let places: Vec<_> = refusal
        .chain
        .iter()
        .map(|(_, origin)| map.span_at(origin.0).map(|span| map.location(&span.position)))
        .collect();
    let mut error = Diagnostic::error(&refusal.message).with_hint(USE_THREADED);
    error.location = places.iter().flatten().next_back().cloned().map(Box::new);
    let mut links: Vec<_> = refusal
        .chain
        .iter()
        .zip(&places)
        .map(|((name, _), place)| match place {
            Some(place) => format!("{name} ({}:{})", place.file, place.line),
            None => name.clone(),
        })
        .collect();
    links.dedup();
    if links.len() > 1 {
        error.with_note(format!("it is reached by {}", links.join(" > ")))
    } else {
        error
    }
}
