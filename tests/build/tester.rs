//! `forthsmith test`.

use std::sync::LazyLock;

use crate::common::{Folder, Run};

/// Each Z80 Forth is built once, and tested as an image.
static IMAGES: LazyLock<[(&str, Vec<u8>); 2]> = LazyLock::new(|| {
    [("forth", "forth80.bin"), ("cpm", "forth.com")].map(|(target, name)| {
        let folder = Folder::new();
        folder.run(&["build", target]).success();
        (name, folder.read(name))
    })
});

/// Runs `test` on each Forth, and checks the last line and the exit status.
#[track_caller]
fn on_each(folder: &Folder, arguments: &[&str], passed: usize, failed: usize) -> [Run; 3] {
    IMAGES.iter().for_each(|(name, bytes)| folder.write(name, bytes));
    ["host", "forth80.bin", "forth.com"].map(|forth| {
        let run = folder.run(&[&["test", "--on", forth], arguments].concat());
        let summary = format!("{passed} passed, {failed} failed");
        let last = run.stdout.lines().next_back();
        assert_eq!(last, Some(&*summary), "on {forth}:\n{}{}", run.stdout, run.stderr);
        run.exits((failed > 0).into())
    })
}

fn file(text: &str) -> Folder {
    Folder::new().with("a.4th", text)
}

fn assert_suite_passes(arguments: &[&str], at_least: usize) {
    let run = Folder::new().run(arguments).success().says("core.4th");
    let passed = run.stdout.strip_suffix(" passed, 0 failed\n").unwrap();
    assert!(passed.parse::<usize>().unwrap() >= at_least, "{passed}");
}

#[test]
fn the_suite_passes_on_the_cerberus() {
    assert_suite_passes(&["test"], 850);
}

#[test]
fn the_suite_passes_on_cpm() {
    assert_suite_passes(&["test", "--on", "cpm"], 825);
}

#[test]
fn the_suite_passes_on_the_host() {
    assert_suite_passes(&["test", "--on", "host"], 750);
}

#[test]
fn a_failure_shows_file_line_expected_and_actual() {
    let text = "{ 1 -> 1 }\n\tT{ 1 1 + -> 3 }T \\ caf\u{e9}\n{ 1 -2 ->\n}\nHEX { -> FF }\n";
    for run in on_each(&file(text), &["a.4th"], 1, 3) {
        let expected = "a.4th:2: expected 3, actual 2\n    T{ 1 1 + -> 3 }T \\ caf\u{e9}\n\
                        a.4th:4: expected nothing, actual 1 -2\n    }\n\
                        a.4th:5: expected $FF, actual nothing\n    HEX { -> FF }\n";
        run.prints(expected);
    }
}

#[test]
fn a_test_that_is_not_whole_fails() {
    for run in on_each(&file("{ 1 }\n{ 1 -> 1\n{ -> }\n{ 2"), &["a.4th"], 1, 3) {
        run.prints("a.4th:1: the test has no arrow").prints("a.4th:3: the test before has no");
    }
}

#[test]
fn a_test_may_use_or_ignore_what_is_on_the_stack() {
    on_each(&file("1 2 { + -> 3 }\n7 { 8 -> 8 } { -> 7 }\n{ 1 2 -> 2 }"), &["a.4th"], 3, 1);
}

#[test]
fn an_abort_is_located_and_the_next_file_runs() {
    let folder = file("{ -> }\nHEX 1 LEER\n{ -> }").with("b.4th", "{ 9 1+ -> 10 }");
    for run in on_each(&folder, &["a.4th", "b.4th"], 2, 1) {
        run.says("a.4th:2:7").says("LEER").prints("a.4th:2: stopped");
    }
}

#[test]
fn every_way_of_stopping_early_fails() {
    for ending in [".( OK) CR ABORT", "QUIT", ": UNFINISHED 1", "5 THROW"] {
        on_each(&file(&format!("{{ -> }}\n{ending}\n")), &["a.4th"], 1, 1);
    }
}

#[test]
fn a_run_with_no_test_fails() {
    for run in on_each(&file("TESTING nothing"), &["a.4th"], 0, 1) {
        run.says("no test was run");
    }
}

#[test]
fn a_hang_fails() {
    let folder = file(": SPIN BEGIN AGAIN ;\n{ SPIN -> }");
    let [_, cerberus, _] = on_each(&folder, &["a.4th", "--max-cycles", "30000000"], 0, 1);
    cerberus.says(", in SPIN ").prints("a.4th:2: stopped");
    on_each(&file(": ASK BEGIN PAD 9 ACCEPT DROP AGAIN ; ASK"), &["a.4th"], 0, 1);
}

#[test]
fn accept_gets_a_line() {
    let text = "{ PAD 80 ACCEPT 0> -> TRUE }\n{ PAD 2 ACCEPT -> 2 }\n{ KEY 0> -> TRUE }";
    on_each(&file(text), &["a.4th"], 3, 0);
}

#[test]
fn files_may_have_any_name_and_load_others() {
    let main = "require ./tester.fs\nINCLUDE ../lib/Long-Helpers.fs\n{ SEVEN -> 7 }\n";
    let folder = Folder::new()
        .with("my tests/first long name.fs", main)
        .with("lib/long-helpers.fs", "include core.4th\r\n: SEVEN SIX 1+ ;\r\n{ SIX -> 5 }")
        .with("lib/core.4th", "6 CONSTANT SIX");
    for run in on_each(&folder, &["my tests/first long name.fs"], 1, 1) {
        run.prints("lib/long-helpers.fs:3: expected 5, actual 6");
    }
}

#[test]
fn more_passes_are_counted_than_fit_in_a_cell() {
    on_each(&file(": MANY 33000 0 DO { -> } { -> } LOOP ; MANY"), &["a.4th"], 66_000, 0);
}

#[test]
fn a_file_too_big_for_the_buffer_is_refused() {
    let folder = file(&"{ 1 -> 1 }\n".repeat(3000)).with("b.4th", "{ -> }");
    let run = folder.run(&["test", "a.4th", "b.4th"]).exits(1).says("a.4th needs 33013 bytes");
    run.prints("1 passed, 1 failed");
}

#[test]
fn a_damaged_word_is_caught() {
    let (name, bytes) = &IMAGES[0];
    let folder = Folder::new().with(name, bytes);
    folder.run_with_input(&["run", name], ": MAX MIN ;\nSAVE-SYSTEM bad.bin\n").success();
    let run = folder.run(&["test", "core.4th", "--on", "bad.bin"]).exits(1);
    run.prints("expected 9, actual 3");
}

#[test]
fn wrong_files_and_forths_are_refused() {
    let folder = file("{ -> }").with("loop.bin", [0x18, 0xFE]);
    folder.run(&["test", "gone.4th"]).exits(2).says("cannot read gone.4th");
    folder.run(&["test", "a.4th", "--on", "hots"]).exits(2).says("did you mean host?");
    let run = folder.run(&["test", "a.4th", "--on", "loop.bin", "--max-cycles", "100000"]);
    run.exits(1).says("at PC $0205").prints("0 passed, 1 failed");
}
