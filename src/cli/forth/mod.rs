//! `forthsmith forth`: the host Forth.

mod arguments;
mod console;
mod keys;
mod process;

use super::failure::show;
use super::{Failure, Outcome};
use crate::forth::{Console, DiskFiles, Error, Flow, Forth};
pub use arguments::Arguments;
use arguments::Source;
use console::StandardConsole;
use process::ThisProcess;

pub fn run(arguments: &Arguments) -> Outcome {
    let (mut console, mut files) = (StandardConsole::new(), DiskFiles);
    let at_terminal = console.is_terminal();
    let outcome = session(&mut Forth::new(&mut console, &mut files), arguments, at_terminal);
    if outcome.is_err() || at_terminal {
        console.finish_line();
    }
    let flushed = console.flush();
    outcome?;
    Ok(flushed?)
}

fn session(forth: &mut Forth, arguments: &Arguments, at_terminal: bool) -> Outcome {
    forth.attach(Box::new(ThisProcess::new()), arguments.as_bytes());
    loop {
        let source = arguments.next_source(|| forth.next_argument());
        let flow = match source.map_err(Failure::Usage)? {
            Some(Source::File(path)) => forth.include(path),
            Some(Source::Code(code)) => forth.interpret("-e", code),
            None => break,
        };
        match flow.map_err(failure)? {
            Flow::Done => {}
            Flow::Quit => break,
            Flow::Bye => return Ok(()),
        }
    }
    converse(forth, at_terminal).map_err(failure)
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
