//! The Z80's registers, and sets of them.

use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Reg {
    B,
    C,
    D,
    E,
    H,
    L,
    A,
}

impl Reg {
    pub const ALL: [Self; 7] = [Self::B, Self::C, Self::D, Self::E, Self::H, Self::L, Self::A];

    #[inline]
    pub fn pair(self) -> Option<Pair> {
        Pair::ALL.get(self as usize / 2).copied()
    }

    /// The other register of its pair.
    #[inline]
    pub fn partner(self) -> Option<Self> {
        self.pair().map(|_| Self::ALL[self as usize ^ 1])
    }

    #[inline]
    pub fn is_low(self) -> bool {
        matches!(self, Self::C | Self::E | Self::L)
    }

    /// Its three bits in an opcode.
    #[inline]
    pub(super) fn code(self) -> u8 {
        if self == Self::A { 7 } else { self as u8 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Pair {
    Bc,
    De,
    Hl,
}

impl Pair {
    pub const ALL: [Self; 3] = [Self::Bc, Self::De, Self::Hl];

    /// The low register, then the high one.
    #[inline]
    pub fn regs(self) -> [Reg; 2] {
        [Reg::ALL[self as usize * 2 + 1], Reg::ALL[self as usize * 2]]
    }

    /// Its two bits in an opcode, in their place.
    #[inline]
    pub(super) fn code(self) -> u8 {
        (self as u8) << 4
    }
}

/// Some of the seven registers and of the flags.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct RegSet(u16);

impl RegSet {
    pub const NONE: Self = Self(0);
    pub const A: Self = Self(1 << Reg::A as u16);
    pub const PAIRS: Self = Self(0x3F);
    pub const CARRY: Self = Self(0x80);
    /// Zero, sign and overflow.
    pub const RESULT_FLAGS: Self = Self(0x100);
    pub const FLAGS: Self = Self(0x180);
    pub const EVERYTHING: Self = Self(0x1FF);

    #[inline]
    pub fn has(self, reg: Reg) -> bool {
        self.meets(reg)
    }

    #[inline]
    pub fn meets(self, other: impl Into<Self>) -> bool {
        self.0 & other.into().0 != 0
    }

    #[inline]
    pub fn regs(self) -> Regs {
        Regs(self.0 & 0x7F)
    }

    /// The registers of which `holds` is true.
    #[inline(always)]
    pub fn such_that(mut holds: impl FnMut(Reg) -> bool) -> Self {
        let mut bits = 0;
        for reg in Reg::ALL {
            bits |= u16::from(holds(reg)) << reg as u16;
        }
        Self(bits)
    }
}

/// The registers of a set, in order.
#[derive(Clone)]
pub(crate) struct Regs(u16);

impl Iterator for Regs {
    type Item = Reg;

    #[inline]
    fn next(&mut self) -> Option<Reg> {
        let first = *Reg::ALL.get(self.0.trailing_zeros() as usize)?;
        self.0 &= self.0 - 1;
        Some(first)
    }
}

impl From<Reg> for RegSet {
    #[inline]
    fn from(reg: Reg) -> Self {
        Self(1 << reg as u16)
    }
}

impl From<Pair> for RegSet {
    #[inline]
    fn from(pair: Pair) -> Self {
        Self(3 << (pair as u16 * 2))
    }
}

impl FromIterator<Reg> for RegSet {
    #[inline]
    fn from_iter<All: IntoIterator<Item = Reg>>(regs: All) -> Self {
        regs.into_iter().fold(Self::NONE, |set, reg| set | reg)
    }
}

impl<T: Into<Self>> BitOr<T> for RegSet {
    type Output = Self;

    #[inline]
    fn bitor(self, other: T) -> Self {
        Self(self.0 | other.into().0)
    }
}

impl<T: Into<Self>> BitOrAssign<T> for RegSet {
    #[inline]
    fn bitor_assign(&mut self, other: T) {
        *self = *self | other;
    }
}

impl<T: Into<Self>> BitAnd<T> for RegSet {
    type Output = Self;

    #[inline]
    fn bitand(self, other: T) -> Self {
        Self(self.0 & other.into().0)
    }
}

impl<T: Into<Self>> Sub<T> for RegSet {
    type Output = Self;

    #[inline]
    fn sub(self, other: T) -> Self {
        Self(self.0 & !other.into().0)
    }
}
