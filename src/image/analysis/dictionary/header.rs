//! Reading one header.

use std::ops::Range;

use super::form::{Form, MARKER};
use crate::image::Image;
use crate::source::printable;

/// The name field of one space that starts a fig-Forth vocabulary, so that links can lead to it.
pub const FIG_VOCABULARY: u16 = 0xA081;

/// With names cut shorter than this, every other byte of noise would pass for a header.
const NARROWEST_WIDTH: u16 = 3;

/// Bytes that could be a header.
#[derive(Clone, Copy, Debug)]
pub struct Header {
    pub form: Form,
    /// The address of the first field, leaving out any view field.
    pub start: u16,
    /// The address after the last field.
    pub end: u16,
    /// The contents of the link field.
    pub link: u16,
    pub is_immediate: bool,
}

impl Header {
    /// The header at `start`, whatever its name holds.
    #[inline(always)]
    pub fn read(image: &Image, form: Form, start: u16) -> Option<Self> {
        let count_at = start.checked_add(form.count_offset())?;
        let count = image.get(count_at)?;
        let mut length = form.length(count)?;
        let is_immediate = form.is_immediate(image.get(count_at.wrapping_sub(1)), count)?;
        if form.marks_last_character() {
            // Only the first `WIDTH` characters of a longer name are kept.
            let mut name = image.bytes_from(count_at.checked_add(1)?).take(length.into());
            let kept = name.position(|byte| byte & MARKER != 0)? as u16 + 1;
            let may_be_cut = form == Form::Fig && kept >= NARROWEST_WIDTH;
            length = (kept == length || may_be_cut).then_some(kept)?;
        }
        let end = count_at.checked_add(1 + length + form.size_after_name())?;
        image.get(end - 1)?;
        let link = image.cell(if form == Form::Fig { end - 2 } else { start })?;
        let is_vocabulary = form == Form::Fig && image.cell(start) == Some(FIG_VOCABULARY);
        (!is_vocabulary).then_some(Self { form, start, end, link, is_immediate })
    }

    /// The header that a link field or a chain's head points to.
    pub fn linked_by(image: &Image, form: Form, link: u16) -> Option<Self> {
        Self::read(image, form, form.linked_start(link)?)
    }

    /// Everything in the image that could be a header, lowest first.
    pub fn all(image: &Image, form: Form) -> impl Iterator<Item = Self> {
        image.iter().filter_map(move |(start, _)| Self::read(image, form, start))
    }

    /// The header before this one in its chain. Only links to lower addresses count, so no walk
    /// can loop.
    pub fn previous(&self, image: &Image) -> Option<Self> {
        Self::linked_by(image, self.form, self.link).filter(|previous| previous.start < self.start)
    }

    /// This header and those before it in its chain.
    pub fn chain(self, image: &Image) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), move |header| header.previous(image))
    }

    /// Whether the link says that this is the oldest word of its chain.
    pub fn ends_chain(&self, image: &Image) -> bool {
        self.link == 0 || (self.form == Form::Fig && image.cell(self.link) == Some(FIG_VOCABULARY))
    }

    /// Whether the link ends the chain or leads to what could be a header.
    pub fn is_well_linked(&self, image: &Image) -> bool {
        self.ends_chain(image) || self.previous(image).is_some()
    }

    /// The end, as far as it can be trusted: an illegible name may have the wrong length.
    pub fn sure_end(&self, image: &Image) -> u16 {
        if self.is_legible(image) { self.end } else { self.name_span().start }
    }

    /// Whether the name is all printing ASCII.
    pub fn is_legible(&self, image: &Image) -> bool {
        self.name_bytes(image).all(|byte| byte.is_ascii_graphic())
    }

    /// The name, safe to print. Characters that were counted but not kept are shown as `_`.
    pub fn name(&self, image: &Image) -> String {
        let mut bytes: Vec<u8> = self.name_bytes(image).collect();
        let count = image.get(self.name_span().start - 1);
        let length = count.and_then(|count| self.form.length(count));
        if let Some(length) = length.filter(|_| self.form.marks_last_character()) {
            bytes.resize(length.into(), b'_');
        }
        printable(&String::from_utf8(bytes).unwrap_or_else(|_| {
            self.name_bytes(image).map(char::from).collect() // Latin-1
        }))
    }

    fn name_span(&self) -> Range<u16> {
        self.start + self.form.count_offset() + 1
            ..self.end.saturating_sub(self.form.size_after_name())
    }

    fn name_bytes(&self, image: &Image) -> impl Iterator<Item = u8> {
        let mask = if self.form.marks_last_character() { !MARKER } else { u8::MAX };
        self.name_span().map(move |address| image.get(address).unwrap_or(0) & mask)
    }
}
