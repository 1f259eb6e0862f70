//! Keeps the host's files out of the machine, so that a replay neither reads nor writes them.

use super::Computer;
use crate::machine::{Card, DriveLetter};
use crate::source::Diagnostic;

struct Drive {
    letter: DriveLetter,
    host: Card,
    /// The guest's copy, as it was when its changes were last passed on.
    passed_on: Card,
}

/// The host's folders, of which the guest has copies in memory.
#[derive(Default)]
pub(crate) struct Drives {
    drives: Vec<Drive>,
    pub(super) warnings: Vec<Diagnostic>,
}

impl Drives {
    /// Adds a drive, and gives the copy to put in the machine.
    pub fn add(&mut self, letter: DriveLetter, host: Card) -> Card {
        let (copy, left_out) = host.copy_in_memory();
        self.warnings.extend(left_out.first().map(|name| {
            Diagnostic::warning(format!("the guest will not see {name}: its folder is too full"))
                .with_hint("--card names a folder of the program's own")
        }));
        self.drives.push(Drive { letter, host, passed_on: copy.clone() });
        copy
    }

    /// Takes the computer's files as they are, without writing any.
    pub(super) fn catch_up(&mut self, computer: &Computer) {
        for drive in &mut self.drives {
            drive.passed_on = computer.card(drive.letter).cloned().unwrap_or_default();
        }
    }

    /// Does to the host's files what the guest has done to its own since the last time.
    pub(super) fn pass_on(&mut self, computer: &Computer) {
        for drive in &mut self.drives {
            let Some(card) = computer.card(drive.letter) else { continue };
            for (path, bytes) in card.changes_since(&drive.passed_on) {
                let done = match bytes {
                    Some(bytes) => drive.host.write_at(&path, &bytes),
                    None if drive.host.has(&path) => drive.host.delete_at(&path),
                    None => Ok(()),
                };
                let failure = done.err().map(|error| format!("cannot write {path}: {error}"));
                self.warnings.extend(failure.map(Diagnostic::warning));
            }
        }
        self.catch_up(computer);
    }
}
