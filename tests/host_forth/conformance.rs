//! Agreement with gforth, its test files, and a real terminal.

use std::fs;
use std::process::Command;

use crate::common::terminal::Terminal;
use crate::common::{FORTHSMITH, Folder, gforth_file, tool};
use crate::word_sets::{PRINTED, TESTER, assert_all_passed, check_files};

/// Runs some of gforth's test files. Its own tester needs floats, so ours stands in for it.
fn gforth_tests(names: &[&str]) {
    let folder = Folder::new().with("tester.fs", fs::read(TESTER).unwrap());
    for name in names {
        folder.write(name, fs::read(gforth_file(&format!("test/{name}"))).unwrap());
    }
    let arguments = [&["forth", "tester.fs", "-e", "HEX"], names, &["-e", "TOTALS BYE"]].concat();
    let ours = folder.run_with_input(&arguments, "a line\n").success().prints(" passed, 0 failed");
    let theirs = folder.run_command(Command::new(tool("gforth")).args(&arguments[1..]), "a line\n");
    assert_eq!(ours.stdout.lines().last(), theirs.stdout.lines().last(), "{names:?}");
}

#[test]
#[ignore = "needs gforth"]
fn gforths_test_files_pass() {
    gforth_tests(&["coretest.fs"]);
    gforth_tests(&["coretest.fs", "postpone.fs"]);
    gforth_tests(&["coretest.fs", "dbltest.fs"]);
    gforth_tests(&["coretest.fs", "coreext.fs"]);
    gforth_tests(&["coretest.fs", "coremore.fs"]);
    gforth_tests(&["deferred.fs"]);
    gforth_tests(&["string.fs"]);
}

#[test]
#[ignore = "needs gforth"]
fn gforths_benchmarks_give_its_results() {
    for (name, code) in [
        ("siev.fs", "flags 8190 + eflag ! primes ."),
        ("bubble.fs", "main list @ . list 5999 cells + @ ."),
        ("matrix.fs", "main imr @ . imr 39999 cells + @ ."),
        ("fib.fs", "25 fib ."),
    ] {
        let (folder, file) = (Folder::new(), gforth_file(name));
        let arguments = ["forth", file.to_str().unwrap(), "-e", code, "-e", "bye"];
        let expected = folder.run_tool("gforth", &arguments[1..]).success().stdout;
        assert_eq!(folder.run(&arguments).success().stdout, expected, "{name}");
    }
}

#[test]
#[ignore = "needs gforth"]
fn gforth_agrees_with_our_expectations() {
    for file in check_files().iter().filter(|file| !file.ends_with("beyond.4th")) {
        let folder = Folder::new().with("checks.4th", fs::read(file).unwrap());
        let run = folder.run_tool("gforth", &[TESTER, "checks.4th", "-e", "TOTALS BYE"]);
        assert_all_passed(run, file);
    }
    for (source, printed) in PRINTED {
        assert_eq!(Folder::new().run_tool("gforth", &["-e", source, "-e", "BYE"]).stdout, *printed);
    }
}

#[test]
#[ignore = "needs tmux"]
fn a_terminal_has_editing_history_and_interrupts() {
    let terminal = Terminal::open(Folder::new(), &[FORTHSMITH, "forth"]);
    terminal.wait_for("BYE or Ctrl-D");
    terminal.answers(&["2 3 * .", "Home", "1", "Enter"], "36  ok");
    terminal.answers(&["Up", "Home", "1", "Enter"], "336  ok");
    terminal.answers(&[": SPIN 11 11 * . BEGIN AGAIN ; SPIN", "Enter"], "121");
    terminal.answers(&["C-c"], "user interrupt");
    terminal.answers(&["12 12 * . KEY .", "Enter"], "144");
    terminal.answers(&["A"], "144 65  ok");
    terminal.answers(&["13 DUP", "Enter", "*", "Enter", ".", "Enter"], "169  ok");
    terminal.answers(&["-l", "\x1b[200~14 DUP \\ pasted\n* .\x1b[201~\r"], "196  ok");
}
