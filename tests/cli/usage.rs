//! Help, suggestions, colour and exit statuses.

use crate::common::Folder;
use crate::{run, shell, with_images};

const COMMANDS: [&str; 9] =
    ["build", "run", "test", "diff", "inspect", "forth", "asm", "glossary", "completions"];

#[test]
fn every_command_has_an_example_and_completes() {
    let folder = Folder::new();
    for command in COMMANDS {
        let help = folder.run(&[command, "--help"]).success().stdout;
        let (_, examples) = help.split_once("Example").expect(command);
        assert!(examples.contains(&format!("forthsmith {command} ")), "{help}");
    }
    for shell in ["bash", "zsh", "fish"] {
        let script = folder.run(&["completions", shell]).success().stdout;
        assert!(COMMANDS.iter().all(|command| script.contains(command)), "{shell}");
    }
    let version = folder.run(&["--version"]).success().stdout;
    assert_eq!(version, concat!("forthsmith ", env!("CARGO_PKG_VERSION"), "\n"));
}

#[test]
fn a_misspelling_gets_a_suggestion() {
    let folder = with_images().with("slip.4th", "1 DUPP");
    for (arguments, status, suggestion) in [
        ("biuld", 2, "exists: 'build'"),
        ("build kernle", 2, "exists: 'kernel'"),
        ("build firth --board rc214", 2, "mean `rc2014`?"),
        ("run kernal", 2, "mean kernel?"),
        ("run --machine cerebrus", 2, "mean `cerberus`?"),
        ("test --on hots", 2, "mean host?"),
        ("test slip.4th --on forth80.bin", 1, "mean DUP?"),
        ("forth slip.4th", 1, "mean DUP?"),
        ("inspect forth80.bin dupp", 1, "mean `DUP`?"),
    ] {
        run(&folder, arguments, "").exits(status).says(suggestion);
    }
}

#[test]
fn a_missing_file_is_named_and_exits_2() {
    let folder = with_images();
    for command in [
        "build kernel --src",
        "build firth --board",
        "build ioscript --script",
        "run",
        "run forth80.bin --card",
        "run firth --machine",
        "test",
        "test --on",
        "diff forth80.bin",
        "inspect",
        "forth",
        "asm",
        "glossary",
    ] {
        let run = run(&folder, &format!("{command} gone.4th"), "");
        assert_eq!(run.exits(2).says("cannot read gone.4th").stdout, "", "{command}");
    }
}

#[test]
fn no_color_and_a_pipe_each_turn_colour_off() {
    let is_coloured = |settings: &str| {
        let line = format!("unset NO_COLOR CLICOLOR_FORCE; {settings} \"$0\" forth -e FROB");
        shell(&Folder::new(), &line).exits(1).stderr.contains('\x1b')
    };
    assert!(is_coloured("CLICOLOR_FORCE=1"));
    assert!(!is_coloured("CLICOLOR_FORCE=1 NO_COLOR=1"));
    assert!(!is_coloured(""));
}

#[test]
fn a_word_may_start_with_a_minus() {
    let folder = with_images();
    let after_dashes = run(&folder, "inspect forth80.bin --raw -- -ROT -", "").success();
    let plain = run(&folder, "inspect forth80.bin -ROT - --raw", "").success().prints("SBC HL");
    assert_eq!(plain.stdout, after_dashes.stdout);
    run(&folder, "inspect forth80.bin -trailing", "").success().prints("-TRAILING");
    run(&folder, "inspect forth80.bin -h", "").success().prints("Usage:");
}

#[test]
fn a_machine_alone_runs_its_forth() {
    let folder = Folder::new();
    run(&folder, "run --machine CPM", "6 7 * .").success().prints("CP/M").prints("42 OK");
    run(&folder, "run --machine tec1", "6 7 * .").success().prints("Firth").prints("42");
    run(&folder, "run forth --machine cpm", "").exits(2).says("does not run on cpm");
}

#[test]
fn what_is_no_image_is_not_run() {
    let folder = Folder::new().with("card/game.4th", "1 .\n").with("boot.asm", "\tnop\r\n");
    run(&folder, "test --on card/game.4th", "").exits(1).says("is source text");
    run(&folder, "run boot.asm", "").exits(1).says("forthsmith asm");
    run(&folder, "run card", "").exits(2).says("--card");
    run(&folder, "test --on ioscript", "").exits(2).says("ioscript cannot load test files");
}

#[test]
fn a_cross_compiler_that_gives_up_is_quoted() {
    let folder = Folder::new().with("tree/crossz80.4th", ".( Unresolved: FROB) CR BYE");
    run(&folder, "build kernel --src tree", "").exits(1).says("output was: Unresolved: FROB");
}

#[test]
fn an_empty_glossary_says_why() {
    let folder = Folder::new().with("plain.4th", ": ONE 1 ;");
    assert_eq!(
        run(&folder, "glossary plain.4th", "").success().says("no word with a \\G").stdout,
        ""
    );
}
