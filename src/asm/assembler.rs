//! One run of the assembler: the loop over the lines, and the work that is left for the end.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::conditionals::Conditionals;
use super::dialect::{MacroStyle, Rules};
use super::directive::Directive;
use super::evaluate::Obstacle;
use super::expression::Expression;
use super::field::Field;
use super::files::{Files, Line, Stretch};
use super::lexer::tokenize;
use super::listing::{self, Entry};
use super::macros::Macro;
use super::output::{Output, Patch};
use super::reader::{Frame, FrameKind, Reader};
use super::report::{Fallible, Fault, Report, Span};
use super::statement::{Action, Statement};
use super::symbols::{Definition, Moment, Role, State, Symbols};
use super::tokens::Tokens;
use super::value::Value;
use super::vocabulary::Vocabulary;
use super::{Assembly, Constant, Options, Source};
use crate::source::Diagnostic;
use crate::z80::isa::Timing;

/// The most that a count or an address can be: the size of the address space.
const MAX_COUNT: usize = 0x1_0000;

pub struct Assembler<'a> {
    options: &'a Options,
    pub rules: &'static Rules,
    pub vocabulary: &'a Vocabulary,
    pub files: Files,
    pub reader: Reader,
    pub macros: FxHashMap<String, Rc<Macro>>,
    pub conditionals: Conditionals,
    pub symbols: Symbols,
    pub output: Output,
    pub listing: Option<Vec<Entry>>,
    pub report: Report,
}

impl<'a> Assembler<'a> {
    pub fn new(options: &'a Options, vocabulary: &'a Vocabulary) -> Self {
        Self {
            options,
            rules: vocabulary.rules,
            vocabulary,
            files: Files::new(),
            reader: Reader::new(options.ignore_case),
            macros: FxHashMap::default(),
            conditionals: Conditionals::default(),
            symbols: Symbols::new(options),
            output: Output::new(),
            listing: options.listing.then(Vec::new),
            report: Report::default(),
        }
    }

    pub fn run(mut self, sources: &[Source]) -> Result<Assembly, Vec<Diagnostic>> {
        let mut constants = self.options.constants.iter();
        if let Err(fault) = constants.try_for_each(|constant| self.predefine(constant)) {
            self.report.abandon(fault);
        }
        let texts: Vec<_> =
            sources.iter().map(|source| Stretch::decode(&source.path, &source.bytes)).collect();
        if self.rules.macro_style == MacroStyle::Text {
            for (source, text) in sources.iter().zip(&texts) {
                self.search_from(&source.path);
                self.hoist_macros(text.clone());
            }
        }
        for (source, text) in sources.iter().zip(&texts) {
            self.search_from(&source.path);
            self.read(text.clone());
        }
        self.report_unclosed();
        self.settle_definitions();
        self.apply_patches();

        let warnings = self.report.finish()?;
        let mut image = self.output.image(self.rules.fills_gaps.then_some(self.options.gap_fill));
        image.symbols = self.symbols.labels();
        let listing =
            self.listing.map(|entries| listing::list_source(&entries, &self.output.bytes));
        Ok(Assembly { image, warnings, listing })
    }

    fn predefine(&mut self, constant: &Constant) -> Fallible {
        let symbol = self.symbols.named(&constant.name)?;
        let state = State::Known(self.rules.arithmetic.whole(constant.value));
        let role = Role::Constant;
        self.symbols.define(Definition { symbol, role, state, line: None, is_replaceable: false })
    }

    fn search_from(&mut self, main_source: &Path) {
        let first = main_source.parent().filter(|_| self.rules.includes_beside_source);
        self.files.folders = vec![first.map(PathBuf::from).unwrap_or_default()];
        self.files.folders.extend_from_slice(&self.options.include_folders);
    }

    fn read(&mut self, rest: Stretch) {
        self.reader.frames.push(Frame { kind: FrameKind::File, rest, call: None, conditionals: 0 });
        while !self.report.is_closed() {
            if let Some(mut line) = self.reader.next_line() {
                match self.reader.expand(&mut line, self.vocabulary) {
                    Ok(()) => self.assemble_line(&line),
                    Err(fault) => self.report.add(fault, &line),
                }
            } else if let Some(frame) = self.reader.frames.pop() {
                self.finish_frame(frame);
            } else {
                break;
            }
        }
    }

