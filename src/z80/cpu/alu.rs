//! Arithmetic and its flags.

use super::Bus;
use super::engine::{Engine, high, y};

pub(super) const CARRY: u8 = 0x01;
pub(super) const SUBTRACT: u8 = 0x02;
/// Parity after logic, overflow after arithmetic.
pub(super) const PARITY: u8 = 0x04;
pub(super) const HALF: u8 = 0x10;
pub(super) const ZERO: u8 = 0x40;
pub(super) const SIGN: u8 = 0x80;
/// Bits 3 and 5, which mostly copy those of the result.
pub(super) const COPIED: u8 = 0x28;

/// The flags that a byte gives by itself.
#[derive(Clone, Copy)]
struct ByteFlags {
    /// Sign, zero and the copied bits.
    plain: u8,
    /// Those and parity.
    logic: u8,
    /// All but carry, for the result of an `INC`.
    incremented: u8,
    /// All but carry, for the result of a `DEC`.
    decremented: u8,
}

static BYTE_FLAGS: [ByteFlags; 256] = {
    let mut table = [ByteFlags { plain: 0, logic: 0, incremented: 0, decremented: 0 }; 256];
    let mut index = 0;
    while index < table.len() {
        let byte = index as u8;
        let plain = byte & (SIGN | COPIED) | flag(ZERO, byte == 0);
        table[index] = ByteFlags {
            plain,
            logic: plain | flag(PARITY, byte.count_ones().is_multiple_of(2)),
            incremented: plain | flag(HALF, byte & 15 == 0) | flag(PARITY, byte == 0x80),
            decremented: plain
                | flag(HALF, byte & 15 == 15)
                | flag(PARITY, byte == 0x7F)
                | SUBTRACT,
        };
        index += 1;
    }
    table
};

#[inline(always)]
pub(super) const fn flag(mask: u8, set: bool) -> u8 {
    if set { mask } else { 0 }
}

#[inline(always)]
pub(super) fn plain_flags(result: u8) -> u8 {
    BYTE_FLAGS[usize::from(result)].plain
}

#[inline(always)]
pub(super) fn logic_flags(result: u8) -> u8 {
    BYTE_FLAGS[usize::from(result)].logic
}

/// Half carry, overflow and carry, given the carries into bits 0 to 8 of a sum or difference.
#[inline(always)]
fn carry_flags(carries: u32) -> u8 {
    let (into_sign, out) = (carries >> 7 & 1, carries >> 8 & 1);
    carries as u8 & HALF | ((into_sign ^ out) as u8 * PARITY) | out as u8
}

/// `left + right + carry`, or the difference, and the carries into each of its bits.
#[inline(always)]
fn sum<const MINUS: bool>(left: u16, right: u16, carry: u8) -> (u16, u32) {
    let (left, right) = (u32::from(left), u32::from(right));
    let operand = right.wrapping_add(carry.into());
    let result = if MINUS { left.wrapping_sub(operand) } else { left.wrapping_add(operand) };
    (result as u16, left ^ right ^ result)
}

/// The result and carry of `RLC RRC RL RR SLA SRA SLL SRL`, by their number.
#[inline(always)]
pub(super) fn shift(operation: u8, value: u8, carry: u8) -> (u8, u8) {
    let entering = match operation {
        0 | 5 => value >> 7,
        1 => value & 1,
        2 | 3 => carry,
        6 => 1,
        _ => 0,
    };
    if operation & 1 == 0 {
        (value << 1 | entering, value >> 7)
    } else {
        (value >> 1 | entering << 7, value & 1)
    }
}

