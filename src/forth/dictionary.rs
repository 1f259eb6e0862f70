//! Words and word lists, which are kept outside the address space.

use std::borrow::Cow;
use std::collections::HashSet;
use std::iter::successors;
use std::ops::{Index, IndexMut};

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::Cell;
use super::engine::{Address, Opcode};
use super::texts::Mark;
use super::throw::{Exception, Outcome};

pub const MAX_NAME: usize = 255;
pub const MAX_WORDS: usize = 500_000;
/// The library's words are numbered after all others, so that `FORGET` leaves them alone.
pub const MAX_TOKENS: usize = MAX_WORDS + 4096;
const MAX_WORDLISTS: usize = 65_536;

/// Execution tokens and word list identifiers lie apart from every other kind of value.
const FIRST_TOKEN: Cell = 0x3000_0000;
const FIRST_WORDLIST: Cell = 0x4000_0000;

/// A word, by its place in the order of definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct WordId(u32);

impl WordId {
    /// The place that an execution token stands for. It is out of range if the token is false.
    #[inline(always)]
    pub fn index_of(token: Cell) -> usize {
        // Rotating sends a token that is not a whole number of cells far out of range.
        let index = (token.wrapping_sub(FIRST_TOKEN) as u64).rotate_right(3);
        usize::try_from(index).unwrap_or(usize::MAX)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn is_in_library(self) -> bool {
        self.index() >= MAX_WORDS
    }

    pub fn token(self) -> Cell {
        FIRST_TOKEN + (Cell::from(self.0) << 3)
    }
}

/// A word list, by its identifier. A false one holds no words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Wordlist(pub Cell);

impl Wordlist {
    pub const FORTH: Self = Self(FIRST_WORDLIST);
    pub const ROOT: Self = Self(FIRST_WORDLIST + 1);
    pub const ENVIRONMENT: Self = Self(FIRST_WORDLIST + 2);
}

/// What a word is, which decides how it is compiled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Primitive {
        opcode: Opcode,
        inputs: u8,
    },
    /// Code of this many instructions, which is copied in place of a call.
    Inline(u8),
    Colon,
    Created {
        does: Option<Address>,
    },
    Constant,
    Value,
    TwoValue,
    FloatValue,
    Deferred,
}

#[derive(Clone, Debug)]
pub struct Word {
    /// As it was spelled; empty for `:NONAME`.
    pub name: Cow<'static, [u8]>,
    pub kind: Kind,
    /// The code that `EXECUTE` runs.
    pub entry: Address,
    /// `HERE` before it was defined.
    pub start: Cell,
    /// Its data field.
    pub body: Cell,
    pub immediate: bool,
    pub compile_only: bool,
    /// Whether it looks at `STATE` to choose between two meanings, as `S"` does.
    pub dual: bool,
    /// The word that is run in its place when compiling: see `INTERPRET/COMPILE:`.
    pub compiler: Option<WordId>,
    /// Where its name stands in the source.
    pub origin: Mark,
    /// Where the `;` of a colon definition stands.
    pub end: Option<Mark>,
    /// The list in which it can be found, once it is revealed.
    pub wordlist: Option<Wordlist>,
    /// The word that this name finds in some other list. Hidden words are left out of this chain,
    /// so that redefining a name does not slow the search for it.
    pub namesake: Option<WordId>,
    /// The word that this name found in the same list before.
    pub hides: Option<WordId>,
}

impl Word {
    pub fn new(name: impl Into<Cow<'static, [u8]>>, kind: Kind, entry: Address) -> Self {
        Self {
            name: name.into(),
            kind,
            entry,
            start: 0,
            body: 0,
            immediate: false,
            compile_only: false,
            dual: false,
            compiler: None,
            origin: Mark::NOWHERE,
            end: None,
            wordlist: None,
            namesake: None,
            hides: None,
        }
    }
}

