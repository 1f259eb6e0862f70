//! Reads commands: at a terminal with history and completion, or else from a pipe.

use std::collections::BTreeSet;
use std::io::{self, BufRead, Read, Write};

use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::history::DefaultHistory;
use rustyline::validate::Validator;
use rustyline::{CompletionType, Config, Context, Editor, Helper};

use crate::debug::Debugger;
use crate::debug::console::Console;
use crate::source::{decode_text, printable};

const PROMPT: &str = "(debug) ";
const LONGEST_LINE: u64 = 4096;

/// Where commands come from.
pub enum Prompt {
    Terminal { editor: Box<Editor<Names, DefaultHistory>>, last: String },
    Pipe,
}

impl Prompt {
    pub fn open(is_terminal: bool) -> io::Result<Self> {
        if !is_terminal {
            return Ok(Self::Pipe);
        }
        let config = Config::builder().auto_add_history(true).completion_type(CompletionType::List);
        let editor = Editor::with_config(config.build()).map_err(io::Error::other)?;
        Ok(Self::Terminal { editor: editor.into(), last: String::new() })
    }

    /// The next command, or `None` if there are no more. One from a pipe is shown as if typed.
    pub fn read(&mut self, debugger: &Debugger) -> io::Result<Option<String>> {
        let Self::Terminal { editor, last } = self else { return read_piped() };
        editor.set_helper(Some(Names::of(debugger)));
        loop {
            match editor.readline(PROMPT) {
                Ok(line) if !line.trim().is_empty() => *last = line,
                Ok(_) if Console::repeats(last) => {}
                Ok(_) | Err(ReadlineError::Interrupted) => continue,
                Err(ReadlineError::Eof) => return Ok(None),
                Err(error) => return Err(io::Error::other(error)),
            }
            return Ok(Some(last.clone()));
        }
    }
}

fn read_piped() -> io::Result<Option<String>> {
    loop {
        let (mut bytes, mut input) = (Vec::new(), io::stdin().lock());
        if (&mut input).take(LONGEST_LINE).read_until(b'\n', &mut bytes)? == 0 {
            return Ok(None);
        } else if !bytes.ends_with(b"\n") {
            input.skip_until(b'\n')?;
        }
        let line = decode_text(&bytes).trim().to_owned();
        if !line.is_empty() && !line.starts_with('#') {
            writeln!(io::stdout(), "{PROMPT}{}", printable(&line))?;
            return Ok(Some(line));
        }
    }
}

/// What Tab completes after a command: the guest's names, and its source files.
pub struct Names(BTreeSet<String>);

impl Names {
    fn of(debugger: &Debugger) -> Self {
        let map = debugger.map();
        let files = map.files().map(|file| map.path(file)).filter(|path| path.is_file());
        let files = files.map(|path| format!("{}:", path.display()));
        Self(debugger.names().map(str::to_owned).chain(files).collect())
    }
}

impl Completer for Names {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        end: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let start = line[..end].rfind(' ').map_or(0, |space| space + 1);
        let typed = line[start..end].to_ascii_lowercase();
        let known: Vec<&str> = match line[..start].trim() {
            "" | "help" => Console::commands().collect(),
            _ => self.0.iter().map(String::as_str).collect(),
        };
        let mut matching = Vec::from_iter(
            known.into_iter().filter(|it| it.to_ascii_lowercase().starts_with(&typed)),
        );
        matching.sort_by_key(|name| name.to_ascii_lowercase());
        matching.dedup_by_key(|name| name.to_ascii_lowercase());
        Ok((start, matching.into_iter().map(str::to_owned).collect()))
    }
}

impl Hinter for Names {
    type Hint = String;
}

impl Highlighter for Names {}
impl Validator for Names {}
impl Helper for Names {}
