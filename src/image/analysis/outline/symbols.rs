//! Cutting an image with no dictionary at its symbols, and telling its code from its data.

use std::collections::{BTreeMap, BTreeSet};

use super::{Kind, Piece, Region, Span};
use crate::image::Image;
use crate::image::analysis::code::{
    Reached, SHORTEST_PROSE, destination, instruction_at, is_prose,
};
use crate::z80::isa::{Flow, Instruction};

/// A region for each symbol, and the addresses at which code is entered.
pub fn regions(image: &Image, symbols: &BTreeMap<u16, String>) -> (Vec<Region>, BTreeSet<usize>) {
    let mut spans = Vec::new();
    for run in image.spans() {
        let inside = symbols.range(run.start as u16..=(run.end - 1) as u16);
        let cuts = inside.map(|(&address, _)| usize::from(address));
        let cuts = Vec::from_iter(cuts.chain([run.start, run.end]).collect::<BTreeSet<_>>());
        spans.extend(cuts.windows(2).map(|ends| ends[0]..ends[1]));
    }
    let mut reached = Reached::from_origin(image);
    // An interrupt handler, or a word that is run only through its address.
    for span in &spans {
        if !reached.instructions.contains_key(&span.start) && reads_as_routine(image, span) {
            reached.follow(image, span.start as u16);
        }
    }
    let region = |span: Span| match symbols.contains_key(&(span.start as u16)) {
        false => Region::loose(span),
        true if reached.instructions.range(span.clone()).next().is_none() => {
            Region { kind: Kind::Data, ..Region::loose(span) }
        }
        true => Region::new(span.clone(), None, pieces(&reached, span)),
    };
    (spans.into_iter().map(region).collect(), reached.targets)
}

/// The instructions that are reached in `span`, and the bytes between them as data.
fn pieces(reached: &Reached, span: Span) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let mut at = span.start;
    while at < span.end {
        let next = reached.instructions.range(at + 1..span.end).next();
        let limit = next.map_or(span.end, |(&start, _)| start);
        let (piece, end) = match reached.instructions.get(&at) {
            Some(&code) if at + code.bytes().len() <= limit => {
                (Piece::Instruction(code), at + code.bytes().len())
            }
            _ => (Piece::Data(at..limit), limit),
        };
        pieces.push(piece);
        at = end;
    }
    pieces
}

/// Whether `span` is all documented instructions, of which the last returns or jumps into the image.
fn reads_as_routine(image: &Image, span: &Span) -> bool {
    let next = |code: &Instruction| {
        instruction_at(image, usize::from(code.address()) + code.bytes().len(), span.end)
    };
    let all =
        Vec::from_iter(std::iter::successors(instruction_at(image, span.start, span.end), next));
    let ends_well = all.last().is_some_and(|last| match last.flow() {
        Flow::Jump(_) => destination(last).is_some_and(|target| image.get(target).is_some()),
        flow => !flow.falls_through(),
    });
    ends_well
        && all.iter().all(Instruction::is_documented)
        && !is_prose(&image.bytes_in(span), SHORTEST_PROSE)
}
