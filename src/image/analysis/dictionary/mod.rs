//! Finding a Forth dictionary with no map file.
//!
//! Any few bytes can look like a header, but chance seldom links several. So a header counts if it
//! is in a run of linked ones, or a wordlist leads to it. Nothing depends on a hash function or on
//! an unbroken chain, so a damaged image loses only the words that are damaged. The image is read
//! once for each [`Form`] of header, and the reading with most in its favour wins.

mod evidence;
mod form;
mod header;
mod public;
mod search;
mod wordlist;

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use crate::image::Image;
use crate::image::memory::ADDRESS_SPACE;
pub use evidence::Threading;
use evidence::Tokens;
pub use form::Form;
use header::Header;
pub use public::{Dictionary, Layout, Word};
use search::Search;
use wordlist::Wordlist;

/// The number of linked headers that is taken for a chain; one fewer if it ends properly.
const CONVINCING_RUN: usize = 4;

/// With fewer words than this and no threads, a dictionary may be just a linked list of names.
const CONVINCING_SIZE: usize = 16;

/// A dictionary of any kind: its named words, and how they are laid out and threaded.
#[derive(Clone, Debug)]
pub struct Lexicon {
    pub form: Form,
    pub threading: Threading,
    /// In order of address, with any that were later redefined.
    pub words: Vec<Word>,
    /// The size of the field that says where a word's source is: 2, or 0 if there is none.
    pub(super) view_size: u16,
    /// The handler of colon definitions.
    pub(super) colon: Option<u16>,
    pub(super) wordlists: Vec<Wordlist>,
    /// The weight of the evidence for this reading.
    pub(super) score: usize,
}

impl Lexicon {
    /// The likeliest dictionary in `image`.
    pub fn find(image: &Image) -> Option<Self> {
        Self::readings(image).min_by_key(|found| Reverse(found.score))
    }

    /// The dictionary to name an image's words by: any, unless its symbols are better evidence.
    pub fn naming(image: &Image) -> Option<Self> {
        Self::find(image).filter(|found| image.symbols.is_empty() || found.is_convincing())
    }

    /// A dictionary for each form of header that gives one.
    pub(super) fn readings(image: &Image) -> impl Iterator<Item = Self> {
        Form::ALL.into_iter().filter_map(|form| Self::find_with(image, form))
    }

    /// The dictionary in `image` that has headers of this form.
    pub fn find_with(image: &Image, form: Form) -> Option<Self> {
        let (headers, wordlists) = headers_and_wordlists(image, form);
        let owners = owners(image, form, &wordlists);
        let mut words = Vec::from_iter(headers.iter().map(|header| Word {
            name: header.name(image),
            header: header.start,
            xt: header.end,
            immediate: header.is_immediate,
            wordlist: owners.get(&header.start).copied(),
        }));
        words.first()?;
        let tokens = Tokens::new(image, &words);
        let (threading, colon) = tokens.threading();
        let corroborated = tokens.corroborated();
        // Machine code is full of bytes that these forms would accept, so links alone prove nothing.
        if matches!(form, Form::Fig | Form::F83 | Form::Camel) && corroborated < CONVINCING_RUN {
            return None;
        }
        // Read two bytes further on, the Cerberus's headers are Firth's with every word immediate.
        let ordinary = words.iter().filter(|word| !word.immediate).count();
        let score = words.len() + 2 * ordinary + 3 * corroborated;
        let view_size = if form == Form::F83 && tokens.have_view_fields(&words) { 2 } else { 0 };
        let mut free = image.origin()?;
        for word in &mut words {
            word.header = word.header.saturating_sub(view_size).max(free);
            free = word.xt;
        }
        Some(Self { form, threading, words, view_size, colon, wordlists, score })
    }

    /// Whether this is surely a Forth's dictionary.
    pub fn is_convincing(&self) -> bool {
        self.words.len() >= CONVINCING_SIZE || self.colon.is_some()
    }

    /// The last word whose header starts at or before `address`.
    pub fn word_before(&self, address: u16) -> Option<&Word> {
        public::word_before(&self.words, address)
    }

