//! A self-hosting Forth metacompiler, cross-assembler and emulator for the Z80.
//!
//! The assembler, the metacompiler and the kernels are Forth programs in `forth-src/`. This crate
//! supplies a Forth to run them, a Z80 to run what they make, and the tools around both.
//! `docs/architecture.md` is the code map.

pub mod asm;
pub mod build;
pub mod cli;
pub mod forth;
pub mod image;
pub mod machine;
pub mod pc64k;
pub mod source;
pub mod z80;
