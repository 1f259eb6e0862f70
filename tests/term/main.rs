//! `term`, `test --on PORT` and `run --pty`, which talk to one another through pseudo-terminals.

#![cfg(unix)]

#[path = "../common/mod.rs"]
mod common;
#[path = "../serial/sample.rs"]
mod sample;

mod bench;
mod conformance;
mod monitor;
mod others;
mod ports;
mod pty;
mod sending;