pub struct Dictionary {
    pub words: Vec<Word>,
    /// The words of the library that have been compiled so far.
    pub library: Vec<Word>,
    /// Whether new words are the library's.
    pub fills_library: bool,
    /// The newest word of the module that is being compiled.
    pub newest_in_library: WordId,
    /// The lists in which case matters.
    pub tables: HashSet<Wordlist, FxBuildHasher>,
    /// The first of each name's namesakes, by the name in upper case. One lookup serves every list.
    heads: IndexMap<Box<[u8]>, WordId, FxBuildHasher>,
    /// The name of each word list, for `ORDER`.
    wordlist_names: Vec<Vec<u8>>,
}

impl Dictionary {
    pub fn new() -> Self {
        const ROOM: usize = 2048;
        Self {
            words: Vec::with_capacity(ROOM),
            library: Vec::new(),
            fills_library: false,
            newest_in_library: WordId(0),
            tables: HashSet::default(),
            heads: IndexMap::with_capacity_and_hasher(ROOM, FxBuildHasher),
            wordlist_names: ["Forth", "Root", ""].map(Vec::from).into(),
        }
    }

    pub fn add(&mut self, word: Word) -> Outcome<WordId> {
        let (words, most) = match self.fills_library {
            true => (&mut self.library, MAX_TOKENS - MAX_WORDS),
            false => (&mut self.words, MAX_WORDS),
        };
        if words.len() == most {
            return Err(Exception::DictionaryOverflow.into());
        }
        words.push(word);
        if self.fills_library {
            self.newest_in_library = WordId((MAX_WORDS + self.library.len() - 1) as u32);
        }
        Ok(self.latest())
    }

    pub fn latest(&self) -> WordId {
        if self.fills_library {
            self.newest_in_library
        } else {
            WordId(self.words.len() as u32 - 1)
        }
    }

    /// Puts a word in a list, and gives the word there that it hides.
    pub fn reveal(&mut self, id: WordId, wordlist: Wordlist) -> Option<WordId> {
        if self[id].name.is_empty() || self[id].wordlist.is_some() {
            return None;
        }
        let key = match self.tables.contains(&wordlist) {
            true => exact_key(&self[id].name),
            false => self[id].name.to_ascii_uppercase(),
        };
        self[id].namesake = self.heads.insert(key.into(), id);
        self[id].wordlist = Some(wordlist);
        let hidden = self.first_in(self[id].namesake?, wordlist)?;
        let before = self.namesakes(id).find(|&other| self[other].namesake == Some(hidden))?;
        self[before].namesake = self[hidden].namesake;
        self[id].hides = Some(hidden);
        Some(hidden)
    }

    fn namesakes(&self, head: WordId) -> impl Iterator<Item = WordId> {
        successors(Some(head), |&id| self[id].namesake)
    }

    fn first_in(&self, head: WordId, wordlist: Wordlist) -> Option<WordId> {
        // Every search comes through here, and no word of the library is ever in a chain.
        let mut id = head;
        loop {
            let word = &self.words[id.index()];
            if word.wordlist == Some(wordlist) {
                return Some(id);
            }
            id = word.namesake?;
        }
    }

    fn head(&self, name: &[u8]) -> Option<WordId> {
        if !name.iter().any(u8::is_ascii_lowercase) {
            return self.heads.get(name).copied();
        }
        let mut buffer = [0; MAX_NAME];
        let upper = buffer.get_mut(..name.len())?;
        upper.iter_mut().zip(name).for_each(|(upper, byte)| *upper = byte.to_ascii_uppercase());
        self.heads.get(&*upper).copied()
    }

    /// Looks a name up in each of some lists in turn.
    pub fn find(&self, name: &[u8], lists: impl IntoIterator<Item = Wordlist>) -> Option<WordId> {
        if !self.tables.is_empty() {
            return lists.into_iter().find_map(|wordlist| self.find_by_its_rule(name, wordlist));
        }
        let head = self.head(name)?;
        lists.into_iter().find_map(|wordlist| self.first_in(head, wordlist))
    }

    fn find_by_its_rule(&self, name: &[u8], wordlist: Wordlist) -> Option<WordId> {
        let head = match self.tables.contains(&wordlist) {
            true => *self.heads.get(exact_key(name).as_slice())?,
            false => self.head(name)?,
        };
        self.first_in(head, wordlist)
    }

