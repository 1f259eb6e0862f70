//! Where results go: files, closed pipes and full disks.

use std::process::{Command, Stdio};

use crate::common::{FORTHSMITH, Folder};
use crate::{run, shell, with_images};

/// Commands that print, with the status that each has when all goes well.
const PRINTERS: [(&str, i32); 15] = [
    ("--help", 0),
    ("--version", 0),
    ("build kernel -o -", 0),
    ("run kernel80.bin", 0),
    ("run forth.com", 0),
    ("run firth-rc2014.bin", 0),
    ("test right.4th --on host", 0),
    ("test wrong.4th --on host", 1),
    ("diff forth.com forth.com", 0),
    ("diff ioscript.com nop.asm", 1),
    ("inspect kernel80.bin", 0),
    ("forth -e WORDS", 0),
    ("asm nop.asm -o /dev/stdout", 0),
    ("glossary right.4th", 0),
    ("completions bash", 0),
];

fn folder() -> Folder {
    with_images()
        .with("right.4th", ": ONE 1 ;\n\\G One.\nT{ ONE -> 1 }T")
        .with("wrong.4th", "T{ 1 -> 2 }T")
        .with("nop.asm", " nop")
}

fn closed_pipe() -> Stdio {
    std::io::pipe().unwrap().1.into()
}

fn command(folder: &Folder, arguments: &str) -> Command {
    let mut command = Command::new(FORTHSMITH);
    command.args(arguments.split(' ')).current_dir(folder.path());
    command
}

#[test]
fn a_closed_pipe_is_quiet_and_changes_no_verdict() {
    let folder = folder();
    for (arguments, status) in PRINTERS {
        let ended = command(&folder, arguments).stdout(closed_pipe()).output().unwrap();
        assert_eq!(ended.status.code(), Some(status), "{arguments}");
        assert!(!String::from_utf8_lossy(&ended.stderr).contains("error"), "{arguments}");
    }
    let traced = command(&folder, "run kernel80.bin --trace").stderr(closed_pipe()).output();
    assert_eq!(traced.unwrap().status.code(), Some(0));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_reported_and_exits_2() {
    let folder = folder();
    for (arguments, _) in PRINTERS {
        shell(&folder, &format!("forthsmith {arguments} >/dev/full")).exits(2).says("No space");
    }
}

#[test]
fn standard_output_is_written_to_and_never_replaced() {
    let folder = folder();
    for name in ["-", "/dev/stdout"] {
        let line =
            format!("echo old >log; {{ forthsmith asm nop.asm -o {name}; echo new; }} >>log");
        shell(&folder, &line).success();
        assert_eq!(folder.read("log"), b"old\n\0new\n");
    }
}

#[test]
fn a_link_is_followed_even_to_a_new_file() {
    let folder = folder();
    shell(&folder, "ln -s rom.bin link.bin && forthsmith asm nop.asm -o link.bin").success();
    assert_eq!(folder.read("rom.bin"), [0]);
}

#[test]
fn a_name_that_ends_in_a_slash_is_a_folder() {
    let folder = Folder::new();
    run(&folder, "build ioscript -o new/", "").success();
    assert!(folder.has("new/ioscript.com"));
}

#[test]
fn a_failure_leaves_the_old_file_and_no_other() {
    let folder = Folder::new().with("out/old.bin", "old").with("tree/crossz80.4th", "FROB");
    run(&folder, "build kernel --src tree -o out/old.bin", "").exits(1);
    run(&folder, "asm tree/crossz80.4th -o out/old.bin", "").exits(1);
    let disk_fills = "trap '' XFSZ; ulimit -f 2; forthsmith build kernel -o out/old.bin";
    shell(&folder, disk_fills).exits(2).says("cannot write out/old.bin");
    assert_eq!(shell(&folder, "ls -A out; cat out/*").stdout, "old.bin\nold");
}

#[test]
fn no_command_writes_over_its_own_source() {
    let folder = Folder::new().with("tree/mine.4th", "precious");
    for command in [
        "asm tree/mine.4th",
        "build firth --board tree/mine.4th",
        "build ioscript --script tree/mine.4th",
        "build kernel --src tree",
    ] {
        let run = run(&folder, &format!("{command} -o ./tree/mine.4th"), "");
        run.exits(2).says("is a source");
        assert_eq!(folder.read_text("tree/mine.4th"), "precious");
    }
}
