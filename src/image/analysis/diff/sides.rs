//! The two images under comparison, and lining up the lines of two regions.

use std::ops::Range;
use std::time::{Duration, Instant};

use similar::DiffOp;
use similar::algorithms::{Capture, Compact, Replace, myers};

use crate::image::analysis::listing::{self, Field, Line, Sort};
use crate::image::analysis::outline::{Outline, Region};

/// After this long, lines are lined up roughly. Only images with little in common get that far.
const PATIENCE: Duration = Duration::from_secs(1);

/// One of the two images.
pub struct Side<'a> {
    pub outline: Outline<'a>,
    /// The lines of each region.
    pub lines: Vec<Vec<Line>>,
    /// For each region, the index of its counterpart in the other image.
    pub partners: Vec<Option<usize>>,
    is_old: bool,
    /// The values that may be addresses in either image.
    addresses: Range<usize>,
}

/// A line with its addresses left out.
#[derive(PartialEq, Eq, Hash)]
pub struct Shape<'a> {
    bytes: Vec<u8>,
    /// The first word of a line that has no bytes.
    mark: &'a str,
    /// The paired regions that it leads to, by their index in the old image.
    destinations: Vec<Option<usize>>,
}

impl Side<'_> {
    pub fn regions(&self) -> &[Region] {
        &self.outline.regions
    }

    /// The regions that have no counterpart, with their indexes.
    pub fn unpaired(&self) -> impl Iterator<Item = (usize, &Region)> {
        self.regions().iter().enumerate().filter(|&(index, _)| self.partners[index].is_none())
    }

    pub fn shapes(&self, region: usize) -> Vec<Shape<'_>> {
        self.lines[region].iter().map(|line| self.shape(line)).collect()
    }

    /// The bytes of `line`, with zeros in some of its fields.
    pub fn bytes_without(&self, line: &Line, is_left_out: impl Fn(&Field) -> bool) -> Vec<u8> {
        let mut bytes = self.outline.image.bytes_in(&line.span);
        for field in line.fields.iter().filter(|field| is_left_out(field)) {
            bytes[field.span.start - line.span.start..][..field.span.len()].fill(0);
        }
        bytes
    }

    fn shape<'a>(&self, line: &'a Line) -> Shape<'a> {
        let bytes = self.bytes_without(line, |field| {
            field.sort != Sort::Number || self.addresses.contains(&field.target.into())
        });
        let mut destinations = Vec::new();
        for field in &line.fields {
            if field.sort == Sort::Address && line.is_certain {
                let region = self.outline.index_of_entry(field.target);
                let partner = region.and_then(|region| self.partners[region]);
                destinations.push(if self.is_old { partner.and(region) } else { partner });
            }
        }
        let mark = line.text.split(' ').next().filter(|_| bytes.is_empty()).unwrap_or_default();
        Shape { bytes, mark, destinations }
    }
}

/// Both images.
pub struct Sides<'a> {
    pub old: Side<'a>,
    pub new: Side<'a>,
    deadline: Instant,
}

impl<'a> Sides<'a> {
    pub fn new(old: Outline<'a>, new: Outline<'a>) -> Self {
        let spans = || old.regions.iter().chain(&new.regions).map(|region| &region.span);
        let lowest = spans().map(|span| span.start).min().unwrap_or(0);
        let addresses = lowest..spans().map(|span| span.end + 1).max().unwrap_or(0);
        let side = |outline: Outline<'a>, is_old| Side {
            lines: outline.regions.iter().map(|region| listing::lines(&outline, region)).collect(),
            partners: vec![None; outline.regions.len()],
            addresses: addresses.clone(),
            outline,
            is_old,
        };
        Self { old: side(old, true), new: side(new, false), deadline: Instant::now() + PATIENCE }
    }

    /// The indexes of each region and its counterpart.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        self.old.partners.iter().enumerate().filter_map(|(old, &new)| Some((old, new?)))
    }

    pub fn has_moved(&self, old: usize, new: usize) -> bool {
        self.old.regions()[old].entry != self.new.regions()[new].entry
    }

    /// Whether both images have the same bytes at the addresses of `region`.
    pub fn is_in_both(&self, region: &Region) -> bool {
        let mut addresses = region.span.clone().map(|address| address as u16);
        addresses.all(|at| self.old.outline.image.get(at) == self.new.outline.image.get(at))
    }

    /// Lines up two regions by the shapes of their lines.
    pub fn align(&self, old: usize, new: usize) -> Vec<DiffOp> {
        let (old, new) = (self.old.shapes(old), self.new.shapes(new));
        let is_alike =
            |(old, new): (&Shape, &Shape)| old.bytes == new.bytes && old.mark == new.mark;
        if old.len() == new.len() && old.iter().zip(&new).all(is_alike) {
            return vec![DiffOp::Equal { old_index: 0, new_index: 0, len: old.len() }];
        }
        // The shorter ways to say this compile all of the crate's algorithms.
        let (old, new, deadline) = (&old[..], &new[..], Some(self.deadline));
        let mut hook = Compact::new(Replace::new(Capture::new()), old, new);
        let Ok(()) =
            myers::diff_deadline(&mut hook, old, 0..old.len(), new, 0..new.len(), deadline);
        hook.into_inner().into_inner().into_ops()
    }
}

/// The indexes of the lines that an alignment found alike.
pub fn alike_lines(alignment: &[DiffOp]) -> impl Iterator<Item = (usize, usize)> {
    let equal = alignment.iter().filter(|op| matches!(op, DiffOp::Equal { .. }));
    equal.flat_map(|op| op.old_range().zip(op.new_range()))
}
