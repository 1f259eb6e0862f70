//! The directives of both dialects, and those of them that define symbols or move the address.

use super::assembler::Assembler;
use super::conditionals::Branch;
use super::field::Field;
use super::files::Line;
use super::lexer::{Kind, Token};
use super::output::Segment;
use super::report::{Fallible, Fault, Span};
use super::statement::Statement;
use super::symbols::{Definition, Role, ScopeKind, State};
use super::tokens::{Tokens, unreserved};
use super::value::Value;
use crate::source::Severity;

/// What a directive does. Each dialect has its own spellings for those that it has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Directive {
    Equ,
    /// A constant that cannot refer forward.
    EquNow,
    Set,
    /// A variable that cannot refer forward.
    SetNow,
    Org,
    Phase,
    Dephase,
    Segment(Segment),
    Align,
    Bytes,
    Words,
    Longs,
    CountedString,
    TerminatedString,
    MarkedString,
    Space,
    /// Bytes if it starts with a string, and otherwise space.
    TextOrSpace,
    Fill,
    Include,
    IncludeBinary,
    If,
    IfNot,
    Else,
    EndIf,
    Macro,
    Repeat,
    RepeatEach,
    EndMacro,
    ExitMacro,
    Shift,
    Block,
    EndBlock,
    Procedure,
    EndProcedure,
    Local,
    Say(Severity),
    End,
    Ignored,
}

impl Directive {
    pub fn is_assignment(self) -> bool {
        matches!(self, Self::Equ | Self::EquNow | Self::Set | Self::SetNow)
    }
}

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

    fn assign(&mut self, directive: Directive, name: &Token, tokens: &mut Tokens) -> Fallible {
        let is_variable = matches!(directive, Directive::Set | Directive::SetNow);
        let role = if is_variable { Role::Variable } else { Role::Constant };
        let state = self.expression(tokens).and_then(|expression| {
            let value = match directive {
                Directive::EquNow | Directive::SetNow => Some(self.symbols.value_now(&expression)?),
                _ => self.symbols.certain_value(&expression),
            };
            Ok(value.map_or(State::Waiting(expression), |value| State::Known(value.truncated())))
        });
        match state {
            Ok(state) => self.define(name, role, state, tokens.line),
            // It still gets a value, so that its uses are not errors as well.
            Err(fault) => {
                self.define(name, role, State::Known(Value::Number(0.0)), tokens.line)?;
                Err(fault)
            }
        }
    }

    pub fn define_label(&mut self, name: &Token, line: &Line) -> Fallible {
        let address = self.rules.arithmetic.whole(self.output.here());
        self.define(name, Role::Label, State::Known(address), line)
    }

    fn define(&mut self, name: &Token, role: Role, state: State, line: &Line) -> Fallible {
        unreserved(name)?;
        let symbol = match name.text.strip_prefix('@').filter(|_| self.rules.has_global_mark) {
            Some(global) => self.symbols.global(global)?,
            None => self.symbols.named(name.text)?,
        };
        if let Some(old) = self.symbols.latest(symbol)
            && (role, old.role) != (Role::Variable, Role::Variable)
        {
            let place = old.line.as_ref().map_or("by -D".into(), |line| format!("at {line}"));
            let message = format!("`{}` is already defined {place}", name.text);
            if !old.is_replaceable {
                return Err(Fault::error(name.span, message));
            }
            self.report.add(Fault::warning(name.span, message), line);
        }
        let is_replaceable = self.rules.redefines_at_zero && self.output.here() == 0;
        let line = Some(line.clone());
        self.symbols.define(Definition { symbol, role, state, line, is_replaceable })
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
