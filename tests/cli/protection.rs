//! A write-protected file stays as it is, even for the superuser.

use crate::common::Folder;
use crate::{run, shell, with_images};

fn folder() -> Folder {
    let folder = with_images().with("kept.bin", "kept").with("nop.asm", " nop");
    shell(&folder, "chmod a-w kept.bin").success();
    folder
}

#[test]
fn no_command_replaces_it() {
    let folder = folder();
    for command in [
        "build ioscript -o kept.bin",
        "asm nop.asm -o kept.bin",
        "run kernel80.bin --screenshot kept.bin",
    ] {
        run(&folder, command, "").exits(2).says("write-protected");
        assert_eq!(folder.read_text("kept.bin"), "kept", "{command}");
    }
}

#[test]
fn no_guest_replaces_or_deletes_it() {
    let folder = folder();
    for image in ["forth80.bin", "forth.com"] {
        for line in ["DELETE kept.bin", "256 9 BSAVE kept.bin"] {
            let run = run(&folder, &format!("run {image}"), line);
            assert_eq!(folder.read_text("kept.bin"), "kept", "{image}: {line}");
            run.says("write-protected");
        }
    }
}

#[test]
fn a_signal_during_a_write_leaves_no_draft() {
    let folder = Folder::new().with("out/old.bin", "old");
    let killed = "(ulimit -c 0; ulimit -f 2; forthsmith build kernel -o out/old.bin); kill -l $?";
    shell(&folder, killed).prints("XFSZ");
    assert_eq!(shell(&folder, "ls -A out; cat out/*").stdout, "old.bin\nold");
}
