//! The time that each word has taken.

use std::cmp::Reverse;

/// A word, numbered from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WordId(pub usize);

/// The time spent on one word, in T-states.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cost {
    pub calls: u64,
    /// In the word itself, and in the headerless words that it ran.
    pub own: u64,
    /// From entry to exit, with recursive calls counted once.
    pub inclusive: u64,
}

/// Where the T-states of a run went.
pub(crate) struct Profile {
    /// The words that ran, the one with most time of its own first.
    pub words: Vec<(String, Cost)>,
    /// The T-states in no word that has a name.
    pub outside: u64,
    pub total: u64,
}

#[derive(Clone, Copy, Default)]
struct Tally {
    cost: Cost,
    in_progress: u32,
    entered_at: u64,
}

/// The costs so far.
#[derive(Default)]
pub struct Costs {
    now: u64,
    outside: u64,
    tallies: Vec<Tally>,
}

impl Costs {
    /// Lets time pass in a word, or outside any.
    pub fn charge(&mut self, word: Option<WordId>, cycles: u64) {
        self.now += cycles;
        match word {
            Some(word) => self.tally(word).cost.own += cycles,
            None => self.outside += cycles,
        }
    }

    pub fn count_call(&mut self, word: WordId) {
        self.tally(word).cost.calls += 1;
    }

    pub fn enter(&mut self, word: WordId) {
        let now = self.now;
        let tally = self.tally(word);
        if tally.in_progress == 0 {
            tally.entered_at = now;
        }
        tally.in_progress += 1;
    }

    pub fn leave(&mut self, word: WordId) {
        let now = self.now;
        let tally = self.tally(word);
        tally.in_progress -= 1;
        if tally.in_progress == 0 {
            tally.cost.inclusive += now - tally.entered_at;
        }
    }

    /// How many times a word has been entered and not yet left.
    pub fn in_progress(&self, word: WordId) -> u32 {
        self.tallies.get(word.0).map_or(0, |tally| tally.in_progress)
    }

    /// The profile, once every word has been left.
    pub fn profile(&self, name: impl Fn(WordId) -> String) -> Profile {
        let ran = self.tallies.iter().enumerate().filter(|(_, it)| it.cost != Cost::default());
        let mut words: Vec<_> = ran.map(|(id, tally)| (name(WordId(id)), tally.cost)).collect();
        words.sort_by_key(|(_, cost)| Reverse(cost.own));
        Profile { words, outside: self.outside, total: self.now }
    }

    fn tally(&mut self, word: WordId) -> &mut Tally {
        if self.tallies.len() <= word.0 {
            self.tallies.resize(word.0 + 1, Tally::default());
        }
        &mut self.tallies[word.0]
    }
}
