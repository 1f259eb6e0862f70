//! The compiler's input: the memory of a Forth that has loaded the program, twice over.

use std::ops::Range;

use crate::image::{Symbol, Word};

/// Where the header of a definition starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Boundary {
    pub start: u16,
    /// Whether words were forgotten just before it, which may leave their gaps behind.
    pub after_forgetting: bool,
}

/// The state of the Forth after one load.
#[derive(Clone, Debug)]
pub(crate) struct Load {
    /// All 64 KB.
    pub memory: Vec<u8>,
    /// What each byte held when the dictionary grew over it.
    pub leftovers: Vec<Option<u8>>,
    /// The program's definitions, in order.
    pub boundaries: Vec<Boundary>,
    pub here: u16,
    /// What is left on the data stack, deepest first.
    pub stack: Vec<u16>,
}

impl Load {
    pub fn byte(&self, address: u16) -> u8 {
        self.memory[usize::from(address)]
    }

    pub fn cell(&self, address: u16) -> u16 {
        u16::from_le_bytes([self.byte(address), self.byte(address.wrapping_add(1))])
    }

    /// Whether a byte is as it was when it became part of the dictionary.
    pub(super) fn is_leftover(&self, address: u16) -> bool {
        self.leftovers[usize::from(address)] == Some(self.byte(address))
    }
}

/// Two loads of one program. Addresses are those of the first.
#[derive(Clone, Debug)]
pub(crate) struct Snapshot {
    pub loads: [Load; 2],
    /// The Forth itself.
    pub system: Range<u16>,
    /// Its words that have headers.
    pub system_words: Vec<Word>,
    /// The kernel's words and labels, with and without headers.
    pub kernel_symbols: Vec<Symbol>,
    /// The parts of the dictionary that came from the word sets which load on demand.
    pub library: Vec<Range<u16>>,
}

impl Snapshot {
    /// How much higher the system lies in the second load. It is odd and the gaps are even, so
    /// neither the sum nor the difference of two addresses can pass for an address.
    pub const SHIFT: u16 = 257;

    /// The bytes left before each header in the second load.
    pub const GAP: u16 = 2;

    /// What fills the free memory before each load. Their difference is even too.
    pub const UNWRITTEN: [u8; 2] = [0xA4, 0x5A];

    /// The kernel symbol that marks where nameless variables start.
    pub(super) const RESERVED: &str = "(RESERVED)";

    /// The kernel symbol that marks a cell which holds the size of a buffer, in its place.
    pub(super) const SCRATCH: &str = "(SCRATCH)";
}
