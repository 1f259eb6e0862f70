//! The command line of `forthsmith forth`. As in gforth it is read an argument at a time, since a
//! program may take the ones that follow it for itself.

use std::ffi::OsString;
use std::path::Path;

use clap::{ArgMatches, Args, Command, CommandFactory, FromArgMatches};

use crate::source::Diagnostic;

const EXAMPLES: &str = "\
Examples:
  forthsmith forth crossz80.4th
  forthsmith forth -e ': SQUARE DUP * ;  12 SQUARE . CR BYE'
  forthsmith forth assembler.fs -o out.bin in.s";

/// Run the host Forth: files and code in the order given, then standard input until BYE
#[derive(Args)]
#[command(after_help = EXAMPLES)]
struct Parsed {
    /// A source file to include, or an argument that an earlier one takes with NEXT-ARG
    #[arg(value_name = "FILE", trailing_var_arg = true)]
    files: Vec<OsString>,

    /// Forth code to interpret
    #[arg(short, long, value_name = "CODE", allow_hyphen_values = true)]
    evaluate: Vec<OsString>,
}

/// What the command line asks for next.
pub enum Source<'a> {
    File(&'a Path),
    Code(&'a [u8]),
}

/// The arguments in the order of the command line, without the `--` that ends the options.
pub struct Arguments {
    words: Vec<OsString>,
    /// Whether each stands where an option may.
    may_be_option: Vec<bool>,
}

fn takes_code(word: &[u8]) -> bool {
    matches!(word, b"-e" | b"--evaluate")
}

impl Arguments {
    pub fn as_bytes(&self) -> impl Iterator<Item = Vec<u8>> {
        self.words.iter().map(|word| word.as_encoded_bytes().to_vec())
    }

    /// The next file or piece of code, given a way to take the index of the next argument.
    pub fn next_source(
        &self,
        mut next: impl FnMut() -> Option<usize>,
    ) -> Result<Option<Source<'_>>, Diagnostic> {
        let Some(index) = next() else { return Ok(None) };
        let word = self.words[index].as_encoded_bytes();
        let shown = self.words[index].display();
        let joined =
            [&b"--evaluate="[..], b"-e=", b"-e"].iter().find_map(|it| word.strip_prefix(*it));
        Ok(Some(match word {
            _ if !self.may_be_option[index] => Source::File(self.words[index].as_ref()),
            _ if takes_code(word) => match next() {
                Some(index) => Source::Code(self.words[index].as_encoded_bytes()),
                None => return Err(Diagnostic::error(format!("{shown} needs some code after it"))),
            },
            _ if let Some(code) = joined => Source::Code(code),
            [b'-', _, ..] => {
                let error = Diagnostic::error(format!("unexpected argument '{shown}' found"));
                return Err(error.with_hint("no program took it; a file so named goes after --"));
            }
            _ => Source::File(self.words[index].as_ref()),
        }))
    }

    fn push(&mut self, word: impl Into<OsString>, may_be_option: bool) {
        self.words.push(word.into());
        self.may_be_option.push(may_be_option);
    }
}

impl FromArgMatches for Arguments {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        // The parser stops at the first file, and hands over the rest as it is.
        let Parsed { files, evaluate } = Parsed::from_arg_matches(matches)?;
        let mut arguments = Self { words: Vec::new(), may_be_option: Vec::new() };
        for code in evaluate {
            arguments.push("-e", true);
            arguments.push(code, false);
        }
        let mut rest = files.into_iter();
        // A first file that looks like an option has come after `--`.
        let mut options = rest
            .as_slice()
            .first()
            .is_none_or(|it| !it.as_encoded_bytes().starts_with(b"-") || it == "-");
        while let Some(word) = rest.next() {
            match word.as_encoded_bytes() {
                b"--" if options => options = false,
                b"-h" | b"--help" if options => {
                    let asked = ["forthsmith".into(), "forth".into(), word];
                    crate::cli::Arguments::command().try_get_matches_from::<_, OsString>(asked)?;
                }
                option if options && takes_code(option) => {
                    arguments.push(word, true);
                    rest.next().into_iter().for_each(|code| arguments.push(code, false));
                }
                _ => arguments.push(word, options),
            }
        }
        Ok(arguments)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|arguments| *self = arguments)
    }
}

impl Args for Arguments {
    fn augment_args(command: Command) -> Command {
        Parsed::augment_args(command)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Parsed::augment_args_for_update(command)
    }
}
