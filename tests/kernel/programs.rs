//! What programs written for other Forths expect, and the help that they get when they fail.

use std::collections::BTreeSet;
use std::fs;

use forthsmith::machine::cerberus::Options;
use forthsmith::machine::{Card, Machine};

use crate::common::{Folder, project_path};
use crate::session::{FORTH, Session, card, sources};

/// Asserts the answer to `INCLUDE` of the first file, on the Cerberus and on CP/M.
#[track_caller]
fn loads(files: &[(&str, &[u8])], expected: &str) {
    let line = format!("INCLUDE {}", files[0].0);
    assert_eq!(Session::with_files(files).answer(&line), expected);
    assert_eq!(Session::cpm(card(files)).answer(&line).replace(" \n", "\n"), expected);
}

#[track_caller]
fn runs(text: &str, expected: &str) {
    loads(&[("x.4th", text.as_bytes())], expected);
}

#[test]
fn a_comment_may_span_lines_in_a_file_only() {
    runs("( two\nlines ) 7 . : X ( and\n\n) 8 . ; X ( )\n9 .", "7 8 9 OK");
    runs("1 . ( never closed\n2 .", "1 The file ends in a ( comment OK");
    Session::forth().ok("( typed").expect(&[("3 .", "3 OK")]);
}

#[test]
fn does_and_sliteral_work_outside_compiling() {
    runs("CREATE TENS 10 , 20 , 30 , DOES> SWAP CELLS + @ ;\n2 TENS .", "30 OK");
    runs(
        ": TEXT, POSTPONE SLITERAL ; : X [ S\" pe\" TEXT, S\\\" ar\" TEXT, ] 2SWAP TYPE TYPE ; X",
        "pearOK",
    );
    Session::forth().expect(&[
        ("CREATE X DOES> oops ;", "Error: Undefined word: oops"),
        ("X", "Error: Undefined word: X"),
    ]);
}

#[test]
fn conditionals_nest_in_all_their_spellings() {
    let text = "[IFDEF] NONE [IFUNDEF] DUP 1 . [ELSE] 2 . [ENDIF] [ELSE] 3 . [THEN]\n\
                [IFUNDEF] NONE 4 . [ENDIF]";
    runs(text, "3 4 OK");
}

#[test]
fn require_loads_a_file_once_until_it_is_forgotten_or_fails() {
    let main = b"MARKER M REQUIRE a.4th REQUIRE A.4TH S\" a.4th\" REQUIRED 2 .\n\
        M INCLUDE a.4th REQUIRE a.4th 3 . FORGET A REQUIRE a.4th\n\
        : BAD S\" b.4th\" REQUIRED ; ' BAD CATCH . ' BAD CATCH .";
    let files = [("x.4th", &main[..]), ("a.4th", b": A ; 1 ."), ("b.4th", b"4 THROW")];
    loads(&files, "1 2 1 3 1 4 4 OK");
}

#[test]
fn an_invisible_cause_is_named() {
    let utf16: Vec<u8> = "\u{feff}1 .".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let answer = Session::with_files(&[("x.4th", &utf16)]).answer("INCLUDE x.4th");
    assert!(answer.ends_with("\n  The file is UTF-16: save it as UTF-8"), "{answer}");
    let answer = Session::with_files(&[("x.4th", "1\u{a0}.".as_bytes())]).answer("INCLUDE x.4th");
    assert!(answer.ends_with("\n  The name has a no-break space"), "{answer}");
    let hint = "Error: Undefined word: -1.5e0\n  INCLUDE float.4th has this word";
    Session::forth().expect(&[("-1.5e0", hint)]);
}

#[test]
fn substitute_refuses_a_buffer_that_overlaps_its_string() {
    let mut session =
        Session::on(&FORTH, Card::in_memory(sources(&["extend"])), Options::default());
    session.ok("INCLUDE string.4th  S\" hamster\" S\" pet\" REPLACES  CREATE AREA 60 ALLOT");
    session.ok(": TRY S\" <%pet%>\" AREA 20 + SWAP MOVE  >R AREA 20 + 7 AREA R> + 12 SUBSTITUTE ;");
    for (offset, count) in [(8, 1), (9, -78), (20, -78), (26, -78), (27, 1)] {
        session.expect(&[(&format!("{offset} TRY . 2DROP"), &format!("{count} OK"))]);
    }
}

#[test]
fn a_test_that_is_left_open_does_not_fail_the_next() {
    let folder = Folder::new().with("x.4th", "T{ : TRIPLE 3 * ;\nT{ 2 TRIPLE -> 6 }T\n");
    folder.run(&["test", "x.4th"]).success().prints("1 passed, 0 failed");
}

fn words<M: Machine>(session: &mut Session<M>) -> BTreeSet<String> {
    session.answer("WORDS").split_whitespace().map(str::to_owned).collect()
}

/// Each file of the index adds just the words for which an error names it.
fn check_the_index<M: Machine>(boot: impl Fn(Card) -> Session<M>, lacking: &str) {
    let index = fs::read_to_string(project_path("forth-src/extend/x-index.4th")).unwrap();
    let mut plain = boot(Card::default());
    let built_in = words(&mut plain);
    for entry in index.split("\nFILE: ").skip(1).filter(|entry| !entry.starts_with(lacking)) {
        let mut names = entry.split_whitespace().take_while(|&name| name != ";");
        let file = names.next().unwrap();
        let listed: BTreeSet<_> = names.filter(|&name| !built_in.contains(name)).collect();
        if file == "asmz80.4th" {
            assert!(listed.is_empty(), "only a serial board may lack the assembler");
            continue;
        }
        let mut session = boot(Card::in_memory(sources(&["extend"])));
        assert!(session.answer(&format!("INCLUDE {file}")).ends_with("OK"), "{file}");
        let loaded = words(&mut session);
        let is_inner = |name: &str| name.starts_with(['(', '<']) && !listed.contains(name);
        let added = loaded.difference(&built_in).map(String::as_str).filter(|name| !is_inner(name));
        assert_eq!(added.collect::<BTreeSet<_>>(), listed, "x-index.4th is wrong about {file}");
        for name in listed.iter().map(|name| name.to_lowercase()) {
            let report = format!("Error: Undefined word: {name}\n  INCLUDE {file} has this word");
            plain.expect(&[(&name, &report)]);
        }
    }
}

#[test]
fn an_undefined_word_names_the_file_that_has_it() {
    check_the_index(|card| Session::on(&FORTH, card, Options::default()), "file.4th");
    check_the_index(Session::cpm, "no file");
}
