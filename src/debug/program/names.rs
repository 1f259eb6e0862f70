//! The names in a guest: those that `inspect` finds in its image, and the words that it adds.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::build::recorder::{Symbols, cell};
use crate::debug::time::Moment;
use crate::image::{self, Form, Image, Kind, Lexicon, Threading, Word};
use crate::machine::{Machine, profiler};
use crate::source::printable;
use crate::z80::isa::opcode::CALL;

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    Colon,
    /// A word in machine code, or a label of code or data.
    Label,
    /// A word that gives the address of its body.
    Data,
    Constant,
    Value,
    Deferred,
}

const FIRTH_LENGTH_BITS: u8 = 0x3F;

const HANDLERS: [(&str, Meaning); 5] = [
    ("DOCOL", Meaning::Colon),
    ("DOVAR", Meaning::Data),
    ("DOCON", Meaning::Constant),
    ("DOVAL", Meaning::Value),
    ("DODEFER", Meaning::Deferred),
];

/// A name and its place.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub name: String,
    pub meaning: Meaning,
    /// Whether it is a word of a dictionary, and not just a symbol.
    pub has_header: bool,
    /// For a word, its execution token.
    pub address: u16,
    /// The address after the code field, if there is one.
    pub body: u16,
    /// The bytes from there to whatever comes next, if that is known.
    pub size: Option<u16>,
}

/// All the names of a guest.
pub(crate) struct Names {
    /// Those of the image, the words before the symbols.
    fixed: Vec<Entry>,
    /// The words that have been defined since, oldest first.
    added: Vec<Entry>,
    /// The form of the dictionary, if there is one.
    dictionary: Option<(Form, Threading)>,
    /// The meaning of a word, by the routine that its code field leads to.
    handlers: FxHashMap<u16, Meaning>,
    /// The entry that each address is named after. `None` starts a stretch with no name.
    by_address: BTreeMap<u16, Option<String>>,
}

impl Names {
    pub fn new(image: &Image) -> Self {
        let lexicon = Lexicon::naming(image);
        let handler = |(name, meaning)| Some((Symbols(&image.symbols).address(name)?, meaning));
        let mut handlers: FxHashMap<_, _> = HANDLERS.into_iter().filter_map(handler).collect();
        let mut by_address = BTreeMap::new();
        let mut fixed = Vec::new();
        for region in image::named_regions(image, lexicon.as_ref()) {
            let meaning = match region.kind {
                Kind::Colon => Meaning::Colon,
                Kind::Code | Kind::User | Kind::Loose => Meaning::Label,
                Kind::Variable | Kind::Data => Meaning::Data,
                Kind::Constant => Meaning::Constant,
                Kind::Deferred => Meaning::Deferred,
            };
            let routine = region.code_field.map(|field| field.routine);
            let meaning = routine.map_or(meaning, |at| *handlers.entry(at).or_insert(meaning));
            let (address, body) = (region.entry, region.body());
            let size = u16::try_from(region.span.end.saturating_sub(body.into())).ok();
            by_address.extend(u16::try_from(region.span.end).map(|end| (end, None)));
            by_address.insert(address, Some(region.name.clone()));
            let has_header = region.header.is_some();
            fixed.push(Entry { name: region.name, meaning, has_header, address, body, size });
        }
        for symbol in &image.symbols {
            let (name, address) = (printable(&symbol.name), symbol.address);
            let later = image.symbols.iter().map(|it| it.address).filter(|&at| at > address);
            let size = later.min().map(|next| next - address);
            if image.get(address).is_some() {
                by_address.entry(address).or_default().get_or_insert(name.clone());
            }
            fixed.push(Entry {
                name,
                meaning: Meaning::Label,
                has_header: false,
                address,
                body: address,
                size,
            });
        }
        let dictionary = lexicon.map(|found| (found.form, found.threading));
        Self { fixed, added: Vec::new(), dictionary, handlers, by_address }
    }

