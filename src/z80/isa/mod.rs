//! The instruction set as a table, shared by the Zilog assembler and the disassembler.
