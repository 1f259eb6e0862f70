//! What the rest of an image says about a reading of its headers.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Word;
use crate::image::Image;
use crate::image::analysis::code::call_at;

/// What an execution token is the address of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Threading {
    /// Machine code, which for most kinds of word is a call to a handler.
    Direct,
    /// A cell that holds the address of machine code.
    Indirect,
}

impl Threading {
    /// The routine that the code field at `xt` leads to, and the address after that field.
    pub fn code_field(self, image: &Image, xt: u16) -> Option<(u16, u16)> {
        match self {
            Self::Direct => call_at(image, xt),
            Self::Indirect => image.cell(xt).zip(xt.checked_add(2)),
        }
    }
}

/// The execution tokens of a reading, and the image to test them against.
pub struct Tokens<'a> {
    image: &'a Image,
    all: FxHashSet<u16>,
}

impl<'a> Tokens<'a> {
    pub fn new(image: &'a Image, words: &[Word]) -> Self {
        Self { image, all: words.iter().map(|word| word.xt).collect() }
    }

    /// The threading that explains most words, and its handler of colon definitions.
    pub fn threading(&self) -> (Threading, Option<u16>) {
        const FEWEST_WITNESSES: usize = 2;
        let [direct, indirect] =
            [Threading::Direct, Threading::Indirect].map(|it| self.colon_handler(it));
        let votes = |handler: Option<(u16, usize)>| handler.map_or(0, |(_, votes)| votes);
        let primitives = self.all.iter().filter(|&&xt| self.points_past_itself(xt)).count();
        let witnesses = primitives + votes(indirect);
        let (threading, colon) = if witnesses >= FEWEST_WITNESSES && witnesses > votes(direct) {
            (Threading::Indirect, indirect)
        } else {
            (Threading::Direct, direct)
        };
        (threading, colon.map(|(routine, _)| routine))
    }

    /// The number of words that are used in a thread, or have a code field that names its place.
    pub fn corroborated(&self) -> usize {
        let mut used: FxHashSet<u16> =
            self.all.iter().copied().filter(|&xt| self.points_past_itself(xt)).collect();
        for (address, _) in self.image.iter().filter(|&(address, _)| self.starts_thread(address)) {
            used.extend([address, address + 2].iter().filter_map(|&at| self.image.cell(at)));
        }
        used.len()
    }

    /// Whether each header starts with a cell that says where its source is, as F83's may. Most
    /// words end with one of two addresses, that of `EXIT` or of `NEXT`, so this looks for those.
    pub fn have_view_fields(&self, words: &[Word]) -> bool {
        let repeats_at = |distance: u16| {
            let mut counts: FxHashMap<u16, usize> = FxHashMap::default();
            let cells =
                words.iter().filter_map(|it| self.image.cell(it.header.checked_sub(distance)?));
            for address in cells.filter(|&cell| cell != 0 && self.image.get(cell).is_some()) {
                *counts.entry(address).or_default() += 1;
            }
            counts.into_values().max()
        };
        repeats_at(4) > repeats_at(2)
    }

    /// The routine that most often comes before a thread, and how often.
    fn colon_handler(&self, threading: Threading) -> Option<(u16, usize)> {
        let mut votes: FxHashMap<u16, usize> = FxHashMap::default();
        let fields = self.all.iter().filter_map(|&xt| threading.code_field(self.image, xt));
        for (routine, _) in fields.filter(|&(_, body)| self.starts_thread(body)) {
            *votes.entry(routine).or_default() += 1;
        }
        votes.into_iter().max_by_key(|&(routine, votes)| (votes, routine))
    }

    fn starts_thread(&self, address: u16) -> bool {
        let holds_token = |at: u16| self.image.cell(at).is_some_and(|xt| self.all.contains(&xt));
        holds_token(address) && address.checked_add(2).is_some_and(holds_token)
    }

    fn points_past_itself(&self, xt: u16) -> bool {
        self.image.cell(xt) == Some(xt.wrapping_add(2))
    }
}
