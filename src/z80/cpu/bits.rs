//! The prefix CB: shifts, `BIT`, `RES` and `SET`.

use super::Bus;
use super::alu::{CARRY, COPIED, HALF, logic_flags, shift};
use super::engine::{Engine, MEMORY, high, x, y, z};

/// The field `x` of `BIT`, the one operation that stores nothing.
const TEST: u8 = 1;

impl<B: Bus> Engine<'_, B> {
    #[inline(always)]
    pub fn bit_instruction<const OPCODE: u8>(&mut self) {
        if const { z(OPCODE) == MEMORY } {
            self.operate_on_memory(OPCODE, self.hl);
            return;
        }
        let value = self.register::<false>(z(OPCODE));
        if const { x(OPCODE) == TEST } {
            self.test_bit(y(OPCODE), value, value);
        } else {
            let result = match const { x(OPCODE) } {
                0 => self.shift_with_flags(y(OPCODE), value),
                _ => change_bit(OPCODE, value),
            };
            self.set_register::<false>(z(OPCODE), result);
        }
    }

    /// `DD CB d op` works on `(IX+d)`, and copies its result to the register that `op` names.
    #[inline(always)]
    pub fn indexed_bit_instruction(&mut self) {
        let address = self.operand_address::<true>();
        let opcode = self.fetch();
        self.spend(2);
        if let Some(result) = self.operate_on_memory(opcode, address)
            && z(opcode) != MEMORY
        {
            self.set_register::<false>(z(opcode), result);
        }
    }

    /// Returns the byte stored, if any.
    #[inline(always)]
    fn operate_on_memory(&mut self, opcode: u8, address: u16) -> Option<u8> {
        let value = self.read(address);
        self.spend(1);
        let result = match x(opcode) {
            0 => self.shift_with_flags(y(opcode), value),
            TEST => {
                self.test_bit(y(opcode), value, high(self.cpu.wz));
                return None;
            }
            _ => change_bit(opcode, value),
        };
        self.write(address, result);
        Some(result)
    }

    #[inline(always)]
    fn shift_with_flags(&mut self, operation: u8, value: u8) -> u8 {
        let (result, carry) = shift(operation, value, self.f & CARRY);
        self.set_flags(logic_flags(result) | carry);
        result
    }

    /// `BIT`. Flags 3 and 5 come from `leaked`.
    #[inline(always)]
    fn test_bit(&mut self, bit: u8, value: u8, leaked: u8) {
        let tested = logic_flags(value & 1 << bit) & !COPIED;
        self.set_flags(tested | leaked & COPIED | HALF | self.f & CARRY);
    }
}

/// `RES` or `SET`.
#[inline(always)]
fn change_bit(opcode: u8, value: u8) -> u8 {
    let mask = 1 << y(opcode);
    if x(opcode) == 2 { value & !mask } else { value | mask }
}
