//! Image formats, the dictionary finder, `inspect` and `diff`.

#[path = "../common/mod.rs"]
mod common;

mod conformance;
mod damage;
mod decompile;
mod dictionary;
mod diff;
mod foreign;
mod formats;
mod ours;
mod rom;

use forthsmith::asm::{self, Dialect, Options, Source};
use forthsmith::image::{self, Image, View};

/// Assembles Zilog source into an image with no symbols.
fn assemble(source: &str) -> Image {
    let source = Source { path: "it.asm".into(), bytes: source.into() };
    let assembly = asm::assemble(&[source], &Options::new(Dialect::Pasmo));
    let mut image = assembly.unwrap_or_else(|errors| panic!("{}", errors[0])).image;
    image.symbols.clear();
    image
}

/// The decompiled definitions of `name` on one line, without their comment lines.
fn source_of(image: &Image, name: &str) -> String {
    let text = image::inspect(image, View::Source(&[name.to_owned()])).unwrap();
    let code = text.lines().filter_map(|line| line.split("\\ ").next());
    code.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ")
}

/// The report on two images that differ.
fn report(old: &Image, new: &Image) -> String {
    image::diff(old, new).expect("the images are identical").to_string()
}

/// The kind and name of each change between two images that differ.
fn changes(old: &Image, new: &Image) -> Vec<String> {
    let difference = image::diff(old, new).expect("the images are identical");
    difference.changes.iter().map(|change| format!("{:?} {}", change.kind, change.name)).collect()
}

/// Property tests are seeded, so that a run can be repeated.
fn seeded(cases: u32) -> proptest::test_runner::Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |more| more.parse().unwrap());
    proptest::test_runner::Config { cases, ..common::repeatable(80) }
}
