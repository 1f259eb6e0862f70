//! The directives that read other files, and the search of them for macros defined further on.

use rustc_hash::FxHashSet;

use super::assembler::Assembler;
use crate::asm::basics::fault::{Fallible, Fault};
use crate::asm::expand::reader::{Frame, FrameKind};
use crate::asm::language::directive::Directive;
use crate::asm::read::files::{Reason, Stretch};
use crate::asm::read::lexer::tokenize;
use crate::asm::read::tokens::{Tokens, first_directive};

/// Splits `"file":block` into its parts. The quotes and the block are optional.
fn file_and_block(operand: Tokens<'_>) -> Fallible<(&str, Option<&str>)> {
    let text = operand.text();
    if text.is_empty() {
        return Err(operand.unexpected("a file name"));
    }
    let quoted = ['"', '\''].iter().find_map(|&quote| text.strip_prefix(quote)?.split_once(quote));
    Ok(match quoted {
        Some((file, "")) => (file, None),
        Some((file, after)) if after.starts_with(':') => (file, Some(after[1..].trim())),
        _ => text.split_once(':').map_or((text, None), |(file, block)| (file, Some(block.trim()))),
    })
}

impl Assembler<'_> {
    pub fn include(&mut self, operand: Tokens) -> Fallible {
        let lines = self.included_lines(operand)?;
        self.start(FrameKind::File, lines, Reason::Include, operand.line)
    }

    pub fn include_binary(&mut self, operand: Tokens) -> Fallible {
        let (name, _) = file_and_block(operand)?;
        let bytes = self.files.binary(name, operand.span(), operand.line)?;
        self.output.extend(&bytes).map(drop)
    }

    fn included_lines(&mut self, operand: Tokens) -> Fallible<Stretch> {
        let (name, block) = file_and_block(operand)?;
        let lines = self.files.source(name, operand.span(), operand.line)?;
        let Some(block) = block else { return Ok(lines) };
        self.find_block(lines, block)?.ok_or_else(|| {
            Fault::error(operand.span(), format!("`{name}` has no whole block called `{block}`"))
        })
    }

    /// The lines from `.block name` to its `.endblock`.
    fn find_block(&mut self, mut rest: Stretch, name: &str) -> Fallible<Option<Stretch>> {
        let (mut start, mut depth) = (rest.clone(), 0);
        while let Some(line) = rest.next() {
            self.reader.charge_for(&line)?;
            let tokens = tokenize(line.text(), self.vocabulary);
            let is_named = tokens.last().is_some_and(|last| last.text.eq_ignore_ascii_case(name));
            match first_directive(&tokens) {
                Some(Directive::Block) if depth > 0 || is_named => depth += 1,
                Some(Directive::EndBlock) if depth == 1 => return Ok(Some(start.before(&rest))),
                Some(Directive::EndBlock) if depth > 1 => depth -= 1,
                _ if depth == 0 => start = rest.clone(),
                _ => {}
            }
        }
        Ok(None)
    }

    /// Defines the macros of `source` and of all that it includes, whatever the conditions.
    ///
    /// Faults are left for the lines' own turn, when it is known whether they matter.
    pub fn hoist_macros(&mut self, source: Stretch) {
        let as_frame = |rest| Frame { kind: FrameKind::File, rest, call: None, conditionals: 0 };
        let listing = self.listing.take();
        let mut seen = FxHashSet::default();
        self.reader.frames.push(as_frame(source));
        while !self.reader.frames.is_empty() {
            let Some(line) = self.reader.next_line() else {
                self.reader.frames.pop();
                continue;
            };
            // Both directives start with a dot in the dialect that needs this.
            if !line.text().contains('.') {
                continue;
            }
            let tokens = tokenize(line.text(), self.vocabulary);
            let mut statement = self.grammar().statement(Tokens::new(&line, &tokens));
            match statement.directive() {
                Some(Directive::Macro) => {
                    let _ = self.define_macro(statement.label, &mut statement.operands);
                }
                Some(Directive::Include) => {
                    let lines = self.included_lines(statement.operands).ok();
                    let unseen = lines.filter(|lines| seen.insert(lines.start()));
                    self.reader.frames.extend(unseen.map(as_frame));
                }
                _ => {}
            }
        }
        self.listing = listing;
    }
}
