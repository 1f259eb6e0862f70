//! The ways in which Forths lay out a header.
//!
//! ```text
//! Cerberus     link  >count  name            count: $80, $40 if immediate
//! Firth       >link   count  name            count: $80 if immediate
//! fig-Forth   >count  name   link            count as on the Cerberus; bit 7 ends the name
//! F83   view  >link   count  name            count and name as in fig-Forth
//! CamelForth   link   flag  >count  name     flag: 1 if immediate
//! ```
//!
//! Links point to the field marked `>`, the header's *anchor*.

/// Set in a count byte that must be told from text, and in the character that ends a name.
pub const MARKER: u8 = 0x80;

/// A layout of headers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Cerberus,
    Firth,
    Fig,
    F83,
    Camel,
}

impl Form {
    pub const ALL: [Self; 5] = [Self::Cerberus, Self::Firth, Self::Fig, Self::F83, Self::Camel];

    /// The Forth that is known for this layout.
    pub fn name(self) -> &'static str {
        match self {
            Self::Cerberus => "Cerberus Forth",
            Self::Firth => "Firth",
            Self::Fig => "fig-Forth",
            Self::F83 => "F83",
            Self::Camel => "CamelForth",
        }
    }

    /// How far into a header its links point.
    pub(super) fn anchor_offset(self) -> u16 {
        match self {
            Self::Cerberus | Self::Camel => self.count_offset(),
            Self::Firth | Self::Fig | Self::F83 => 0,
        }
    }

    /// Where the header that `link` points to would start. A link of 0 points to none.
    #[inline]
    pub(super) fn linked_start(self, link: u16) -> Option<u16> {
        link.checked_sub(self.anchor_offset()).filter(|_| link != 0)
    }

    pub(super) fn count_offset(self) -> u16 {
        match self {
            Self::Fig => 0,
            Self::Cerberus | Self::Firth | Self::F83 => 2,
            Self::Camel => 3,
        }
    }

    /// The number of bytes between the name and the execution token.
    pub(super) fn size_after_name(self) -> u16 {
        if self == Self::Fig { 2 } else { 0 }
    }

    /// Whether the last character of a name has the [`MARKER`].
    pub(super) fn marks_last_character(self) -> bool {
        matches!(self, Self::Fig | Self::F83)
    }

    /// The length of the name, if `count` can be a count byte.
    pub(super) fn length(self, count: u8) -> Option<u16> {
        let length = match self {
            Self::Cerberus | Self::Fig | Self::F83 if count & MARKER == 0 => 0,
            Self::Cerberus | Self::Fig | Self::F83 => count & 0x1F,
            Self::Camel if count & 0x40 != 0 => 0,
            Self::Firth | Self::Camel => count & 0x3F,
        };
        (length > 0).then_some(length.into())
    }

    /// Whether a word is immediate, given its count and the byte before that, if those are valid.
    pub(super) fn is_immediate(self, before: Option<u8>, count: u8) -> Option<bool> {
        match self {
            Self::Cerberus | Self::Fig | Self::F83 => Some(count & 0x40 != 0),
            Self::Firth => Some(count & 0x80 != 0),
            Self::Camel => before.filter(|&flag| flag <= 1).map(|flag| flag == 1),
        }
    }

    /// A quick test of whether a header could end at `xt`.
    pub fn may_end_at(self, xt: u16, peek: impl Fn(u16) -> u8) -> bool {
        const LONGEST_NAME: u16 = 63;
        let before = |distance: u16| peek(xt.wrapping_sub(self.size_after_name() + distance));
        let is_marked = self.marks_last_character();
        let mut lengths = (1..=LONGEST_NAME).take_while(|&length| before(length) > b' ');
        let fits = |stored: u16| {
            let length = self.length(before(stored + 1));
            length.is_some_and(|length| length == stored || (is_marked && length > stored))
        };
        (!is_marked || before(1) & MARKER != 0) && lengths.any(fits)
    }
}
