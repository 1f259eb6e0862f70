//! The instructions with one opcode byte. With `INDEXED`, IX or IY stands in for HL.

use std::mem::{replace, swap};

use super::Bus;
use super::alu::{CARRY, HALF};
use super::engine::{Engine, MEMORY, dispatch, high, p, q, word, x, y, z};

pub(super) const HALT: u8 = 0x76;

impl<B: Bus> Engine<'_, B> {
    #[inline(always)]
    pub fn unprefixed<const OPCODE: u8>(&mut self) {
        match OPCODE {
            0xCB => dispatch!(self.bit_instruction(self.fetch_opcode())),
            0xED => dispatch!(self.extended_instruction(self.fetch_opcode())),
            0xDD => self.cpu.ix = self.with_index(self.cpu.ix),
            0xFD => self.cpu.iy = self.with_index(self.cpu.iy),
            _ => self.base_instruction::<OPCODE, false>(),
        }
    }

    #[inline(always)]
    pub fn base_instruction<const OPCODE: u8, const INDEXED: bool>(&mut self) {
        match const { x(OPCODE) } {
            0 => match const { z(OPCODE) } {
                0 => self.relative_jump_group::<OPCODE>(),
                1 | 3 => self.pair_group::<OPCODE, INDEXED>(),
                2 => self.indirect_load_group::<OPCODE, INDEXED>(),
                4 => self.count_operand::<OPCODE, INDEXED, false>(),
                5 => self.count_operand::<OPCODE, INDEXED, true>(),
                6 => self.load_immediate::<OPCODE, INDEXED>(),
                _ => self.accumulator_group::<OPCODE>(),
            },
            1 => self.load_group::<OPCODE, INDEXED>(),
            2 => {
                let value = self.source::<OPCODE, INDEXED>();
                self.accumulate::<OPCODE>(value);
            }
            _ => match const { z(OPCODE) } {
                0 | 2 | 4 => self.conditional_group::<OPCODE>(),
                1 | 3 | 5 => self.stack_and_control_group::<OPCODE, INDEXED>(),
                6 => {
                    let value = self.fetch();
                    self.accumulate::<OPCODE>(value);
                }
                _ => self.call(u16::from(OPCODE & 0o070)),
            },
        }
    }

    /// The operand that the field `z` names.
    #[inline(always)]
    fn source<const OPCODE: u8, const INDEXED: bool>(&mut self) -> u8 {
        if const { z(OPCODE) == MEMORY } {
            let address = self.await_operand_address::<INDEXED>();
            self.read(address)
        } else {
            self.register::<INDEXED>(z(OPCODE))
        }
    }

    /// `LD r,r'` and `HALT`. Beside `(IX+d)`, H and L keep their own meaning.
    #[inline(always)]
    fn load_group<const OPCODE: u8, const INDEXED: bool>(&mut self) {
        if const { OPCODE == HALT } {
            self.cpu.halted = true;
            self.pause();
        } else if const { y(OPCODE) == MEMORY } {
            let address = self.await_operand_address::<INDEXED>();
            let value = self.register::<false>(z(OPCODE));
            self.write(address, value);
        } else {
            let value = self.source::<OPCODE, INDEXED>();
            if const { z(OPCODE) == MEMORY } {
                self.set_register::<false>(y(OPCODE), value);
            } else {
                self.set_register::<INDEXED>(y(OPCODE), value);
            }
        }
    }

    /// `LD r,n`.
    #[inline(always)]
    fn load_immediate<const OPCODE: u8, const INDEXED: bool>(&mut self) {
        if const { y(OPCODE) == MEMORY } {
            let address = self.operand_address::<INDEXED>();
            let value = self.fetch();
            self.spend(if INDEXED { 2 } else { 0 });
            self.write(address, value);
        } else {
            let value = self.fetch();
            self.set_register::<INDEXED>(y(OPCODE), value);
        }
    }

    /// `INC r` and `DEC r`.
    #[inline(always)]
    fn count_operand<const OPCODE: u8, const INDEXED: bool, const DOWN: bool>(&mut self) {
        if const { y(OPCODE) == MEMORY } {
            let address = self.await_operand_address::<INDEXED>();
            let value = self.read(address);
            let result = self.count::<DOWN>(value);
            self.spend(1);
            self.write(address, result);
        } else {
            let value = self.register::<INDEXED>(y(OPCODE));
            let result = self.count::<DOWN>(value);
            self.set_register::<INDEXED>(y(OPCODE), result);
        }
    }

    /// `NOP`, `EX AF,AF'`, `DJNZ`, `JR` and `JR cc`.
    #[inline(always)]
    fn relative_jump_group<const OPCODE: u8>(&mut self) {
        match const { y(OPCODE) } {
            0 => {}
            1 => {
                let af = replace(&mut self.cpu.shadow.af, word(self.a, self.f));
                (self.a, self.f) = (high(af), af as u8);
            }
            2 => {
                self.spend(1);
                self.bc = self.bc.wrapping_sub(0x100);
                self.jump_relative_if(high(self.bc) != 0);
            }
            3 => self.jump_relative_if(true),
            _ => self.jump_relative_if(self.condition(y(OPCODE) & 3)),
        }
    }

    #[inline(always)]
    fn jump_relative_if(&mut self, taken: bool) {
        let displacement = self.fetch() as i8;
        if taken {
            self.spend(5);
            self.jump(self.pc.wrapping_add_signed(displacement.into()));
        }
    }

    /// `LD rr,nn`, `ADD HL,rr`, `INC rr` and `DEC rr`.
    #[inline(always)]
    fn pair_group<const OPCODE: u8, const INDEXED: bool>(&mut self) {
        let pair = self.pair::<INDEXED>(p(OPCODE));
        if const { z(OPCODE) == 3 } {
            self.spend(2);
            let step = if q(OPCODE) { -1 } else { 1 };
            self.set_pair::<INDEXED>(p(OPCODE), pair.wrapping_add_signed(step));
        } else if const { q(OPCODE) } {
            let left = *self.hl_or_index::<INDEXED>();
            *self.hl_or_index::<INDEXED>() = self.add_words(left, pair);
        } else {
            let value = self.fetch_word();
            self.set_pair::<INDEXED>(p(OPCODE), value);
        }
    }

    /// A to or from `(BC)`, `(DE)` or `(nn)`, and HL to or from `(nn)`.
    #[inline(always)]
    fn indirect_load_group<const OPCODE: u8, const INDEXED: bool>(&mut self) {
        match const { y(OPCODE) } {
            4 => {
                let value = *self.hl_or_index::<INDEXED>();
                self.store_direct(value);
            }
            5 => *self.hl_or_index::<INDEXED>() = self.load_direct(),
            _ => {
                let address = match const { p(OPCODE) } {
                    0 => self.bc,
                    1 => self.de,
                    _ => self.fetch_word(),
                };
                if const { q(OPCODE) } {
                    self.a = self.read(address);
                    self.cpu.wz = address.wrapping_add(1);
                } else {
                    self.write(address, self.a);
                    self.cpu.wz = word(self.a, address.wrapping_add(1) as u8);
                }
            }
        }
    }

    /// The rotations of A, `DAA`, `CPL`, `SCF` and `CCF`.
    #[inline(always)]
    fn accumulator_group<const OPCODE: u8>(&mut self) {
        match const { y(OPCODE) } {
            4 => self.adjust_decimal(),
            5 => self.complement(),
            6 => self.set_carry(CARRY),
            7 => self.set_carry(if self.f & CARRY == 0 { CARRY } else { HALF }),
            _ => self.rotate_accumulator(y(OPCODE)),
        }
    }

    /// `RET cc`, `JP cc` and `CALL cc`.
    #[inline(always)]
    fn conditional_group<const OPCODE: u8>(&mut self) {
        let taken = self.condition(y(OPCODE));
        if const { z(OPCODE) == 0 } {
            self.spend(1);
            if taken {
                self.ret();
            }
        } else {
            let target = self.fetch_word();
            self.cpu.wz = target;
            if taken {
                if const { z(OPCODE) == 4 } {
                    self.push(self.pc);
                }
                self.pc = target;
            }
        }
    }

    /// The rest of the last quarter, where the fields follow no pattern but `PUSH` and `POP`.
    #[inline(always)]
    fn stack_and_control_group<const OPCODE: u8, const INDEXED: bool>(&mut self) {
        match OPCODE {
            0xC1 | 0xD1 | 0xE1 => {
                let value = self.pop();
                self.set_pair::<INDEXED>(p(OPCODE), value);
            }
            0xC5 | 0xD5 | 0xE5 => {
                let value = self.pair::<INDEXED>(p(OPCODE));
                self.push(value);
            }
            0xF1 => [self.a, self.f] = self.pop().to_be_bytes(),
            0xF5 => self.push(word(self.a, self.f)),
            0xC3 => {
                let target = self.fetch_word();
                self.jump(target);
            }
            0xCD => {
                let target = self.fetch_word();
                self.call(target);
            }
            0xC9 => self.ret(),
            0xE9 => self.pc = *self.hl_or_index::<INDEXED>(),
            0xF9 => {
                self.spend(2);
                self.sp = *self.hl_or_index::<INDEXED>();
            }
            0xD9 => self.exchange_shadow_pairs(),
            0xE3 => self.exchange_stack_top::<INDEXED>(),
            0xEB => swap(&mut self.de, &mut self.hl),
            0xD3 => {
                let port = self.fetch();
                self.output(word(self.a, port), self.a);
                self.cpu.wz = word(self.a, port.wrapping_add(1));
            }
            0xDB => {
                let port = word(self.a, self.fetch());
                self.a = self.input(port);
                self.cpu.wz = port.wrapping_add(1);
            }
            0xF3 => (self.cpu.iff1, self.cpu.iff2) = (false, false),
            0xFB => self.enable_interrupts(),
            _ => {} // The prefixes, which never get here.
        }
    }

    /// `EXX`.
    #[inline(always)]
    fn exchange_shadow_pairs(&mut self) {
        self.bc = replace(&mut self.cpu.shadow.bc, self.bc);
        self.de = replace(&mut self.cpu.shadow.de, self.de);
        self.hl = replace(&mut self.cpu.shadow.hl, self.hl);
    }

    /// `EX (SP),HL`.
    #[inline(always)]
    fn exchange_stack_top<const INDEXED: bool>(&mut self) {
        let top = self.pop();
        let old = replace(self.hl_or_index::<INDEXED>(), top);
        self.push(old);
        self.spend(2);
        self.cpu.wz = top;
    }
}
