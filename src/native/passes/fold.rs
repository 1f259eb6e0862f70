//! Works out what can be known from an instruction's operands, and computes nothing twice.
//!
//! Constants go to the right of an operation and to the outside of a sum, where they meet.

use rustc_hash::FxHashMap;

use crate::native::index::Table;
use crate::native::ir::{
    Binary, BlockId, Constant, End, Formula, Function, Instruction, Op, Operand, Origin, Routine,
    Shape, Test, Value, resolve,
};

const ZERO: Operand = Operand::number(0);
const TRUE: Operand = Operand::number(u16::MAX);

struct Folder<'a> {
    function: &'a mut Function,
    formulas: Table<Value, Option<(Formula, BlockId)>>,
    uses: Table<Value, u32>,
    replacements: Table<Value, Option<Operand>>,
    known: FxHashMap<Formula, (Value, BlockId)>,
    known_pairs: FxHashMap<(Op, Vec<Operand>), (Vec<Value>, BlockId)>,
    /// Whether a block dominates the one at hand.
    is_above: Table<BlockId, bool>,
    block: BlockId,
    origin: Origin,
}

pub(super) fn run(function: &mut Function) {
    let order = Shape::of(function).preorder();
    let mut folder = Folder {
        formulas: function.per_value(None),
        uses: function.use_counts(),
        replacements: function.per_value(None),
        known: FxHashMap::default(),
        known_pairs: FxHashMap::default(),
        is_above: function.per_block(false),
        block: Function::ENTRY,
        origin: Origin::default(),
        function,
    };
    let mut path = Vec::new();
    for (block, depth) in order {
        path.drain(depth..).for_each(|left| folder.is_above[left] = false);
        path.push(block);
        (folder.is_above[block], folder.block) = (true, block);
        for instruction in std::mem::take(&mut folder.function.blocks[block].body) {
            folder.instruction(instruction);
        }
        folder.end();
    }
}

