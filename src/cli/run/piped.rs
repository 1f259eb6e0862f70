//! Types standard input into a machine and prints the transcript.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use super::missing_source::MissingSource;
use super::typed_input::TypedInput;
use super::{Arguments, line_cost, stopped};
use crate::cli::failure::{notice, show};
use crate::cli::{Failure, Outcome};
use crate::machine::{Driver, Machine, RunError, Status};

pub fn drive(machine: &mut dyn Machine, arguments: &Arguments) -> Outcome {
    let unreadable = |error| Failure::unreadable(Path::new("standard input"), &error);
    let mut transcript = Transcript {
        driver: Driver::new(machine, arguments.max_cycles.unwrap_or(u64::MAX)),
        in_mid_line: false,
        is_raw: arguments.raw,
        missing_source: MissingSource::new(arguments),
    };
    if arguments.raw {
        transcript.driver.keep_output_raw();
    }
    if transcript.settle()? == Status::Exited {
        transcript.end_line_at_terminal()?;
        if arguments.stats {
            let (cycles, card_time) =
                (transcript.driver.cycles_since_key(), transcript.driver.machine().card_time());
            line_cost(b"(start to end)", cycles, card_time).for_each(notice);
        }
        return Ok(());
    }
    let mut input = match arguments.raw {
        true => TypedInput::raw(io::stdin().lock()),
        false => TypedInput::new(io::stdin().lock()).map_err(unreadable)?,
    };
    while let Some(line) = input.next_line().map_err(unreadable)? {
        let card_time_before = transcript.driver.machine().card_time();
        match arguments.raw {
            true => transcript.driver.queue_codes(&line),
            false => transcript.driver.queue_text(&line),
        }
        let status = transcript.settle()?;
        if arguments.stats {
            transcript.end_line_at_terminal()?;
            let card_time = transcript.driver.machine().card_time() - card_time_before;
            line_cost(&line, transcript.driver.cycles_since_key(), card_time).for_each(notice);
        }
        if status == Status::Exited {
            break;
        }
    }
    Ok(transcript.end_line_at_terminal()?)
}

struct Transcript<'a> {
    driver: Driver<&'a mut dyn Machine>,
    in_mid_line: bool,
    is_raw: bool,
    missing_source: MissingSource<'a>,
}

impl Transcript<'_> {
    /// Prints what the guest prints until it waits or exits.
    fn settle(&mut self) -> Outcome<Status> {
        loop {
            let outcome = self.driver.advance();
            let text = self.driver.take_text();
            self.print(&text)?;
            self.missing_source.hint(&text).into_iter().for_each(notice);
            self.driver.take_warnings().iter().for_each(show);
            match outcome {
                Ok(Status::Running) => {}
                Ok(status) => return Ok(status),
                Err(error) => return self.fail(error),
            }
        }
    }

    fn print(&mut self, text: &[u8]) -> io::Result<()> {
        let Some(&last) = text.last() else { return Ok(()) };
        self.in_mid_line = last != b'\n';
        let mut stdout = io::stdout().lock();
        stdout.write_all(text)?;
        stdout.flush()
    }

    /// Keeps what comes next, ours or the shell's, off the guest's prompt. A file stays exact.
    fn end_line_at_terminal(&mut self) -> io::Result<()> {
        if self.in_mid_line && io::stdout().is_terminal() { self.print(b"\n") } else { Ok(()) }
    }

    fn fail(&mut self, error: RunError) -> Outcome<Status> {
        if self.in_mid_line && !self.is_raw {
            self.print(b"\n")?;
        }
        Err(stopped(error, self.driver.machine_mut()))
    }
}
