//! What `run` was asked for, in the form that each machine's file needs.

use std::io::{self, IsTerminal};

use super::{Arguments, live, piped};
use crate::cli::{Failure, Outcome};
use crate::image::{self, Image};
use crate::machine::{Card, Machine};
use crate::source::{read_file, replace_file};

/// The families of machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MachineKind {
    Cerberus,
    Cpm,
    /// A Firth board or an `.emu` file: `--machine` says which, if not the default board.
    Serial,
    Pc64k,
}

/// A program, and how to run it.
pub struct Launch<'a> {
    pub arguments: &'a Arguments,
    pub kind: MachineKind,
    /// Whether a person is at the keyboard.
    pub live: bool,
    file: Vec<u8>,
}

impl<'a> Launch<'a> {
    pub fn new(arguments: &'a Arguments) -> Outcome<Self> {
        let path = &arguments.program;
        let file = read_file(path).map_err(|error| Failure::unreadable(path, &error))?;
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let kind = match (arguments.machine.as_deref(), extension.to_str()) {
            (Some("cpm"), _) | (None, Some("com")) => MachineKind::Cpm,
            (Some("pc64k"), _) | (None, Some("pc64e")) => MachineKind::Pc64k,
            (Some("cerberus" | "cerberus2080" | "cerberus2100") | None, _) => MachineKind::Cerberus,
            (Some(_), _) => MachineKind::Serial,
        };
        let live = io::stdin().is_terminal() && io::stdout().is_terminal();
        Ok(Self { arguments, kind, live, file })
    }

    /// The program. A raw binary, which has no addresses of its own, is put at `origin`.
    pub fn image(&self, origin: u16) -> Outcome<Image> {
        Ok(image::decode(&self.arguments.program, &self.file, Some(origin))?)
    }

    /// The folder that `--card` names.
    pub fn card(&self) -> Outcome<Card> {
        let folder = &self.arguments.card;
        Card::folder(folder).map_err(|error| Failure::unreadable(folder, &error))
    }

    /// Runs the machine to the end, with all that the options ask for.
    pub fn drive(&self, machine: &mut dyn Machine) -> Outcome {
        let drive = if self.live { live::drive } else { piped::drive };
        let outcome = drive(machine, self.arguments);
        if let Some((path, screen)) = self.arguments.screenshot.as_ref().zip(machine.screen()) {
            let saved = screen.to_png().and_then(|png| replace_file(path, &png));
            saved.map_err(|error| Failure::unwritable(path, &error))?;
        }
        outcome
    }
}
