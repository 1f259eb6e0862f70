//! The name of a byte that a function works on.

use std::fmt;

use crate::native::emit::Half;
use crate::native::index::index;
use crate::native::ir::Value;

index! {
    /// One of the addresses that a function uses.
    AddressId;
}

/// What a [`Byte`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    /// Nothing that matters.
    Any,
    Number(u8),
    Address(Half, AddressId),
    Part(Half, Value),
}

/// A [`Content`] packed into one word, since choosing instructions is mostly comparing these.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Byte(u32);

/// The low byte, then the high one.
pub(crate) type Cell = [Byte; 2];

// The fields of a `Byte`: two bits of kind, one for the half, and a number or an index.
const KIND: u32 = 3 << 30;
const NUMBER: u32 = 1 << 30;
const ADDRESS: u32 = 2 << 30;
const PART: u32 = 3 << 30;
const HIGH: u32 = 1 << 29;
const INDEX: u32 = HIGH - 1;

impl Byte {
    pub const ANY: Self = Self(0);
    pub const ZERO: Self = Self::number(0);

    pub const fn number(number: u8) -> Self {
        Self(NUMBER | number as u32)
    }

    pub fn address(half: Half, id: AddressId) -> Self {
        Self::half_of(ADDRESS, half, id.into())
    }

    pub fn cell_of(value: Value) -> Cell {
        Half::BOTH.map(|half| Self::half_of(PART, half, value.into()))
    }

    fn half_of(kind: u32, half: Half, index: usize) -> Self {
        Self(kind | if half == Half::High { HIGH } else { 0 } | index as u32)
    }

    #[inline]
    pub fn content(self) -> Content {
        let half = if self.0 & HIGH == 0 { Half::Low } else { Half::High };
        let index = (self.0 & INDEX) as usize;
        match self.0 & KIND {
            NUMBER => Content::Number(index as u8),
            ADDRESS => Content::Address(half, index.into()),
            PART => Content::Part(half, index.into()),
            _ => Content::Any,
        }
    }

    #[inline]
    pub fn as_number(self) -> Option<u8> {
        if let Content::Number(number) = self.content() { Some(number) } else { None }
    }

    pub fn value(self) -> Option<Value> {
        if let Content::Part(_, value) = self.content() { Some(value) } else { None }
    }

    #[inline]
    pub fn is_variable(self) -> bool {
        self.0 & KIND == PART
    }

    pub fn is_constant(self) -> bool {
        matches!(self.0 & KIND, NUMBER | ADDRESS)
    }

    /// The other byte of its value.
    #[inline]
    pub fn sibling(self) -> Self {
        if self.is_variable() { Self(self.0 ^ HIGH) } else { Self::ANY }
    }
}

impl fmt::Debug for Byte {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.content().fmt(formatter)
    }
}
