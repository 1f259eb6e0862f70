//! Decides where each object lies, and how it gets its first contents.

use std::ops::Range;

use crate::native::emit::{Inst, JUMP, Pair, Source};
use crate::native::ir::{Constant, FunctionId, Program, Symbol};
use crate::native::memory::{CODE_FIELD, Content, ObjectId, ObjectKind};
use crate::native::passes::Usage;

/// The bytes of the code that clears an area or copies one.
const SETUP_BYTES: usize = 13;

/// An object, with any jump that stands before it.
pub(super) struct Piece {
    pub id: ObjectId,
    pub contents: Vec<Content>,
    /// How many of those come before the object itself.
    pub lead: u16,
    /// How many of them are in the image: the rest are zero or were never written.
    pub stored: usize,
    /// Where it lies, from the start of the stored data or of the RAM.
    pub place: Place,
    /// Where its stored bytes lie in the stored data.
    pub stored_at: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    Image,
    Ram(usize),
}

/// What the program does first.
enum Setup {
    Clear(Range<usize>),
    Copy { from: Range<usize>, to: usize },
}

/// The order of the pieces in RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Class {
    InImage,
    Copied,
    Cleared,
    Blank,
    OpenEnded,
}

pub(super) struct Data {
    pub pieces: Vec<Piece>,
    pub stored_bytes: usize,
    pub ram_bytes: usize,
    setups: Vec<Setup>,
}

impl Piece {
    /// `executed` is the function that runs when the object's word is executed by its token.
    pub fn new(program: &Program, id: ObjectId, executed: Option<FunctionId>) -> Self {
        let entry = executed.map(|function| Constant::at(Symbol::Function(function)));
        let jump = entry
            .into_iter()
            .flat_map(|entry| [Content::Byte(JUMP), Content::Low(entry), Content::High(entry)]);
        let contents: Vec<_> = jump.chain(program.objects[id].contents.iter().copied()).collect();
        let stored = contents
            .iter()
            .rposition(|it| !matches!(it, Content::Unwritten | Content::Byte(0)))
            .map_or(0, |last| last + 1);
        Self {
            id,
            contents,
            lead: entry.map_or(0, |_| CODE_FIELD),
            stored,
            place: Place::Image,
            stored_at: 0,
        }
    }

    fn needs_clearing(&self) -> bool {
        self.contents[self.stored..].contains(&Content::Byte(0))
    }

    fn class(&self, program: &Program, usage: &Usage, is_rom: bool, stores_zeros: bool) -> Class {
        let kind = program.objects[self.id].kind;
        let is_shared = matches!(kind, ObjectKind::Body | ObjectKind::Data)
            && usage.shared.get(self.id) == Some(&true);
        let changes = is_shared
            || program.objects[self.id].holds_data
            || usage.written.at_all.get(self.id) == Some(&true);
        let is_dense = kind == ObjectKind::Machine
            || (self.stored > 0 && self.contents.len() - self.stored <= SETUP_BYTES);
        match self.stored {
            _ if self.id == program.open_ended && kind != ObjectKind::Machine => Class::OpenEnded,
            _ if is_dense || (stores_zeros && self.stored == 0 && self.needs_clearing()) => {
                if is_rom && changes {
                    Class::Copied
                } else {
                    Class::InImage
                }
            }
            _ if self.needs_clearing() => Class::Cleared,
            _ => Class::Blank,
        }
    }
}

impl Data {
    /// The first `cell_bytes` of the RAM are left for the compiler's own cells.
    pub fn new(
        program: &Program,
        usage: &Usage,
        is_rom: bool,
        pieces: Vec<Piece>,
        cell_bytes: usize,
    ) -> Self {
        let cleared = pieces
            .iter()
            .filter(|piece| piece.class(program, usage, is_rom, false) == Class::Cleared);
        let stores_zeros = cleared.map(|piece| piece.contents.len()).sum::<usize>() <= SETUP_BYTES;
        let mut classed: Vec<_> = pieces
            .into_iter()
            .map(|piece| (piece.class(program, usage, is_rom, stores_zeros), piece))
            .collect();
        classed.sort_by_key(|(class, piece)| (*class, piece.id));
        let mut data =
            Self { pieces: Vec::new(), stored_bytes: 0, ram_bytes: cell_bytes, setups: Vec::new() };
        let (mut clears, mut copies) = (Vec::new(), Vec::new());
        for (class, mut piece) in classed {
            if class <= Class::Copied {
                piece.stored = piece.contents.len();
            }
            let stored = data.stored_bytes..data.stored_bytes + piece.stored;
            (piece.stored_at, data.stored_bytes) = (stored.start, stored.end);
            if class != Class::InImage {
                let ram = data.ram_bytes..data.ram_bytes + piece.contents.len();
                (piece.place, data.ram_bytes) = (Place::Ram(ram.start), ram.end);
                match copies.last_mut() {
                    _ if stored.is_empty() => {}
                    Some(Setup::Copy { from, to }) if *to + from.len() == ram.start => {
                        from.end = stored.end
                    }
                    _ => copies.push(Setup::Copy { from: stored, to: ram.start }),
                }
                match clears.last_mut() {
                    _ if !piece.needs_clearing() => {}
                    Some(Setup::Clear(area)) if area.end == ram.start => area.end = ram.end,
                    _ => clears.push(Setup::Clear(ram)),
                }
            }
            data.pieces.push(piece);
        }
        data.setups = clears.into_iter().chain(copies).collect();
        data
    }

    /// The code that gives the RAM its contents. Its length does not depend on the addresses.
    pub fn setup_code(&self, stored_start: u16, ram_start: u16) -> Vec<Inst> {
        let load = |pair, start: u16, offset: usize| {
            Inst::LoadPair(pair, Constant::number(start.wrapping_add(offset as u16)))
        };
        let code = self.setups.iter().flat_map(|setup| match setup {
            Setup::Clear(area) => {
                let spread = [
                    load(Pair::De, ram_start, area.start + 1),
                    load(Pair::Bc, 0, area.len() - 1),
                    Inst::CopyUp,
                ];
                let first =
                    [load(Pair::Hl, ram_start, area.start), Inst::StoreAtHl(Source::Number(0))];
                first.into_iter().chain(spread.into_iter().filter(|_| area.len() > 1)).collect()
            }
            Setup::Copy { from, to } => {
                vec![
                    load(Pair::Hl, stored_start, from.start),
                    load(Pair::De, ram_start, *to),
                    load(Pair::Bc, 0, from.len()),
                    Inst::CopyUp,
                ]
            }
        });
        code.collect()
    }
}
