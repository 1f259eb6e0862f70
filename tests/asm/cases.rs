//! The tables in `cases/`: a short program on each line, and what it assembles to.
//!
//! ```text
//! org 2 // db 1,2  ==>  @0002 01 02
//! jr 500           ==>  error 1: JR cannot reach
//! db 256           ==>  00 warning 1: truncated
//! ```
//!
//! ` // ` separates the program's lines, and `@` gives the address where it jumps. A case that
//! starts with `!` is one where the dialect's own assembler does something else.

use forthsmith::asm::ZilogSyntax;
use forthsmith::image::Image;

use crate::zilog::try_assemble;

pub struct Case {
    pub source: String,
    pub differs_on_purpose: bool,
    /// `None` for an error.
    pub bytes: Option<&'static str>,
    /// The line and part of the message of the only diagnostic.
    pub complaint: Option<(usize, &'static str)>,
}

pub fn of(syntax: impl Into<ZilogSyntax>) -> Vec<Case> {
    parse(match syntax.into() {
        ZilogSyntax::Asm80 => include_str!("cases/asm80.txt"),
        ZilogSyntax::Pasmo => include_str!("cases/pasmo.txt"),
        ZilogSyntax::Tasm => include_str!("cases/tasm.txt"),
        other => panic!("{other:?} has no table"),
    })
}

pub fn parse(table: &'static str) -> Vec<Case> {
    let parse_case = |line: &'static str| {
        let (source, expected) = line.split_once(" ==> ").unwrap_or_else(|| panic!("{line}"));
        let (bytes, complaint) = match expected.trim().strip_prefix("error ") {
            Some(error) => (None, Some(error)),
            None => match expected.split_once(" warning ") {
                Some((bytes, warning)) => (Some(bytes.trim()), Some(warning)),
                None => (Some(expected.trim()), None),
            },
        };
        let complaint = complaint.map(|text| text.split_once(": ").unwrap());
        Case {
            source: source.trim_start_matches("! ").trim_end().replace(" // ", "\n") + "\n",
            differs_on_purpose: source.starts_with("! "),
            bytes,
            complaint: complaint.map(|(line, message)| (line.parse().unwrap(), message)),
        }
    };
    table
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
        .map(parse_case)
        .collect()
}

/// An image as the tables write it.
pub fn describe(image: &Image) -> String {
    let (mut words, mut expected) = (Vec::new(), 0);
    for (address, byte) in image.iter() {
        if address != expected {
            words.push(format!("@{address:04X}"));
        }
        words.push(format!("{byte:02X}"));
        expected = address.wrapping_add(1);
    }
    words.join(" ")
}

fn mismatch(dialect: ZilogSyntax, case: &Case) -> Option<String> {
    let (bytes, diagnostics) = match try_assemble(dialect, &case.source) {
        Ok(assembly) => (Some(describe(&assembly.image)), assembly.warnings),
        Err(diagnostics) => (None, diagnostics),
    };
    let complains_rightly = match (case.complaint, &diagnostics[..]) {
        (None, []) => true,
        (Some((line, message)), [only]) => {
            only.location.as_ref().is_some_and(|location| location.line == line)
                && only.message.contains(message)
        }
        _ => false,
    };
    let said: String = diagnostics.iter().map(|diagnostic| format!("{diagnostic}\n")).collect();
    (bytes.as_deref() != case.bytes || !complains_rightly)
        .then(|| format!("{}gave {bytes:?}, not {:?}\n{said}", case.source, case.bytes))
}

fn check(dialect: ZilogSyntax) {
    let mismatches: Vec<_> =
        of(dialect).iter().filter_map(|case| mismatch(dialect, case)).collect();
    assert!(mismatches.is_empty(), "{}", mismatches.join("\n"));
}

#[test]
fn asm80() {
    check(ZilogSyntax::Asm80);
}

#[test]
fn pasmo() {
    check(ZilogSyntax::Pasmo);
}

#[test]
fn tasm() {
    check(ZilogSyntax::Tasm);
}
