//! `--profile` and `--trace`.

use std::io::{self, BufWriter, Write};

use super::Arguments;
use crate::cli::Outcome;
use crate::cli::failure::{notice, show};
use crate::machine::Machine;
use crate::machine::profiler::{Cost, Followed, Profile};
use crate::source::Diagnostic;

/// Has `drive` run the machine, following its words if the options ask for that.
pub fn follow(
    machine: &mut dyn Machine,
    arguments: &Arguments,
    drive: fn(&mut dyn Machine, &Arguments) -> Outcome,
) -> Outcome {
    if !arguments.profile && !arguments.trace {
        return drive(machine, arguments);
    }
    let mut stderr = BufWriter::new(io::stderr());
    let trace = arguments.trace.then_some(&mut stderr as &mut dyn Write);
    let mut followed = Followed::new(machine, trace);
    let outcome = drive(&mut followed, arguments);
    let profile = followed.into_profile();
    if profile.words.is_empty() {
        show(&Diagnostic::warning("no word of a Forth dictionary was run"));
    }
    if arguments.profile {
        notice(table(&profile));
    }
    // A trace that could not be written is still in the buffer, and is no fault of the guest's.
    stderr.flush()?;
    outcome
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
