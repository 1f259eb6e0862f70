//! Parses an expression into postfix terms, by the precedences of the dialect.

use super::assembler::Assembler;
use super::lexer::{Kind, Token};
use super::limits::MAX_EXPRESSION_DEPTH;
use super::literal::parse_integer;
use super::report::{Fallible, Fault, Span};
use super::symbols::{Moment, SymbolId};
use super::tokens::Tokens;
use super::value::{Arithmetic, Binary, Unary, Value};
use super::vocabulary::{Precedence, Test};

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

impl Assembler<'_> {
    /// Parses the expression that starts `tokens`.
    pub fn expression(&mut self, tokens: &mut Tokens) -> Fallible<Expression> {
        let (first, moment) = (tokens.span(), self.symbols.now());
        let mut parser = Parser { assembler: self, tokens, terms: Vec::new(), depth: 0 };
        parser.choice()?;
        let terms = parser.terms;
        Ok(Expression { terms, span: tokens.span_since(first), moment })
    }

    /// Parses an expression that is all of `tokens`.
    pub fn whole_expression(&mut self, mut tokens: Tokens) -> Fallible<Expression> {
        let expression = self.expression(&mut tokens)?;
        tokens.expect_end()?;
        Ok(expression)
    }
}

struct Parser<'p, 'a, 't> {
    assembler: &'p mut Assembler<'a>,
    tokens: &'p mut Tokens<'t>,
    terms: Vec<Term>,
    depth: usize,
}

impl Parser<'_, '_, '_> {
    fn nested(&mut self, parse: impl FnOnce(&mut Self) -> Fallible) -> Fallible {
        if self.depth == MAX_EXPRESSION_DEPTH {
            let message =
                format!("over the limit of {MAX_EXPRESSION_DEPTH} levels in an expression");
            return Err(Fault::error(self.tokens.span(), message));
        }
        self.depth += 1;
        parse(self)?;
        self.depth -= 1;
        Ok(())
    }

    fn choice(&mut self) -> Fallible {
        self.operators_from(0)?;
        if self.assembler.rules.has_tests && self.tokens.eat(Kind::Question) {
            self.nested(Self::choice)?;
            self.tokens.expect(Kind::Colon, "`:`")?;
            self.nested(Self::choice)?;
            self.terms.push(Term::Choice);
        }
        Ok(())
    }

    /// Parses as far as the operators are of the precedence `loosest` or tighter.
    fn operators_from(&mut self, loosest: Precedence) -> Fallible {
        self.operand(loosest)?;
        while let Some((operator, precedence)) =
            self.tokens.peek().and_then(|token| token.meaning.infix)
            && precedence >= loosest
        {
            self.tokens.advance();
            self.operators_from(precedence + 1)?;
            self.terms.push(Term::Binary(operator));
        }
        Ok(())
    }

    fn operand(&mut self, loosest: Precedence) -> Fallible {
        let [token, after @ ..] = self.tokens.rest() else {
            return Err(self.tokens.unexpected("a value"));
        };
        // A function whose name is not reserved is an ordinary symbol unless it is called.
        let is_symbol = token.kind == Kind::Name
            && !token.meaning.is_reserved
            && after.first().is_none_or(|next| next.kind != Kind::OpenRound);
        match token.meaning.prefix {
            Some((operator, precedence)) if !is_symbol => {
                if precedence < loosest {
                    let message = format!("`{}` cannot follow a tighter operator", token.text);
                    return Err(Fault::error(token.span, message).with_hint("add parentheses"));
                }
                self.tokens.advance();
                self.nested(|parser| parser.operators_from(precedence))?;
                self.terms.push(Term::Unary(operator));
            }
            _ if self.tokens.eat(Kind::OpenRound) => {
                self.nested(Self::choice)?;
                self.tokens.expect(Kind::CloseRound, "`)`")?;
            }
            _ => {
                let term = self.atom(token)?;
                self.terms.push(term);
            }
        }
        Ok(())
    }

    fn atom(&mut self, token: &Token) -> Fallible<Term> {
        let Assembler { rules, symbols, output, .. } = &mut *self.assembler;
        let before = *self.tokens;
        self.tokens.advance();
        Ok(Term::Value(match (token.kind, token.meaning.test) {
            (Kind::Number, _) => number(token, rules.arithmetic)?,
            (Kind::String, _) => {
                Value::Text(rules.quoting.bytes(token, before.line.file.is_utf8)?.into())
            }
            (Kind::Here, _) => rules.arithmetic.whole(output.here()),
            (_, Some(Test::Empty)) => rules.arithmetic.truth(self.tokens.take_all().is_empty()),
            (_, Some(Test::Defined)) => {
                let symbol = symbols.named(self.tokens.expect_name()?.text)?;
                rules.arithmetic.truth(symbols.find(symbol, symbols.now()).is_some())
            }
            (Kind::Name, _) if !token.meaning.is_reserved => {
                let symbol = symbols.named(token.text)?;
                return Ok(Term::Symbol(Reference { symbol, span: token.span }));
            }
            _ => return Err(before.unexpected("a value")),
        }))
    }
}

fn number(token: &Token, arithmetic: Arithmetic) -> Fallible<Value> {
    let whole = parse_integer(token.text).and_then(|whole| i64::try_from(whole).ok());
    let fraction = || {
        let is_allowed = arithmetic == Arithmetic::Real && token.text.contains('.');
        arithmetic.real(token.text.parse().ok().filter(|_| is_allowed)?).ok()
    };
    let value = whole.map(|whole| arithmetic.whole(whole)).or_else(fraction);
    value.ok_or_else(|| Fault::error(token.span, format!("`{}` is not a valid number", token.text)))
}
