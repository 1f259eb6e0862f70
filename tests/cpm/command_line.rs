//! `forthsmith run FILE.com`, with a real folder as the drive.

use crate::common::Folder;
use crate::program::{DMA, FCB, Program, SCRATCH, program};

fn folder_with(program: &Program) -> Folder {
    Folder::new().with("tool.com", program.bytes())
}

#[test]
fn a_program_reads_the_file_named_in_its_tail() {
    let typer = program().call(15, FCB).call(20, FCB).call(9, DMA);
    let folder = folder_with(&typer).with("my drive/Note.TXT", "one\r\ntwo\r\n$");
    let run = folder.run(&["run", "tool.com", "--card", "my drive", "--", "note.txt"]);
    assert_eq!(run.success().stdout, "one\ntwo\n");
}

#[test]
fn piped_lines_are_typed_until_the_input_ends() {
    let reader = program().store(SCRATCH, &[80]).call(10, SCRATCH).call(2, 10).code(&[0xC3, 0, 1]);
    let run = folder_with(&reader).run_with_input(&["run", "tool.com"], "one\n\ntwo");
    assert_eq!(run.success().stdout, "one\n\ntwo\n");
}

#[test]
fn a_file_that_is_never_closed_survives_a_stopped_run() {
    let writer = program().store(DMA, &[b'x'; 128]).call(22, FCB).call(21, FCB).code(&[0x18, 0xFE]);
    let folder = folder_with(&writer);
    folder.run(&["run", "tool.com", "--max-cycles", "99999", "--", "OUT.DAT"]).exits(1);
    assert_eq!(folder.read("out.dat"), [b'x'; 128]);
}

#[test]
fn a_missing_bios_call_fails_the_run_after_what_was_printed() {
    let run = folder_with(&program().call(2, 65).call(99, 0).bios(13, 0)).run(&["run", "tool.com"]);
    run.exits(1).prints("A").says("no BDOS function 99").says("BIOS call 13 is not supported");
}

#[test]
fn what_does_not_fit_is_refused() {
    let folder = folder_with(&program()).with("big.com", [0; 0xF901]);
    folder.run(&["run", "big.com"]).exits(1).says("does not fit in the 63744 bytes");
    folder.run(&["run", "tool.com", "--", &"x".repeat(126)]).success();
    folder.run(&["run", "tool.com", "--", &"x".repeat(127)]).exits(1).says("the limit is 126");
}

#[cfg(unix)]
#[test]
fn no_name_or_link_leads_out_of_the_drive() {
    let folder = Folder::new().with("outer", "text$").with("drive/own", "own");
    std::os::unix::fs::symlink("../outer", folder.path().join("drive/link")).unwrap();
    std::os::unix::fs::symlink("../new", folder.path().join("drive/loose")).unwrap();
    for name in ["../outer   ", "..      /x ", "/tmp/x     ", "LINK       ", "LOOSE      "] {
        // Prints the result of each call: LD E,A  LD C,2  CALL 5
        let shown =
            |program: Program, call| program.call(call, FCB).code(&[0x5F, 0x0E, 2, 0xCD, 5, 0]);
        let calls = [15, 20, 22, 21, 19].into_iter().fold(program().name(name), shown);
        let rename = shown(calls.name("OWN        ").store(FCB + 17, name.as_bytes()), 23);
        folder.write("tool.com", rename.bytes());
        let run = folder.run(&["run", "tool.com", "--card", "drive"]).success();
        assert_eq!(run.stdout_bytes, [0xFF, 9, 0xFF, 9, 0xFF, 0xFF], "{name}");
    }
    assert_eq!(folder.read_text("outer"), "text$");
    assert!(folder.has("drive/own") && !folder.has("new"));
}
