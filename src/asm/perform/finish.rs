//! The work that is left once the last line has been read.

use super::assembler::Assembler;
use crate::asm::basics::fault::{Fault, Span};
use crate::asm::calculate::evaluate::Obstacle;
use crate::asm::calculate::terms::Moment;
use crate::asm::emit::output::Patch;
use crate::asm::read::files::Line;

impl Assembler<'_> {
    pub fn finish(&mut self) {
        self.report_unclosed();
        self.settle_definitions();
        self.apply_patches();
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
        for (failed, obstacle) in self.symbols.settle(all) {
            if let Some(line) = self.symbols.definitions[failed.0].line.clone() {
                self.report_obstacle(obstacle, &line);
            }
        }
    }

    fn apply_patches(&mut self) {
        for patch in std::mem::take(&mut self.output.patches) {
            let bytes = &mut self.output.bytes;
            match patch {
                Patch::Field { field, offset, value, line } => {
                    match self.symbols.evaluate(&value) {
                        Ok(known) => self.store(field, offset, &known, value.span, &line),
                        Err(obstacle) => self.report_obstacle(obstacle, &line),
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
    }
}
