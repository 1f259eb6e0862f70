//! Parses an instruction's operand into the shapes that it could have.
//!
//! `c` is a register or a condition, and `(5)` is memory or a number. The instruction decides.

use crate::asm::language::rules::{Parentheses, Rules};
use crate::asm::read::lexer::{Kind, Token};
use crate::asm::read::tokens::Tokens;
use crate::z80::isa::{Mnemonic, Operand, Register};

/// Stands for every operand that is written as a bare number.
pub const NUMBER: Operand = Operand::Word;
/// Stands for every operand that is written as a number in parentheses.
pub const ADDRESS: Operand = Operand::Memory;

/// An operand as far as its spelling tells.
pub fn shape(operand: Operand) -> Operand {
    match operand {
        Operand::Fixed(_) | Operand::Byte | Operand::Relative => NUMBER,
        Operand::Port => ADDRESS,
        other => other,
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Enclosure {
    None,
    Round,
    Square,
    /// It starts and ends with parentheses that are not a pair, in a dialect that takes them as one.
    Unpaired,
    /// It starts with a parenthesis that does not enclose it, in a dialect to which that matters.
    Partial,
}

/// Which operand of which instruction.
#[derive(Clone, Copy)]
pub struct Place {
    pub mnemonic: Mnemonic,
    pub index: usize,
    pub count: usize,
}

pub struct Written<'a> {
    /// What it could be, the likeliest first.
    pub shapes: [Option<Operand>; 3],
    pub enclosure: Enclosure,
    pub tokens: Tokens<'a>,
    /// The tokens of its value or displacement.
    pub value: Tokens<'a>,
}

impl<'a> Written<'a> {
    pub fn parse(tokens: Tokens<'a>, place: Place, rules: &Rules) -> Self {
        let Place { mnemonic, index, count } = place;
        let (enclosure, mut value) = (enclosure(tokens.rest(), rules), tokens);
        let as_symbol = |word: &Token, shape| (!word.meaning.is_reserved).then_some(shape);
        let groups =
            enclosure != Enclosure::Square && Some((mnemonic, count)) != rules.never_groups;
        let shapes = match (enclosure, tokens.rest()) {
            (Enclosure::Round | Enclosure::Unpaired | Enclosure::Square, [_, inside @ .., _]) => {
                let mut inner = tokens;
                inner.advance();
                inner = inner.take(inside.len());
                match (inside, inside.first().and_then(|first| first.meaning.register)) {
                    ([_, offset @ ..], Some(index @ (Register::Ix | Register::Iy))) => {
                        inner.advance();
                        value = inner;
                        let is_zero = matches!(offset, [] | [_, Token { text: "0", .. }]);
                        let indirect = is_zero.then_some(Operand::Indirect(index));
                        [Some(Operand::Indexed(index)), indirect, None]
                    }
                    ([word], Some(register)) => {
                        [Some(Operand::Indirect(register)), as_symbol(word, ADDRESS), None]
                    }
                    _ if enclosure == Enclosure::Square => {
                        value = inner;
                        [Some(ADDRESS), None, None]
                    }
                    _ => [Some(ADDRESS), groups.then_some(NUMBER), None],
                }
            }
            (Enclosure::Partial, _) => [Some(ADDRESS), Some(NUMBER), None],
            (_, [word]) if word.meaning.register.is_some() || word.meaning.condition.is_some() => [
                word.meaning.register.map(Operand::Register),
                word.meaning.condition.map(Operand::Condition),
                as_symbol(word, NUMBER),
            ],
            _ => [Some(NUMBER), None, None],
        };
        let mut written = Self { shapes, enclosure, tokens, value };
        if rules.has_bare_ports
            && matches!((mnemonic, index), (Mnemonic::In, 1) | (Mnemonic::Out, 0))
        {
            let numbers = written.shapes.iter_mut().flatten().filter(|shape| **shape == NUMBER);
            numbers.for_each(|shape| *shape = ADDRESS);
        }
        written
    }

    /// Whether it is `(number)` or `(name+offset)`, as an address is, and not a calculation.
    pub fn looks_like_address(&self) -> bool {
        let is_offset = |token: &Token| {
            matches!(token.kind, Kind::Name | Kind::Number) || matches!(token.text, "+" | "-")
        };
        match self.tokens.rest() {
            [_, only, _] if only.kind == Kind::Number => true,
            [_, first, rest @ .., _] => first.kind == Kind::Name && rest.iter().all(is_offset),
            _ => false,
        }
    }
}

fn enclosure(tokens: &[Token], rules: &Rules) -> Enclosure {
    let [first, inside @ .., last] = tokens else { return Enclosure::None };
    let is_leading = rules.parentheses == Parentheses::Leading;
    match (first.kind, last.kind) {
        (Kind::OpenSquare, Kind::CloseSquare) => Enclosure::Square,
        (Kind::OpenRound, Kind::CloseRound) if stays_open(inside) => Enclosure::Round,
        (Kind::OpenRound, Kind::CloseRound) if !is_leading => Enclosure::Unpaired,

        (Kind::OpenRound, _) if is_leading => Enclosure::Partial,
        _ => Enclosure::None,
    }
}

/// Whether a parenthesis that was opened before `tokens` is still open after them.
fn stays_open(tokens: &[Token]) -> bool {
    let step = |depth: usize, token: &Token| match token.kind {
        Kind::OpenRound => Some(depth + 1),
        Kind::CloseRound => depth.checked_sub(1),
        _ => Some(depth),
    };
    tokens.iter().try_fold(0, step).is_some()
}
