//! `test` on an emulated serial board.

use crate::common::Folder;

const SUBJECTS: [&[&str]; 2] = [&["--on", "firth"], &["--on", "sc114"]];

#[test]
fn a_failure_and_an_error_each_have_their_file_and_line() {
    let folder = Folder::new()
        .with("one.4th", "T{ 1 2 + -> 3 }T\n\ninclude sub/two.4th\nt{ 5 -> 5 }t frob\nT{ -> }T\n")
        .with("sub/two.4th", "\\ two\n{ 2 2 * -> 5 6 }\n")
        .with("three.4th", "T{ 7 -> 7 }T\n");
    for subject in SUBJECTS {
        folder
            .run(&[&["test", "one.4th", "three.4th"], subject].concat())
            .exits(1)
            .prints("sub/two.4th:2: expected 5 6, actual 4\n    { 2 2 * -> 5 6 }\n")
            .prints("one.4th:4: stopped: ")
            .prints("3 passed, 2 failed");
    }
}

#[test]
fn a_file_that_hangs_or_ends_too_soon_fails() {
    let cases = [": spin begin again ; spin", "T{ 1 ->", ": open", "T{ 1 }T", "T{ drop -> }T"];
    for (subject, text) in SUBJECTS.into_iter().flat_map(|it| cases.map(|text| (it, text))) {
        let folder = Folder::new().with("bad.4th", format!("T{{ -> }}T\n{text}\n"));
        let arguments = [&["test", "bad.4th", "--max-cycles", "30000000"], subject].concat();
        folder.run(&arguments).exits(1).prints("bad.4th");
    }
}

#[test]
fn a_small_firth_and_a_rom_file_take_tests_too() {
    let folder = Folder::new().with("small.4th", "INCLUDE rc2014.4th $0FFF CONSTANT ROM-LAST");
    folder.run(&["test", "--on", "firth", "--board", "small.4th"]).success();
    folder.run(&["build", "firth"]).success();
    folder.run(&["test", "--on", "firth.bin"]).success();
    folder.run(&["test", "--on", "firth.bin", "--board", "sc114"]).exits(1).says("--board");
}

#[test]
fn the_suite_for_firth_names_every_word_that_can_be_tested_so() {
    let words = Folder::new().run_with_input(&["run", "firth"], "words\n").success().stdout;
    let suite = std::fs::read_to_string(crate::common::project_path("forth-src/tests/t-firth.4th"));
    let suite = suite.unwrap();
    let listed = words.split_once("words\n").unwrap().1.split_whitespace();
    let missing = listed.filter(|word| !suite.split_whitespace().any(|used| used == *word));
    let mut missing: Vec<_> = missing.collect();
    missing.sort_unstable();
    // These would end the run, or wait for a person.
    assert_eq!(missing, ["accept", "cold"]);
}
