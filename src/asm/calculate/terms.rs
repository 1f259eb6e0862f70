//! An expression as it is kept: terms in postfix order.

use crate::asm::basics::fault::Span;
use crate::asm::language::value::{Binary, Unary, Value};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct SymbolId(pub usize);

/// A point in the source, as the count of the definitions above it. It also names the next one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Moment(pub usize);

/// A use of a symbol.
#[derive(Clone, Copy)]
pub struct Reference {
    pub symbol: SymbolId,
    pub span: Span,
}

/// One step of a calculation on a stack.
pub enum Term {
    Value(Value),
    Symbol(Reference),
    Unary(Unary),
    Binary(Binary),
    /// `condition ? first : second`.
    Choice,
}

pub struct Expression {
    pub terms: Vec<Term>,
    pub span: Span,
    /// When it was read, which decides the values of the variables in it.
    pub moment: Moment,
}

impl Expression {
    /// Its value, if it is one number or one string and nothing more.
    pub fn literal(&self) -> Option<&Value> {
        if let [Term::Value(value)] = &self.terms[..] { Some(value) } else { None }
    }
}
