//! The two header layouts, and reading one header.

use crate::image::Image;
use crate::source::printable;

/// The size of the link field and the count byte, which start a header in either layout.
const FIXED_SIZE: u16 = 3;

/// How a Forth lays out the header of a word: a link cell, a count byte, then the name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// Links point to count bytes, which have bit 7 set, and wordlists hold the hash chains.
    Cerberus,
    /// Links point to link fields, and make one chain.
    Firth,
}

impl Layout {
    pub(super) const ALL: [Self; 2] = [Self::Cerberus, Self::Firth];

    /// How far into a header its links point.
    pub(crate) fn link_offset(self) -> u16 {
        match self {
            Self::Cerberus => 2,
            Self::Firth => 0,
        }
    }

    /// The bits of the count byte that hold the length of the name.
    pub(crate) fn length_mask(self) -> u8 {
        match self {
            Self::Cerberus => 0x1F,
            Self::Firth => 0x3F,
        }
    }

    /// The bit of the count byte that marks an immediate word.
    pub(crate) fn immediate_bit(self) -> u8 {
        match self {
            Self::Cerberus => 0x40,
            Self::Firth => 0x80,
        }
    }

    /// The bits that every count byte has.
    pub(crate) fn marker_bit(self) -> u8 {
        match self {
            Self::Cerberus => 0x80,
            Self::Firth => 0,
        }
    }
}

/// Bytes that could be a header.
#[derive(Clone, Copy, Debug)]
pub struct Header {
    /// The address of the link field.
    pub start: u16,
    /// The address after the name.
    pub end: u16,
    /// The contents of the link field.
    pub link: u16,
    /// The count byte.
    pub count: u8,
}

impl Header {
    /// The header at `start`, whatever its name holds.
    pub fn read(image: &Image, layout: Layout, start: u16) -> Option<Self> {
        let count = image.get(start.checked_add(FIXED_SIZE - 1)?)?;
        let length = count & layout.length_mask();
        let end = start.checked_add(FIXED_SIZE + u16::from(length))?;
        let marked = count & layout.marker_bit() == layout.marker_bit();
        image.get(end - 1).filter(|_| marked && length > 0)?;
        Some(Self { start, end, link: image.cell(start)?, count })
    }

    /// The header that a link field or a chain's head points to.
    pub fn linked_by(image: &Image, layout: Layout, link: u16) -> Option<Self> {
        Self::read(image, layout, link.checked_sub(layout.link_offset()).filter(|_| link != 0)?)
    }

    /// Everything in the image that could be a header, lowest first.
    pub fn all(image: &Image, layout: Layout) -> impl Iterator<Item = Self> {
        image.iter().filter_map(move |(start, _)| Self::read(image, layout, start))
    }

    /// The header before this one in its chain. Only links to lower addresses count, so no walk
    /// can loop.
    pub fn previous(&self, image: &Image, layout: Layout) -> Option<Self> {
        Self::linked_by(image, layout, self.link).filter(|previous| previous.start < self.start)
    }

    /// This header and those before it in its chain.
    pub fn chain(self, image: &Image, layout: Layout) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), move |header| header.previous(image, layout))
    }

    /// Whether the link ends the chain or leads to what could be a header.
    pub fn is_well_linked(&self, image: &Image, layout: Layout) -> bool {
        self.link == 0 || self.previous(image, layout).is_some()
    }

    /// The end, as far as it can be trusted: an illegible name may have the wrong length.
    pub fn sure_end(&self, image: &Image) -> u16 {
        if self.is_legible(image) { self.end } else { self.start + FIXED_SIZE }
    }

    /// Whether the name is all printing ASCII.
    pub fn is_legible(&self, image: &Image) -> bool {
        self.name_bytes(image).all(|byte| byte.is_ascii_graphic())
    }

    /// The name, safe to print.
    pub fn name(&self, image: &Image) -> String {
        let bytes: Vec<u8> = self.name_bytes(image).collect();
        printable(&String::from_utf8(bytes).unwrap_or_else(|_| {
            self.name_bytes(image).map(char::from).collect() // Latin-1
        }))
    }

    fn name_bytes(&self, image: &Image) -> impl Iterator<Item = u8> {
        (self.start + FIXED_SIZE..self.end).map(|address| image.get(address).unwrap_or(0))
    }
}
