//! Sums, logic and shifts, a byte at a time.

use super::{Byte, Cell, Job, Lowering};
use crate::native::emit::{Alu, Shift};
use crate::native::ir::{Binary, Instruction, Op, Operand, Value};
use crate::native::passes::Interval;

const ONES: Byte = Byte::number(u8::MAX);

impl Lowering<'_> {
    pub(super) fn binary(
        &mut self,
        op: Binary,
        [left, right]: [Operand; 2],
        result: Value,
        interval: Interval,
    ) {
        let own = Byte::cell_of(result);
        let count = right.as_number().map_or(0, |count| count as u8);
        let (narrowed, left, right) =
            (self.cell_within(left, interval), self.cell(left), self.cell(right));
        let cell = match op {
            Binary::Add | Binary::Subtract => self.sum(op == Binary::Subtract, left, right, own),
            Binary::ShiftLeft => self.shift_left(left, count, own),
            Binary::ShiftRight => self.shift_right(Shift::Right, narrowed, count, own),
            Binary::ShiftSigned => self.shift_right(Shift::Signed, left, count.min(15), own),
            _ => {
                let low = self.logic(op, [left[0], right[0]], own[0]);
                let is_same = [left[1], right[1]] == [left[0], right[0]];
                [low, if is_same { low } else { self.logic(op, [left[1], right[1]], own[1]) }]
            }
        };
        self.define(result, cell);
    }

    fn sum(&mut self, subtracts: bool, left: Cell, right: Cell, own: Cell) -> Cell {
        let job = Job::Sum { subtracts, takes_carry: false };
        let (left, right) =
            if left[0] == Byte::ZERO && !subtracts { (right, left) } else { (left, right) };
        if right[0] != Byte::ZERO {
            self.add(job, &[left, right].concat(), &own);
            return own;
        } else if left[1] == Byte::ZERO && !subtracts {
            return [left[0], right[1]];
        }
        self.add(job, &[left[1], right[1]], &own[1..]);
        [left[0], own[1]]
    }

    pub(super) fn double_sum(&mut self, instruction: &Instruction) {
        let subtracts = instruction.op == Op::SubtractDouble;
        for half in 0..2 {
            let inputs = [half, half + 2].map(|index| self.cell(instruction.inputs[index]));
            let own = self.fresh(instruction.results[half]);
            self.add(Job::Sum { subtracts, takes_carry: half == 1 }, &inputs.concat(), &own);
        }
    }

    pub(super) fn halve_double(&mut self, instruction: &Instruction) {
        for (half, shift) in [(1, Shift::Signed), (0, Shift::RightCarry)] {
            let (cell, own) =
                (self.cell(instruction.inputs[half]), self.fresh(instruction.results[half]));
            self.add(Job::Shift(shift, 1), &cell, &own);
        }
    }

    fn logic(&mut self, op: Binary, mut bytes: [Byte; 2], own: Byte) -> Byte {
        bytes.sort_by_key(|byte| (byte.is_constant(), byte.as_number().is_some()));
        if let [Some(left), Some(right)] = bytes.map(Byte::as_number) {
            return Byte::number(op.apply(left.into(), right.into()) as u8);
        }
        let alu = match (op, bytes) {
            (Binary::And, [kept, ONES]) | (Binary::Or | Binary::Xor, [kept, Byte::ZERO]) => {
                return kept;
            }
            (Binary::And, [_, Byte::ZERO]) | (Binary::Or, [_, ONES]) => return bytes[1],
            (Binary::And, _) => Alu::And,
            (Binary::Or, _) => Alu::Or,
            _ => Alu::Xor,
        };
        self.add(Job::Logic(alu), &bytes, &[own]);
        own
    }

    fn shift_byte(&mut self, shift: Shift, byte: Byte, count: u8, own: Byte) -> Byte {
        if count == 0 || byte == Byte::ZERO {
            return byte;
        }
        self.add(Job::Shift(shift, count), &[byte], &[own]);
        own
    }

    fn shift_left(&mut self, [low, high]: Cell, count: u8, own: Cell) -> Cell {
        match count {
            0 => [low, high],
            16.. => [Byte::ZERO; 2],
            8.. => [Byte::ZERO, self.shift_byte(Shift::Left, low, count - 8, own[1])],
            _ if low == Byte::ZERO => [low, self.shift_byte(Shift::Left, high, count, own[1])],
            _ => {
                self.add(Job::Shift(Shift::Left, count), &[low, high], &own);
                own
            }
        }
    }

    fn shift_right(&mut self, shift: Shift, [low, high]: Cell, count: u8, own: Cell) -> Cell {
        match count {
            0 => [low, high],
            16.. => [Byte::ZERO; 2],
            15 if shift == Shift::Signed => [self.shift_byte(shift, high, 7, own[0]); 2],
            8.. => {
                let low = self.shift_byte(shift, high, count - 8, own[0]);
                [
                    low,
                    if shift == Shift::Signed {
                        self.shift_byte(shift, high, 7, own[1])
                    } else {
                        Byte::ZERO
                    },
                ]
            }
            _ if high == Byte::ZERO => [self.shift_byte(Shift::Right, low, count, own[0]), high],
            _ => {
                self.add(Job::Shift(shift, count), &[low, high], &own);
                own
            }
        }
    }
}
