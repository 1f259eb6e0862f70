//! A trace that is limited to some words.

use super::{Followed, Tracing};
use crate::image::{Image, Symbol};
use crate::machine::{Card, Cpm, Machine, Status};
use crate::unit_tests::{apply, unit_test};

/// The lines that a trace of `only` these words has, without their registers.
fn traced(only: &[&str]) -> Vec<String> {
    let routines: [(&str, &[u8]); 4] = [
        ("main", &[0xCD, 0x0D, 1, 0xCD, 0x0A, 1, 0xCD, 0x0D, 1, 0xC9]), // leaf, outer, leaf
        ("outer", &[0xCD, 0x0E, 1]),                                    // inner, and on into leaf
        ("leaf", &[0xC9]),
        ("inner", &[0xC9]),
    ];
    let (mut bytes, mut symbols) = (Vec::new(), Vec::new());
    for (name, code) in routines {
        symbols.push(Symbol { name: name.into(), address: Cpm::ORIGIN + bytes.len() as u16 });
        bytes.extend(code);
    }
    let mut image = Image::from_bytes(Cpm::ORIGIN, &bytes).unwrap();
    image.symbols = symbols;
    let folder = tempfile::tempdir().unwrap();
    let mut machine = Cpm::new(&image, "", Card::folder(folder.path()).unwrap()).unwrap();
    let (mut output, only) = (Vec::new(), Vec::from_iter(only.iter().map(|&name| name.into())));
    let tracing = Tracing { output: &mut output, only: &only };
    let status = Followed::new(&mut machine, Some(&image), Some(tracing)).run(10_000).unwrap();
    assert_eq!(status, Status::Exited);
    let text = String::from_utf8(output).unwrap();
    text.lines().map(|line| line.split(" (").next().unwrap().to_owned()).collect()
}

#[apply(unit_test)]
fn a_trace_can_be_limited_to_words_and_what_they_call() {
    assert_eq!(traced(&[]), ["main", "  leaf", "  outer", "    inner", "    leaf", "  leaf"]);
    assert_eq!(traced(&["OUTER"]), ["outer", "  inner", "  leaf"]);
    assert_eq!(traced(&["inner", "leaf"]), ["leaf", "inner", "leaf", "leaf"]);
}
