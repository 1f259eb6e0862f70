//! Which family of machine a program is for.

use std::cmp::Reverse;
use std::fmt;
use std::ops::Range;
use std::path::Path;

use crate::image::{self, Form, Format, Grounds, Image, Lexicon, Placement, Reached, Threading};
use crate::machine::{Cpm, cerberus};
use crate::source::Diagnostic;
use crate::z80::isa::Instruction;

/// `IN A,($80)` and `OUT ($81),A`: a 6850's status and data. The Cerberus has no ports.
const SERIAL_INSTRUCTIONS: [[u8; 2]; 2] = [[0xDB, 0x80], [0xD3, 0x81]];

/// `CALL 5` and `JP 5`: the way into CP/M. The Cerberus has nothing at that address.
const BDOS_INSTRUCTIONS: [[u8; 3]; 2] = [[0xCD, 5, 0], [0xC3, 5, 0]];

/// The Cerberus's mailboxes and its screen.
const CERBERUS_DEVICES: [Range<u16>; 2] = [0x0200..cerberus::LOAD_ADDRESS, 0xF800..0xFCB0];

/// A program shorter than this may well show no sign of its machine, and that is no cause for doubt.
const TINY: usize = 256;

/// How much a sign counts.
#[derive(Clone, Copy)]
enum Weight {
    /// Chance, or a program for another machine, could show it.
    Hint = 2,
    Strong = 3,
    /// The program could run nowhere else.
    Decisive = 12,
}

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

    /// The family that an image file's extension, or else its contents, suggest, and a
    /// warning if the contents leave that in doubt.
    pub fn of_file(path: &Path, contents: &[u8]) -> (Self, Option<Diagnostic>) {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("com") => return (Self::Cpm, None),
            Some("pc64e") => return (Self::Pc64k, None),
            Some("rom") => return (Self::Serial, None),
            _ => {}
        }
        let is_raw = Format::of_file(path, contents) == Format::Bin;
        let placement = is_raw.then(|| Placement::of(path, contents));
        let (origin, grounds) = placement.map(|it| (it.origin, it.grounds)).unzip();
        let Ok(image) = image::decode(path, contents, origin) else {
            return (Self::Cerberus, None);
        };
        let dictionary = Lexicon::find(&image);
        let mut scores = [Self::Cerberus, Self::Serial, Self::Cpm]
            .map(|kind| (kind, kind.score(&image, dictionary.as_ref(), grounds)));
        scores.sort_by_key(|&(_, score)| Reverse(score));
        let [(kind, best), (_, rival), _] = scores;
        if best < rival + Weight::Hint as u32 && (best > 0 || image.iter().count() >= TINY) {
            let message = format!(
                "not sure which machine {} is for; trying {}",
                path.display(),
                kind.in_prose()
            );
            return (kind, Some(Diagnostic::warning(message)));
        }
        (kind, None)
    }

    /// The weight of the signs that `image` is for this family. A raw binary comes with the
    /// `grounds` for its origin.
    fn score(self, image: &Image, dictionary: Option<&Lexicon>, grounds: Option<Grounds>) -> u32 {
        let bytes = image.to_bytes(0);
        let has = |code: &[u8]| bytes.windows(code.len()).any(|bytes| bytes == code);
        let is_at_home = self == Self::of_origin(image.origin())
            && (self != Self::Cerberus || image.origin() == Some(cerberus::LOAD_ADDRESS));
        let origin = match grounds {
            Some(Grounds::Guess) => None,
            Some(Grounds::Jumps) => Some(Weight::Strong),
            _ => Some(Weight::Decisive),
        };
        let headers = dictionary.is_some_and(|found| match self {
            Self::Serial => (found.form, found.threading) == (Form::Firth, Threading::Direct),
            _ => self == Self::Cerberus && found.form == Form::Cerberus,
        });
        let has_the_bytes = match self {
            Self::Serial => SERIAL_INSTRUCTIONS.iter().all(|code| has(code)),
            _ => self == Self::Cpm && BDOS_INSTRUCTIONS.iter().any(|code| has(code)),
        };
        // Bytes may be data, so what the program can be seen to run, once loaded, counts for more.
        let loaded = Image::from_bytes(self.load_address(), &bytes).filter(|_| origin.is_none());
        let reached = Reached::from_origin(loaded.as_ref().unwrap_or(image));
        let uses = |kind: Self| reached.instructions.values().any(|code| kind.alone_can_run(code));
        // A CP/M program may use ports too.
        let runs_the_code = uses(self) && !(self == Self::Serial && uses(Self::Cpm));
        let signs = [
            origin.filter(|_| is_at_home),
            headers.then_some(Weight::Hint),
            has_the_bytes.then_some(Weight::Hint),
            runs_the_code.then_some(Weight::Strong),
        ];
        signs.into_iter().flatten().map(|weight| weight as u32).sum()
    }

    /// Whether an instruction uses a device that only this family has.
    fn alone_can_run(self, code: &Instruction) -> bool {
        match (self, code.bytes()) {
            // `IN` and `OUT`, with the port as a number or in C.
            (Self::Serial, [0xDB | 0xD3, _] | [0xED, 0x78 | 0x79 | 0xB3]) => true,
            (Self::Cpm, bytes) => BDOS_INSTRUCTIONS.iter().any(|call| call == bytes),
            // `LD (nn),HL`, `LD (nn),A` and `LD A,(nn)`; and `LD HL,nn` or `LD DE,nn` at the screen.
            (
                Self::Cerberus,
                &[0x22 | 0x32 | 0x3A, low, high] | &[0x11 | 0x21, low, high @ 0xF8],
            ) => CERBERUS_DEVICES.iter().any(|it| it.contains(&u16::from_le_bytes([low, high]))),
            _ => false,
        }
    }

    /// Where a raw binary is put.
    pub fn load_address(self) -> u16 {
        match self {
            Self::Cerberus => cerberus::LOAD_ADDRESS,
            Self::Cpm => Cpm::ORIGIN,
            Self::Serial | Self::Pc64k => 0,
        }
    }

    fn in_prose(self) -> &'static str {
        match self {
            Self::Cerberus => "a Cerberus",
            Self::Cpm => "CP/M",
            Self::Serial => "a serial board",
            Self::Pc64k => "a PC64K",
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
