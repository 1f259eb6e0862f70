//! Time, counted in instructions since power-on.
//!
//! A machine is deterministic, so an earlier moment is a snapshot run on with the same keys at the
//! same times. Every run goes an instruction at a time, and so a replay is sliced as the first run was.

mod computer;
mod drives;
mod history;
mod moment;
mod script;
mod snapshots;
mod terminal;

pub(crate) use computer::Computer;
pub(crate) use drives::Drives;
pub(super) use history::History;
pub(super) use moment::{Arrival, Dispatch, Moment, Sieve};
pub(super) use script::{Keystroke, Timing};
