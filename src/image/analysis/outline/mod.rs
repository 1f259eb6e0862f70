//! An image cut into words, with every byte in exactly one region.

mod clues;
mod naming;
mod reading;
mod region;
mod step;
mod survey;
mod symbols;

use std::collections::{BTreeMap, BTreeSet};

use super::code::Reached;
use super::dictionary::Lexicon;
use super::runtime::{Role, Runtime};
use crate::image::Image;
use crate::source::printable;
pub use region::{Kind, Piece, Region, Span};
pub use step::{Operand, Part, Step, is_legible, may_be_address};

/// The regions of an image, and the names of its addresses.
pub struct Outline<'a> {
    pub image: &'a Image,
    pub dictionary: Option<&'a Lexicon>,
    /// In order of address.
    pub regions: Vec<Region>,
    /// The cells that chain headers and wordlists together.
    pub links: BTreeSet<usize>,
    /// The addresses that links may rightly hold.
    pub anchors: BTreeSet<u16>,
    /// Addresses at which a disassembly must start afresh, as code is entered there.
    pub targets: BTreeSet<usize>,
    symbols: BTreeMap<u16, String>,
    /// For each headerless word that is compiled or fused, the words that it stands for.
    run_time_words: BTreeMap<u16, Vec<(u16, Role)>>,
}

/// The words and routines of an image, under the names that `inspect` gives them.
pub fn named_regions(image: &Image, dictionary: Option<&Lexicon>) -> Vec<Region> {
    let regions = Outline::new(image, dictionary).regions.into_iter();
    regions.filter(|region| region.is_named || region.kind != Kind::Loose).collect()
}

impl<'a> Outline<'a> {
    /// Cuts the image at its words or, with no dictionary, at its symbols.
    pub fn new(image: &'a Image, dictionary: Option<&'a Lexicon>) -> Self {
        let mut outline = Self::empty(image, dictionary);
        match dictionary {
            Some(dictionary) => outline.cut_at_words(dictionary),
            None => (outline.regions, outline.targets) = symbols::regions(image, &outline.symbols),
        }
        naming::name_headerless(&mut outline);
        outline
    }

    /// Cuts the image only at its gaps.
    pub fn uncut(image: &'a Image) -> Self {
        let regions = image.spans().into_iter().map(Region::loose).collect();
        Self { regions, targets: Reached::from_origin(image).targets, ..Self::empty(image, None) }
    }

    fn empty(image: &'a Image, dictionary: Option<&'a Lexicon>) -> Self {
        // Collected in reverse, so that the first symbol for an address is the one kept.
        let symbols = image.symbols.iter().rev();
        let symbols = symbols.map(|symbol| (symbol.address, printable(&symbol.name))).collect();
        let (regions, links, anchors, targets, run_time_words) = Default::default();
        Self { image, dictionary, regions, links, anchors, targets, symbols, run_time_words }
    }

    fn cut_at_words(&mut self, dictionary: &Lexicon) {
        let mut runtime = Runtime::new(self.image, dictionary);
        self.regions = survey::regions(self.image, dictionary, &mut runtime);
        let steps = self.regions.iter().flat_map(Region::steps);
        let compiled = steps.filter(|step| !step.parts.is_empty()).map(|step| step.xt);
        for xt in compiled.chain(runtime.fusable_words()).collect::<BTreeSet<_>>() {
            let parts = runtime.parts(xt).into_iter().map(|(part, acts)| (part, acts.role));
            self.run_time_words.insert(xt, parts.collect());
        }
        for list in &dictionary.wordlists {
            self.links.extend(list.head_cells().chain([list.link_cell]).map(usize::from));
            self.anchors.extend([list.address, list.address + 2, list.link_cell]);
        }
        for word in &dictionary.words {
            self.links.insert(dictionary.link_field(word).into());
            self.anchors.insert(dictionary.anchor(word));
        }
        let pieces = self.regions.iter().flat_map(|region| &region.pieces);
        let code = pieces.filter(|piece| matches!(piece, Piece::Instruction(_))).map(Piece::start);
        self.targets = code.chain(self.regions.iter().map(|it| it.entry.into())).collect();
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

    /// The word whose `DOES>` or `;CODE` gives `region` its action.
    pub fn definer(&self, region: &Region) -> Option<&Region> {
        let field = region.code_field?;
        let by_code = || {
            let before = self.region_at(field.routine.checked_sub(1)?)?;
            let ends_there =
                before.span.end == usize::from(field.routine) && before.ends_by_unwinding();
            (ends_there && region.kind == Kind::Data).then_some(before)
        };
        field.action(self.image).and_then(|action| self.region_at(action)).or_else(by_code)
    }

    /// The name of the wordlist that holds `region`, unless that is the oldest word's.
    pub fn side_wordlist(&self, region: &Region) -> Option<&str> {
        let main = self.dictionary?.words.iter().find_map(|word| word.wordlist);
        let wordlist = region.header.as_ref()?.wordlist.filter(|&list| Some(list) != main)?;
        Some(&self.region_at(wordlist)?.name)
    }
}
