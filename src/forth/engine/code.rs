//! Where compiled code is kept: in the Forth's block of memory, beyond the addresses that a
//! program can use. One base register thus serves the code, the stacks and the data.

use super::{Address, Instruction, Opcode};
use crate::forth::Cell;
use crate::forth::dictionary::{MAX_TOKENS, WordId};
use crate::forth::memory::{ADDRESSABLE, Bytes, Memory, peek, poke};
use crate::forth::throw::{Exception, Outcome};

/// An instruction is two cells: its value, and then its opcode with its target in the upper half.
pub const WIDTH: usize = 2 * size_of::<Cell>();
const TARGET_SHIFT: u32 = 32;
pub const MAX_INSTRUCTIONS: usize = 1 << 21;
/// Makes any number the offset of an instruction, so that no fetch needs a test.
pub const OFFSET_MASK: usize = (MAX_INSTRUCTIONS - 1) * WIDTH;

const CODE: usize = ADDRESSABLE;
/// A cell for each word, with the offset of its entry; zero where there is no word.
const ENTRIES: usize = CODE + (MAX_INSTRUCTIONS + 1) * WIDTH;
/// Room for the registers between two chains of instructions.
pub const SAVED_REGISTERS: usize = ENTRIES + MAX_TOKENS * size_of::<Cell>();
/// The size of the whole block.
pub const END: usize = SAVED_REGISTERS + 4 * size_of::<Cell>();

/// What an instruction is given to work on.
pub struct Operands {
    pub value: Cell,
    /// As an offset in the code.
    pub target: usize,
}

#[inline(always)]
pub fn operands(bytes: &Bytes, offset: usize) -> Operands {
    let target = peek(bytes, CODE + offset + size_of::<Cell>()) as u64 >> TARGET_SHIFT;
    Operands { value: peek(bytes, CODE + offset), target: target as usize }
}

#[inline(always)]
pub fn opcode_number(bytes: &Bytes, offset: usize) -> usize {
    bytes[CODE + offset + size_of::<Cell>()].into()
}

/// The offset of the code that an execution token stands for.
#[inline(always)]
pub fn entry(bytes: &Bytes, token: Cell) -> Option<usize> {
    let index = Some(WordId::index_of(token)).filter(|&index| index < MAX_TOKENS)?;
    Some(peek(bytes, ENTRIES + index * size_of::<Cell>()) as usize).filter(|&offset| offset != 0)
}

impl Memory {
    pub fn instruction(&self, address: Address) -> Instruction {
        let offset = address as usize * WIDTH;
        let Operands { value, target } = operands(&self.bytes, offset);
        let opcode = Opcode::ALL[opcode_number(&self.bytes, offset)];
        Instruction { opcode, value, target: (target / WIDTH) as Address }
    }

    pub fn set_instruction(&mut self, address: Address, instruction: Instruction) {
        let offset = CODE + address as usize * WIDTH;
        let target = (Cell::from(instruction.target) * WIDTH as Cell) << TARGET_SHIFT;
        poke(&mut self.bytes, offset, instruction.value);
        poke(&mut self.bytes, offset + size_of::<Cell>(), target | instruction.opcode as Cell);
    }

    /// Adds a piece of code, and gives its address.
    pub fn install(&mut self, code: &[Instruction]) -> Outcome<Address> {
        let start = self.code_end;
        if start as usize + code.len() > MAX_INSTRUCTIONS {
            return Err(Exception::DictionaryOverflow.into());
        }
        (start..).zip(code).for_each(|(address, &it)| self.set_instruction(address, it));
        self.code_end += code.len() as Address;
        Ok(start)
    }

    /// Tells `EXECUTE` where the word with this index starts, or that it is gone.
    pub fn set_entry(&mut self, index: usize, entry: Option<Address>) {
        let offset = entry.map_or(0, |entry| Cell::from(entry) * WIDTH as Cell);
        poke(&mut self.bytes, ENTRIES + index * size_of::<Cell>(), offset);
    }
}
