//! Comparisons, on as few bytes as will decide them.

use super::{Byte, Condition, Exit, Job, Lowering, Question, Stretch};
use crate::native::emit::Shift;
use crate::native::ir::{Binary, Formula, Operand, Test};
use crate::native::passes::Interval;

impl Lowering<'_> {
    pub(super) fn question(
        &mut self,
        test: Test,
        operands: [Operand; 2],
        intervals: &[Interval],
    ) -> (Question, Vec<Byte>) {
        let [left, right] = [0, 1].map(|side| self.cell_within(operands[side], intervals[side]));
        let ask = |condition, inputs: &[Byte]| {
            (Question { condition, is_negated: test.is_negated() }, inputs.to_vec())
        };
        let [low, high] = [0, 1].map(|half| [left[half], right[half]]);
        let both = [left, right].concat();
        if let Some((byte, bit)) = self.single_bit(operands).filter(|_| test.is_equality()) {
            return (
                Question { condition: Condition::Bit(bit), is_negated: !test.is_negated() },
                vec![byte],
            );
        }
        let ((least, most), (floor, ceiling)) = (intervals[0].signed(), intervals[1].signed());
        let differs_by_less = |limit: i64| least - ceiling >= -limit && most - floor < limit;
        // As in `c lo hi WITHIN`: where the left is negative, its low byte is not below the right.
        let wraps_past_the_right =
            floor >= 0 && ceiling < 256 && least >= ceiling - 256 && most < 256;
        match test {
            Test::Equal | Test::Unequal => {
                let difference =
                    Interval::binary(Binary::Subtract, intervals[0], intervals[1]).signed();
                let is_near = difference.0 > -256 && difference.1 < 256;
                let inputs: &[_] = match () {
                    () if is_near || high[0] == high[1] || high == low => &low,
                    () if low[0] == low[1] => &high,
                    () => &both,
                };
                ask(Condition::Equal, inputs)
            }
            _ if high[0] == high[1] => ask(Condition::Below, &low),
            Test::Below | Test::NotBelow if wraps_past_the_right => ask(Condition::Below, &low),
            Test::Below | Test::NotBelow => {
                ask(Condition::Below, if right[0] == Byte::ZERO { &high } else { &both })
            }
            _ if right == [Byte::ZERO; 2] => ask(Condition::Bit(7), &high[..1]),
            _ if differs_by_less(0x80) => ask(Condition::Less { may_overflow: false }, &low),
            _ => {
                let condition = Condition::Less { may_overflow: !differs_by_less(0x8000) };
                ask(condition, if right[0] == Byte::ZERO { &high } else { &both })
            }
        }
    }

    /// The bit that `x mask AND 0=` asks about.
    fn single_bit(&mut self, [left, right]: [Operand; 2]) -> Option<(Byte, u8)> {
        let value =
            left.value().filter(|&value| right == Operand::number(0) && self.uses[value] == 1)?;
        let Formula::Binary(Binary::And, masked, mask) = self.formulas[value]? else { return None };
        let bit = mask.as_number().filter(|mask| mask.is_power_of_two())?.ilog2() as u8;
        Some((self.cell(masked)[usize::from(bit / 8)], bit % 8))
    }
}

/// Branches on the carry of a block's last task, where that answers the question.
pub(super) fn use_carry(block: &mut Stretch) {
    let (Exit::Branch(question), Some(task)) = (&mut block.exit, block.tasks.last_mut()) else {
        return;
    };
    let asked = block.exit_inputs.as_slice();
    let answers = match (question.condition, &task.job) {
        (Condition::Bit(7), Job::Shift(Shift::Left, 1)) => task.inputs.last() == asked.first(),
        (Condition::Bit(0), Job::Shift(Shift::Right | Shift::Signed, 1)) => {
            task.inputs.first() == asked.first()
        }
        (Condition::Below, Job::Sum { subtracts: true, takes_carry: false }) => {
            task.inputs == asked
        }
        (Condition::Below, Job::Sum { subtracts: false, takes_carry: false }) => {
            let (sum, addend) = asked.split_at(asked.len() / 2);
            task.results == sum && task.inputs.chunks(sum.len()).any(|input| input == addend)
        }
        _ => false,
    };
    if answers {
        (question.condition, task.gives_carry) = (Condition::Carry, true);
        block.exit_inputs.clear();
    }
}
