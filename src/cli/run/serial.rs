//! Runs a ROM on a serial board.

use std::path::Path;

use super::Launch;
use crate::cli::failure::show;
use crate::cli::{Failure, Outcome};
use crate::machine::serial::{Board, SerialMachine};
use crate::source::read_file;

pub fn run(launch: &Launch) -> Outcome {
    let board = match launch.arguments.machine.as_deref() {
        Some(file) => read_emu(Path::new(file))?,
        None => Board::default(),
    };
    let mut machine = SerialMachine::new(&board, &launch.image(0)?)?;
    if launch.arguments.stats {
        machine.keep_transmitter_ready();
    }
    launch.drive(&mut machine)
}

fn read_emu(path: &Path) -> Outcome<Board> {
    let contents = read_file(path).map_err(|error| Failure::unreadable(path, &error))?;
    let (board, warnings) = Board::from_emu(&path.display().to_string(), &contents)?;
    warnings.iter().for_each(show);
    Ok(board)
}
