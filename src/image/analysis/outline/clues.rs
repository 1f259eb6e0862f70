//! What the words that have been read say about where other things start.

use std::collections::BTreeSet;

use super::may_be_address;
use super::{Part, Piece, Region};
use crate::image::Image;
use crate::image::analysis::runtime::{Handler, Role, Runtime};
use crate::z80::isa::Flow;

/// A literal before one of these is surely the address of data.
const ACCESSORS: [&str; 9] = ["@", "!", "+!", "C@", "C!", "2@", "2!", "ON", "OFF"];

/// Addresses, by how they are used.
#[derive(Default, PartialEq)]
pub struct Clues {
    /// Compiled into a thread, or called.
    pub words: BTreeSet<usize>,
    /// Jumped to.
    pub jumps: BTreeSet<usize>,
    /// Given as a literal, so perhaps only a number. One that fits a byte is taken to be.
    pub numbers: BTreeSet<usize>,
    /// Fetched from or stored to.
    pub cells: BTreeSet<usize>,
    /// Called by a code field.
    pub handlers: BTreeSet<u16>,
}

impl Clues {
    pub fn gather(regions: &[Region], runtime: &Runtime, image: &Image) -> Self {
        let mut clues = Self::default();
        clues.words.extend(runtime.fusable_words().chain(image.origin()).map(usize::from));
        for region in regions {
            if let Some(field) = region.code_field {
                clues.handlers.insert(field.routine);
                clues.words.insert(field.routine.into());
                let action = image.cell(field.body).filter(|_| field.handler == Handler::Deferred);
                clues.words.extend(action.map(usize::from));
            }
            region.pieces.iter().for_each(|piece| clues.note(piece));
            clues.note_cells(region, runtime);
        }
        clues
    }

    fn note(&mut self, piece: &Piece) {
        match piece {
            Piece::Step(step) => {
                self.words.insert(step.xt.into());
                let large = step.numbers().filter(|&number| may_be_address(number));
                self.numbers.extend(large.map(usize::from));
            }
            Piece::Instruction(code) | Piece::Does(code) => match code.flow() {
                Flow::Call(target) => self.words.extend([usize::from(target)]),
                Flow::Jump(to) | Flow::Branch(to) => self.jumps.extend([usize::from(to)]),
                _ => {}
            },
            Piece::Data(_) => {}
        }
    }

    fn note_cells(&mut self, region: &Region, runtime: &Runtime) {
        let parts = || region.steps().flat_map(|step| &step.parts);
        let is_accessor = |part: &Part| {
            let name = runtime.name(part.xt).unwrap_or_default();
            ACCESSORS.iter().any(|accessor| accessor.eq_ignore_ascii_case(name))
        };
        for (part, next) in parts().zip(parts().skip(1)) {
            if part.role == Role::Literal && is_accessor(next) {
                self.cells.extend(part.number().map(usize::from));
            }
        }
    }
}
