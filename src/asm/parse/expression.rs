//! Parses an expression into postfix terms, by the precedences of the dialect.

use crate::asm::basics::fault::{Fallible, Fault, Span};
use crate::asm::basics::limits::MAX_EXPRESSION_DEPTH;
use crate::asm::calculate::symbols::Symbols;
use crate::asm::calculate::terms::{Expression, Reference, Term};
use crate::asm::language::literal::parse_integer;
use crate::asm::language::rules::{Notation, Rules};
use crate::asm::language::value::{Arithmetic, Binary, Unary, Value};
use crate::asm::language::vocabulary::{Precedence, Test};
use crate::asm::read::lexer::{Kind, Token};
use crate::asm::read::report::Report;
use crate::asm::read::tokens::Tokens;

/// What the meaning of an expression depends on.
pub struct Context<'a> {
    pub rules: &'static Rules,
    pub symbols: &'a mut Symbols,
    /// For what is likely a mistake, though it has a value.
    pub report: &'a mut Report,
    /// The value of `$`.
    pub here: i64,
}

/// Parses the expression that starts `tokens`.
pub fn parse_expression(tokens: &mut Tokens, context: Context) -> Fallible<Expression> {
    let (first, moment) = (tokens.span(), context.symbols.now());
    let mut parser = Parser { context, tokens, terms: Vec::new(), depth: 0 };
    parser.choice()?;
    let terms = parser.terms;
    Ok(Expression { terms, span: tokens.span_since(first), moment })
}

struct Parser<'p, 'a, 't> {
    context: Context<'a>,
    tokens: &'p mut Tokens<'t>,
    terms: Vec<Term>,
    depth: usize,
}

impl Parser<'_, '_, '_> {
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Fallible<T>) -> Fallible<T> {
        if self.depth == MAX_EXPRESSION_DEPTH {
            let message =
                format!("over the limit of {MAX_EXPRESSION_DEPTH} levels in an expression");
            return Err(Fault::error(self.tokens.span(), message));
        }
        self.depth += 1;
        let parsed = parse(self)?;
        self.depth -= 1;
        Ok(parsed)
    }

    fn warn(&mut self, fault: Fault) {
        self.context.report.add(fault, self.tokens.line);
    }

    fn choice(&mut self) -> Fallible {
        self.operators_from(0)?;
        if self.context.rules.has_tests && self.tokens.eat(Kind::Question) {
            self.nested(Self::choice)?;
            self.tokens.expect(Kind::Colon, "`:`")?;
            self.nested(Self::choice)?;
            self.terms.push(Term::Choice);
        }
        Ok(())
    }

    /// Parses as far as the operators are of the precedence `loosest` or tighter. Gives the one
    /// that is applied last.
    fn operators_from(&mut self, loosest: Precedence) -> Fallible<Option<Binary>> {
        self.operand(loosest)?;
        let mut last = None;
        while let Some(token) = self.tokens.peek()
            && let Some((operator, precedence)) = token.meaning.infix
            && precedence >= loosest
        {
            if let (Some(Binary::Add | Binary::Subtract), Binary::Multiply) = (last, operator) {
                let message = "this multiplies the whole sum: this syntax works from left to right";
                self.warn(Fault::warning(token.span, message).with_hint("add parentheses"));
            }
            self.tokens.advance();
            self.operators_from(precedence + 1)?;
            self.terms.push(Term::Binary(operator));
            last = Some(operator);
        }
        Ok(last)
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
                let last = self.nested(|parser| parser.operators_from(precedence))?;
                if let (Unary::Negate, Some(Binary::Add | Binary::Subtract)) = (operator, last) {
                    self.warn(negated_sum(self.tokens.span_since(token.span)));
                }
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
        let Context { rules, symbols, here, .. } = &mut self.context;
        let before = *self.tokens;
        self.tokens.advance();
        Ok(Term::Value(match (token.kind, token.meaning.test) {
            (Kind::Number, _) => self.number(token)?,
            (Kind::String, _) => Value::Text(
                rules.quoting.bytes(token.text, token.span, before.line.file.is_utf8)?.into(),
            ),
            (Kind::Here, _) => rules.arithmetic.whole(*here),
            (Kind::Operator, _) if token.text == "*" && rules.notation == Notation::Tasm => {
                rules.arithmetic.whole(*here)
            }
            (_, Some(Test::Empty)) => rules.arithmetic.truth(self.tokens.take_all().is_empty()),
            (_, Some(Test::Defined)) => {
                let symbol = symbols.used(self.tokens.expect_name()?.text)?;
                rules.arithmetic.truth(symbols.find(symbol, symbols.now()).is_some())
            }
            (Kind::Name, _) if !token.meaning.is_reserved => {
                let symbol = symbols.used(token.text)?;
                return Ok(Term::Symbol(Reference { symbol, span: token.span }));
            }
            _ => return Err(before.unexpected("a value")),
        }))
    }

    fn number(&mut self, token: &Token) -> Fallible<Value> {
        let (text, arithmetic) = (token.text, self.context.rules.arithmetic);
        if let Some(whole) = parse_integer(text).and_then(|whole| i64::try_from(whole).ok()) {
            // $10000 is how the top of memory is written.
            if arithmetic == Arithmetic::Unsigned16 && whole > 0x1_0000 {
                let message =
                    format!("{text} does not fit in 16 bits, and becomes {}", whole as u16);
                self.warn(Fault::warning(token.span, message));
            }
            return Ok(arithmetic.whole(whole));
        }
        let is_fraction = arithmetic == Arithmetic::Real && text.contains('.');
        let fraction = text.parse().ok().filter(|_| is_fraction);
        let value = fraction.and_then(|number| arithmetic.real(number).ok());
        value.ok_or_else(|| Fault::error(token.span, format!("`{text}` is not a valid number")))
    }
}

/// The warning for `-1+2` where it means `-(1+2)`.
pub fn negated_sum(span: Span) -> Fault {
    Fault::warning(span, "in this syntax, the minus applies to the whole sum")
        .with_hint("add parentheses")
}
