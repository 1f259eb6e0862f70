//! What `forthsmith asm` says when the user has likely picked the wrong syntax or format.

use crate::common::{Folder, Run};

const PASMO_SOURCE: &str = " org 100h\nMACRO twice\n inc a\n inc a\n ENDM\n twice\n";
const TASM_SOURCE: &str = "CR .EQU 13\n .ORG 0\n .TEXT \"hi\"\n .DB CR,\n .DS 2\n .END\n";

fn refusal(name: &str, source: &str) -> Run {
    let run = Folder::new().with(name, source).run(&["asm", name]);
    assert_eq!(run.status, 1, "{}", run.stderr);
    run
}

fn errors(run: &Run) -> usize {
    run.stderr.lines().filter(|line| line.starts_with("error")).count()
}

#[test]
fn a_source_in_another_syntax_gets_one_error_that_names_it() {
    for (name, source, advice) in [
        ("a.z80", PASMO_SOURCE, "`--syntax pasmo`"),
        ("a.z80", TASM_SOURCE, "`--syntax tasm`"),
        ("a.asm", TASM_SOURCE, "`--syntax tasm`"),
        ("a.asm", ".macro go, to\n jp to\n.endm\n go 5\n .cstr \"a\"", "`--syntax asm80`"),
        ("a.asm", " .org 5\n .db 1", "`--syntax asm80` or `--syntax tasm`"),
    ] {
        let run = refusal(name, source);
        assert_eq!(errors(&run), 1, "{}", run.stderr);
        run.says(advice).says(&format!("--> {name}:"));
    }
}

#[test]
fn a_single_slip_keeps_its_own_message() {
    let run = refusal("a.z80", "start\n jr $");
    run.says("error: `start` is not").says("needs a colon").says("`--syntax pasmo`");
}

#[test]
fn a_syntax_that_only_lets_the_mistake_pass_is_not_advised() {
    for source in [" ld a,300", " nop\n rett"] {
        let run = refusal("a.z80", source);
        assert!(!run.stderr.contains("--syntax"), "{}", run.stderr);
    }
}

#[test]
fn a_syntax_with_far_fewer_errors_is_named_after_them_all() {
    let run = refusal("a.asm", &format!("{TASM_SOURCE} jp nowhere"));
    assert!(errors(&run) > 4);
    run.says("with `--syntax tasm` the source has fewer errors: 1");
}

#[test]
fn a_misspelt_instruction_that_became_a_label_gets_its_right_spelling() {
    let folder = Folder::new().with("a.asm", " ld a,1\n rett\n");
    folder.run(&["asm", "a.asm"]).success().says("a.asm:2").says("did you mean `RET");
    assert_eq!(folder.read("a.bin"), [0x3E, 1]);
}

#[test]
fn a_format_that_is_not_written_gets_a_warning() {
    let folder = Folder::new().with("a.asm", " ret").with("a.4th", "RET");
    for (source, output) in [("a.asm", "x.tap"), ("a.4th", "X.SNA")] {
        folder.run(&["asm", source, "-o", output]).success().says("is a raw binary");
        assert_eq!(folder.read(output), [0xC9]);
    }
    for options in [&["x.tap", "--format", "bin"][..], &["x.com"], &["x.rom"], &["x"]] {
        let run = folder.run(&[&["asm", "a.asm", "-o"], options].concat());
        assert!(!run.success().stderr.contains("warning"), "{options:?}");
    }
}
