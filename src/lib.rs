//! A self-hosting Forth metacompiler, cross-assembler and emulator for the Z80.
//!
//! The assembler, the metacompiler and the kernels are Forth programs in `forth-src/`. This crate
//! supplies a Forth to run them, a Z80 to run what they make, and the tools around both.
//! `docs/architecture.md` is the code map.
//!
//! The default feature, `host`, has the command line, the terminal, serial ports and the host's
//! files. Without it the crate works in memory alone, and builds for `wasm32-unknown-unknown`.

// Much of the crate is there for the command line, and the default build checks that it is used.
#![cfg_attr(not(feature = "host"), allow(dead_code, unused_imports))]

pub mod asm;
pub mod build;
#[cfg(feature = "host")]
pub mod cli;
#[cfg(feature = "host")]
mod debug;
pub mod forth;
pub mod image;
pub mod machine;
mod native;
pub mod pc64k;
#[doc(hidden)]
pub mod playground;
pub mod source;
#[cfg(unit_tests)]
#[doc(hidden)]
pub mod unit_tests;
pub mod z80;
