//! The library: built-in words that cost nothing until a program names one of them.
//!
//! The first use of a word compiles its module, perhaps in the middle of a definition or a table.
//! So the library has its own word numbers and data space, and sees only built-in words.
//!
//! Its words belong to `FORTH`, but a name is sought here only when the whole search order lacks
//! it. A program that defines the same name, in whichever list, thus never notices the library.

mod filter;
mod index;

use std::mem::{replace, take};

use rustc_hash::FxHashMap;

use super::dictionary::{MAX_NAME, WordId, Wordlist};
use super::memory::{LIBRARY_SPACE, Memory, Span, Variable};
use super::throw::{Exception, Outcome};
use super::words::catalogue::{MODULES, Module};
use super::{Cell, Forth, words};

/// The variables that compiling a module would change, or that would change its meaning.
const DISTURBED: [(Variable, Cell); 4] = [
    (Variable::State, 0),
    (Variable::Parser, 0),
    (Variable::Base, 10),
    (Variable::DecimalPlaces, -1),
];

#[derive(Default)]
pub struct Library {
    loaded: [bool; MODULES.len()],
    /// The words compiled so far, by their list and name.
    words: FxHashMap<(Wordlist, Vec<u8>), WordId>,
    /// The list of the module that is being compiled.
    filling: Option<Wordlist>,
    /// How much of its data space has been used.
    used: Cell,
    /// What `NOTFOUND` starts out as.
    plain_notfound: Cell,
    source_mark: Option<WordId>,
    /// Whether the program has compiled `SOURCE-MARK`, which is for names that are still to come.
    awaits_names: bool,
}

impl Library {
    /// Takes note of the finished prelude.
    pub fn start(&mut self, source_mark: WordId, memory: &Memory) {
        self.source_mark = Some(source_mark);
        self.plain_notfound = memory.get(Variable::NotFound);
    }

    #[inline]
    pub fn note_compiled(&mut self, word: WordId) {
        self.awaits_names |= self.source_mark == Some(word);
    }

    fn word(&self, wordlist: Wordlist, name: &[u8]) -> Option<WordId> {
        self.words.get(&(wordlist, name.to_ascii_uppercase())).copied()
    }
}

