//! The Zilog-syntax assembler on whole programs.

use std::path::Path;

use forthsmith::asm::{Assembly, Dialect, Options, Source, ZilogSyntax, assemble};
use forthsmith::image::Image;
use forthsmith::source::Diagnostic;
use forthsmith::z80::isa::{Instruction, Syntax};

use crate::cases::describe;
use crate::common::project_path;
use crate::forms;

pub const DIALECTS: [ZilogSyntax; 3] = [ZilogSyntax::Asm80, ZilogSyntax::Pasmo, ZilogSyntax::Tasm];

pub fn try_assemble(
    dialect: impl Into<ZilogSyntax>,
    text: impl AsRef<[u8]>,
) -> Result<Assembly, Vec<Diagnostic>> {
    assemble(
        &[Source { path: "test".into(), bytes: text.as_ref().into() }],
        &Options::for_syntax(dialect.into()),
    )
}

#[track_caller]
pub fn bytes_of(dialect: impl Into<ZilogSyntax>, text: impl AsRef<[u8]>) -> Vec<u8> {
    try_assemble(dialect, text).unwrap_or_else(|errors| panic!("{}", errors[0])).image.to_bytes(0)
}

pub fn read_hex(path: &Path) -> Image {
    forthsmith::image::decode(path, &std::fs::read(path).unwrap(), None).unwrap()
}

#[test]
fn the_vectors_give_their_reference_images() {
    for (name, dialect) in [
        ("asm80-basics.z80", Dialect::Asm80),
        ("asm80-macros.z80", Dialect::Asm80),
        ("asm80-patch.z80", Dialect::Asm80),
        ("asm80-include.z80", Dialect::Asm80),
        ("asm80-late-string.z80", Dialect::Asm80),
        ("asm80-late-long-string.z80", Dialect::Asm80),
        ("asm80-motorola.z80", Dialect::Asm80),
        ("asm80-binrange.z80", Dialect::Asm80),
        ("pasmo-basics.asm", Dialect::Pasmo),
        ("pasmo-macros.asm", Dialect::Pasmo),
    ] {
        let path = project_path("tests/asm/vectors").join(name);
        let reference = read_hex(&path.with_extension("hex"));
        let source = Source { bytes: std::fs::read(&path).unwrap(), path };
        let assembly = assemble(&[source], &Options::new(dialect));
        let assembly = assembly.unwrap_or_else(|errors| panic!("{}", errors[0]));
        assert_eq!(describe(&assembly.image), describe(&reference), "{name}");
    }
}

#[test]
fn the_documented_forms_assemble_in_every_dialect() {
    let forms = forms::documented();
    let text: String = forms.iter().map(|form| format!(" {}\n", form.zilog)).collect();
    let bytes: Vec<u8> = forms.into_iter().flat_map(|form| form.bytes).collect();
    for dialect in DIALECTS {
        assert_eq!(bytes_of(dialect, &text), bytes);
    }
}

#[test]
fn the_disassembly_of_every_opcode_assembles_back() {
    for operand in [0x00, 0x7F, 0x80, 0xFF] {
        let (mut text, mut bytes) = (String::new(), Vec::<u8>::new());
        for code in forms::every_opcode(operand) {
            let instruction = Instruction::decode(bytes.len() as u16, &code).unwrap();
            text += &format!("{}\n", instruction.text(Syntax::Zilog));
            bytes.extend(instruction.bytes());
        }
        assert_eq!(bytes_of(Dialect::Pasmo, text), bytes);
    }
}

#[test]
fn a_source_gives_the_same_bytes_however_it_was_saved() {
    let clean = "start:\tld a,1 ; caf\u{e9}\n\n\tjr start\n";
    let utf16 = format!("\u{feff}{clean}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let saved: [Vec<u8>; 8] = [
        clean.replace('\n', "\r\n").into(),
        clean.replace('\n', "\r").into(),
        clean.trim_end().into(),
        format!("\u{feff}{clean}").into(),
        format!("{clean}\x1a\x1a\x1a").into(),
        format!("{clean}\0\0\0").into(),
        clean.chars().map(|character| character as u8).collect(),
        utf16,
    ];
    for dialect in DIALECTS {
        for text in &saved {
            assert_eq!(bytes_of(dialect, text), [0x3E, 1, 0x18, 0xFC], "{text:?}");
        }
    }
}

#[test]
fn a_latin1_string_keeps_its_bytes() {
    for (dialect, directive) in DIALECTS.into_iter().zip([" db", " db", " .db"]) {
        let source = [directive.as_bytes(), b" \"caf\xE9\""].concat();
        assert_eq!(bytes_of(dialect, source), b"caf\xE9");
    }
}

#[test]
fn errors_come_in_the_order_of_the_source() {
    let errors = try_assemble(Dialect::Pasmo, " jp strat\n ld q\nstart: jr 999\n").unwrap_err();
    let lines: Vec<_> = errors.iter().map(|error| error.location.as_ref().unwrap().line).collect();
    assert_eq!(lines, [1, 2, 3]);
    assert_eq!(errors[0].hint.as_deref(), Some("did you mean `start`?"));
}

#[test]
fn labels_become_symbols() {
    let image = try_assemble(Dialect::Asm80, "n equ 3\norg 16\nOne: nop\ntwo: nop").unwrap().image;
    let symbols: Vec<_> = image.symbols.iter().map(|each| (&*each.name, each.address)).collect();
    assert_eq!(symbols, [("One", 16), ("two", 17)]);
}
