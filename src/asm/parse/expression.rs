//! Parses an expression into postfix terms, by the precedences of the dialect.

use crate::asm::basics::fault::{Fallible, Fault};
use crate::asm::basics::limits::MAX_EXPRESSION_DEPTH;
use crate::asm::calculate::symbols::Symbols;
use crate::asm::calculate::terms::{Expression, Reference, Term};
use crate::asm::language::literal::parse_integer;
use crate::asm::language::rules::Rules;
use crate::asm::language::value::{Arithmetic, Value};
use crate::asm::language::vocabulary::{Precedence, Test};
use crate::asm::read::lexer::{Kind, Token};
use crate::asm::read::tokens::Tokens;

/// What the meaning of an expression depends on.
pub struct Context<'a> {
    pub rules: &'static Rules,
    pub symbols: &'a mut Symbols,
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
        if self.context.rules.has_tests && self.tokens.eat(Kind::Question) {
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
        let Context { rules, symbols, here } = &mut self.context;
        let before = *self.tokens;
        self.tokens.advance();
        Ok(Term::Value(match (token.kind, token.meaning.test) {
            (Kind::Number, _) => number(token, rules.arithmetic)?,
            (Kind::String, _) => Value::Text(
                rules.quoting.bytes(token.text, token.span, before.line.file.is_utf8)?.into(),
            ),
            (Kind::Here, _) => rules.arithmetic.whole(*here),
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
