//! Endless and enormous input, under a cap on memory.

#![cfg(target_os = "linux")]

use std::time::Duration;

use crate::common::{Folder, Run};
use crate::shell;

const CAP_KILOBYTES: usize = 400_000;

#[track_caller]
fn capped(folder: &Folder, arguments: &str) -> Run {
    shell(folder, &format!("ulimit -v {CAP_KILOBYTES}; forthsmith {arguments}"))
}

#[test]
fn an_endless_file_is_refused() {
    let commands = ["run", "test", "inspect", "forth", "glossary", "asm --syntax pasmo"];
    for command in commands.into_iter().chain(["build firth --board", "diff /dev/zero"]) {
        capped(&Folder::new(), &format!("{command} /dev/zero")).exits(2).says("limit of 32 MB");
    }
}

#[test]
fn an_enormous_line_gets_a_short_located_error() {
    let folder = Folder::new().with("huge.hex", vec![b'x'; 30 << 20]);
    folder.write("long.4th", vec![b'x'; 1 << 20]);
    for command in ["inspect huge.hex", "asm --syntax asm80 huge.hex", "forth long.4th"] {
        let length = capped(&folder, command).exits(1).says(":1:1").stderr.len();
        assert!(length < 5_000, "{command} said {length} bytes");
    }
}

#[test]
fn a_source_that_never_ends_is_stopped() {
    for (source, complaint) in [
        ("INCLUDE crossz80.4th", "more than 64 deep"),
        (": X BEGIN AGAIN ; X", "budget"),
        (": X BEGIN 4096 ALLOCATE THROW DROP AGAIN ; X", "crossz80.4th:1"),
        (": X BEGIN 4096 ALLOT AGAIN ; X", "crossz80.4th:1"),
    ] {
        let folder = Folder::new().with("crossz80.4th", source);
        capped(&folder, "build kernel --src . --max-cycles 50000000").exits(1).says(complaint);
    }
}

#[test]
fn a_profile_of_wild_jumps_is_not_slow() {
    // Each round puts what could be a new name just before the address that it jumps to.
    let source = " org 205h\n ld hl,again\n ld a,'A'\n jr again\n db 82h,'A'\nname: db 'A'\n\
                  again: xor 1\n ld (name),a\n jp (hl)\n";
    let folder = Folder::new().with("wild.asm", source).with_time_limit(Duration::from_secs(30));
    capped(&folder, "asm wild.asm").success();
    let run = folder.run(&["run", "wild.bin", "--profile", "--max-cycles", "3000000"]);
    run.exits(1).says("after 3000000 cycles");
}
