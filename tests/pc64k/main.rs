//! lang64K and the PC64K machine.

#[path = "../common/mod.rs"]
mod common;

mod assembler;
mod command;
mod diagnostics;
mod display;
mod keys;
mod processor;
mod timers;

use forthsmith::image::Image;
use forthsmith::machine::{Machine, Status};
use forthsmith::pc64k::{Disk, Pc64k, SourceFile, assemble};

/// More cycles than any test's program needs.
const BUDGET: u64 = 2_000_000;

fn file(name: &str, text: &str) -> SourceFile {
    SourceFile { name: name.into(), text: text.into() }
}

/// The image of a source that must be free of errors.
#[track_caller]
fn image(source: &str) -> Vec<u8> {
    match assemble(&[file("test.l64", source)]) {
        Ok(assembly) => assembly.image.to_bytes(0),
        Err(errors) => panic!("{}", errors[0]),
    }
}

/// A machine at reset with a blank disk.
fn load(program: &[u8]) -> Pc64k {
    Pc64k::new(&Image::from_bytes(0, program).unwrap(), Disk::default())
}

/// The machine once it has run to the end of `source`.
#[track_caller]
fn run(source: &str) -> Pc64k {
    let mut machine = load(&image(&format!("{source}\n[finished] goto finished")));
    assert_eq!(machine.run(BUDGET), Ok(Status::Exited), "{source}");
    machine
}

/// R0 and Rf after `source`.
#[track_caller]
fn result_and_flag(source: &str) -> (u8, u8) {
    let machine = run(&format!("{source} set *0x9000 $0 set *0x9001 $f"));
    (machine.peek(0x9000), machine.peek(0x9001))
}

/// R0 after `source`.
#[track_caller]
fn result(source: &str) -> u8 {
    result_and_flag(source).0
}

/// The bytes of a dump such as `06 00 c8`.
fn bytes(dump: &str) -> Vec<u8> {
    dump.split_whitespace().map(|pair| u8::from_str_radix(pair, 16).unwrap()).collect()
}

/// A file in `vectors/`.
fn vector(name: &str) -> String {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/pc64k/vectors");
    std::fs::read_to_string(format!("{folder}/{name}")).unwrap()
}

/// Settings for a property test that tries the same cases on every run.
fn seeded(cases: u32) -> proptest::test_runner::Config {
    proptest::test_runner::Config { cases, ..common::repeatable(64) }
}
