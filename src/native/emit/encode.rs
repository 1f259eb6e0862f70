//! Instructions as bytes.

use super::{Flag, Inst, Label, Pair, Source, Step};
use crate::native::ir::Constant;

const BITS: u8 = 0xCB;
const EXTENDED: u8 = 0xED;
const IX: u8 = 0xDD;
pub(crate) const JUMP: u8 = 0xC3;

/// Knows where everything lies.
pub(crate) trait Addresses {
    fn constant(&self, constant: Constant) -> u16;
    fn label(&self, label: Label) -> u16;
}

impl Source {
    fn code(self) -> u8 {
        if let Self::Reg(reg) = self { reg.code() } else { 6 }
    }
}

/// The distance of a relative jump at `at`, if it reaches.
pub(crate) fn distance(at: u16, target: u16) -> Option<u8> {
    i8::try_from(i32::from(target) - i32::from(at) - 2).ok().map(i8::cast_unsigned)
}

impl Inst {
    /// Its bytes at the address `at`. `is_short` asks for a jump's relative form, which must reach.
    pub fn encode(self, at: u16, is_short: bool, addresses: &impl Addresses) -> Vec<u8> {
        use Inst::*;
        let with = |opcode: &[u8], cell: u16| [opcode, &cell.to_le_bytes()].concat();
        let to = |opcode: &[u8], constant| with(opcode, addresses.constant(constant));
        let on = |opcode: &[u8], source| match source {
            Source::Number(number) => [opcode, &[number]].concat(),
            Source::Address(half, it) => {
                [opcode, &[addresses.constant(it).to_le_bytes()[half as usize]]].concat()
            }
            _ => opcode.to_vec(),
        };
        let when = |flag: Option<Flag>, always: u8, first: u8| {
            flag.map_or(always, |it| first | (it as u8) << 3)
        };
        let relative = |opcode, target| vec![opcode, distance(at, target).unwrap_or(0)];
        let jump = |flag, target| match is_short {
            true => relative(when(flag, 0x18, 0x20), target),
            false => with(&[when(flag, JUMP, 0xC2)], target),
        };
        let down = |step| u8::from(step == self::Step::Down);
        match self {
            Load(reg, from) if from.is_immediate() => on(&[0x06 | reg.code() << 3], from),
            Load(reg, from) => vec![0x40 | reg.code() << 3 | from.code()],
            StoreAtHl(from) => {
                on(&[if from.is_immediate() { 0x36 } else { 0x70 | from.code() }], from)
            }
            FetchVia(pair) => vec![0x0A | pair.code()],
            StoreVia(pair) => vec![0x02 | pair.code()],
            FetchA(it) => to(&[0x3A], it),
            StoreA(it) => to(&[0x32], it),
            LoadPair(pair, it) => to(&[0x01 | pair.code()], it),
            FetchPair(Pair::Hl, it) => to(&[0x2A], it),
            FetchPair(pair, it) => to(&[EXTENDED, 0x4B | pair.code()], it),
            StorePair(Pair::Hl, it) => to(&[0x22], it),
            StorePair(pair, it) => to(&[EXTENDED, 0x43 | pair.code()], it),
            Alu(op, from) if from.is_immediate() => on(&[0xC6 | (op as u8) << 3], from),
            Alu(op, from) => vec![0x80 | (op as u8) << 3 | from.code()],
            Step(step, it) => vec![0x04 | it.code() << 3 | down(step)],
            StepPair(step, pair) => vec![0x03 | pair.code() | down(step) << 3],
            AddHl(pair) => vec![0x09 | pair.code()],
            AddHlCarry(pair) => vec![EXTENDED, 0x4A | pair.code()],
            SubtractHlCarry(pair) => vec![EXTENDED, 0x42 | pair.code()],
            Shift(shift, reg) => vec![BITS, (shift as u8) << 3 | reg.code()],
            RotateA(shift) => vec![0x07 | (shift as u8) << 3],
            TestBit(bit, it) => vec![BITS, 0x40 | bit << 3 | it.code()],
            PutBit(sets, bit, it) => vec![BITS, 0x80 | u8::from(sets) << 6 | bit << 3 | it.code()],
            Invert => vec![0x2F],
            Negate => vec![EXTENDED, 0x44],
            InvertCarry => vec![0x3F],
            ClearCarry => vec![0xB7],
            MendSign => [with(&[0xE2], at.wrapping_add(5)), vec![0xEE, 0x80]].concat(),
            Exchange => vec![0xEB],
            ExchangeTop => vec![0xE3],
            Push(pair) => vec![0xC5 | pair.code()],
            Pop(pair) => vec![0xC1 | pair.code()],
            PushA => vec![0xF5],
            PopA => vec![0xF1],
            LoadSp(it) => to(&[0x31], it),
            HlToSp => vec![0xF9],
            LoadIx(it) => to(&[IX, 0x21], it),
            PushIx => vec![IX, 0xE5],
            PopIx => vec![IX, 0xE1],
            StepIx(step) => vec![IX, 0x23 | down(step) << 3],
            FetchIndexed(reg, offset) => vec![IX, 0x46 | reg.code() << 3, offset],
            StoreIndexed(offset, from) if from.is_immediate() => on(&[IX, 0x36, offset], from),
            StoreIndexed(offset, from) => vec![IX, 0x70 | from.code(), offset],
            SwapStacks(cell) => {
                [to(&[EXTENDED, 0x73], cell), vec![IX, 0xF9], to(&[IX, 0x2A], cell)].concat()
            }
            CopyUp => vec![EXTENDED, 0xB0],
            CopyDown => vec![EXTENDED, 0xB8],
            Input(reg) => vec![EXTENDED, 0x40 | reg.code() << 3],
            Output(reg) => vec![EXTENDED, 0x41 | reg.code() << 3],
            Halt => vec![0x76],
            RunCode(entry) => [
                with(&[0x11], at.wrapping_add(6)),
                to(&[JUMP], entry),
                with(&[], at.wrapping_add(8)),
            ]
            .concat(),
            Call(flag, callee) => to(&[when(flag, 0xCD, 0xC4)], callee.entry),
            Leave(flag, callee) => jump(flag, addresses.constant(callee.entry)),
            Jump(flag, label) => jump(flag, addresses.label(label)),
            CountDown(label) if is_short => relative(0x10, addresses.label(label)),
            CountDown(label) => with(&[0x05, 0xC2], addresses.label(label)),
            Return(flag, _) => vec![when(flag, 0xC9, 0xC0)],
        }
    }
}
