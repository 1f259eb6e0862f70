//! Arbitrary input never panics or hangs.

use std::sync::LazyLock;

use forthsmith::forth::{Forth, MemoryConsole, MemoryFiles};
use proptest::prelude::*;
use proptest::sample::select;

static WORDS: LazyLock<Vec<String>> =
    LazyLock::new(|| crate::output("WORDS").split_whitespace().map(str::to_owned).collect());

/// Values that are valid for some words and on the edge for others.
const OPERANDS: &[&str] = &[
    "0",
    "1",
    "-1",
    "3",
    "16",
    "300",
    "$7FFFFFFFFFFFFFFF",
    "$8000000000000000",
    "HERE",
    "PAD",
    "PAD 20",
    "S\" a.4th\"",
    "S\" %1 DUP%\"",
    "' DUP",
    "LATESTXT",
    "SOURCE",
    "SOURCE-MARK",
    ">IN",
    "DP",
    "SP@",
    "RP@",
    "CONTEXT",
    "FORTH-WORDLIST",
    "SAVE-INPUT",
    "x",
    ": x",
    ";",
    "[",
    "]",
    "S\" f\" R/W CREATE-FILE DROP",
    "9 ALLOCATE DROP",
    "MARKER x",
    "CREATE x",
    "1E 0E",
    "-1E300 2.5E",
    "] { x }",
    "FPATH",
];

/// Interprets each line, going on after errors, and renders the errors.
fn survive(lines: impl IntoIterator<Item = Vec<u8>>) {
    let (mut console, mut files) = (MemoryConsole::default(), MemoryFiles::default());
    files.insert("a.4th", &b"1 2 REFILL\nDROP"[..]);
    let mut forth = Forth::new(&mut console, &mut files);
    for line in lines {
        forth.limit_steps(20_000);
        if let Err(error) = forth.interpret("random", &line) {
            assert!(!error.to_string().contains('\x1b'));
        }
    }
}

/// A few operands, and then a few words to use them.
fn line() -> impl Strategy<Value = String> {
    let operands = prop::collection::vec(select(OPERANDS), 0..7);
    let words = prop::collection::vec(select(WORDS.as_slice()), 1..4);
    (operands, words)
        .prop_map(|(operands, words)| format!("{} {} x", operands.join(" "), words.join(" ")))
}

proptest! {
    #![proptest_config(crate::common::repeatable(1))]

    #[test]
    fn arbitrary_bytes(text in prop::collection::vec(any::<u8>(), 0..300)) {
        survive([text]);
    }

    #[test]
    fn arbitrary_words(lines in prop::collection::vec(line(), 30)) {
        survive(lines.into_iter().map(String::into_bytes));
    }
}
