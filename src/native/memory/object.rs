//! Objects: the pieces of data and machine code that a program may take with it.

use super::{CODE_FIELD, NEXT_FROM_HL};
use crate::native::index::index;
use crate::native::ir::{Constant, Symbol};
use crate::z80::isa::{Flow, disassemble};

index! {
    /// A piece of data or machine code. They are numbered in the order of their addresses.
    ObjectId;
}

/// Why a cell cannot be moved to the finished program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Flaw {
    /// It points at a word's header.
    Header,
    /// It points into a colon definition.
    Thread,
    /// It depends on an address, but is none.
    Computed,
    /// Its size or place depends on its address.
    Aligned,
}

impl Flaw {
    /// Completes "X holds ...".
    pub fn description(self) -> &'static str {
        match self {
            Self::Header => "the address of a word's name, and an application has no dictionary",
            Self::Thread => "an address inside a colon definition, which becomes machine code",
            Self::Computed => {
                "a number that was worked out from an address while loading, and addresses change"
            }
            Self::Aligned => "data whose place was rounded while loading, and addresses change",
        }
    }
}

/// One byte of an object.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    Byte(u8),
    /// The first byte of an address.
    Low(Constant),
    High(Constant),
    /// The distance that a relative jump goes, to this address.
    Relative(Constant),
    /// Loading never gave it a value.
    Unwritten,
    Flawed(Flaw),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ObjectKind {
    /// The body of the word whose code field lies just before it.
    Body,
    /// Data that follows no code field.
    Data,
    /// A counted string inside a colon definition.
    Text,
    Machine,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Object {
    pub name: String,
    /// Where it lay when it was loaded.
    pub address: u16,
    pub kind: ObjectKind,
    pub contents: Vec<Content>,
    /// The machine code that this runs on into.
    pub follower: Option<ObjectId>,
    /// Whether its length in the two loads differed.
    pub is_aligned: bool,
    /// Whether it is the user's machine code, with a place inside it that is addressed as data.
    pub holds_data: bool,
}

/// Whether an address that comes after these bytes would be the operand of `JP` or `CALL`.
pub(super) fn follows_jump(before: &[Content]) -> bool {
    let is_conditional = |opcode: u8| matches!(opcode & 0xC7, 0xC2 | 0xC4);
    matches!(before.last(), Some(&Content::Byte(it)) if it == 0xC3 || it == 0xCD || is_conditional(it))
}

impl Object {
    /// The colon definitions that it jumps to or calls, as machine code.
    pub fn jumps_to_forth(&self) -> impl Iterator<Item = u16> {
        self.contents.iter().enumerate().filter_map(|(at, content)| match content {
            Content::Low(Constant { symbol: Some(Symbol::Token(xt)), .. })
                if self.kind == ObjectKind::Machine && follows_jump(&self.contents[..at]) =>
            {
                Some(*xt)
            }
            Content::Relative(Constant { symbol: Some(Symbol::Token(xt)), .. }) => Some(*xt),
            _ => None,
        })
    }

    /// Whether it is machine code with a `JP (HL)` that is not the end of a `NEXT`.
    pub fn jumps_indirectly(&self) -> bool {
        let bytes: Vec<_> =
            (0..self.contents.len()).map(|at| self.byte(at as u16).unwrap_or(0)).collect();
        let mut jumps = disassemble(0, &bytes).filter(|it| it.flow() == Flow::IndirectJump);
        self.kind == ObjectKind::Machine
            && jumps.any(|it| !bytes[..it.next_address().into()].ends_with(&NEXT_FROM_HL))
    }

    /// The execution token that it had, if it is or belongs to a word.
    pub fn xt(&self) -> Option<u16> {
        Some(self.address.wrapping_add(self.token_offset()?))
    }

    /// Where its execution token points, from its start.
    pub fn token_offset(&self) -> Option<u16> {
        match self.kind {
            ObjectKind::Body => Some(CODE_FIELD.wrapping_neg()),
            ObjectKind::Machine => Some(0),
            ObjectKind::Data | ObjectKind::Text => None,
        }
    }

    /// The addresses that it holds.
    pub fn references(&self) -> impl Iterator<Item = Constant> {
        self.contents.iter().filter_map(|content| match content {
            Content::Low(address) | Content::Relative(address) => Some(*address),
            _ => None,
        })
    }

    /// The byte at `offset`, if it is a known number.
    pub fn byte(&self, offset: u16) -> Option<u8> {
        match self.contents.get(usize::from(offset)) {
            Some(&Content::Byte(byte)) => Some(byte),
            _ => None,
        }
    }

    /// The cell at `offset`, if it is known.
    pub fn cell(&self, offset: u16) -> Option<Constant> {
        match *self.contents.get(usize::from(offset)..)?.first_chunk()? {
            [Content::Byte(low), Content::Byte(high)] => {
                Some(Constant::number(u16::from_le_bytes([low, high])))
            }
            [Content::Low(address), Content::High(_)] => Some(address),
            _ => None,
        }
    }

    /// What is wrong with it, if anything.
    pub fn flaw(&self) -> Option<Flaw> {
        let in_contents = self.contents.iter().find_map(|content| match content {
            Content::Flawed(flaw) => Some(*flaw),
            _ => None,
        });
        self.is_aligned.then_some(Flaw::Aligned).or(in_contents)
    }
}