impl<B: Bus> Engine<'_, B> {
    /// Stores computed flags, as opposed to those that `POP AF` or `EX AF,AF'` load.
    #[inline(always)]
    pub fn set_flags(&mut self, flags: u8) {
        self.f = flags;
        self.cpu.fetch_after_flags = self.fetches.wrapping_add(1);
    }

    /// `NZ Z NC C PO PE P M`, by their number.
    #[inline(always)]
    pub fn condition(&self, code: u8) -> bool {
        let mask = match code >> 1 {
            0 => ZERO,
            1 => CARRY,
            2 => PARITY,
            _ => SIGN,
        };
        (self.f & mask != 0) == (code & 1 != 0)
    }

    /// `ADD ADC SUB SBC AND XOR OR CP`, by their number.
    #[inline(always)]
    pub fn accumulate<const OPCODE: u8>(&mut self, value: u8) {
        match const { y(OPCODE) } {
            0 => self.a = self.add::<false>(self.a, value, 0),
            1 => self.a = self.add::<false>(self.a, value, self.f & CARRY),
            2 => self.a = self.add::<true>(self.a, value, 0),
            3 => self.a = self.add::<true>(self.a, value, self.f & CARRY),
            4 => self.logic(self.a & value, HALF),
            5 => self.logic(self.a ^ value, 0),
            6 => self.logic(self.a | value, 0),
            _ => {
                self.add::<true>(self.a, value, 0);
                self.f = self.f & !COPIED | value & COPIED;
            }
        }
    }

    #[inline(always)]
    pub fn add<const MINUS: bool>(&mut self, left: u8, right: u8, carry: u8) -> u8 {
        let (result, carries) = sum::<MINUS>(left.into(), right.into(), carry);
        self.set_flags(plain_flags(result as u8) | carry_flags(carries) | flag(SUBTRACT, MINUS));
        result as u8
    }

    #[inline(always)]
    fn logic(&mut self, result: u8, half: u8) {
        self.a = result;
        self.set_flags(logic_flags(result) | half);
    }

    /// `INC` or `DEC` of a byte.
    #[inline(always)]
    pub fn count<const DOWN: bool>(&mut self, value: u8) -> u8 {
        let result = if DOWN { value.wrapping_sub(1) } else { value.wrapping_add(1) };
        let flags = &BYTE_FLAGS[usize::from(result)];
        self.set_flags(self.f & CARRY | if DOWN { flags.decremented } else { flags.incremented });
        result
    }

    /// `ADD HL,rr`.
    #[inline(always)]
    pub fn add_words(&mut self, left: u16, right: u16) -> u16 {
        let (result, carries) = sum::<false>(left, right, 0);
        let changed = high(result) & COPIED | carry_flags(carries >> 8) & (HALF | CARRY);
        self.set_flags(self.f & (SIGN | ZERO | PARITY) | changed);
        self.cpu.wz = left.wrapping_add(1);
        self.spend(7);
        result
    }

    /// `ADC HL,rr` or `SBC HL,rr`.
    #[inline(always)]
    pub fn add_to_hl_with_carry<const MINUS: bool>(&mut self, right: u16) {
        let (result, carries) = sum::<MINUS>(self.hl, right, self.f & CARRY);
        let plain = high(result) & (SIGN | COPIED) | flag(ZERO, result == 0);
        self.set_flags(plain | carry_flags(carries >> 8) | flag(SUBTRACT, MINUS));
        self.cpu.wz = self.hl.wrapping_add(1);
        self.hl = result;
        self.spend(7);
    }

    /// `RLCA RRCA RLA RRA`, by their number.
    #[inline(always)]
    pub fn rotate_accumulator(&mut self, operation: u8) {
        let (result, carry) = shift(operation, self.a, self.f & CARRY);
        self.a = result;
        self.set_flags(self.f & (SIGN | ZERO | PARITY) | result & COPIED | carry);
    }

    /// `DAA`.
    #[inline(always)]
    pub fn adjust_decimal(&mut self) {
        let carry = self.f & CARRY != 0 || self.a > 0x99;
        let correction = flag(0x60, carry) | flag(0x06, self.f & HALF != 0 || self.a & 15 > 9);
        let result = match self.f & SUBTRACT {
            0 => self.a.wrapping_add(correction),
            _ => self.a.wrapping_sub(correction),
        };
        let half = (self.a ^ result) & HALF;
        self.set_flags(logic_flags(result) | half | self.f & SUBTRACT | flag(CARRY, carry));
        self.a = result;
    }

    /// `CPL`.
    #[inline(always)]
    pub fn complement(&mut self) {
        self.a = !self.a;
        self.set_flags(self.f & !COPIED | self.a & COPIED | HALF | SUBTRACT);
    }

    /// `SCF` and `CCF`. Bits 3 and 5 are A's, joined by the old ones unless the instruction
    /// before computed flags.
    #[inline(always)]
    pub fn set_carry(&mut self, half_and_carry: u8) {
        let lingering = flag(self.f, self.cpu.fetch_after_flags != self.fetches);
        let copied = (self.a | lingering) & COPIED;
        self.set_flags(self.f & (SIGN | ZERO | PARITY) | copied | half_and_carry);
    }
}
