//! The Z80 machines, as one type that can be copied.

use crate::build::wire::Served;
use crate::machine::cerberus::Cerberus;
use crate::machine::{Card, Cpm, DriveLetter, Machine};

/// A machine that can be debugged. Its cards must be those that [`Drives`](super::Drives) gave.
#[derive(Clone)]
pub(crate) enum Computer {
    Cerberus(Box<Cerberus>),
    Cpm(Box<Cpm>),
    Serial(Box<Served>),
}

impl Computer {
    pub(super) fn machine(&self) -> &dyn Machine {
        match self {
            Self::Cerberus(machine) => &**machine,
            Self::Cpm(machine) => &**machine,
            Self::Serial(machine) => &**machine,
        }
    }

    pub(super) fn machine_mut(&mut self) -> &mut dyn Machine {
        match self {
            Self::Cerberus(machine) => &mut **machine,
            Self::Cpm(machine) => &mut **machine,
            Self::Serial(machine) => &mut **machine,
        }
    }

    pub(super) fn poke(&mut self, address: u16, byte: u8) {
        match self {
            Self::Cerberus(machine) => machine.poke(address, byte),
            Self::Cpm(machine) => machine.poke(address, byte),
            Self::Serial(machine) => machine.board_mut().poke(address, byte),
        }
    }

    /// The Cerberus's card counts as drive A.
    pub(super) fn card(&self, drive: DriveLetter) -> Option<&Card> {
        match self {
            Self::Cerberus(machine) => Some(machine.card()),
            Self::Cpm(machine) => machine.drive(drive),
            Self::Serial(_) => None,
        }
    }
}
