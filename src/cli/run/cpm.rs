//! Runs a CP/M program.

use std::path::PathBuf;

use super::Launch;
use super::launch::open_card;
use crate::cli::{Failure, Outcome};
use crate::image::Image;
use crate::machine::{Card, Cpm, DriveLetter};
use crate::source::Diagnostic;

pub fn run(launch: &Launch) -> Outcome {
    let mut machine = machine(launch, &launch.image(Cpm::ORIGIN)?, |_, card| card)?;
    if launch.live {
        machine.stop_looking_ahead();
    }
    let outcome = launch.drive(&mut machine);
    machine.save_files()?;
    outcome
}

/// The machine with `image` in it, and as each drive what `mount` makes of its folder.
pub fn machine(
    launch: &Launch,
    image: &Image,
    mut mount: impl FnMut(DriveLetter, Card) -> Card,
) -> Outcome<Cpm> {
    let arguments = launch.arguments;
    let drive_a = mount(DriveLetter::A, launch.card()?);
    let mut machine = Cpm::new(image, &arguments.tail.join(" "), drive_a)?;
    let mut folders = vec![arguments.card_folder().canonicalize().ok()];
    for (letter, folder) in &arguments.drive {
        let (card, real_folder) = (open_card(folder)?, folder.canonicalize().ok());
        let message = if machine.drive(*letter).is_some() {
            format!("the drive for {} has a folder already", folder.display())
        } else if folders.contains(&real_folder) {
            format!(
                "{} would be two drives, and a copy between them would empty the file",
                folder.display()
            )
        } else {
            machine = machine.with_drive(*letter, mount(*letter, card));
            folders.push(real_folder);
            continue;
        };
        return Err(Failure::Usage(Diagnostic::error(message)));
    }
    Ok(machine)
}

/// Parses the value of `--drive`, such as `B=backup`.
pub fn parse_drive(text: &str) -> Result<(DriveLetter, PathBuf), String> {
    let parsed = text.split_once('=').and_then(|(letter, folder)| {
        Some((DriveLetter::new(letter.trim_end_matches(':').parse().ok()?)?, folder))
    });
    match parsed {
        Some((DriveLetter::A, _)) => Err("drive A is the folder of --card".into()),
        Some((letter, folder)) if !folder.is_empty() => Ok((letter, folder.into())),
        _ => Err("expected a letter from B to P and a folder, such as B=backup".into()),
    }
}
