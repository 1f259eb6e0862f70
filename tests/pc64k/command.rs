//! `forthsmith asm` and `forthsmith run`, as a user calls them.

use std::fs;

use crate::common::Folder;
use crate::keys::ECHO;
use crate::{bytes, image, vector};

/// Counts its runs on the disk, and prints the count.
const COUNTER: &str = "set $0 ^5 add $0 1 set ^5 $0 add $0 '0' print sys $0";
const STOP: &str = "[stop] goto stop";
const WITH_DISK: [&str; 4] = ["run", "a.pc64e", "--disk", "disk.img"];

fn folder_with(source: &str) -> Folder {
    Folder::new().with("a.pc64e", image(source))
}

#[test]
fn a_source_is_assembled_and_its_last_screen_printed() {
    let folder = Folder::new().with("moves.l64", vector("moves.l64"));
    folder.run(&["asm", "moves.l64"]).success();
    assert_eq!(folder.read("moves.pc64e"), bytes(&vector("moves.hex")));
    assert_eq!(folder.run(&["run", "moves.pc64e"]).success().stdout, "MOVE102\n");
}

#[test]
fn errors_are_all_listed_and_leave_the_old_image() {
    let folder = Folder::new().with("a.l64", "set $0 300\ngoto lost\n").with("a.pc64e", "old");
    folder.run(&["asm", "a.l64", "-o", "a.pc64e"]).exits(1).says("a.l64:1:8").says("a.l64:2:6");
    assert_eq!(folder.read("a.pc64e"), b"old");
}

#[test]
fn piped_input_is_typed_with_one_enter_a_line() {
    let folder = folder_with(&ECHO.replace("print sys", "add $0 64 print sys"));
    let run = folder.run_with_input(&["run", "a.pc64e"], "\u{feff}12\n3\r\n4\r5\0").success();
    assert_eq!(run.stdout, "qrMsMtMu\n");
}

#[test]
fn screen_codes_never_reach_the_terminal_as_escapes() {
    let folder =
        folder_with(&format!("print sys 27 print sys '[' print sys 0x9b print sys 'J' {STOP}"));
    assert_eq!(folder.run(&["run", "a.pc64e"]).success().stdout, " [ J\n");
}

#[test]
fn a_program_that_does_not_stop_is_told_where_it_was() {
    let folder = folder_with("print sys 'a' [again] add $0 1 goto again");
    let run = folder.run(&["run", "a.pc64e", "--max-cycles", "1002"]).exits(1).says("PC $0005");
    assert_eq!(run.stdout, "a\n");
}

#[test]
fn an_image_may_be_empty_but_not_larger_than_ram() {
    let folder = Folder::new().with("empty.pc64e", "").with("big.pc64e", vec![0; 0x1_0001]);
    assert_eq!(folder.run(&["run", "empty.pc64e"]).success().stdout, "");
    folder.run(&["run", "big.pc64e"]).exits(1).says("big.pc64e");
}

#[test]
fn the_screenshot_shows_custom_glyphs_in_the_programs_colours() {
    let source = r#"set $0 0xe0 set $1 0x1c color $0 $1 charset 1 dots print custom 1"#;
    let folder = folder_with(&format!(r#"{source} {STOP} [dots] db h"80""#));
    folder.run(&["run", "a.pc64e", "--screenshot", "a.png"]).success();
    let mut png =
        png::Decoder::new(std::io::Cursor::new(folder.read("a.png"))).read_info().unwrap();
    let mut pixels = vec![0; png.output_buffer_size().unwrap()];
    let frame = png.next_frame(&mut pixels).unwrap();
    assert_eq!((frame.width, frame.height), (640, 384));
    assert_eq!(pixels[..9], [224, 0, 0, 224, 0, 0, 0, 224, 0]);
}

#[test]
fn the_disk_is_kept_between_runs_only_when_named() {
    let folder = folder_with(&format!("{COUNTER} {STOP}"));
    let counts = |arguments: &[&str]| [(); 2].map(|()| folder.run(arguments).success().stdout);
    assert_eq!(counts(&WITH_DISK[..2]), ["1\n", "1\n"]);
    assert_eq!(counts(&WITH_DISK), ["1\n", "2\n"]);
    let disk = folder.read("disk.img");
    assert_eq!((disk.len(), disk[5]), (0x1_0000, 2));
}

#[test]
fn a_short_file_is_a_small_disk() {
    let source = "disksize 0x8000 set $0 *0x8002 add $0 '0' print sys $0 set ^1 $0 set ^3 $0
                  set $0 ^3 add $0 '0' print sys $0";
    let folder = folder_with(&format!("{source} {STOP}")).with("disk.img", "abc");
    assert_eq!(folder.run(&WITH_DISK).success().stdout, "30\n");
    assert_eq!(folder.read("disk.img"), b"a3c");
}

#[test]
fn the_disk_keeps_what_was_written_before_a_failure() {
    for (ending, message) in
        [("ret", "stack underflow"), ("[more] clear goto more", "still running")]
    {
        let folder = folder_with(&format!("{COUNTER} {ending}")).with("disk.img", "0123456789");
        folder.run(&[&WITH_DISK[..], &["--max-cycles", "100"]].concat()).exits(1).says(message);
        assert_eq!(folder.read("disk.img"), b"0123466789");
    }
}

#[test]
fn a_file_that_cannot_be_the_disk_is_refused_and_left_alone() {
    let large = vec![7; 0x1_0001];
    let folder = folder_with(&format!("{COUNTER} {STOP}")).with("disk.img", &large);
    folder.run(&WITH_DISK).exits(2).says("a disk has at most 65536");
    assert_eq!(folder.read("disk.img"), large);

    folder.write("disk.img", "0123456789");
    let path = folder.path().join("disk.img");
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    folder.run(&WITH_DISK).exits(2).says("cannot write disk.img: the file is read-only");
    assert_eq!(folder.read("disk.img"), b"0123456789");

    folder.run(&["run", "a.pc64e", "--disk", "no/disk.img"]).exits(2).says("cannot write");
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_halfway_leaves_the_old_disk() {
    let old = vec![7; 0x1_0000];
    let folder = folder_with(&format!("{COUNTER} {STOP}")).with("disk.img", &old);
    let mut limited = std::process::Command::new("sh");
    limited.args([
        "-c",
        r#"trap '' XFSZ; ulimit -f 8; exec "$@""#,
        "sh",
        crate::common::FORTHSMITH,
    ]);
    folder.run_command(limited.args(WITH_DISK), "").exits(2).says("cannot write disk.img");
    assert_eq!(folder.read("disk.img"), old);
}
