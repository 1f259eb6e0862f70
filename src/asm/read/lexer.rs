//! Splits a line into tokens.

use logos::{Lexer, Logos};

use crate::asm::basics::fault::Span;
use crate::asm::basics::limits::MAX_LINE_BYTES;
use crate::asm::language::directive::Directive;
use crate::asm::language::rules::{Notation, Rules};
use crate::asm::language::vocabulary::{Meaning, Operation, Vocabulary};

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(extras = &'static Rules, skip r"[ \t\x0C\u{A0}]+")]
pub enum Kind {
    #[regex(r"[A-Za-z_.@][A-Za-z0-9_.@]*", rest_of_name)]
    #[regex(r"[Aa][Ff]'")]
    Name,
    #[regex(r"[0-9][0-9A-Za-z_$]*(\.[0-9]+)?")]
    #[regex(r"\$[0-9A-Fa-f][0-9A-Za-z$]*")]
    #[regex(r"%[01][01$]*")]
    Number,
    #[regex(r#"["']"#, rest_of_string)]
    String,
    UnclosedString,
    #[regex(r"[-+*/%^|~!<>=]|<<|>>|<=|>=|==|!=|:=|&&|\|\||\?[<>]=?")]
    #[regex(r"[#&]", operator_or_word)]
    Operator,
    #[token("?", question_or_name)]
    Question,
    #[token("$")]
    Here,
    #[token("##")]
    Join,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[token("(")]
    OpenRound,
    #[token(")")]
    CloseRound,
    #[token("[")]
    OpenSquare,
    #[token("]")]
    CloseSquare,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("\\")]
    Backslash,
    #[token(";")]
    Semicolon,
    /// A character that means nothing. It is a fault only where the line is parsed.
    Stray,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Span,
    pub meaning: &'a Meaning,
}

impl Token<'_> {
    pub fn directive(&self) -> Option<Directive> {
        match self.meaning.operation? {
            Operation::Directive(directive) => Some(directive),
            Operation::Instruction(_) => None,
        }
    }

    pub fn is_mnemonic(&self) -> bool {
        matches!(self.meaning.operation, Some(Operation::Instruction(_)))
    }

    pub fn is_in_column_one(&self) -> bool {
        self.span.range().start == 0
    }
}

/// The tokens of `text`, up to its comment.
pub fn tokenize<'a>(text: &'a str, vocabulary: &'a Vocabulary) -> Vec<Token<'a>> {
    let text = &text[..text.floor_char_boundary(MAX_LINE_BYTES)];
    let mut lexer = Kind::lexer_with_extras(text, vocabulary.rules);
    if vocabulary.rules.has_line_numbers {
        bump_while(&mut lexer, |byte| byte.is_ascii_digit());
    }
    let mut tokens = Vec::with_capacity(16);
    let mut in_braces = false;
    while let Some(kind) = lexer.next() {
        let (kind, text) = (kind.unwrap_or(Kind::Stray), lexer.slice());
        let mut meaning = &Meaning::NONE;
        match kind {
            Kind::Semicolon if !in_braces => break,
            Kind::OpenBrace | Kind::CloseBrace => in_braces = kind == Kind::OpenBrace,
            Kind::Name | Kind::Operator => meaning = vocabulary.meaning(text),
            _ => {}
        }
        tokens.push(Token { kind, text, span: Span::new(lexer.span()), meaning });
    }
    tokens
}

/// Extends the token over ASCII characters, and tells whether there were any.
fn bump_while(lexer: &mut Lexer<Kind>, belongs: impl Fn(u8) -> bool) -> bool {
    let length = lexer.remainder().bytes().take_while(|&byte| belongs(byte)).count();
    lexer.bump(length);
    length > 0
}

/// Extends the token over the characters that only some dialects have in names.
fn bump_name(lexer: &mut Lexer<Kind>) -> bool {
    let signs: &[u8] = match lexer.extras.notation {
        Notation::Plain => return false,
        Notation::Cpm => b"_.@?$",
        Notation::Tasm => b"_.@?",
    };
    bump_while(lexer, |byte| byte.is_ascii_alphanumeric() || signs.contains(&byte))
}

fn rest_of_name(lexer: &mut Lexer<Kind>) -> Kind {
    bump_name(lexer);
    match (lexer.extras.notation, lexer.slice().as_bytes()) {
        (Notation::Tasm, [b'@', b'0'..=b'9', ..]) => Kind::Number,
        _ => Kind::Name,
    }
}

fn question_or_name(lexer: &mut Lexer<Kind>) -> Kind {
    if bump_name(lexer) { Kind::Name } else { Kind::Question }
}

fn operator_or_word(lexer: &mut Lexer<Kind>) -> Kind {
    let is_radix = |first: char| lexer.slice() == "&" && "hoxHOX".contains(first);
    let starts_number =
        lexer.remainder().starts_with(|first: char| first.is_ascii_hexdigit() || is_radix(first));
    let starts_directive = lexer.slice() == "#"
        && lexer.remainder().starts_with(|first: char| first.is_ascii_alphabetic());
    match lexer.extras.notation {
        Notation::Cpm if starts_number => {
            bump_while(lexer, |byte| byte.is_ascii_alphanumeric() || byte == b'$');
            Kind::Number
        }
        Notation::Tasm if starts_directive => {
            bump_while(lexer, |byte| byte.is_ascii_alphabetic());
            Kind::Name
        }
        _ => Kind::Operator,
    }
}

fn rest_of_string(lexer: &mut Lexer<Kind>) -> Kind {
    let (quote, rest) = (lexer.slice().as_bytes()[0], lexer.remainder());
    let length = lexer.extras.quoting.length_of_rest(quote, rest.as_bytes());
    lexer.bump(length.unwrap_or(rest.len()));
    if length.is_some() { Kind::String } else { Kind::UnclosedString }
}
