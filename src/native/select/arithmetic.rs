//! Recipes for sums, logic and shifts.

use super::arrange::Wants;
use super::draft::Draft;
use super::recipes::cell_at;
use crate::native::emit::{Alu, Inst, Pair, Reg, RegSet, Shift, Source, Step};
use crate::native::lower::{Byte, Cell, Task};

const IN_A: Source = Source::Reg(Reg::A);

/// Sets every bit of A to the carry, and keeps that.
pub(super) const SPREAD_CARRY: Inst = Inst::Alu(Alu::SubtractCarry, IN_A);

/// The register that an operand is in.
pub(super) fn reg_of(source: Source) -> RegSet {
    if let Source::Reg(reg) = source { reg.into() } else { RegSet::NONE }
}

fn repeated<const N: usize>(insts: [Inst; N], count: u8) -> impl Iterator<Item = Inst> {
    std::iter::repeat_n(insts, count.into()).flatten()
}

impl Draft<'_> {
    pub fn sum(&mut self, task: &Task, subtracts: bool, takes_carry: bool) -> Option<()> {
        let (mut left, mut right) = task.inputs.split_at(task.results.len());
        let step = match *right {
            [low] => low.as_number().map(|low| low.cast_signed().into()),
            [low, high] => {
                low.as_number().zip(high.as_number()).map(|it| i16::from_le_bytes(it.into()))
            }
            _ => None,
        };
        let step = step.filter(|step| (-5..=5).contains(step) && !takes_carry && !task.gives_carry);
        if let Some(step) = step.filter(|step| step.abs() < 3 || self.either()) {
            return self.step(left, if subtracts { -step } else { step } as i8, &task.results);
        } else if !subtracts && self.either() {
            (left, right) = (right, left);
        }
        let alu = |carried| match (subtracts, carried) {
            (false, false) => Alu::Add,
            (false, true) => Alu::AddCarry,
            (true, false) => Alu::Subtract,
            (true, true) => Alu::SubtractCarry,
        };
        if let ([Byte::ZERO], &[negated], Alu::Subtract) = (left, right, alu(takes_carry))
            && self.either()
        {
            self.arrange(Wants::NOTHING.with(Reg::A, negated)?, Reg::A);
            self.emit(Inst::Negate);
            self.define_tested(Reg::A, task.results[0]);
            Some(())
        } else if let [result] = task.results[..] {
            self.in_a(alu(takes_carry), [left[0], right[0]], result)
        } else if self.either() {
            self.sum_by_bytes(
                [alu(takes_carry), alu(true)],
                cell_at(left, 0),
                cell_at(right, 0),
                task,
            )
        } else {
            let pair = self.pair_for(cell_at(right, 0), Pair::Hl)?;
            self.arrange(
                Wants::NOTHING
                    .with_pair(Pair::Hl, cell_at(left, 0))?
                    .with_pair(pair, cell_at(right, 0))?,
                Pair::Hl,
            );
            match alu(takes_carry) {
                Alu::Add => self.emit(Inst::AddHl(pair)),
                Alu::AddCarry => self.emit(Inst::AddHlCarry(pair)),
                Alu::Subtract => self.emit_all([Inst::ClearCarry, Inst::SubtractHlCarry(pair)]),
                _ => self.emit(Inst::SubtractHlCarry(pair)),
            }
            self.define_pair(Pair::Hl, cell_at(&task.results, 0));
            Some(())
        }
    }

    /// A register in which to change a byte. If the byte is needed later, it may be a new one.
    fn reg_to_change(&mut self, byte: Byte) -> Option<Reg> {
        let holders = self.state.holders(byte);
        let in_place = holders != RegSet::NONE && !(self.is_needed(byte) && self.either());
        if in_place {
            self.pick(Reg::ALL, |_, reg| holders.has(reg))
        } else {
            self.any_reg(holders)
        }
    }

    fn pair_to_change(&mut self, cell: Cell) -> Option<Pair> {
        if cell.iter().any(|&byte| self.is_needed(byte)) {
            self.any_pair(RegSet::NONE)
        } else {
            self.pair_for(cell, RegSet::NONE)
        }
    }

    fn step(&mut self, bytes: &[Byte], steps: i8, results: &[Byte]) -> Option<()> {
        if let (&[byte], &[result]) = (bytes, results) {
            let reg = self.reg_to_change(byte)?;
            self.arrange(Wants::NOTHING.with(reg, byte)?, reg);
            self.emit_all(repeated(
                [Inst::Step(if steps > 0 { Step::Up } else { Step::Down }, Source::Reg(reg))],
                steps.unsigned_abs(),
            ));
            if steps == 0 { self.define(reg, result) } else { self.define_tested(reg, result) }
        } else {
            let pair = self.pair_to_change(cell_at(bytes, 0))?;
            self.arrange_near(
                Wants::NOTHING.with_pair(pair, cell_at(bytes, 0))?,
                pair.into(),
                Some(pair),
            );
            self.step_to(pair, steps);
            self.state.skew[pair as usize] = 0;
            self.define_pair(pair, cell_at(results, 0));
        }
        Some(())
    }

    /// Gets the first byte into A, and gives the second as an operand.
    pub fn load_a_and(&mut self, [left, right]: Cell, changes: RegSet) -> Option<Source> {
        let mut wants = Wants::NOTHING.with(Reg::A, left)?;
        let source = self.operand(right, &mut wants, RegSet::NONE)?;
        self.arrange(wants, changes);
        Some(source)
    }

    fn in_a(&mut self, alu: Alu, bytes: Cell, result: Byte) -> Option<()> {
        let source = self.load_a_and(bytes, RegSet::A)?;
        self.emit(Inst::Alu(alu, source));
        self.define_tested(Reg::A, result);
        Some(())
    }

    /// Wants the low byte of `left` in A. Gives its high byte, and both of `right`, as operands.
    pub fn byte_operands(
        &mut self,
        left: Cell,
        right: Cell,
        wants: &mut Wants,
    ) -> Option<[Source; 3]> {
        *wants = wants.with(Reg::A, left[0])?;
        let is_right_first = self.state.holds(right[0]) || self.state.holds(right[1]);
        let early =
            if is_right_first { Some(self.operands(right, wants, RegSet::A)?) } else { None };
        let is_in_memory = left.iter().all(|&byte| byte.is_variable() && !self.state.holds(byte));
        let mut own = Wants(wants.0);
        own.0[Reg::A as usize] = Byte::ANY;
        let high = if is_in_memory {
            self.operands(left, &mut own, RegSet::A)?[1]
        } else {
            self.operand(left[1], &mut own, RegSet::A)?
        };
        let [right_low, right_high] =
            early.or_else(|| self.operands(right, &mut own, RegSet::A))?;
        *wants = own.with(Reg::A, left[0])?;
        Some([high, right_low, right_high])
    }

    fn sum_by_bytes(&mut self, alus: [Alu; 2], left: Cell, right: Cell, task: &Task) -> Option<()> {
        let results = cell_at(&task.results, 0);
        let mut wants = Wants::NOTHING;
        let [left_high, right_low, right_high] = self.byte_operands(left, right, &mut wants)?;
        let pair = if results[0] == Byte::ANY {
            None
        } else {
            Some(self.result_pair(reg_of(left_high) | reg_of(right_high))?)
        };
        self.arrange(wants, pair.map_or(RegSet::A, |pair| RegSet::A | pair));
        self.emit(Inst::Alu(alus[0], right_low));
        self.emit_all(pair.map(|pair| Inst::copy(pair.regs()[0], Reg::A)));
        let [zero_left, zero_right] =
            [left[1], right[1]].map(|byte| byte == Byte::ZERO && !task.gives_carry);
        match (alus[1], pair) {
            (Alu::SubtractCarry, _) if zero_left => {
                self.emit_all([SPREAD_CARRY, Inst::Alu(Alu::Subtract, right_high)])
            }
            // A still has the low byte, which is taken off again.
            (Alu::AddCarry, Some(pair)) if zero_right => {
                self.emit_all([
                    Inst::Alu(Alu::AddCarry, left_high),
                    Inst::Alu(Alu::Subtract, Source::Reg(pair.regs()[0])),
                ]);
            }
            (alu, _) => self.emit_all([Inst::Load(Reg::A, left_high), Inst::Alu(alu, right_high)]),
        }
        self.define_tested(Reg::A, results[1]);
        if let Some(pair) = pair {
            self.emit(Inst::copy(pair.regs()[1], Reg::A));
            self.define(pair.regs()[0], results[0]);
        }
        Some(())
    }

    pub fn logic(&mut self, alu: Alu, [left, right]: Cell, result: Byte) -> Option<()> {
        let changed_bits = match (alu, right.as_number()) {
            (Alu::And, Some(mask)) => !mask,
            (Alu::Or, Some(mask)) => mask,
            _ => 0,
        };
        if changed_bits.is_power_of_two() && self.either() {
            let reg = self.reg_to_change(left)?;
            self.arrange(Wants::NOTHING.with(reg, left)?, reg);
            self.emit(Inst::PutBit(alu == Alu::Or, changed_bits.ilog2() as u8, Source::Reg(reg)));
            self.define(reg, result);
        } else if (alu, right) == (Alu::Xor, Byte::number(u8::MAX)) {
            self.arrange(Wants::NOTHING.with(Reg::A, left)?, Reg::A);
            self.emit(Inst::Invert);
            self.define(Reg::A, result);
        } else {
            let bytes =
                if right.is_variable() && self.either() { [right, left] } else { [left, right] };
            self.in_a(alu, bytes, result)?;
        }
        Some(())
    }

    pub fn shift_byte(&mut self, task: &Task, shift: Shift, count: u8) -> Option<()> {
        let (byte, result) = (task.inputs[0], task.results[0]);
        let by_rotation = !task.gives_carry
            && count > 1
            && (shift != Shift::Signed || count == 7)
            && self.either();
        let reg = if by_rotation || (shift == Shift::Left && self.either()) {
            Reg::A
        } else {
            self.reg_to_change(byte)?
        };
        self.arrange(Wants::NOTHING.with(reg, byte)?, reg);
        let (left, right) = (Inst::RotateA(Shift::RoundLeft), Inst::RotateA(Shift::RoundRight));
        match (by_rotation, shift) {
            (true, Shift::Signed) => self.emit_all([left, SPREAD_CARRY]),
            (true, _) => {
                let (leftwards, mask) = if shift == Shift::Left {
                    (count, u8::MAX << count)
                } else {
                    (8 - count, u8::MAX >> count)
                };
                self.emit_all(if leftwards <= 4 {
                    repeated([left], leftwards)
                } else {
                    repeated([right], 8 - leftwards)
                });
                self.emit(Inst::Alu(Alu::And, Source::Number(mask)));
            }
            (_, Shift::Left) if reg == Reg::A => {
                self.emit_all(repeated([Inst::Alu(Alu::Add, IN_A)], count))
            }
            _ => self.emit_all(repeated([Inst::Shift(shift, reg)], count)),
        }
        self.define_tested(reg, result);
        Some(())
    }

    pub fn shift_cell(&mut self, task: &Task, shift: Shift, count: u8) -> Option<()> {
        let (cell, results) = (cell_at(&task.inputs, 0), cell_at(&task.results, 0));
        let double = Inst::AddHl(Pair::Hl);
        if shift == Shift::Left && (count > 1 || self.either()) {
            self.arrange(Wants::NOTHING.with_pair(Pair::Hl, cell)?, Pair::Hl);
            self.emit_all(repeated([double], count));
            self.define_pair(Pair::Hl, results);
        } else if shift != Shift::Left && count > 3 && self.either() {
            // Left by the rest of a byte, and then the bytes are one place too high.
            self.arrange(Wants::NOTHING.with_pair(Pair::Hl, cell)?, RegSet::A | Pair::Hl);
            let into_a = Inst::RotateA(Shift::LeftCarry);
            self.emit_all(if shift == Shift::Signed {
                vec![double, SPREAD_CARRY]
            } else {
                vec![Inst::Alu(Alu::Xor, IN_A), double, into_a]
            });
            self.emit_all(repeated([double, into_a], 7 - count));
            self.define(Reg::H, results[0]);
            self.define(Reg::A, results[1]);
        } else {
            let pair = self.pair_to_change(cell)?;
            let [mut low, high] = pair.regs();
            if shift != Shift::Left && self.either() {
                low = Reg::A;
            }
            self.arrange(
                Wants::NOTHING.with(low, cell[0])?.with(high, cell[1])?,
                RegSet::from(low) | high,
            );
            let round = match (shift, low) {
                (Shift::Left, _) => [Inst::Shift(shift, low), Inst::Shift(Shift::LeftCarry, high)],
                (_, Reg::A) => [Inst::Shift(shift, high), Inst::RotateA(Shift::RightCarry)],
                _ => [Inst::Shift(shift, high), Inst::Shift(Shift::RightCarry, low)],
            };
            self.emit_all(repeated(round, count));
            self.define(low, results[0]);
            self.define(high, results[1]);
        }
        Some(())
    }
}
