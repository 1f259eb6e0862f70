//! Loading and saving on the Cerberus.

use forthsmith::machine::cerberus::{Cerberus, Model, Options};
use forthsmith::machine::{FileName, Machine};

use crate::session::{FORTH, Session, card};

const BUFFER_BYTES: usize = 0xEFFE - 0x8000;

/// One program, as people save it. Each prints `3 2 `, and then fails on line 4.
pub fn ways_of_saving() -> Vec<Vec<u8>> {
    let clean = "1\t2 + . \\ caf\u{e9}\nLOADLINE @ .\n\noops\n";
    vec![
        clean.into(),
        clean.trim_end().into(),
        clean.replace('\n', "\r\n").into(),
        clean.replace('\n', "\r").into(),
        format!("\u{feff}{clean}").into(),
        format!("{}\x1a left over", clean.trim_end()).into(),
        format!("{}{}", clean.trim_end(), "\0".repeat(200)).into(),
        clean.chars().map(|character| character as u8).collect(),
    ]
}

#[test]
fn a_file_loads_however_it_was_saved() {
    for text in ways_of_saving() {
        let answer = "3 2\nError in X.4th line 4: Undefined word: oops";
        Session::with_files(&[("x.4th", &text)]).expect(&[("FLOAD X.4th", answer)]);
    }
}

#[test]
fn a_line_may_have_255_characters_and_a_file_none() {
    let long = format!("{:<252}5 .\n6 .", "\t");
    Session::with_files(&[("long.4th", long.as_bytes()), ("none.4th", b"")])
        .expect(&[("FLOAD long.4th", "5 6 OK"), ("FLOAD none.4th", "OK")]);
}

#[test]
fn loads_nest_and_leave_the_open_file_alone() {
    let outer = b"1 . FLOAD mid.4th 5 .\nLOADLINE @ .\n";
    let files = [
        ("outer.4th", &outer[..]),
        ("mid.4th", b"2 .\nINCLUDE in.4th 4 .\n"),
        ("in.4th", b"3 ."),
        ("bad.4th", b"\nINCLUDE worse.4th"),
        ("worse.4th", b"\n\n: X S\" 1 0 /\" EVALUATE ; X"),
        ("self.4th", b"INCLUDE self.4th"),
        ("open.4th", b"OPEN in.4th"),
    ];
    let mut session = Session::with_files(&files);
    session.expect(&[
        ("FLOAD outer.4th 6 .", "1 2 3 4 5 2 6 OK"),
        ("'7' FILESTART C! OK", "7 2 3 4 5 2 OK"),
        (
            "INCLUDE bad.4th",
            "Error in worse.4th line 3: Division by zero: /\n  loaded from bad.4th line 2",
        ),
        ("INCLUDE open.4th", "Error in open.4th line 1: Not while loading: in.4th"),
        ("FLOAD absent.4th", "Error: No such file: absent.4th"),
        ("S\" bad.4th\" ' INCLUDED CATCH . 2DROP", "Redefining: X -10 OK"),
        ("SAVE copy.4th", "OK"),
    ]);
    let endless = session.answer("INCLUDE self.4th");
    assert!(endless.starts_with("Error in self.4th line 1: Nested too deep"), "{endless}");
    assert_eq!(endless.matches("loaded from self.4th line 1").count(), 9, "{endless}");
    assert_eq!(session.file("copy.4th").unwrap(), [b"7", &outer[1..]].concat());
}

#[test]
fn a_file_too_big_is_refused_before_it_does_harm() {
    let fits = format!("{}8 .", " ".repeat(BUFFER_BYTES - 3));
    let over = format!("{fits}\n");
    let files = [("fits", fits.as_bytes()), ("over", over.as_bytes()), ("huge", &[b' '; 0x1_0010])];
    for model in [Model::Cerberus2080, Model::Cerberus2100] {
        let mut session =
            Session::on(&FORTH, card(&files), Options { model, ..Options::default() });
        let glyphs = session.0.machine().memory()[0xEFFE..0xF800].to_vec();
        session.expect(&[
            ("FLOAD fits", "8 OK"),
            ("FLOAD over", "Error: File too big: over"),
            ("OPEN huge", "Error: File too big: huge"),
            ("INCLUDE fits", "Error: File too big: fits"),
            ("PAD 80 BLOAD fits", "Error: File too big: fits"),
            ("OK", "8 OK"),
        ]);
        assert!(session.0.machine().memory()[0xEFFE..0xF800] == glyphs);
    }
}

