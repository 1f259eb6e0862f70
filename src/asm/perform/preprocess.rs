//! TASM's directives for `#define`s and modules.

use super::assembler::Assembler;
use crate::asm::basics::fault::{Fallible, Fault, Span};
use crate::asm::basics::limits::{self, MAX_ARGUMENTS};
use crate::asm::calculate::symbols::LocalNames;
use crate::asm::expand::defines::Define;
use crate::asm::expand::macros::check_length;
use crate::asm::language::vocabulary::canonical;
use crate::asm::read::lexer::{Kind, Token};
use crate::asm::read::tokens::Tokens;

/// The most bytes in a module's name, which becomes part of each of its local names.
const LONGEST_MODULE_NAME: usize = 64;

impl Assembler<'_> {
    /// `#define name text` or `#define name(parameters) text`.
    pub fn add_define(&mut self, tokens: &mut Tokens) -> Fallible {
        let name = tokens.expect_name()?;
        let touches_name = |next: &Token| next.span.range().start == name.span.range().end;
        let has_parameters = tokens.peek().is_some_and(touches_name) && tokens.eat(Kind::OpenRound);
        let parameters = has_parameters.then(|| parameters(tokens)).transpose()?;
        self.symbols.budget.spend(1 + tokens.line.text().len() / 16)?;
        let new = Define { parameters, body: tokens.take_all().text().to_owned() };
        if self.defines.get(name.text).is_some_and(|old| *old != new) {
            let fault = Fault::warning(name.span, format!("`{}` is defined again", name.text));
            self.report.add(fault.with_hint("#undef it first if that is meant"), tokens.line);
        }
        self.defines.insert(name.text, new);
        Ok(())
    }

    /// `#defcont text`: more of the last `#define`.
    pub fn continue_define(&mut self, span: Span, tokens: &mut Tokens) -> Fallible {
        self.symbols.budget.spend(1 + tokens.line.text().len() / 16)?;
        let define =
            self.defines.latest().ok_or_else(|| Fault::error(span, "#DEFCONT without #DEFINE"))?;
        define.body.extend([" ", tokens.take_all().text()]);
        check_length(&define.body)
    }

    /// The test of `#ifdef`: whether `#define` or the options have defined the next name.
    pub fn is_defined(&mut self, tokens: &mut Tokens) -> Fallible<bool> {
        let name = tokens.expect_name()?;
        if self.defines.get(name.text).is_some() {
            return Ok(true);
        }
        let symbol = self.symbols.named(name.text)?;
        let Some(definition) = self.symbols.latest(symbol) else { return Ok(false) };
        let Some(place) = &definition.line else { return Ok(true) };
        let message = format!(
            "`{}` is a symbol, at {place}, but this test sees only #define and -D",
            name.text
        );
        self.report.add(Fault::warning(name.span, message), tokens.line);
        Ok(false)
    }

    /// `.module name`.
    pub fn start_module(&mut self, tokens: &mut Tokens) -> Fallible {
        let name = tokens.expect_name()?.text;
        limits::within(name.len(), LONGEST_MODULE_NAME, "bytes in a module's name")?;
        if let LocalNames::InModule { module, .. } = &mut self.symbols.local_names {
            *module = canonical(name, self.options.ignores_case()).into_owned();
        }
        Ok(())
    }

    /// `.locallabelchar "?"`.
    pub fn set_local_mark(&mut self, tokens: &mut Tokens) -> Fallible {
        let character = self.expression(tokens)?;
        let code = self.integer(&character, tokens.line)?;
        let new = u8::try_from(code).ok().map(char::from);
        let new = new.filter(|new| new.is_ascii_alphabetic() || "_?@".contains(*new));
        let new = new.ok_or_else(|| {
            Fault::error(character.span, "a local name can start with `_`, `?`, `@` or a letter")
        })?;
        if let LocalNames::InModule { mark, .. } = &mut self.symbols.local_names {
            *mark = new;
        }
        Ok(())
    }
}

/// The names up to the closing parenthesis.
fn parameters(tokens: &mut Tokens) -> Fallible<Vec<String>> {
    let mut names = Vec::new();
    while !tokens.eat(Kind::CloseRound) {
        if !names.is_empty() {
            tokens.expect(Kind::Comma, "`,` or `)`")?;
        }
        names.push(tokens.expect_name()?.text.to_owned());
    }
    limits::within(names.len(), MAX_ARGUMENTS, "parameters")?;
    Ok(names)
}
