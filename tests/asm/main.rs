//! The instruction table, the disassembler, both Z80 assemblers and `forthsmith asm`.

#[path = "../common/mod.rs"]
mod common;

mod advice;
mod cases;
mod command;
mod conformance;
mod differential;
mod disassembler;
mod forms;
mod limits;
mod phases;
mod prefix;
mod random;
mod sweep;
mod tasm;
mod zilog;
