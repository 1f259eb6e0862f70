//! The dialect of pasmo 0.5.

use super::directive::Directive;
use super::literal::Quoting;
use super::rules::{Level, MacroStyle, Overflow, Parentheses, Rules};
use super::value::{Arithmetic, Binary, Unary};
use crate::source::Severity;
use crate::z80::isa::{Mnemonic, Standing};

pub static PASMO: Rules = Rules {
    ignores_case: false,
    reserves_words: true,
    has_cpm_spellings: true,
    has_line_numbers: true,
    quoting: Quoting::C,
    arithmetic: Arithmetic::Unsigned16,
    operators: &[
        Level::prefix(&[("high", Unary::High), ("low", Unary::Low)]),
        Level::infix(&[("||", Binary::Either)]),
        Level::infix(&[("&&", Binary::Both)]),
        Level::infix(&[("or |", Binary::Or), ("xor", Binary::Xor)]),
        Level::infix(&[("and &", Binary::And)]),
        Level::prefix(&[
            ("not ~", Unary::Invert),
            ("!", Unary::IsZero),
            ("+", Unary::Plus),
            ("-", Unary::Negate),
        ]),
        Level::infix(&[
            ("eq =", Binary::Equal),
            ("ne !=", Binary::Unequal),
            ("lt <", Binary::Less),
            ("gt >", Binary::Greater),
            ("le <=", Binary::AtMost),
            ("ge >=", Binary::AtLeast),
        ]),
        Level::infix(&[("+", Binary::Add), ("-", Binary::Subtract)]),
        Level::infix(&[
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
