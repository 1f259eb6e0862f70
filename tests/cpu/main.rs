//! The Z80 core, through its public interface.

#[path = "../common/mod.rs"]
mod common;

mod arithmetic;
mod board;
mod conformance;
mod interrupts;
mod running;
mod timing;
