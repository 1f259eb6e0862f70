//! Macros, and the two ways in which arguments take the place of parameters.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::asm::basics::fault::Fallible;
use crate::asm::basics::limits::{self, MAX_LINE_BYTES};
use crate::asm::language::literal::parse_integer;
use crate::asm::language::vocabulary::{Vocabulary, canonical};
use crate::asm::read::files::{Line, Stretch};
use crate::asm::read::lexer::{Kind, Token, tokenize};

pub struct Macro {
    pub name: Rc<str>,
    pub parameters: Vec<String>,
    pub body: Stretch,
    pub defined_at: Line,
    /// Whether its first line is an assignment with no name, which the label of a call supplies.
    pub takes_label: bool,
}

/// The macros that have been defined, by name.
pub struct Macros {
    known: FxHashMap<String, Rc<Macro>>,
    ignores_case: bool,
}

impl Macros {
    pub fn new(ignores_case: bool) -> Self {
        Self { known: FxHashMap::default(), ignores_case }
    }

    pub fn get(&self, name: &str) -> Option<&Rc<Macro>> {
        self.known.get(&*canonical(name, self.ignores_case))
    }

    pub fn insert(&mut self, new: Macro) {
        self.known.insert(canonical(&new.name, self.ignores_case).into_owned(), Rc::new(new));
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.known.values().map(|known| &*known.name)
    }
}

/// Parameters, and what they stand for in one call.
pub struct Arguments {
    pub of: Rc<Macro>,
    pub values: Vec<String>,
    /// How many of `values` have been used up, by `.shift` or by the turns of `irp`.
    pub shifted: usize,
    /// A number that no other call has.
    pub serial: usize,
    /// The label for the first line, until that is read.
    pub label: Option<String>,
}

impl Arguments {
    /// What `name` stands for, if it is a parameter. A missing argument is empty.
    pub fn value_of(&self, name: &str, ignore_case: bool) -> Option<&str> {
        let matches = |known: &String| {
            if ignore_case { known.eq_ignore_ascii_case(name) } else { known == name }
        };
        let index = self.of.parameters.iter().position(matches)?;
        Some(self.values.get(self.shifted + index).map_or("", String::as_str))
    }

    /// Replaces the first match of each parameter as plain text, from the last to the first.
    pub fn substitute_text(&self, line: &str) -> Fallible<String> {
        let mut text = line.to_owned();
        for (index, value) in self.values.iter().enumerate().rev() {
            if text.contains("%%") {
                replace_first(&mut text, &format!("%%{}", index + 1), value)?;
            }
            if let Some(parameter) = self.of.parameters.get(index) {
                replace_first(&mut text, parameter, value)?;
            }
        }
        if text.contains("%%") {
            let unique = format!("M_{}S", self.serial);
            replace_first(&mut text, "%%M", &unique)?;
            replace_first(&mut text, "%%m", &unique)?;
        }
        Ok(text)
    }
}

fn replace_first(text: &mut String, pattern: &str, value: &str) -> Fallible {
    if let Some(start) = text.find(pattern) {
        text.replace_range(start..start + pattern.len(), value);
    }
    check_length(text)
}

pub fn check_length(line: &str) -> Fallible {
    limits::within(line.len(), MAX_LINE_BYTES, "bytes in a line")
}

/// Replaces every name token that `value_of` knows, then joins the tokens around each `##`.
pub fn substitute_tokens<'a>(
    line: &str,
    vocabulary: &Vocabulary,
    value_of: impl Fn(&str) -> Option<&'a str>,
) -> Fallible<String> {
    let mut text = String::with_capacity(line.len() + 16);
    let (mut copied, mut has_joins) = (0, false);
    for token in tokenize(line, vocabulary) {
        has_joins |= token.kind == Kind::Join;
        if let Some(value) = (token.kind == Kind::Name).then(|| value_of(token.text)).flatten() {
            text += &line[copied..token.span.range().start];
            // Keep the argument from fusing with a sign before it, as in `7%1`.
            if text.is_empty() || text.ends_with(['%', '&', '<', '>', '$']) {
                text.push(' ');
            }
            text += value;
            copied = token.span.range().end;
            check_length(&text)?;
        }
    }
    text += &line[copied..];
    Ok(if has_joins { join_tokens(&text, vocabulary) } else { text })
}

fn join_tokens(line: &str, vocabulary: &Vocabulary) -> String {
    let tokens = tokenize(line, vocabulary);
    let is_join = |index: usize| tokens.get(index).is_some_and(|token| token.kind == Kind::Join);
    let is_word = |token: &Token| matches!(token.kind, Kind::Name | Kind::Number | Kind::String);
    let (mut text, mut copied) = (String::new(), 0);
    for (index, token) in tokens.iter().enumerate() {
        let follows_join = index > 0 && is_join(index - 1);
        if !follows_join && !is_join(index) {
            text += &line[copied..token.span.range().start];
        }
        if is_word(token) && (follows_join || is_join(index + 1)) {
            text += &as_part_of_name(token);
        } else if !is_join(index) {
            text += token.text;
        }
        copied = token.span.range().end;
    }
    text + &line[copied..]
}

/// A token as pasmo spells it in a joined name: `v##10` is `v000A`.
fn as_part_of_name(token: &Token) -> String {
    match (token.kind, parse_integer(token.text)) {
        (Kind::Number, Some(number)) => format!("{:04X}", number as u16),
        (Kind::String, _) => token.text[1..token.text.len() - 1].to_owned(),
        _ if token.meaning.is_reserved => token.text.to_ascii_uppercase(),
        _ => token.text.to_owned(),
    }
}
