//! `--profile` and `--trace`.

use std::io::{self, BufWriter, Write};

use super::Arguments;
use crate::cli::Outcome;
use crate::cli::failure::{notice, show};
use crate::image::{self, Image};
use crate::machine::Machine;
use crate::machine::profiler::{Cost, Followed, Profile, Tracing};
use crate::source::{Diagnostic, printable, read_file};

/// Runs a machine live or from a pipe.
type Drive = fn(&mut dyn Machine, &Arguments) -> Outcome;

/// Has `drive` run the machine, following its words if the options ask for that.
pub fn follow(machine: &mut dyn Machine, arguments: &Arguments, drive: Drive) -> Outcome {
    let only = arguments.trace.as_deref().unwrap_or_default();
    if !arguments.profile && arguments.trace.is_none() {
        return drive(machine, arguments);
    }
    let mut stderr = BufWriter::new(io::stderr());
    let tracing = arguments.trace.is_some().then_some(Tracing { output: &mut stderr, only });
    let mut followed = Followed::new(machine, program(arguments).as_ref(), tracing);
    let outcome = drive(&mut followed, arguments);
    let profile = followed.finish();
    if profile.words.is_empty() {
        let warning = Diagnostic::warning("no word of a Forth dictionary was run, and no symbol");
        show(&warning.with_hint("for machine code, run an ELF file, which keeps the labels"));
    }
    let has_run = |name: &str| profile.words.iter().any(|(ran, _)| ran.eq_ignore_ascii_case(name));
    for name in only.iter().filter(|name| !has_run(name)) {
        show(&never_traced(name, &followed.names()));
    }
    drop(followed);
    if arguments.profile {
        notice(table(&profile));
    }
    // A trace that could not be written is still in the buffer, and is no fault of the guest's.
    stderr.flush()?;
    outcome
}

/// The image in the file that is run, as the machine's memory does not have its symbols.
fn program(arguments: &Arguments) -> Option<Image> {
    let path =
        Some(arguments.program()).filter(|it| arguments.target().is_none() && it.is_file())?;
    image::decode(path, &read_file(path).ok()?, None).ok()
}

fn never_traced(name: &str, known: &[&str]) -> Diagnostic {
    let warning = Diagnostic::warning(format!("{} was never entered", printable(name)));
    if known.iter().any(|known| known.eq_ignore_ascii_case(name)) {
        return warning.with_hint("a word that the compiler fused or inlined is not called");
    }
    warning.suggesting(name, known.iter().copied())
}

fn table(profile: &Profile) -> String {
    let row = |name: &str, Cost { calls, own, inclusive }: Cost| {
        let share = 100.0 * own as f64 / profile.total.max(1) as f64;
        format!("{own:>13} {share:>6.1} {inclusive:>13} {calls:>10}  {name}\n")
    };
    let heading = format!("{:>13} {:>6} {:>13} {:>10}  word\n", "own", "%", "inclusive", "calls");
    let rows: String = profile.words.iter().map(|(name, cost)| row(name, *cost)).collect();
    let Profile { total, outside, .. } = profile;
    format!("{heading}{rows}{total} T-states in all, {outside} of them in no named word")
}
