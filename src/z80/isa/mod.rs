//! The instruction set as a table, shared by the Zilog assembler and the disassembler.
//!
//! ```
//! use forthsmith::z80::isa::{Instruction, Syntax};
//!
//! let load = Instruction::decode(0x8000, &[0xDD, 0x7E, 0x05]).unwrap();
//! assert_eq!(load.text(Syntax::Zilog), "LD A,(IX+5)");
//! assert_eq!(load.text(Syntax::Prefix), "LD A, 5 (IX+)");
//! ```

mod form;
mod instruction;
mod names;
pub(crate) mod opcode;
mod table;
mod text;

pub use form::Timing;
pub use instruction::{Flow, Instruction, disassemble};
pub use text::Syntax;

pub(crate) use form::{Form, Operand, Standing};
pub(crate) use names::{Condition, Mnemonic, Register, Spelled};
pub(crate) use table::forms;
