//! A working ROM Forth in the manner of the original Firth, from its ASM80 sources to a profile.

use std::fs;

use crate::common::{Folder, project_path};
use crate::costs;

/// The two inner interpreters that the sources offer.
pub const THREADINGS: [&str; 2] = ["CALLED  equ 1", "CALLED  equ 0"];

const SESSION: &str = ": twice dup + ; 1 7 twice .\n";

/// A folder with the sources, and what they assemble to as `rom.hex`.
pub fn assembled(threading: &str) -> Folder {
    let folder = Folder::new();
    for file in fs::read_dir(project_path("tests/image/rom")).unwrap().map(Result::unwrap) {
        let text = fs::read_to_string(file.path()).unwrap().replace(THREADINGS[0], threading);
        folder.write(file.file_name().to_str().unwrap(), text);
    }
    folder.run(&["asm", "main.z80", "-o", "rom.hex"]).success();
    folder
}

#[test]
fn it_runs_on_its_own_machine_and_on_the_one_guessed() {
    let folder = assembled(THREADINGS[0]);
    for command in [&["run", "rom.hex", "--machine", "board.emu"][..], &["run", "rom.hex"]] {
        let transcript = folder.run_with_input(command, SESSION).success().stdout;
        assert_eq!(transcript, format!("A ROM, 1:{{2}};\n{SESSION}14 "));
    }
}

#[test]
fn a_definition_ends_at_its_exit_even_if_that_goes_on_to_a_ret() {
    for folder in THREADINGS.map(assembled) {
        let source = folder.run(&["inspect", "rom.hex", "type", "digits"]).success();
        source
            .prints("\n: type BEGIN dup WHILE swap count emit swap 1 - REPEAT drop drop ;\n")
            .prints("\n: digits base @ u/mod dup IF RECURSE ELSE drop THEN 48 + emit ;\n");
        let table = folder.run(&["inspect", "rom.hex", "--all"]).success().stdout;
        assert!(!table.contains("  1  bytes"), "{table}");
    }
}

#[test]
fn a_name_that_is_cut_short_leads_to_its_definition() {
    let folder = assembled(THREADINGS[0]);
    folder.run(&["inspect", "rom.hex", "c"]).success().prints("END-CODE\n\\ goes on into :~1\n");
    folder.run(&["inspect", "rom.hex", ":~1"]).success().prints(" , -1 allot ;\n");
}

#[test]
fn one_longer_word_is_the_only_change() {
    for folder in THREADINGS.map(assembled) {
        let longer = folder.read_text("words.z80").replace("count, type", "count, type, dupe");
        folder.write("words.z80", longer);
        folder.run(&["asm", "main.z80", "-o", "new.hex"]).success();
        let report = folder.run(&["diff", "rom.hex", "new.hex"]).exits(1).stdout;
        let hunk = "changed: print\n@@ -1,4 +1,5 @@\n : print\n count\n type\n+dup\n ;\n";
        assert_eq!(report.splitn(3, '\n').last(), Some(hunk));
    }
}

#[test]
fn a_trace_shows_a_stack_that_grows_up() {
    for folder in THREADINGS.map(assembled) {
        let run = folder.run_with_input(&["run", "rom.hex", "--trace"], SESSION).success();
        run.says("\n  twice ( 1 7 )\n    dup ( 1 7 )\n    + ( 1 7 7 )\n");
    }
}

#[test]
fn a_profile_counts_the_words_inside_a_definition() {
    for folder in THREADINGS.map(assembled) {
        let run = folder.run_with_input(&["run", "rom.hex", "--profile"], SESSION).success();
        let [twice, dup, plus] = ["twice", "dup", "+"].map(|word| costs(&run.stderr, word));
        assert_eq!(twice.inclusive, twice.own + dup.each() + plus.each(), "{}", run.stderr);
    }
}
