//! Runs a CP/M program.

use super::Launch;
use crate::cli::Outcome;
use crate::machine::Cpm;

pub fn run(launch: &Launch) -> Outcome {
    let tail = launch.arguments.tail.join(" ");
    launch.drive(&mut Cpm::new(&launch.image(Cpm::ORIGIN)?, &tail, launch.card()?)?)
}
