//! The Z80 Forth and the metacompiler that makes it, tried as a user at the keyboard would.

#[path = "../common/mod.rs"]
mod common;

mod arithmetic;
mod board;
mod card;
mod code_words;
mod cpm;
mod files;
mod language;
mod metacompiler;
mod optimiser;
mod programs;
mod room;
mod session;
mod speed;
mod stacks;
mod turnkey;
