//! The Z80: the CPU and the instruction tables. It knows only a bus.

pub mod cpu;
pub mod isa;
