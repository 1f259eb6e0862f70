//! The commands themselves, and mistakes in them.

use crate::common::Folder;
use crate::{SUMS, debug_source};

#[test]
fn a_wrong_command_gets_a_suggestion_and_changes_nothing() {
    let mistakes = [
        ("contineu", "did you mean `continue`?"),
        ("rev", "reverse-step, reverse-next"),
        ("7 square .", "`run TEXT` types a line"),
        ("break sqare", "did you mean square?"),
        ("break", "takes WORD|FILE:LINE|ADDR"),
        ("break b.4th:2", "did you mean a.4th?"),
        ("break a.4th:99", "a.4th has lines 1 to 7"),
        ("break a.4th:0", "a.4th has lines 1 to 7"),
        ("watch main", "`break main`"),
        ("watch total 5000", "1 to 1024 bytes"),
        ("x 70000", "does not fit in 16 bits"),
        ("x total+", "nothing named"),
        ("step 0", "takes [TIMES]"),
        ("step -1", "takes [TIMES]"),
        ("delete 1 9", "no breakpoint or watchpoint 9"),
        ("print i", "no loop here"),
        ("keys aé", "has no key é"),
        ("stack 3", "takes nothing"),
        ("play", "needs a terminal"),
        ("list é:é\x1B", "nothing named"),
    ];
    let look = ["info", "registers"];
    let commands =
        [&["b main", "run main"], &look[..], &mistakes.map(|it| it.0), &look, &["c"]].concat();
    let session = debug_source(SUMS, "cerberus", &commands);
    for (index, (_, advice)) in mistakes.iter().enumerate() {
        session.says(4 + index, "error: ").says(4 + index, advice);
    }
    assert_eq!(session.answers[2..4], session.answers[4 + mistakes.len()..][..2]);
    assert!(session.answers.last().unwrap().starts_with(" 14 OK\n"));
}

#[test]
fn the_help_and_the_manual_have_every_command() {
    let help = debug_source("", "cpm", &["help"]).answers.remove(0);
    let manual = std::fs::read_to_string(crate::common::project_path("docs/debugging.md")).unwrap();
    let rows = help.lines().take_while(|line| !line.is_empty());
    let names = Vec::from_iter(rows.map(|row| row[4..].split(' ').next().unwrap()));
    assert!(names.contains(&"reverse-continue"));
    for name in names {
        assert!(manual.contains(&format!("`{name}")), "the manual lacks {name}");
    }
}

#[test]
fn list_shows_the_place_and_goes_on() {
    let source = "\n".repeat(20) + SUMS + &"\\ more\n".repeat(10);
    let session =
        debug_source(&source, "cpm", &["b square", "run main", "list", "list", "list main"]);
    session.says(2, ">  22 | : square").says(3, "   27 | : main");
    assert!(session.answers[4].starts_with("   27 | : main"));
}

#[test]
fn what_cannot_be_debugged_is_refused() {
    let folder = Folder::new().with("a.asm", " ld a,\n").with("a.pc64e", [0]);
    folder.run(&["debug", "none.4th"]).exits(2).says("cannot read none.4th");
    folder.run(&["debug", "a.asm"]).exits(1).says("a.asm:1");
    folder.run(&["debug", "a.pc64e"]).exits(2).says("needs a Z80");
    folder.run_with_input(&["debug", "--dap"], "help\n").exits(1).says("--dap is for editors");
}

#[test]
fn a_trace_can_be_limited_to_some_words() {
    let folder = Folder::new().with("a.4th", SUMS);
    let trace =
        folder.run_with_input(&["run", "a.4th", "--trace=square"], "3 sum .\n").success().stderr;
    assert!(trace.starts_with("square ( 0 0 )\n  DUP ( 0 0 )\n"), "{trace}");
    assert_eq!(trace.lines().count(), 3 * 4);
    folder.run(&["run", "--trace", "a.4th"]).success().says("FLOAD (");
    folder.run(&["run", "a.4th", "--trace=sqare", "--trace=sum"]).says("sqare was never entered");
}
