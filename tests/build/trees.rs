//! Building from a changed copy of our own sources.

use crate::common::Folder;
use crate::with_our_sources;

const BUILD: [&str; 4] = ["build", "forth", "--src", "src"];

fn prepend(folder: &Folder, name: &str, text: &str) {
    folder.write(name, format!("{text}\n{}", folder.read_text(name)));
}

#[test]
fn a_flat_copy_saved_on_windows_builds_the_same_bytes() {
    let folder = with_our_sources("src");
    for name in crate::listing(&folder.path().join("src")) {
        let text = folder.read_text(&format!("src/{name}")).replace('\n', "\r\n");
        folder.write(&format!("dos/{}", name.to_uppercase()), format!("\u{feff}{text}\x1a"));
    }
    folder.run(&["build", "forth", "--src", "dos", "-o", "dos.bin"]).success();
    folder.run(&["build", "forth"]).success();
    assert_eq!(folder.read("dos.bin"), folder.read("forth80.bin"));
}

#[test]
fn an_error_in_a_nested_file_on_the_z80_is_located() {
    let folder = with_our_sources("src").with("src/lib/mine.4th", "\n: TWICE 2 SWPA * ;\n");
    prepend(&folder, "src/extend80.4th", "FLOAD mine.4th");
    let run = folder.run(&BUILD).exits(1).says("src/lib/mine.4th:2:11");
    run.says("2 | : TWICE 2 SWPA * ;").says("did you mean SWAP?");
    assert!(!folder.has("forth80.bin"));
}

#[test]
fn a_hang_names_the_word() {
    let folder = with_our_sources("src");
    prepend(&folder, "src/extend80.4th", ": SPIN BEGIN 0 UNTIL ; SPIN");
    let run = folder.run(&[&BUILD[..], &["--max-cycles", "20000000"]].concat()).exits(1);
    run.says("`FLOAD extend80.4th` after 20000000 cycles").says(", in SPIN ");
}

#[test]
fn a_hang_on_the_host_is_stopped() {
    let folder = Folder::new().with("src/crossz80.4th", "\n: SPIN BEGIN AGAIN ; SPIN");
    folder.run(&[&BUILD[..], &["--max-cycles", "100000"]].concat()).exits(1).says("crossz80.4th:2");
}

#[test]
fn a_hidden_file_is_warned_of() {
    let folder = with_our_sources("src").with("src/old/crossz80.4th", "no good");
    let run = folder.run(&["build", "kernel", "--src", "src"]).success();
    run.says("src/old/crossz80.4th is left out");
}
