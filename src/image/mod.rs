//! Bytes at addresses, with symbols.

mod memory;

pub use memory::{Image, Symbol};