impl Forth<'_> {
    /// Lets a word be found, and gives the word in the same list that it hides.
    pub(super) fn reveal(&mut self, id: WordId, wordlist: Wordlist) -> Option<WordId> {
        let Some(wordlist) = self.library.filling else {
            return self.dictionary.reveal(id, wordlist);
        };
        self.library.words.insert((wordlist, self.dictionary[id].name.to_vec()), id);
        None
    }

    /// What a name means in the library's own source.
    #[cold]
    pub(super) fn find_for_library(&self, name: &[u8]) -> Option<WordId> {
        let built_in = self.dictionary.oldest(name).filter(|&it| Some(it) <= self.word_sets.fence);
        built_in.or_else(|| self.library.word(Wordlist::FORTH, name))
    }

    /// Whether the program has said what to do with a name that is neither word nor number.
    pub(super) fn has_own_notfound(&self) -> bool {
        self.library.filling.is_none()
            && self.memory.get(Variable::NotFound) != self.library.plain_notfound
    }

    /// Whether a program that asks what a list holds is told of the library. An assembler or a
    /// metacompiler that takes unknown names for labels is not: `BUFFER` must stay a good label.
    fn offers_library(&self, wordlist: Wordlist) -> bool {
        let takes_labels = self.library.awaits_names || self.has_own_notfound();
        wordlist == Wordlist::ENVIRONMENT || !takes_labels || self.library.filling.is_some()
    }

    /// Looks a name up in the search order, for `FIND` and its like.
    #[inline]
    pub(super) fn search_order(&mut self, name: Span) -> Outcome<Option<WordId>> {
        match self.find(name)? {
            None if self.offers_library(Wordlist::FORTH) => self.library_word_in_order(name),
            found => Ok(found),
        }
    }

    #[inline]
    pub(super) fn search_wordlist(
        &mut self,
        name: Span,
        list: Wordlist,
    ) -> Outcome<Option<WordId>> {
        match self.dictionary.find(self.memory.slice(name)?, [list]) {
            None if index::covers(list) && self.offers_library(list) => {
                self.public_word(list, name)
            }
            found => Ok(found),
        }
    }

    /// The library's word of this name, if its list is in the search order.
    pub(super) fn library_word_in_order(&mut self, name: Span) -> Outcome<Option<WordId>> {
        if self.library.filling.is_some() {
            let name = self.memory.slice(name)?.to_vec();
            return self.fetch(Wordlist::FORTH, &name);
        }
        for wordlist in [Wordlist::FORTH, Wordlist::ENVIRONMENT] {
            if self.order().any(|it| it == wordlist)
                && let Some(word) = self.public_word(wordlist, name)?
            {
                return Ok(Some(word));
            }
        }
        Ok(None)
    }

    /// The same, but only if it has been compiled already.
    pub(super) fn loaded_library_word(&self, name: Span) -> Outcome<Option<WordId>> {
        let word = self.library.word(Wordlist::FORTH, self.memory.slice(name)?);
        Ok(word.filter(|_| self.order().any(|it| it == Wordlist::FORTH)))
    }

    /// A word of the library that Rust code needs.
    pub(super) fn library_word(&mut self, name: &str) -> Outcome<WordId> {
        Ok(self.fetch(Wordlist::FORTH, name.as_bytes())?.ok_or(Exception::UndefinedWord)?)
    }

    /// The names that the library adds to a list, as far as this program is told.
    pub(super) fn offered_library_names<'n>(
        &self,
        wordlist: Wordlist,
    ) -> impl Iterator<Item = &'n str> {
        let names = self.offers_library(wordlist).then(|| index::names(wordlist));
        names.into_iter().flatten().filter(|name| !name.starts_with('_')).map(|name| name as &str)
    }

    /// The words of those names.
    pub(super) fn library_members(&mut self, wordlist: Wordlist) -> Outcome<Vec<WordId>> {
        let names: Vec<_> = self.offered_library_names(wordlist).collect();
        let words = names.iter().map(|name| self.fetch(wordlist, name.as_bytes()));
        words.filter_map(Result::transpose).collect()
    }

    fn public_word(&mut self, wordlist: Wordlist, name: Span) -> Outcome<Option<WordId>> {
        let name = self.memory.slice(name)?;
        if name.len() > MAX_NAME || name.starts_with(b"_") {
            return Ok(None);
        }
        self.fetch(wordlist, &name.to_ascii_uppercase())
    }

    /// The word with a name in upper case, which is compiled now if need be.
    fn fetch(&mut self, wordlist: Wordlist, name: &[u8]) -> Outcome<Option<WordId>> {
        let Some(module) = index::module_of(wordlist, name) else { return Ok(None) };
        if !replace(&mut self.library.loaded[module], true) {
            self.load(&MODULES[module]).inspect_err(|_| self.library.loaded[module] = false)?;
        }
        Ok(self.library.word(wordlist, name))
    }

    /// Compiles a module, and leaves the work in progress as it was.
    #[cold]
    fn load(&mut self, module: &Module) -> Outcome {
        let values = DISTURBED.map(|(variable, _)| (variable, self.memory.get(variable)));
        DISTURBED.into_iter().for_each(|(variable, value)| self.memory.set(variable, value));
        let drafts = (take(&mut self.draft), take(&mut self.outer_drafts));
        let (trouble, next_name) = (take(&mut self.trouble), self.word_sets.next_name.take());
        let parsers = take(&mut self.word_sets.parsers);
        let outer = self.library.filling.replace(module.wordlist);
        let newest = self.dictionary.newest_in_library;
        let here = outer.is_none().then(|| self.enter_library_space());

        let outcome = self.compile_module(module);

        here.into_iter().for_each(|here| self.leave_library_space(here));
        self.dictionary.newest_in_library = newest;
        self.library.filling = outer;
        self.word_sets.parsers = parsers;
        (self.trouble, self.word_sets.next_name) = (trouble, next_name);
        (self.draft, self.outer_drafts) = drafts;
        values.into_iter().for_each(|(variable, value)| self.memory.set(variable, value));
        outcome.and_then(|()| (module.start)(self))
    }

    /// Gives the program's own data space and `HERE`.
    fn enter_library_space(&mut self) -> (Span, Cell) {
        let here = self.memory.get(Variable::Here);
        self.memory.set(Variable::Here, LIBRARY_SPACE.start + self.library.used);
        self.dictionary.fills_library = true;
        (replace(&mut self.memory.room, LIBRARY_SPACE), here)
    }

    fn leave_library_space(&mut self, (room, here): (Span, Cell)) {
        self.library.used = self.memory.get(Variable::Here) - LIBRARY_SPACE.start;
        self.memory.set(Variable::Here, here);
        self.dictionary.fills_library = false;
        self.memory.room = room;
    }

    fn compile_module(&mut self, module: &Module) -> Outcome {
        for &(heading, opcode, inputs) in module.primitives {
            words::install_primitive(self, opcode, words::name_in(heading), inputs)?;
        }
        for definition in module.natives.iter().copied().flatten() {
            words::install_native(self, definition)?;
        }
        for setting in module.settings {
            words::install_setting(self, setting)?;
        }
        self.interpret_text(module.name.as_ref(), module.source.as_bytes())
    }
}

#[cfg(unit_tests)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::forth::{MemoryConsole, MemoryFiles};
    use crate::unit_tests::{apply, unit_test};

    #[apply(unit_test)]
    fn each_module_compiles_alone_and_defines_what_the_index_says() {
        for (number, module) in MODULES.iter().enumerate() {
            let (mut console, mut files) = (MemoryConsole::default(), MemoryFiles::default());
            let mut forth = Forth::new(&mut console, &mut files);
            let list = module.wordlist;
            for name in index::names_in(module) {
                assert_eq!(index::module_of(list, name.as_bytes()), Some(number), "{name} twice");
                let word = forth.fetch(list, name.as_bytes());
                assert!(matches!(word, Ok(Some(_))), "{name} in {}: {word:?}", module.name);
                let is_built_in = forth.dictionary.oldest(name.as_bytes()).is_some();
                assert!(list != Wordlist::FORTH || !is_built_in, "{name} is in the prelude");
            }
            let listed: BTreeSet<_> = index::names(list).map(str::as_bytes).collect();
            for (_, name) in forth.library.words.keys().filter(|(it, _)| *it == list) {
                let shown = String::from_utf8_lossy(name);
                assert!(name.is_empty() || listed.contains(&**name), "{shown} is not listed");
            }
            assert_eq!(forth.depth(), 0, "{}", module.name);
        }
    }

    #[apply(unit_test)]
    fn a_program_that_needs_none_of_it_compiles_none() {
        let (mut console, mut files) = (MemoryConsole::default(), MemoryFiles::default());
        let mut forth = Forth::new(&mut console, &mut files);
        forth.interpret("test", b": LIST 1 ; LIST . [DEFINED] NOPE . HEX FE. D.").unwrap();
        assert!(forth.dictionary.library.is_empty());
    }
}
