//! lang64K and the PC64K machine.

mod assembler;
mod diagnostics;

use forthsmith::pc64k::{SourceFile, assemble};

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
    let rng_seed = proptest::test_runner::RngSeed::Fixed(64);
    let defaults = proptest::test_runner::Config::default();
    proptest::test_runner::Config { cases, rng_seed, failure_persistence: None, ..defaults }
}
