//! Bytes at addresses, with symbols: their file formats and the Forth dictionaries inside them.

mod dictionary;
mod format;
mod memory;

pub use dictionary::{Dictionary, Layout, Word};
pub use format::{Encoding, Format, decode, encode};
pub use memory::{Image, Symbol};
