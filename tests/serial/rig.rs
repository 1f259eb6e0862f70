//! Ways to set a serial board going and talk to it, for Firth's tests too.

// Each test binary uses its own part of this module.
#![allow(dead_code)]

use std::path::Path;

use forthsmith::build::{BoardFile, SourceTree};
use forthsmith::image::{Image, decode};
use forthsmith::machine::serial::{Board, SerialMachine};
use forthsmith::machine::{Machine, Status};

use crate::common::Folder;

/// One of the built-in boards.
pub fn board(name: &str) -> Board {
    BoardFile::named(name).unwrap().describe(&SourceTree::built_in()).unwrap()
}

/// A folder with `source` assembled as `rom.hex` and `rom.bin`.
pub fn assembled(source: &str) -> Folder {
    let folder = Folder::new().with("rom.z80", source.replace(" / ", "\n "));
    for image in ["rom.hex", "rom.bin"] {
        folder.run(&["asm", "rom.z80", "-o", image]).success();
    }
    folder
}

/// The `rom.hex` of a folder.
pub fn rom_in(folder: &Folder) -> Image {
    decode(Path::new("rom.hex"), &folder.read("rom.hex"), None).unwrap()
}

/// `source`, whose instructions may be parted by ` / `, on a board that has just been powered on.
pub fn running(source: &str, board: &Board) -> SerialMachine {
    SerialMachine::new(board, &rom_in(&assembled(source))).unwrap()
}

/// Runs until the guest waits or exits, and gives all that it sent.
pub fn settled_bytes(machine: &mut SerialMachine) -> Vec<u8> {
    for _ in 0..1000 {
        if machine.run(1_000_000).unwrap() != Status::Running {
            return machine.take_output();
        }
    }
    panic!("still running at ${:04X}", machine.program_counter());
}

/// The same, as text.
pub fn settle(machine: &mut SerialMachine) -> String {
    String::from_utf8_lossy(&settled_bytes(machine)).into_owned()
}

/// Sends `bytes` as fast as the line allows, and gives the answer.
pub fn send(machine: &mut SerialMachine, bytes: impl AsRef<[u8]>) -> String {
    bytes.as_ref().iter().for_each(|&byte| machine.press(byte));
    settle(machine)
}

/// Runs until the guest has sent `prompt`, and hardly a moment longer.
pub fn await_prompt(machine: &mut SerialMachine, prompt: &str) -> String {
    let (mut output, deadline) = (Vec::new(), machine.cycles() + 100_000_000);
    let mut is_over = false;
    while !output.ends_with(prompt.as_bytes()) {
        assert!(!is_over, "only {:?}", String::from_utf8_lossy(&output));
        is_over = machine.run(200).unwrap() != Status::Running || machine.cycles() > deadline;
        output.extend(machine.take_output());
    }
    String::from_utf8_lossy(&output).into_owned()
}

/// The count on each line that `--stats` printed.
pub fn t_states(stats: &str) -> Vec<u64> {
    stats.lines().map(|line| line.split(' ').next().unwrap().parse().unwrap()).collect()
}