impl Folder<'_> {
    fn instruction(&mut self, mut instruction: Instruction) {
        instruction
            .inputs
            .iter_mut()
            .for_each(|input| *input = resolve(&self.replacements, *input));
        self.origin = instruction.origin;
        let single = match instruction.formula() {
            Some(Formula::Binary(op, left, right)) => Some(self.binary(op, left, right)),
            Some(Formula::Compare(test, left, right)) => Some(self.compare(test, left, right)),
            None => None,
        };
        if let Some(result) = single {
            return self.replace(&instruction.results, &[result]);
        } else if let Some(results) = self.pair(&instruction) {
            return self.replace(&instruction.results, &results);
        } else if instruction.op.is_pure() {
            let key = (instruction.op.clone(), instruction.inputs.clone());
            if let Some((results, _)) = self.known_pairs.get(&key).filter(|it| self.is_above[it.1])
            {
                let results: Vec<_> = results.iter().map(|&it| it.into()).collect();
                return self.replace(&instruction.results, &results);
            }
            self.known_pairs.insert(key, (instruction.results.clone(), self.block));
        }
        self.function.blocks[self.block].body.push(instruction);
    }

    fn replace(&mut self, old: &[Value], new: &[Operand]) {
        for (&old, &new) in old.iter().zip(new) {
            self.replacements[old] = Some(new);
            if let Operand::Value(new) = new {
                self.uses[new] += self.uses[old];
            }
        }
    }

    fn end(&mut self) {
        let block = &mut self.function.blocks[self.block];
        let mut end = std::mem::take(&mut block.end);
        self.origin = block.end_origin;
        end.change_operands(|operand| *operand = resolve(&self.replacements, *operand));
        if let End::Branch(test, [left, right], edges) = &mut end {
            match self.test(*test, *left, *right) {
                Err(holds) => end = End::Jump(edges[usize::from(!holds)].clone()),
                Ok(simpler) => (*test, *left, *right) = simpler,
            }
        }
        self.function.blocks[self.block].end = end;
    }

    fn formula(&self, operand: Operand) -> Option<Formula> {
        Some((*self.formulas.get(operand.value()?)?)?.0)
    }

    /// The operands of `operand`, if it is an `op` with a constant.
    fn with_constant(&self, operand: Operand, op: Binary) -> Option<(Operand, Constant)> {
        match self.formula(operand)? {
            Formula::Binary(found, left, Operand::Constant(right)) if found == op => {
                Some((left, right))
            }
            _ => None,
        }
    }

    fn with_number(&self, operand: Operand, op: Binary) -> Option<(Operand, u16)> {
        self.with_constant(operand, op).and_then(|(left, right)| Some((left, right.as_number()?)))
    }

    /// Whether a value goes away if this use of it does.
    fn is_private(&self, operand: Operand) -> bool {
        operand.value().is_some_and(|value| self.uses[value] <= 1)
    }

    /// A sum with a constant that can be taken apart for nothing. One from an earlier block may
    /// have been put there to keep it out of a loop.
    fn loose_sum(&self, operand: Operand) -> Option<(Operand, Constant)> {
        let is_near = (*self.formulas.get(operand.value()?)?)?.1 == self.block;
        self.with_constant(operand, Binary::Add).filter(|_| is_near && self.is_private(operand))
    }

    fn emit(&mut self, formula: Formula) -> Operand {
        if let Some(&(value, _)) = self.known.get(&formula).filter(|it| self.is_above[it.1]) {
            return value.into();
        }
        let (op, left, right) = match formula {
            Formula::Binary(op, left, right) => (Op::Binary(op), left, right),
            Formula::Compare(test, left, right) => (Op::Compare(test), left, right),
        };
        let value = self.function.new_value();
        let instruction = Instruction {
            op,
            inputs: vec![left, right],
            results: vec![value],
            origin: self.origin,
        };
        self.function.blocks[self.block].body.push(instruction);
        self.known.insert(formula, (value, self.block));
        self.formulas.set(value, Some((formula, self.block)));
        self.uses.set(value, 0);
        value.into()
    }

    fn binary(&mut self, op: Binary, left: Operand, right: Operand) -> Operand {
        // Of two constants, an address goes to the left of a number.
        let rank = |it: Operand| (it.as_number().is_some(), it.constant().is_some(), it);
        let (left, right) =
            if op.commutes() && rank(left) > rank(right) { (right, left) } else { (left, right) };
        let simpler = match (left.as_number(), right.as_number()) {
            (Some(left), Some(right)) => Some(Operand::number(op.apply(left, right))),
            (_, Some(number)) => self.with_a_number(op, left, number),
            _ => self.without_a_number(op, left, right),
        };
        simpler.unwrap_or_else(|| self.emit(Formula::Binary(op, left, right)))
    }

    fn binary_number(&mut self, op: Binary, left: Operand, number: u16) -> Operand {
        self.binary(op, left, Operand::number(number))
    }

    fn with_a_number(&mut self, op: Binary, left: Operand, number: u16) -> Option<Operand> {
        use Binary::*;
        let nested = self.with_number(left, op);
        Some(match (op, number) {
            (Add | Subtract | Or | Xor | ShiftLeft | ShiftRight | ShiftSigned, 0)
            | (Multiply, 1)
            | (And, u16::MAX) => left,
            (Multiply | And | Crosses, 0) | (ShiftLeft | ShiftRight, 16..=255) => ZERO,
            (Or, u16::MAX) => TRUE,
            (Subtract, _) => self.binary_number(Add, left, number.wrapping_neg()),
            (Add, _) => return self.plus_constant(left, Constant::number(number)),
            (ShiftLeft | ShiftRight, 256..) => self.binary_number(op, left, number & 0xFF),
            (Multiply, u16::MAX) => self.binary(Subtract, ZERO, left),
            (Multiply, _) if number.is_power_of_two() => {
                self.binary_number(ShiftLeft, left, number.ilog2() as u16)
            }
            (Crosses, 1) => self.compare(Test::Equal, left, TRUE),
            (Crosses, u16::MAX) => self.compare(Test::Equal, left, ZERO),
            (And | Or | Xor | Multiply, _) if nested.is_some() => {
                self.binary_number(op, nested?.0, op.apply(nested?.1, number))
            }
            (ShiftLeft | ShiftRight | ShiftSigned, _)
                if nested.is_some() && self.is_private(left) =>
            {
                self.binary_number(op, nested?.0, (nested?.1 + number).min(16))
            }
            (ShiftLeft | Multiply, _) => {
                let factor = op.apply(1, number);
                if let Some((inner, count)) =
                    self.with_number(left, ShiftLeft).filter(|_| op == Multiply)
                {
                    return Some(self.binary_number(Multiply, inner, factor << count));
                } else if let Some((inner, first)) =
                    self.with_number(left, Multiply).filter(|_| self.is_private(left))
                {
                    return Some(self.binary_number(Multiply, inner, factor.wrapping_mul(first)));
                }
                let (inner, added) = self.loose_sum(left)?;
                let added = added.as_number()?.wrapping_mul(factor);
                let scaled = self.binary_number(op, inner, number);
                self.binary_number(Add, scaled, added)
            }
            (Xor, u16::MAX) => {
                let Formula::Compare(test, left, right) = self.formula(left)? else { return None };
                self.compare(test.opposite(), left, right)
            }
            _ => return None,
        })
    }

    fn plus_constant(&mut self, left: Operand, right: Constant) -> Option<Operand> {
        let sum = |first: Constant| match (first.symbol, right.symbol) {
            (_, None) => Some(first.plus(right.offset)),
            (None, _) => Some(right.plus(first.offset)),
            _ => None,
        };
        if let Operand::Constant(left) = left {
            return sum(left).map(Operand::from);
        }
        match self.formula(left)? {
            Formula::Binary(Binary::Add, inner, Operand::Constant(first)) => {
                // An address that is a step from another is best had from that one.
                let is_step = first.symbol.is_some() && !self.is_private(left);
                let total = sum(first).filter(|_| !is_step)?;
                Some(self.binary(Binary::Add, inner, total.into()))
            }
            Formula::Binary(Binary::Subtract, Operand::Constant(first), inner)
                if self.is_private(left) =>
            {
                Some(self.binary(Binary::Subtract, sum(first)?.into(), inner))
            }
            _ => None,
        }
    }

    fn without_a_number(&mut self, op: Binary, left: Operand, right: Operand) -> Option<Operand> {
        use Binary::*;
        Some(match (op, self.formula(left), self.formula(right), left, right) {
            (Subtract | Xor, ..) if left == right => ZERO,
            (And | Or, ..) if left == right => left,
            (Add, ..) if left == right => self.binary_number(ShiftLeft, left, 1),
            (ShiftLeft | ShiftRight, .., ZERO, _) => ZERO,
            (Add, .., Operand::Constant(constant)) => return self.plus_constant(left, constant),
            (Subtract, .., Operand::Constant(left), Operand::Constant(right))
                if left.symbol == right.symbol =>
            {
                Operand::number(left.offset.wrapping_sub(right.offset))
            }
            (Subtract, Some(Formula::Binary(Add, first, second)), ..) if second == right => first,
            (Subtract, Some(Formula::Binary(Add, first, second)), ..) if first == right => second,
            (
                Subtract,
                Some(Formula::Binary(Add, inner, Operand::Constant(added))),
                _,
                _,
                Operand::Constant(taken),
            ) if added.symbol == taken.symbol => {
                self.binary_number(Add, inner, added.offset.wrapping_sub(taken.offset))
            }
            (Subtract, _, Some(Formula::Binary(Subtract, ZERO, inner)), ..) => {
                self.binary(Add, left, inner)
            }
            (Subtract, _, Some(Formula::Binary(Subtract, first, inner)), ..) if first == left => {
                inner
            }
            (Add, _, Some(Formula::Binary(Subtract, ZERO, inner)), ..) => {
                self.binary(Subtract, left, inner)
            }
            (Add, Some(Formula::Binary(Subtract, ZERO, inner)), ..) => {
                self.binary(Subtract, right, inner)
            }
            (Add, Some(Formula::Binary(Subtract, first, second)), ..) if second == right => first,
            (Add, _, Some(Formula::Binary(Subtract, first, second)), ..) if second == left => first,
            (Add | Subtract, ..) => {
                if let Some((inner, constant)) = self.loose_sum(left) {
                    let rest = self.binary(op, inner, right);
                    return Some(self.binary(Add, rest, constant.into()));
                }
                let (inner, constant) =
                    self.loose_sum(right).filter(|it| op == Add || it.1.symbol.is_none())?;
                let rest = self.binary(op, left, inner);
                self.binary(op, rest, constant.into())
            }
            _ => return None,
        })
    }

    fn compare(&mut self, test: Test, left: Operand, right: Operand) -> Operand {
        match self.test(test, left, right) {
            Ok((test, left, right)) => self.emit(Formula::Compare(test, left, right)),
            Err(holds) => {
                if holds {
                    TRUE
                } else {
                    ZERO
                }
            }
        }
    }

    /// The simplest form of a test, or else whether it holds.
    fn test(
        &mut self,
        test: Test,
        left: Operand,
        right: Operand,
    ) -> Result<(Test, Operand, Operand), bool> {
        let lowest = if matches!(test, Test::Less | Test::NotLess) { 0x8000 } else { 0 };
        let equality = if test.is_negated() { Test::Unequal } else { Test::Equal };
        match (left, right) {
            _ if left == right => return Err(test.holds(0, 0)),
            (Operand::Constant(left), Operand::Constant(right))
                if left.symbol == right.symbol && (left.symbol.is_none() || test.is_equality()) =>
            {
                return Err(test.holds(left.offset, right.offset));
            }
            (Operand::Constant(_), Operand::Value(_)) if test.is_equality() => {
                return self.test(test, right, left);
            }
            (Operand::Constant(Constant { symbol: None, offset }), Operand::Value(_)) => {
                let next = offset.wrapping_add(1);
                return if next == lowest {
                    Err(test.is_negated())
                } else {
                    self.test(test.opposite(), right, Operand::number(next))
                };
            }
            _ => {}
        }
        match (test.is_equality(), self.formula(left), right.as_number()) {
            (false, _, Some(number)) if number == lowest => Err(test.is_negated()),
            (false, _, Some(1)) if lowest == 0 => self.test(equality, left, ZERO),
            (true, Some(Formula::Compare(inner, left, right)), Some(number @ (0 | u16::MAX))) => {
                Ok((
                    if (number == 0) == test.is_negated() { inner } else { inner.opposite() },
                    left,
                    right,
                ))
            }
            (true, Some(Formula::Binary(op, first, second)), Some(number))
                if self.is_private(left) =>
            {
                match (op, second.as_number()) {
                    (Binary::Add, Some(added)) => {
                        self.test(test, first, Operand::number(number.wrapping_sub(added)))
                    }
                    (Binary::Xor, Some(mask)) => {
                        self.test(test, first, Operand::number(number ^ mask))
                    }
                    (Binary::Subtract | Binary::Xor, _) if number == 0 => {
                        self.test(test, first, second)
                    }
                    (Binary::And, Some(mask))
                        if number == 0
                            && mask != 0
                            && matches!(self.formula(first), Some(Formula::Compare(..))) =>
                    {
                        self.test(test, first, ZERO)
                    }
                    _ => Ok((test, left, right)),
                }
            }
            _ => Ok((test, left, right)),
        }
    }

    /// Simpler results for an instruction that gives two.
    fn pair(&mut self, instruction: &Instruction) -> Option<[Operand; 2]> {
        use Binary::*;
        let split = |double: u32| [double as u16, (double >> 16) as u16].map(Operand::number);
        let double = |low: Operand, high: Operand| {
            Some(u32::from(low.as_number()?) | u32::from(high.as_number()?) << 16)
        };
        let is_unused = |folder: &Self, index: usize| folder.uses[instruction.results[index]] == 0;
        let op = &instruction.op;
        Some(match (op, instruction.inputs.as_slice()) {
            (Op::AddDouble | Op::SubtractDouble, &[a_low, a_high, b_low, b_high]) => {
                let single = if *op == Op::AddDouble { Add } else { Subtract };
                match (double(a_low, a_high), double(b_low, b_high)) {
                    (Some(a), Some(b)) => {
                        split(if single == Add { a.wrapping_add(b) } else { a.wrapping_sub(b) })
                    }
                    _ if b_low == ZERO
                        || (a_low == ZERO && single == Add)
                        || is_unused(self, 1) =>
                    {
                        [self.binary(single, a_low, b_low), self.binary(single, a_high, b_high)]
                    }
                    _ => return None,
                }
            }
            (Op::Routine(Routine::MultiplyWide), &[left, right]) => {
                match (left.as_number(), right.as_number()) {
                    (Some(left), Some(right)) => split(u32::from(left) * u32::from(right)),
                    (Some(0), _) | (_, Some(0)) => [ZERO; 2],
                    (Some(number), None) | (None, Some(number)) if number.is_power_of_two() => {
                        let (other, count) = (
                            if left.value().is_some() || right.as_number().is_some() {
                                left
                            } else {
                                right
                            },
                            number.ilog2() as u16,
                        );
                        [
                            self.binary_number(ShiftLeft, other, count),
                            self.binary_number(ShiftRight, other, 16 - count),
                        ]
                    }
                    _ if is_unused(self, 1) => [self.binary(Multiply, left, right), ZERO],
                    _ => return None,
                }
            }
            (Op::Routine(Routine::DivideWide), &[low, ZERO, divisor]) => {
                let results = self.function.append(
                    self.block,
                    Op::DivideUnsigned,
                    vec![low, divisor],
                    2,
                    self.origin,
                );
                results
                    .iter()
                    .filter_map(|it| it.value())
                    .for_each(|value| self.uses.set(value, 0));
                [results[0], results[1]]
            }
            (Op::Routine(Routine::DivideWide), &[low, high, divisor]) => {
                let (dividend, divisor) = (double(low, high)?, u32::from(divisor.as_number()?));
                let quotient = u16::try_from(dividend.checked_div(divisor)?).ok()?;
                [(dividend % divisor) as u16, quotient].map(Operand::number)
            }
            (Op::Divide | Op::DivideUnsigned, &[dividend, divisor]) => {
                let (is_signed, divisor) =
                    (*op == Op::Divide, divisor.as_number().filter(|&it| it != 0)?);
                let widen = |cell: u16| {
                    if is_signed { i32::from(cell.cast_signed()) } else { i32::from(cell) }
                };
                match dividend.as_number() {
                    Some(dividend) => {
                        let (sign, divisor) = (widen(divisor).signum(), widen(divisor));
                        let quotient = (widen(dividend) * sign).div_euclid(divisor.abs());
                        [widen(dividend) - quotient * divisor, quotient]
                            .map(|it| Operand::number(it as u16))
                    }
                    None if widen(divisor) > 0 && divisor.is_power_of_two() => {
                        let shift = if is_signed { ShiftSigned } else { ShiftRight };
                        [
                            self.binary_number(And, dividend, divisor - 1),
                            self.binary_number(shift, dividend, divisor.ilog2() as u16),
                        ]
                    }
                    None => return None,
                }
            }
            _ => return None,
        })
    }
}
