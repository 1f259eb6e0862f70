//! `inspect` on other people's images: what is decompiled is what was compiled.

use crate::common::Folder;
use crate::foreign::{DIRECT, SERIAL, Style, TERSE};
use crate::source_of;

const DEFINITIONS: [&str; 11] = [
    ": NUMBERS 0 255 -1 20000 BASE @ BL ;",
    ": CHOICE IF 1 ELSE IF 2 THEN THEN ;",
    ": EARLY DUP IF EXIT THEN DROP ;",
    ": DEAD 1 EXIT DUP ;",
    ": LOOPS BEGIN DUP WHILE BEGIN DUP UNTIL REPEAT ;",
    ": TWICE BEGIN DUP WHILE DUP WHILE DROP REPEAT 1 THEN ;",
    ": FOREVER BEGIN DUP IF DROP THEN AGAIN ;",
    ": COUNTED 5 0 DO DUP 0 ?DO DUP IF LEAVE THEN LOOP LOOP ;",
    ": TEXTS S\" two words\" .\" x\" ABORT\" no good\" DROP ;",
    ": MAKER , DOES> @ ;",
    ": USES TEN ACTION ;",
];

fn assert_round_trip(style: Style, definitions: &[&str]) {
    let image = style.with(&definitions.join("\n"));
    for definition in definitions {
        let name = definition.split(' ').nth(1).unwrap();
        assert_eq!(source_of(&image, name), *definition, "{style:?}");
    }
}

#[test]
fn run_time_words_are_known_by_what_they_do() {
    for run_time_has_headers in [true, false] {
        for branches_are_relative in [true, false] {
            let style = Style { run_time_has_headers, branches_are_relative, ..DIRECT };
            assert_round_trip(style, &DEFINITIONS);
        }
    }
}

#[test]
fn a_firth_with_other_registers_is_decompiled() {
    let definitions = [
        ": flip IF 0 ELSE 1 THEN ;",
        ": iterate BEGIN dup WHILE -3 + REPEAT ;",
        ": greet S\" hello there\" double ;",
    ];
    for branches_are_relative in [true, false] {
        assert_round_trip(Style { branches_are_relative, ..SERIAL }, &definitions);
    }
}

#[test]
fn names_serve_when_an_image_cannot_be_run() {
    let definition = ": flip IF 0 ELSE 1 THEN EXIT ;";
    for branches_are_relative in [true, false] {
        let style = Style { branches_are_relative, ..SERIAL };
        let kernel = style.kernel().replace("JP boot", "HALT\n DW 0");
        let source = source_of(&style.build(&format!("{kernel}{definition}")), "flip");
        assert!(source.starts_with(": flip IF 0 ELSE 1 THEN "), "{source}");
    }
}

#[test]
fn each_kind_of_word_reads_as_its_source() {
    let image = TERSE.with("IMMEDIATE NOW\n: NOW ;\n: LATER NOW LATER ;");
    let expected = [
        ("BASE", "VARIABLE BASE 10 BASE !"),
        ("BL", "32 CONSTANT BL"),
        ("TEN", "LIMIT TEN 10 ,"),
        ("ACTION", "DEFER ACTION ' DUP IS ACTION"),
        ("NOW", ": NOW ; IMMEDIATE"),
        ("LATER", ": LATER POSTPONE NOW RECURSE ;"),
        ("start", "CODE START LABEL L1 LD HL, BASE () HALT JR L1 END-CODE"),
    ];
    for (name, source) in expected {
        assert_eq!(source_of(&image, name), source);
    }
}

#[test]
fn a_call_is_told_from_a_token_with_the_same_bytes() {
    let place = |address: &str, name| format!(" DS {address}-4-$\n: {name} ;\n");
    let words = [
        place("({DOCOL} AND 255)*256+0CDh", "A"),
        place("2000h+{DOCOL}/256", "B"),
        place("({DODOES} AND 255)*256+0CDh", "C"),
    ];
    let image = DIRECT.with(&format!("{}: USER A B C ;", words.concat()));
    assert_eq!(source_of(&image, "USER"), ": USER A B C ;");
    assert_eq!(source_of(&image, "LIMIT"), ": LIMIT , DOES> @ + ;");
}

#[test]
fn branches_that_do_not_nest_get_labels() {
    let tangle =
        ": KNOT\n DW {UNLESS},middle\nback: DW {DUP}\nmiddle: DW {DROP},{UNLESS},back,{UNNEST}";
    let expected = ": KNOT UNLESS L2 LABEL L1 DUP LABEL L2 DROP UNLESS L1 ;";
    assert_eq!(source_of(&DIRECT.with(tangle), "KNOT"), expected);
}

#[test]
fn a_headerless_word_is_named_after_its_user() {
    let image = TERSE.with(": BEFORE DUP ;\n| : helper 7 + ;\n: USER helper ;");
    assert_eq!(source_of(&image, "BEFORE"), ": BEFORE DUP ;");
    assert_eq!(source_of(&image, "USER"), ": USER USER~1 ;");
    assert_eq!(source_of(&image, "USER~1"), ": USER~1 7 + ;");
}

#[test]
fn fused_words_are_shown_as_they_were_written() {
    let image = TERSE.with(
        "RUNTIME fetch\n JP {@}\nRUNTIME test\n JP {@}\nCODE FUSIONS\n CALL {DOVAR}\n \
         DW {PUSHCELL},{@},{fetch},{fetch},{UNLESS},{test},{OVER},{OVER},{2DUP},0\n\
         : FAST\n DW {fetch},{BL}+3,{test},{BASE}+3,4,{2DUP},{UNNEST}",
    );
    assert_eq!(source_of(&image, "FAST"), ": FAST BL BASE @ IF 2DUP THEN ;");
}

#[test]
fn the_command_lists_words_and_suggests_names() {
    let image = DIRECT.with("VOCABULARY EDITOR\nIN EDITOR\n: DUP ;");
    let folder = Folder::new().with("my forth.bin", image.to_bytes(0));
    let list = folder.run(&["inspect", "my forth.bin"]).success();
    list.prints("0217     26  code      DOCOL\n").prints("     11  colon     DUP  (in EDITOR)\n");
    folder.run(&["inspect", "my forth.bin", "dup"]).success().prints("CODE DUP").prints(": DUP ;");
    folder.run(&["inspect", "my forth.bin", "SWPA"]).exits(1).says("did you mean `SWAP`?");
    folder.run(&["inspect", "--all", "my forth.bin"]).success().prints("0208      7  bytes");
    folder.run(&["inspect", "--raw", "my forth.bin", "DROP"]).success().prints("POP BC");
}

#[test]
fn a_raw_disassembly_assembles_to_the_same_bytes() {
    let bytes = TERSE.with(&DEFINITIONS.join("\n")).to_bytes(0);
    let folder = Folder::new().with("forth.bin", &bytes);
    folder.write("again.4th", folder.run(&["inspect", "--raw", "forth.bin"]).success().stdout);
    folder.run(&["asm", "again.4th", "-o", "again.bin"]).success();
    assert_eq!(folder.read("again.bin"), bytes);
}

#[test]
fn biased_loops_and_threaded_printing_are_known_too() {
    let greeting = ": GREET .\" hello, world\" DUP ;";
    let image = DIRECT.with(&format!("{}{greeting}", include_str!("systems/biased.txt")));
    let steps = ": STEPS ?DO DUP IF LEAVE THEN DO DUP +LOOP LOOP (POSTPONE) DUP ;";
    assert_eq!(source_of(&image, "STEPS"), steps);
    assert_eq!(source_of(&image, "GREET"), greeting);
}
