//! Finding wordlists, which hold the newest header of each of their chains.
//!
//! ```text
//! Cerberus    link  count  head ...      `link` leads to the wordlist before
//! fig-Forth   $A081  head  link
//! F83         head ...  link
//! ```

use std::collections::BTreeMap;
use std::ops::Range;

use super::form::Form;
use super::header::{FIG_VOCABULARY, Header};
use crate::image::Image;

const MAX_CHAINS: u16 = 256;

/// A wordlist's data structure.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Wordlist {
    /// The address of its first cell.
    pub address: u16,
    /// The address of its link to the previous wordlist.
    pub link_cell: u16,
    heads: Range<u16>,
}

impl Wordlist {
    /// The wordlist of this form at `address`, if the image has room for it.
    fn at(image: &Image, form: Form, address: u16, chains: u16) -> Option<Self> {
        let (before, after) = match form {
            Form::Cerberus => (4, 0),
            Form::Fig => (2, 2),
            _ => (0, 2),
        };
        image.get(address.checked_add(before + 2 * chains + after)? - 1)?;
        let heads = address + before..address + before + 2 * chains;
        Some(Self { address, link_cell: if after == 0 { address } else { heads.end }, heads })
    }

    /// The addresses of the cells that hold the heads of the chains.
    pub fn head_cells(&self) -> impl Iterator<Item = u16> + use<> {
        self.heads.clone().step_by(2)
    }

    /// The address after its last cell.
    pub fn end(&self) -> u16 {
        self.heads.end.max(self.link_cell + 2)
    }

    /// Whether any of `headers` starts inside it.
    pub(super) fn covers_any(&self, headers: &BTreeMap<u16, Header>) -> bool {
        headers.range(self.address..self.end()).next().is_some()
    }

    /// The newest header of each chain that has one.
    pub(super) fn heads(&self, image: &Image, form: Form) -> impl Iterator<Item = Header> {
        let links = self.head_cells().filter_map(|cell| image.cell(cell));
        links.filter_map(move |link| Header::linked_by(image, form, link))
    }
}

/// Every wordlist in the image, lowest first. `known` and `tops` have the headers that were found
/// by their links alone.
pub fn find(
    image: &Image,
    form: Form,
    known: &BTreeMap<u16, Header>,
    tops: &[Header],
) -> Vec<Wordlist> {
    match form {
        Form::Cerberus => counted(image, known),
        Form::Fig if !known.is_empty() => marked(image),
        Form::F83 => {
            let mut headers = known.clone();
            headers.extend(tops.iter().map(|top| (top.start, *top)));
            like_the_fullest(image, &headers).unwrap_or_default()
        }
        _ => Vec::new(),
    }
}

/// fig-Forth's, which start with a cell that marks them.
fn marked(image: &Image) -> Vec<Wordlist> {
    let is_marked = |address: u16| image.cell(address) == Some(FIG_VOCABULARY);
    let has_a_head = |list: &Wordlist| {
        let is_sound = |head: Header| head.is_legible(image) && head.is_well_linked(image);
        list.heads(image, Form::Fig).any(is_sound)
            || image.cell(list.heads.start).is_some_and(is_marked)
    };
    let marks = image.iter().map(|(address, _)| address).filter(|&address| is_marked(address));
    marks
        .filter_map(|address| Wordlist::at(image, Form::Fig, address, 1))
        .filter(has_a_head)
        .collect()
}

/// F83's, which have no mark: the body that starts with most heads, and every word that has the
/// same code field.
fn like_the_fullest(image: &Image, headers: &BTreeMap<u16, Header>) -> Option<Vec<Wordlist>> {
    /// With indirect threading, and with direct.
    const CODE_FIELD_SIZES: [u16; 2] = [2, 3];
    let leading_heads = |header: &Header, size: u16| {
        let cells = (header.end.saturating_add(size)..u16::MAX).step_by(2).take(MAX_CHAINS.into());
        let cells = cells.take_while(|at| !headers.contains_key(at));
        cells.map_while(|at| headers.get(&image.cell(at)?)).count() as u16
    };
    let bodies = headers.values().flat_map(|header| CODE_FIELD_SIZES.map(|size| (header, size)));
    let (chains, fullest, size) = bodies
        .map(|(header, size)| (leading_heads(header, size), header, size))
        // A variable, too, may hold one link.
        .filter(|(chains, header, _)| {
            *chains > 1 || (*chains == 1 && header.name(image) == "FORTH")
        })
        .max_by_key(|&(chains, ..)| chains)?;
    let code_field = |header: &Header| image.bytes_from(header.end).take(size.into());
    let vocabularies = headers.values().filter(|it| code_field(it).eq(code_field(fullest)));
    let wordlist = |it: &Header| Wordlist::at(image, Form::F83, it.end.checked_add(size)?, chains);
    Some(vocabularies.filter_map(wordlist).collect())
}

/// The Cerberus's, which count their chains.
fn counted(image: &Image, known: &BTreeMap<u16, Header>) -> Vec<Wordlist> {
    let mut found: Vec<Wordlist> = Vec::new();
    for wordlist in image.iter().filter_map(|(address, _)| shaped_like_one(image, address)) {
        let overlaps = found.last().is_some_and(|last| wordlist.address < last.end());
        if !overlaps
            && !wordlist.covers_any(known)
            && is_convincing(image, &wordlist, known, &found)
        {
            found.push(wordlist);
        }
    }
    found
}

fn shaped_like_one(image: &Image, address: u16) -> Option<Wordlist> {
    let chains = image.cell(address.checked_add(2)?)?;
    (1..=MAX_CHAINS)
        .contains(&chains)
        .then(|| Wordlist::at(image, Form::Cerberus, address, chains))?
}

/// A wordlist with few words must prove itself by its link. A large one may have a damaged head.
fn is_convincing(
    image: &Image,
    wordlist: &Wordlist,
    known: &BTreeMap<u16, Header>,
    earlier: &[Wordlist],
) -> bool {
    let used = wordlist.head_cells().filter(|&cell| image.cell(cell) != Some(0)).count();
    let leads_to_a_chain =
        |head: &Header| head.chain(image).take(3).any(|header| known.contains_key(&header.start));
    let is_sound = |head: &Header| {
        leads_to_a_chain(head) || (head.is_legible(image) && head.is_well_linked(image))
    };
    let heads: Vec<Header> = wordlist.heads(image, Form::Cerberus).filter(is_sound).collect();
    let link = image.cell(wordlist.address).unwrap_or(0);
    let is_linked = earlier.iter().any(|other| (other.address..=other.address + 2).contains(&link));

    let is_vouched_for = is_linked || (link == 0 && heads.iter().any(leads_to_a_chain));
    let is_distinct = heads.windows(2).all(|pair| pair[0].start != pair[1].start);
    is_distinct && heads.len() >= used - used / 4 && (is_vouched_for || heads.len() >= 2)
}
