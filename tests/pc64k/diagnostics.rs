//! Sources that are at fault, and what is said about them.

use forthsmith::pc64k::assemble;
use forthsmith::source::{Diagnostic, Severity, decode_text};
use proptest::prelude::*;

use crate::{bytes, file, seeded};

#[track_caller]
fn errors(source: &str) -> Vec<Diagnostic> {
    assemble(&[file("test.l64", source)]).map(|_| ()).expect_err(source)
}

/// Each case is a source with one error, the text that it underlines, and part of its message.
#[track_caller]
fn check(cases: &[(&str, &str, &str)]) {
    for &(source, underlined, message) in cases {
        let [error] = &errors(source)[..] else { panic!("{source}: {:#?}", errors(source)) };
        let location = error.location.as_ref().unwrap();
        assert_eq!(&location.text[location.span.clone()], underlined, "{error}");
        assert!(error.to_string().contains(message), "{error}");
    }
}

#[test]
fn a_value_must_fit() {
    check(&[
        ("set $0 256", "256", "does not fit in a byte (the limit is 255)"),
        ("add $i 256", "256", "does not fit in a byte"),
        ("goto 0x10000", "0x10000", "does not fit in an address (the limit is 65535)"),
        ("[a:65536]", "65536", "does not fit in an address"),
        ("goto 99999999999999999999999", "99999999999999999999999", "does not fit"),
        ("goto '\u{100}'", "'\u{100}'", "U+0100"),
        (r#"db "\u20ac""#, r#""\u20ac""#, "U+20AC"),
    ]);
}

#[test]
fn a_token_must_be_whole() {
    let tokens = [
        ("12abc", "not a number"),
        ("0x1g", "not a number"),
        ("0x", "not a number"),
        ("0b102", "not a number"),
        ("1_000", "not a number"),
        ("1st", "cannot start with a digit"),
        ("'ab'", "exactly one character"),
        ("''", "exactly one character"),
        ("'a", "no closing quote"),
        (r#""a\""#, "no closing quote"),
        ("\"a\tb\"", "raw control character"),
        (r"'\q'", "escape"),
        (r"'\u41'", "escape"),
        (r"'\x'", "escape"),
        (r#"h"abc""#, "pairs of hex digits"),
        (r#"h"ab cd""#, "pairs of hex digits"),
        (r#"h"+1""#, "pairs of hex digits"),
        ("$10", "not a register"),
        ("$in", "not a register"),
        ("$g", "not a register"),
        ("$", "not a register"),
        ("-", "no meaning"),
        ("\u{e9}", "no meaning"),
    ];
    for (token, message) in tokens {
        check(&[(&format!("goto {token}\nret"), token, message)]);
    }
}

#[test]
fn operands_must_match_a_form() {
    check(&[
        ("[name] set $0 name", "name", "expected a register, a byte, `*address`"),
        ("set $0 $i", "$i", "found `$i`"),
        ("[name] add $0 name", "name", "expected a register or a byte"),
        ("xor $0 $i", "$i", "expected a register or a byte"),
        ("mul $i 2", "$i", "expected a register"),
        ("set *$i 5", "5", "expected a register"),
        ("goto $1 5", "5", "expected a register"),
        ("eqgo 5 $1 0", "5", "expected a register"),
        ("set *$j $0", "$j", "expected `*address` or `*$i`"),
        ("set $0 ^$i", "$i", "expected `^address` or `^$j`"),
        ("copy *1 *2 $0", "*", "expected `^address`"),
        ("color 1 2", "1", "expected a register"),
        ("timjoin ound", "ound", "expected `delay` or `sound`"),
        ("db 5", "5", "expected a string"),
        ("set $0, 5", ",", "no meaning"),
        ("set $0\nret", "$0", "after this"),
        ("call", "call", "expected an address after this"),
        ("ret 5", "5", "expected an instruction or a section"),
        ("RET", "RET", "did you mean `ret`?"),
    ]);
}

#[test]
fn sections_must_be_well_formed_and_in_order() {
    check(&[
        ("[a ret\ngoto a", "ret", "expected `]`"),
        ("[a\ngoto a", "a", "expected `]` after this"),
        ("[]", "]", "expected a section's name"),
        ("[a:]", "]", "expected an address"),
        ("ret ret [a:1] goto a", "a", "the first free address is 0x0002"),
        ("[a:b] [b]", "b", "cannot come from a later section"),
        ("[loop] goto Loop", "Loop", "did you mean `loop`?"),
        ("[a:0xffff] ret clear ret", "clear", "outgrows the 65536 bytes"),
        ("goto end [a:0xffff] ret [end]", "end", "past the end of RAM"),
    ]);
}

#[test]
fn a_name_defined_twice_keeps_its_first_address() {
    let files = [file("test.l64", "ret [a] ret\n[a] goto a")];
    let assembly = assemble(&files).unwrap();
    assert_eq!(assembly.image.to_bytes(0), bytes("10 10 00 00 01"));
    let [warning] = &assembly.warnings[..] else { panic!("{:?}", assembly.warnings) };
    assert_eq!((warning.severity, warning.location.as_ref().unwrap().line), (Severity::Warning, 2));
}

#[test]
fn one_run_finds_every_error_in_source_order() {
    let files =
        [file("a.l64", "goto nowhere\nste $0 1\nret\n"), file("b.l64", "\nset $0\nadd $0 300\n")];
    let errors = assemble(&files).unwrap_err();
    let places = errors.iter().map(|error| error.location.as_ref().unwrap());
    let places: Vec<_> = places.map(|place| (place.file.as_str(), place.line)).collect();
    assert_eq!(places, [("a.l64", 1), ("a.l64", 2), ("b.l64", 2), ("b.l64", 3)]);
}

#[test]
fn floods_are_cut_short() {
    for line in ["nonsense\n", "goto nowhere\n"] {
        let errors = errors(&line.repeat(10_000));
        assert_eq!(errors.len(), 50);
        assert_eq!(errors[49].notes, ["stopped after 50 errors"]);
    }
    assert_eq!(assemble(&[file("a.l64", &"[a]".repeat(10_000))]).unwrap().warnings.len(), 50);
    let sections: String = (0..=100_000).map(|index| format!("[s{index}]\n")).collect();
    check(&[(&sections, "s100000", "too many sections")]);
    assert!(errors(&"x".repeat(1 << 20))[0].to_string().len() < 1000);
}

/// Assembles `source`, and checks that each diagnostic shows a line of it.
fn survives(source: &str) {
    match assemble(&[file("test.l64", source)]) {
        Ok(assembly) => assert!(assembly.listing().lines().count() >= source.lines().count()),
        Err(errors) => {
            for error in errors {
                let place = error.location.as_ref().unwrap();
                assert_eq!(source.lines().nth(place.line - 1), Some(place.text.as_str()));
                assert!(!error.to_string().contains('\x1b'));
            }
        }
    }
}

const NEAR_TOKENS: &str = r#"((set|add|goto|copy|print|sys|db|ret|eqgo|a|\[a\]|\$[0-9fij]|[0-9]{1,5}|0x|h"|[\]\[:*^'"\\;é])[ \n]?){0,12}"#;

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn arbitrary_bytes_get_located_errors(raw: Vec<u8>) {
        survives(&decode_text(&raw));
    }

    #[test]
    fn jumbled_tokens_get_located_errors(source in NEAR_TOKENS) {
        survives(&source);
    }
}
