//! Recipes for comparisons: to branch on, or to make a flag from.

use super::arithmetic::SPREAD_CARRY;
use super::arrange::Wants;
use super::draft::Draft;
use super::recipes::{cell_at, way_label};
use super::state::State;
use crate::native::emit::{Alu, Flag, Inst, Pair, Reg, RegSet, Shift, Source, Step};
use crate::native::lower::{Byte, Cell, Condition, Question, Stretch};

const IN_A: Source = Source::Reg(Reg::A);
const SIGN: u8 = 0x80;

impl Draft<'_> {
    pub fn answer(&mut self, question: Question, inputs: &[Byte], result: Byte) -> Option<()> {
        let flag = self.ask(question, inputs, None)?;
        let sign_to_carry = Inst::RotateA(Shift::LeftCarry);
        match flag {
            Flag::Carry => {}
            Flag::NoCarry => self.emit(Inst::InvertCarry),
            Flag::Zero => self.emit(Inst::Alu(Alu::Subtract, Source::Number(1))),
            Flag::NotZero => self.emit(Inst::Alu(Alu::Add, Source::Number(u8::MAX))),
            Flag::Minus => self.emit(sign_to_carry),
            Flag::Plus => self.emit_all([sign_to_carry, Inst::InvertCarry]),
        }
        self.emit(SPREAD_CARRY);
        self.define_tested(Reg::A, result);
        Some(())
    }

    /// Gives the flag that says yes. The code may branch early, if it is for the end of `block`.
    /// If not, it leaves A free, and a zero or a sign is that of A.
    pub fn ask(
        &mut self,
        question: Question,
        inputs: &[Byte],
        block: Option<&Stretch>,
    ) -> Option<Flag> {
        let is_for_branch = block.is_some();
        let flag = match (question.condition, inputs) {
            (Condition::Carry, _) => Flag::Carry,
            (Condition::Bit(7), &[byte]) if is_for_branch && self.state.tested == byte => {
                Flag::Minus
            }
            (Condition::Bit(bit), _) => self.bit(inputs[0], bit, is_for_branch)?,
            (Condition::Equal, &[byte, Byte::ZERO])
                if is_for_branch && self.state.tested == byte =>
            {
                if self.state.get(Reg::B) == byte {
                    // A step down and this jump will become one `DJNZ`.
                    self.cost -= 1.5 + self.setting.rate;
                }
                Flag::Zero
            }
            (Condition::Equal, &[left, right]) => self.equal_bytes(left, right, is_for_branch)?,
            (Condition::Equal, _) => {
                let unequal = block.map(|block| {
                    (
                        question.is_negated,
                        block.ways[usize::from(!question.is_negated)].rate / block.rate,
                    )
                });
                self.equal_cells(cell_at(inputs, 0), cell_at(inputs, 2), unequal)?
            }
            (Condition::Below, &[left, right]) => {
                let source = self.load_a_and(
                    [left, right],
                    if is_for_branch { RegSet::NONE } else { RegSet::A },
                )?;
                self.emit(Inst::Alu(Alu::Compare, source));
                Flag::Carry
            }
            (Condition::Below, _) => {
                self.below(cell_at(inputs, 0), cell_at(inputs, 2), is_for_branch)?
            }
            (Condition::Less { may_overflow }, _) => {
                self.less(inputs, may_overflow, is_for_branch)?
            }
        };
        Some(if question.is_negated { flag.opposite() } else { flag })
    }

    fn bit(&mut self, byte: Byte, bit: u8, is_for_branch: bool) -> Option<Flag> {
        if is_for_branch && byte.is_variable() && self.either() {
            let mut wants = Wants::NOTHING;
            let source = self.operand(byte, &mut wants, RegSet::NONE)?;
            self.arrange(wants, RegSet::NONE);
            self.emit(Inst::TestBit(bit, source));
            return Some(Flag::NotZero);
        }
        self.arrange(Wants::NOTHING.with(Reg::A, byte)?, Reg::A);
        self.emit(match bit {
            0 => Inst::RotateA(Shift::RoundRight),
            7 => Inst::RotateA(Shift::RoundLeft),
            _ => Inst::Alu(Alu::And, Source::Number(1 << bit)),
        });
        Some(if matches!(bit, 0 | 7) { Flag::Carry } else { Flag::NotZero })
    }

    /// An instruction that leaves zero in A if A was equal to `source`.
    fn difference(source: Source) -> Inst {
        match source {
            Source::Number(0) => Inst::Alu(Alu::Or, IN_A),
            Source::Number(1) => Inst::Step(Step::Down, IN_A),
            Source::Number(u8::MAX) => Inst::Step(Step::Up, IN_A),
            _ => Inst::Alu(Alu::Subtract, source),
        }
    }

    fn equal_bytes(&mut self, left: Byte, right: Byte, is_for_branch: bool) -> Option<Flag> {
        let holder =
            self.state.holders(left).regs().next().filter(|&reg| reg != Reg::A && is_for_branch);
        if let (Some(reg), Some(number @ (0 | 1 | u8::MAX))) = (holder, right.as_number())
            && self.either()
        {
            let step = |step| Inst::Step(step, Source::Reg(reg));
            self.arrange(
                Wants::NOTHING.with(reg, left)?,
                if number == 0 { RegSet::NONE } else { reg.into() },
            );
            if number == 0 {
                let state = self.state;
                self.emit_all([step(Step::Up), step(Step::Down)]);
                self.state = State { tested: left, ..state };
            } else {
                self.emit(step(if number == 1 { Step::Down } else { Step::Up }));
            }
            return Some(Flag::Zero);
        }
        let bytes = if self.either() { [right, left] } else { [left, right] };
        let keeps_a = is_for_branch && (bytes[1] == Byte::ZERO || self.either());
        let source = self.load_a_and(bytes, if keeps_a { RegSet::NONE } else { RegSet::A })?;
        match source {
            Source::Number(0) if !is_for_branch => {}
            Source::Number(0) => self.emit(Self::difference(source)),
            _ => self.emit(if keeps_a {
                Inst::Alu(Alu::Compare, source)
            } else {
                Self::difference(source)
            }),
        }
        Some(Flag::Zero)
    }

    /// `unequal` says whether a branch's first way is the one for unequal cells, and its chance.
    fn equal_cells(
        &mut self,
        mut left: Cell,
        mut right: Cell,
        unequal: Option<(bool, f32)>,
    ) -> Option<Flag> {
        if right.iter().any(|byte| byte.is_variable()) && self.either() {
            (left, right) = (right, left);
        }
        if unequal.is_some() && right != [Byte::ZERO; 2] && self.either() {
            return self.subtract_pairs(left, right, true).map(|()| Flag::Zero);
        }
        let is_high_first = right[0] == Byte::ZERO && (right[1] != Byte::ZERO || self.either());
        if is_high_first {
            left.reverse();
            right.reverse();
        }
        let mut wants = Wants::NOTHING;
        if right == [Byte::number(u8::MAX); 2] {
            let [other, ..] = self.byte_operands(left, right, &mut wants)?;
            self.arrange(wants, Reg::A);
            self.emit_all([Inst::Alu(Alu::And, other), Inst::Step(Step::Up, IN_A)]);
            return Some(Flag::Zero);
        }
        if unequal.is_none() && right[1] != Byte::ZERO {
            self.subtract_pairs(left, right, false)?;
            self.emit_all([Inst::copy(Reg::A, Reg::H), Inst::Alu(Alu::Or, Source::Reg(Reg::L))]);
            return Some(Flag::Zero);
        }
        let [left_second, right_first, right_second] =
            self.byte_operands(left, right, &mut wants)?;
        self.arrange(wants, Reg::A);
        self.emit_all((right[0] != Byte::ZERO).then(|| Self::difference(right_first)));
        match unequal.filter(|_| right[1] != Byte::ZERO) {
            None => self.emit(Inst::Alu(Alu::Or, left_second)),
            Some((is_yes, chance)) => {
                self.emit(Inst::Jump(Some(Flag::NotZero), way_label(is_yes)));
                self.chance = 1.0 - 0.9 * chance.clamp(0.0, 1.0);
                self.emit_all([Inst::Load(Reg::A, left_second), Self::difference(right_second)]);
            }
        }
        Some(Flag::Zero)
    }

    /// `SBC HL`, which leaves A free unless it is for a branch.
    fn subtract_pairs(&mut self, left: Cell, right: Cell, is_for_branch: bool) -> Option<()> {
        let pair = self.pair_for(right, Pair::Hl)?;
        let restores =
            is_for_branch && left.iter().any(|&byte| self.is_needed(byte)) && self.either();
        let changes = if is_for_branch { RegSet::NONE } else { RegSet::A };
        self.arrange(
            Wants::NOTHING.with_pair(Pair::Hl, left)?.with_pair(pair, right)?,
            if restores { changes } else { changes | Pair::Hl },
        );
        let state = self.state;
        self.emit_all([Inst::ClearCarry, Inst::SubtractHlCarry(pair)]);
        if restores {
            // Adding it back gives the same carry, and keeps the other flags.
            self.emit(Inst::AddHl(pair));
            self.state = State { tested: Byte::ANY, ..state };
        }
        Some(())
    }

    /// Subtracts a byte at a time, with `between` before the high bytes are subtracted.
    fn subtract_bytes(&mut self, left: Cell, right: Cell, between: &[Inst]) -> Option<()> {
        let mut wants = Wants::NOTHING;
        let [left_high, right_low, right_high] = self.byte_operands(left, right, &mut wants)?;
        self.arrange(wants, Reg::A);
        self.emit_all([Inst::Alu(Alu::Compare, right_low), Inst::Load(Reg::A, left_high)]);
        self.emit_all(between.iter().copied());
        self.emit(Inst::Alu(Alu::SubtractCarry, right_high));
        Some(())
    }

    fn below(&mut self, left: Cell, right: Cell, is_for_branch: bool) -> Option<Flag> {
        let number =
            self.setting.plan.constant(right).and_then(|it| it.as_number()).filter(|&it| it != 0);
        match (self.choose(2 + usize::from(number.is_some())), number) {
            (0, _) => self.subtract_bytes(left, right, &[])?,
            (2, Some(number)) => {
                let mut cells = [left, number.wrapping_neg().to_le_bytes().map(Byte::number)];
                if self.either() {
                    cells.reverse();
                }
                let pair = self.pair_for(cells[1], Pair::Hl)?;
                let changes = if is_for_branch { RegSet::NONE } else { RegSet::A };
                self.arrange(
                    Wants::NOTHING.with_pair(Pair::Hl, cells[0])?.with_pair(pair, cells[1])?,
                    changes | Pair::Hl,
                );
                self.emit(Inst::AddHl(pair));
                return Some(Flag::NoCarry);
            }
            _ => self.subtract_pairs(left, right, is_for_branch)?,
        }
        Some(Flag::Carry)
    }

    /// With both sign bits inverted, a signed comparison is an unsigned one.
    fn less(&mut self, inputs: &[Byte], may_overflow: bool, is_for_branch: bool) -> Option<Flag> {
        match *inputs {
            [left, right] if may_overflow && let Some(right) = right.as_number() => {
                self.arrange(Wants::NOTHING.with(Reg::A, left)?, Reg::A);
                self.emit_all([
                    Inst::Alu(Alu::Xor, Source::Number(SIGN)),
                    Inst::Alu(Alu::Compare, Source::Number(right ^ SIGN)),
                ]);
                return Some(Flag::Carry);
            }
            [low, high, right_low, right]
                if may_overflow
                    && let Some(right) = right.as_number()
                    && self.either() =>
            {
                let invert_sign = [
                    Inst::RotateA(Shift::LeftCarry),
                    Inst::InvertCarry,
                    Inst::RotateA(Shift::RightCarry),
                ];
                self.subtract_bytes(
                    [low, high],
                    [right_low, Byte::number(right ^ SIGN)],
                    &invert_sign,
                )?;
                return Some(Flag::Carry);
            }
            [left, right] => {
                let source = self.load_a_and([left, right], RegSet::A)?;
                self.emit(Inst::Alu(Alu::Subtract, source));
            }
            _ if !may_overflow && is_for_branch && self.either() => {
                self.subtract_pairs(cell_at(inputs, 0), cell_at(inputs, 2), true)?
            }
            _ => self.subtract_bytes(cell_at(inputs, 0), cell_at(inputs, 2), &[])?,
        }
        self.emit_all(may_overflow.then_some(Inst::MendSign));
        Some(Flag::Minus)
    }
}
