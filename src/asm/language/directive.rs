//! The directives of all the dialects.

use crate::source::Severity;

/// One of the address counters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Segment {
    Code,
    Data,
    Extra,
    Uninitialised,
}

/// How a floating-point number is stored.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Float {
    /// IEEE 754 in four bytes, the lowest first.
    Single,
    /// IEEE 754 in eight bytes, the lowest first.
    Double,
    /// The ZX Spectrum's five bytes.
    Spectrum,
}

/// Which byte of a word comes first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ByteOrder {
    LowFirst,
    HighFirst,
}

/// One end of the addresses that a binary file holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bound {
    From,
    To,
}

/// What a directive does. Each dialect has its own spellings for those that it has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Directive {
    Equ,
    /// A constant that cannot refer forward.
    EquNow,
    Set,
    /// A variable that cannot refer forward.
    SetNow,
    Org,
    Phase,
    Dephase,
    Segment(Segment),
    Align,
    Binary(Bound),
    Bytes,
    Words,
    WordOrder(ByteOrder),
    Longs,
    Floats(Float),
    /// Text between two of any character, with no escapes.
    DelimitedText,
    CountedString,
    TerminatedString,
    MarkedString,
    Space,
    /// Bytes if it starts with a string, and otherwise space.
    TextOrSpace,
    /// `value,count`.
    Fill,
    /// `count[,value]`, with $FF as the value that is left out.
    FillErased,
    Zeros,
    /// The sum of the bytes from an address up to here.
    Checksum,
    Include,
    IncludeBinary,
    If,
    IfNot,
    IfDefined,
    IfNotDefined,
    Else,
    EndIf,
    Macro,
    Repeat,
    RepeatEach,
    EndMacro,
    ExitMacro,
    Shift,
    Define,
    ContinueDefine,
    Undefine,
    Block,
    EndBlock,
    Procedure,
    EndProcedure,
    Local,
    /// Starts the stretch to which names with the local mark belong.
    Module,
    LocalMark,
    Echo,
    Say(Severity),
    End,
    Ignored,
    /// The dialect has it, but we do not.
    Unsupported,
}

impl Directive {
    pub fn is_assignment(self) -> bool {
        matches!(self, Self::Equ | Self::EquNow | Self::Set | Self::SetNow)
    }

    pub fn opens_conditional(self) -> bool {
        matches!(self, Self::If | Self::IfNot | Self::IfDefined | Self::IfNotDefined)
    }
}
