//! Where a raw binary loads, which it does not say itself.

use std::cmp::Reverse;
use std::path::Path;

use indexmap::IndexSet;

use super::dictionary;
use crate::image::format::extension;
use crate::image::{Dictionary, Image};
use crate::z80::isa::opcode::{CALL, JP, JR, RET};

const ROM: u16 = 0;
const CPM: u16 = 0x0100;
const CERBERUS: u16 = 0x0205;

/// Puts the bytes where a dictionary links up, else where the extension says, else where their
/// jumps make most sense.
pub fn place(path: &Path, bytes: &[u8]) -> Option<Image> {
    let at_zero = Image::from_bytes(0, bytes)?;
    let usual: &[u16] = match extension(path).as_str() {
        "pc64e" => return Some(at_zero),
        "com" => &[CPM],
        "rom" => &[ROM],
        _ => &[ROM, CERBERUS, CPM],
    };
    let placed = |origin| Image::from_bytes(origin, bytes);
    let linked = [ROM, CERBERUS, CPM].into_iter().chain(dictionary::likely_origins(&at_zero));
    let with_dictionary = IndexSet::<u16>::from_iter(linked)
        .into_iter()
        .filter_map(placed)
        .filter_map(|image| Some((Dictionary::find(&image)?.words.len(), image)))
        .min_by_key(|&(words, _)| Reverse(words));
    let by_jumps = || {
        let images = usual.iter().copied().filter_map(placed);
        images.min_by_key(|image| Reverse(sensible_jumps(image)))
    };
    with_dictionary.map(|(_, image)| image).or_else(by_jumps).or(Some(at_zero))
}

/// Scores the jumps and calls that land in the image, most for those that land just after a
/// routine's end.
fn sensible_jumps(image: &Image) -> usize {
    const ROUTINE_START_BONUS: usize = 4;
    let follows_an_end = |target: u16| {
        let before = |distance| image.get(target.wrapping_sub(distance));
        before(1) == Some(RET) || before(2) == Some(JR) || before(3) == Some(JP)
    };
    image
        .iter()
        .filter(|&(_, opcode)| opcode == CALL || opcode == JP)
        .filter_map(|(address, _)| image.cell(address.wrapping_add(1)))
        .filter(|&target| image.get(target).is_some())
        .map(|target| 1 + usize::from(follows_an_end(target)) * ROUTINE_START_BONUS)
        .sum()
}
