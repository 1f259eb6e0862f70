//! Which word starts at an address, in a dictionary that changes as the guest runs.

use indexmap::IndexSet;

use super::{cell, dictionary};
use crate::machine::Machine;

/// A header has a link and a count before its name.
const NAME_OFFSET: u16 = 3;
const LONGEST_NAME: u8 = 63;

/// A guest that has run wild could cause a search of all memory at every return. So only this
/// many searches may be in vain, and one more for each so many cycles.
const VAIN_SEARCHES: u64 = 256;
const CYCLES_PER_VAIN_SEARCH: u64 = 1 << 20;

/// A word, numbered from 0 in order of discovery.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WordId(pub usize);

/// What is known of an address, with the bytes before it on which that depends.
#[derive(Clone, Default)]
enum Entry {
    #[default]
    Unseen,
    Nameless {
        preceding: u16,
    },
    Named {
        word: WordId,
        spelling: Box<[u8]>,
    },
}

pub struct Names {
    entries: Vec<Entry>,
    /// Every execution token and name that there has been, forgotten words included.
    words: IndexSet<(u16, String)>,
    vain_searches: u64,
}

impl Names {
    pub fn new(machine: &dyn Machine) -> Self {
        let entries = vec![Entry::Unseen; 0x1_0000];
        let mut names = Self { entries, words: IndexSet::new(), vain_searches: 0 };
        names.read_dictionary(machine);
        names
    }

    pub fn name(&self, word: WordId) -> &str {
        &self.words[word.0].1
    }

    /// The word whose execution token is `xt`.
    pub fn word_at(&mut self, machine: &dyn Machine, xt: u16) -> Option<WordId> {
        let preceding = cell(machine, xt.wrapping_sub(2));
        match &self.entries[usize::from(xt)] {
            Entry::Named { word, spelling } if ends_at(machine, spelling, xt) => {
                return Some(*word);
            }
            Entry::Nameless { preceding: known } if *known == preceding => return None,
            _ => self.entries[usize::from(xt)] = Entry::Nameless { preceding },
        }
        if !may_follow_a_name(machine, xt) {
            return None;
        }
        if self.vain_searches >= VAIN_SEARCHES + machine.cycles() / CYCLES_PER_VAIN_SEARCH {
            self.entries[usize::from(xt)] = Entry::Unseen;
            return None;
        }
        self.read_dictionary(machine);
        if let Entry::Named { word, .. } = self.entries[usize::from(xt)] {
            return Some(word);
        }
        self.vain_searches += 1;
        None
    }

    fn read_dictionary(&mut self, machine: &dyn Machine) {
        for found in dictionary(machine).into_iter().flat_map(|dictionary| dictionary.words) {
            let name = found.header.saturating_add(NAME_OFFSET)..found.xt;
            let spelling = name.map(|address| machine.peek(address)).collect();
            let word = WordId(self.words.insert_full((found.xt, found.name)).0);
            self.entries[usize::from(found.xt)] = Entry::Named { word, spelling };
        }
    }
}

fn ends_at(machine: &dyn Machine, bytes: &[u8], end: u16) -> bool {
    let mut backwards = (1..).zip(bytes.iter().rev());
    backwards.all(|(distance, &byte)| machine.peek(end.wrapping_sub(distance)) == byte)
}

/// A quick test that spares most headerless words a search of the whole memory.
fn may_follow_a_name(machine: &dyn Machine, xt: u16) -> bool {
    let before = |distance: u8| machine.peek(xt.wrapping_sub(distance.into()));
    let mut lengths = (1..=LONGEST_NAME).take_while(|&length| before(length) > b' ');
    // Both header layouts have at least the low five bits of the length in their count.
    lengths.any(|length| (before(length + 1) ^ length) & 0x1F == 0)
}
