//! Reads statements: section markers, and instructions matched against their forms.

use std::iter::Peekable;

use super::SourceFile;
use super::forms::{FORMS, Form, Operand};
use super::lexer::{Lexeme, Token, lexemes};
use super::report::{Fault, Span, quoted};

/// A section's name, where it is defined or used.
#[derive(Clone, Copy)]
pub struct Name<'a> {
    pub text: &'a str,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum Address<'a> {
    Number(u16),
    Name(Name<'a>),
}

/// The values of an instruction's operands, each kind in the order written.
#[derive(Default)]
pub struct Values<'a> {
    pub registers: Vec<u8>,
    pub addresses: Vec<Address<'a>>,
    pub data: Vec<u8>,
}

pub enum Statement<'a> {
    Section { name: Name<'a>, origin: Option<Address<'a>> },
    Instruction { span: Span, form: &'static Form, values: Values<'a> },
}

/// An iterator over the statements of a source, which goes on after an error.
pub struct Parser<'a> {
    lexemes: Peekable<Box<dyn Iterator<Item = Lexeme<'a>> + 'a>>,
    /// The last token taken.
    previous: Span,
    /// An error in a section marker, held back so that the name is still defined.
    deferred: Option<Fault>,
}

impl<'a> Iterator for Parser<'a> {
    type Item = Result<Statement<'a>, Fault>;

    fn next(&mut self) -> Option<Self::Item> {
        let statement = match self.deferred.take() {
            Some(fault) => Err(fault),
            None => self.take_if(|_| true).map(|first| self.statement(&first))?,
        };
        if statement.is_err() {
            while self.take_if(|lexeme| !may_start_statement(lexeme)).is_some() {}
        }
        Some(statement)
    }
}

impl<'a> Parser<'a> {
    pub fn new(files: &'a [SourceFile]) -> Self {
        let lexemes: Box<dyn Iterator<Item = _>> = Box::new(lexemes(files));
        let previous = Span { file: 0, start: 0, end: 0 };
        Self { lexemes: lexemes.peekable(), previous, deferred: None }
    }

    fn statement(&mut self, first: &Lexeme<'a>) -> Result<Statement<'a>, Fault> {
        match first.token {
            Ok(Token::Open) => self.section(),
            Ok(Token::Name) => self.instruction(first),
            _ => Err(misplaced(first, "an instruction or a section")),
        }
    }

    fn section(&mut self) -> Result<Statement<'a>, Fault> {
        let name = self.take(&Token::Name).ok_or_else(|| self.expected("a section's name"))?;
        let origin = self.rest_of_section().unwrap_or_else(|fault| {
            self.deferred = Some(fault);
            None
        });
        Ok(Statement::Section { name: Name { text: name.text, span: name.span }, origin })
    }

    fn rest_of_section(&mut self) -> Result<Option<Address<'a>>, Fault> {
        let mut origin = None;
        if self.take(&Token::Colon).is_some() {
            let lexeme = self.take_if(|lexeme| fits(Operand::Address, None, lexeme));
            origin = Some(address(&lexeme.ok_or_else(|| self.expected("an address"))?)?);
        }
        self.take(&Token::Close).ok_or_else(|| self.expected("`]`"))?;
        Ok(origin)
    }

    /// Narrows down the mnemonic's forms an operand at a time, until one is complete.
    fn instruction(&mut self, mnemonic: &Lexeme<'a>) -> Result<Statement<'a>, Fault> {
        let forms = FORMS.get(mnemonic.text).ok_or_else(|| unknown_instruction(mnemonic))?;
        let mut forms: Vec<&Form> = forms.iter().collect();
        let mut values = Values::default();
        let mut position = 0;
        while position < forms[0].operands.len() {
            let choices: Vec<_> = forms.iter().map(|form| form.operands[position]).collect();
            let operand = self.operand(&choices, &mut values)?;
            forms.retain(|form| form.operands[position] == operand);
            position += 1;
        }
        Ok(Statement::Instruction { span: mnemonic.span, form: forms[0], values })
    }

    /// Reads one of `choices`, adds its value to `values`, and tells which it was.
    fn operand(&mut self, choices: &[Operand], values: &mut Values<'a>) -> Result<Operand, Fault> {
        let next = self.lexemes.peek().and_then(|lexeme| lexeme.token.as_ref().ok());
        let prefix =
            choices.iter().filter_map(|&choice| prefix_of(choice)).find(|p| Some(p) == next);
        if let Some(prefix) = &prefix {
            self.take(prefix);
        }
        let matching =
            |lexeme| choices.iter().find(|&&choice| fits(choice, prefix.as_ref(), lexeme));
        let operand = self.lexemes.peek().and_then(matching).copied();
        let Some((operand, lexeme)) = operand.zip(self.take_if(|_| operand.is_some())) else {
            let open = |choice: &_| prefix.is_none() || prefix_of(*choice) == prefix;
            return Err(self.expected(&one_of(choices.iter().copied().filter(open))));
        };
        match (operand, &lexeme.token) {
            (Operand::Address | Operand::Ram | Operand::Disk, _) => {
                values.addresses.push(address(&lexeme)?);
            }
            (_, &Ok(Token::Number(number))) => values.data.push(byte(number, &lexeme)?),
            (_, &Ok(Token::Register(register))) => values.registers.push(register),
            (_, Ok(Token::Bytes(bytes))) => values.data.extend(bytes),
            _ => {}
        }
        Ok(operand)
    }

    fn take(&mut self, token: &Token) -> Option<Lexeme<'a>> {
        self.take_if(|lexeme| lexeme.token.as_ref() == Ok(token))
    }

    fn take_if(&mut self, wanted: impl FnOnce(&Lexeme) -> bool) -> Option<Lexeme<'a>> {
        self.lexemes.next_if(wanted).inspect(|lexeme| self.previous = lexeme.span)
    }

    /// The error for when `wanted` does not come next.
    fn expected(&mut self, wanted: &str) -> Fault {
        match self.lexemes.peek() {
            Some(next) if !(next.starts_line && may_start_statement(next)) => {
                misplaced(next, wanted)
            }
            _ => Fault::error(self.previous, format!("expected {wanted} after this")),
        }
    }
}

