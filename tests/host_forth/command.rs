//! `forthsmith forth`: arguments, standard input, real files and exit statuses.

use std::process::Command;

use crate::common::Folder;

#[test]
fn arguments_run_in_order_and_then_standard_input() {
    let folder = Folder::new().with("a.4th", "2 .").with("b.4th", "4 .");
    let run = folder.run_with_input(&["forth", "-e", "-1 .", "a.4th", "-e", "3 .", "b.4th"], "5 .");
    assert_eq!(run.success().stdout, "-1 2 3 4 5 ");
}

#[test]
fn bye_ends_all_and_quit_goes_to_standard_input() {
    let run = |code| Folder::new().run_with_input(&["forth", "-e", code, "-e", "2 ."], "3 . .");
    assert_eq!(run("1 . BYE").success().stdout, "1 ");
    assert_eq!(run("7 QUIT 1 .").success().stdout, "3 7 ");
}

#[test]
fn an_error_in_an_argument_exits_1_and_a_missing_file_2() {
    let folder = Folder::new().with("a.4th", "1 .\n  oops");
    let run = folder.run(&["forth", "a.4th", "-e", "2 ."]).exits(1).says("a.4th:2:3");
    assert_eq!(run.stdout, "1 ");
    folder.run(&["forth", "none.4th"]).exits(2).says("cannot read none.4th");
    folder.run(&["forth", "-e", "INCLUDE none.4th"]).exits(1).says("cannot read none.4th");
}

#[test]
fn an_error_on_standard_input_ends_only_its_line() {
    let run = Folder::new().run_with_input(&["forth"], "1 2\r\n: X oops 3 .\r\nDEPTH .\r\n");
    assert_eq!(run.success().says("<stdin>:2:5").stdout, "0 ");
}

#[test]
fn piped_lines_may_end_in_any_way() {
    let run = Folder::new().run_with_input(&["forth"], "1 . \\ a\r2 . \\ b\r\n\n3 .");
    assert_eq!(run.success().stdout, "1 2 3 ");
}

#[test]
fn a_program_reads_standard_input() {
    let code = "KEY? . KEY . PAD 3 ACCEPT . PAD 9 STDIN READ-LINE . . . KEY? . ' KEY CATCH .";
    let run = Folder::new().run_with_input(&["forth", "-e", code], "Along\nab\n");
    assert_eq!(run.success().stdout, "-1 65 3 0 -1 2 0 -39 ");
}

#[test]
fn notices_go_to_standard_error() {
    let code = r#": DUP ; WARNINGS OFF : SWAP ; S" x" STDERR WRITE-FILE DROP"#;
    let run = Folder::new().run(&["forth", "-e", code]).success();
    assert_eq!((run.stdout.as_str(), run.stderr.as_str()), ("", "redefined DUP\nx"));
}

#[test]
fn a_name_is_tried_beside_the_including_file_first() {
    let folder = Folder::new()
        .with(
            "my src/main.4th",
            "INCLUDE a.4th INCLUDE b.4th INCLUDE ../lib/C.4TH REQUIRE ../b.4th",
        )
        .with("my src/a.4th", "1 .")
        .with("a.4th", "-1 .")
        .with("b.4th", "2 .")
        .with("lib/c.4th", "3 .");
    assert_eq!(folder.run(&["forth", "my src/main.4th"]).success().stdout, "1 2 3 ");
}

