//! The choice of a dialect, and the options that adjust it.

use std::path::PathBuf;

use super::asm80::ASM80;
use super::pasmo::PASMO;
use super::rules::Rules;
use super::tasm::TASM;

/// Whose syntax a source is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// ASM80 1.11.
    Asm80,
    /// pasmo 0.5.
    Pasmo,
}

/// Every syntax that the assembler reads: the [`Dialect`]s, and more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ZilogSyntax {
    /// ASM80 1.11.
    Asm80,
    /// pasmo 0.5.
    Pasmo,
    /// TASM, the Telemark Assembler.
    Tasm,
}

impl ZilogSyntax {
    pub(in crate::asm) const ALL: [Self; 3] = [Self::Asm80, Self::Pasmo, Self::Tasm];

    /// As `--syntax` has it.
    pub(in crate::asm) fn name(self) -> &'static str {
        match self {
            Self::Asm80 => "asm80",
            Self::Pasmo => "pasmo",
            Self::Tasm => "tasm",
        }
    }
}

impl From<Dialect> for ZilogSyntax {
    fn from(dialect: Dialect) -> Self {
        match dialect {
            Dialect::Asm80 => Self::Asm80,
            Dialect::Pasmo => Self::Pasmo,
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
    /// If set, this is the syntax, and `dialect` does not count.
    pub syntax: Option<ZilogSyntax>,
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
            syntax: None,
            constants: Vec::new(),
            include_folders: Vec::new(),
            ignore_case: false,
            auto_local: false,
            gap_fill: 0,
            listing: false,
        }
    }

    /// Like [`Self::new`], for any syntax.
    pub fn for_syntax(syntax: ZilogSyntax) -> Self {
        Self { syntax: Some(syntax), ..Self::new(Dialect::Asm80) }
    }

    pub(in crate::asm) fn chosen_syntax(&self) -> ZilogSyntax {
        self.syntax.unwrap_or(self.dialect.into())
    }

    pub(in crate::asm) fn rules(&self) -> &'static Rules {
        match self.chosen_syntax() {
            ZilogSyntax::Asm80 => &ASM80,
            ZilogSyntax::Pasmo => &PASMO,
            ZilogSyntax::Tasm => &TASM,
        }
    }

    pub(in crate::asm) fn ignores_case(&self) -> bool {
        self.ignore_case || self.rules().ignores_case
    }
}
