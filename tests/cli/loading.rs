//! `forthsmith run` in a folder that has none of our files, and `run FILE.4th`.

use crate::common::Folder;
use crate::{run, shell};

const MACHINES: [&str; 4] = ["cerberus", "cerberus2080", "cpm", "rc2014"];

#[test]
fn our_sources_show_through_and_nothing_is_written() {
    let folder = Folder::new();
    for target in ["forth", "cpm"] {
        let input = "INCLUDE double.4th\n1. 2. D+ D.";
        run(&folder, &format!("run {target}"), input).success().prints("3 OK");
    }
    assert_eq!(shell(&folder, "ls -A").stdout, "");
}

#[test]
fn a_users_own_file_comes_first_and_a_built_in_one_can_be_saved_over() {
    let folder = Folder::new().with("tools.4th", "6 7 * .");
    let input = "INCLUDE tools.4th\nOPEN squares.4th\nSAVE primes.4th";
    run(&folder, "run", input).success().prints("42 OK");
    assert_eq!(
        folder.read_text("primes.4th"),
        include_str!("../../forth-src/examples/squares.4th")
    );
}

#[test]
fn a_file_is_loaded_with_its_includes_wherever_it_is() {
    let folder = Folder::new()
        .with("src/my-first-program.fs", "include lib/arithmetic.4th\r\n\t7 square twice .\r\n")
        .with("src/lib/arithmetic.4th", ": square dup * ; ( include not.4th )\ninclude two.4th\n")
        .with("src/lib/two.4th", ": twice dup + ;")
        .with("two.4th", "wrong file");
    for machine in MACHINES {
        let command = format!("run src/my-first-program.fs --machine {machine}");
        run(&folder, &command, "9 square 1000 + .").success().prints("98").prints("1081");
    }
    assert_eq!(shell(&folder, "ls -A").stdout, "src\ntwo.4th\n");
}

#[test]
fn a_fault_in_the_file_is_located_and_ends_a_piped_run() {
    let folder = Folder::new()
        .with("main.4th", "include the-library.4th\n")
        .with("the-library.4th", "\\ Error: a comment\n\n: double dupp + ;\n111 111 * .\n");
    for machine in MACHINES {
        let run = run(&folder, &format!("run main.4th --machine {machine}"), "111 111 * .");
        let run = run.exits(1).says("the-library.4th:3:10");
        assert!(!run.stdout.contains("12321"), "{machine}");
    }
    run(&folder, "run missing.4th", "").exits(2).says("cannot read missing.4th");
    run(&folder, "run main.4th --machine pc64k", "").exits(2).says("no Forth");
}

#[test]
fn a_file_can_read_keys_and_a_slip_at_the_prompt_is_not_its_fault() {
    let folder = Folder::new().with("ask.4th", "KEY 1000 + .\n").with("late.4th", "KEY\nFROB\n");
    for machine in ["cerberus", "cpm"] {
        run(&folder, &format!("run ask.4th --machine {machine}"), "A\nFROB")
            .success()
            .prints("1065");
        run(&folder, &format!("run late.4th --machine {machine}"), "A").exits(1).says("late.4th:2");
    }
}

#[test]
fn a_file_that_includes_itself_is_refused() {
    let folder = Folder::new().with("loop.4th", "include loop.4th\n");
    for machine in MACHINES {
        run(&folder, &format!("run loop.4th --machine {machine}"), "").exits(1).says("loop.4th");
    }
}

#[test]
fn a_file_that_ends_inside_a_definition_or_aborts_is_a_fault() {
    let folder = Folder::new()
        .with("open.4th", ": TWICE\n  DUP +\n")
        .with("code.4th", "CODE IDLE\nNEXT\n")
        .with("main.4th", "VARIABLE FAULT\nINCLUDE gives-up.4th\n")
        .with("gives-up.4th", "1 .\n2 . ABORT\n3 .\n")
        .with("quits.4th", "1 . QUIT\n");
    for machine in ["cerberus", "cpm"] {
        let run = |file: &str| run(&folder, &format!("run {file} --machine {machine}"), "6 7 * .");
        run("open.4th").exits(1).says("ends inside a definition: TWICE").says("open.4th:2");
        run("code.4th").exits(1).says("ends inside a definition: IDLE").says("code.4th:2");
        run("main.4th").exits(1).says("ABORT stopped the loading").says("gives-up.4th:2:5");
        run("quits.4th").success().prints("42 OK");
    }
}

#[test]
fn a_file_that_is_named_in_an_evaluated_string_is_found() {
    let folder = Folder::new()
        .with("src/main.4th", "S\" INCLUDE the-answer.4th\" EVALUATE\nT{ ANSWER -> 42 }T")
        .with("src/the-answer.4th", "42 CONSTANT ANSWER");
    run(&folder, "test src/main.4th", "").success().prints("1 passed, 0 failed");
}
