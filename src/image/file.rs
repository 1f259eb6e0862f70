//! Reading and writing image files, with what the analysis adds: an origin, and symbols for words.

use std::path::Path;

use super::{Encoding, Image, Lexicon, Placement, Symbol, format};
use crate::source::Diagnostic;

/// The contents of a file that holds `image`.
pub fn encode(image: &Image, encoding: Encoding) -> Result<Vec<u8>, Diagnostic> {
    format::write(image, encoding, || all_symbols(image))
}

/// The image in the file `path`, whose contents are given.
///
/// A raw binary goes at `origin`, or else where its contents and extension suggest. Other formats
/// carry their own addresses.
pub fn decode(path: &Path, contents: &[u8], origin: Option<u16>) -> Result<Image, Diagnostic> {
    format::read(path, contents, origin, || {
        Image::from_bytes(Placement::of(path, contents).origin, contents)
    })
}

/// The image's own symbols, then one for each word in its dictionary that they lack.
fn all_symbols(image: &Image) -> Vec<Symbol> {
    let words = Lexicon::find(image).map_or_else(Vec::new, |dictionary| dictionary.words);
    let found = words.into_iter().map(|word| Symbol { name: word.name, address: word.xt });
    let missing = found.filter(|symbol| !image.symbols.contains(symbol));
    image.symbols.iter().cloned().chain(missing).collect()
}
