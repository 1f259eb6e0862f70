//! The Cerberus Forth with a card of our sources, and the keys of its keyboard.

use crate::session::{FORTH, Session, sources};
use forthsmith::machine::cerberus::{Cerberus, Options};
use forthsmith::machine::{Card, Machine};

pub const LEFT: u8 = 8;
pub const RIGHT: u8 = 21;
pub const UP: u8 = 11;
pub const DOWN: u8 = 10;
pub const PAGE_UP: u8 = 25;
pub const PAGE_DOWN: u8 = 26;
pub const INSERT: u8 = 2;
pub const ENTER: u8 = 13;
pub const ESCAPE: u8 = 27;
pub const BACKSPACE: u8 = 127;

pub const COLUMNS: usize = 40;

/// The Forth, with a card of the examples, the extensions and `files`.
pub fn forth_with(files: &[(&str, &[u8])]) -> Session<Cerberus> {
    let files = files.iter().map(|(name, bytes)| (name.to_string(), bytes.to_vec()));
    let card = Card::in_memory(sources(&["examples", "extend"]).into_iter().chain(files));
    Session::on(&FORTH, card, Options::default())
}

/// One row of the screen as text.
pub fn row(machine: &Cerberus, index: usize) -> String {
    machine.screen().unwrap().text().lines().nth(index).unwrap_or("").to_owned()
}
