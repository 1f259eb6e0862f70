//! `forthsmith glossary`.

use crate::common::Folder;

const STYLES: &str = include_str!("glossary/styles.4th");

#[test]
fn every_style_of_definition_is_listed_in_order() {
    let folder = Folder::new().with("my styles.fs", STYLES.replace('\n', "\r\n"));
    let run = folder.run(&["glossary", "my styles.fs"]).success();
    assert_eq!(run.stdout, include_str!("glossary/styles.txt"));
}

#[test]
fn files_are_merged_and_never_run() {
    let folder = Folder::new()
        .with("a/words.4th", "BYE nonsense\n: B ( -- )\n\\G Second.")
        .with("b/words.4th", "\\G Of no word.\n: A ( -- )\n\\G First.\nINCLUDE missing.4th");
    let run = folder.run(&["glossary", "a/words.4th", "b/words.4th"]).success();
    assert_eq!(run.stdout, "A ( -- )\n    First.\n\nB ( -- )\n    Second.\n\n");
}

#[test]
fn the_default_is_the_cerberus_forth() {
    Folder::new().run(&["glossary"]).success().prints("\nDUP ( x -- x x )").prints("\nFLOAD (");
}

#[test]
fn arbitrary_bytes_are_harmless() {
    let mut state = 1_u32;
    let pieces: [&[u8]; 10] =
        [b"\\G ", b": ", b"( ", b")", b"\n", b"| ", b"CONSTANT ", b"\x1b[2J", b"\xff", b"X "];
    let mut next = || {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        pieces[(state >> 16) as usize % pieces.len()]
    };
    let noise: Vec<u8> = (0..20_000).flat_map(|_| next()).copied().collect();
    let run = Folder::new().with("noise", noise).run(&["glossary", "noise"]).success();
    assert!(run.stdout.contains("\n    ") && !run.stdout.contains('\x1b'));
}

#[test]
fn a_missing_file_exits_2() {
    Folder::new().run(&["glossary", "gone.4th"]).exits(2).says("cannot read gone.4th");
}

#[test]
fn a_line_that_finishes_a_definition_does_not_take_its_text() {
    for line in
        ["7 TOTAL !", "TOTAL OFF", "10 CELLS ALLOT", "5 TO TOTAL", "' DUP IS OTHER", "IMMEDIATE"]
    {
        let source = format!("VARIABLE TOTAL ( -- addr )\n{line}\n\\G The running sum.\n");
        let run = Folder::new().with("late.4th", source).run(&["glossary", "late.4th"]);
        assert_eq!(run.success().stdout, "TOTAL ( -- addr )\n    The running sum.\n\n", "{line}");
    }
}

#[test]
fn one_word_can_be_looked_up() {
    let source = ": -A ( -- )\n\\G One.\n\\G\n\\G Two.\n: -AB ;\n\\G Other.\n";
    let folder = Folder::new().with("words.4th", source);
    let run = folder.run(&["glossary", "words.4th", "--word", "-a"]).success();
    assert_eq!(run.stdout, "-A ( -- )\n    One.\n\n    Two.\n");
    folder.run(&["glossary", "--word", "flaod"]).exits(1).says("did you mean FLOAD?");
}
