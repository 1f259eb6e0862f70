//! Types standard input into a machine and prints the transcript.

use std::io::{self, BufRead, Write};
use std::path::Path;

use super::Arguments;
use crate::cli::failure::{notice, show};
use crate::cli::{Failure, Outcome};
use crate::machine::{Driver, Machine, Status};
use crate::source::{Diagnostic, printable};

pub fn drive(machine: &mut dyn Machine, arguments: &Arguments) -> Outcome {
    let mut driver = Driver::new(machine, arguments.max_cycles.unwrap_or(u64::MAX));
    let mut lines = io::stdin().lock().split(b'\n');
    let mut status = settle(&mut driver)?;
    while status != Status::Exited
        && let Some(line) = lines.next()
    {
        let line = line.map_err(|error| Failure::unreadable(Path::new("the input"), &error))?;
        driver.queue_text(&line);
        driver.queue_text(b"\n");
        status = settle(&mut driver)?;
        if arguments.stats {
            let line = printable(&String::from_utf8_lossy(&line));
            notice(format_args!("{} T-states: {line}", driver.cycles_since_key()));
        }
    }
    Ok(())
}

/// Prints what the guest prints until it waits or exits.
fn settle(driver: &mut Driver<&mut dyn Machine>) -> Outcome<Status> {
    loop {
        let outcome = driver.advance();
        let mut stdout = io::stdout().lock();
        stdout.write_all(&driver.take_text())?;
        stdout.flush()?;
        driver.take_warnings().iter().for_each(show);
        match outcome.map_err(Diagnostic::from)? {
            Status::Running => {}
            status => return Ok(status),
        }
    }
}
