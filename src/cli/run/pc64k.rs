//! Runs a PC64K, which has no transcript: the result of a run is its last screen.

use std::fs::File;
use std::io::{self, BufReader, IsTerminal, Read, Write};

use super::Launch;
use crate::cli::{Failure, Outcome};
use crate::pc64k::{Disk, Pc64k};

pub fn run(launch: &Launch) -> Outcome {
    let program = launch.image(0)?;
    let path = launch.arguments.disk.as_deref();
    let save = |disk: &mut Disk| {
        path.map_or(Ok(()), |path| disk.save().map_err(|error| Failure::unwritable(path, &error)))
    };
    let mut disk = match path {
        Some(path) => Disk::open(path).map_err(|error| Failure::unreadable(path, &error))?,
        None => Disk::default(),
    };
    save(&mut disk)?;

    let mut machine = Pc64k::new(&program, disk);
    if let Some(input) = piped_input() {
        machine.type_on_demand(key_codes(input));
    }
    let outcome = launch.drive(&mut machine);
    let screen = machine.screen_text();
    // The machine saves as it goes. If that failed, this tells it as a fault of the file.
    save(&mut machine.into_disk())?;
    let printed = io::stdout().write_all(screen.as_bytes());
    outcome.and(printed.map_err(Failure::from))
}

/// A handle of its own on standard input, which is locked while a machine is driven.
fn piped_input() -> Option<File> {
    #[cfg(unix)]
    let handle = std::os::fd::AsFd::as_fd(&io::stdin()).try_clone_to_owned();
    #[cfg(windows)]
    let handle = std::os::windows::io::AsHandle::as_handle(&io::stdin()).try_clone_to_owned();
    handle.ok().map(File::from).filter(|input| !input.is_terminal())
}

/// The bytes of `input`, with one Enter for each line end of any style.
fn key_codes(input: File) -> impl Iterator<Item = u8> {
    let mut previous = 0;
    let bytes = BufReader::new(input).bytes().map_while(Result::ok);
    bytes.filter_map(move |byte| match (std::mem::replace(&mut previous, byte), byte) {
        (b'\r', b'\n') => None,
        (_, b'\n') => Some(b'\r'),
        _ => Some(byte),
    })
}
