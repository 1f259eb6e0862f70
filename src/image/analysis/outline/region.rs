//! A region: one word, or a stretch of bytes outside any word.

use std::ops::Range;

use super::{Part, Step};
use crate::image::Word;
use crate::image::analysis::runtime::{CodeField, Handler, Role};
use crate::z80::isa::Instruction;

/// Addresses, wide enough to end after $FFFF.
pub type Span = Range<usize>;

/// What a region holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Colon,
    Code,
    Variable,
    Constant,
    User,
    Deferred,
    /// The body of a word made by `CREATE`, or by some other defining word; or bare cells that
    /// a thread gives the address of.
    Data,
    /// Bytes that nothing is known to run.
    Loose,
}

impl Kind {
    pub fn holds_data(self) -> bool {
        matches!(self, Self::Variable | Self::Constant | Self::User | Self::Deferred | Self::Data)
    }

    pub fn description(self) -> &'static str {
        match self {
            Self::Colon => "colon",
            Self::Code => "code",
            Self::Variable => "variable",
            Self::Constant => "constant",
            Self::User => "user",
            Self::Deferred => "deferred",
            Self::Data => "data",
            Self::Loose => "bytes",
        }
    }
}

/// A part of a region after its header and code field.
#[derive(Clone, Debug)]
pub enum Piece {
    Step(Step),
    Instruction(Instruction),
    /// The call that starts the thread after `DOES>`.
    Does(Instruction),
    Data(Span),
}

impl Piece {
    pub fn start(&self) -> usize {
        match self {
            Self::Step(Step { span, .. }) | Self::Data(span) => span.start,
            Self::Instruction(code) | Self::Does(code) => code.address().into(),
        }
    }
}

/// One word, or a stretch of bytes outside any word.
#[derive(Clone, Debug)]
pub struct Region {
    /// The name in its header or its symbol, or else one made up from its surroundings.
    pub name: String,
    /// Whether the name comes from the image.
    pub is_named: bool,
    pub header: Option<Word>,
    /// All its bytes, with the header.
    pub span: Span,
    /// The first address after the header.
    pub entry: u16,
    pub code_field: Option<CodeField>,
    pub kind: Kind,
    pub pieces: Vec<Piece>,
}

impl Region {
    /// A region with no name or header, of the kind that its code field and pieces make it.
    pub fn new(span: Span, code_field: Option<CodeField>, pieces: Vec<Piece>) -> Self {
        let is_one_cell = code_field.is_some_and(|field| usize::from(field.body) + 2 == span.end);
        let kind = match (code_field.map(|field| field.handler), pieces.as_slice()) {
            (None, [Piece::Data(_)]) => Kind::Loose,
            (None | Some(Handler::Code), _) => Kind::Code,
            (Some(Handler::Threaded), _) => Kind::Colon,
            (Some(Handler::Variable), _) if is_one_cell => Kind::Variable,
            (Some(Handler::Constant), _) if is_one_cell => Kind::Constant,
            (Some(Handler::Deferred), _) if is_one_cell => Kind::Deferred,
            (Some(Handler::User), _) => Kind::User,
            (Some(_), _) => Kind::Data,
        };
        let (name, entry) = (String::new(), span.start as u16);
        Self { name, is_named: false, header: None, span, entry, code_field, kind, pieces }
    }

    /// A region of bytes that nothing is known to run.
    pub fn loose(span: Span) -> Self {
        Self::new(span.clone(), None, vec![Piece::Data(span)])
    }

    /// The address after the code field, or the entry if there is none.
    pub fn body(&self) -> u16 {
        self.code_field.map_or(self.entry, |field| field.body)
    }

    /// The steps of its threads.
    pub fn steps(&self) -> impl Iterator<Item = &Step> {
        self.pieces.iter().filter_map(|piece| match piece {
            Piece::Step(step) => Some(step),
            _ => None,
        })
    }

    /// Whether it is a thread whose last word hands what follows to the word being defined, as
    /// `;CODE` does.
    pub fn ends_by_unwinding(&self) -> bool {
        let unwinds = |part: &Part| part.role == Role::Unwind && part.span.is_empty();
        matches!(self.pieces.last(), Some(Piece::Step(step)) if step.parts.last().is_some_and(unwinds))
    }

    /// Its size, as in `12 bytes`.
    pub fn size_text(&self) -> String {
        match self.span.len() {
            1 => "1 byte".to_owned(),
            size => format!("{size} bytes"),
        }
    }

    /// The addresses that its code and threads mention, in order.
    pub fn references(&self) -> impl Iterator<Item = u16> {
        let mentioned = self.pieces.iter().flat_map(|piece| match piece {
            Piece::Step(step) => step.numbers().chain([step.xt]).collect(),
            Piece::Instruction(code) | Piece::Does(code) => Vec::from_iter(code.address_operand()),
            Piece::Data(_) => Vec::new(),
        });
        self.code_field.map(|field| field.routine).into_iter().chain(mentioned)
    }
}
