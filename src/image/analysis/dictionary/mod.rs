//! Finding a Forth dictionary with no map file.
//!
//! Any few bytes can look like a header, but chance seldom links several. So a header counts if it
//! is in a run of linked ones, or a wordlist leads to it. Nothing depends on a hash function, on a
//! name or on an unbroken chain, so a damaged image loses only the words that are damaged.

mod header;
mod search;
mod wordlist;

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use crate::image::Image;
use crate::image::memory::ADDRESS_SPACE;
use header::Header;
pub use header::Layout;
use search::Search;
use wordlist::Wordlist;

/// The number of linked headers that is taken for a chain; one fewer if it ends properly.
const CONVINCING_RUN: usize = 4;

/// A word that has a header.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word {
    /// The name, with any control character spelled out.
    pub name: String,
    /// The address of the header's first byte.
    pub header: u16,
    /// The execution token: the address after the name.
    pub xt: u16,
    /// Whether the word runs during compilation.
    pub immediate: bool,
    /// The address of the wordlist that holds the word, if one was found.
    pub wordlist: Option<u16>,
}

/// The named words of a Forth system.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dictionary {
    /// The layout of the headers.
    pub layout: Layout,
    /// The words in order of address, with any that were later redefined.
    pub words: Vec<Word>,
    pub(super) wordlists: Vec<Wordlist>,
}

impl Dictionary {
    /// The dictionary in `image`, if it has one.
    pub fn find(image: &Image) -> Option<Self> {
        let found = Layout::ALL.into_iter().map(|layout| Self::find_with(image, layout));
        found.filter(|found| !found.words.is_empty()).min_by_key(|found| Reverse(found.words.len()))
    }

    /// The last word whose header starts at or before `address`.
    pub fn word_before(&self, address: u16) -> Option<&Word> {
        self.words[..self.words.partition_point(|word| word.header <= address)].last()
    }

    /// Takes the surest headers first: the heads in a wordlist are links too, and can pass for the
    /// start of a header, but nothing links to them.
    fn find_with(image: &Image, layout: Layout) -> Self {
        let mut search = Search::new(image, layout);
        let tops = linked_runs(image, layout);
        tops.iter()
            .filter_map(|top| top.previous(image, layout))
            .for_each(|it| search.consider(it));
        let mut wordlists = match layout {
            Layout::Cerberus => wordlist::find(image, &search.headers),
            Layout::Firth => Vec::new(),
        };
        wordlists
            .iter()
            .flat_map(|list| list.heads(image))
            .for_each(|head| search.follow_head(head));
        wordlists.retain(|list| !list.covers_any(&search.headers));
        let is_in_a_wordlist = |top: &Header| {
            let nearest = wordlists[..wordlists.partition_point(|it| it.address < top.end)].last();
            nearest.is_some_and(|list| list.end() > top.start)
        };
        tops.into_iter().filter(|top| !is_in_a_wordlist(top)).for_each(|top| search.consider(top));

        let owners = owners(image, &wordlists);
        let words = search.finish().map(|header| Word {
            name: header.name(image),
            header: header.start,
            xt: header.end,
            immediate: header.count & layout.immediate_bit() != 0,
            wordlist: owners.get(&header.start).copied(),
        });
        Self { layout, words: words.collect(), wordlists }
    }
}

/// For each header, the first wordlist that leads to it.
fn owners(image: &Image, wordlists: &[Wordlist]) -> FxHashMap<u16, u16> {
    let mut owners = FxHashMap::default();
    for wordlist in wordlists {
        for head in wordlist.heads(image) {
            let mut chain = head.chain(image, Layout::Cerberus);
            while let Some(header) = chain.next().filter(|it| !owners.contains_key(&it.start)) {
                owners.insert(header.start, wordlist.address);
            }
        }
    }
    owners
}

/// The legible headers at the top of a convincing run, those of the longest runs first.
fn linked_runs(image: &Image, layout: Layout) -> Vec<Header> {
    let mut lengths = vec![0; ADDRESS_SPACE];
    let mut convincing = Vec::new();
    for header in Header::all(image, layout) {
        let before = match header.previous(image, layout) {
            Some(previous) => lengths[usize::from(previous.start)],
            None => usize::from(header.link == 0),
        };
        // With no wordlist to lead past it, an odd name must not break a run that has proved itself.
        let is_legible = header.is_legible(image);
        if is_legible || (layout == Layout::Firth && before >= CONVINCING_RUN) {
            lengths[usize::from(header.start)] = before + 1;
        }
        if is_legible && before + 1 >= CONVINCING_RUN {
            convincing.push(header);
        }
    }
    convincing.sort_by_key(|header| Reverse(lengths[usize::from(header.start)]));
    convincing
}

/// For each layout, the origin that would make most links of `image`, now at 0, meet a header.
pub(super) fn likely_origins(image: &Image) -> impl Iterator<Item = u16> {
    /// How many candidates back a link is expected to reach.
    const REACH: usize = 64;
    Layout::ALL.into_iter().filter_map(|layout| {
        let legible = Header::all(image, layout).filter(|header| header.is_legible(image));
        let headers: Vec<Header> = legible.collect();
        let mut votes: FxHashMap<u16, usize> = FxHashMap::default();
        for (index, header) in headers.iter().enumerate() {
            for earlier in &headers[index.saturating_sub(REACH)..index] {
                if let Some(origin) = header.link.checked_sub(earlier.start + layout.link_offset())
                {
                    *votes.entry(origin).or_default() += 1;
                }
            }
        }
        votes.into_iter().max_by_key(|&(origin, votes)| (votes, origin)).map(|(origin, _)| origin)
    })
}
