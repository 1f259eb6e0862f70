//! TASM's `#define`s, and the `\` that puts several statements on a line.

use rustc_hash::FxHashMap;

use super::macros::{check_length, substitute_tokens};
use crate::asm::basics::fault::{Fallible, Fault, Span};
use crate::asm::basics::limits::{self, Budget, MAX_EXPRESSION_DEPTH};
use crate::asm::language::directive::Directive;
use crate::asm::language::vocabulary::{Vocabulary, canonical};
use crate::asm::read::lexer::{Kind, Token, tokenize};

/// What one use of a `#define` costs beyond its text, so that empty ones reach the limit too.
const COST_OF_USE: usize = 64;

#[derive(PartialEq, Eq)]
pub struct Define {
    /// `None` if it is used with no parentheses.
    pub parameters: Option<Vec<String>>,
    pub body: String,
}

pub struct Defines {
    known: FxHashMap<String, Define>,
    /// The one that `#defcont` adds to.
    latest: String,
    ignores_case: bool,
    budget: Budget,
}

impl Defines {
    pub fn new(ignores_case: bool) -> Self {
        let (known, latest) = (FxHashMap::default(), String::new());
        Self { known, latest, ignores_case, budget: limits::TEXT }
    }

    pub fn get(&self, name: &str) -> Option<&Define> {
        self.known.get(&*canonical(name, self.ignores_case))
    }

    pub fn insert(&mut self, name: &str, define: Define) {
        self.latest = canonical(name, self.ignores_case).into_owned();
        self.known.insert(self.latest.clone(), define);
    }

    pub fn remove(&mut self, name: &str) {
        self.known.remove(&*canonical(name, self.ignores_case));
    }

    pub fn latest(&mut self) -> Option<&mut Define> {
        self.known.get_mut(&self.latest)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.known.keys().map(String::as_str)
    }

    /// The statements of `line` with the `#define`s put in, or `None` if it is one as it stands.
    pub fn statements(
        &mut self,
        line: &str,
        vocabulary: &Vocabulary,
    ) -> Fallible<Option<Vec<String>>> {
        if self.known.is_empty() && !line.contains('\\') {
            return Ok(None);
        }
        let Self { known, ignores_case, budget, .. } = self;
        let (ignores_case, active) = (*ignores_case, Vec::new());
        let mut expansion =
            Expansion { known, ignores_case, budget, vocabulary, active, depth: 0, verbatim: 0 };
        let text = expansion.expand(line, true)?;
        Ok((text != line || line.contains('\\')).then(|| split(&text, vocabulary)))
    }
}

/// How many tokens after this one are not looked at for `#define`s.
fn verbatim_after(token: &Token) -> usize {
    match token.directive() {
        Some(Directive::IfDefined | Directive::IfNotDefined | Directive::Undefine) => 1,
        _ if takes_rest_of_line(token) => usize::MAX,
        _ => 0,
    }
}

fn takes_rest_of_line(token: &Token) -> bool {
    matches!(
        token.directive(),
        Some(Directive::Define | Directive::ContinueDefine | Directive::Include)
    )
}

/// The work on one line.
struct Expansion<'a> {
    known: &'a FxHashMap<String, Define>,
    ignores_case: bool,
    budget: &'a mut Budget,
    vocabulary: &'a Vocabulary,
    /// Those whose bodies are being read. Inside its own body, a name stands for itself.
    active: Vec<&'a str>,
    depth: usize,
    /// How many of the next tokens stay as they are.
    verbatim: usize,
}

impl<'a> Expansion<'a> {
    fn expand(&mut self, text: &str, is_whole_line: bool) -> Fallible<String> {
        self.depth += 1;
        limits::within(self.depth, MAX_EXPRESSION_DEPTH, "nested uses of #define")?;
        self.budget.spend(text.len() + COST_OF_USE)?;
        let tokens = tokenize(text, self.vocabulary);
        let (mut rest, mut result, mut copied) = (&tokens[..], String::new(), 0);
        while let Some(token) = rest.split_off_first() {
            let Some((name, define)) = self.look_up(token) else { continue };
            let (body, last) = match &define.parameters {
                None => (define.body.clone(), token),
                Some(parameters) => {
                    let (arguments, close) = take_arguments(token, &mut rest, text)?;
                    (self.with_arguments(token, &define.body, parameters, &arguments)?, close)
                }
            };
            self.active.push(name);
            let mut body = self.expand(&body, false)?;
            self.active.pop();
            if is_whole_line && token.is_in_column_one() {
                body = clear_of_column_one(&body, self.vocabulary);
            }
            result += &text[copied..token.span.range().start];
            result += &body;
            copied = last.span.range().end;
            check_length(&result)?;
        }
        result += &text[copied..];
        self.depth -= 1;
        check_length(&result).map(|()| result)
    }

