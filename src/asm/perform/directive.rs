//! Does what a directive says, or hands it to the file that does.

use super::assembler::Assembler;
use crate::asm::basics::fault::{Fallible, Fault, Span};
use crate::asm::calculate::symbols::ScopeKind;
use crate::asm::emit::field::Field;
use crate::asm::emit::output::Patch;
use crate::asm::expand::conditionals::Branch;
use crate::asm::language::directive::Directive;
use crate::asm::parse::statement::Statement;
use crate::asm::read::lexer::Kind;
use crate::asm::read::tokens::Tokens;

impl Assembler<'_> {
    pub fn directive(&mut self, directive: Directive, statement: &Statement) -> Fallible {
        let Statement { label, span, operands: mut all, .. } = *statement;
        let (line, tokens) = (all.line, &mut all);
        match directive {
            Directive::Equ | Directive::EquNow | Directive::Set | Directive::SetNow => {
                let name =
                    label.ok_or_else(|| Fault::error(span, "a name must come before this"))?;
                self.assign(directive, name, tokens)?;
            }
            Directive::Org => {
                let address = self.next_count(tokens)?;
                self.output.move_to(address as i64);
                if let Some(label) = label.filter(|_| self.rules.label_follows_org) {
                    self.define_label(label, line)?;
                }
            }
            Directive::Phase if self.output.phase.is_some() => {
                return Err(Fault::error(span, "the last .phase has had no .dephase"));
            }
            Directive::Phase => {
                self.output.phase = Some(self.next_count(tokens)? as i64 - self.output.here());
            }
            Directive::Dephase => self.output.phase = None,
            Directive::Segment(segment) => self.output.segment = segment,
            Directive::Align => self.align(tokens)?,
            Directive::Binary(bound) => {
                let value = self.expression(tokens)?;
                self.defer(Patch::Bound { bound, value, line: line.clone() })?;
            }

            Directive::Bytes => self.bytes(tokens)?,
            Directive::Words => self.list(Field::Word(self.output.word_order), tokens)?,
            Directive::WordOrder(order) => self.output.word_order = order,
            Directive::Longs => self.list(Field::Long, tokens)?,
            Directive::CountedString => self.counted_string(tokens)?,
            Directive::TerminatedString => {
                self.bytes(tokens)?;
                self.output.reserve(1)?;
            }
            Directive::MarkedString => self.marked_string(tokens)?,
            Directive::Floats(format) => self.list(Field::Float(format), tokens)?,
            Directive::DelimitedText => self.delimited_text(tokens)?,
            Directive::TextOrSpace => self.text_or_space(span, tokens)?,
            Directive::Space => self.space(tokens)?,
            Directive::Zeros => {
                let count = self.next_count(tokens)?;
                self.output.reserve(count)?;
            }
            Directive::Checksum => {
                let first = self.next_count(tokens)?;
                self.output.checksum(first)?;
            }
            Directive::FillErased => self.fill_erased(tokens)?,
            Directive::Fill => self.fill_space(tokens)?,
            Directive::Include => self.include(tokens.take_all())?,
            Directive::IncludeBinary => self.include_binary(tokens.take_all())?,

            Directive::If | Directive::IfNot | Directive::IfDefined | Directive::IfNotDefined => {
                self.open_conditional(directive, tokens)?
            }
            Directive::Else => self.conditionals.switch_to_else(span)?,
            Directive::EndIf => {
                self.conditionals.close().ok_or_else(|| Fault::error(span, "ENDIF without IF"))?;
            }

            Directive::Macro => self.define_macro(label, tokens)?,
            Directive::Repeat => self.repeat(tokens)?,
            Directive::RepeatEach => self.repeat_each(tokens)?,
            Directive::EndMacro => return Err(Fault::error(span, "ENDM without MACRO")),
            Directive::ExitMacro => self.exit_macro(span)?,
            Directive::Shift => {
                let outside = || Fault::error(span, ".SHIFT is outside a macro");
                self.reader.macro_arguments().ok_or_else(outside)?.shifted += 1;
            }

            Directive::Define => self.add_define(tokens)?,
            Directive::ContinueDefine => self.continue_define(span, tokens)?,
            Directive::Undefine => self.defines.remove(tokens.expect_name()?.text),

            Directive::Module => self.start_module(tokens)?,
            Directive::LocalMark => self.set_local_mark(tokens)?,
            Directive::Block => {
                tokens.take_all();
                self.symbols.open_scope(ScopeKind::Block, line)?;
            }
            Directive::EndBlock => {
                tokens.take_all();
                self.end_scope(ScopeKind::Block, span, ".ENDBLOCK without .BLOCK")?;
            }
            Directive::Procedure => self.symbols.open_scope(ScopeKind::Procedure, line)?,
            Directive::EndProcedure => {
                self.end_scope(ScopeKind::Procedure, span, "ENDP without PROC")?;
            }
            Directive::Local => {
                for mut piece in tokens.split_at_commas() {
                    let name = piece.expect_name()?;
                    self.symbols.declare_local(name.text, name.span)?;
                    piece.expect_end()?;
                }
            }

            Directive::Say(severity) => {
                let text = Some(tokens.text()).filter(|text| !text.is_empty());
                let text = text.unwrap_or("the source asks for this message");
                return Err(Fault::error(span, text).with_severity(severity));
            }
            Directive::Echo => {
                for item in tokens.split_at_commas() {
                    let value = self.whole_expression(item)?;
                    self.defer(Patch::Echo { value, line: line.clone() })?;
                }
            }
            Directive::Unsupported => {
                return Err(Fault::error(span, "forthsmith lacks this directive")
                    .with_hint("a #define that lays down the bytes can stand in for it"));
            }
            Directive::End => self.end(tokens)?,
            Directive::Ignored => drop(tokens.take_all()),
        }
        let is_extra =
            tokens.next_is(Kind::Comma) || tokens.rest().len() == statement.operands.rest().len();
        if !tokens.is_empty() && is_extra && self.rules.ignores_extra_operands {
            let message =
                format!("`{}` has no use for this, and ignores it", &line.text()[span.range()]);
            return Err(Fault::warning(tokens.span(), message));
        }
        tokens.expect_end()
    }

    fn open_conditional(&mut self, directive: Directive, tokens: &mut Tokens) -> Fallible {
        let test = match directive {
            Directive::IfDefined | Directive::IfNotDefined => self.is_defined(tokens),
            _ => {
                self.expression(tokens).and_then(|test| Ok(self.integer(&test, tokens.line)? != 0))
            }
        };
        let wanted = matches!(directive, Directive::If | Directive::IfDefined);
        let is_met = test.as_ref().ok().map(|&holds| holds == wanted);
        let chosen = is_met.map(|is_met| if is_met { Branch::If } else { Branch::Else });
        self.conditionals.open(chosen, tokens.line)?;
        test.map(drop)
    }

    fn end_scope(&mut self, kind: ScopeKind, span: Span, unmatched: &str) -> Fallible {
        if self.symbols.innermost_scope() != Some(kind) {
            return Err(Fault::error(span, unmatched));
        }
        self.symbols.close_scope();
        Ok(())
    }

    /// `end [entry]`: nothing more of this main source is read.
    fn end(&mut self, tokens: &mut Tokens) -> Fallible {
        while let Some(frame) = self.reader.frames.pop() {
            self.leave(&frame);
        }
        self.conditionals.close_to(0);
        if tokens.is_empty() {
            return Ok(());
        }
        let entry = self.expression(tokens)?;
        self.fill(Field::Unused, 0, entry, tokens.line)
    }
}
