//! The serial boards: their chips, paging and line, and the Forth drivers for them.

#[path = "../common/mod.rs"]
mod common;
mod rig;
mod sample;

mod acia;
mod bank;
mod drivers;
mod emu;
mod full_forth;
mod loading;
mod paging;
mod pins;
mod sio;
mod testing;
mod whole_file;