    /// Reads the words that the guest has defined. `here` is where the last one ends, and `latest`
    /// is the newest header if the guest is Firth.
    pub fn read_dictionary(
        &mut self,
        machine: &dyn Machine,
        here: Option<u16>,
        latest: Option<u16>,
    ) {
        let Some((form, threading)) = self.dictionary else { return };
        let search = || Some(Lexicon::find_with(&profiler::memory(machine), form)?.words);
        let Some(found) = latest.map(|at| self.firth_words(machine, at)).or_else(search) else {
            return;
        };
        let ends = found.iter().skip(1).map(|next| Some(next.header)).chain([here]);
        let is_added = |xt| !matches!(self.by_address.get(&xt), Some(Some(_)));
        let words = found.iter().zip(ends).filter(|(word, _)| is_added(word.xt));
        let added = words.map(|(word, end)| {
            let (address, name) = (word.xt, printable(&word.name));
            let routine_at = address.wrapping_add((threading == Threading::Direct).into());
            let routine = cell(machine, routine_at);
            // A word that `DOES>` made leads into the definition of its maker.
            let is_child = machine.peek(address) == CALL && machine.peek(routine) == CALL;
            let meaning =
                self.handlers.get(&routine).copied().or(is_child.then_some(Meaning::Data));
            let body = meaning.map_or(address, |_| routine_at.wrapping_add(2));
            let size = end.and_then(|end| end.checked_sub(body));
            Entry {
                name,
                meaning: meaning.unwrap_or(Meaning::Label),
                has_header: true,
                address,
                body,
                size,
            }
        });
        let added = Vec::from_iter(added);
        // A word whose header the program has trampled is just the one to ask about.
        let is_lost = |old: &Entry| {
            !added.iter().any(|new| new.address == old.address && new.name == old.name)
        };
        self.added.retain(|old| here.is_some_and(|here| old.address < here) && is_lost(old));
        self.added.extend(added);
    }

    /// Firth's own words, oldest first. A search would miss those that lie below its ROM.
    fn firth_words(&self, machine: &dyn Machine, latest: u16) -> Vec<Word> {
        let word = |header: u16| {
            let flags = machine.peek(header.wrapping_add(2));
            let name =
                (3..3 + u16::from(flags & FIRTH_LENGTH_BITS)).map(|at| header.wrapping_add(at));
            let name = String::from_iter(name.map(|at| char::from(machine.peek(at))));
            let xt = header.wrapping_add(3 + u16::from(flags & FIRTH_LENGTH_BITS));
            Word { name, header, xt, immediate: flags.cast_signed() < 0, wordlist: None }
        };
        let older = |&header: &u16| Some(cell(machine, header)).filter(|&link| link < header);
        let words = std::iter::successors(Some(latest), older).map(word);
        let mut words = Vec::from_iter(
            words.take_while(|it| !matches!(self.by_address.get(&it.xt), Some(Some(_)))),
        );
        words.reverse();
        words
    }

    /// The newest of the words that the guest has defined under this name.
    pub fn added(&self, name: &str) -> Option<&Entry> {
        let matching =
            self.added.iter().rev().filter(|entry| entry.name.eq_ignore_ascii_case(name));
        matching.min_by_key(|entry| self.minds_case() && entry.name != name)
    }

    /// What a name means. Where case matters, the very spelling counts for more than another.
    pub fn find(&self, name: &str) -> Option<&Entry> {
        let matching = self.fixed.iter().filter(|entry| entry.name.eq_ignore_ascii_case(name));
        let is_other_case = |entry: &&Entry| self.minds_case() && entry.name != name;
        self.added(name).or_else(|| matching.min_by_key(is_other_case))
    }

    /// Every name, the guest's own first.
    pub fn all(&self) -> impl Iterator<Item = &str> {
        self.added.iter().rev().chain(&self.fixed).map(|entry| entry.name.as_str())
    }

    /// The names that are in the dictionary.
    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.entries().filter(|entry| entry.has_header).map(|entry| entry.name.as_str())
    }

    /// Every name with its place, the guest's own last.
    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.fixed.iter().rev().chain(&self.added)
    }

    /// Whether the code fields hold addresses, so that words share their code.
    pub fn is_indirect(&self) -> bool {
        matches!(self.dictionary, Some((_, Threading::Indirect)))
    }

    /// The name at or before `address`, and the distance from there.
    pub fn before(&self, address: u16) -> Option<(&str, u16)> {
        let holds = |entry: &&Entry| {
            let end = entry.size.map_or(entry.body, |size| entry.body.saturating_add(size));
            (entry.address..end.max(entry.address.saturating_add(1))).contains(&address)
        };
        let added = self.added.iter().rfind(holds).map(|it| (it.name.as_str(), it.address));
        let fixed = || {
            let (&start, name) = self.by_address.range(..=address).next_back()?;
            Some((name.as_deref()?, start))
        };
        added.or_else(fixed).map(|(name, start)| (name, address - start))
    }

    /// `NAME`, `NAME+12`, or else `$1234`.
    pub fn describe(&self, address: u16) -> String {
        match self.before(address) {
            Some((name, 0)) => name.to_owned(),
            Some((name, offset)) => format!("{name}+{offset}"),
            None => format!("${address:04X}"),
        }
    }

    fn minds_case(&self) -> bool {
        matches!(self.dictionary, None | Some((Form::Firth, _)))
    }

    /// Whether `name` ends at `xt`, as it does in the header of one of our words.
    pub(super) fn is_spelled_at(moment: &Moment, name: &str, xt: u16) -> bool {
        let mut backwards = (1..).zip(name.bytes().rev());
        backwards.all(|(distance, byte)| moment.machine().peek(xt.wrapping_sub(distance)) == byte)
    }
}
