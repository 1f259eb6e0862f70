//! Runs a ROM on a serial board.

use std::path::Path;

use super::Launch;
use crate::build::wire::{Library, Served};
use crate::cli::{Failure, Outcome};
use crate::image::Image;
use crate::machine::serial::{Board, SerialMachine};
use crate::source::Diagnostic;

/// What an erased ROM holds.
const BLANK: u8 = 0xFF;

pub fn run(launch: &Launch) -> Outcome {
    let arguments = launch.arguments;
    let sources = arguments.sources.open()?;
    let board = launch.board.machine(sources)?;
    let mut machine = SerialMachine::new(&board, &image(launch, &board)?)?;
    if let Some(link) = &arguments.pty {
        launch.check_options(&machine)?;
        return offer(machine, &board, link, launch);
    }
    if arguments.stats {
        machine.keep_transmitter_ready();
    }
    if arguments.raw {
        return launch.drive(&mut machine);
    }
    let library = Library::of_folder(arguments.card_folder(), sources.clone());
    launch.drive(&mut Served::new(machine, library))
}

/// The image, or the bank of it that is asked for.
pub fn image(launch: &Launch, board: &Board) -> Outcome<Image> {
    let Some(number) = launch.arguments.bank else {
        return launch.image(launch.arguments.load_at.unwrap_or(0));
    };
    let chip = match launch.program.raw_contents() {
        Some(contents) => contents.to_vec(),
        None => {
            let image = launch.image(0)?;
            [vec![BLANK; image.origin().unwrap_or(0).into()], image.to_bytes(BLANK)].concat()
        }
    };
    Ok(board.bank(&chip, number)?)
}

fn offer(machine: SerialMachine, board: &Board, link: &Path, launch: &Launch) -> Outcome {
    let refuse = |message| Err(Failure::Usage(Diagnostic::error(message)));
    if launch.arguments.source().is_some() {
        return refuse("--pty starts a bare Forth; send the file with `forthsmith term --send`");
    }
    #[cfg(unix)]
    return super::pty::offer(machine, board, link, launch.arguments.max_cycles);
    #[cfg(not(unix))]
    return refuse("--pty needs pseudo-terminals, which this system lacks");
}
