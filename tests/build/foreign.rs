//! Building a tree that knows nothing of us.

use crate::common::{Folder, project_path};
use crate::{copy_flat, listing};

const BUILD: [&str; 4] = ["build", "forth", "--src", "old tree"];

fn tree() -> Folder {
    let folder = Folder::new();
    copy_flat(&project_path("tests/build/foreign"), &folder, "old tree");
    folder.with("old tree/kernel80.bin", "stale").with("old tree/FORTH80.BIN", "stale")
}

/// What the extension stage added to the kernel.
fn extension(folder: &Folder) -> Vec<u8> {
    folder.run(&["build", "kernel", "--src", "old tree"]).success();
    folder.run(&BUILD).success();
    folder.read("forth80.bin").split_off(folder.read("kernel80.bin").len())
}

#[test]
fn it_builds_and_is_left_untouched() {
    let folder = tree();
    let before = listing(&folder.path().join("old tree"));
    assert_eq!(extension(&folder), [1, 2, 3, 5, 4], "the assembler comes before the editor");
    assert_eq!(listing(&folder.path().join("old tree")), before);
    assert_eq!(folder.read_text("old tree/kernel80.bin"), "stale");
    assert_eq!(folder.read_text("old tree/FORTH80.BIN"), "stale");
}

#[test]
fn the_editor_is_optional_but_the_extension_is_not() {
    let folder = tree();
    std::fs::remove_file(folder.path().join("old tree/editor.4th")).unwrap();
    assert_eq!(extension(&folder), [1, 2, 3, 5]);
    std::fs::remove_file(folder.path().join("old tree/extend80.4th")).unwrap();
    folder.run(&BUILD).exits(1).says("there is no extend80.4th in old tree");
}

#[test]
fn the_z80_gets_decoded_text() {
    let utf16: Vec<u8> = "\u{feff}7\r\n8".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(extension(&tree().with("old tree/editor.4th", utf16)), [1, 2, 3, 5, 7, 8]);
}

#[test]
fn its_error_text_becomes_a_diagnostic_and_the_old_image_stays() {
    for word in ["FROB", "LOOK"] {
        let folder = tree().with("old tree/editor.4th", format!("1\n\n2 {word} 3\n"));
        folder.write("forth80.bin", "old");
        let run = folder.run(&BUILD).exits(1).says(&format!("error: Not known: {word}"));
        run.says("old tree/editor.4th:3:3").says(&format!("3 | 2 {word} 3"));
        assert_eq!(folder.read_text("forth80.bin"), "old");
    }
}

#[test]
fn a_hang_says_where_the_z80_was() {
    let folder = tree().with("old tree/asmz80.4th", "@");
    let run = folder.run(&[&BUILD[..], &["--max-cycles", "5000000"]].concat()).exits(1);
    run.says("still running `FLOAD asmz80.4th` after 5000000 cycles").says("at PC $02");
}

#[test]
fn an_error_on_the_host_is_located() {
    let folder = tree().with("old tree/kernl80a.4th", "\n1 B, 2 BB,\n");
    folder.run(&BUILD).exits(1).says("old tree/kernl80a.4th:2:8").says("crossz80.4th:5");
}

#[test]
fn a_cross_compiler_that_writes_nothing_fails_despite_an_old_kernel() {
    let folder = tree().with("old tree/crossz80.4th", "BYE");
    folder.run(&BUILD).exits(1).says("wrote no kernel80.bin");
}

#[test]
fn its_card_gets_a_glossary_from_our_generator() {
    let folder = tree().with("old tree/doglos.4th", "not ours");
    let kernel = folder.read_text("old tree/kernl80a.4th");
    folder.write("old tree/kernl80a.4th", kernel + ": SPARE ( --- n) 1 ;\n\\G Unused.\n");
    folder.run(&["build", "card", "--src", "old tree"]).success();
    let expected = "SPARE ( --- n)  \\ kernl80a.4th\n    Unused.\n\n";
    assert_eq!(folder.read_text("card/glossary.txt"), expected);
    assert_eq!(folder.read_text("card/doglos.4th"), "not ours\n");
    assert!(folder.read("card/forth80.bin").ends_with(&[1, 2, 3, 5, 4]));
}
