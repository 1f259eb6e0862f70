//! Choosing among headers that overlap, or that link to the same word.

use std::collections::{BTreeMap, BTreeSet};

use super::header::Header;
use crate::image::Image;

/// The most headers that chance is likely to attach to the side of a chain.
const LONGEST_TWIG: usize = 2;

/// The headers accepted so far, by their start.
pub struct Search<'a> {
    image: &'a Image,
    pub headers: BTreeMap<u16, Header>,
    /// The starts of the headers that an accepted header or a wordlist leads to.
    led_to: BTreeSet<u16>,
}

impl<'a> Search<'a> {
    pub fn new(image: &'a Image) -> Self {
        Self { image, headers: BTreeMap::new(), led_to: BTreeSet::new() }
    }

    /// Accepts the chain that a wordlist leads to.
    pub fn follow_head(&mut self, head: Header) {
        self.led_to.insert(head.start);
        self.follow(head);
    }

    /// Accepts the chain from `header`, unless it is a mere twig on one that is known: a cell that
    /// happens to hold the address of a header, with some text after it.
    pub fn consider(&mut self, header: Header) {
        let mut nearby = header.chain(self.image).take(LONGEST_TWIG + 1);
        let junction = nearby.find(|header| self.headers.contains_key(&header.start));
        if !junction.is_some_and(|junction| self.led_to.contains(&junction.start)) {
            self.follow(header);
        }
    }

    /// Accepts `header` and those before it in its chain, up to one that is taken or overlaps.
    fn follow(&mut self, header: Header) {
        for header in header.chain(self.image) {
            let is_credible = header.is_legible(self.image) || header.is_well_linked(self.image);
            let nearest = self.headers.range(..header.sure_end(self.image)).next_back();
            if !is_credible || nearest.is_some_and(|(_, it)| it.sure_end(self.image) > header.start)
            {
                return;
            }
            self.headers.insert(header.start, header);
            self.led_to.extend(header.previous(self.image).map(|it| it.start));
        }
    }

    /// The headers, each cut short if it runs on into the next, as some in Firth's ROMs do.
    pub fn finish(&self) -> impl Iterator<Item = Header> {
        let limits = self.headers.keys().skip(1).chain([&u16::MAX]);
        self.headers
            .values()
            .zip(limits)
            .map(|(&it, &limit)| Header { end: it.end.min(limit), ..it })
    }
}
