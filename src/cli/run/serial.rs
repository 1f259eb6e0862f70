//! Runs a ROM on a serial board.

use super::Launch;
use crate::cli::Outcome;
use crate::machine::serial::SerialMachine;

pub fn run(launch: &Launch) -> Outcome {
    let board = launch.board.machine(launch.arguments.sources.open()?)?;
    let mut machine = SerialMachine::new(&board, &launch.image(0)?)?;
    if launch.arguments.stats {
        machine.keep_transmitter_ready();
    }
    launch.drive(&mut machine)
}
