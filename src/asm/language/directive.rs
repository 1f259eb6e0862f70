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
    Bytes,
    Words,
    Longs,
    CountedString,
    TerminatedString,
    MarkedString,
    Space,
    /// Bytes if it starts with a string, and otherwise space.
    TextOrSpace,
    Fill,
    Include,
    IncludeBinary,
    If,
    IfNot,
    Else,
    EndIf,
    Macro,
    Repeat,
    RepeatEach,
    EndMacro,
    ExitMacro,
    Shift,
    Block,
    EndBlock,
    Procedure,
    EndProcedure,
    Local,
    Say(Severity),
    End,
    Ignored,
}

impl Directive {
    pub fn is_assignment(self) -> bool {
        matches!(self, Self::Equ | Self::EquNow | Self::Set | Self::SetNow)
    }
}
