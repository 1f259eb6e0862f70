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

#[test]
fn build_card_destroys_nothing_and_gives_a_bare_folder_a_font() {
    let folder = Folder::new().with("sd/EDITOR.4TH", "mine").with("sd/game.4th", "game");
    run(&folder, "build card -o sd", "").success().says("sd/replaced.1/EDITOR.4TH");
    assert_eq!(folder.read_text("sd/replaced.1/EDITOR.4TH"), "mine");
    assert_eq!(folder.read_text("sd/game.4th"), "game");
    assert_eq!(folder.read("sd/chardefs.bin").len(), 2048);

    folder.write("sd/chardefs.bin", "own font");
    folder.write("sd/EDITOR.4TH", "mine again");
    shell(&folder, "chmod a-w sd/EDITOR.4TH").success();
    run(&folder, "build card -o sd", "").exits(2).says("write-protected");
    shell(&folder, "chmod u+w sd/EDITOR.4TH").success();
    run(&folder, "build card -o sd", "").success();
    assert_eq!(
        shell(&folder, "cat sd/replaced.*/* sd/chardefs.bin").stdout,
        "minemine againown font"
    );
    assert!(!run(&folder, "build kernel --src sd", "").success().stderr.contains("warning"));
}
