//! Firth, and the board files that it is built from.

#[path = "../common/mod.rs"]
mod common;
#[path = "../serial/rig.rs"]
mod rig;

mod boards;
mod conformance;
mod console;
mod slips;
mod speed;
mod wire;
mod words;

use forthsmith::build::{BoardFile, Options, SourceTree, Target};
use forthsmith::machine::serial::SerialMachine;
use proptest::test_runner::Config;

fn firth(board: &str, load_at: Option<u16>) -> SerialMachine {
    let mut options = Options::default();
    (options.board, options.load_at) = (BoardFile::named(board).unwrap(), load_at);
    let image = Target::Firth.build(&SourceTree::built_in(), &options).unwrap().image;
    SerialMachine::new(&rig::board(board), &image).unwrap()
}

/// Firth in a board's ROM, just powered on.
fn firth_on(board: &str) -> SerialMachine {
    firth(board, None)
}

/// Firth as the board's monitor has just started it.
fn firth_loaded_on(board: &str) -> SerialMachine {
    firth(board, Some(*rig::board(board).loadable.unwrap().start()))
}

/// A property test of so many cases, the same on every run.
fn seeded(cases: u32) -> Config {
    Config { cases, ..common::repeatable(6850) }
}
