//! The names in a running Forth's memory, for saying where it was when it went wrong.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::image::{Dictionary, Symbol};
use crate::machine::Machine;
use crate::source::closest;

/// An address further than this from the name below it is taken to be outside the dictionary.
const LONGEST_WORD: u16 = 1024;

/// A colon definition starts with this opcode.
const CALL: u8 = 0xCD;

/// The names of words and labels, by their addresses.
pub(super) struct Names(BTreeMap<u16, String>);

impl Names {
    /// The words that `machine` has in its dictionary now, and `symbols`.
    pub fn new(machine: &impl Machine, symbols: &[Symbol]) -> Self {
        let memory: Vec<u8> = (0..=u16::MAX).map(|address| machine.peek(address)).collect();
        let words = Dictionary::find_in_memory(&memory).into_iter().flat_map(|found| found.words);
        let symbols = symbols.iter().map(|symbol| (symbol.address, symbol.name.clone()));
        Self(symbols.chain(words.map(|word| (word.xt, word.name))).collect())
    }

    /// The name that `word` may be a misspelling of.
    pub fn closest(&self, word: &str) -> Option<&str> {
        closest(word, self.0.values().map(String::as_str))
            .filter(|meant| !meant.eq_ignore_ascii_case(word))
    }

    /// An address, with the name that it belongs to.
    pub fn describe(&self, address: u16) -> String {
        match self.owner(address) {
            Some((start, name)) => format!("${address:04X} ({name} + {})", address - start),
            None => format!("${address:04X}"),
        }
    }

    /// Runs `machine` a little further, and names the colon definitions that it was most in.
    pub fn words_at_work(&self, machine: &mut impl Machine) -> Option<String> {
        const SAMPLES: usize = 5_000;
        const MOST_NAMED: usize = 3;
        // DE is the instruction pointer, but primitives borrow it: one look would not do.
        let mut visits: BTreeMap<&str, usize> = BTreeMap::new();
        for _ in 0..SAMPLES {
            machine.run(1).ok()?;
            let pointer = machine.z80()?.de;
            if let Some((start, name)) = self.owner(pointer)
                && start != pointer
                && machine.peek(start) == CALL
            {
                *visits.entry(name).or_default() += 1;
            }
        }
        let mut names: Vec<&str> = visits.keys().copied().collect();
        names.sort_by_key(|name| Reverse(visits[name]));
        names.truncate(MOST_NAMED);
        (!names.is_empty()).then(|| format!("the words at work were: {}", names.join(" ")))
    }

    fn owner(&self, address: u16) -> Option<(u16, &str)> {
        let (&start, name) = self.0.range(..=address).next_back()?;
        (address - start <= LONGEST_WORD).then_some((start, name))
    }
}
