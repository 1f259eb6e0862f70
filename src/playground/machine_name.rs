//! The machines that the page offers, and how each is switched on.

use std::path::Path;

use super::computer::Computer;
use crate::build::wire::{Library, Served};
use crate::build::{BoardFile, MachineKind, SourceTree};
use crate::image::{self, Image};
use crate::machine::cerberus::{self, BiosTiming, Cerberus, Model};
use crate::machine::serial::SerialMachine;
use crate::machine::{Card, Cpm, FileName};
use crate::source::Diagnostic;

/// A machine, as `--machine` names it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum MachineName {
    /// Either Cerberus.
    Cerberus(Model),
    /// A CP/M computer.
    Cpm,
    /// A serial board.
    Board(BoardFile),
}

impl MachineName {
    /// The machine of that name, in any letter case.
    pub fn parse(name: &str) -> Result<Self, Diagnostic> {
        let machine = match MachineKind::named(name) {
            _ if name.eq_ignore_ascii_case("cerberus2080") => {
                Some(Self::Cerberus(Model::Cerberus2080))
            }
            MachineKind::Cerberus => Some(Self::Cerberus(Model::Cerberus2100)),
            MachineKind::Cpm => Some(Self::Cpm),
            MachineKind::Serial => BoardFile::named(name).map(Self::Board),
            MachineKind::Pc64k => None,
        };
        machine.ok_or_else(|| Diagnostic::error(format!("there is no machine `{name}` here")))
    }

    /// The name of the machine to run an image file on, if it is plainly not for this one.
    pub fn better_for(&self, file: &str, contents: &[u8]) -> Option<&'static str> {
        match MachineKind::of_file(Path::new(file), contents) {
            (kind, doubt) if doubt.is_some() || kind == self.kind() => None,
            (MachineKind::Cerberus, _) => Some("cerberus"),
            (MachineKind::Cpm, _) => Some("cpm"),
            (MachineKind::Serial, _) => Some(BoardFile::NAMES[0]),
            (MachineKind::Pc64k, _) => None,
        }
    }

    /// The image in a file. A raw binary goes where this machine loads one.
    pub fn decode(&self, file: &str, contents: &[u8]) -> Result<Image, Diagnostic> {
        image::decode(Path::new(file), contents, Some(self.kind().load_address()))
    }

    fn kind(&self) -> MachineKind {
        match self {
            Self::Cerberus(_) => MachineKind::Cerberus,
            Self::Cpm => MachineKind::Cpm,
            Self::Board(_) => MachineKind::Serial,
        }
    }

    /// The machine with `image` in it, keeping time as the real one does. A serial board has
    /// no card, so its terminal serves it the files.
    pub(super) fn switch_on(
        &self,
        image: &Image,
        card: Card,
    ) -> Result<Box<dyn Computer>, Diagnostic> {
        Ok(match self {
            &Self::Cerberus(model) => {
                let options = cerberus::Options {
                    model,
                    bios_timing: BiosTiming::NextTick,
                    look_ahead: false,
                    ..cerberus::Options::default()
                };
                let mut machine = Cerberus::new(image, card, options);
                machine.end_when_parked();
                Box::new(machine)
            }
            Self::Cpm => {
                let mut machine = Cpm::new(image, "", card)?;
                machine.stop_looking_ahead();
                Box::new(machine)
            }
            Self::Board(file) => {
                let board = file.describe(&SourceTree::built_in())?;
                let read = |(name, _)| Some((FileName::to_string(&name), card.read(&name).ok()?));
                let files = SourceTree::in_memory(card.list().into_iter().filter_map(read));
                Box::new(Served::new(SerialMachine::new(&board, image)?, Library::of_tree(files)))
            }
        })
    }
}
