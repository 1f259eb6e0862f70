//! A cursor over the tokens of a line.

use super::files::Line;
use super::lexer::{Kind, Token};
use crate::asm::basics::fault::{Fallible, Fault, Span};
use crate::asm::language::directive::Directive;

/// The tokens that are still to be parsed. A copy remembers the place.
#[derive(Clone, Copy)]
pub struct Tokens<'a> {
    pub line: &'a Line,
    rest: &'a [Token<'a>],
    /// The token before `rest`, which gets the blame when something is missing.
    previous: Span,
}

impl<'a> Tokens<'a> {
    pub fn new(line: &'a Line, all: &'a [Token<'a>]) -> Self {
        Self { line, rest: all, previous: Span::LINE }
    }

    pub fn rest(&self) -> &'a [Token<'a>] {
        self.rest
    }

    pub fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    pub fn peek(&self) -> Option<&'a Token<'a>> {
        self.rest.first()
    }

    pub fn next_is(&self, kind: Kind) -> bool {
        self.peek().is_some_and(|token| token.kind == kind)
    }

    /// Where the remaining tokens are.
    pub fn span(&self) -> Span {
        let ends = self.rest.first().zip(self.rest.last());
        ends.map_or(self.previous, |(first, last)| first.span.to(last.span))
    }

    /// From the start of `first` to the end of the token taken last.
    pub fn span_since(&self, first: Span) -> Span {
        first.to(self.previous)
    }

    /// The remaining tokens as they are written.
    pub fn text(&self) -> &'a str {
        if self.is_empty() { "" } else { &self.line.text()[self.span().range()] }
    }

    pub fn advance(&mut self) -> Option<&'a Token<'a>> {
        let token = self.rest.split_off_first()?;
        self.previous = token.span;
        Some(token)
    }

    /// Takes the next `count` tokens.
    pub fn take(&mut self, count: usize) -> Self {
        let (taken, rest) = self.rest.split_at(count);
        let front = Self { rest: taken, ..*self };
        self.rest = rest;
        self.previous = taken.last().map_or(self.previous, |last| last.span);
        front
    }

    /// Takes all that remains.
    pub fn take_all(&mut self) -> Self {
        self.take(self.rest.len())
    }

    /// Takes the next token if it is of this kind.
    pub fn eat(&mut self, kind: Kind) -> bool {
        self.next_is(kind) && self.advance().is_some()
    }

    pub fn expect(&mut self, kind: Kind, wanted: &str) -> Fallible<&'a Token<'a>> {
        let token = self.peek().filter(|token| token.kind == kind);
        let token = token.ok_or_else(|| self.unexpected(wanted))?;
        self.advance();
        Ok(token)
    }

    /// Takes a name that the user may define.
    pub fn expect_name(&mut self) -> Fallible<&'a Token<'a>> {
        unreserved(self.expect(Kind::Name, "a name")?)
    }

    pub fn expect_end(&self) -> Fallible {
        if self.is_empty() { Ok(()) } else { Err(self.unexpected("nothing more")) }
    }

    /// The fault of not finding `wanted` next.
    pub fn unexpected(&self, wanted: &str) -> Fault {
        match self.peek() {
            None => Fault::error(self.previous, format!("expected {wanted} after this")),
            Some(token) if token.kind == Kind::UnclosedString => {
                Fault::error(token.span, "this string is not closed")
            }
            Some(token) => {
                Fault::error(token.span, format!("expected {wanted}, found `{}`", token.text))
            }
        }
    }

    /// Takes all that remains, in the pieces between the commas that are outside braces.
    pub fn split_at_commas(&mut self) -> impl Iterator<Item = Self> + use<'a> {
        let mut rest = Some(self.take_all()).filter(|all| !all.is_empty());
        std::iter::from_fn(move || {
            let mut tokens = rest.take()?;
            let mut in_braces = false;
            let in_piece = |token: &&Token| {
                in_braces =
                    token.kind == Kind::OpenBrace || (in_braces && token.kind != Kind::CloseBrace);
                in_braces || token.kind != Kind::Comma
            };
            let piece = tokens.take(tokens.rest.iter().take_while(in_piece).count());
            rest = tokens.eat(Kind::Comma).then_some(tokens);
            Some(piece)
        })
    }
}

/// Refuses a reserved word as a name.
pub fn unreserved<'a>(name: &'a Token<'a>) -> Fallible<&'a Token<'a>> {
    if name.meaning.is_reserved {
        let message = format!("`{}` is a reserved word, and cannot be a name", name.text);
        return Err(Fault::error(name.span, message));
    }
    Ok(name)
}

/// The directive of a line whose label may not be well formed until arguments are put in.
pub fn first_directive(tokens: &[Token]) -> Option<Directive> {
    let is_label =
        |index: usize| tokens.get(index + 1).is_some_and(|next| next.kind == Kind::Colon);
    let mut words = tokens.iter().enumerate().filter(|&(index, _)| !is_label(index));
    words.find(|(_, token)| token.meaning.operation.is_some())?.1.directive()
}
