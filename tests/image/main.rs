//! Image formats, the dictionary finder, `inspect` and `diff`.

#[path = "../common/mod.rs"]
mod common;

mod conformance;
mod damage;
mod decompile;
mod dictionary;
mod diff;
mod evidence;
mod foreign;
mod formats;
mod native;
mod ours;
mod port;
mod ports;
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

/// A row of a profile, in T-states.
struct Costs {
    own: u64,
    inclusive: u64,
    calls: u64,
}

impl Costs {
    /// The own cost of one call.
    fn each(&self) -> u64 {
        self.own / self.calls
    }
}

fn costs(profile: &str, word: &str) -> Costs {
    let mut rows = profile.lines().map(|line| Vec::from_iter(line.split_whitespace()));
    let row = rows.find(|row| row.len() == 5 && row[4] == word).expect(profile);
    let [own, inclusive, calls] = [0, 2, 3].map(|column| row[column].parse().unwrap());
    Costs { own, inclusive, calls }
}

/// Property tests are seeded, so that a run can be repeated.
fn seeded(cases: u32) -> proptest::test_runner::Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |more| more.parse().unwrap());
    proptest::test_runner::Config { cases, ..common::repeatable(80) }
}
