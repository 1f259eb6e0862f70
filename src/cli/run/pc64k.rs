//! Runs a PC64K, which has no transcript: the result of a run is its last screen.

use std::io::{self, BufRead, IsTerminal, Write};

use super::Launch;
use crate::cli::{Failure, Outcome};
use crate::image::Image;
use crate::pc64k::{Disk, Pc64k};

pub fn run(launch: &Launch) -> Outcome {
    // An empty source gives an empty image, and zeroed RAM is a program: `goto 0`.
    let program = if launch.program.is_empty() { Image::default() } else { launch.image(0)? };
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
    if !io::stdin().is_terminal() {
        // The machine uses up the input and lets go of it before it ever reports a wait.
        machine.type_on_demand(key_codes(io::stdin().lock()));
    }
    let outcome = launch.drive(&mut machine);
    let screen = machine.screen_text();
    // The machine saves as it goes. If that failed, this tells it as a fault of the file.
    save(&mut machine.into_disk())?;
    let printed = io::stdout().write_all(screen.as_bytes());
    outcome.and(printed.map_err(Failure::from))
}

/// The keys that type `input`: its ASCII codes, with one Enter for each line end of any style.
fn key_codes(input: impl BufRead) -> impl Iterator<Item = u8> {
    let mut previous = 0;
    let codes = input.bytes().map_while(Result::ok).filter(|code| (1..=0x7F).contains(code));
    codes.filter_map(move |code| match (std::mem::replace(&mut previous, code), code) {
        (b'\r', b'\n') => None,
        (_, b'\n') => Some(b'\r'),
        _ => Some(code),
    })
}
