//! `forthsmith build app`, as a user types it.

use crate::common::Folder;

const SQUARE: &str = ": SQUARE ( n -- n' )  DUP * ;\n: MAIN\n  0 100 0 DO  I SQUARE +  LOOP U. ;\n";

fn with(source: &str) -> Folder {
    Folder::new().with("game.4th", source)
}

fn refused(source: &str) -> String {
    let folder = with(source);
    let run = folder.run(&["build", "app", "game.4th"]).exits(1);
    assert!(!folder.has("game.bin"));
    run.stderr
}

#[test]
fn the_output_is_named_after_the_first_file_and_runs_on_its_machine() {
    let folder = with(SQUARE);
    for (board, file) in [("cerberus", "game.bin"), ("cpm", "game.com")] {
        folder
            .run(&["build", "app", "game.4th", "--board", board])
            .success()
            .says("of the program's code");
        folder.run(&["run", file]).success().prints("670");
    }
    folder.run(&["run", "game.com", "--stats"]).success().says("T-states");
}

#[test]
fn files_load_in_order_and_find_what_they_include() {
    let folder = Folder::new()
        .with("src/a long name.fs", "REQUIRE lib/shared.fs  : FIRST SHARED 1+ ;")
        .with("src/lib/shared.fs", "\u{FEFF}41 CONSTANT SHARED\r\n")
        .with("src/second.4th", "REQUIRE lib/shared.fs  : go FIRST . ;");
    let run = folder
        .run(&["build", "app", "src/a long name.fs", "src/second.4th", "--entry", "GO"])
        .success();
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    folder.run(&["run", "a long name.bin"]).success().prints("42");
}

#[test]
fn the_listing_has_source_lines_and_t_states() {
    let folder = with(SQUARE);
    folder
        .run(&["build", "app", "game.4th", "--listing", "game.lst", "--passes", "game.ir"])
        .success();
    let listing = folder.read_text("game.lst");
    assert!(listing.contains("; game.4th:1  : SQUARE"), "{listing}");
    assert!(
        listing.lines().any(|line| line.contains("CALL MULTIPLY") && line.ends_with(" 17")),
        "{listing}"
    );
    assert!(folder.read_text("game.ir").contains("---- after inline\n"));
}

#[test]
fn an_elf_file_names_its_words() {
    let fib = ": FIB DUP 2 < IF EXIT THEN DUP 1- RECURSE SWAP 2 - RECURSE + ;\n: MAIN 12 FIB . ;";
    let folder = with(fib).with("other.4th", fib.replace("2 <", "3 <"));
    for (source, file) in [("game.4th", "a.elf"), ("other.4th", "b.elf")] {
        folder.run(&["build", "app", source, "--board", "cpm", "-o", file]).success();
    }
    folder.run(&["inspect", "a.elf"]).success().prints("FIB");
    folder.run(&["run", "a.elf", "--profile"]).success().prints("144").says("465  FIB");
    folder.run(&["diff", "a.elf", "b.elf"]).exits(1).prints("FIB");
}

#[test]
fn a_beginners_mistakes_are_explained() {
    let cases = [
        (": PLAY 1 . ;", "--entry PLAY"),
        (": MAIN\n  1 DUPP ;", "game.4th:2:5"),
        (": MAIN 1 .", "game.4th:1"),
        (": MAIN KEY . ;\nMAIN", "wait for a key"),
        (": MAIN 1 . ;\nMAIN BYE", "game.4th:2:6"),
        (": MAIN + . ;", "takes 2 cells more"),
        (": MAIN ;\nABORT", "game.4th:2"),
        ("", "no word MAIN"),
    ];
    for (source, wanted) in cases {
        let message = refused(source);
        assert!(message.contains(wanted), "{source}: {message}");
    }
    with(": MAIN 1 . ;\nMAIN")
        .run(&["build", "app", "game.4th"])
        .success()
        .says("prints while it loads");
    with("BEGIN")
        .with("loop.4th", ": L BEGIN AGAIN ;\nL")
        .run(&["build", "app", "loop.4th", "--max-cycles", "90000000"])
        .exits(1)
        .says("loop.4th:2");
}

#[test]
fn wrong_arguments_change_nothing() {
    let folder = with(SQUARE);
    let cases: [(&[&str], &str); 7] = [
        (&["app"], "needs a source file"),
        (&["app", "gone.4th"], "gone.4th"),
        (&["app", "game.4th", "--board", "cmp"], "did you mean"),
        (&["app", "game.4th", "-o", "game.4th"], "is a source"),
        (&["app", "game.4th", "--listing", "game.4th"], "is a source"),
        (&["app", "game.4th", "--load-at", "0x8000"], "only for a serial board"),
        (&["kernel", "game.4th"], "only for app"),
    ];
    for (arguments, wanted) in cases {
        folder.run(&[&["build"], arguments].concat()).exits(2).says(wanted);
    }
    assert_eq!(folder.read_text("game.4th"), SQUARE);
}

#[test]
fn a_threaded_application_keeps_the_interpreter() {
    let folder = with(
        "VOCABULARY MINE  ALSO MINE DEFINITIONS  : TWO 2 ;  : MAIN S\" TWO 3 * .\" EVALUATE ;",
    );
    folder.run(&["build", "app", "game.4th", "--threaded", "--board", "cpm"]).success();
    assert_eq!(folder.run(&["run", "game.com"]).success().stdout.trim(), "6");
}

#[test]
fn a_string_that_loading_left_in_the_pocket_is_kept() {
    let folder = with("S\" hello\" 2CONSTANT GREETING  : MAIN GREETING TYPE ;");
    for (board, file) in [("cerberus", "game.bin"), ("cpm", "game.com")] {
        folder.run(&["build", "app", "game.4th", "--board", board]).success();
        folder.run(&["run", file]).success().prints("hello");
    }
}
