//! The choice of a dialect, and the options that adjust it.

use std::path::PathBuf;

use super::asm80::ASM80;
use super::pasmo::PASMO;
use super::rules::Rules;

/// Whose syntax a source is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// ASM80 1.11.
    Asm80,
    /// pasmo 0.5.
    Pasmo,
}

impl Dialect {
    pub(in crate::asm) fn rules(self) -> &'static Rules {
        match self {
            Self::Asm80 => &ASM80,
            Self::Pasmo => &PASMO,
        }
    }
}

/// A constant that is defined before the first line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Constant {
    /// Its name.
    pub name: String,
    /// Its value.
    pub value: i64,
}

/// How to assemble.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Whose syntax the source is in.
    pub dialect: Dialect,
    /// Constants to define first.
    pub constants: Vec<Constant>,
    /// More folders in which to look for included files.
    pub include_folders: Vec<PathBuf>,
    /// Whether names ignore case even if the dialect's do not.
    pub ignore_case: bool,
    /// Whether a name that starts with `_` is local up to the next ordinary label.
    pub auto_local: bool,
    /// The byte for the gaps, in a dialect that leaves none.
    pub gap_fill: u8,
    /// Whether to make a listing.
    pub listing: bool,
}

impl Options {
    /// What the dialect's own assembler does when given no options.
    pub fn new(dialect: Dialect) -> Self {
        Self {
            dialect,
            constants: Vec::new(),
            include_folders: Vec::new(),
            ignore_case: false,
            auto_local: false,
            gap_fill: 0,
            listing: false,
        }
    }

    pub(in crate::asm) fn rules(&self) -> &'static Rules {
        self.dialect.rules()
    }

    pub(in crate::asm) fn ignores_case(&self) -> bool {
        self.ignore_case || self.rules().ignores_case
    }
}