    /// The address of a word's link field.
    pub(super) fn link_field(&self, word: &Word) -> u16 {
        match self.form {
            Form::Fig => word.xt.saturating_sub(2).max(word.header),
            _ => word.header.saturating_add(self.view_size),
        }
    }

    /// The address that links to a word hold.
    pub(super) fn anchor(&self, word: &Word) -> u16 {
        word.header.saturating_add(self.view_size + self.form.anchor_offset())
    }

    /// The address of the first character of a word's name.
    pub fn name_field(&self, word: &Word) -> u16 {
        word.header.saturating_add(self.view_size + self.form.count_offset() + 1)
    }
}

/// Takes the surest headers first: the heads in a wordlist are links too, and can pass for the
/// start of a header, but nothing links to them.
fn headers_and_wordlists(image: &Image, form: Form) -> (Vec<Header>, Vec<Wordlist>) {
    let mut search = Search::new(image);
    let tops = linked_runs(image, form);
    tops.iter().filter_map(|top| top.previous(image)).for_each(|it| search.consider(it));
    let mut wordlists = wordlist::find(image, form, &search.headers, &tops);
    wordlists.iter().flat_map(|it| it.heads(image, form)).for_each(|head| search.follow_head(head));
    wordlists.retain(|list| !list.covers_any(&search.headers));
    let is_in_a_wordlist = |top: &Header| {
        let nearest = wordlists[..wordlists.partition_point(|it| it.address < top.end)].last();
        nearest.is_some_and(|list| list.end() > top.start)
    };
    tops.into_iter().filter(|top| !is_in_a_wordlist(top)).for_each(|top| search.consider(top));
    (search.finish().collect(), wordlists)
}

/// For each header, the first wordlist that leads to it.
fn owners(image: &Image, form: Form, wordlists: &[Wordlist]) -> FxHashMap<u16, u16> {
    let mut owners = FxHashMap::default();
    for wordlist in wordlists {
        for head in wordlist.heads(image, form) {
            let mut chain = head.chain(image);
            while let Some(header) = chain.next().filter(|it| !owners.contains_key(&it.start)) {
                owners.insert(header.start, wordlist.address);
            }
        }
    }
    owners
}

/// The legible headers at the top of a convincing run, those of the longest runs first.
fn linked_runs(image: &Image, form: Form) -> Vec<Header> {
    let mut lengths: Vec<Option<u16>> = vec![None; ADDRESS_SPACE];
    let mut convincing = Vec::new();
    for header in Header::all(image, form) {
        // Every header below this one has a length, so none need be read again.
        let previous = form.linked_start(header.link);
        let before = match previous.and_then(|start| lengths[usize::from(start)]) {
            Some(length) => usize::from(length),
            None => usize::from(header.ends_chain(image)),
        };
        // There may be no wordlist to lead past it, so an odd name must not break a proven run.
        let is_legible = header.is_legible(image);
        let counts = is_legible || (form != Form::Cerberus && before >= CONVINCING_RUN);
        lengths[usize::from(header.start)] = Some(if counts { before as u16 + 1 } else { 0 });
        if is_legible && before + 1 >= CONVINCING_RUN {
            convincing.push(header);
        }
    }
    convincing.sort_by_key(|header| Reverse(lengths[usize::from(header.start)]));
    convincing
}

/// The origin that would make most links of `image`, now at 0, meet a header of this form.
pub(super) fn likely_origin(image: &Image, form: Form) -> Option<u16> {
    /// How many candidates back a link is expected to reach.
    const REACH: usize = 64;
    let headers = Vec::from_iter(Header::all(image, form).filter(|it| it.is_legible(image)));
    let mut votes: FxHashMap<u16, usize> = FxHashMap::default();
    for (index, header) in headers.iter().enumerate() {
        for earlier in &headers[index.saturating_sub(REACH)..index] {
            if let Some(origin) = header.link.checked_sub(earlier.start + form.anchor_offset()) {
                *votes.entry(origin).or_default() += 1;
            }
        }
    }
    votes.into_iter().max_by_key(|&(origin, votes)| (votes, origin)).map(|(origin, _)| origin)
}
