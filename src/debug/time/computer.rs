//! The Z80 machines, as one type that can be copied.

use crate::machine::cerberus::Cerberus;
use crate::machine::serial::SerialMachine;
use crate::machine::{Card, Cpm, DriveLetter, Machine};

/// A machine that can be debugged. Its cards must be those that [`Drives`](super::Drives) gave.
#[derive(Clone)]
pub(crate) enum Computer {
    Cerberus(Box<Cerberus>),
    Cpm(Box<Cpm>),
    Serial(Box<SerialMachine>),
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

    /// The Cerberus's card counts as drive A.
    pub(super) fn card(&self, drive: DriveLetter) -> Option<&Card> {
        match self {
            Self::Cerberus(machine) => Some(machine.card()),
            Self::Cpm(machine) => machine.drive(drive),
            Self::Serial(_) => None,
        }
    }
}
