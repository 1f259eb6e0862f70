//! `run` on a Cerberus.

use super::Launch;
use crate::cli::Outcome;
use crate::machine::cerberus::{BiosTiming, Cerberus, LOAD_ADDRESS, Model, Options};

pub fn run(launch: &Launch) -> Outcome {
    let model = match launch.arguments.machine.as_deref() {
        Some(name) if name.eq_ignore_ascii_case("cerberus2080") => Model::Cerberus2080,
        _ => Model::Cerberus2100,
    };
    let bios_timing = if launch.live { BiosTiming::NextTick } else { BiosTiming::AtOnce };
    let options = Options { model, bios_timing, look_ahead: !launch.live, ..Options::default() };
    let mut machine = Cerberus::new(&launch.image(LOAD_ADDRESS)?, launch.card()?, options);
    if !launch.live && launch.arguments.max_cycles.is_none() {
        machine.end_when_parked();
    }
    launch.drive(&mut machine)
}
