//! Runs a CP/M program.

use std::path::PathBuf;

use super::Launch;
use super::launch::open_card;
use crate::cli::{Failure, Outcome};
use crate::machine::{Cpm, DriveLetter};
use crate::source::Diagnostic;

pub fn run(launch: &Launch) -> Outcome {
    let arguments = launch.arguments;
    let mut machine =
        Cpm::new(&launch.image(Cpm::ORIGIN)?, &arguments.tail.join(" "), launch.card()?)?;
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
            machine = machine.with_drive(*letter, card);
            folders.push(real_folder);
            continue;
        };
        return Err(Failure::Usage(Diagnostic::error(message)));
    }
    if launch.live {
        machine.stop_looking_ahead();
    }
    let outcome = launch.drive(&mut machine);
    machine.save_files()?;
    outcome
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
