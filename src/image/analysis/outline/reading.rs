//! A word that is partly read, and the places that its branches lead to.

use std::collections::BTreeSet;

use super::{Piece, Span};

pub struct Reading {
    /// From its entry to the next header.
    pub bounds: Span,
    pub at: usize,
    /// The furthest address that a branch so far leads to.
    reach: usize,
    /// Where the branches that can be run lead. The reading never steps over one of these.
    pub targets: BTreeSet<usize>,
    /// Whether anything is known to lead to `at`.
    pub is_live: bool,
    pub pieces: Vec<Piece>,
}

impl Reading {
    pub fn new(bounds: Span, at: usize, targets: BTreeSet<usize>) -> Self {
        Self { bounds, at, reach: 0, targets, is_live: true, pieces: Vec::new() }
    }

    pub fn add(&mut self, piece: Piece, size: usize, falls_through: bool) {
        self.pieces.push(piece);
        self.at += size;
        self.is_live = (self.is_live && falls_through) || self.targets.contains(&self.at);
    }

    /// Takes the bytes up to `target` as data, and resumes there.
    pub fn skip_to(&mut self, target: usize) {
        self.add(Piece::Data(self.at..target), target - self.at, false);
    }

    pub fn branch_to(&mut self, target: u16) {
        if self.bounds.contains(&target.into()) {
            self.reach = self.reach.max(target.into());
            self.targets.extend(self.is_live.then_some(usize::from(target)));
        }
    }

    /// Whether a branch leads to `at` or beyond.
    pub fn has_more(&self) -> bool {
        self.reach >= self.at
    }

    /// The first place after `at` that a branch of this word leads to.
    pub fn next_target(&self) -> Option<usize> {
        self.targets.range(self.at + 1..).next().copied().filter(|&target| target <= self.reach)
    }

    /// Whether a backward branch has turned out to lead into the middle of a piece.
    pub fn missed_a_target(&self) -> bool {
        let first = self.pieces.first().map_or(self.at, Piece::start);
        let starts_a_piece =
            |at: &usize| self.pieces.binary_search_by_key(at, Piece::start).is_ok();
        !self.targets.range(first..self.at).all(starts_a_piece)
    }
}
