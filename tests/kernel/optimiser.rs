//! Fused code does what the words that were written do, and is shown as those words.

use forthsmith::machine::Card;
use forthsmith::machine::cerberus::Options;
use proptest::prelude::*;
use proptest::sample::select;

use crate::arithmetic::{cell, seeded};
use crate::session::{FORTH, Session, sources};

const DATA: &str = "300 CONSTANT K  -7 VALUE V  VARIABLE X  CREATE TABLE 5 , 6 , 7 , 8 ,\n";

fn operand() -> impl Strategy<Value = String> + Clone {
    let named = select(&["K", "V", "X @", "I", "OVER", "TABLE 2 + @", "TABLE DUP @ NIP"]);
    prop_oneof![cell().prop_map(|number| number.to_string()), named.prop_map(String::from)]
}

/// Code that takes no cell and leaves a flag, given two cells on the stack.
fn condition() -> impl Strategy<Value = String> + Clone {
    let alone = select(&["DUP", "DUP 0=", "DUP 0<", "DUP 1-", "2DUP <", "2DUP >", "2DUP ="]);
    let compared = (operand(), select(&["<", ">", "=", "AND"]));
    prop_oneof![
        alone.prop_map(String::from),
        compared.prop_map(|(operand, test)| format!("DUP {operand} {test}")),
    ]
}

/// Code that takes two cells and leaves two, inside a DO loop.
fn code() -> impl Strategy<Value = String> {
    let operator = select(&["+", "-", "AND", "XOR", "OR", "*", "<", "="]);
    let others = ["SWAP", "DUP X !", "DUP TO V", "DUP X +!", "DUP ?DUP IF X +! THEN", "1+"];
    let step = prop_oneof![
        4 => (operand(), operator.clone()).prop_map(|(x, operator)| format!("{x} {operator}")),
        2 => select(others.to_vec()).prop_map(String::from),
        1 => condition().prop_map(|flag| format!("{flag} +")),
        1 => Just("TABLE OVER 6 AND + @ XOR".to_owned()),
    ];
    step.prop_recursive(3, 24, 4, move |inner| {
        let block = prop::collection::vec(inner, 1..4).prop_map(|steps| steps.join(" "));
        prop_oneof![
            block.clone(),
            (condition(), block.clone()).prop_map(|(flag, yes)| format!("{flag} IF\n{yes} THEN")),
            (condition(), block.clone(), block.clone())
                .prop_map(|(flag, yes, no)| format!("{flag} IF\n{yes} ELSE\n{no} THEN")),
            // A branch lands between an operand and its operator.
            (condition(), operand(), operand(), operator.clone())
                .prop_map(|(flag, x, y, op)| format!("{flag} IF {x} ELSE {y} THEN {op}\n")),
            block.prop_map(|body| format!("2 0 DO\n{body} LOOP")),
        ]
    })
}

/// What the programs print, and the bytes that they take.
fn outcome(programs: &[(String, i16, i16)], fusing: &str) -> (String, u16) {
    let mut source = format!("FUSING {fusing} {DATA}");
    for (code, a, b) in programs {
        source += &format!(":NONAME 3 0 DO\n{code}\nLOOP ; {a} {b} ROT EXECUTE . . V . X @ . CR\n");
    }
    let mut session = Session::with_files(&[("x.4th", source.as_bytes())]);
    let printed = session.answer("FLOAD x.4th DEPTH .");
    (printed, session.answer("HERE .").trim_end_matches(" OK").parse().unwrap())
}

proptest! {
    #![proptest_config(seeded(10))]

    #[test]
    fn random_programs_do_the_same_with_fusing_off(
        programs in prop::collection::vec((code(), cell(), cell()), 40)
    ) {
        let (fused, fused_end) = outcome(&programs, "ON");
        let (plain, plain_end) = outcome(&programs, "OFF");
        prop_assert!(plain.ends_with("\n0 OK"), "{}", plain);
        prop_assert_eq!(fused, plain);
        prop_assert!(fused_end < plain_end);
    }
}

#[test]
fn fusing_keeps_clear_of_what_programs_do_to_compiled_code() {
    Session::forth().ok(DATA.trim()).expect(&[
        (": A 1 K + V + ;  5 ' K >BODY !  6 TO V  A .", "12 OK"),
        ("CREATE OPS ] OVER + [  OPS 2@ ' OVER = . ' + = .", "-1 -1 OK"),
        (": NEG, ['] NEGATE , ; IMMEDIATE  : B 10 3 NEG, + ;  B .", "7 OK"),
        (": SLOT 0 POSTPONE LITERAL HERE 2 - X ! ; IMMEDIATE", "OK"),
        (": C 1 SLOT + ;  999 X @ !  C .", "1000 OK"),
        (": D 0 1 BEGIN + 1 OVER 5 > UNTIL DROP ;  D .", "6 OK"),
    ]);
}

#[test]
fn see_shows_what_was_written() {
    let definitions = [
        ": A DUP K < IF 1 ELSE X @ V + THEN TO V BEGIN DUP 0< WHILE 300 + REPEAT ;",
        ": B 10 0 ?DO I 5 = IF LEAVE THEN .\" hi\" S\" x\" 2 +LOOP BEGIN ?DUP UNTIL ;",
        ": C CREATE , DOES> @ POSTPONE IF ['] A EXECUTE ; IMMEDIATE",
        ": E BEGIN X WHILE K WHILE 3 X ! REPEAT 1 ELSE 2 THEN IF EXIT THEN RECURSE ;",
        ": F TABLE I + C@ -2 - DUP 1- OVER + 255 AND 0= ABORT\" no\" BEGIN AGAIN ;",
        "9 CONSTANT G",
    ];
    let card = Card::in_memory(sources(&["extend"]));
    let mut session = Session::on(&FORTH, card, Options::default());
    session.ok("INCLUDE tools.4th").ok(DATA.trim());
    for (definition, name) in definitions.iter().zip(["A", "B", "C", "E", "F", "G"]) {
        session.ok(definition).expect(&[(&format!("SEE {name}"), &format!("{definition} OK"))]);
    }
}