    fn assemble_line(&mut self, line: &Line) {
        let tokens = tokenize(line.text(), self.vocabulary);
        let statement = self.statement(Tokens::new(line, &tokens));
        // Entered first, because a macro's definition lists its body after it.
        let entry = self.listing.as_mut().map(|listing| {
            listing.push(Entry::bare(line.clone()));
            listing.len() - 1
        });
        if !self.conditionals.are_met() {
            let outcome = self.skip(&statement);
            return self.check(outcome, line).unwrap_or_default();
        }

        let (address, start) = (self.output.here(), self.output.bytes.len());
        let label = statement.label.filter(|_| !self.takes_label(&statement.action));
        let defined = label.map_or(Ok(()), |label| self.define_label(label, line));
        self.check(defined, line);
        let performed = self.perform(&statement);
        let timing = self.check(performed, line).flatten();
        let placed = self.output.place();
        self.check(placed, line);

        if let Some((listing, index)) = self.listing.as_mut().zip(entry) {
            let bytes = start..self.output.bytes.len();
            let address = (label.is_some() || !bytes.is_empty()).then_some(address as u16);
            listing[index] = Entry { line: line.clone(), address, bytes, timing };
        }
    }

    fn check<T>(&mut self, outcome: Fallible<T>, line: &Line) -> Option<T> {
        outcome.map_err(|fault| self.report.add(fault, line)).ok()
    }

    /// Does what a statement says. For an instruction, gives its timing.
    fn perform(&mut self, statement: &Statement) -> Fallible<Option<Timing>> {
        let Statement { span, operands, .. } = *statement;
        match &statement.action {
            Action::Instruction(mnemonic) => {
                return self.instruction(*mnemonic, span, operands).map(Some);
            }
            Action::Directive(directive) => self.directive(*directive, statement)?,
            Action::Call(called) => self.call(called, statement)?,
            Action::Unknown => return Err(self.unknown_operation(operands)),
            Action::Nothing => {}
        }
        Ok(None)
    }

    /// Follows the nesting of a statement in a branch that is not assembled.
    fn skip(&mut self, statement: &Statement) -> Fallible {
        let line = statement.operands.line;
        match &statement.action {
            Action::Directive(Directive::If | Directive::IfNot) => {
                self.conditionals.open(None, line)
            }
            Action::Directive(directive @ (Directive::Else | Directive::EndIf)) => {
                self.directive(*directive, statement)
            }
            Action::Directive(Directive::Macro | Directive::Repeat | Directive::RepeatEach) => {
                self.take_body(line).map(drop)
            }
            // A preprocessor's macro may hold the end of the branch.
            Action::Call(called)
                if self.rules.macro_style == MacroStyle::Text
                    && !self.reader.is_expanding(called) =>
            {
                self.call(called, statement)
            }
            _ => Ok(()),
        }
    }

    /// The value of an expression that may not refer forward.
    pub fn integer(&mut self, expression: &Expression) -> Fallible<i64> {
        let value = self.symbols.value_now(expression)?;
        self.as_integer(&value, expression.span)
    }

    fn as_integer(&self, value: &Value, span: Span) -> Fallible<i64> {
        self.rules.arithmetic.integer(value).map_err(|error| Fault::error(span, error.to_string()))
    }

    /// The value of an expression that is a count or an address.
    pub fn count(&mut self, expression: &Expression) -> Fallible<usize> {
        let count = self.integer(expression)?;
        usize::try_from(count).ok().filter(|&count| count <= MAX_COUNT).ok_or_else(|| {
            Fault::error(expression.span, format!("{count} is out of range (0 to {MAX_COUNT})"))
        })
    }

    /// Parses a count or an address.
    pub fn next_count(&mut self, tokens: &mut Tokens) -> Fallible<usize> {
        let expression = self.expression(tokens)?;
        self.count(&expression)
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

    fn store(&mut self, field: Field, offset: usize, value: &Value, span: Span, line: &Line) {
        let stored = self.as_integer(value, span).and_then(|integer| {
            field.store(integer, self.rules.arithmetic, span, &mut self.output.bytes[offset..])
        });
        self.check(stored, line);
    }

    pub fn defer(&mut self, patch: Patch) -> Fallible {
        let weight = if let Patch::Field { value, .. } = &patch { value.terms.len() } else { 1 };
        self.output.patches.push(patch);
        self.symbols.budget.spend(weight)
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