#[test]
fn a_source_may_be_saved_in_any_way() {
    let clean = "\\ caf\u{e9}\n1\t. \\ one\nSOURCE NIP .";
    let utf16 = format!("\u{feff}{clean}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let padded = format!("{}\r\n\x1a\x1a", clean.replace('\n', "\r\n")).into_bytes();
    for saved in [utf16, padded, clean.replace('\n', "\r").into_bytes()] {
        let run = Folder::new().with("a.4th", saved).run(&["forth", "a.4th"]);
        assert_eq!(run.success().stdout, "1 12 ");
    }
}

#[test]
fn an_open_file_is_saved_at_the_end_but_not_after_an_error() {
    let folder = Folder::new().with("out", "old");
    let write = r#"S" new" S" out" W/O CREATE-FILE THROW WRITE-FILE THROW"#;
    folder.run(&["forth", "-e", write, "-e", "oops"]).exits(1);
    assert_eq!(folder.read_text("out"), "old");
    folder.run(&["forth", "-e", write]).success();
    assert_eq!(folder.read_text("out"), "new");
}

#[cfg(target_os = "linux")]
#[test]
fn a_closed_pipe_a_full_disk_and_a_memory_cap_end_cleanly() {
    let shell = |script: &str| {
        let mut command = Command::new("sh");
        command.args(["-c", script, env!("CARGO_BIN_EXE_forthsmith")]);
        Folder::new().run_command(&mut command, "")
    };
    let piped = shell(r#""$0" forth -e ': X BEGIN 1 . AGAIN ; X' | head -c 4"#);
    assert_eq!((piped.stdout.as_str(), piped.stderr.as_str()), ("1 1 ", ""));
    shell(r#""$0" forth -e '1 .' >/dev/full"#).exits(2).says("cannot write output");
    let hog = ": X BEGIN 1000000 ALLOCATE THROW DROP AGAIN ; X";
    shell(&format!(r#"ulimit -v 262144; "$0" forth -e '{hog}'"#)).exits(1).says("-e:1:");
}

#[test]
fn a_program_takes_the_arguments_after_it() {
    let folder = Folder::new().with("a.4th", "ARGC ? NEXT-ARG TYPE 1 ARG TYPE SHIFT-ARGS");
    let printed =
        |arguments: &[&str]| folder.run(&[&["forth"], arguments].concat()).success().stdout;
    assert_eq!(printed(&["a.4th", "-o", "out", "-e", "5 ."]), "5 -oout5 ");
    assert_eq!(printed(&["a.4th", "--", "--help", "-e"]), "3 --help-e");
    assert_eq!(printed(&["a.4th"]), "1 ");
    assert_eq!(printed(&["-e", "1 ARGC !", "none.4th"]), "");
    assert_eq!(printed(&["-e", "ARGV @ CELL+ @ CSTRING>SSTRING TYPE BYE", "x"]), "x");
}

#[test]
fn options_keep_their_meaning_after_a_file() {
    let folder = Folder::new().with("a.4th", "1 .").with("-e", "9 .");
    let arguments = ["forth", "a.4th", "-e2 .", "--evaluate=3 .", "--evaluate", "4 .", "--", "-e"];
    assert_eq!(folder.run(&arguments).success().stdout, "1 2 3 4 9 ");
    assert_eq!(folder.run(&["forth", "--", "-e"]).success().stdout, "9 ");
    folder.run(&["forth", "a.4th", "--help"]).success().prints("Usage: forthsmith forth");
    folder.run(&["forth", "a.4th", "--oops"]).exits(2).says("unexpected argument '--oops'");
    folder.run(&["forth", "a.4th", "-e"]).exits(2).says("-e needs some code");
}

#[test]
fn files_stay_where_they_are_when_the_folder_changes() {
    let main = r#"S" out" W/O CREATE-FILE THROW  S" away" SET-DIR THROW  INCLUDE near.4th
        S" text" ROT WRITE-FILE THROW"#;
    let folder =
        Folder::new().with("src/a.4th", main).with("src/near.4th", "1 .").with("away/x", "");
    assert_eq!(folder.run(&["forth", "src/a.4th"]).success().stdout, "1 ");
    assert_eq!(folder.read_text("out"), "text");
}

#[cfg(unix)]
#[test]
fn commands_run_in_step_with_the_output() {
    let code =
        r#"1 . S" printf 2" SYSTEM 3 . S" abc" S" tr a-z A-Z" W/O OPEN-PIPE THROW WRITE-FILE ."#;
    assert_eq!(Folder::new().run(&["forth", "-e", code]).success().stdout, "1 23 0 ABC");
}

#[test]
fn a_write_protected_file_is_never_replaced_or_deleted() {
    let folder = Folder::new().with("kept", "old").with("other", "new");
    let path = folder.path().join("kept");
    let mut permissions = std::fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(&path, permissions).unwrap();
    let code = r#": KEPT S" kept" ;  KEPT W/O CREATE-FILE 0<> .  KEPT R/W OPEN-FILE 0<> .
        KEPT DELETE-FILE 0<> .  S" other" KEPT RENAME-FILE 0<> .
        USE kept  0 BLOCK 3 TYPE  UPDATE ' FLUSH CATCH ."#;
    assert_eq!(folder.run(&["forth", "-e", code]).success().stdout, "-1 -1 -1 -1 old-34 ");
    assert_eq!(folder.read_text("kept"), "old");
}

#[test]
fn a_program_can_report_an_error_and_go_on() {
    let code =
        r#"S" tea" EXCEPTION .ERROR  : A S" oops" ['] EVALUATE CATCH NIP NIP DOERROR ;  A 1 ~~"#;
    let run = Folder::new().run(&["forth", "-e", code]).success();
    assert_eq!(run.says("teaerror: undefined word: oops").stdout, "\n-e:1:<1> 1 \n");
}
