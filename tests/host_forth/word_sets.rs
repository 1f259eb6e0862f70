//! What the words do. Each file in `words/` holds checks for `tester.4th`.

use std::fs;
use std::path::{Path, PathBuf};

use crate::common::{Folder, Run, project_path};
use crate::output;

pub const TESTER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/host_forth/tester.4th");

pub fn check_files() -> Vec<PathBuf> {
    let files = fs::read_dir(project_path("tests/host_forth/words")).unwrap();
    files.map(|file| file.unwrap().path()).collect()
}

/// Asserts that every check in `file` ran and passed.
#[track_caller]
pub fn assert_all_passed(run: Run, file: &Path) {
    let checks = fs::read_to_string(file).unwrap().matches("T{ ").count();
    let totals = format!("\n{checks} passed, 0 failed\n");
    assert_eq!(run.stdout, totals, "{}\n{}", file.display(), run.stderr);
}

#[test]
fn every_word_set_passes_its_checks() {
    for file in check_files() {
        let arguments = ["forth", TESTER, file.to_str().unwrap(), "-e", "TOTALS BYE"];
        assert_all_passed(Folder::new().run(&arguments), &file);
    }
}

#[test]
fn the_tester_sees_wrong_results() {
    let checks = "T{ 1 -> 2 }T T{ 1 -> }T T{ -> 1 }T T{ 1 -> 1 }T TOTALS";
    Folder::new().run(&["forth", TESTER, "-e", checks]).prints("1 passed, 3 failed");
}

#[test]
fn the_idioms_print_what_gforth_prints() {
    assert_eq!(output(include_str!("vectors/idioms.4th")), include_str!("vectors/idioms.out"));
}

/// Programs and what they print, here and in gforth.
pub const PRINTED: &[(&str, &str)] = &[
    ("-5 . -1 U. -5. D. 7 3 .R 7 0 U.R -7. 4 D.R", "-5 18446744073709551615 -5   77  -7"),
    ("255 HEX. HEX FF DUP . DEC. 2 BASE ! 101 .", "$FF FF 255 101 "),
    ("1 -2 .S VARIABLE V 3 V ! V ?", "<2> 1 -2 3 "),
    (r#": X ." a" 2 SPACES -1 SPACES 66 EMIT SPACE CR ; X .( c) ." d""#, "a  B \ncd"),
    ("HEX 10 2 AT-XY PAGE", "\x1b[3;17H\x1b[2J\x1b[1;1H"),
    ("VOCABULARY V ALSO V WORDLIST >ORDER ORDER", "??? V Forth Forth Root     Forth "),
    (r#"S" a" STDOUT WRITE-LINE . 66 STDOUT EMIT-FILE ."#, "a\n0 B0 "),
    ("DEFER UNSET UNSET 1 .", "1 "),
    ("0E F. 1E10 F. -1E-5 F. 2E 3E F/ F.", "0. 10000000000. -0.00001 0.666666666666667 "),
    ("3 SET-PRECISION 12345E FDUP F. FDUP FS. FE. 1E-5 FE.", "12300. 1.23E4 12.3E3 10.0E-6 "),
    ("12.3456E 7 3 1 F.RDP -.5E 4 2 1 F.RDP 1.23E-4 8 3 1 F.RDP", " 12.346-.501.230E-4"),
    ("1E100 4 2 1 F.RDP -12E 4 2 1 F.RDP 1E F.S", "****-1E1<1> 1.000000000000E0 "),
    ("2 MAXDEPTH-.S ! 1 2 3 .S", "<3> 2 3 "),
    ("2 STRERROR TYPE", "No such file or directory"),
];

#[test]
fn output_has_gforths_form() {
    for (source, printed) in PRINTED {
        assert_eq!(output(source), *printed, "{source}");
    }
}

#[test]
fn the_tools_show_words_and_memory() {
    assert_eq!(output("ROOT WORDS"), "\nWORDS ORDER SET-ORDER FORTH-WORDLIST FORTH ");
    assert_eq!(output(": A 1\n  2 + ;\nSEE A"), "\n: A 1\n  2 + ;\n");
    assert_eq!(output("5 VALUE V SEE V"), "\n5 VALUE V\n");
    assert_eq!(output("SEE FILL"), "\nFILL ( c-addr u char -- ) is built in\n");
    let dump = output(r#"S\" Hi\e" DUMP"#);
    assert!(dump.contains(": 48 69 1B ") && dump.ends_with(" Hi.\n"), "{dump}");
}

#[test]
fn no_built_in_name_is_a_hex_number() {
    let words = output("WORDS");
    let is_hex = |name: &&str| name.bytes().all(|byte| byte.is_ascii_hexdigit());
    assert!(words.split_whitespace().count() > 400);
    assert_eq!(words.split_whitespace().find(is_hex), None);
}
