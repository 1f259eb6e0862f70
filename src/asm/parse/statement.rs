//! The start of a line: `[label[:]] [operation]`.

use std::rc::Rc;

use crate::asm::basics::fault::{Fault, Span};
use crate::asm::expand::macros::{Macro, Macros};
use crate::asm::language::directive::Directive;
use crate::asm::language::rules::{LoneLabel, Notation};
use crate::asm::language::vocabulary::{Operation, Vocabulary};
use crate::asm::read::lexer::{Kind, Token};
use crate::asm::read::tokens::Tokens;
use crate::z80::isa::Mnemonic;

pub enum Action {
    Nothing,
    Instruction(Mnemonic),
    Directive(Directive),
    Call(Rc<Macro>),
    /// The word that comes next is no operation.
    Unknown,
}

pub struct Statement<'a> {
    pub label: Option<&'a Token<'a>>,
    /// Whether the label may have been meant as an instruction.
    pub has_doubtful_label: bool,
    pub action: Action,
    /// Where the operation's name is.
    pub span: Span,
    pub operands: Tokens<'a>,
}

impl Statement<'_> {
    pub fn directive(&self) -> Option<Directive> {
        match self.action {
            Action::Directive(directive) => Some(directive),
            _ => None,
        }
    }
}

/// What decides whether a word is an operation or a label.
#[derive(Clone, Copy)]
pub struct Grammar<'g> {
    pub vocabulary: &'g Vocabulary,
    pub macros: &'g Macros,
}

impl Grammar<'_> {
    pub fn statement<'a>(&self, mut tokens: Tokens<'a>) -> Statement<'a> {
        let mut has_doubtful_label = false;
        let label = match tokens.rest() {
            [first, second, ..]
                if second.kind == Kind::Colon
                    && matches!(first.kind, Kind::Name | Kind::Number) =>
            {
                tokens.take(2);
                Some(first)
            }
            [first, after @ ..] if self.is_bare_label(first, after) => {
                has_doubtful_label = first.is_mnemonic()
                    || after.is_empty() && tokens.line.as_written().starts_with([' ', '\t']);
                tokens.advance()
            }
            _ => None,
        };
        let span = tokens.peek().map_or(Span::LINE, |word| word.span);
        let action = match tokens.rest() {
            [] => Action::Nothing,
            [Token { text: "*" | "$", .. }, Token { text: "=", .. }, ..]
                if self.vocabulary.rules.notation == Notation::Tasm =>
            {
                tokens.advance();
                Action::Directive(Directive::Org)
            }
            [word, ..] => self.action(word),
        };
        if !matches!(action, Action::Unknown) {
            tokens.advance();
        }
        Statement { label, has_doubtful_label, action, span, operands: tokens }
    }

    fn is_bare_label(&self, first: &Token, after: &[Token]) -> bool {
        let lone_label = self.vocabulary.rules.lone_label;
        if first.kind != Kind::Name {
            return false;
        }
        if lone_label == LoneLabel::InColumnOne && first.is_in_column_one() {
            return !first.text.starts_with(['.', '#']);
        }
        let second = after.first();
        match self.action(first) {
            Action::Unknown => match second {
                None => lone_label == LoneLabel::Anywhere,
                // One of the two is misspelt. Only a word in column 1 before another looks like a label.
                Some(second) if matches!(self.action(second), Action::Unknown) => {
                    let is_operand = second.kind != Kind::Name
                        || second.meaning.register.is_some()
                        || second.meaning.condition.is_some();
                    first.is_in_column_one() && !is_operand && lone_label == LoneLabel::Anywhere
                }
                Some(_) => true,
            },
            Action::Call(_) => second.and_then(Token::directive) == Some(Directive::Macro),
            Action::Directive(directive) => names_what_follows(first, directive, after),
            _ => false,
        }
    }

    fn action(&self, word: &Token) -> Action {
        match word.meaning.operation {
            Some(Operation::Instruction(mnemonic)) => Action::Instruction(mnemonic),
            Some(Operation::Directive(directive)) => Action::Directive(directive),
            None => {
                let found = self.macros.get(word.text);
                found.cloned().map_or(Action::Unknown, Action::Call)
            }
        }
    }

    /// Whether the action gives the line's label a meaning other than the address.
    pub fn takes_label(&self, action: &Action) -> bool {
        match action {
            Action::Directive(Directive::Macro) => true,
            Action::Directive(Directive::Org) => self.vocabulary.rules.label_follows_org,
            Action::Directive(directive) => directive.is_assignment(),
            Action::Call(called) => called.takes_label,
            _ => false,
        }
    }

    /// The fault of a statement whose action is [`Action::Unknown`].
    pub fn unknown_operation<'n>(
        &'n self,
        statement: &Statement,
        defines: impl Iterator<Item = &'n str>,
    ) -> Fault {
        let tokens = statement.operands;
        if let Some(label) = statement.label.filter(|_| statement.has_doubtful_label) {
            let message = format!("`{}` is in column 1, so it is taken for a label", label.text);
            return Fault::error(label.span, message).with_hint("indent the instruction");
        }
        let Some(word) = tokens.peek().filter(|word| word.kind == Kind::Name) else {
            return tokens.unexpected("an instruction, a directive or a macro");
        };
        let message = format!("`{}` is not an instruction, a directive or a macro", word.text);
        let mut fault = Fault::error(word.span, message);
        if tokens.rest().len() == 1 && self.vocabulary.rules.lone_label != LoneLabel::Anywhere {
            fault = fault.with_hint("a label alone on a line needs a colon");
        }
        fault.suggesting(word.text, self.operations().chain(defines))
    }

    /// The names of the mnemonics, directives and macros.
    pub fn operations(&self) -> impl Iterator<Item = &str> {
        self.vocabulary.operations().chain(self.macros.names())
    }
}

/// Whether a word that spells `directive` is a label, as in `fcb equ 5Ch` and `fcb ds 36`.
///
/// In `dw fcb+1` and `dw fcb,0` it is the second word that is a name.
fn names_what_follows(word: &Token, directive: Directive, after: &[Token]) -> bool {
    let [second, third, ..] = after else { return false };
    let continues_operand = matches!(third.kind, Kind::Comma | Kind::Operator)
        || third.text.eq_ignore_ascii_case("dup");
    let is_operation = match second.directive() {
        Some(second) if second.is_assignment() => true,
        _ => {
            second.meaning.operation.is_some()
                && !continues_operand
                && directive != Directive::Ignored
        }
    };
    is_operation && !word.meaning.is_reserved && !word.text.starts_with(['.', '#'])
}
