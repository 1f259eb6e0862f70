//! The manual's account of the gforth words that are missing must be true.

use std::collections::BTreeSet;

use crate::common::Folder;
use crate::output;

const MANUAL: &str = include_str!("../../docs/host-forth.md");

/// Each group's title, and its words in lower case.
fn groups() -> impl Iterator<Item = (&'static str, BTreeSet<&'static str>)> {
    include_str!("left_out.txt").split("\n\n").map(|group| {
        let (title, names) = group.split_once('\n').unwrap();
        (title, names.split_whitespace().collect())
    })
}

#[test]
fn the_manual_has_a_true_row_for_each_group() {
    let table = MANUAL.split_once("### What is left out").unwrap().1.split_once("\n## ").unwrap().0;
    let rows: Vec<_> = table.lines().filter(|line| line.starts_with("| ")).skip(1).collect();
    assert_eq!(rows.len(), groups().count());
    for (row, (title, names)) in rows.iter().zip(groups()) {
        let examples = row.strip_prefix(&format!("| {title} | {} |", names.len())).expect(row);
        for example in examples.split('`').skip(1).step_by(2) {
            assert!(names.contains(example.to_lowercase().as_str()), "{example} in {row}");
        }
    }
}

#[test]
#[ignore = "needs gforth"]
fn exactly_the_listed_words_of_gforth_are_missing() {
    let theirs = Folder::new().run_tool("gforth", &["-e", "words bye"]).success().stdout;
    let (theirs, ours) = (theirs.to_lowercase(), output("WORDS").to_lowercase());
    let ours: BTreeSet<_> = ours.split_whitespace().collect();
    let missing: BTreeSet<_> = theirs.split_whitespace().filter(|it| !ours.contains(it)).collect();
    let listed: BTreeSet<_> = groups().flat_map(|(_, names)| names).collect();
    assert_eq!(missing.symmetric_difference(&listed).collect::<Vec<_>>(), [&""; 0]);
}
