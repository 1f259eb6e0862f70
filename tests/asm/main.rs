//! The instruction table, the disassembler, both Z80 assemblers and `forthsmith asm`.

mod disassembler;
mod forms;
