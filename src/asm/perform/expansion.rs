//! The directives that define macros, and those that have other lines read: calls and loops.

use std::rc::Rc;

use super::assembler::Assembler;
use crate::asm::basics::fault::{Fallible, Fault, Span};
use crate::asm::basics::limits::{self, MAX_ARGUMENTS, MAX_REPEATS};
use crate::asm::calculate::symbols::{Definition, Role, ScopeKind, State};
use crate::asm::emit::listing::Entry;
use crate::asm::expand::macros::{Arguments, Macro};
use crate::asm::expand::reader::{Counter, Frame, FrameKind};
use crate::asm::language::directive::Directive;
use crate::asm::language::rules::MacroStyle;
use crate::asm::parse::statement::Statement;
use crate::asm::read::files::{Call, Line, Reason, Stretch};
use crate::asm::read::lexer::{Kind, Token, tokenize};
use crate::asm::read::tokens::{Tokens, unreserved};

impl Assembler<'_> {
    /// Takes the lines up to the matching `endm`, which are listed but not assembled now.
    pub fn take_body(&mut self, opener: &Line) -> Fallible<Stretch> {
        let (body, with_end) = self.reader.take_body(self.vocabulary)?;
        if let Some(listing) = self.listing.as_mut().filter(|_| !opener.is_expanded()) {
            listing.extend(with_end.map(Entry::bare));
        }
        Ok(body)
    }

    /// `name macro parameters` or `macro name,parameters`. The fault may be only a warning.
    pub fn define_macro(&mut self, label: Option<&Token>, tokens: &mut Tokens) -> Fallible {
        let body = self.take_body(tokens.line)?;
        let name = match label {
            Some(label) => unreserved(label)?,
            None => tokens.expect_name()?,
        };
        if label.is_none() && !tokens.is_empty() {
            tokens.expect(Kind::Comma, "`,`")?;
        }
        let parameters = self.parameters(tokens)?;
        if let Some(old) = self.macros.get(name.text)
            && self.rules.macro_style == MacroStyle::Text
            && old.body.start() != body.start()
        {
            let message =
                format!("the macro `{}` is already defined at {}", name.text, old.defined_at);
            return Err(Fault::error(name.span, message));
        }
        self.symbols.budget.spend(1 + parameters.len())?;
        let defined_at = tokens.line.clone();
        let takes_label = self.starts_with_nameless_assignment(&body);
        let new = Macro { name: name.text.into(), parameters, body, defined_at, takes_label };
        self.macros.insert(new);
        if name.directive().is_some() {
            let message = format!("`{}` is a directive, so this macro is never called", name.text);
            return Err(Fault::warning(name.span, message).with_hint("give it another name"));
        }
        Ok(())
    }

    fn starts_with_nameless_assignment(&self, body: &Stretch) -> bool {
        body.clone().next().is_some_and(|line| {
            let tokens = tokenize(line.text(), self.vocabulary);
            tokens.first().and_then(Token::directive).is_some_and(Directive::is_assignment)
        })
    }

    fn parameters(&self, tokens: &mut Tokens) -> Fallible<Vec<String>> {
        let parameter = |mut piece: Tokens| {
            let text = piece.text().to_owned();
            if self.rules.macro_style == MacroStyle::Tokens {
                piece.expect_name()?;
                piece.expect_end()?;
            }
            Ok(text)
        };
        let pieces = tokens.split_at_commas().filter(|piece| !piece.is_empty());
        let parameters = pieces.map(parameter).collect::<Fallible<Vec<_>>>()?;
        limits::within(parameters.len(), MAX_ARGUMENTS, "parameters")?;
        Ok(parameters)
    }

    fn arguments(&self, of: Rc<Macro>, tokens: &mut Tokens) -> Fallible<Arguments> {
        let argument = |piece: Tokens| {
            let text = piece.text();
            text.strip_prefix('{')
                .and_then(|text| text.strip_suffix('}'))
                .unwrap_or(text)
                .to_owned()
        };
        let values: Vec<_> = tokens.split_at_commas().map(argument).collect();
        limits::within(values.len(), MAX_ARGUMENTS, "arguments")?;
        Ok(Arguments { of, values, shifted: 0, serial: tokens.line.serial, label: None })
    }

    pub fn call(&mut self, called: &Rc<Macro>, statement: &Statement) -> Fallible {
        let Statement { label, span, operands: mut tokens, .. } = *statement;
        let mut arguments = self.arguments(called.clone(), &mut tokens)?;
        arguments.label = label.filter(|_| called.takes_label).map(|label| label.text.to_owned());
        let (given, wanted) = (arguments.values.len(), called.parameters.len());
        if given < wanted && self.rules.macro_style == MacroStyle::Text {
            let message = format!("`{}` needs {wanted} arguments, but has {given}", called.name);
            let hint = format!("it is defined at {}", called.defined_at);
            return Err(Fault::error(span, message).with_hint(hint));
        }
        let reason = Reason::Macro(called.name.clone());
        self.start(FrameKind::Macro(arguments), called.body.clone(), reason, tokens.line)
    }

    /// `rept count[,variable[,start[,step]]]`.
    pub fn repeat(&mut self, tokens: &mut Tokens) -> Fallible {
        let body = self.take_body(tokens.line)?;
        let count = self.expression(tokens)?;
        let turns =
            usize::try_from(self.integer(&count, tokens.line)?).ok().filter(|&n| n <= MAX_REPEATS);
        let turns = turns.ok_or_else(|| {
            Fault::error(count.span, format!("a loop must have 0 to {MAX_REPEATS} turns"))
        })?;
        let mut counter = None;
        if self.rules.macro_style == MacroStyle::Tokens && tokens.eat(Kind::Comma) {
            let name = tokens.expect_name()?.text.to_owned();
            let mut next_or = |default| match tokens.eat(Kind::Comma) {
                true => self.expression(tokens).and_then(|value| self.integer(&value, tokens.line)),
                false => Ok(default),
            };
            counter = Some(Counter { name, value: next_or(0)?, step: next_or(1)? });
        }
        let Some(remaining) = turns.checked_sub(1) else { return Ok(()) };
        let kind = FrameKind::Repeat { body: body.clone(), remaining, counter };
        self.start(kind, body, Reason::Loop, tokens.line)
    }

    /// `irp parameter,arguments`.
    pub fn repeat_each(&mut self, tokens: &mut Tokens) -> Fallible {
        let body = self.take_body(tokens.line)?;
        let parameters = vec![tokens.expect_name()?.text.to_owned()];
        tokens.expect(Kind::Comma, "`,` and the arguments")?;
        let defined_at = tokens.line.clone();
        let each = Macro {
            name: "irp".into(),
            parameters,
            body: body.clone(),
            defined_at,
            takes_label: false,
        };
        let arguments = self.arguments(Rc::new(each), tokens)?;
        self.start(FrameKind::RepeatEach(arguments), body, Reason::Loop, tokens.line)
    }

    /// Has `rest` read in the place of `line`.
    pub fn start(
        &mut self,
        kind: FrameKind,
        rest: Stretch,
        reason: Reason,
        line: &Line,
    ) -> Fallible {
        let call = Some(Rc::new(Call { line: line.clone(), reason }));
        self.enter(Frame { kind, rest, call, conditionals: self.conditionals.depth() }, line)
    }

    fn is_scope(&self, frame: &Frame) -> bool {
        self.rules.macro_style == MacroStyle::Tokens && !matches!(frame.kind, FrameKind::File)
    }

    fn enter(&mut self, frame: Frame, line: &Line) -> Fallible {
        self.reader.check_depth()?;
        if self.is_scope(&frame) {
            self.symbols.open_scope(ScopeKind::Expansion, line)?;
        }
        if let FrameKind::Repeat { counter: Some(Counter { name, value, .. }), .. } = &frame.kind {
            self.symbols.declare_local(name, Span::LINE)?;
            let symbol = self.symbols.named(name)?;
            let state = State::Known(self.rules.arithmetic.whole(*value));
            let (role, line) = (Role::Variable, Some(line.clone()));
            self.symbols.define(Definition { symbol, role, state, line, is_replaceable: false })?;
        }
        self.reader.push(frame)
    }

    /// Closes whatever a frame that is a scope has left open.
    pub fn leave(&mut self, frame: &Frame) {
        if self.is_scope(frame) {
            self.conditionals.close_to(frame.conditionals);
            while self.symbols.close_scope().is_some_and(|(kind, _)| kind != ScopeKind::Expansion) {
            }
        }
    }

    /// Leaves a frame whose lines have run out, or starts its next turn.
    pub fn finish_frame(&mut self, mut frame: Frame) {
        self.leave(&frame);
        frame.rest = match &mut frame.kind {
            FrameKind::Repeat { body, remaining: remaining @ 1.., counter } => {
                *remaining -= 1;
                counter.iter_mut().for_each(|counter| counter.value += counter.step);
                body.clone()
            }
            FrameKind::RepeatEach(each) if each.shifted + 1 < each.values.len() => {
                each.shifted += 1;
                each.of.body.clone()
            }
            _ => return,
        };
        let call = frame.call.clone().expect("a line starts every loop");
        if let Err(fault) = self.enter(frame, &call.line) {
            self.report.add(fault, &call.line);
        }
    }

    /// `exitm`: leaves the innermost macro or loop.
    pub fn exit_macro(&mut self, span: Span) -> Fallible {
        let frame = self.reader.frames.pop_if(|frame| !matches!(frame.kind, FrameKind::File));
        self.leave(&frame.ok_or_else(|| Fault::error(span, "EXITM is outside a macro"))?);
        Ok(())
    }
}
