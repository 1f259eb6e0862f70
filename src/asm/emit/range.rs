//! The addresses that a source chooses for its binary file.

use crate::image::Image;

/// What `.binfrom` and `.binto` say. Both ends are included.
#[derive(Clone, Copy, Debug, Default)]
pub struct BinaryRange {
    pub from: Option<u16>,
    pub to: Option<u16>,
}

impl BinaryRange {
    /// That part of `image`, with `fill` in its gaps, or `None` if the source chose nothing.
    /// An end that it did not choose is the image's own.
    pub fn cut(self, image: &Image, fill: u8) -> Option<Image> {
        self.from.or(self.to)?;
        let from = self.from.or(image.origin()).unwrap_or(0);
        let to = self.to.or(image.iter().next_back().map(|(last, _)| last)).unwrap_or(from);
        let mut part = Image::default();
        (from..=to).for_each(|address| part.set(address, image.get(address).unwrap_or(fill)));
        Some(part)
    }
}
