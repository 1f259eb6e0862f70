//! Everything in which the dialects can differ. Each dialect is one value of [`Rules`].

use super::directive::Directive;
use super::literal::Quoting;
use super::value::{Arithmetic, Binary, Unary};
use crate::source::Severity;
use crate::z80::isa::{Mnemonic, Standing};

/// How macros work.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MacroStyle {
    /// A preprocessor's: known everywhere, expanded whatever the conditions, matched as text.
    Text,
    /// Known from their definition on, matched by whole tokens, each call a scope of its own.
    Tokens,
    /// There are only `#define`s, and `\` separates the statements of a line.
    Defines,
}

/// What names and numbers can look like, beyond the forms that all dialects have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    Plain,
    /// Names may hold `?` and `$`, and `#` and `&` start numbers.
    Cpm,
    /// Names may hold `?`, `#` starts a directive, `@` an octal number, and `*` is the address.
    Tasm,
}

/// When a word with no colon, alone on its line, is a label.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LoneLabel {
    Never,
    /// If it is no operation.
    Anywhere,
    /// If it is in column 1, where even a mnemonic is a label, whatever follows it.
    InColumnOne,
}

/// What an operand in parentheses is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Parentheses {
    /// Memory if it starts and ends with one, as `(2)+(3)` does.
    AtBothEnds,
    /// Memory if it starts with one, and then that has to enclose it all.
    Leading,
}

/// What becomes of a value that is too big for a byte.
#[derive(Clone, Copy)]
pub enum Overflow {
    /// Its low byte is taken to be meant.
    Wrap,
    Warn,
    Refuse,
}

/// The operators of one precedence, each with its spellings.
pub struct Level {
    pub prefix: &'static [(&'static str, Unary)],
    pub infix: &'static [(&'static str, Binary)],
}

impl Level {
    pub const fn prefix(prefix: &'static [(&'static str, Unary)]) -> Self {
        Self { prefix, infix: &[] }
    }

    pub const fn infix(infix: &'static [(&'static str, Binary)]) -> Self {
        Self { prefix: &[], infix }
    }
}

/// A dialect. Where a word has several spellings, spaces separate them.
pub struct Rules {
    pub ignores_case: bool,
    /// Whether mnemonics, registers, operators and directives are barred as names.
    pub reserves_words: bool,
    pub notation: Notation,
    pub has_line_numbers: bool,
    pub quoting: Quoting,
    pub arithmetic: Arithmetic,
    /// From the loosest to the tightest.
    pub operators: &'static [Level],
    /// Whether there are `c ? a : b`, `nul` and `defined`.
    pub has_tests: bool,
    pub directives: &'static [(&'static str, Directive)],
    pub macro_style: MacroStyle,

    pub lone_label: LoneLabel,
    /// Whether `@name:` defines `name` outside all scopes.
    pub has_global_mark: bool,
    /// Whether a label on an `org` line gets the new address.
    pub label_follows_org: bool,
    /// Whether a name that was defined at address 0 may be defined again.
    pub redefines_at_zero: bool,
    /// Whether a label or a constant may be given a new value as a variable.
    pub sets_constants: bool,
    /// Whether operands that a directive has no use for are only worth a warning.
    pub ignores_extra_operands: bool,
    /// What a conditional or scope that is still open at the end is.
    pub unclosed: Severity,
    /// Whether includes are found from the main source's folder, not the working one.
    pub includes_beside_source: bool,
    /// Whether `ds` and `org` leave bytes, not gaps.
    pub fills_gaps: bool,
    /// Whether `db` may have no items, as when a macro's argument is empty.
    pub has_empty_lists: bool,
    /// Whether the items of `db` may end with a comma.
    pub has_trailing_commas: bool,

    pub undocumented: &'static [Standing],
    pub parentheses: Parentheses,
    /// The mnemonic and operand count for which `(5)` is never the number 5.
    pub never_groups: Option<(Mnemonic, usize)>,
    /// Whether `in a,5` means `in a,(5)`.
    pub has_bare_ports: bool,
    /// Whether `ld hl,de` means two 8-bit loads.
    pub has_pair_loads: bool,
    /// Whether `rst 38` means `rst 38h`.
    pub has_hex_restarts: bool,
    /// Whether `(ix-1+3)` subtracts all of `1+3`.
    pub negates_whole_displacement: bool,
    pub operand_overflow: Overflow,
    pub data_overflow: Overflow,
}

impl Rules {
    /// Whether the dialect has the instruction forms of this standing.
    pub fn accepts(&self, standing: Standing) -> bool {
        standing == Standing::Documented || self.undocumented.contains(&standing)
    }
}
