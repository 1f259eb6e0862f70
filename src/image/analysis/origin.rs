//! Where a raw binary loads, which it does not say itself.

use std::cmp::Reverse;
use std::path::Path;

use indexmap::IndexSet;

use super::dictionary::{self, Form, Lexicon};
use crate::image::Image;
use crate::image::format::extension;
use crate::image::memory::ADDRESS_SPACE;
use crate::z80::isa::opcode::{CALL, JP, JR, RET};

const ROM: u16 = 0;
const CPM: u16 = 0x0100;
const CERBERUS: u16 = 0x0205;
const BDOS: u16 = 5;
const USUAL: [u16; 3] = [ROM, CERBERUS, CPM];

/// What a jump scores if it lands just after the end of a routine. Any other in the image scores 1.
const ROUTINE_START: usize = 5;

/// Why an origin was chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grounds {
    /// The links of a dictionary meet its headers.
    Dictionary,
    Extension,
    /// The jumps make far more sense there than anywhere else.
    Jumps,
    /// Another origin would do nearly as well.
    Guess,
}

/// Where a raw binary goes.
#[derive(Clone, Copy, Debug)]
pub struct Placement {
    pub origin: u16,
    pub grounds: Grounds,
}

impl Placement {
    /// Puts the bytes where a dictionary links up, else where the extension says, else where their
    /// jumps make most sense.
    pub fn of(path: &Path, bytes: &[u8]) -> Self {
        let named = |origin| Self { origin, grounds: Grounds::Extension };
        let by_extension = match extension(path).as_str() {
            "pc64e" => return named(ROM),
            "com" => Some(CPM),
            "rom" => Some(ROM),
            _ => None,
        };
        let by_extension = by_extension.filter(|&origin| fits(origin, bytes)).map(named);
        by_dictionary(bytes).or(by_extension).unwrap_or_else(|| by_jumps(bytes))
    }
}

fn fits(origin: u16, bytes: &[u8]) -> bool {
    usize::from(origin) + bytes.len() <= ADDRESS_SPACE
}

/// Whether a reading that scores `rival` is too good to be ruled out by one that scores `best`.
pub fn is_close(best: usize, rival: usize) -> bool {
    4 * rival > 3 * best
}

fn by_dictionary(bytes: &[u8]) -> Option<Placement> {
    /// About what one more word is worth.
    const USUAL_ORIGIN_BONUS: usize = 4;
    let at_zero = Image::from_bytes(0, bytes)?;
    let mut scores = Vec::new();
    for form in Form::ALL {
        let origins = USUAL.into_iter().chain(dictionary::likely_origin(&at_zero, form));
        for origin in IndexSet::<u16>::from_iter(origins) {
            let image = Image::from_bytes(origin, bytes);
            let found = image.and_then(|image| Lexicon::find_with(&image, form));
            let bonus = usize::from(USUAL.contains(&origin)) * USUAL_ORIGIN_BONUS;
            scores.extend(found.map(|found| (origin, found.score + bonus)));
        }
    }
    let &(origin, best) = scores.iter().min_by_key(|&&(_, score)| Reverse(score))?;
    let has_rival = scores.iter().any(|&(other, score)| other != origin && is_close(best, score));
    Some(Placement {
        origin,
        grounds: if has_rival { Grounds::Guess } else { Grounds::Dictionary },
    })
}

/// One of the usual origins, unless the start of another page suits the jumps far better.
fn by_jumps(bytes: &[u8]) -> Placement {
    let jumps = bytes.windows(3).filter(|code| [CALL, JP].contains(&code[0]));
    let targets = Vec::from_iter(jumps.map(|code| u16::from_le_bytes([code[1], code[2]])));
    let ranked = |origins: &mut dyn Iterator<Item = u16>| {
        let origins = origins.filter(|&origin| fits(origin, bytes));
        let mut scores = Vec::from_iter(origins.map(|it| (it, score_jumps(bytes, &targets, it))));
        scores.sort_by_key(|&(_, score)| Reverse(score));
        [0, 1].map(|place| scores.get(place).copied().unwrap_or_default())
    };
    let usual = ranked(&mut USUAL.into_iter());
    let pages = ranked(&mut (0..=u16::MAX).step_by(0x100));
    let is_elsewhere = pages[0].1 > 2 * usual[0].1.max(ROUTINE_START);
    let [(origin, best), (_, rival)] = if is_elsewhere { pages } else { usual };
    let is_clear = best >= ROUTINE_START && !is_close(best, rival);
    Placement { origin, grounds: if is_clear { Grounds::Jumps } else { Grounds::Guess } }
}

fn score_jumps(bytes: &[u8], targets: &[u16], origin: u16) -> usize {
    let follows_an_end = |offset: usize| {
        let before = |distance| offset.checked_sub(distance).map(|at: usize| bytes[at]);
        before(1) == Some(RET) || before(2) == Some(JR) || before(3) == Some(JP)
    };
    // A CP/M program calls address 5 and ends at 0, and neither is a part of it.
    let bdos_calls = targets.iter().filter(|&&target| target == BDOS && origin == CPM).count();
    let targets = targets.iter().filter(|&&target| target != 0 && target != BDOS);
    let offsets = targets.filter_map(|target| target.checked_sub(origin)).map(usize::from);
    let inside = offsets.filter(|&offset| offset < bytes.len());
    inside.map(|offset| if follows_an_end(offset) { ROUTINE_START } else { 1 }).sum::<usize>()
        + bdos_calls
}