fn may_start_statement(lexeme: &Lexeme) -> bool {
    lexeme.token == Ok(Token::Open) || (lexeme.starts_line && lexeme.token == Ok(Token::Name))
}

fn prefix_of(operand: Operand) -> Option<Token> {
    match operand {
        Operand::Ram | Operand::RamAtI => Some(Token::Star),
        Operand::Disk | Operand::DiskAtJ => Some(Token::Caret),
        _ => None,
    }
}

/// Whether `lexeme`, after `prefix`, is a way to write `operand`.
fn fits(operand: Operand, prefix: Option<&Token>, lexeme: &Lexeme) -> bool {
    use Operand::*;
    let Ok(token) = &lexeme.token else { return false };
    prefix_of(operand).as_ref() == prefix
        && match operand {
            Keyword(word) => lexeme.text == word,
            Register => matches!(token, Token::Register(_)),
            Byte => matches!(token, Token::Number(_)),
            Address | Ram | Disk => matches!(token, Token::Number(_) | Token::Name),
            I | RamAtI => *token == Token::RamPointer,
            J | DiskAtJ => *token == Token::DiskPointer,
            Text => matches!(token, Token::Bytes(_)),
        }
}

fn byte(number: u32, lexeme: &Lexeme) -> Result<u8, Fault> {
    u8::try_from(number).map_err(|_| too_large(lexeme, "a byte", u8::MAX.into()))
}

fn address<'a>(lexeme: &Lexeme<'a>) -> Result<Address<'a>, Fault> {
    let Ok(Token::Number(number)) = lexeme.token else {
        return Ok(Address::Name(Name { text: lexeme.text, span: lexeme.span }));
    };
    u16::try_from(number)
        .map(Address::Number)
        .map_err(|_| too_large(lexeme, "an address", u16::MAX))
}

fn too_large(lexeme: &Lexeme, room: &str, limit: u16) -> Fault {
    let message = format!("{} does not fit in {room} (the limit is {limit})", quoted(lexeme.text));
    Fault::error(lexeme.span, message)
}

fn unknown_instruction(mnemonic: &Lexeme) -> Fault {
    let fault =
        Fault::error(mnemonic.span, format!("unknown instruction {}", quoted(mnemonic.text)));
    fault.suggesting(mnemonic.text, FORMS.keys().copied())
}

fn misplaced(lexeme: &Lexeme, wanted: &str) -> Fault {
    let found = quoted(lexeme.text);
    Fault::error(
        lexeme.span,
        match lexeme.token {
            Ok(_) => format!("expected {wanted}, found {found}"),
            Err(reason) => format!("{found} {reason}"),
        },
    )
}

/// Names the choices as "a, b or c".
fn one_of(choices: impl Iterator<Item = Operand>) -> String {
    let mut names: indexmap::IndexSet<_> = choices.map(|choice| choice.to_string()).collect();
    let last = names.pop().unwrap_or_default();
    if names.is_empty() { last } else { format!("{} or {last}", Vec::from_iter(names).join(", ")) }
}
