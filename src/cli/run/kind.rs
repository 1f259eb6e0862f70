//! Which family of machine a program is for.

use std::fmt;
use std::path::Path;

use crate::image::{self, Dictionary, Format, Layout};
use crate::machine::{Cpm, cerberus};

/// `IN A,($80)` and `OUT ($81),A`: a 6850's status and data. The Cerberus has no ports.
const SERIAL_INSTRUCTIONS: [[u8; 2]; 2] = [[0xDB, 0x80], [0xD3, 0x81]];

/// `CALL 5` and `JP 5`: the way into CP/M. The Cerberus has nothing at that address.
const BDOS_INSTRUCTIONS: [[u8; 3]; 2] = [[0xCD, 5, 0], [0xC3, 5, 0]];

/// The families of machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MachineKind {
    Cerberus,
    Cpm,
    /// A Firth board or an `.emu` file: `--machine` says which, if not the default board.
    Serial,
    Pc64k,
}

impl MachineKind {
    /// The machines that are not serial boards.
    pub const NAMES: [(&str, Self); 5] = [
        ("cerberus", Self::Cerberus),
        ("cerberus2080", Self::Cerberus),
        ("cerberus2100", Self::Cerberus),
        ("cpm", Self::Cpm),
        ("pc64k", Self::Pc64k),
    ];

    /// The family of the machine that `--machine` names.
    pub fn named(name: &str) -> Self {
        let known = Self::NAMES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
        known.map_or(Self::Serial, |&(_, kind)| kind)
    }

    /// The family that an image file's extension, or else its contents, suggest.
    pub fn of_file(path: &Path, contents: &[u8]) -> Self {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("com") => return Self::Cpm,
            Some("pc64e") => return Self::Pc64k,
            Some("rom") => return Self::Serial,
            _ => {}
        }
        let Ok(image) = image::decode(path, contents, None) else { return Self::Cerberus };
        let layout = Dictionary::find(&image).map(|dictionary| dictionary.layout);
        let has = |code: &[u8]| contents.windows(code.len()).any(|bytes| bytes == code);
        let uses_serial_ports = SERIAL_INSTRUCTIONS.iter().all(|code| has(code));
        let calls_the_bdos = BDOS_INSTRUCTIONS.iter().any(|code| has(code))
            && image.origin() != Some(cerberus::LOAD_ADDRESS);
        let is_raw = Format::of_file(path, contents) == Format::Bin;
        match layout {
            Some(Layout::Firth) => Self::Serial,
            None if is_raw && uses_serial_ports => Self::Serial,
            None if is_raw && calls_the_bdos => Self::Cpm,
            None if is_raw => Self::Cerberus,
            _ => Self::of_origin(image.origin()),
        }
    }

    /// The family whose programs start at `origin`.
    pub fn of_origin(origin: Option<u16>) -> Self {
        match origin {
            Some(..Cpm::ORIGIN) => Self::Serial,
            Some(Cpm::ORIGIN) => Self::Cpm,
            _ => Self::Cerberus,
        }
    }
}

impl fmt::Display for MachineKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Cerberus => "cerberus or cerberus2080",
            Self::Cpm => "cpm",
            Self::Serial => "a serial board",
            Self::Pc64k => "pc64k",
        })
    }
}
