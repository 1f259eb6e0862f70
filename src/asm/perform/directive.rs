//! Does what a directive says, or hands it to the file that does.

use super::assembler::Assembler;
use crate::asm::basics::fault::{Fallible, Fault, Span};
use crate::asm::calculate::symbols::ScopeKind;
use crate::asm::emit::field::Field;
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

            Directive::Bytes => self.bytes(tokens)?,
            Directive::Words => self.list(Field::Word, tokens)?,
            Directive::Longs => self.list(Field::Long, tokens)?,
            Directive::CountedString => self.counted_string(tokens)?,
            Directive::TerminatedString => {
                self.bytes(tokens)?;
                self.output.reserve(1)?;
            }
            Directive::MarkedString => self.marked_string(tokens)?,
            Directive::TextOrSpace if tokens.next_is(Kind::String) => self.bytes(tokens)?,
            Directive::Space | Directive::TextOrSpace => self.space(tokens)?,
            Directive::Fill => self.fill_space(tokens)?,
            Directive::Include => self.include(tokens.take_all())?,
            Directive::IncludeBinary => self.include_binary(tokens.take_all())?,

            Directive::If | Directive::IfNot => self.open_conditional(directive, tokens)?,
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
            Directive::End => self.end(tokens)?,
            Directive::Ignored => drop(tokens.take_all()),
        }
        tokens.expect_end()
    }

    fn open_conditional(&mut self, directive: Directive, tokens: &mut Tokens) -> Fallible {
        let test = self.expression(tokens).and_then(|test| self.integer(&test));
        let is_met = test.as_ref().ok().map(|&test| (test != 0) == (directive == Directive::If));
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
