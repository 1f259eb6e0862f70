//! Instructions found in memory: their length, their operands' values and where they lead.

use super::form::Page;
use super::{Form, Mnemonic, Operand, Standing, Timing, table};

/// Where execution goes after an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    /// To the next instruction.
    Next,
    /// To this address, always.
    Jump(u16),
    /// To this address or to the next instruction: a conditional jump or `DJNZ`.
    Branch(u16),
    /// To a subroutine at this address, by `CALL`, conditional or not, or by `RST`.
    Call(u16),
    /// To the address in a register.
    IndirectJump,
    /// Back to the caller, always.
    Return,
    /// Back to the caller or to the next instruction.
    ConditionalReturn,
}

impl Flow {
    /// Whether the next instruction can be reached from this one.
    pub fn falls_through(self) -> bool {
        !matches!(self, Self::Jump(_) | Self::IndirectJump | Self::Return)
    }
}

/// One instruction at an address, or a few bytes that make none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instruction {
    address: u16,
    bytes: [u8; 4],
    size: usize,
    pub(super) form: Option<&'static Form>,
}

/// The instructions in `bytes`, which lie at `origin`. Every byte belongs to exactly one.
pub fn disassemble(origin: u16, bytes: &[u8]) -> impl Iterator<Item = Instruction> + '_ {
    let (mut address, mut rest) = (origin, bytes);
    std::iter::from_fn(move || {
        let instruction = Instruction::decode(address, rest)?;
        (address, rest) = (instruction.next_address(), &rest[instruction.size..]);
        Some(instruction)
    })
}

impl Instruction {
    /// The instruction that starts `code`, which lies at `address`; `None` if `code` is empty.
    ///
    /// An idle prefix, an opcode with no meaning and an instruction that is cut short are data.
    pub fn decode(address: u16, code: &[u8]) -> Option<Self> {
        let page = match code {
            [] => return None,
            [0xDD, 0xCB, ..] => Page::IxBits,
            [0xFD, 0xCB, ..] => Page::IyBits,
            [0xDD, ..] => Page::Ix,
            [0xFD, ..] => Page::Iy,
            [0xCB, ..] => Page::Bits,
            [0xED, ..] => Page::Extended,
            _ => Page::Main,
        };
        let form = code.get(page.opcode_offset()).and_then(|&opcode| table::form(page, opcode));
        let wanted = match (form, page) {
            (Some(form), _) => form.size(),
            (None, Page::Ix | Page::Iy) => 1,
            (None, _) => page.opcode_offset() + 1,
        };
        let size = wanted.min(code.len());
        let mut bytes = [0; 4];
        // A copy of unknown length would be a call, and the image analysis decodes millions.
        for (index, byte) in bytes.iter_mut().enumerate() {
            *byte = if index < size { code[index] } else { 0 };
        }
        Some(Self { address, bytes, size, form: form.filter(|_| size == wanted) })
    }

    /// Where it lies.
    pub fn address(&self) -> u16 {
        self.address
    }

    /// The address just after it.
    pub fn next_address(&self) -> u16 {
        self.address.wrapping_add(self.size as u16)
    }

    /// Its one to four bytes.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes[..self.size]
    }

    /// Its row of the table, or `None` for data.
    pub(crate) fn form(&self) -> Option<&'static Form> {
        self.form
    }

    /// How long it takes, or `None` for data.
    pub fn timing(&self) -> Option<Timing> {
        self.form.map(|form| form.timing)
    }

    /// Whether this is the encoding that Zilog's manual gives for an instruction.
    pub fn is_documented(&self) -> bool {
        self.form.is_some_and(|form| form.standing == Standing::Documented)
    }

    /// The operand that may be an address: a jump's target, `(nn)` or a 16-bit constant.
    pub fn address_operand(&self) -> Option<u16> {
        self.form?.operands.iter().find_map(|operand| match operand {
            Operand::Word | Operand::Memory => Some(self.word()),
            Operand::Relative => Some(self.relative_target()),
            _ => None,
        })
    }

    /// Where execution goes next.
    pub fn flow(&self) -> Flow {
        use Mnemonic::{Call, Djnz, Jp, Jr, Ret, Reti, Retn, Rst};
        let Some(form) = self.form else { return Flow::Next };
        match (form.mnemonic, form.operands.as_slice(), self.address_operand()) {
            (Jp | Jr, [_], Some(target)) => Flow::Jump(target),
            (Jp | Jr | Djnz, _, Some(target)) => Flow::Branch(target),
            (Jp, _, None) => Flow::IndirectJump,
            (Call, _, Some(target)) => Flow::Call(target),
            (Rst, &[Operand::Fixed(target)], _) => Flow::Call(target.into()),
            (Ret | Reti | Retn, [], _) => Flow::Return,
            (Ret, _, _) => Flow::ConditionalReturn,
            _ => Flow::Next,
        }
    }

    pub(super) fn displacement(&self) -> i8 {
        self.bytes[Form::DISPLACEMENT_OFFSET].cast_signed()
    }

    pub(super) fn byte(&self) -> u8 {
        self.bytes[self.size - 1]
    }

    pub(super) fn word(&self) -> u16 {
        u16::from_le_bytes([self.bytes[self.size - 2], self.byte()])
    }

    pub(super) fn relative_target(&self) -> u16 {
        self.next_address().wrapping_add_signed(self.byte().cast_signed().into())
    }

    /// Whether it is a relative jump across an end of memory, which assemblers refuse.
    pub(super) fn jumps_round_memory(&self) -> bool {
        let target = i32::from(self.address) + 2 + i32::from(self.byte().cast_signed());
        self.form.is_some_and(|form| form.operands.contains(&Operand::Relative))
            && u16::try_from(target).is_err()
    }
}
