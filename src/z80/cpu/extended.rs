//! The prefix ED. The opcodes that the Z80 leaves undefined there do nothing.

use super::alu::{
    CARRY, COPIED, HALF, PARITY, SIGN, SUBTRACT, ZERO, flag, logic_flags, plain_flags,
};
use super::engine::{Engine, MEMORY, high, p, q, word, x, y, z};
use super::{Bus, InterruptMode};

/// Block moves and searches copy bits 3 and 1 of an internal sum to flags 3 and 5.
#[inline(always)]
fn block_copied_flags(sum: u8) -> u8 {
    (sum & 0x08 | sum << 4 & 0x20) & COPIED
}

impl<B: Bus> Engine<'_, B> {
    #[inline(always)]
    pub fn extended_instruction<const OPCODE: u8>(&mut self) {
        if const { x(OPCODE) == 1 } {
            match const { z(OPCODE) } {
                0 => self.input_register(y(OPCODE)),
                1 => self.output_register(y(OPCODE)),
                2 | 3 => self.extended_pair_group::<OPCODE>(),
                4 => self.a = self.add::<true>(0, self.a, 0),
                5 => self.return_from_interrupt(),
                6 => {
                    self.cpu.interrupt_mode = match y(OPCODE) & 3 {
                        2 => InterruptMode::Restart,
                        3 => InterruptMode::Vectored,
                        _ => InterruptMode::Instruction,
                    };
                }
                _ => self.special_register_group::<OPCODE>(),
            }
        } else if const { x(OPCODE) == 2 && y(OPCODE) >= 4 && z(OPCODE) < 4 } {
            self.block_group::<OPCODE>();
        }
    }

    /// `IN r,(C)`. In the place of `(HL)` it only sets the flags.
    #[inline(always)]
    fn input_register(&mut self, code: u8) {
        self.cpu.wz = self.bc.wrapping_add(1);
        let value = self.input(self.bc);
        self.set_flags(logic_flags(value) | self.f & CARRY);
        if code != MEMORY {
            self.set_register::<false>(code, value);
        }
    }

    /// `OUT (C),r`. In the place of `(HL)` an NMOS Z80 writes zero.
    #[inline(always)]
    fn output_register(&mut self, code: u8) {
        self.cpu.wz = self.bc.wrapping_add(1);
        let value = if code == MEMORY { 0 } else { self.register::<false>(code) };
        self.output(self.bc, value);
    }

    /// `SBC HL,rr`, `ADC HL,rr`, `LD (nn),rr` and `LD rr,(nn)`.
    #[inline(always)]
    fn extended_pair_group<const OPCODE: u8>(&mut self) {
        let pair = self.pair::<false>(p(OPCODE));
        match const { OPCODE & 0o017 } {
            0o002 => self.add_to_hl_with_carry::<true>(pair),
            0o012 => self.add_to_hl_with_carry::<false>(pair),
            0o003 => self.store_direct(pair),
            _ => {
                let value = self.load_direct();
                self.set_pair::<false>(p(OPCODE), value);
            }
        }
    }

    /// A to and from I and R, `RRD` and `RLD`.
    #[inline(always)]
    fn special_register_group<const OPCODE: u8>(&mut self) {
        self.cpu.fetches = self.fetches;
        self.spend(if y(OPCODE) < 4 { 1 } else { 0 });
        match const { y(OPCODE) } {
            0 => self.cpu.i = self.a,
            1 => self.cpu.set_r(self.a),
            2 | 3 => {
                self.a = if q(OPCODE) { self.cpu.r() } else { self.cpu.i };
                self.set_flags(plain_flags(self.a) | flag(PARITY, self.cpu.iff2) | self.f & CARRY);
            }
            4 | 5 => self.rotate_digits(q(OPCODE)),
            _ => {}
        }
    }

    #[inline(always)]
    fn rotate_digits(&mut self, left: bool) {
        let (byte, digit) = (self.read(self.hl), self.a & 15);
        let (byte, digit) =
            if left { (byte << 4 | digit, byte >> 4) } else { (digit << 4 | byte >> 4, byte & 15) };
        self.spend(4);
        self.write(self.hl, byte);
        self.a = self.a & 0xF0 | digit;
        self.set_flags(logic_flags(self.a) | self.f & CARRY);
        self.cpu.wz = self.hl.wrapping_add(1);
    }

    /// One round of `LDI CPI INI OUTI`, their downward forms, and the forms that repeat.
    #[inline(always)]
    fn block_group<const OPCODE: u8>(&mut self) {
        let step = if q(OPCODE) { -1 } else { 1 };
        let address = self.hl;
        self.hl = address.wrapping_add_signed(step);
        let unfinished = match const { z(OPCODE) } {
            0 => self.block_move(address, step),
            1 => self.block_search(address, step),
            2 => self.block_input(address, step),
            _ => self.block_output(address, step),
        };
        if p(OPCODE) == 3 && unfinished {
            self.spend(5);
            self.pc = self.pc.wrapping_sub(2);
            self.cpu.wz = self.pc.wrapping_add(1);
            let flags = if z(OPCODE) < 2 { self.f } else { self.flags_between_transfers() };
            self.set_flags(flags & !COPIED | high(self.pc) & COPIED);
        }
    }

    /// While it steps back to repeat a port transfer, the Z80 counts B once more in its ALU if
    /// the transfer carried. Only an interrupt handler sees what that does to H and P/V.
    #[inline(always)]
    fn flags_between_transfers(&self) -> u8 {
        let count = high(self.bc);
        let (counted, half) = match (self.f & CARRY != 0, self.f & SUBTRACT != 0) {
            (false, _) => (count, false),
            (true, true) => (count.wrapping_sub(1), count & 15 == 0),
            (true, false) => (count.wrapping_add(1), count & 15 == 15),
        };
        let odd_parity = !logic_flags(counted & 7) & PARITY;
        (self.f & !HALF | flag(HALF, half)) ^ odd_parity
    }

    #[inline(always)]
    fn block_move(&mut self, address: u16, step: i16) -> bool {
        let byte = self.read(address);
        self.write(self.de, byte);
        self.spend(2);
        self.de = self.de.wrapping_add_signed(step);
        self.bc = self.bc.wrapping_sub(1);
        let copied = block_copied_flags(byte.wrapping_add(self.a));
        self.set_flags(self.f & (SIGN | ZERO | CARRY) | copied | flag(PARITY, self.bc != 0));
        self.bc != 0
    }

    #[inline(always)]
    fn block_search(&mut self, address: u16, step: i16) -> bool {
        let byte = self.read(address);
        self.spend(5);
        self.bc = self.bc.wrapping_sub(1);
        self.cpu.wz = self.cpu.wz.wrapping_add_signed(step);
        let carry = self.f & CARRY;
        let difference = self.add::<true>(self.a, byte, 0);
        let copied = block_copied_flags(difference.wrapping_sub(u8::from(self.f & HALF != 0)));
        let compared = self.f & (SIGN | ZERO | HALF | SUBTRACT);
        self.set_flags(compared | copied | flag(PARITY, self.bc != 0) | carry);
        self.bc != 0 && difference != 0
    }

    #[inline(always)]
    fn block_input(&mut self, address: u16, step: i16) -> bool {
        self.spend(1);
        let byte = self.input(self.bc);
        self.write(address, byte);
        self.cpu.wz = self.bc.wrapping_add_signed(step);
        self.bc = self.bc.wrapping_sub(0x100);
        self.finish_block_transfer(byte, self.cpu.wz as u8)
    }

    #[inline(always)]
    fn block_output(&mut self, address: u16, step: i16) -> bool {
        self.spend(1);
        let byte = self.read(address);
        self.bc = word(high(self.bc).wrapping_sub(1), self.bc as u8);
        self.output(self.bc, byte);
        self.cpu.wz = self.bc.wrapping_add_signed(step);
        self.finish_block_transfer(byte, self.hl as u8)
    }

    /// The flags of a port transfer come from B and from the sum of the byte and `addend`.
    #[inline(always)]
    fn finish_block_transfer(&mut self, byte: u8, addend: u8) -> bool {
        let count = high(self.bc);
        let (sum, carried) = byte.overflowing_add(addend);
        let parity = logic_flags(sum & 7 ^ count) & PARITY;
        let others = flag(HALF | CARRY, carried) | flag(SUBTRACT, byte & 0x80 != 0);
        self.set_flags(plain_flags(count) | parity | others);
        count != 0
    }
}
