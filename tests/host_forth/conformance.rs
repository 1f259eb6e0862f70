//! Agreement with gforth, its test files, and a real terminal.

use std::fs;
use std::process::Command;

use crate::common::terminal::Terminal;
use crate::common::{FORTHSMITH, Folder, gforth_file, tool};
use crate::word_sets::{PRINTED, TESTER, assert_all_passed, check_files};

/// Runs some of gforth's test files under our tester, which counts the checks.
fn gforth_tests(names: &[&str]) {
    let older_names = ": { T{ ;  : } }T ;  : TESTING POSTPONE \\ ;";
    let folder = Folder::new().with("tester.fs", fs::read_to_string(TESTER).unwrap() + older_names);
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

/// Runs files of the installed gforth and then `code`, here and in gforth, and gives the output.
#[track_caller]
fn same_as_gforth(names: &[&str], code: &str, input: &str) -> String {
    let files: Vec<_> = names.iter().map(|name| gforth_file(name).display().to_string()).collect();
    let mut arguments = vec!["forth"];
    arguments.extend(files.iter().map(String::as_str).chain(["-e", code, "-e", "BYE"]));
    let ours = Folder::new().run_with_input(&arguments, input).success().stdout;
    let mut gforth = Command::new(tool("gforth"));
    let theirs = Folder::new().run_command(gforth.args(&arguments[1..]), input).success().stdout;
    assert_eq!(ours, theirs, "{names:?}");
    ours
}

#[test]
#[ignore = "needs gforth"]
fn gforths_own_tester_runs_its_test_files() {
    for name in ["float", "search", "dbltest", "coreext", "deferred", "string", "gforth"] {
        // The one wrong check at the end shows that the tester is awake.
        let files = ["test/tester.fs", &format!("test/{name}.fs")];
        let printed = same_as_gforth(&files, "T{ 1 -> 2 }T", "");
        assert_eq!(printed.matches("INCORRECT").count(), 1, "{name}: {printed}");
    }
    let floats = "DECIMAL T{ 1E 3E F/ 3E F* -> 1E }T  T{ 1E -> 2E }T";
    assert_eq!(same_as_gforth(&["test/ttester.fs"], floats, "").matches("INCORRECT").count(), 1);
}

#[test]
#[ignore = "needs gforth"]
fn gforths_other_checks_find_nothing_wrong() {
    assert_eq!(same_as_gforth(&["test/signals.fs"], "1 .", ""), "1 ");
    let run = |name| Folder::new().run(&["forth", gforth_file(name).to_str().unwrap()]);
    // Its checks of locals and exceptions come first, and then one of threaded code.
    run("test/other.fs").exits(1).says("undefined word: xt>threaded");
    let report = run("test/checkans.fs").success().prints("FLOAT").stdout;
    assert!(!report.contains("Missing") && !report.contains("partial"), "{report}");
}

#[test]
#[ignore = "needs gforth"]
fn gforths_libraries_work() {
    assert!(same_as_gforth(&["mini-oof.fs", "moof-exm.fs"], "1 .", "").ends_with("1 "));
    let strings = r#"VARIABLE S S" b" S $! S" a" S 0 $INS S $@ TYPE"#;
    assert_eq!(same_as_gforth(&["string.fs"], strings, ""), "ab");
    assert_eq!(same_as_gforth(&["complex.fs"], "1E 2E 3E 4E Z* F. F.", ""), "10. -5. ");
    let objects = "OBJECT CLASS CELL% INST-VAR N SELECTOR BUMP
        M: 1 N +! N ? ;M OVERRIDES BUMP END-CLASS TALLY  HERE 99 ERASE TALLY DICT-NEW DUP BUMP BUMP";
    assert_eq!(same_as_gforth(&["objects.fs"], &objects.replace('\n', " "), ""), "1 2 ");
}

#[test]
#[ignore = "needs gforth"]
fn gforths_games_play_as_they_do_there() {
    let sokoban = same_as_gforth(&["sokoban.fs"], "SOKOBAN", "khhh\x1b[Akq");
    assert!(sokoban.contains("Game finished!"), "{sokoban}");
    // The pieces come in another order at each start.
    let tetris = gforth_file("tt.fs");
    let arguments = ["forth", tetris.to_str().unwrap(), "-e", "TT BYE"];
    Folder::new().run_with_input(&arguments, "lkkhhjq   qnnn").success().prints("Again?");
}

#[test]
#[ignore = "needs gforth and tmux"]
fn a_game_gets_the_cursor_keys_and_leaves_the_terminal_as_it_was() {
    let game = gforth_file("sokoban.fs");
    let play = format!("{FORTHSMITH} forth {} -e 'SOKOBAN BYE'; echo; cat", game.display());
    let terminal = Terminal::open(Folder::new(), &[&play]);
    terminal.wait_for("Moves:      0");
    terminal.answers(&["Up", "Left", "Left"], "Moves:      3");
    terminal.answers(&["q"], "Game finished!");
    terminal.answers(&["echoed"], "echoed");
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
