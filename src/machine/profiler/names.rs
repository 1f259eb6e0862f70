//! Which word starts at an address, in a dictionary that changes as the guest runs.

use indexmap::IndexMap;

use super::costs::WordId;
use super::{cell, memory};
use crate::image::{Form, Lexicon, Threading};
use crate::machine::Machine;

/// Nothing marks the end of the newest word, so it is taken to be no longer than this.
const NEWEST_SIZE: u16 = 256;

/// A guest that has run wild could cause a search of all memory at every return. So only this
/// many searches may be in vain, and one more for each so many cycles.
const VAIN_SEARCHES: u64 = 256;
const CYCLES_PER_VAIN_SEARCH: u64 = 1 << 20;
/// Until the form of the headers is known, a search tries them all, and counts as this many.
const BLIND_SEARCH_COST: u64 = 8;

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
    /// Every execution token and name that there has been, forgotten words included, with the
    /// distance to the next header.
    words: IndexMap<(u16, String), u16>,
    /// The form of the headers, once that is beyond doubt.
    form: Option<Form>,
    threading: Threading,
    vain_searches: u64,
}

impl Names {
    pub fn new(machine: &dyn Machine) -> Self {
        let (entries, words) = (vec![Entry::Unseen; 0x1_0000], IndexMap::new());
        let mut names =
            Self { entries, words, form: None, threading: Threading::Direct, vain_searches: 0 };
        names.read_dictionary(machine);
        names
    }

    pub fn threading(&self) -> Threading {
        self.threading
    }

    pub fn all(&self) -> impl Iterator<Item = &str> {
        self.words.keys().map(|(_, name)| name.as_str())
    }

    pub fn name(&self, word: WordId) -> &str {
        self.words.get_index(word.0).map_or("", |((_, name), _)| name)
    }

    /// The number of bytes from a word's execution token to the next header.
    pub fn size(&self, word: WordId) -> u16 {
        self.words[word.0]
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
        if !self.may_follow_a_header(machine, xt) {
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
        self.vain_searches += if self.form.is_some() { 1 } else { BLIND_SEARCH_COST };
        None
    }

    fn read_dictionary(&mut self, machine: &dyn Machine) {
        let memory = memory(machine);
        let found =
            self.form.map_or_else(|| Lexicon::find(&memory), |it| Lexicon::find_with(&memory, it));
        let Some(dictionary) = found else { return };
        self.threading = dictionary.threading;
        self.form = self.form.or(dictionary.is_convincing().then_some(dictionary.form));
        for (index, found) in dictionary.words.iter().enumerate() {
            let spelling =
                (dictionary.name_field(found)..found.xt).map(|at| machine.peek(at)).collect();
            let next = dictionary.words.get(index + 1);
            let size = next.map_or(NEWEST_SIZE, |next| next.header.saturating_sub(found.xt));
            let word = WordId(self.words.insert_full((found.xt, found.name.clone()), size).0);
            self.entries[usize::from(found.xt)] = Entry::Named { word, spelling };
        }
    }

    /// A quick test that spares most headerless words a search of the whole memory.
    fn may_follow_a_header(&self, machine: &dyn Machine, xt: u16) -> bool {
        let mut forms = Form::ALL.into_iter().filter(|&form| self.form.is_none_or(|it| it == form));
        forms.any(|form| form.may_end_at(xt, |address| machine.peek(address)))
    }
}

fn ends_at(machine: &dyn Machine, bytes: &[u8], end: u16) -> bool {
    let mut backwards = (1..).zip(bytes.iter().rev());
    backwards.all(|(distance, &byte)| machine.peek(end.wrapping_sub(distance)) == byte)
}
