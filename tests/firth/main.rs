//! The Firth ROM, its boards and the serial machine.

#[path = "../common/mod.rs"]
mod common;

mod boards;
mod conformance;
mod console;
mod emu;
mod machine;
mod speed;
mod words;

use forthsmith::build::{BoardFile, Options, SourceTree, Target};
use forthsmith::machine::serial::SerialMachine;
use forthsmith::machine::{Machine, Status};
use proptest::test_runner::Config;

/// Firth on a board, just powered on.
fn firth_on(board: &str) -> SerialMachine {
    let (sources, mut options) = (SourceTree::built_in(), Options::default());
    options.board = BoardFile::named(board).unwrap();
    let rom = Target::Firth.build(&sources, &options).unwrap().image;
    SerialMachine::new(&options.board.describe(&sources).unwrap(), &rom).unwrap()
}

/// Runs until the guest waits or exits, and gives all that it sent.
fn settle(machine: &mut SerialMachine) -> String {
    for _ in 0..1000 {
        if machine.run(1_000_000).unwrap() != Status::Running {
            return String::from_utf8_lossy(&machine.take_output()).into_owned();
        }
    }
    panic!("still running at ${:04X}", machine.program_counter());
}

/// Sends `bytes` as fast as flow control allows, and gives the answer.
fn send(machine: &mut SerialMachine, bytes: impl AsRef<[u8]>) -> String {
    bytes.as_ref().iter().for_each(|&byte| machine.press(byte));
    settle(machine)
}

/// The count on each line that `--stats` printed.
fn t_states(stats: &str) -> Vec<u64> {
    stats.lines().map(|line| line.split(' ').next().unwrap().parse().unwrap()).collect()
}

/// A property test of so many cases, the same on every run.
fn seeded(cases: u32) -> Config {
    Config { cases, ..common::repeatable(6850) }
}
