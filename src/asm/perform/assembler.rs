//! The state of a run, and the steps that every kind of statement needs.

use crate::asm::basics::fault::{Fallible, Fault, Span};
use crate::asm::calculate::evaluate::EarlyUse;
use crate::asm::calculate::symbols::Symbols;
use crate::asm::calculate::terms::{Expression, Reference};
use crate::asm::emit::field::Field;
use crate::asm::emit::listing::Entry;
use crate::asm::emit::output::{Output, Patch};
use crate::asm::emit::sizes::Sizes;
use crate::asm::expand::conditionals::Conditionals;
use crate::asm::expand::defines::Defines;
use crate::asm::expand::macros::Macros;
use crate::asm::expand::reader::Reader;
use crate::asm::language::options::Options;
use crate::asm::language::rules::Rules;
use crate::asm::language::value::Value;
use crate::asm::language::vocabulary::Vocabulary;
use crate::asm::parse::expression::{Context, parse_expression};
use crate::asm::parse::statement::Grammar;
use crate::asm::read::files::{Files, Line};
use crate::asm::read::report::Report;
use crate::asm::read::tokens::Tokens;

/// The most that a count or an address can be: the size of the address space.
const MAX_COUNT: usize = 0x1_0000;

pub struct Assembler<'a> {
    pub options: &'a Options,
    pub rules: &'static Rules,
    pub vocabulary: &'a Vocabulary,
    pub files: Files,
    pub reader: Reader,
    pub macros: Macros,
    pub defines: Defines,
    pub conditionals: Conditionals,
    pub symbols: Symbols,
    pub output: Output,
    pub sizes: Sizes,
    pub early_uses: Vec<EarlyUse>,
    /// Labels that are likely mistakes, unless something uses them.
    pub doubtful_labels: Vec<(Reference, Line)>,
    pub listing: Option<Vec<Entry>>,
    pub report: Report,
}

impl<'a> Assembler<'a> {
    pub fn new(options: &'a Options, vocabulary: &'a Vocabulary, sizes: Sizes) -> Self {
        Self {
            options,
            rules: vocabulary.rules,
            vocabulary,
            files: Files::new(),
            reader: Reader::new(options.ignore_case),
            macros: Macros::new(options.ignores_case()),
            defines: Defines::new(options.ignores_case()),
            conditionals: Conditionals::default(),
            symbols: Symbols::new(options),
            output: Output::new(),
            sizes,
            early_uses: Vec::new(),
            doubtful_labels: Vec::new(),
            listing: options.listing.then(Vec::new),
            report: Report::default(),
        }
    }

    pub fn check<T>(&mut self, outcome: Fallible<T>, line: &Line) -> Option<T> {
        outcome.map_err(|fault| self.report.add(fault, line)).ok()
    }

    pub fn grammar(&self) -> Grammar<'_> {
        Grammar { vocabulary: self.vocabulary, macros: &self.macros }
    }

    /// Parses the expression that starts `tokens`.
    pub fn expression(&mut self, tokens: &mut Tokens) -> Fallible<Expression> {
        let (rules, here) = (self.rules, self.output.here());
        parse_expression(
            tokens,
            Context { rules, symbols: &mut self.symbols, report: &mut self.report, here },
        )
    }

    /// Parses an expression that is all of `tokens`.
    pub fn whole_expression(&mut self, mut tokens: Tokens) -> Fallible<Expression> {
        let expression = self.expression(&mut tokens)?;
        tokens.expect_end()?;
        Ok(expression)
    }

    /// The value of an expression that may not refer forward.
    pub fn value_now(&mut self, expression: &Expression, line: &Line) -> Fallible<Value> {
        self.symbols.value_now(expression, line, &mut self.early_uses)
    }

    /// Like [`Self::value_now`], for a whole number.
    pub fn integer(&mut self, expression: &Expression, line: &Line) -> Fallible<i64> {
        let value = self.value_now(expression, line)?;
        self.as_integer(&value, expression.span)
    }

    pub fn as_integer(&self, value: &Value, span: Span) -> Fallible<i64> {
        self.rules.arithmetic.integer(value).map_err(|error| Fault::error(span, error.to_string()))
    }

    /// The value of an expression that is a count or an address.
    pub fn count(&mut self, expression: &Expression, line: &Line) -> Fallible<usize> {
        let count = self.integer(expression, line)?;
        usize::try_from(count).ok().filter(|&count| count <= MAX_COUNT).ok_or_else(|| {
            Fault::error(expression.span, format!("{count} is out of range (0 to {MAX_COUNT})"))
        })
    }

    /// Parses a count or an address.
    pub fn next_count(&mut self, tokens: &mut Tokens) -> Fallible<usize> {
        let expression = self.expression(tokens)?;
        self.count(&expression, tokens.line)
    }

    /// Puts `value` in the field at `offset` of the output: now if it is certain, else at the end.
    pub fn fill(
        &mut self,
        field: Field,
        offset: usize,
        value: Expression,
        line: &Line,
    ) -> Fallible {
        match self.symbols.certain_value(&value) {
            Some(known) => self.store(field, offset, &known, value.span, line),
            None => self.defer(Patch::Field { field, offset, value, line: line.clone() })?,
        }
        Ok(())
    }

    pub fn store(&mut self, field: Field, offset: usize, value: &Value, span: Span, line: &Line) {
        let bytes = &mut self.output.bytes[offset..];
        let stored = field.store(value, self.rules.arithmetic, span, bytes);
        self.check(stored, line);
    }

    pub fn defer(&mut self, patch: Patch) -> Fallible {
        let weight = match &patch {
            Patch::Field { value, .. }
            | Patch::Item { value, .. }
            | Patch::Bound { value, .. }
            | Patch::Echo { value, .. } => value.terms.len(),
            Patch::Repeat { .. } | Patch::MarkLast(_) => 1,
        };
        self.output.patches.push(patch);
        self.symbols.budget.spend(weight)
    }
}
