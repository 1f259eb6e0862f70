//! One step of a thread: an execution token and what it takes inline.

use super::Span;
use crate::image::Image;
use crate::image::analysis::runtime::{Behaviour, Inline, Role, Runtime};
use crate::z80::isa::opcode::RET;

/// The meaning of the bytes that a word takes from the thread.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Operand {
    None,
    Byte(u8),
    Cell(u16),
    Bytes(Vec<u8>),
    Text(Vec<u8>),
    Target(u16),
}

/// A word as it was written in the source.
#[derive(Clone, Debug)]
pub struct Part {
    pub xt: u16,
    pub role: Role,
    pub operand: Operand,
    /// Where the operand lies.
    pub span: Span,
    /// Whether the word reads the thread in a way that could not be worked out.
    pub is_guess: bool,
}

impl Part {
    /// The operand, if it is a number.
    pub fn number(&self) -> Option<u16> {
        match self.operand {
            Operand::Byte(byte) => Some(byte.into()),
            Operand::Cell(cell) => Some(cell),
            _ => None,
        }
    }

    /// The operand, if it is where a branch goes.
    pub fn target(&self) -> Option<u16> {
        match self.operand {
            Operand::Target(target) => Some(target),
            _ => None,
        }
    }
}

/// An execution token in a thread, with its operands.
#[derive(Clone, Debug)]
pub struct Step {
    pub span: Span,
    pub xt: u16,
    /// One part, or several if the token is fused, or none if the cell cannot be a token.
    pub parts: Vec<Part>,
}

impl Step {
    /// The step at `start` in a thread that lies within `bounds`, if there is room for it.
    pub fn read(image: &Image, runtime: &mut Runtime, start: usize, bounds: &Span) -> Option<Self> {
        let mut cursor = Cursor { image, at: start, bounds };
        let xt = cursor.number(2)?;
        let mut parts = Vec::new();
        if image.get(xt).is_some() {
            for (xt, Behaviour { inline, role }) in runtime.parts(xt) {
                let from = cursor.at;
                let operand = cursor.operand(inline, runtime)?;
                let is_guess = inline == Inline::Unknown && runtime.can_run();
                parts.push(Part { xt, role, operand, span: from..cursor.at, is_guess });
            }
        }
        Some(Self { span: start..cursor.at, xt, parts })
    }

    /// The role of its last part, which decides where the thread goes next.
    pub fn role(&self) -> Role {
        self.parts.last().map_or(Role::Plain, |part| part.role)
    }

    pub fn numbers(&self) -> impl Iterator<Item = u16> {
        self.parts.iter().filter_map(Part::number)
    }

    pub fn targets(&self) -> impl Iterator<Item = u16> {
        self.parts.iter().filter_map(Part::target)
    }
}

#[derive(Clone)]
struct Cursor<'a> {
    image: &'a Image,
    at: usize,
    bounds: &'a Span,
}

impl Cursor<'_> {
    fn bytes(&mut self, count: u16) -> Option<Vec<u8>> {
        let span = self.at..self.at + usize::from(count);
        (span.end <= self.bounds.end).then(|| {
            self.at = span.end;
            self.image.bytes_in(&span)
        })
    }

    fn number(&mut self, size: u16) -> Option<u16> {
        Some(self.bytes(size)?.iter().rfold(0, |high, &low| high << 8 | u16::from(low)))
    }

    fn text(&mut self, length_size: u16) -> Option<Vec<u8>> {
        let length = self.number(length_size)?;
        self.bytes(length)
    }

    fn operand(&mut self, inline: Inline, runtime: &Runtime) -> Option<Operand> {
        let here = self.at as u16;
        Some(match inline {
            Inline::Fixed(0) => Operand::None,
            Inline::Fixed(1) => Operand::Byte(self.number(1)? as u8),
            Inline::Fixed(2) => Operand::Cell(self.number(2)?),
            Inline::Fixed(size) => Operand::Bytes(self.bytes(size)?),
            Inline::Text { length_size } => Operand::Text(self.text(length_size)?),
            Inline::Address => Operand::Target(self.number(2)?),
            Inline::Offset { size, base } => {
                let offset = self.number(size)?;
                let offset = if size == 1 { i16::from(offset as i8) as u16 } else { offset };
                Operand::Target(here.wrapping_add(base).wrapping_add(offset))
            }
            Inline::AddressOrOffset => {
                let cell = self.number(2)?;
                let is_address = self.bounds.contains(&cell.into());
                Operand::Target(if is_address { cell } else { here.wrapping_add(cell) })
            }
            Inline::Code => {
                self.at += usize::from(self.clone().bytes(1) == Some(vec![RET]));
                Operand::None
            }
            Inline::Unknown => self.apparent_text(runtime).map_or(Operand::None, Operand::Text),
        })
    }

    /// A counted string, if what follows is legible and is not a word.
    fn apparent_text(&mut self, runtime: &Runtime) -> Option<Vec<u8>> {
        let is_word = runtime.is_named(self.clone().number(2)?);
        let mut ahead = self.clone();
        let text = ahead.text(1)?;
        (!text.is_empty() && text.iter().all(is_legible) && !is_word).then(|| {
            *self = ahead;
            text
        })
    }
}

/// Whether a cell is too large to be taken for a mere number, such as a count or a character.
pub fn may_be_address(cell: u16) -> bool {
    cell > u8::MAX.into()
}

/// Whether a byte is a space or printing ASCII.
pub fn is_legible(byte: &u8) -> bool {
    (b' '..=b'~').contains(byte)
}
