//! `forthsmith glossary`.

use std::io::{self, Write};
use std::path::PathBuf;

use super::Outcome;
use super::failure::show;
use super::input::read_input;
use super::sources::SourceOptions;
use crate::build::glossary;
use crate::source::{Diagnostic, decode_text};

/// Print the sorted glossary of the \G comments in Forth sources
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  forthsmith glossary > glossary.txt
  forthsmith glossary --word FLOAD
  forthsmith glossary game.4th sprites.4th")]
pub struct Arguments {
    /// The Forth files [default: the sources of the Cerberus Forth]
    #[arg(value_name = "FILE", conflicts_with = "src")]
    files: Vec<PathBuf>,
    /// Print only the entry of this word
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    word: Option<String>,
    #[command(flatten)]
    sources: SourceOptions,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let text = if arguments.files.is_empty() {
        glossary::of_system(arguments.sources.open()?)?
    } else {
        let read = |path: &PathBuf| read_input(path).map(|raw| decode_text(&raw));
        glossary::of_texts(arguments.files.iter().map(read).collect::<Outcome<_>>()?)?
    };
    let text = match &arguments.word {
        Some(name) => glossary::entries_for(&text, name)?,
        None => text,
    };
    if text.is_empty() {
        show(&Diagnostic::warning("found no word with a \\G comment"));
    }
    Ok(io::stdout().write_all(text.as_bytes())?)
}
