//! Everything in which ASM80 and pasmo differ, as data.

use super::directive::Directive;
use super::field::Overflow;
use super::literal::Quoting;
use super::output::Segment;
use super::value::{Arithmetic, Binary, Unary};
use crate::source::Severity;
use crate::z80::isa::{Mnemonic, Standing};

/// Whose syntax a source is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// ASM80 1.11.
    Asm80,
    /// pasmo 0.5.
    Pasmo,
}

impl Dialect {
    pub(super) fn rules(self) -> &'static Rules {
        match self {
            Self::Asm80 => &ASM80,
            Self::Pasmo => &PASMO,
        }
    }
}

/// How macros work.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MacroStyle {
    /// A preprocessor's: known everywhere, expanded whatever the conditions, matched as text.
    Text,
    /// Known from their definition on, matched by whole tokens, each call a scope of its own.
    Tokens,
}

/// What an operand in parentheses is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Parentheses {
    /// Memory if it starts and ends with one, as `(2)+(3)` does.
    AtBothEnds,
    /// Memory if it starts with one, and then that has to enclose it all.
    Leading,
}

/// The operators of one precedence, each with its spellings.
pub struct Level {
    pub prefix: &'static [(&'static str, Unary)],
    pub infix: &'static [(&'static str, Binary)],
}

const fn prefix(prefix: &'static [(&'static str, Unary)]) -> Level {
    Level { prefix, infix: &[] }
}

const fn infix(infix: &'static [(&'static str, Binary)]) -> Level {
    Level { prefix: &[], infix }
}

/// A dialect. Where a word has several spellings, spaces separate them.
pub struct Rules {
    pub ignores_case: bool,
    /// Whether mnemonics, registers, operators and directives are barred as names.
    pub reserves_words: bool,
    /// Whether names may hold `?` and `$`, and `#` and `&` start numbers.
    pub has_cpm_spellings: bool,
    pub has_line_numbers: bool,
    pub quoting: Quoting,
    pub arithmetic: Arithmetic,
    /// From the loosest to the tightest.
    pub operators: &'static [Level],
    /// Whether there are `c ? a : b`, `nul` and `defined`.
    pub has_tests: bool,
    pub directives: &'static [(&'static str, Directive)],
    pub macro_style: MacroStyle,

    pub lone_label_needs_colon: bool,
    /// Whether `@name:` defines `name` outside all scopes.
    pub has_global_mark: bool,
    /// Whether a label on an `org` line gets the new address.
    pub label_follows_org: bool,
    /// Whether a name that was defined at address 0 may be defined again.
    pub redefines_at_zero: bool,
    /// What a conditional or scope that is still open at the end is.
    pub unclosed: Severity,
    /// Whether includes are found from the main source's folder, not the working one.
    pub includes_beside_source: bool,
    /// Whether `ds` and `org` leave bytes, not gaps.
    pub fills_gaps: bool,
    /// Whether `db` may have no items, as when a macro's argument is empty.
    pub has_empty_lists: bool,

    pub undocumented: &'static [Standing],
    pub parentheses: Parentheses,
    /// The mnemonic and operand count for which `(5)` is never the number 5.
    pub never_groups: (Mnemonic, usize),
    /// Whether `in a,5` means `in a,(5)`.
    pub has_bare_ports: bool,
    /// Whether `ld hl,de` means two 8-bit loads.
    pub has_pair_loads: bool,
    /// Whether `(ix-1+3)` subtracts all of `1+3`.
    pub negates_whole_displacement: bool,
    pub operand_overflow: Overflow,
    pub data_overflow: Overflow,
}

