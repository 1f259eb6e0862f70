//! The book-keeping for `ALLOCATE`, kept where a stray store cannot reach it.

use std::collections::{BTreeMap, BTreeSet};

use super::Cell;
use super::memory::{HEAP, Span};

const GRAIN: Cell = 16;
const MAX_BLOCKS: usize = 2 << 20;

pub struct Heap {
    /// The length of each block in use, by address.
    used: BTreeMap<Cell, Cell>,
    /// The length and address of each whole gap between the blocks.
    gaps: BTreeSet<(Cell, Cell)>,
}

impl Heap {
    pub fn new() -> Self {
        Self { used: BTreeMap::new(), gaps: [(HEAP.length, HEAP.start)].into() }
    }

    /// Takes a block from the smallest gap that holds it.
    pub fn allocate(&mut self, wanted: Cell) -> Option<Cell> {
        if !(0..=HEAP.length).contains(&wanted) || self.used.len() >= MAX_BLOCKS {
            return None;
        }
        let length = (wanted.max(1) + GRAIN - 1) / GRAIN * GRAIN;
        let (room, start) = *self.gaps.range((length, 0)..).next()?;
        self.gaps.remove(&(room, start));
        if room > length {
            self.gaps.insert((room - length, start + length));
        }
        self.used.insert(start, length);
        Some(start)
    }

    /// The block that starts at `address`, if one does.
    pub fn block(&self, address: Cell) -> Option<Span> {
        self.used.get(&address).map(|&length| Span::new(address, length))
    }

    /// Gives back a block, joining it to the gaps on either side.
    pub fn free(&mut self, block: Span) {
        self.used.remove(&block.start);
        let below = self.used.range(..block.start).next_back();
        let start = below.map_or(HEAP.start, |(start, length)| start + length);
        let end = self.used.range(block.start..).next().map_or(HEAP.end(), |(&start, _)| start);
        self.gaps.remove(&(block.start - start, start));
        self.gaps.remove(&(end - block.end(), block.end()));
        self.gaps.insert((end - start, start));
    }
}
