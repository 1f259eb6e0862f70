//! Helpers for putting the user's own names into messages.

use std::cmp::Reverse;

/// The candidate that `wrong` is most likely a misspelling of, ignoring case.
pub fn closest<'a>(wrong: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let wrong = wrong.to_ascii_lowercase();
    let allowed = (wrong.len() / 3).clamp(1, 3);
    // Slips are rarer near the start of a name, so the longer common start breaks a tie.
    let score = |name: &str| {
        let name = name.to_ascii_lowercase();
        let shared = name.bytes().zip(wrong.bytes()).take_while(|(a, b)| a == b).count();
        (strsim::osa_distance(&wrong, &name), Reverse(shared))
    };
    candidates
        .into_iter()
        .filter(|name| name.len().abs_diff(wrong.len()) <= allowed)
        .map(|name| (score(name), name))
        .filter(|&((distance, _), _)| distance <= allowed && distance < wrong.len())
        .min()
        .map(|(_, name)| name)
}

/// `text` with each control character spelled out, so that it cannot drive a terminal.
pub fn printable(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() {
            safe.push_str(&format!("\\x{:02X}", u32::from(character)));
        } else {
            safe.push(character);
        }
    }
    safe
}

#[cfg(unit_tests)]
mod tests {
    use super::*;
    use crate::unit_tests::{apply, unit_test};

    #[apply(unit_test)]
    fn only_a_near_miss_is_suggested() {
        assert_eq!(closest("kernle", ["forth", "kernel"]), Some("kernel"));
        assert_eq!(closest("swpa", ["SWAP", "DUP"]), Some("SWAP"));
        assert_eq!(closest("dupp", ["DUMP", "DUP"]), Some("DUP"));
        assert_eq!(closest("banana", ["forth", "kernel"]), None);
    }

    #[apply(unit_test)]
    fn escapes_are_spelled_out() {
        assert_eq!(printable("a\x1b[2J\u{9b}"), "a\\x1B[2J\\x9B");
    }
}
