//! Source goes to our Forths, through each kind of serial port.

use crate::bench::{Emulator, PORT};
use crate::common::Folder;

fn project() -> Folder {
    let sum = format!("0{} .\n", " 1 +".repeat(50));
    Folder::new()
        .with(
            "my game.4th",
            "\\ A game\nrequire lib/a.4th ( twice,\nbut once ) require lib/a.4th\n",
        )
        .with("lib/a.4th", format!(": sq ( n -- n )\n\tdup * ; \\ square\ninclude b.4th {sum}"))
        .with("lib/b.4th", "\u{FEFF}: note .\" a \\ ( b\" ;\r\nnote cr\r\n")
        .with("bad.4th", "11 .\ninclude lib/worse.4th\n33 .\n")
        .with("lib/worse.4th", "\\ Nothing\n\n: x 1 frob ;\n22 .\n")
}

fn sends_source(forth: &str, board: &str, form: &[&str]) {
    let folder = project();
    let _board = Emulator::start(&folder, &[&[forth, "--machine", board], form].concat());
    let term = |file| ["term", PORT, "--board", board, "--send", file];

    let run = folder.run_with_input(&term("my game.4th"), "12 sq .\n").success();
    assert_eq!(run.stdout.matches("a \\ ( b").count(), 1, "{}", run.stdout);
    assert!(!run.stdout.contains("dup"), "{}", run.stdout);
    run.prints("50").prints("144");

    let run = folder.run_with_input(&term("bad.4th"), "44 .\n").exits(1);
    assert!(["22", "33", "44"].iter().all(|it| !run.stdout.contains(it)), "{}", run.stdout);
    run.prints("11").says("lib/worse.4th:3:7").says("frob");
    assert!(!folder.read_text("log").contains("warning"));
}

#[test]
fn to_firth_through_a_6850() {
    sends_source("firth", "rc2014", &[]);
}

#[test]
fn to_firth_through_a_polled_sio() {
    sends_source("firth", "searle-cpm", &["--load-at", "0x5000"]);
}

#[test]
fn to_firth_through_pins() {
    sends_source("firth", "tec1f", &[]);
}

#[test]
fn to_the_full_forth_through_a_polled_6850() {
    sends_source("forth", "rc2014", &["--load-at", "0x8000"]);
}

#[test]
fn to_the_full_forth_through_an_sio() {
    sends_source("forth", "rc2014-pro", &[]);
}

#[test]
fn to_the_full_forth_through_pins() {
    sends_source("forth", "sc114", &[]);
}

#[test]
fn the_full_forth_gets_built_in_files_and_input_and_saves_to_the_host() {
    let folder = Folder::new()
        .with("ask.4th", "0 [IF] INCLUDE nowhere [THEN]  PAD 9 ACCEPT .\nREQUIRE double.4th\n");
    let _board = Emulator::start(&folder, &["forth", "--machine", "rc2014-pro"]);
    let input = "plum\n3. D2* D.\nS\" fig\" BSAVE fig.txt\n";
    let run = folder.run_with_input(&["term", PORT, "--send", "ask.4th"], input);
    run.success().prints("plum 4").prints("D. 6 OK");
    assert_eq!(folder.read("fig.txt"), b"fig");
}

#[test]
fn each_fault_in_a_file_is_shown_at_its_line_and_the_board_goes_on() {
    let folder = Folder::new();
    let long = format!("\n{}\n", "1 DROP ".repeat(40));
    let cases: [(_, &[(&str, &str)]); 2] = [
        ("firth", &[("\ninclude nowhere.4th", "cannot read"), ("\ninclude f.4th", "32 deep")]),
        (
            "forth",
            &[
                ("\ninclude nowhere.4th", "No such file"),
                ("\ninclude f.4th", "too deep"),
                ("\nABORT\n1 .", "stopped loading"),
                (&long, "250 characters"),
            ],
        ),
    ];
    for (forth, cases) in cases {
        let _board = Emulator::start(&folder, &[forth, "--machine", "rc2014-pro"]);
        for (text, message) in cases {
            folder.write("f.4th", text);
            folder.run(&["term", PORT, "--send", "f.4th"]).exits(1).says(message).says("f.4th:2");
        }
        folder.write("f.4th", "\n: spin begin again ; spin\n");
        let run = folder.run(&["term", PORT, "--send", "f.4th", "--timeout", "1"]);
        run.exits(1).says("--timeout").says("f.4th:2");
    }
}

#[test]
fn tests_run_on_a_port_and_leave_the_board_as_it_was() {
    let folder = Folder::new().with("t.4th", "T{ 2 3 * -> 6 }T\nT{ 2 3 + -> 6 }T\n");
    for (forth, here) in [("firth", "here @ u.\n"), ("forth", "here u.\n")] {
        let _board = Emulator::start(&folder, &[forth, "--machine", "rc2014-pro"]);
        let here = || {
            let answer = folder.run_with_input(&["term", PORT], here).success().stdout;
            answer.split_once("u.").unwrap().1.to_owned()
        };
        let before = here();
        let run = folder.run(&["test", "t.4th", "--on", PORT]).exits(1);
        run.prints("t.4th:2: expected 6, actual 5").prints("1 passed, 1 failed");
        assert_eq!(here(), before);
    }
}
