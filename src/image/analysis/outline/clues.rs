//! What the words that have been read say about where other things start.

use std::collections::{BTreeMap, BTreeSet};

use super::may_be_address;
use super::{Part, Piece, Region};
use crate::image::Image;
use crate::image::analysis::dictionary::Threading;
use crate::image::analysis::runtime::{Handler, Role, Runtime};
use crate::z80::isa::Flow;

/// A literal before one of these is surely the address of data.
const ACCESSORS: [&str; 9] = ["@", "!", "+!", "C@", "C!", "2@", "2!", "ON", "OFF"];

/// Addresses, by how they are used.
#[derive(Default, PartialEq)]
pub struct Clues {
    /// Compiled into a thread, or called.
    pub words: BTreeSet<usize>,
    /// Compiled into a thread, and so surely execution tokens.
    pub tokens: BTreeSet<usize>,
    /// Jumped to.
    pub jumps: BTreeSet<usize>,
    /// Given as a literal, so perhaps only a number. One that fits a byte is taken to be.
    pub numbers: BTreeSet<usize>,
    /// Fetched from or stored to.
    pub cells: BTreeSet<usize>,
    /// Led to by a code field.
    pub handlers: BTreeSet<u16>,
}

impl Clues {
    pub fn gather(regions: &[Region], runtime: &Runtime, image: &Image) -> Self {
        let mut clues = Self::default();
        clues.words.extend(runtime.fusable_words().chain(image.origin()).map(usize::from));
        for region in regions {
            if let Some(field) = region.code_field.filter(|it| it.handler == Handler::Code) {
                clues.jumps.insert(field.routine.into());
            } else if let Some(field) = region.code_field {
                clues.handlers.insert(field.routine);
                clues.words.insert(field.routine.into());
                let action = image.cell(field.body).filter(|_| field.handler == Handler::Deferred);
                clues.words.extend(action.map(usize::from));
                clues.tokens.extend(action.map(usize::from));
            }
            let last = region.steps().last().and_then(|step| runtime.name(step.xt));
            if region.ends_by_unwinding()
                && last.is_some_and(|it| it.eq_ignore_ascii_case("(;CODE)"))
            {
                clues.jumps.insert(region.span.end);
            }
            region.pieces.iter().for_each(|piece| clues.note(piece));
            clues.note_cells(region, runtime);
        }
        if runtime.threading() == Threading::Indirect {
            clues.words.extend(shared_endings(regions));
        }
        clues
    }

    fn note(&mut self, piece: &Piece) {
        match piece {
            Piece::Step(step) => {
                self.words.insert(step.xt.into());
                self.tokens.insert(step.xt.into());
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

/// The places outside any named word that many words jump to, such as `NEXT` and the pushes that
/// fall into it.
fn shared_endings(regions: &[Region]) -> impl Iterator<Item = usize> {
    const MANY: usize = 4;
    let mut jumps: BTreeMap<usize, usize> = BTreeMap::new();
    for piece in regions.iter().filter_map(|region| region.pieces.last()) {
        if let Piece::Instruction(code) = piece
            && let Flow::Jump(target) = code.flow()
        {
            *jumps.entry(target.into()).or_default() += 1;
        }
    }
    let is_in_a_word = |at: &usize| {
        let follows_a_jump = |piece: &Piece| {
            matches!(piece, Piece::Instruction(code)
                if usize::from(code.next_address()) == *at && !code.flow().falls_through())
        };
        let word = regions.iter().find(|region| region.is_named && region.span.contains(at));
        word.is_some_and(|word| !word.pieces.iter().any(follows_a_jump))
    };
    jumps.into_iter().filter(move |(at, count)| *count >= MANY && !is_in_a_word(at)).map(|it| it.0)
}
