//! Guesses at the sizes of data items whose values come later.
//!
//! `db TAG` is one byte if `TAG` turns out to be a number, and any number of bytes if it is a
//! string. No other statement has a size that a later line decides. So the assembler guesses,
//! checks at the end, and reads the source again with what it found if a guess was wrong.

use crate::asm::basics::limits::MAX_READINGS;

/// The sizes of those items, in the order of the source.
#[derive(Default)]
pub struct Sizes {
    /// What the reading before this one found.
    earlier: std::vec::IntoIter<usize>,
    found: Vec<usize>,
    has_wrong_guess: bool,
    earlier_readings: usize,
}

impl Sizes {
    /// The size to leave for the next item. With nothing to go on, that is `likely`.
    pub fn guess(&mut self, likely: impl FnOnce() -> usize) -> usize {
        self.earlier.next().unwrap_or_else(likely)
    }

    /// Notes the real size of the next item, and tells whether it was guessed.
    pub fn check(&mut self, guessed: usize, real: usize) -> bool {
        self.found.push(real);
        self.has_wrong_guess |= guessed != real;
        guessed == real
    }

    pub fn is_last_reading(&self) -> bool {
        self.earlier_readings + 1 == MAX_READINGS
    }

    /// The guesses for another reading, if one is needed and allowed.
    pub fn for_next_reading(self) -> Option<Self> {
        (self.has_wrong_guess && !self.is_last_reading()).then(|| Self {
            earlier: self.found.into_iter(),
            earlier_readings: self.earlier_readings + 1,
            ..Self::default()
        })
    }
}
