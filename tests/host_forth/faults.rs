//! Wild programs get a `THROW`, and the Forth goes on working.

use crate::{error, output, run_with};

#[track_caller]
fn assert_throws(code: i64, bodies: &[&str]) {
    for body in bodies {
        let source = format!(": X {body} ; ' X CATCH DECIMAL . 6 7 * . DEPTH .");
        assert_eq!(output(&source), format!("{code} 42 0 "), "{body}");
    }
}

#[test]
fn wild_addresses() {
    assert_throws(-9, &["0 @", "1 -1 !", "8 C@", "1 -8 C!", "1 1 63 LSHIFT +!", "0 2@", "0 COUNT"]);
    assert_throws(-9, &["PAD -1 TYPE", "PAD 0 9 MOVE", "0 PAD 9 CMOVE", "PAD -1 ERASE", "0 FIND"]);
    assert_throws(-9, &["0 5 EVALUATE", "0 5 INCLUDED", "PAD 1 40 LSHIFT DUMP", "0 SP!", "0 RP!"]);
}

#[test]
fn bad_tokens_and_return_addresses() {
    assert_throws(
        -9,
        &["0 EXECUTE", "PAD EXECUTE", "['] DUP 1+ EXECUTE", "-1 COMPILE,", "5 >BODY"],
    );
    assert_throws(-9, &["5 >R", "0 >R", "9 0 DO EXIT LOOP", "7 CATCH THROW"]);
    assert_eq!(error("MARKER M : X ; ' X M EXECUTE").message[..23], *"invalid execution token");
    assert_eq!(error(":NONAME [ 4 PICK EXECUTE").message[..23], *"invalid execution token");
}

#[test]
fn stacks_that_overflow_or_underflow() {
    assert_throws(-3, &["BEGIN 1 AGAIN", "BEGIN 1 2 3 4 2OVER 2OVER 2OVER AGAIN"]);
    assert_throws(-4, &["BEGIN DROP AGAIN", "DROP", ".", "5 PICK", "-1 PICK", "9 ROLL"]);
    assert_throws(-5, &["RECURSE", "BEGIN 1 >R AGAIN", "S\" X\" EVALUATE"]);
    assert_throws(
        -5,
        &["[ LATESTXT ] LITERAL CATCH THROW", "S\" X\" ['] INTERPRET EXECUTE-PARSING"],
    );
    assert_throws(-6, &["BEGIN RDROP AGAIN"]);
    assert_eq!(error("1 +").message, "stack underflow");
}

#[test]
fn arithmetic_that_has_no_answer() {
    assert_throws(-10, &["1 0 /", "1 0 MOD", "1 1 0 */", "1. 0 UM/MOD", "1. 1 0 M*/"]);
    assert_throws(-11, &["1 63 LSHIFT -1 /", "0 1 1 UM/MOD", "0 1 63 LSHIFT -1 SM/REM"]);
    assert_throws(-24, &["1 BASE ! 5 ."]);
}

#[test]
fn limits_are_refused_quickly() {
    assert_throws(-8, &["1 40 LSHIFT ALLOT", "-1 40 LSHIFT ALLOT", "BEGIN WORDLIST DROP AGAIN"]);
    assert_throws(-17, &["<# BEGIN 65 HOLD AGAIN"]);
    assert_throws(-19, &["PAD 256 NEXTNAME CREATE"]);
    assert_throws(-49, &["BEGIN ALSO AGAIN"]);
    assert_throws(-12, &["5 SET-CURRENT", "5 1 SET-ORDER"]);
    assert_throws(-524, &["1 30 LSHIFT ALLOCATE THROW", "PAD FREE THROW"]);
    assert_throws(-37, &["99 CLOSE-FILE THROW", "BEGIN S\" f\" W/O CREATE-FILE THROW DROP AGAIN"]);
    assert_throws(-37, &["1 30 LSHIFT 0 S\" f\" W/O CREATE-FILE THROW RESIZE-FILE THROW"]);
    assert_eq!(error(&format!("BL WORD {}", "x".repeat(256))).message, "string too long");
    assert_eq!(error(&" ".repeat(5 << 20)).message, "the line is over the limit of 4 MB");
}

#[test]
fn a_file_that_includes_itself_is_stopped() {
    let error = run_with(&[("a.4th", "INCLUDE a.4th")], "INCLUDE a.4th").unwrap_err();
    assert_eq!(error.message, "files are included more than 64 deep");
}
