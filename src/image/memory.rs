//! An image: the bytes that a program puts in a 64 KB address space.

use std::ops::Range;

/// The number of addresses that a Z80 has.
pub(super) const ADDRESS_SPACE: usize = 0x1_0000;

/// A name for an address.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    /// The name, as its source spells it.
    pub name: String,
    /// The address; for a Forth word, its execution token.
    pub address: u16,
}

/// Bytes at addresses, perhaps with gaps between them, and the symbols that name them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Image {
    bytes: Vec<Option<u8>>,
    /// The symbols, in the order of their definition.
    pub symbols: Vec<Symbol>,
}

impl Default for Image {
    fn default() -> Self {
        Self { bytes: vec![None; ADDRESS_SPACE], symbols: Vec::new() }
    }
}

impl Image {
    /// An image of `bytes` at `origin`, or `None` if they would run past the last address.
    pub fn from_bytes(origin: u16, bytes: &[u8]) -> Option<Self> {
        let mut image = Self::default();
        let slots = image.bytes[usize::from(origin)..].get_mut(..bytes.len())?;
        for (slot, &byte) in slots.iter_mut().zip(bytes) {
            *slot = Some(byte);
        }
        Some(image)
    }

    /// The byte at `address`, or `None` in a gap.
    pub fn get(&self, address: u16) -> Option<u8> {
        self.bytes[usize::from(address)]
    }

    /// The little-endian cell at `address`, or `None` if either byte is missing.
    pub fn cell(&self, address: u16) -> Option<u16> {
        Some(u16::from_le_bytes([self.get(address)?, self.get(address.checked_add(1)?)?]))
    }

    /// The bytes from `address` up to the next gap.
    pub(crate) fn bytes_from(&self, address: u16) -> impl Iterator<Item = u8> + '_ {
        self.bytes[usize::from(address)..].iter().map_while(|&byte| byte)
    }

    /// The bytes of `span`, with zero for any gap.
    pub(crate) fn bytes_in(&self, span: &Range<usize>) -> Vec<u8> {
        self.bytes[span.clone()].iter().map(|byte| byte.unwrap_or(0)).collect()
    }

    /// The addresses of each stretch of bytes between gaps.
    pub(crate) fn spans(&self) -> Vec<Range<usize>> {
        let mut spans: Vec<Range<usize>> = Vec::new();
        for address in self.iter().map(|(address, _)| usize::from(address)) {
            match spans.last_mut() {
                Some(span) if span.end == address => span.end += 1,
                _ => spans.push(address..address + 1),
            }
        }
        spans
    }

    /// Puts a byte at `address`.
    pub fn set(&mut self, address: u16, byte: u8) {
        self.bytes[usize::from(address)] = Some(byte);
    }

    /// Every byte with its address, lowest first.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (u16, u8)> + '_ {
        (0..=u16::MAX).filter_map(|address| Some((address, self.get(address)?)))
    }

    /// The lowest address written, or `None` if the image is empty.
    pub fn origin(&self) -> Option<u16> {
        self.iter().next().map(|(address, _)| address)
    }

    /// The bytes from the lowest address written to the highest, with `fill` in the gaps.
    pub fn to_bytes(&self, fill: u8) -> Vec<u8> {
        let Some((first, (last, _))) = self.origin().zip(self.iter().next_back()) else {
            return Vec::new();
        };
        (first..=last).map(|address| self.get(address).unwrap_or(fill)).collect()
    }
}
