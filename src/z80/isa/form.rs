//! One row of the instruction table: an opcode, what it means and how it is laid out in memory.

use std::fmt;

use super::{Condition, Mnemonic, Register};

/// The prefix bytes that select a page of 256 opcodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Page {
    Main,
    Bits,
    Extended,
    Ix,
    Iy,
    IxBits,
    IyBits,
}

impl Page {
    pub const ALL: [Self; 7] =
        [Self::Main, Self::Bits, Self::Extended, Self::Ix, Self::Iy, Self::IxBits, Self::IyBits];

    pub fn prefix(self) -> &'static [u8] {
        match self {
            Self::Main => &[],
            Self::Bits => &[0xCB],
            Self::Extended => &[0xED],
            Self::Ix => &[0xDD],
            Self::Iy => &[0xFD],
            Self::IxBits => &[0xDD, 0xCB],
            Self::IyBits => &[0xFD, 0xCB],
        }
    }

    /// Where the opcode lies. On the indexed bit pages it follows the displacement.
    pub fn opcode_offset(self) -> usize {
        match self {
            Self::IxBits | Self::IyBits => 3,
            _ => self.prefix().len(),
        }
    }
}

/// The shape of an operand. Values that follow the opcode are not part of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operand {
    Register(Register),
    /// The memory or port that a register points to, such as `(HL)` or `(C)`.
    Indirect(Register),
    /// `(IX+d)` or `(IY+d)`.
    Indexed(Register),
    Condition(Condition),
    /// A number that is part of the opcode: a bit, an interrupt mode or a restart address.
    Fixed(u8),
    Byte,
    Word,
    /// `(n)`.
    Port,
    /// `(nn)`.
    Memory,
    /// The target of a relative jump.
    Relative,
}

impl Operand {
    /// How many bytes its value takes at the end of the instruction.
    fn value_size(self) -> usize {
        match self {
            Self::Byte | Self::Port | Self::Relative => 1,
            Self::Word | Self::Memory => 2,
            _ => 0,
        }
    }
}

/// Whether Zilog documented a form, and if not, which family it belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Documented,
    /// Uses half of an index register.
    IndexHalf,
    /// `SLL`.
    ShiftInOne,
    /// `IN F,(C)`.
    InputToFlags,
    /// `OUT (C),0`.
    OutputZero,
    /// An indexed shift, `RES` or `SET` that also copies its result to a register.
    CopiesResult,
    /// A second encoding of another form.
    Duplicate,
}

/// How long an instruction takes, in T-states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Timing {
    /// When it branches or repeats.
    pub taken: u8,
    /// When it goes on to the next instruction. Equal to `taken` for most instructions.
    pub not_taken: u8,
}

impl fmt::Display for Timing {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.taken == self.not_taken {
            self.taken.fmt(formatter)
        } else {
            formatter.pad(&format!("{}/{}", self.taken, self.not_taken))
        }
    }
}

/// An opcode and its meaning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Form {
    pub page: Page,
    pub opcode: u8,
    pub mnemonic: Mnemonic,
    pub operands: Vec<Operand>,
    pub timing: Timing,
    pub standing: Standing,
}

impl Form {
    /// Where an indexed instruction keeps its displacement, on every page.
    pub const DISPLACEMENT_OFFSET: usize = 2;

    fn is_indexed(&self) -> bool {
        self.operands.iter().any(|operand| matches!(operand, Operand::Indexed(_)))
    }

    /// The number that is part of the opcode, if it has one.
    pub fn fixed_operand(&self) -> Option<u8> {
        self.operands.iter().find_map(|&operand| match operand {
            Operand::Fixed(number) => Some(number),
            _ => None,
        })
    }

    pub fn opcode_offset(&self) -> usize {
        self.page.opcode_offset()
    }

    /// Where the byte or word that ends the instruction starts.
    pub fn value_offset(&self) -> usize {
        self.page.prefix().len() + 1 + usize::from(self.is_indexed())
    }

    /// The length in bytes.
    pub fn size(&self) -> usize {
        self.value_offset()
            + self.operands.iter().map(|operand| operand.value_size()).sum::<usize>()
    }

    /// The prefix and the opcode in their places, among zeros.
    pub fn template(&self) -> [u8; 4] {
        let (mut bytes, prefix) = ([0; 4], self.page.prefix());
        bytes[..prefix.len()].copy_from_slice(prefix);
        bytes[self.opcode_offset()] = self.opcode;
        bytes
    }
}
