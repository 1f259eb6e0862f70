//! The dialect of TASM, the Telemark Assembler, with its table for the Z80.

use super::directive::{ByteOrder, Directive};
use super::literal::Quoting;
use super::rules::{Level, LoneLabel, MacroStyle, Notation, Overflow, Parentheses, Rules};
use super::value::{Arithmetic, Binary, Unary};
use crate::source::Severity;

pub static TASM: Rules = Rules {
    ignores_case: false,
    reserves_words: false,
    notation: Notation::Tasm,
    has_line_numbers: false,
    quoting: Quoting::Tasm,
    arithmetic: Arithmetic::Signed32,
    operators: &[
        // One level: TASM works from left to right.
        Level::infix(&[
            ("+", Binary::Add),
            ("-", Binary::Subtract),
            ("*", Binary::Multiply),
            ("/", Binary::Divide),
            ("%", Binary::Remainder),
            ("<<", Binary::ShiftLeft),
            (">>", Binary::ShiftRight),
            ("&", Binary::And),
            ("|", Binary::Or),
            ("^", Binary::Xor),
            ("= ==", Binary::Equal),
            ("!=", Binary::Unequal),
            ("<", Binary::Less),
            (">", Binary::Greater),
            ("<=", Binary::AtMost),
            (">=", Binary::AtLeast),
        ]),
        Level::prefix(&[
            ("-", Unary::Negate),
            ("+", Unary::Plus),
            ("~", Unary::Invert),
            ("!", Unary::IsZero),
        ]),
    ],
    has_tests: false,
    directives: &[
        (".equ =", Directive::Equ),
        (".set", Directive::Set),
        (".org", Directive::Org),
        (".byte .db .text", Directive::Bytes),
        (".word .dw", Directive::Words),
        (".lsfirst", Directive::WordOrder(ByteOrder::LowFirst)),
        (".msfirst", Directive::WordOrder(ByteOrder::HighFirst)),
        (".block .ds", Directive::Space),
        (".fill", Directive::FillErased),
        (".chk", Directive::Checksum),
        ("#include .include", Directive::Include),
        ("#if .if", Directive::If),
        ("#ifdef .ifdef", Directive::IfDefined),
        ("#ifndef .ifndef", Directive::IfNotDefined),
        ("#else .else", Directive::Else),
        ("#endif .endif", Directive::EndIf),
        ("#define .define", Directive::Define),
        ("#defcont .defcont", Directive::ContinueDefine),
        ("#undef .undef", Directive::Undefine),
        (".module", Directive::Module),
        (".locallabelchar", Directive::LocalMark),
        (".echo", Directive::Echo),
        (".addinstr", Directive::Unsupported),
        // An included file may have its own `.end`.
        (".end", Directive::Ignored),
        // These shape only TASM's listing and its symbol files.
        (".list .nolist .page .nopage .eject .title .codes .nocodes", Directive::Ignored),
        (".sym .avsym .export .bseg .cseg .dseg .nseg .xseg", Directive::Ignored),
    ],
    macro_style: MacroStyle::Defines,

    lone_label: LoneLabel::InColumnOne,
    has_global_mark: false,
    label_follows_org: false,
    redefines_at_zero: false,
    sets_constants: true,
    ignores_extra_operands: true,
    unclosed: Severity::Error,
    includes_beside_source: false,
    fills_gaps: false,
    has_empty_lists: false,
    has_trailing_commas: true,

    undocumented: &[],
    parentheses: Parentheses::AtBothEnds,
    never_groups: None,
    has_bare_ports: false,
    has_pair_loads: false,
    has_hex_restarts: true,
    negates_whole_displacement: false,
    operand_overflow: Overflow::Warn,
    data_overflow: Overflow::Wrap,
};
