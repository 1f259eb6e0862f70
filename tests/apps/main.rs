//! The editor, the examples and the games, driven by keystrokes on the emulated Cerberus.

#[path = "../common/mod.rs"]
mod common;
#[path = "../kernel/session.rs"]
#[allow(dead_code)]
mod session;

mod editing;
mod editor;
mod editor_commands;
mod editor_model;
mod examples;
mod games;

use forthsmith::machine::cerberus::{Cerberus, Options};
use forthsmith::machine::{Card, Machine};
use session::{FORTH, Session, sources};

const LEFT: u8 = 8;
const RIGHT: u8 = 21;
const UP: u8 = 11;
const DOWN: u8 = 10;
const PAGE_UP: u8 = 25;
const PAGE_DOWN: u8 = 26;
const INSERT: u8 = 2;
const ENTER: u8 = 13;
const ESCAPE: u8 = 27;
const BACKSPACE: u8 = 127;

const COLUMNS: usize = 40;

/// The Forth, with a card of the examples, the extensions and `files`.
fn forth_with(files: &[(&str, &[u8])]) -> Session<Cerberus> {
    let files = files.iter().map(|(name, bytes)| (name.to_string(), bytes.to_vec()));
    let card = Card::in_memory(sources(&["examples", "extend"]).into_iter().chain(files));
    Session::on(&FORTH, card, Options::default())
}

/// One row of the screen as text.
fn row(machine: &Cerberus, index: usize) -> String {
    machine.screen().unwrap().text().lines().nth(index).unwrap_or("").to_owned()
}
