//! Typed input, errors, and the habits of programs written for the original.

use crate::session::Session;

#[test]
fn the_manuals_session_works_as_typed() {
    Session::forth().expect(&[
        (".S", "Empty OK"),
        ("1 2 3 4 .S", "1 2 3 4 OK"),
        ("DUP .S", "1 2 3 4 4 OK"),
        ("+ SWAP - .S", "1 2 5 OK"),
        ("DROP DROP DROP .S", "Empty OK"),
    ]);
}

#[test]
fn the_originals_faults_are_gone() {
    Session::forth().expect(&[
        ("1 ( ) . S\" \" . DROP", "1 0 OK"),
        ("$-10 . -$10 . %101 . 'a' . 65535 . -32768 .", "-16 -16 5 97 -1 -32768 OK"),
        ("70000 . -40000 .", "Cut to 16 bits: 70000 4464 Cut to 16 bits: -40000 25536 OK"),
        (": Z IF ;", "Error: Unbalanced structure: ;"),
        ("Z", "Error: Undefined word: Z"),
    ]);
    assert!(Session::forth().reply("0 MS").cycles < 100_000);
}

#[test]
fn each_mistake_is_named_and_costs_no_room() {
    let mistakes = [
        ("DROP", "Stack underflow: DROP"),
        (": X 300 0 DO DEPTH 215 < IF I THEN LOOP ; X", "Stack overflow: X"),
        ("1 0 MOD", "Division by zero: MOD"),
        ("IF", "Only in a definition: IF"),
        (";", "Only in a definition: ;"),
        (":", "Name missing: :"),
        (": X THEN ;", "Unbalanced structure: THEN"),
        (": X BEGIN LOOP ;", "Unbalanced structure: LOOP"),
        (": X LEAVE ;", "Unbalanced structure: LEAVE"),
        (": X 1 nothing ;", "Undefined word: nothing"),
        ("' nothing", "Undefined word: nothing"),
        ("12x", "Undefined word: 12x"),
        ("$", "Undefined word: $"),
        (": X S\" 0 [IF] 1\" EVALUATE ; X", "[IF] has no [THEN]"),
        ("5 TO DUP", "Wrong kind of word: DUP"),
        ("DEFER X X", "Wrong kind of word: X"),
        (
            "CREATE abcdefghijklmnopqrstuvwxyz789012",
            "Name too long: abcdefghijklmnopqrstuvwxyz789012",
        ),
        ("20000 ALLOT 20000 ALLOT", "Dictionary full: ALLOT"),
        ("-100 ALLOT", "More given back than was taken: ALLOT"),
        ("DOES>", "Only in a definition: DOES>"),
        (": X BEGIN 0 , AGAIN ; X", "Dictionary full: X"),
        (": X S\" X\" EVALUATE ; X", "Nested too deep for the return stack: X"),
        (": X ABORT\" why\" ; 0 X 1 X", "why: X"),
        (": X <# BEGIN 65 HOLD AGAIN ; X", "Number too long: X"),
        ("7 MESS\" Seven\" 7 THROW", "Seven: THROW"),
        ("7 THROW", "Exception 7: THROW"),
        ("ALSO ALSO ALSO ALSO ALSO ALSO ALSO", "Bad search order: ALSO"),
    ];
    let mut session = Session::forth();
    let room = session.answer("UNUSED .");
    for (line, message) in mistakes {
        session.ok("MARKER CLEAN").expect(&[(line, &format!("Error: {message}"))]);
        session.expect(&[("CLEAN UNUSED .", &room), ("DEPTH .", "0 OK")]);
    }
    session.expect(&[(": X 1 2 oops", "Error: Undefined word: oops"), ("UNUSED .", &room)]);
}

#[test]
fn an_error_resets_the_base_and_the_search_order() {
    Session::forth().expect(&[
        ("VOCABULARY V  HEX ALSO V DEFINITIONS 1 2 oops", "Error: Undefined word: oops"),
        ("BASE @ 1- . DEPTH . ORDER", "9 0 FORTH FORTH / FORTH OK"),
        ("0 SET-ORDER DUP", "Error: Undefined word: DUP"),
        ("1 DUP + .", "2 OK"),
    ]);
}

