//! The CP/M machine, and the I/O scripting REPL that runs on it.

#[path = "../common/mod.rs"]
mod common;

mod command_line;
mod conformance;
mod console;
mod files;
mod ioscript;
mod program;
mod system;
