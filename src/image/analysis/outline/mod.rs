//! An image cut into words, with every byte in exactly one region.

mod clues;
mod naming;
mod region;
mod step;
mod survey;

use std::collections::{BTreeMap, BTreeSet};

use super::runtime::{Role, Runtime};
use crate::image::{Dictionary, Image};
use crate::source::printable;
pub use region::{Kind, Piece, Region, Span};
pub use step::{Operand, Part, Step, is_legible, may_be_address};

/// The regions of an image, and the names of its addresses.
pub struct Outline<'a> {
    pub image: &'a Image,
    pub dictionary: Option<&'a Dictionary>,
    /// In order of address.
    pub regions: Vec<Region>,
    /// The cells that chain headers and wordlists together.
    pub links: BTreeSet<usize>,
    symbols: BTreeMap<u16, String>,
    /// For each headerless word that is compiled or fused, the words that it stands for.
    run_time_words: BTreeMap<u16, Vec<(u16, Role)>>,
}

impl<'a> Outline<'a> {
    /// Cuts the image at its words or, with no dictionary, at its symbols.
    pub fn new(image: &'a Image, dictionary: Option<&'a Dictionary>) -> Self {
        let mut outline = Self::empty(image, dictionary);
        match dictionary {
            Some(dictionary) => outline.cut_at_words(dictionary),
            None => outline.cut_at_symbols(),
        }
        naming::name_headerless(&mut outline);
        outline
    }

    /// Cuts the image only at its gaps.
    pub fn uncut(image: &'a Image) -> Self {
        let regions = image.spans().into_iter().map(Region::loose).collect();
        Self { regions, ..Self::empty(image, None) }
    }

    fn empty(image: &'a Image, dictionary: Option<&'a Dictionary>) -> Self {
        // Collected in reverse, so that the first symbol for an address is the one kept.
        let symbols = image.symbols.iter().rev();
        let symbols = symbols.map(|symbol| (symbol.address, printable(&symbol.name))).collect();
        let (regions, links, run_time_words) = Default::default();
        Self { image, dictionary, regions, links, symbols, run_time_words }
    }

    fn cut_at_words(&mut self, dictionary: &Dictionary) {
        let mut runtime = Runtime::new(self.image, dictionary);
        self.regions = survey::regions(self.image, dictionary, &mut runtime);
        let steps = self.regions.iter().flat_map(Region::steps);
        let compiled = steps.filter(|step| !step.parts.is_empty()).map(|step| step.xt);
        for xt in compiled.chain(runtime.fusable_words()).collect::<BTreeSet<_>>() {
            let parts = runtime.parts(xt).into_iter().map(|(part, acts)| (part, acts.role));
            self.run_time_words.insert(xt, parts.collect());
        }
        let in_wordlists = dictionary.wordlists.iter();
        let in_wordlists = in_wordlists.flat_map(|list| list.head_cells().chain([list.address]));
        let in_headers = dictionary.words.iter().map(|word| word.header);
        self.links = in_headers.chain(in_wordlists).map(usize::from).collect();
    }

    fn cut_at_symbols(&mut self) {
        for run in self.image.spans() {
            let inside = self.symbols.range(run.start as u16..=(run.end - 1) as u16);
            let cuts = inside.map(|(&address, _)| usize::from(address));
            let cuts = Vec::from_iter(cuts.chain([run.start, run.end]).collect::<BTreeSet<_>>());
            self.regions.extend(cuts.windows(2).map(|ends| Region::loose(ends[0]..ends[1])));
        }
    }

    /// The index of the region that holds `address`.
    pub fn index_at(&self, address: u16) -> Option<usize> {
        let index = self.regions.partition_point(|region| region.span.end <= address.into());
        self.regions
            .get(index)
            .filter(|region| region.span.contains(&address.into()))
            .map(|_| index)
    }

    /// The index of the region that is entered at `address`.
    pub fn index_of_entry(&self, address: u16) -> Option<usize> {
        self.index_at(address).filter(|&index| self.regions[index].entry == address)
    }

    /// The region that holds `address`.
    pub fn region_at(&self, address: u16) -> Option<&Region> {
        self.index_at(address).map(|index| &self.regions[index])
    }

    /// The word whose execution token is `xt`.
    pub fn word(&self, xt: u16) -> Option<&Region> {
        let can_run = |region: &Region| region.code_field.is_some() || region.kind == Kind::Code;
        self.region_at(xt).filter(|region| region.entry == xt && can_run(region))
    }

    /// The word whose parameter field holds data and starts at `address`.
    pub fn word_with_body(&self, address: u16) -> Option<&Region> {
        self.region_at(address)
            .filter(|region| region.kind.holds_data() && region.body() == address)
    }

    /// The symbol at exactly `address`.
    pub fn symbol(&self, address: u16) -> Option<&str> {
        self.symbols.get(&address).map(String::as_str)
    }

    /// A name for an address that is known to be one, such as `FIND` or `FIND+12`.
    pub fn name_of(&self, address: u16) -> Option<String> {
        if let Some(name) = self.word(address).map(|word| &*word.name).or(self.symbol(address)) {
            return Some(name.to_owned());
        }
        let region = self.region_at(address).filter(|region| region.kind != Kind::Loose)?;
        Some(format!("{}{:+}", region.name, i32::from(address) - i32::from(region.entry)))
    }

    /// The name of the wordlist that holds `region`, unless that is the oldest word's.
    pub fn side_wordlist(&self, region: &Region) -> Option<&str> {
        let main = self.dictionary?.words.iter().find_map(|word| word.wordlist);
        let wordlist = region.header.as_ref()?.wordlist.filter(|&list| Some(list) != main)?;
        Some(&self.region_at(wordlist)?.name)
    }
}
