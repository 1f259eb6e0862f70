//! The address counters, and the bytes in the order in which they were assembled.
//!
//! The bytes go into an image only at the end, once their late fields are filled in. That way a
//! byte that a later `org` has overwritten stays overwritten.

use std::ops::Range;

use super::field::Field;
use super::range::BinaryRange;
use crate::asm::basics::fault::{Fallible, Fault, Span};
use crate::asm::basics::limits::{self, Budget};
use crate::asm::calculate::terms::Expression;
use crate::asm::language::directive::{Bound, ByteOrder, Segment};
use crate::asm::language::rules::Overflow;
use crate::asm::read::files::Line;
use crate::image::Image;

const ADDRESS_SPACE: usize = 0x1_0000;

/// Work on the bytes that is left for the end.
pub enum Patch {
    /// A field whose value was not known.
    Field { field: Field, offset: usize, value: Expression, line: Line },
    /// An item of `db` whose value was not known, and the `bytes` that were left for it.
    Item { overflow: Overflow, bytes: Range<usize>, value: Expression, line: Line },
    /// One end of the binary file.
    Bound { bound: Bound, value: Expression, line: Line },
    /// Something to show the user.
    Echo { value: Expression, line: Line },
    /// Fills the bytes from the end of `unit` to `end` with copies of it.
    Repeat { unit: Range<usize>, end: usize },
    /// Clears bit 7 of these bytes, and sets it in the last.
    MarkLast(Range<usize>),
}

pub struct Output {
    pub bytes: Vec<u8>,
    pub patches: Vec<Patch>,
    pub segment: Segment,
    pub word_order: ByteOrder,
    pub binary_range: BinaryRange,
    pub echoed: Vec<u8>,
    /// Inside `.phase`, how far `$` is ahead of the place where the bytes go.
    pub phase: Option<i64>,
    /// The address and the bytes of each unbroken run.
    runs: Vec<(usize, Range<usize>)>,
    /// Where the bytes of the current statement start.
    placed: usize,
    /// The offset of each checksum byte, and the first address that it covers.
    checksums: Vec<(usize, usize)>,
    counters: [i64; 4],
    budget: Budget,
}

impl Output {
    pub fn new() -> Self {
        Self {
            bytes: Vec::new(),
            patches: Vec::new(),
            segment: Segment::Code,
            word_order: ByteOrder::LowFirst,
            binary_range: BinaryRange::default(),
            echoed: Vec::new(),
            checksums: Vec::new(),
            phase: None,
            runs: Vec::new(),
            placed: 0,
            counters: [0; 4],
            budget: limits::OUTPUT,
        }
    }

    /// `$`: the address of the start of the current statement.
    pub fn here(&self) -> i64 {
        self.counters[self.segment as usize] + self.phase.unwrap_or(0)
    }

    pub fn move_to(&mut self, address: i64) {
        self.counters[self.segment as usize] = address - self.phase.unwrap_or(0);
    }

    /// Adds `count` zeros to the current statement, and gives their offset.
    pub fn reserve(&mut self, count: usize) -> Fallible<usize> {
        let offset = self.bytes.len();
        if count > ADDRESS_SPACE - (offset - self.placed) {
            return Err(past_the_end());
        }
        self.budget.spend(count)?;
        self.bytes.resize(offset + count, 0);
        Ok(offset)
    }

    /// Adds `bytes` to the current statement, and gives their offset.
    pub fn extend(&mut self, bytes: &[u8]) -> Fallible<usize> {
        let offset = self.reserve(bytes.len())?;
        self.bytes[offset..].copy_from_slice(bytes);
        Ok(offset)
    }

    /// Adds a byte that will be the sum of those from the address `first` up to it.
    pub fn checksum(&mut self, first: usize) -> Fallible {
        self.budget.spend((self.here() as usize).saturating_sub(first))?;
        let offset = self.reserve(1)?;
        self.checksums.push((offset, first));
        Ok(())
    }

    /// Ends the statement: puts its bytes at the current address, and moves past them.
    pub fn place(&mut self) -> Fallible {
        let new = self.placed..self.bytes.len();
        self.placed = new.end;
        if new.is_empty() {
            return Ok(());
        }
        if self.segment == Segment::Uninitialised {
            return Err(Fault::error(Span::LINE, "there can be no bytes in .bsseg"));
        }
        let counter = &mut self.counters[self.segment as usize];
        let address = usize::try_from(*counter).ok();
        let address = address.filter(|address| address + new.len() <= ADDRESS_SPACE);
        let address = address.ok_or_else(past_the_end)?;
        *counter += new.len() as i64;
        match self.runs.last_mut() {
            Some((start, run)) if *start + run.len() == address && run.end == new.start => {
                run.end = new.end;
            }
            _ => self.runs.push((address, new)),
        }
        Ok(())
    }

    /// The bytes at their addresses, with `gap_fill`, if any, between them.
    pub fn image(&mut self, gap_fill: Option<u8>) -> Image {
        let mut image = Image::default();
        let first = self.runs.iter().map(|(address, _)| *address).min().unwrap_or(0);
        let end = self.runs.iter().map(|(address, run)| address + run.len()).max().unwrap_or(0);
        if let Some(fill) = gap_fill {
            (first..end).for_each(|address| image.set(address as u16, fill));
        }
        let mut checksums = self.checksums.iter().peekable();
        for (start, run) in &self.runs {
            for (address, offset) in (*start..).zip(run.clone()) {
                if let Some(&(_, first)) = checksums.next_if(|&&(place, _)| place == offset) {
                    let covered = (first..address).filter_map(|each| image.get(each as u16));
                    self.bytes[offset] = covered.fold(0, u8::wrapping_add);
                }
                image.set(address as u16, self.bytes[offset]);
            }
        }
        image
    }
}

fn past_the_end() -> Fault {
    Fault::error(Span::LINE, "these bytes lie outside the addresses $0000 to $FFFF").fatal()
}