static ASM80: Rules = Rules {
    ignores_case: true,
    reserves_words: false,
    has_cpm_spellings: false,
    has_line_numbers: false,
    quoting: Quoting::Json,
    arithmetic: Arithmetic::Real,
    operators: &[
        infix(&[
            ("=", Binary::Equal),
            ("!=", Binary::Unequal),
            ("?<", Binary::Less),
            ("?>", Binary::Greater),
            ("?<=", Binary::AtMost),
            ("?>=", Binary::AtLeast),
        ]),
        infix(&[("+", Binary::Add), ("-", Binary::Subtract)]),
        infix(&[("*", Binary::Multiply)]),
        Level {
            prefix: &[("-", Unary::Negate), ("+", Unary::Plus)],
            infix: &[("/", Binary::Divide), ("% #", Binary::Remainder)],
        },
        infix(&[("^", Binary::Power)]),
        infix(&[("&", Binary::And)]),
        infix(&[("|", Binary::Or)]),
        prefix(&[
            ("< lsb", Unary::Low),
            ("> msb", Unary::High),
            ("abs", Unary::Function(f64::abs)),
            ("floor", Unary::Function(f64::floor)),
            ("ceil", Unary::Function(f64::ceil)),
            ("round", Unary::Function(|number| (number + 0.5).floor())),
            ("sqrt", Unary::Function(f64::sqrt)),
            ("exp", Unary::Function(f64::exp)),
            ("log", Unary::Function(f64::ln)),
            ("sin", Unary::Function(f64::sin)),
            ("cos", Unary::Function(f64::cos)),
            ("tan", Unary::Function(f64::tan)),
            ("asin", Unary::Function(f64::asin)),
            ("acos", Unary::Function(f64::acos)),
            ("atan", Unary::Function(f64::atan)),
        ]),
    ],
    has_tests: false,
    directives: &[
        ("equ .equ", Directive::Equ),
        ("=", Directive::EquNow),
        (".set :=", Directive::SetNow),
        ("org .org", Directive::Org),
        ("db .db defb .byte", Directive::Bytes),
        ("dw .dw defw .word", Directive::Words),
        ("dd .dd", Directive::Longs),
        ("ds defs .res", Directive::Space),
        ("defm", Directive::TextOrSpace),
        ("fill .fill", Directive::Fill),
        ("align .align", Directive::Align),
        (".pstr", Directive::CountedString),
        (".cstr", Directive::TerminatedString),
        (".istr", Directive::MarkedString),
        (".include", Directive::Include),
        (".incbin", Directive::IncludeBinary),
        ("if .if", Directive::If),
        ("ifn .ifn", Directive::IfNot),
        ("else .else", Directive::Else),
        ("endif .endif", Directive::EndIf),
        (".macro", Directive::Macro),
        (".rept", Directive::Repeat),
        (".endm", Directive::EndMacro),
        (".block", Directive::Block),
        (".endblock", Directive::EndBlock),
        (".phase", Directive::Phase),
        (".dephase", Directive::Dephase),
        (".cseg", Directive::Segment(Segment::Code)),
        (".dseg", Directive::Segment(Segment::Data)),
        (".eseg", Directive::Segment(Segment::Extra)),
        (".bsseg", Directive::Segment(Segment::Uninitialised)),
        (".error", Directive::Say(Severity::Error)),
        (".engine .cpu .ent .pragma end .end", Directive::Ignored),
    ],
    macro_style: MacroStyle::Text,

    lone_label_needs_colon: true,
    has_global_mark: true,
    label_follows_org: false,
    redefines_at_zero: true,
    unclosed: Severity::Warning,
    includes_beside_source: true,
    fills_gaps: false,
    has_empty_lists: true,

    undocumented: &[Standing::IndexHalf, Standing::InputToFlags],
    parentheses: Parentheses::AtBothEnds,
    never_groups: (Mnemonic::Ld, 2),
    has_bare_ports: true,
    has_pair_loads: true,
    negates_whole_displacement: false,
    operand_overflow: Overflow::Refuse,
    data_overflow: Overflow::Wrap,
};

static PASMO: Rules = Rules {
    ignores_case: false,
    reserves_words: true,
    has_cpm_spellings: true,
    has_line_numbers: true,
    quoting: Quoting::C,
    arithmetic: Arithmetic::Unsigned16,
    operators: &[
        prefix(&[("high", Unary::High), ("low", Unary::Low)]),
        infix(&[("||", Binary::Either)]),
        infix(&[("&&", Binary::Both)]),
        infix(&[("or |", Binary::Or), ("xor", Binary::Xor)]),
        infix(&[("and &", Binary::And)]),
        prefix(&[
            ("not ~", Unary::Invert),
            ("!", Unary::IsZero),
            ("+", Unary::Plus),
            ("-", Unary::Negate),
        ]),
        infix(&[
            ("eq =", Binary::Equal),
            ("ne !=", Binary::Unequal),
            ("lt <", Binary::Less),
            ("gt >", Binary::Greater),
            ("le <=", Binary::AtMost),
            ("ge >=", Binary::AtLeast),
        ]),
        infix(&[("+", Binary::Add), ("-", Binary::Subtract)]),
        infix(&[
            ("*", Binary::Multiply),
            ("/", Binary::Divide),
            ("mod %", Binary::Remainder),
            ("shl <<", Binary::ShiftLeft),
            ("shr >>", Binary::ShiftRight),
        ]),
    ],
    has_tests: true,
    directives: &[
        ("equ", Directive::Equ),
        ("defl", Directive::Set),
        ("org", Directive::Org),
        ("db defb defm", Directive::Bytes),
        ("dw defw", Directive::Words),
        ("ds defs", Directive::Space),
        ("include", Directive::Include),
        ("incbin", Directive::IncludeBinary),
        ("if", Directive::If),
        ("else", Directive::Else),
        ("endif", Directive::EndIf),
        ("macro", Directive::Macro),
        ("rept", Directive::Repeat),
        ("irp", Directive::RepeatEach),
        ("endm", Directive::EndMacro),
        ("exitm", Directive::ExitMacro),
        (".shift", Directive::Shift),
        ("proc", Directive::Procedure),
        ("endp", Directive::EndProcedure),
        ("local", Directive::Local),
        (".error", Directive::Say(Severity::Error)),
        (".warning", Directive::Say(Severity::Warning)),
        ("end", Directive::End),
        ("public", Directive::Ignored),
    ],
    macro_style: MacroStyle::Tokens,

    lone_label_needs_colon: false,
    has_global_mark: false,
    label_follows_org: true,
    redefines_at_zero: false,
    unclosed: Severity::Error,
    includes_beside_source: false,
    fills_gaps: true,
    has_empty_lists: false,

    undocumented: &[Standing::IndexHalf, Standing::ShiftInOne],
    parentheses: Parentheses::Leading,
    never_groups: (Mnemonic::Jp, 1),
    has_bare_ports: false,
    has_pair_loads: false,
    negates_whole_displacement: true,
    operand_overflow: Overflow::Warn,
    data_overflow: Overflow::Warn,
};

impl Rules {
    /// Whether the dialect has the instruction forms of this standing.
    pub fn accepts(&self, standing: Standing) -> bool {
        standing == Standing::Documented || self.undocumented.contains(&standing)
    }
}
