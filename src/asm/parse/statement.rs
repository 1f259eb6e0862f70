//! The start of a line: `[label[:]] [operation]`.

use std::rc::Rc;

use crate::asm::basics::fault::{Fault, Span};
use crate::asm::expand::macros::{Macro, Macros};
use crate::asm::language::directive::Directive;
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
        let label = match tokens.rest() {
            [first, second, ..]
                if second.kind == Kind::Colon
                    && matches!(first.kind, Kind::Name | Kind::Number) =>
            {
                tokens.take(2);
                Some(first)
            }
            [first, after @ ..] if self.is_bare_label(first, after.first()) => tokens.advance(),
            _ => None,
        };
        let span = tokens.peek().map_or(Span::LINE, |word| word.span);
        let action = tokens.peek().map_or(Action::Nothing, |word| self.action(word));
        if !matches!(action, Action::Unknown) {
            tokens.advance();
        }
        Statement { label, action, span, operands: tokens }
    }

    fn is_bare_label(&self, first: &Token, second: Option<&Token>) -> bool {
        if first.kind != Kind::Name {
            return false;
        }
        match (self.action(first), second.map(|second| (second, self.action(second)))) {
            (Action::Call(_), Some((_, Action::Directive(Directive::Macro)))) => true,
            (Action::Unknown, None) => !self.vocabulary.rules.lone_label_needs_colon,
            // One of the two is misspelt. Only a word in column 1 before another looks like a label.
            (Action::Unknown, Some((second, Action::Unknown))) => {
                let is_operand = second.kind != Kind::Name
                    || second.meaning.register.is_some()
                    || second.meaning.condition.is_some();
                first.span.range().start == 0
                    && !is_operand
                    && !self.vocabulary.rules.lone_label_needs_colon
            }
            (Action::Unknown, Some(_)) => true,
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
    pub fn unknown_operation(&self, tokens: Tokens) -> Fault {
        let Some(word) = tokens.peek().filter(|word| word.kind == Kind::Name) else {
            return tokens.unexpected("an instruction, a directive or a macro");
        };
        let message = format!("`{}` is not an instruction, a directive or a macro", word.text);
        let mut fault = Fault::error(word.span, message);
        if tokens.rest().len() == 1 && self.vocabulary.rules.lone_label_needs_colon {
            fault = fault.with_hint("a label alone on a line needs a colon");
        }
        fault.suggesting(word.text, self.vocabulary.operations().chain(self.macros.names()))
    }
}
