//! Gives names their values: labels, constants and variables.

use super::assembler::Assembler;
use crate::asm::basics::fault::{Fallible, Fault};
use crate::asm::calculate::symbols::{Definition, Role, State};
use crate::asm::calculate::terms::Reference;
use crate::asm::language::directive::Directive;
use crate::asm::language::value::Value;
use crate::asm::parse::statement::{Action, Statement};
use crate::asm::read::files::Line;
use crate::asm::read::lexer::Token;
use crate::asm::read::tokens::{Tokens, unreserved};

impl Assembler<'_> {
    pub fn assign(&mut self, directive: Directive, name: &Token, tokens: &mut Tokens) -> Fallible {
        let is_variable = matches!(directive, Directive::Set | Directive::SetNow);
        let role = if is_variable { Role::Variable } else { Role::Constant };
        let state = self.expression(tokens).and_then(|expression| {
            let value = match directive {
                Directive::EquNow | Directive::SetNow => {
                    Some(self.value_now(&expression, tokens.line)?)
                }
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

    /// Defines the label of a statement, and notes it if it may be a mistake.
    pub fn define_statement_label(&mut self, name: &Token, statement: &Statement) -> Fallible {
        let line = statement.operands.line;
        self.define_label(name, line)?;
        if statement.has_doubtful_label && !matches!(statement.action, Action::Unknown) {
            let symbol = self.symbols.named(name.text)?;
            self.doubtful_labels.push((Reference { symbol, span: name.span }, line.clone()));
        }
        Ok(())
    }

    fn define(&mut self, name: &Token, role: Role, state: State, line: &Line) -> Fallible {
        unreserved(name)?;
        let symbol = match name.text.strip_prefix('@').filter(|_| self.rules.has_global_mark) {
            Some(global) => self.symbols.global(global)?,
            None => self.symbols.named(name.text)?,
        };
        if let Some(old) = self.symbols.latest(symbol)
            && !(role == Role::Variable && (old.role == role || self.rules.sets_constants))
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
}
