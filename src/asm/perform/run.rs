//! One run of the assembler: the loop over the lines.

use std::path::{Path, PathBuf};

use super::assembler::Assembler;
use crate::asm::basics::fault::Fallible;
use crate::asm::calculate::symbols::{Definition, Role, State};
use crate::asm::emit::listing::{Entry, list_source};
use crate::asm::emit::map::map_source;
use crate::asm::emit::output::Output;
use crate::asm::emit::range::BinaryRange;
use crate::asm::emit::sizes::Sizes;
use crate::asm::expand::reader::{Frame, FrameKind};
use crate::asm::language::directive::Directive;
use crate::asm::language::options::{Constant, Options};
use crate::asm::language::rules::MacroStyle;
use crate::asm::language::vocabulary::Vocabulary;
use crate::asm::parse::statement::{Action, Statement};
use crate::asm::read::files::{Line, Stretch};
use crate::asm::read::lexer::tokenize;
use crate::asm::read::tokens::Tokens;
use crate::image::Image;
use crate::source::{Diagnostic, SourceMap};
use crate::z80::isa::Timing;

/// A main source file.
#[derive(Clone, Debug)]
pub struct Source {
    /// Its name in diagnostics, and the place from which its includes are found.
    pub path: PathBuf,
    /// Its contents, as they were saved.
    pub bytes: Vec<u8>,
}

/// An assembled program.
#[derive(Debug)]
pub struct Assembly {
    /// The bytes, and a symbol for each label.
    pub image: Image,
    /// What was doubtful in the source.
    pub warnings: Vec<Diagnostic>,
    /// Each line with its address, bytes and T-states, if the options asked for that.
    pub listing: Option<String>,
}

/// An assembly, and what else its source asks of the command.
pub struct Program {
    pub assembly: Assembly,
    pub binary_range: BinaryRange,
    /// What `.echo` said.
    pub echoed: Vec<u8>,
    /// The lines of the listing, if the options asked for one.
    entries: Vec<Entry>,
}

impl Program {
    /// Which line each instruction comes from. It is empty unless there is a listing.
    pub fn map(&self) -> SourceMap {
        map_source(&self.entries)
    }
}

/// Why a source did not assemble.
pub struct Refusal {
    /// The errors and the warnings, in the order of the source.
    pub diagnostics: Vec<Diagnostic>,
    /// Whether one fault ended the run, as a limit does.
    pub is_fatal: bool,
}

/// Reads the sources: once, unless a guess at a size turns out wrong.
pub fn read_until_settled(sources: &[Source], options: &Options) -> Result<Program, Refusal> {
    let vocabulary = Vocabulary::new(options.rules());
    let mut sizes = Sizes::default();
    loop {
        let mut assembler = Assembler::new(options, &vocabulary, sizes);
        assembler.read_all(sources);
        match std::mem::take(&mut assembler.sizes).for_next_reading() {
            Some(better) if !assembler.report.met_fatal() => sizes = better,
            _ => return assembler.into_program(),
        }
    }
}

impl Assembler<'_> {
    fn read_all(&mut self, sources: &[Source]) {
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
        self.finish();
    }

    fn into_program(mut self) -> Result<Program, Refusal> {
        let is_fatal = self.report.met_fatal();
        let warnings =
            self.report.finish().map_err(|diagnostics| Refusal { diagnostics, is_fatal })?;
        let mut image = self.output.image(self.rules.fills_gaps.then_some(self.options.gap_fill));
        image.symbols = self.symbols.labels();
        let listing = self.listing.as_ref().map(|entries| list_source(entries, &self.output.bytes));
        let Output { binary_range, echoed, .. } = self.output;
        let entries = self.listing.unwrap_or_default();
        Ok(Program {
            assembly: Assembly { image, warnings, listing },
            binary_range,
            echoed,
            entries,
        })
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
                    Ok(()) if self.rules.macro_style == MacroStyle::Defines => {
                        self.assemble_statements(line)
                    }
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

    /// Assembles a line that may use `#define`s and hold several statements.
    fn assemble_statements(&mut self, mut line: Line) {
        match self.defines.statements(line.text(), self.vocabulary) {
            Ok(None) => self.assemble_line(&line),
            Ok(Some(statements)) => {
                for statement in statements {
                    line.rewrite(&statement);
                    match self.reader.charge_for(&line) {
                        Ok(()) => self.assemble_line(&line),
                        Err(fault) => return self.report.add(fault, &line),
                    }
                }
            }
            Err(fault) if fault.is_fatal || self.conditionals.are_met() => {
                self.report.add(fault, &line)
            }
            Err(_) => {}
        }
    }

    fn assemble_line(&mut self, line: &Line) {
        let tokens = tokenize(line.text(), self.vocabulary);
        let statement = self.grammar().statement(Tokens::new(line, &tokens));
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
        let label = statement.label.filter(|_| !self.grammar().takes_label(&statement.action));
        let defined = label.map_or(Ok(()), |label| self.define_statement_label(label, &statement));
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

    /// Does what a statement says. For an instruction, gives its timing.
    fn perform(&mut self, statement: &Statement) -> Fallible<Option<Timing>> {
        let Statement { span, operands, .. } = *statement;
        match &statement.action {
            Action::Instruction(mnemonic) => {
                return self.instruction(*mnemonic, span, operands).map(Some);
            }
            Action::Directive(directive) => self.directive(*directive, statement)?,
            Action::Call(called) => self.call(called, statement)?,
            Action::Unknown => {
                return Err(self.grammar().unknown_operation(statement, self.defines.names()));
            }
            Action::Nothing => {}
        }
        Ok(None)
    }

    /// Follows the nesting of a statement in a branch that is not assembled.
    fn skip(&mut self, statement: &Statement) -> Fallible {
        let line = statement.operands.line;
        match &statement.action {
            Action::Directive(directive) if directive.opens_conditional() => {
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
}
