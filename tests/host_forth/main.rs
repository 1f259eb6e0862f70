//! The host Forth and `forthsmith forth`.

#[path = "../common/mod.rs"]
mod common;

mod command;
mod conformance;
mod errors;
mod faults;
mod left_out;
mod library;
mod random;
mod word_sets;

use forthsmith::forth::{Forth, MemoryConsole, MemoryFiles};
use forthsmith::source::Diagnostic;

/// Interprets `source` as `main.4th` beside `files`, and gives its output or its error.
fn run_with(files: &[(&str, &str)], source: &str) -> Result<String, Diagnostic> {
    let (mut console, mut folder) = (MemoryConsole::default(), MemoryFiles::default());
    for (name, text) in files {
        folder.insert(name, text.as_bytes().to_vec());
    }
    let mut forth = Forth::new(&mut console, &mut folder);
    forth.limit_steps(20_000_000);
    forth.interpret("main.4th", source.as_bytes())?;
    Ok(String::from_utf8_lossy(&console.output).into_owned())
}

#[track_caller]
fn output(source: &str) -> String {
    run_with(&[], source).unwrap_or_else(|error| panic!("{source}\n{error}"))
}

#[track_caller]
fn error(source: &str) -> Diagnostic {
    run_with(&[], source).expect_err(source)
}
