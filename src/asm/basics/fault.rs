//! A place in a line, and what is wrong there.

use std::ops::Range;

/// Some bytes of a line.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// All of a line.
    pub const LINE: Self = Self { start: 0, end: u32::MAX };

    pub fn new(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end.max(self.start) }
    }
}

pub type Fallible<T = ()> = Result<T, Fault>;

/// An error or a warning about part of a line. Whoever knows the line adds it to the report.
pub type Fault = crate::source::Fault<Span>;
