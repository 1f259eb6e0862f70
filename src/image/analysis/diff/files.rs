//! Comparing two files, allowing for what a raw binary cannot say: its origin and its gaps.

use std::path::Path;

use super::{Difference, diff};
use crate::image::analysis::dictionary::Lexicon;
use crate::image::{Format, Image, decode};
use crate::source::Diagnostic;

/// How the image in one file differs from that in another, or `None` if they are the same.
///
/// Each file is a path and its contents. A raw binary goes at `origin`, or else where its dictionary
/// links up, or else where the other image starts.
pub fn diff_files(
    old: (&Path, &[u8]),
    new: (&Path, &[u8]),
    origin: Option<u16>,
) -> Result<Option<Difference>, Diagnostic> {
    let (mut old, mut new) = (Loaded::new(old, origin)?, Loaded::new(new, origin)?);
    if origin.is_none() {
        new.follow(&old);
        old.follow(&new);
    }
    old.fill_gaps_like(&new);
    new.fill_gaps_like(&old);
    Ok(diff(&old.image, &new.image))
}

struct Loaded<'a> {
    contents: &'a [u8],
    image: Image,
    is_raw: bool,
}

impl<'a> Loaded<'a> {
    fn new((path, contents): (&Path, &'a [u8]), origin: Option<u16>) -> Result<Self, Diagnostic> {
        let image = decode(path, contents, origin)?;
        let is_raw = Format::of_file(path, contents) == Format::Bin;
        Ok(Self { contents, image, is_raw })
    }

    /// Moves a guess to the other image's origin, if it fits there.
    fn follow(&mut self, other: &Self) {
        let differs = |origin: &u16| self.image.origin() != Some(*origin);
        let is_guess = || self.is_raw && Lexicon::find(&self.image).is_none();
        let origin = other.image.origin().filter(|origin| differs(origin) && is_guess());
        if let Some(image) = origin.and_then(|origin| Image::from_bytes(origin, self.contents)) {
            self.image = image;
        }
    }

    /// Fills each gap in which a raw binary has nothing but filler.
    fn fill_gaps_like(&mut self, other: &Self) {
        for spans in self.image.spans().windows(2).filter(|_| other.is_raw) {
            let gap = spans[0].end as u16..spans[1].start as u16;
            let fills = |byte: &u8| gap.clone().all(|at| other.image.get(at) == Some(*byte));
            if let Some(byte) = [0x00, 0xFF].into_iter().find(fills) {
                gap.for_each(|address| self.image.set(address, byte));
            }
        }
    }
}
