//! The work that is left once the last line has been read.

use std::ops::Range;

use super::assembler::Assembler;
use crate::asm::basics::fault::{Fallible, Fault, Span};
use crate::asm::basics::limits::{MAX_ECHOED, MAX_READINGS, MAX_REPORTS};
use crate::asm::calculate::evaluate::Obstacle;
use crate::asm::calculate::terms::{Expression, Moment};
use crate::asm::emit::field::Field;
use crate::asm::emit::output::Patch;
use crate::asm::emit::range::BinaryRange;
use crate::asm::language::directive::Bound;
use crate::asm::language::rules::Overflow;
use crate::asm::language::value::Value;
use crate::asm::read::files::Line;

impl Assembler<'_> {
    pub fn finish(&mut self) {
        self.report_unclosed();
        self.settle_definitions();
        self.apply_patches();
        self.report_early_uses();
        self.report_doubtful_labels();
    }

    fn report_unclosed(&mut self) {
        let unclosed =
            |message| Fault::error(Span::LINE, message).with_severity(self.rules.unclosed);
        while let Some(line) = self.conditionals.close() {
            self.report.add(unclosed("this IF has no ENDIF"), &line);
        }
        while let Some((_, line)) = self.symbols.close_scope() {
            self.report.add(unclosed("this scope is never ended"), &line);
        }
    }

    fn report_obstacle(&mut self, obstacle: Obstacle, line: &Line) {
        // After a fatal error, what seems undefined may only be in the lines that were not read.
        if !self.report.is_closed()
            && let Some(fault) = self.symbols.explain(obstacle)
        {
            self.report.add(fault, line);
        }
    }

    fn settle_definitions(&mut self) {
        let all = (0..self.symbols.now().0).rev().map(Moment).collect();
        for (failed, obstacle) in self.symbols.settle(all, |_, _, _| {}) {
            if let Some(line) = self.symbols.definitions[failed.0].line.clone() {
                self.report_obstacle(obstacle, &line);
            }
        }
    }

    fn final_value(&mut self, expression: &Expression, line: &Line) -> Option<Value> {
        let value = self.symbols.evaluate(expression);
        value.map_err(|obstacle| self.report_obstacle(obstacle, line)).ok()
    }

    fn apply_patches(&mut self) {
        let mut last_bound = None;
        for patch in std::mem::take(&mut self.output.patches) {
            let bytes = &mut self.output.bytes;
            match patch {
                Patch::Field { field, offset, value, line } => {
                    if let Some(known) = self.final_value(&value, &line) {
                        self.store(field, offset, &known, value.span, &line);
                    }
                }
                Patch::Item { overflow, bytes, value, line } => {
                    self.store_item(overflow, bytes, &value, &line);
                }
                Patch::Bound { bound, value, line } => {
                    let set = self.set_bound(bound, &value, &line);
                    self.check(set, &line);
                    last_bound = Some(line);
                }
                Patch::Echo { value, line } => {
                    if let Some(known) = self.final_value(&value, &line)
                        && self.output.echoed.len() < MAX_ECHOED
                    {
                        self.output.echoed.extend_from_slice(&known.to_text());
                    }
                }
                Patch::Repeat { unit, end } => {
                    (unit.end..end).for_each(|index| bytes[index] = bytes[index - unit.len()]);
                }
                Patch::MarkLast(string) => {
                    if let [others @ .., last] = &mut bytes[string] {
                        others.iter_mut().for_each(|byte| *byte &= 0x7F);
                        *last |= 0x80;
                    }
                }
            }
        }
        if let (BinaryRange { from: Some(from), to: Some(to) }, Some(line)) =
            (self.output.binary_range, last_bound)
            && from > to
        {
            let message =
                format!("the binary would start at ${from:04X}, after its end at ${to:04X}");
            self.report.add(Fault::error(Span::LINE, message), &line);
        }
    }

    fn store_item(
        &mut self,
        overflow: Overflow,
        bytes: Range<usize>,
        item: &Expression,
        line: &Line,
    ) {
        let value = self.final_value(item, line);
        let is_right =
            self.sizes.check(bytes.len(), value.as_ref().map_or(bytes.len(), Value::size_in_bytes));
        match value {
            Some(Value::Text(text)) if is_right => self.output.bytes[bytes].copy_from_slice(&text),
            Some(number) if is_right => {
                self.store(Field::Byte(overflow), bytes.start, &number, item.span, line)
            }
            // No further reading follows a fatal error, but then the run has failed anyway.
            Some(_) if self.sizes.is_last_reading() => {
                let message =
                    format!("this string's length is still changing after {MAX_READINGS} readings");
                let hint = "does it depend on an address that it moves?";
                self.report.add(Fault::error(item.span, message).with_hint(hint), line);
            }
            _ => {}
        }
    }

    fn set_bound(&mut self, bound: Bound, address: &Expression, line: &Line) -> Fallible {
        let Some(value) = self.final_value(address, line) else { return Ok(()) };
        let address = match self.as_integer(&value, address.span)? {
            // `.binto $` after the last byte of memory.
            0x1_0000 if bound == Bound::To => u16::MAX,
            other => u16::try_from(other).map_err(|_| {
                Fault::error(address.span, format!("{other} is out of range (0 to 65535)"))
            })?,
        };
        let range = &mut self.output.binary_range;
        *if bound == Bound::From { &mut range.from } else { &mut range.to } = Some(address);
        Ok(())
    }

    fn report_early_uses(&mut self) {
        for early in &self.early_uses {
            if let Some(fault) = self.symbols.recheck(early) {
                self.report.add(fault, &early.line);
            }
        }
    }

    fn report_doubtful_labels(&mut self) {
        let mut labels = std::mem::take(&mut self.doubtful_labels);
        labels.retain(|(label, _)| !self.symbols.is_used(label.symbol));
        for (label, line) in labels.into_iter().take(MAX_REPORTS) {
            let name = self.symbols.spelling(label.symbol);
            let message = format!("`{name}` is taken for a label, and nothing uses it");
            let fault = Fault::warning(label.span, message);
            let fault = match self.vocabulary.meaning(name).operation {
                Some(_) => fault.with_hint("indent an instruction, or add a colon to a label"),
                None => fault
                    .with_hint("add a colon if that is meant")
                    .suggesting(name, self.grammar().operations()),
            };
            self.report.add(fault, &line);
        }
    }
}
