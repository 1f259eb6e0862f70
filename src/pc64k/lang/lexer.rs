//! Splits source files into tokens.

use logos::{Lexer, Logos, Skip};

use super::SourceFile;
use super::literal::{self, BadToken};
use super::report::Span;

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(error = BadToken, skip r"[\s\u{FEFF}]")]
pub enum Token {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex("[0-9][A-Za-z0-9_]*", |lexer| literal::number(lexer.slice()))]
    #[token("'", |lexer| up_to_quote(lexer, b'\'').and_then(literal::character))]
    #[token("'''", |_| u32::from('\''))]
    Number(u32),
    #[token("\"", |lexer| up_to_quote(lexer, b'"').and_then(literal::string))]
    #[token("h\"", |lexer| up_to_quote(lexer, b'"').and_then(literal::hex_string))]
    Bytes(Vec<u8>),
    #[regex(r"\$[A-Za-z0-9_]*", register)]
    Register(u8),
    #[regex(r"\$[iI]", priority = 10)]
    RamPointer,
    #[regex(r"\$[jJ]", priority = 10)]
    DiskPointer,
    #[token("*")]
    Star,
    #[token("^")]
    Caret,
    #[token("[")]
    Open,
    #[token(":")]
    Colon,
    #[token("]")]
    Close,
    /// Never produced: comments are skipped.
    #[token(";", skip_line)]
    Comment,
}

fn register(lexer: &Lexer<Token>) -> Result<u8, BadToken> {
    let digit = Some(&lexer.slice()[1..]).filter(|digits| digits.len() == 1);
    digit.and_then(|digit| u8::from_str_radix(digit, 16).ok()).ok_or(BadToken::Register)
}

fn skip_line(lexer: &mut Lexer<Token>) -> Skip {
    lexer.bump(lexer.remainder().lines().next().map_or(0, str::len));
    Skip
}

/// Takes the rest of a quoted token, and gives what stands between its quotes.
fn up_to_quote<'a>(lexer: &mut Lexer<'a, Token>, quote: u8) -> Result<&'a str, BadToken> {
    let rest = lexer.remainder();
    let mut is_escaped = false;
    for (index, byte) in rest.bytes().take_while(|&byte| byte != b'\n').enumerate() {
        if byte == quote && !is_escaped {
            lexer.bump(index + 1);
            return Ok(&rest[..index]);
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    skip_line(lexer);
    Err(BadToken::Unclosed)
}

/// A token, or text that fails to be one, with its place.
#[derive(Clone)]
pub struct Lexeme<'a> {
    pub token: Result<Token, BadToken>,
    pub text: &'a str,
    pub span: Span,
    /// Line ends mean nothing to the grammar, but show where to resume after an error.
    pub starts_line: bool,
}

/// The tokens of all the files, in order.
pub fn lexemes(files: &[SourceFile]) -> impl Iterator<Item = Lexeme<'_>> {
    files.iter().enumerate().flat_map(|(file, SourceFile { text, .. })| {
        let mut previous_end = 0;
        Token::lexer(text).spanned().map(move |(token, range)| {
            let span = Span { file, start: range.start, end: range.end };
            let starts_line = previous_end == 0 || text[previous_end..span.start].contains('\n');
            previous_end = span.end;
            Lexeme { token, text: &text[range], span, starts_line }
        })
    })
}
