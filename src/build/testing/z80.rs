//! Runs a test file on a Z80 Forth.

use super::report::{END_MARK, tallies};
use super::{ANSWER, Attempt, MAX_ANSWERS, asks_for_ever, ended_early};
use crate::build::guest::{Guest, with_last_output};
use crate::machine::{Reply, RunError};
use crate::source::Diagnostic;

/// How the loading of a file came to an end.
enum Ending {
    Finished,
    /// The Forth went back to its prompt, after printing this much of the output.
    Aborted(usize),
    Exited,
    AsksForEver,
}

pub(super) fn run_file(guest: &mut Guest<'_>, name: &str) -> Attempt {
    let mut output = String::new();
    if let Err(error) = guest.check_source(name) {
        return Attempt { output, stopped: Some(error), can_go_on: true };
    }
    let ending = load(guest, name, &mut output);
    let can_go_on = matches!(ending, Ok(Ending::Finished | Ending::Aborted(_)));
    let stopped = match ending {
        Ok(Ending::Finished) => None,
        Ok(Ending::Aborted(length)) => {
            let before = &output[..length];
            let unexplained = || Diagnostic::error("the file did not run to its end");
            let complaint = guest.complaint(before, Some(name));
            Some(complaint.unwrap_or_else(|| with_last_output(unexplained(), before)))
        }
        Ok(Ending::Exited) => {
            output += &tally_after_restart(guest).unwrap_or_default();
            Some(ended_early())
        }
        Ok(Ending::AsksForEver) => Some(asks_for_ever()),
        Err(stop) => {
            output += &stop.text;
            let error = guest.explain_stop("running the tests", stop);
            output += &tally_after_restart(guest).unwrap_or_default();
            Some(error)
        }
    };
    Attempt { output, stopped, can_go_on }
}

/// A wait for a key may be a test's `ACCEPT`, or the prompt after an abort. The answer that is
/// typed tells them apart, since only the prompt runs it and prints a tally.
fn load(guest: &mut Guest<'_>, name: &str, output: &mut String) -> Result<Ending, RunError> {
    let Reply { text, mut exited, .. } = guest.type_line(&format!("FLOAD {name}"))?;
    let mut finished = text.contains(END_MARK);
    *output = text;
    for _ in 0..=MAX_ANSWERS {
        if finished || exited {
            return Ok(if finished { Ending::Finished } else { Ending::Exited });
        }
        let before = output.len();
        for key in ANSWER.bytes().chain([b'\r']) {
            let reply = guest.driver.type_codes(&[key])?;
            *output += &reply.text;
            (finished, exited) = (reply.text.contains(END_MARK), reply.exited);
            if !finished && key == b'\r' && tallies(&reply.text).next().is_some() {
                return Ok(Ending::Aborted(before));
            }
            // The test wanted less than a line, and has moved on.
            if finished || exited || reply.text.contains('\n') {
                break;
            }
        }
    }
    Ok(Ending::AsksForEver)
}

/// A Cerberus keeps its memory over a restart, so the passes before a stop can still be counted.
fn tally_after_restart(guest: &mut Guest<'_>) -> Option<String> {
    /// Ample for a start and a tally, and no long wait if the Forth is too damaged for either.
    const CYCLES: u64 = 50_000_000;
    guest.driver.machine_mut().restart();
    guest.driver.set_budget(CYCLES);
    guest.driver.settle().ok()?;
    Some(guest.driver.type_line(ANSWER).ok()?.text)
}