#[test]
fn the_file_commands_of_the_manual_work() {
    let mut session = Session::with_files(&[("a.4th", b"new\r\n"), ("b.4th", b"the old text")]);
    session.ok("OPEN a.4th SAVE b.4th  NEW SAVE c.4th  DELETE A.4TH");
    assert_eq!(session.file("b.4th").unwrap(), b"new\r\n");
    session.expect(&[
        ("CAT", "B.4TH              5\nC.4TH              1\nOK"),
        ("DELETE a.4th", "Error: No such file: a.4th"),
        ("SAVE much-too-long.4th", "Error: File error: much-too-long.4th"),
        ("SAVE", "Error: Name missing: SAVE"),
        ("PAD 0 BSAVE b.4th", "Error: File error: b.4th"),
    ]);
    assert_eq!(session.file("b.4th").unwrap(), b"new\r\n");
}

#[test]
fn at_every_moment_of_a_save_the_card_has_the_old_text_or_the_new_file() {
    let mut session = Session::with_files(&[("a.4th", b"new"), ("b.4th", b"old")]);
    session.ok("OPEN a.4th");
    let machine = session.0.machine_mut();
    let file = |machine: &Cerberus, name| machine.card().read(&FileName::new(name).unwrap()).ok();
    b"SAVE b.4th\r".iter().for_each(|&code| machine.press(code));
    let mut states = Vec::new();
    for _ in 0..20_000 {
        machine.run_for(200);
        states.push([file(machine, "b.4th"), file(machine, "forth.bak")]);
    }
    states.dedup();
    let [old, new] = [b"old", b"new"].map(|text| Some(text.to_vec()));
    let expected = [[&old, &None], [&old, &old], [&None, &old], [&new, &old], [&new, &None]];
    assert_eq!(states, expected.map(|state| state.map(Clone::clone)));
}

/// Goes back over a line end twice, and shows `RESTORE-INPUT`'s flags and the line number.
pub const GOING_BACK: &[u8] = b"VARIABLE N  : MAYBE N @ 3 < IF RESTORE-INPUT . THEN ;\n\
    : AGAIN? N @ 2 < IF 6 0 DO 5 PICK LOOP THEN MAYBE ;\n\
    SAVE-INPUT 1 N +! LOADLINE @ .\n\
    AGAIN? S0 @ SP!";

#[test]
fn restore_input_goes_back_to_an_earlier_line_but_not_to_another_source() {
    Session::with_files(&[("x.4th", GOING_BACK)]).expect(&[
        ("FLOAD x.4th", "3 0 3 0 3 OK"),
        ("S\" SAVE-INPUT\" EVALUATE RESTORE-INPUT . DEPTH .", "-1 0 OK"),
    ]);
}

#[test]
fn a_conditional_left_open_is_an_error() {
    Session::with_files(&[("x.4th", b"0 [IF]\n1 [IF] [THEN] lost")])
        .expect(&[("FLOAD x.4th", "Error in x.4th line 1: [IF] has no [THEN]")]);
}

#[test]
fn a_saved_system_does_not_depend_on_the_open_file_and_leaves_it_open() {
    let saved = |text: &[u8]| {
        let mut session = Session::with_files(&[("x.4th", text)]);
        session.ok("OPEN x.4th").ok("SAVE-SYSTEM app.bin");
        session.restart().expect(&[("OK", "7 OK")]).file("app.bin").unwrap()
    };
    assert!(saved(b"7 .") == saved(b"7 . \\ and a comment"));
}

#[test]
fn a_file_may_supply_part_of_a_definition_that_was_begun_outside_it() {
    let files: [(&str, &[u8]); 3] =
        [("part.4th", b"] 1+ ["), ("head.4th", b": B 7"), ("both.4th", b"INCLUDE head.4th ;")];
    Session::with_files(&files).expect(&[
        (": A [ INCLUDE part.4th ] ; 4 A .", "5 OK"),
        ("INCLUDE head.4th", "Error in head.4th line 1: The file ends inside a definition: B"),
        ("INCLUDE both.4th B .", "7 OK"),
    ]);
}
