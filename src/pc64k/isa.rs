//! The numbers that the assembler and the processor agree on.

/// The size of RAM, and so of the largest image.
pub const RAM_BYTES: usize = 0x1_0000;

/// The register that doubles as the carry flag.
pub const FLAG: u8 = 0xF;

/// The first byte of each instruction. A name in the plural covers several, told apart by a digit.
pub mod opcode {
    pub const GOTO: u8 = 0x00;
    pub const GOTO_INDIRECT: u8 = 0x01;
    pub const GOTO_PAIR: u8 = 0x02;
    pub const MOVE: u8 = 0x03;
    pub const DIRECT_MOVES: u8 = 0x04;
    pub const DISK_SIZE: u8 = 0x05;
    pub const BYTE_OPERATIONS: u8 = 0x06;
    pub const FIRST_OPERATION: u8 = 0x07;
    pub const LAST_OPERATION: u8 = 0x0F;
    pub const RETURN: u8 = 0x10;
    pub const CALL: u8 = 0x11;
    pub const POP: u8 = 0x12;
    pub const PUSH: u8 = 0x13;
    pub const FIRST_COMPARISON: u8 = 0x14;
    pub const LAST_COMPARISON: u8 = 0x19;
    pub const BYTE_COMPARISONS: u8 = 0x1A;
    pub const TIMERS: u8 = 0x1B;
    pub const PRINT_SYSTEM: u8 = 0x1C;
    pub const PRINT_CUSTOM: u8 = 0x1D;
    pub const CHARSET: u8 = 0x1E;
    pub const KEY_BYTE: u8 = 0x1F;
    pub const COLOR: u8 = 0x20;
    pub const CLEAR: u8 = 0x21;
    pub const PRINT_AT: u8 = 0x22;
    pub const COPIES: u8 = 0x23;
    pub const REGISTER_PRINTS: u8 = 0x24;
    pub const KEY_REGISTER: u8 = 0x25;
    pub const SET_I: u8 = 0x26;
    pub const SET_J: u8 = 0x27;
    pub const SET_I_PAIR: u8 = 0x28;
    pub const SET_J_PAIR: u8 = 0x29;
    pub const POINTER_ADDS: u8 = 0x2A;
    pub const POINTER_SUBS: u8 = 0x2B;
    pub const POINTER_MOVES: u8 = 0x2C;
}

/// Arithmetic on a register and a value.
#[derive(Clone, Copy)]
pub enum Operation {
    Add,
    Subtract,
    SubtractFrom,
    Multiply,
    Or,
    And,
    Xor,
    ShiftRight,
    ShiftLeft,
}

/// The operations and their mnemonics, in the order of their codes.
pub const OPERATIONS: [(Operation, &str); 9] = [
    (Operation::Add, "add"),
    (Operation::Subtract, "sub"),
    (Operation::SubtractFrom, "subi"),
    (Operation::Multiply, "mul"),
    (Operation::Or, "or"),
    (Operation::And, "and"),
    (Operation::Xor, "xor"),
    (Operation::ShiftRight, "rshift"),
    (Operation::ShiftLeft, "lshift"),
];

/// Whether a conditional jump is taken, given the register and the value.
pub type Comparison = fn(&u8, &u8) -> bool;

/// The comparisons and their mnemonics, in the order of their codes.
pub const COMPARISONS: [(Comparison, &str); 6] = [
    (u8::eq, "eqgo"),
    (u8::ne, "neqgo"),
    (u8::gt, "morego"),
    (u8::lt, "lessgo"),
    (u8::ge, "moreeqgo"),
    (u8::le, "lesseqgo"),
];
