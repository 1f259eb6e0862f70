//! The few opcodes that are looked for, or laid down, as bare bytes.

pub const JR: u8 = 0x18;
pub const JP: u8 = 0xC3;
pub const RET: u8 = 0xC9;
pub const CALL: u8 = 0xCD;
pub const JP_HL: u8 = 0xE9;
