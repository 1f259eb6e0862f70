//! `forthsmith inspect`.

use std::ffi::OsString;
use std::io::Write;
use std::path::PathBuf;

use super::Outcome;
use super::failure::show;
use super::input::{load_image, parse_number, read_input};
use crate::image::{self, View};

const EXAMPLE: &str = "Examples:
  forthsmith inspect forth80.bin
  forthsmith inspect forth80.bin WORDS -ROT
  forthsmith inspect --raw ioscript.com";

/// List an image's words, decompile them, or disassemble it
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub struct Arguments {
    /// A raw binary, Intel HEX or ELF file
    image: PathBuf,
    /// The words to decompile
    #[arg(value_name = "WORD")]
    words: Vec<String>,
    /// Disassemble the image, or the words, as source for the prefix assembler
    #[arg(long)]
    raw: bool,
    /// List headerless words and the bytes outside any word too
    #[arg(long, conflicts_with_all = ["raw", "words"])]
    all: bool,
    /// Where a raw binary loads [default: guessed from its contents and extension]
    #[arg(long, value_name = "ADDRESS", value_parser = parse_number::<u16>)]
    origin: Option<u16>,
}

/// The command line, with a space before each word of `inspect`, such as `-ROT`, that the parser
/// would take for short options. Its own way to allow those would swallow the options after them.
pub fn shield_words(line: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut line: Vec<_> = line.collect();
    if let [_, command, _image_or_option, rest @ ..] = line.as_mut_slice()
        && command == "inspect"
    {
        for argument in rest.iter_mut().take_while(|argument| *argument != "--") {
            let word = argument.to_string_lossy();
            if word.starts_with('-') && !word.starts_with("--") && word != "-h" {
                *argument = format!(" {word}").into();
            }
        }
    }
    line
}

pub fn run(arguments: &Arguments) -> Outcome {
    let image = load_image(&arguments.image, arguments.origin)?;
    let words: Vec<_> = arguments.words.iter().map(|word| word.trim_start().to_owned()).collect();
    let view = match words.as_slice() {
        words if arguments.raw => View::Disassembly(words),
        [] if arguments.all => View::Everything,
        [] => View::NamedWords,
        words => View::Source(words),
    };
    let file = format!("reading {}", arguments.image.display());
    let text = image::inspect(&image, view).map_err(|error| error.with_note(file))?;
    if arguments.origin.is_none() && arguments.image.is_file() {
        image::origin_doubt(&arguments.image, &read_input(&arguments.image)?).iter().for_each(show);
    }
    if !arguments.raw {
        image::dictionary_doubts(&image).iter().for_each(show);
    }
    Ok(std::io::stdout().write_all(text.as_bytes())?)
}
