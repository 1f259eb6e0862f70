//! `forthsmith test`.

use super::{Failure, Outcome};
use crate::source::Diagnostic;

#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: &Arguments) -> Outcome {
    Err(Failure::Usage(Diagnostic::error("`test` is not built yet")))
}
