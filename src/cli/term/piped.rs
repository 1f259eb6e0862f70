//! Sends the files, types standard input, and prints the transcript.

use std::io::{self, IsTerminal, Write};

use super::progress::ProgressBar;
use super::{Parcel, Screen, Terminal};
use crate::build::wire::{Console, Echo, Stop};
use crate::cli::failure::{ignore_closed_pipe, show};
use crate::cli::run::TypedInput;
use crate::cli::{Failure, Outcome};
use crate::machine::PlainText;
use crate::source::Diagnostic;

pub fn run(mut terminal: Terminal, parcels: Vec<Parcel>) -> Outcome {
    let mut transcript = Transcript {
        text: PlainText::default(),
        input: None,
        bar: ProgressBar::default(),
        written: Ok(()),
    };
    let outcome = converse(&mut terminal, parcels, &mut transcript);
    transcript.end_line();
    ignore_closed_pipe(transcript.written)?;
    outcome.map_err(|stop| Failure::Input(stop.into()))
}

fn converse(
    terminal: &mut Terminal,
    parcels: Vec<Parcel>,
    transcript: &mut Transcript,
) -> Result<(), Stop> {
    if parcels.is_empty() {
        transcript.print(terminal.greet()?.trim_ascii_start());
    }
    parcels.into_iter().try_for_each(|parcel| terminal.send(parcel, transcript))?;
    while let Some(line) = transcript.next_line()? {
        terminal.session.enter(&line, Echo::Shown, transcript)?;
    }
    Ok(())
}

struct Transcript {
    text: PlainText,
    /// It is not touched until a line is wanted.
    input: Option<TypedInput<'static>>,
    bar: ProgressBar,
    /// A file is sent to its end, though nobody reads what it prints.
    written: io::Result<()>,
}

impl Transcript {
    fn next_line(&mut self) -> Result<Option<Vec<u8>>, Stop> {
        let unreadable =
            |error| Stop::Lost(Diagnostic::error(format!("cannot read standard input: {error}")));
        let input = match &mut self.input {
            Some(input) => input,
            empty => empty.insert(TypedInput::new(io::stdin().lock()).map_err(unreadable)?),
        };
        let line = input.next_line().map_err(unreadable)?;
        Ok(line.map(|line| line.trim_ascii_end().to_vec()))
    }

    fn write(&mut self) {
        let text = self.text.take();
        let Some(&last) = text.last() else { return };
        self.bar.erase();
        self.bar.is_in_mid_line = last != b'\n' && io::stdout().is_terminal();
        if self.written.is_ok() {
            let mut stdout = io::stdout().lock();
            self.written = stdout.write_all(&text).and_then(|()| stdout.flush());
        }
    }

    /// Keeps what comes next, ours or the shell's, off the board's prompt.
    fn end_line(&mut self) {
        self.text.flush();
        self.write();
        self.bar.erase();
        if self.bar.is_in_mid_line {
            self.print(b"\n");
        }
    }
}

impl Console for Transcript {
    fn print(&mut self, text: &[u8]) {
        self.text.push(text);
        self.write();
    }

    fn progress(&mut self, file: &str, sent: usize, lines: usize) {
        self.bar.draw(file, sent, lines);
    }

    fn input(&mut self) -> Result<Vec<u8>, Stop> {
        let ended = || Stop::Lost(Diagnostic::error("the program wants more input than there is"));
        Ok([self.next_line()?.ok_or_else(ended)?, vec![b'\r']].concat())
    }
}

impl Screen for Transcript {
    fn report(&mut self, diagnostic: &Diagnostic) {
        self.end_line();
        show(diagnostic);
    }
}
