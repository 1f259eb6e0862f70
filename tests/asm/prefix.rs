//! The prefix assembler, through `forthsmith asm`.

use forthsmith::z80::isa::{Instruction, Syntax};

use crate::cases::{self, Case, describe};
use crate::common::Folder;
use crate::forms;
use crate::zilog::read_hex;

#[track_caller]
fn bytes_of(source: &str) -> Vec<u8> {
    let folder = Folder::new().with("a.4th", source);
    folder.run(&["asm", "a.4th"]).success();
    folder.read("a.bin")
}

#[test]
fn the_documented_forms_assemble() {
    let forms = forms::documented();
    let text: String = forms.iter().map(|form| format!("{}\n", form.prefix)).collect();
    assert_eq!(bytes_of(&text), forms.into_iter().flat_map(|form| form.bytes).collect::<Vec<_>>());
}

#[test]
fn the_disassembly_of_every_opcode_assembles_back() {
    let (mut text, mut bytes) = (String::new(), Vec::<u8>::new());
    for code in [0x80, 0x00, 0x7F, 0xFF].into_iter().flat_map(forms::every_opcode) {
        let instruction = Instruction::decode(bytes.len() as u16, &code).unwrap();
        text += &format!("{}\n", instruction.text(Syntax::Prefix));
        bytes.extend(instruction.bytes());
    }
    assert_eq!(bytes_of(&text), bytes);
}

fn mismatch(case: &Case) -> Option<String> {
    let folder = Folder::new().with("a.4th", &case.source);
    let run = folder.run(&["asm", "a.4th", "-o", "a.hex"]);
    let bytes = (run.status == 0).then(|| describe(&read_hex(&folder.path().join("a.hex"))));
    let complains_rightly = case.complaint.is_none_or(|(line, message)| {
        let headline = run.stderr.lines().next().unwrap_or_default();
        headline.contains(message) && run.stderr.contains(&format!("--> a.4th:{line}:"))
    });
    (bytes.as_deref() != case.bytes || !complains_rightly)
        .then(|| format!("{}gave {bytes:?}, not {:?}\n{}", case.source, case.bytes, run.stderr))
}

#[test]
fn the_cases() {
    let cases = cases::parse(include_str!("cases/prefix.txt"));
    let mismatches: Vec<_> = cases.iter().filter_map(mismatch).collect();
    assert!(mismatches.is_empty(), "{}", mismatches.join("\n"));
}

#[test]
fn files_constants_and_includes() {
    let folder = Folder::new()
        .with("my src/a \"1\".4th", "LD A, N  JP DONE  INCLUDE asmcore.4th  INCLUDE far.4th .( hi)")
        .with("my src/asmcore.4th", "INC A")
        .with("lib/FAR.4TH", "DEC A\r\n")
        .with("b.4th", "LABEL DONE RET");
    let arguments =
        ["asm", "my src/a \"1\".4th", "b.4th", "-D", "N=$2A", "-I", "lib", "-o", "x.bin"];
    assert_eq!(folder.run(&arguments).success().stdout, "hi");
    assert_eq!(folder.read("x.bin"), [0x3E, 42, 0xC3, 7, 0, 0x3C, 0x3D, 0xC9]);
    assert!(!folder.has("asm.bin") && !folder.has("asm.sym"));
}

#[test]
fn the_listing_has_labels_and_t_states() {
    let folder = Folder::new().with("a.4th", "$100 ORG LD B, 5 LABEL SPIN DJNZ SPIN");
    folder.run(&["asm", "a.4th", "--listing", "a.lst"]).success();
    let expected = "\
0100  06 05           7    LD B, $05
0102                     SPIN:
0102  10 FE        13/8    DJNZ SPIN
";
    assert_eq!(folder.read_text("a.lst"), expected);
}

#[test]
fn a_source_that_ends_badly_writes_nothing() {
    let folder = Folder::new().with("a.4th", "NOP BYE");
    folder.run(&["asm", "a.4th"]).exits(1).says("a.4th leaves the assembler by BYE");
    folder.write("a.4th", ": OPEN NOP");
    folder.run(&["asm", "a.4th"]).exits(1).says("not finished").says("at the end of a.4th");
    assert!(!folder.has("a.bin"));
}

#[test]
fn a_forth_word_may_be_used_more_often_than_the_dictionary_has_words() {
    assert_eq!(bytes_of(&format!("LD A, 7\n{}", "DUP DROP\n".repeat(260_000))), [0x3E, 7]);
}
