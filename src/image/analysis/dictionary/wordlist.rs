//! Finding the wordlists of the Cerberus layout: a link, a count of chains, and their heads.

use std::collections::BTreeMap;

use super::header::{Header, Layout};
use crate::image::Image;

const MAX_CHAINS: u16 = 256;

/// The link and the count.
const FIXED_SIZE: u16 = 4;

/// A wordlist's data structure.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Wordlist {
    /// The address of its link to the previous wordlist.
    pub address: u16,
    /// The number of its hash chains.
    pub chains: u16,
}

impl Wordlist {
    /// The addresses of the cells that hold the heads of the chains.
    pub fn head_cells(&self) -> impl Iterator<Item = u16> + use<> {
        (self.address + FIXED_SIZE..self.end()).step_by(2)
    }

    /// The address after the last head.
    pub fn end(&self) -> u16 {
        self.address + FIXED_SIZE + 2 * self.chains
    }

    /// Whether any of `headers` starts inside it.
    pub(super) fn covers_any(&self, headers: &BTreeMap<u16, Header>) -> bool {
        headers.range(self.address..self.end()).next().is_some()
    }

    /// The newest header of each chain that has one.
    pub(super) fn heads(&self, image: &Image) -> impl Iterator<Item = Header> {
        let links = self.head_cells().filter_map(|cell| image.cell(cell));
        links.filter_map(|link| Header::linked_by(image, Layout::Cerberus, link))
    }
}

/// Every wordlist in the image, lowest first. `known` has the headers found by their links alone.
pub fn find(image: &Image, known: &BTreeMap<u16, Header>) -> Vec<Wordlist> {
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
    let size = (1..=MAX_CHAINS).contains(&chains).then(|| FIXED_SIZE + 2 * chains)?;
    image.get(address.checked_add(size)? - 1)?;
    Some(Wordlist { address, chains })
}

/// A wordlist with few words must prove itself by its link. A large one may have a damaged head.
fn is_convincing(
    image: &Image,
    wordlist: &Wordlist,
    known: &BTreeMap<u16, Header>,
    earlier: &[Wordlist],
) -> bool {
    let used = wordlist.head_cells().filter(|&cell| image.cell(cell) != Some(0)).count();
    let leads_to_a_chain = |head: &Header| {
        head.chain(image, Layout::Cerberus).take(3).any(|header| known.contains_key(&header.start))
    };
    let is_sound = |head: &Header| {
        leads_to_a_chain(head)
            || (head.is_legible(image) && head.is_well_linked(image, Layout::Cerberus))
    };
    let heads: Vec<Header> = wordlist.heads(image).filter(is_sound).collect();
    let link = image.cell(wordlist.address).unwrap_or(0);
    let is_linked = earlier.iter().any(|other| (other.address..=other.address + 2).contains(&link));

    let is_vouched_for = is_linked || (link == 0 && heads.iter().any(leads_to_a_chain));
    let is_distinct = heads.windows(2).all(|pair| pair[0].start != pair[1].start);
    is_distinct && heads.len() >= used - used / 4 && (is_vouched_for || heads.len() >= 2)
}
