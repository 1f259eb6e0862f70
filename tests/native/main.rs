//! `build app`: native programs must do what the threaded Forth does.

#[path = "../common/mod.rs"]
mod common;

mod benchmarks;
mod boards;
mod cases;
mod command;
mod generator;
mod random;
mod rig;
mod words;