    fn look_up(&mut self, token: &Token) -> Option<(&'a str, &'a Define)> {
        if self.verbatim > 0 {
            self.verbatim -= 1;
            return None;
        }
        let found = self.known.get_key_value(&*canonical(token.text, self.ignores_case));
        let found = found.filter(|(name, _)| !self.active.contains(&name.as_str()));
        if found.is_none() {
            self.verbatim = verbatim_after(token);
        }
        found.map(|(name, define)| (name.as_str(), define))
    }

    fn with_arguments(
        &mut self,
        name: &Token,
        body: &str,
        parameters: &[String],
        arguments: &[&str],
    ) -> Fallible<String> {
        let (wanted, given) = (parameters.len(), arguments.len());
        if wanted != given {
            let message = format!("`{}` needs {wanted} arguments, but has {given}", name.text);
            return Err(Fault::error(Span::LINE, message));
        }
        // The time taken grows with the number of names to match, so the charge does too.
        self.budget.spend(body.len() * (1 + wanted / 16))?;
        let values = arguments.iter().map(|argument| self.expand(argument, false));
        let values = values.collect::<Fallible<Vec<_>>>()?;
        substitute_tokens(body, self.vocabulary, |word| {
            let is_word = |known: &String| {
                known == word || self.ignores_case && known.eq_ignore_ascii_case(word)
            };
            Some(values[parameters.iter().position(is_word)?].as_str())
        })
    }
}

/// Takes `(a,b)` from `rest`, and gives the arguments and the closing parenthesis.
fn take_arguments<'t>(
    name: &Token,
    rest: &mut &'t [Token<'t>],
    text: &'t str,
) -> Fallible<(Vec<&'t str>, &'t Token<'t>)> {
    let malformed =
        || Fault::error(Span::LINE, format!("`{}` needs its arguments in parentheses", name.text));
    let open = rest.split_off_first().filter(|open| open.kind == Kind::OpenRound);
    let mut start = open.ok_or_else(malformed)?.span.range().end;
    let (mut arguments, mut depth) = (Vec::new(), 0);
    loop {
        let token = rest.split_off_first().ok_or_else(malformed)?;
        match (token.kind, depth) {
            (Kind::Comma | Kind::CloseRound, 0) => {
                arguments.push(text[start..token.span.range().start].trim());
                start = token.span.range().end;
                if token.kind == Kind::CloseRound {
                    return Ok((if arguments == [""] { Vec::new() } else { arguments }, token));
                }
            }
            (Kind::OpenRound, _) => depth += 1,
            (Kind::CloseRound, _) => depth -= 1,
            _ => {}
        }
    }
}

/// The statements between the backslashes of `line`.
fn split(line: &str, vocabulary: &Vocabulary) -> Vec<String> {
    let tokens = tokenize(line, vocabulary);
    let outside_bodies = tokens.iter().take_while(|token| !takes_rest_of_line(token));
    let backslashes = outside_bodies.filter(|token| token.kind == Kind::Backslash);
    let ends = backslashes.map(|token| token.span.range().start).chain([line.len()]);
    let mut start = 0;
    let statement = |end: usize| match std::mem::replace(&mut start, end + 1) {
        0 => line[..end].to_owned(),
        start => clear_of_column_one(&line[start..end], vocabulary),
    };
    ends.map(statement).collect()
}

/// Keeps an instruction that the user did not write in column 1 from being taken for a label.
fn clear_of_column_one(statement: &str, vocabulary: &Vocabulary) -> String {
    let is_instruction = tokenize(statement, vocabulary).first().is_some_and(Token::is_mnemonic);
    format!("{}{statement}", if is_instruction { " " } else { "" })
}
