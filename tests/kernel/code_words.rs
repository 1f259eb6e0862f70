//! The prefix assembler on the Z80 itself.

use std::fmt::Write;

use crate::common::project_path;
use crate::session::Session;

#[test]
fn every_form_gives_its_bytes() {
    let table = project_path("tests/asm/vectors/instructions.tsv");
    let (mut source, mut expected) = ("HERE ASSEMBLE\n".to_owned(), Vec::new());
    for row in std::fs::read_to_string(table).unwrap().lines().skip(1) {
        let [prefix, _, bytes] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        writeln!(source, "{prefix}").unwrap();
        expected.extend(bytes.split(' ').map(|byte| u8::from_str_radix(byte, 16).unwrap()));
    }
    source += "ENDASM HERE OVER - BSAVE out.bin";
    let mut session = Session::with_files(&[("all.4th", source.as_bytes())]);
    assert_eq!(session.ok("FLOAD all.4th").file("out.bin").unwrap(), expected);
}

#[test]
fn labels_go_both_ways_and_belong_to_their_word() {
    let source = b"CODE DOUBLE-UP ( n -- n' ) LD HL, 0\n\
        LABEL LOOP  LD A, B  OR C  JR Z, DONE  INC HL INC HL  DEC BC  JP LOOP\n\
        LABEL DONE  LD B, H  LD C, L  NEXT END-CODE\n\
        CODE SECOND ( -- x ) PUSH BC  LD BC, TABLE 2 + ()  JR DONE\n\
        LABEL TABLE  1 , DONE ,  LABEL DONE  NEXT END-CODE\n\
        ASSEMBLE LABEL BUMP  INC BC  RET ENDASM\n\
        CODE PLUS2 CALL BUMP CALL BUMP NEXT END-CODE\n\
        : COUNTING 3 0 DO I . LOOP ;";
    Session::with_files(&[("x.4th", source)]).expect(&[
        ("FLOAD x.4th  300 DOUBLE-UP .  5 PLUS2 .  COUNTING", "Redefining: LOOP 600 7 0 1 2 OK"),
        ("SECOND ' SECOND - .  BUMP C@ .", "11 3 OK"),
        ("DONE", "Error: Undefined word: DONE"),
    ]);
}

#[test]
fn each_condition_tests_its_flag() {
    let conditions =
        [("0=", "0<>", 0x40), ("U<", "U>=", 0x01), ("0<", "0>=", 0x80), ("PE?", "PO?", 0x04)];
    let mut session = Session::forth();
    for (when_set, when_clear, flag) in conditions {
        for (condition, answers) in [(when_set, "1 2 OK"), (when_clear, "2 1 OK")] {
            let choice = format!("{condition} IF LD BC, 1 ELSE LD BC, 2 THEN");
            session.ok(&format!("FORGET T CODE T PUSH BC POP AF {choice} NEXT END-CODE"));
            session.expect(&[(&format!("{flag} T . {flag} INVERT T ."), answers)]);
        }
    }
}

#[test]
fn macros_take_arguments_and_registers_are_free() {
    Session::forth().expect(&[
        ("ALSO ASSEMBLER DEFINITIONS : BC= LD BC, ; PREVIOUS DEFINITIONS", "OK"),
        ("CODE X PUSH BC LD A, 1 77 BC= LD IY, 0 EXX LD BC, 0 EXX NEXT END-CODE", "OK"),
        ("X . X X + .", "77 154 OK"),
    ]);
}

#[test]
fn a_mistake_is_reported_at_its_own_line_and_leaves_no_trace() {
    let mistakes = [
        ("LD (BC), B", "The Z80 has no such operands"),
        ("ADD IX, HL", "The Z80 has no such operands"),
        ("RET 5", "The Z80 has no such operands"),
        ("LD A,", "Missing operand"),
        ("LD A, 256", "Byte out of range: 256"),
        ("INC 128 (IX+)", "Displacement out of range: 128"),
        ("BIT 8 A", "Bit number out of range: 8"),
        ("JR HERE 200 +", "Jump out of range: 198"),
        ("JR FAR\nA; 200 ALLOT LABEL FAR", "Jump out of range: 200"),
        ("JP NOWHERE", "Undefined word: NOWHERE"),
        ("LD HL, LATER 2*\nLABEL LATER", "Undefined word: LATER"),
    ];
    for (code, message) in mistakes {
        let source = format!("CODE X LABEL TOP\n{code}\n\nNOP\nNEXT END-CODE");
        let mut session = Session::with_files(&[("x.4th", source.as_bytes())]);
        let room = session.answer("UNUSED .");
        session.expect(&[
            ("FLOAD x.4th", &format!("Error in x.4th line 2: {message}")),
            ("UNUSED .", &room),
            ("X", "Error: Undefined word: X"),
            ("CODE X LABEL TOP NEXT END-CODE X", "OK"),
        ]);
    }
}

#[test]
fn structures_must_balance() {
    for code in ["0= IF", "THEN", "IF", "BEGIN THEN", "0= IF 0= UNTIL", "ELSE"] {
        let answer = Session::forth().answer(&format!("CODE X {code} NEXT END-CODE"));
        assert!(answer.starts_with("Error: Unbalanced structure"), "{code}: {answer}");
    }
    Session::forth().expect(&[("END-CODE", "Error: Unbalanced structure: END-CODE")]);
}
