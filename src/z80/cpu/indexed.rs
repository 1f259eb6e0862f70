//! The prefixes DD and FD, which put IX or IY in the place of HL.

use super::Bus;
use super::base::HALT;
use super::engine::{Engine, dispatch, p, x, y, z};

/// Whether the instruction names H, L, HL or `(HL)`, so that a prefix changes it.
const fn uses_hl(opcode: u8) -> bool {
    let (target, source) = (matches!(y(opcode), 4..=6), matches!(z(opcode), 4..=6));
    match x(opcode) {
        0 => match z(opcode) {
            1 => p(opcode) == 2 || y(opcode) & 1 == 1,
            2 | 3 => p(opcode) == 2,
            _ => source && target,
        },
        1 => opcode != HALT && (source || target),
        2 => source,
        _ => matches!(opcode, 0xE1 | 0xE3 | 0xE5 | 0xE9 | 0xF9),
    }
}

impl<B: Bus> Engine<'_, B> {
    /// Runs the instruction after a prefix, and returns the new value of its index register.
    #[inline(always)]
    pub fn with_index(&mut self, index: u16) -> u16 {
        self.index = index;
        dispatch!(self.indexed_instruction(self.bus.peek(self.pc)));
        self.index
    }

    #[inline(always)]
    fn indexed_instruction<const OPCODE: u8>(&mut self) {
        if const { uses_hl(OPCODE) } {
            self.fetch_opcode();
            self.base_instruction::<OPCODE, true>();
        } else if const { OPCODE == 0xCB } {
            self.fetch_opcode();
            self.indexed_bit_instruction();
        } else {
            // The prefix was idle. The main loop runs what follows, with no interrupt between.
            self.cpu.fetch_after_prefix = self.fetches.wrapping_add(1);
        }
    }
}
