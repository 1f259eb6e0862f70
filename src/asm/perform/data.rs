//! The directives that lay down data or leave room for it.

use super::assembler::Assembler;
use crate::asm::basics::fault::{Fallible, Fault, Span};
use crate::asm::calculate::terms::Expression;
use crate::asm::emit::field::Field;
use crate::asm::emit::output::Patch;
use crate::asm::language::rules::Overflow;
use crate::asm::language::value::Value;
use crate::asm::read::files::Line;
use crate::asm::read::lexer::Kind;
use crate::asm::read::tokens::Tokens;

impl Assembler<'_> {
    pub fn bytes(&mut self, tokens: &mut Tokens) -> Fallible {
        self.list(Field::Byte(self.rules.data_overflow), tokens)
    }

    /// Lays down items separated by commas. An item may be `count dup (items)`.
    pub fn list(&mut self, field: Field, tokens: &mut Tokens) -> Fallible {
        if tokens.is_empty() && self.rules.has_empty_lists {
            return Ok(());
        }
        loop {
            let first = self.expression(tokens)?;
            if tokens.peek().is_some_and(|word| word.text.eq_ignore_ascii_case("dup")) {
                tokens.advance();
                self.duplicate(field, &first, tokens)?;
            } else {
                self.item(field, first, tokens.line)?;
            }
            if !tokens.eat(Kind::Comma) || tokens.is_empty() && self.rules.has_trailing_commas {
                return Ok(());
            }
        }
    }

    fn duplicate(&mut self, field: Field, count: &Expression, tokens: &mut Tokens) -> Fallible {
        let count = self.count(count, tokens.line)?;
        tokens.expect(Kind::OpenRound, "`(`")?;
        let mut items = vec![self.expression(tokens)?];
        while tokens.eat(Kind::Comma) {
            items.push(self.expression(tokens)?);
        }
        tokens.expect(Kind::CloseRound, "`)`")?;
        self.repeated(count, field, items, tokens.line)
    }

    fn repeated(
        &mut self,
        count: usize,
        field: Field,
        items: Vec<Expression>,
        line: &Line,
    ) -> Fallible {
        let Some(copies) = count.checked_sub(1) else { return Ok(()) };
        let start = self.output.bytes.len();
        items.into_iter().try_for_each(|item| self.item(field, item, line))?;
        let unit = start..self.output.bytes.len();
        self.output.reserve(copies.saturating_mul(unit.len()))?;
        self.defer(Patch::Repeat { unit, end: self.output.bytes.len() })
    }

    fn item(&mut self, field: Field, item: Expression, line: &Line) -> Fallible {
        if let Field::Byte(overflow) = field {
            return self.byte_item(overflow, item, line);
        }
        let offset = self.output.reserve(field.size())?;
        self.fill(field, offset, item, line)
    }

    /// An item of `db`: one byte for a number, and all its bytes for a string.
    fn byte_item(&mut self, overflow: Overflow, value: Expression, line: &Line) -> Fallible {
        match self.symbols.certain_value(&value) {
            Some(Value::Text(text)) => self.output.extend(&text).map(drop),
            Some(number) => {
                // An address may be given for its low byte, but a plain number that is too big is a slip.
                let overflow = if value.literal().is_some() { Overflow::Warn } else { overflow };
                let offset = self.output.reserve(1)?;
                self.store(Field::Byte(overflow), offset, &number, value.span, line);
                Ok(())
            }
            None => {
                let likely = || self.symbols.evaluate(&value).map_or(1, |now| now.size_in_bytes());
                let size = self.sizes.guess(likely);
                let start = self.output.reserve(size)?;
                self.defer(Patch::Item {
                    overflow,
                    bytes: start..start + size,
                    value,
                    line: line.clone(),
                })
            }
        }
    }

    /// `fcc /text/`. An item that does not end as it starts is an item of `db`.
    pub fn delimited_text(&mut self, tokens: &mut Tokens) -> Fallible {
        for mut item in tokens.split_at_commas() {
            let mut inside = item.text().chars();
            match inside.next() {
                Some(delimiter) if inside.next_back() == Some(delimiter) => {
                    self.output.extend(&inside.map(|each| each as u8).collect::<Vec<_>>())?;
                    if delimiter.is_alphanumeric() {
                        let message =
                            format!("FCC takes the `{delimiter}` at each end for a quote");
                        self.report.add(Fault::warning(item.span(), message), item.line);
                    }
                }
                _ => self.bytes(&mut item).and_then(|()| item.expect_end())?,
            }
        }
        Ok(())
    }

    /// ASM80's `defm`, which is `ds`. A string, which it cannot take, is laid down.
    pub fn text_or_space(&mut self, span: Span, tokens: &mut Tokens) -> Fallible {
        let first = self.expression(&mut tokens.clone())?;
        if tokens.next_is(Kind::String)
            || matches!(self.value_now(&first, tokens.line)?, Value::Text(_))
        {
            return self.bytes(tokens);
        }
        let fault =
            Fault::warning(span, "in this syntax, DEFM with a number leaves room as DS does");
        self.report.add(fault.with_hint("write DB for bytes, or DS for room"), tokens.line);
        self.space(tokens)
    }

    /// `.pstr`: a length byte, then the items.
    pub fn counted_string(&mut self, tokens: &mut Tokens) -> Fallible {
        let (span, start) = (tokens.span(), self.output.reserve(1)?);
        self.bytes(tokens)?;
        let length = self.output.bytes.len() - start - 1;
        self.output.bytes[start] = u8::try_from(length).map_err(|_| {
            Fault::error(span, format!("{length} bytes are too many to count in one (255)"))
        })?;
        Ok(())
    }

    /// `.istr`: the items, with bit 7 set only in the last byte.
    pub fn marked_string(&mut self, tokens: &mut Tokens) -> Fallible {
        let start = self.output.bytes.len();
        self.bytes(tokens)?;
        self.defer(Patch::MarkLast(start..self.output.bytes.len()))
    }

    /// `ds count[,value]`.
    pub fn space(&mut self, tokens: &mut Tokens) -> Fallible {
        let count = self.next_count(tokens)?;
        if tokens.eat(Kind::Comma) {
            let value = self.expression(tokens)?;
            self.repeat_byte(count, value, tokens.line)
        } else if self.rules.fills_gaps {
            self.output.reserve(count).map(drop)
        } else {
            self.output.move_to(self.output.here() + count as i64);
            Ok(())
        }
    }

    /// `.fill value,count`.
    pub fn fill_space(&mut self, tokens: &mut Tokens) -> Fallible {
        let value = self.expression(tokens)?;
        tokens.expect(Kind::Comma, "`,` and a count")?;
        let count = self.next_count(tokens)?;
        self.repeat_byte(count, value, tokens.line)
    }

    /// `.fill count[,value]`.
    pub fn fill_erased(&mut self, tokens: &mut Tokens) -> Fallible {
        let count = self.next_count(tokens)?;
        if !tokens.eat(Kind::Comma) {
            return self.output.extend(&vec![0xFF; count]).map(drop);
        }
        let value = self.expression(tokens)?;
        self.repeat_byte(count, value, tokens.line)
    }

    fn repeat_byte(&mut self, count: usize, value: Expression, line: &Line) -> Fallible {
        let Some(copies) = count.checked_sub(1) else { return Ok(()) };
        let start = self.output.reserve(copies + 1)?;
        let is_string = matches!(self.symbols.evaluate(&value), Ok(Value::Text(_)));
        let overflow = if is_string { Overflow::Refuse } else { Overflow::Warn };
        self.fill(Field::Byte(overflow), start, value, line)?;
        self.defer(Patch::Repeat { unit: start..start + 1, end: start + count })
    }

    pub fn align(&mut self, tokens: &mut Tokens) -> Fallible {
        let (here, multiple) = (self.output.here(), self.next_count(tokens)?.max(1) as i64);
        self.output.move_to(here + (-here).rem_euclid(multiple));
        Ok(())
    }
}
