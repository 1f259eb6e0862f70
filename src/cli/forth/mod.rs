//! `forthsmith forth`: the host Forth.

mod console;

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{ArgMatches, Args, Command, FromArgMatches};

use super::failure::show;
use super::{Failure, Outcome};
use crate::forth::{Console, DiskFiles, Error, Flow, Forth};
use console::StandardConsole;

const EXAMPLES: &str = "\
Examples:
  forthsmith forth crossz80.4th
  forthsmith forth -e ': SQUARE DUP * ;  12 SQUARE . CR BYE'";

/// Run the host Forth: files and code in the order given, then standard input until BYE
#[derive(Args)]
#[command(after_help = EXAMPLES)]
struct Unordered {
    /// A source file to include
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Forth code to interpret
    #[arg(short, long, value_name = "CODE", allow_hyphen_values = true)]
    evaluate: Vec<OsString>,
}

enum Source {
    File(PathBuf),
    Code(OsString),
}

/// The files and pieces of code, in the order of the command line, which the derived parser loses.
pub struct Arguments(Vec<Source>);

impl FromArgMatches for Arguments {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let Unordered { files, evaluate } = Unordered::from_arg_matches(matches)?;
        let places = |id| matches.indices_of(id).into_iter().flatten();
        let files = places("files").zip(files.into_iter().map(Source::File));
        let code = places("evaluate").zip(evaluate.into_iter().map(Source::Code));
        let mut sources: Vec<_> = files.chain(code).collect();
        sources.sort_by_key(|(place, _)| *place);
        Ok(Self(sources.into_iter().map(|(_, source)| source).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|arguments| *self = arguments)
    }
}

impl Args for Arguments {
    fn augment_args(command: Command) -> Command {
        Unordered::augment_args(command)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Unordered::augment_args_for_update(command)
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    let (mut console, mut files) = (StandardConsole::new(), DiskFiles);
    let at_terminal = console.is_terminal();
    let outcome = session(&mut Forth::new(&mut console, &mut files), &arguments.0, at_terminal);
    if outcome.is_err() || at_terminal {
        console.finish_line();
    }
    let flushed = console.flush();
    outcome.map_err(failure)?;
    Ok(flushed?)
}

fn session(forth: &mut Forth, sources: &[Source], at_terminal: bool) -> Result<(), Error> {
    for source in sources {
        let flow = match source {
            Source::File(path) => forth.include(path)?,
            Source::Code(code) => forth.interpret("-e", code.as_encoded_bytes())?,
        };
        match flow {
            Flow::Done => {}
            Flow::Quit => break,
            Flow::Bye => return Ok(()),
        }
    }
    converse(forth, at_terminal)
}

/// Interprets standard input. As in gforth, an error there ends only its line.
fn converse(forth: &mut Forth, at_terminal: bool) -> Result<(), Error> {
    let say = |forth: &mut Forth, text: &str| {
        let text = if at_terminal { text } else { "" };
        forth.console().write(text.as_bytes()).map_err(Error::Console)
    };
    let version = env!("CARGO_PKG_VERSION");
    say(forth, &format!("forthsmith {version} host Forth. BYE or Ctrl-D leaves.\n"))?;
    loop {
        match forth.interpret_typed_line() {
            Ok(Flow::Bye) => return Ok(()),
            Ok(Flow::Quit) => {}
            Ok(Flow::Done) if forth.is_compiling() => say(forth, " compiled\n")?,
            Ok(Flow::Done) => say(forth, " ok\n")?,
            Err(Error::Source(diagnostic)) => {
                forth.console().finish_line();
                show(&diagnostic);
            }
            Err(error) => return Err(error),
        }
    }
}

fn failure(error: Error) -> Failure {
    match error {
        Error::Source(diagnostic) => Failure::Input(diagnostic),
        Error::Unreadable(path, error) => Failure::unreadable(&path, &error),
        Error::Unwritable(path, error) => Failure::unwritable(&path, &error),
        Error::Console(error) => Failure::Output(error),
    }
}
