//! What the library shows of a dictionary.

use super::{Form, Lexicon, Threading};
use crate::image::Image;

/// How a Forth lays out the header of a word: a link cell, a count byte, then the name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// Links point to count bytes, which have bit 7 set, and wordlists hold the hash chains.
    Cerberus,
    /// Links point to link fields, and make one chain.
    Firth,
}

/// A word that has a header.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word {
    /// The name, with any control character spelled out.
    pub name: String,
    /// The address of the header's first byte.
    pub header: u16,
    /// The execution token: the address after the header.
    pub xt: u16,
    /// Whether the word runs during compilation.
    pub immediate: bool,
    /// The address of the wordlist that holds the word, if one was found.
    pub wordlist: Option<u16>,
}

/// The named words of a direct-threaded Forth that has one of the two [`Layout`]s.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Dictionary {
    /// The layout of the headers.
    pub layout: Layout,
    /// The words in order of address, with any that were later redefined.
    pub words: Vec<Word>,
}

impl Dictionary {
    /// The dictionary in `image`, if it has one of this kind. [`inspect`](crate::image::inspect)
    /// and [`diff`](crate::image::diff) read other kinds too.
    pub fn find(image: &Image) -> Option<Self> {
        let Lexicon { form, threading, words, .. } = Lexicon::find(image)?;
        let layout = match (form, threading) {
            (Form::Cerberus, Threading::Direct) => Layout::Cerberus,
            (Form::Firth, Threading::Direct) => Layout::Firth,
            _ => return None,
        };
        Some(Self { layout, words })
    }

    /// The last word whose header starts at or before `address`.
    pub fn word_before(&self, address: u16) -> Option<&Word> {
        word_before(&self.words, address)
    }
}

pub(super) fn word_before(words: &[Word], address: u16) -> Option<&Word> {
    words[..words.partition_point(|word| word.header <= address)].last()
}
