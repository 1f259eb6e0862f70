//! The serial boards: their chips, paging and line, and the Forth drivers for them.

#[path = "../common/mod.rs"]
mod common;
mod rig;

mod acia;
mod drivers;
mod emu;
mod loading;
mod paging;
mod pins;
mod sio;
