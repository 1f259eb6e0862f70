//! Multiplies by a constant with shifts and sums, and divides a small number by multiplying.

use super::Heat;
use super::ranges::Findings;
use crate::native::ir::{Binary, BlockId, Function, FunctionId, Op, Operand, Origin, Shape, Test};

/// The bytes of a call to a routine, with the loading of its registers, and its T-states.
const CALL_BYTES: f32 = 9.0;
const MULTIPLY_TIME: f32 = 280.0;
const DIVIDE_TIME: f32 = 520.0;

/// A factor's digits, the highest first: the shift up to each, and whether it is subtracted.
/// The first, which is 1, is left out. The last shift has no digit.
#[derive(Clone, Debug)]
struct Digits(Vec<(u16, Option<Binary>)>);

impl Digits {
    /// With `subtracts`, a run of ones is had from the next power of two.
    fn of(factor: u16, subtracts: bool) -> Self {
        let (mut rest, mut steps) = (u32::from(factor), Vec::new());
        let mut op = None;
        while rest > 1 || op.is_some() {
            let shift = rest.trailing_zeros();
            rest >>= shift;
            steps.push((shift as u16, op.take()));
            if rest > 1 {
                let is_run = subtracts && rest & 7 == 7;
                (rest, op) = if is_run {
                    (rest + 1, Some(Binary::Subtract))
                } else {
                    (rest - 1, Some(Binary::Add))
                };
            }
        }
        steps.reverse();
        Self(steps)
    }

    fn cheapest(factor: u16, rate: f32) -> Self {
        let [plain, signed] = [false, true].map(|subtracts| Self::of(factor, subtracts));
        if plain.cost(rate) <= signed.cost(rate) { plain } else { signed }
    }

    fn cost(&self, rate: f32) -> f32 {
        let of_step = |&(shift, op): &(u16, Option<Binary>)| {
            let shifts =
                if shift < 8 { f32::from(shift) } else { f32::from(shift - 8) / 2.0 + 2.0 };
            shifts + op.map_or(0.0, |op| if op == Binary::Add { 1.0 } else { 2.5 })
        };
        2.0 + self.0.iter().map(of_step).sum::<f32>() * (1.0 + 11.0 * rate)
    }
}

struct Writer<'a> {
    function: &'a mut Function,
    block: BlockId,
    origin: Origin,
    rate: f32,
}

pub(super) fn run(function: &mut Function, findings: &Findings, heat: &Heat, id: FunctionId) {
    let weights = heat.weights(function, &Shape::of(function));
    let (uses, mut replacements) = (function.use_counts(), function.per_value(None));
    for block in function.blocks.ids() {
        for (at, instruction) in
            std::mem::take(&mut function.blocks[block].body).into_iter().enumerate()
        {
            let mut writer = Writer {
                function,
                block,
                origin: instruction.origin,
                rate: heat.rate(id, weights.block[block]),
            };
            let most = findings
                .inputs
                .get(block)
                .and_then(|it| it.get(at)?.first())
                .map_or(0xFFFF, |it| it.unsigned().1 as u32);
            let results =
                match (&instruction.op, instruction.inputs.get(1).and_then(|it| it.as_number())) {
                    (Op::Binary(Binary::Multiply), Some(factor @ 2..)) => {
                        writer.multiply(instruction.inputs[0], factor).map(|it| vec![it])
                    }
                    (Op::DivideUnsigned, Some(divisor @ 2..)) => writer.divide(
                        instruction.inputs[0],
                        most,
                        divisor,
                        uses[instruction.results[0]] > 0,
                    ),
                    _ => None,
                };
            match results {
                Some(results) => instruction
                    .results
                    .iter()
                    .zip(results)
                    .for_each(|(&old, new)| replacements[old] = Some(new)),
                None => function.blocks[block].body.push(instruction),
            }
        }
    }
    function.replace(&replacements);
}

impl Writer<'_> {
    fn binary(&mut self, op: Binary, left: Operand, right: Operand) -> Operand {
        self.function.append_binary(self.block, op, [left, right], self.origin)
    }

    fn product(&mut self, operand: Operand, digits: &Digits) -> Operand {
        digits.0.iter().fold(operand, |sum, &(shift, op)| {
            let shifted = self.binary(Binary::ShiftLeft, sum, Operand::number(shift));
            op.map_or(shifted, |op| self.binary(op, shifted, operand))
        })
    }

    fn multiply(&mut self, operand: Operand, factor: u16) -> Option<Operand> {
        let [plain, negated] =
            [factor, factor.wrapping_neg()].map(|it| Digits::cheapest(it, self.rate));
        let negation = 6.0 + 24.0 * self.rate;
        let call = CALL_BYTES + MULTIPLY_TIME * self.rate * if factor < 256 { 1.0 } else { 1.8 };
        if plain.cost(self.rate) <= call.min(negated.cost(self.rate) + negation) {
            return Some(self.product(operand, &plain));
        }
        let product = (negated.cost(self.rate) + negation <= call)
            .then(|| self.product(operand, &negated))?;
        Some(self.binary(Binary::Subtract, Operand::number(0), product))
    }

    /// The remainder and the quotient of a dividend that is at most `most`.
    fn divide(
        &mut self,
        dividend: Operand,
        most: u32,
        divisor: u16,
        wants_remainder: bool,
    ) -> Option<Vec<Operand>> {
        let (rate, by) = (self.rate, u32::from(divisor));
        let call = CALL_BYTES + DIVIDE_TIME * rate;
        if most < 2 * by && 12.0 + 60.0 * rate < call {
            let fits = self.function.append(
                self.block,
                Op::Compare(Test::NotBelow),
                vec![dividend, Operand::number(divisor)],
                1,
                self.origin,
            )[0];
            let taken = self.binary(Binary::And, fits, Operand::number(divisor));
            return Some(vec![
                self.binary(Binary::Subtract, dividend, taken),
                self.binary(Binary::And, fits, Operand::number(1)),
            ]);
        }
        // The divisor's factors of two are shifted out first, which leaves more room for the product.
        let twos = divisor.trailing_zeros();
        let (most, odd) = (most >> twos, by >> twos);
        let reciprocals = (1..16u32).map(|shift| (shift, (1u32 << shift).div_ceil(odd)));
        let is_exact = |&(shift, factor): &(u32, u32)| {
            most * factor <= 0xFFFF && (0..=most).all(|it| (it * factor) >> shift == it / odd)
        };
        let cost = |&(shift, factor): &(u32, u32)| {
            Digits::cheapest(factor as u16, rate).cost(rate)
                + (shift % 8 + 2 * twos) as f32 * (2.0 + 8.0 * rate)
        };
        let best =
            reciprocals.filter(is_exact).min_by(|one, other| cost(one).total_cmp(&cost(other)))?;
        let back = Digits::cheapest(divisor, rate);
        let remainder_cost =
            if wants_remainder { back.cost(rate) + 6.0 + 30.0 * rate } else { 0.0 };
        let halved = (cost(&best) + remainder_cost < call)
            .then(|| self.binary(Binary::ShiftRight, dividend, Operand::number(twos as u16)))?;
        let product = self.product(halved, &Digits::cheapest(best.1 as u16, rate));
        let quotient = self.binary(Binary::ShiftRight, product, Operand::number(best.0 as u16));
        let taken = self.product(quotient, &back);
        Some(vec![self.binary(Binary::Subtract, dividend, taken), quotient])
    }
}