#[test]
fn a_typed_line_may_have_255_characters() {
    let text = "x".repeat(200);
    let line = format!("{:<247}+ . TYPE", format!("S\" {text}\" 1 2"));
    assert_eq!(line.len(), 255);
    let mut session = Session::forth();
    session
        .expect(&[(&line, &format!("3 {text}OK")), (&format!("1{line}"), "Error: Text too long")]);
}

#[test]
fn backspace_erases_across_rows_and_stops_at_the_start() {
    let mut session = Session::forth();
    let keys = ["\x7f1", &"9".repeat(45), &"\x7f".repeat(44), "\x082\t.\r"].concat();
    assert_eq!(session.0.type_codes(keys.as_bytes()).unwrap().text.trim(), "12 . 12 OK");
}

#[test]
fn published_programs_find_what_they_rely_on() {
    let table = b"' S\" CONSTANT QUOTE\n\
        : ROWS CREATE 2 0 DO REFILL DROP QUOTE EXECUTE STRING, LOOP ;\n\
        ROWS T\n  ab\"\n\tc\"\nT COUNT 2DUP TYPE + C@ . T C@ .";
    Session::with_files(&[("table.4th", table)]).expect(&[
        ("FORGET MARKER CREATE MARKER", "Cannot forget: MARKER Redefining: MARKER OK"),
        ("HERE FORGET MARKER CREATE MARKER HERE = .", "Redefining: MARKER -1 OK"),
        ("FORGET NOTHING  ONLY FORTH DEFINITIONS", "OK"),
        ("WORDLIST CONSTANT W  GET-ORDER W DUP ROT 2 + SET-ORDER  DEPTH .", "0 OK"),
        ("FLOAD table.4th", "ab2 4 OK"),
    ]);
}

#[test]
fn every_word_of_the_original_is_there() {
    let mut session = Session::forth();
    for name in include_str!("original-words.txt").split_whitespace() {
        session.expect(&[(&format!("BL WORD {name} FIND NIP 0= ."), "0 OK")]);
    }
}

#[test]
fn words_lists_the_newest_first_and_dump_shows_bytes() {
    let mut session = Session::forth();
    session.ok(": ALPHA ; : b ; : GAMMA ;  $9000 10 65 FILL  7 $9001 C!");
    let words = session.answer("WORDS");
    assert!(words.starts_with("GAMMA b ALPHA ") && words.ends_with(" EXIT R0 S0 OK"), "{words}");
    let dump = "9000 41 07 41 41 41 41 41 41 A.AAAAAA\n9008 41 41                   AA\nOK";
    session.expect(&[("$9000 10 DUMP", dump), ("DEPTH .", "0 OK")]);
}

#[test]
fn a_control_word_may_run_between_brackets() {
    Session::forth()
        .ok(": END-LOOP POSTPONE LOOP ;")
        .expect(&[(": X 2 0 DO I . [ END-LOOP ] ; X", "0 1 OK")]);
}

#[test]
fn a_new_line_after_a_full_row_is_told_from_a_wrap() {
    let row = "*".repeat(40);
    Session::forth()
        .ok(": ROW 40 0 DO 42 EMIT LOOP ;")
        .expect(&[("CR ROW CR ROW ROW CR CR 1 .", &format!("{row}\n{row}{row}\n\n1 OK"))]);
}

#[test]
fn up_recalls_the_last_line_that_was_not_empty() {
    let mut session = Session::forth();
    assert_eq!(session.0.type_codes(b"\x0b6 7 * .\r").unwrap().text.trim(), "6 7 * . 42 OK");
    session.reply("");
    let text = session.0.type_codes(b"oops\x0b\x7f1+ .\r").unwrap().text;
    assert_eq!(text.trim(), "6 7 * 1+ . 43 OK");
}