    /// The first word that was given a name.
    pub fn oldest(&self, name: &[u8]) -> Option<WordId> {
        let with_hidden = |id| successors(Some(id), |&id| self[id].hides);
        self.namesakes(self.head(name)?).flat_map(with_hidden).min()
    }

    /// The word that an execution token stands for.
    pub fn word(&self, token: Cell) -> Option<WordId> {
        let index = WordId::index_of(token);
        let exists = index < self.words.len() || index.wrapping_sub(MAX_WORDS) < self.library.len();
        exists.then_some(WordId(index as u32))
    }

    /// The word whose data field is at `body`.
    pub fn with_body(&self, body: Cell) -> Option<WordId> {
        let mut all = (0..).zip(&self.words).chain((MAX_WORDS as u32..).zip(&self.library));
        all.find(|(_, word)| word.body == body).map(|(index, _)| WordId(index))
    }

    /// The words of a list, newest first.
    pub fn members(&self, wordlist: Wordlist) -> impl Iterator<Item = WordId> {
        let all = (0..self.words.len() as u32).rev().map(WordId);
        all.filter(move |&id| self[id].wordlist == Some(wordlist))
    }

    /// Removes a word and all that are newer.
    pub fn forget(&mut self, first: WordId) {
        let words = &mut self.words;
        let survivor = |words: &[Word], id: Option<WordId>| {
            successors(id, |id| words[id.index()].hides).find(|&id| id < first)
        };
        self.heads.retain(|_, head| {
            let (mut next, mut new_head) = (Some(*head), None);
            while let Some(id) = next {
                next = words[id.index()].namesake;
                if let Some(kept) = survivor(words, Some(id)) {
                    words[kept.index()].namesake = new_head.replace(kept);
                }
            }
            new_head.map(|id| *head = id).is_some()
        });
        // A definition is revealed at its end, so it may hide a word newer than itself.
        for index in 0..first.index() {
            words[index].hides = survivor(words, words[index].hides);
            words[index].compiler.take_if(|&mut id| id >= first && !id.is_in_library());
        }
        words.truncate(first.index());
    }

    pub fn add_wordlist(&mut self) -> Outcome<Wordlist> {
        if self.wordlist_names.len() == MAX_WORDLISTS {
            return Err(Exception::DictionaryOverflow.into());
        }
        self.wordlist_names.push(Vec::new());
        Ok(Wordlist(FIRST_WORDLIST + self.wordlist_names.len() as Cell - 1))
    }

    /// The names of the vocabularies, newest first.
    pub fn vocabularies(&self) -> impl Iterator<Item = &Vec<u8>> {
        self.wordlist_names.iter().rev().filter(|name| !name.is_empty())
    }

    /// The name of a list, which is empty unless it is a vocabulary. A false list is an error.
    pub fn wordlist_name(&mut self, wordlist: Wordlist) -> Outcome<&mut Vec<u8>> {
        let index = usize::try_from(wordlist.0.wrapping_sub(FIRST_WORDLIST)).ok();
        let name = index.and_then(|index| self.wordlist_names.get_mut(index));
        Ok(name.ok_or(Exception::ArgumentType)?)
    }
}

/// The key of a name whose case matters. It has a small letter, which no other key has.
fn exact_key(name: &[u8]) -> Vec<u8> {
    [b"x", name].concat()
}

impl Index<WordId> for Dictionary {
    type Output = Word;

    #[inline(always)]
    fn index(&self, id: WordId) -> &Word {
        let index = id.0 as usize;
        if index < MAX_WORDS { &self.words[index] } else { &self.library[index - MAX_WORDS] }
    }
}

impl IndexMut<WordId> for Dictionary {
    #[inline(always)]
    fn index_mut(&mut self, id: WordId) -> &mut Word {
        let index = id.0 as usize;
        if index < MAX_WORDS {
            &mut self.words[index]
        } else {
            &mut self.library[index - MAX_WORDS]
        }
    }
}
