//! A run of consecutive cell values. It may go round from 65535 to 0, so one kind of interval
//! serves signed and unsigned numbers.

use crate::native::ir::{Binary, Constant, Op, Program, Routine, Test};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Interval {
    pub first: u16,
    /// One less than the number of values.
    pub span: u16,
}

impl Interval {
    pub const ANY: Self = Self { first: 0, span: u16::MAX };
    pub const BYTE: Self = Self { first: 0, span: 255 };
    pub const FLAG: Self = Self { first: u16::MAX, span: 1 };

    pub fn only(value: u16) -> Self {
        Self { first: value, span: 0 }
    }

    /// From `low` to `high`, both included and taken modulo 65536.
    pub fn between(low: i64, high: i64) -> Self {
        match u16::try_from(high - low) {
            Ok(span) if span < u16::MAX => Self { first: low as u16, span },
            _ => Self::ANY,
        }
    }

    pub fn last(self) -> u16 {
        self.first.wrapping_add(self.span)
    }

    pub fn single(self) -> Option<u16> {
        (self.span == 0).then_some(self.first)
    }

    /// The least and the greatest value, as unsigned numbers.
    pub fn unsigned(self) -> (i64, i64) {
        self.first
            .checked_add(self.span)
            .map_or((0, 0xFFFF), |last| (self.first.into(), last.into()))
    }

    pub fn signed(self) -> (i64, i64) {
        let (low, high) = Self { first: self.first ^ 0x8000, ..self }.unsigned();
        (low - 0x8000, high - 0x8000)
    }

    pub fn is_natural(self) -> bool {
        self.signed().0 >= 0
    }

    /// The high byte, if all its values have the same.
    pub fn high_byte(self) -> Option<u8> {
        let (low, high) = self.unsigned();
        (low >> 8 == high >> 8).then_some((low >> 8) as u8)
    }

    /// The shortest interval that starts where this does and has all of both.
    fn reaching(self, other: Self) -> Self {
        let end = i64::from(other.first.wrapping_sub(self.first)) + i64::from(other.span);
        Self::between(self.first.into(), i64::from(self.first) + end.max(self.span.into()))
    }

    pub fn union(self, other: Self) -> Self {
        let both = [self.reaching(other), other.reaching(self)];
        if (both[0].span, both[0].first) <= (both[1].span, both[1].first) {
            both[0]
        } else {
            both[1]
        }
    }

    /// An interval with all the values that are in both, or `None` if there are none.
    pub fn intersection(self, other: Self) -> Option<Self> {
        let from_start_of = |one: Self, other: Self| {
            let offset = one.first.wrapping_sub(other.first);
            (offset <= other.span)
                .then(|| Self { first: one.first, span: one.span.min(other.span - offset) })
        };
        match (from_start_of(self, other), from_start_of(other, self)) {
            (Some(_), Some(_)) if self.first != other.first => {
                Some(if self.span <= other.span { self } else { other })
            }
            (one, other) => one.or(other),
        }
    }

    fn plus(self, other: Self) -> Self {
        let first = i64::from(self.first) + i64::from(other.first);
        Self::between(first, first + i64::from(self.span) + i64::from(other.span))
    }

    pub fn negated(self) -> Self {
        if self == Self::ANY { self } else { Self { first: self.last().wrapping_neg(), ..self } }
    }

    fn times(self, other: Self) -> Self {
        let product = |(a, b): (i64, i64), (c, d): (i64, i64)| {
            let corners = [a * c, a * d, b * c, b * d];
            Self::between(
                corners.into_iter().min().unwrap_or(0),
                corners.into_iter().max().unwrap_or(0),
            )
        };
        let both =
            [product(self.unsigned(), other.unsigned()), product(self.signed(), other.signed())];
        if both[0].span <= both[1].span { both[0] } else { both[1] }
    }

    pub fn binary(op: Binary, left: Self, right: Self) -> Self {
        let ((low, high), (least, most)) = (left.unsigned(), right.unsigned());
        let are_flags = [left, right].iter().all(|it| it.union(Self::FLAG) == Self::FLAG);
        match (op, left.single().zip(right.single())) {
            (_, Some((left, right))) => Self::only(op.apply(left, right)),
            (Binary::Add, _) => left.plus(right),
            (Binary::Subtract, _) => left.plus(right.negated()),
            (Binary::Multiply, _) => left.times(right),
            (Binary::And | Binary::Or | Binary::Xor, _) if are_flags => Self::FLAG,
            (Binary::And, _) => Self::between(0, high.min(most)),
            (Binary::Xor, _) if right.single() == Some(u16::MAX) => left.negated().plus(right),
            (Binary::Or | Binary::Xor, _) => {
                let least = if op == Binary::Or { low.max(least) } else { 0 };
                Self::between(least, (high.max(most) as u64 + 1).next_power_of_two() as i64 - 1)
            }
            (Binary::ShiftLeft, _) if most < 16 => left.times(Self::between(1 << least, 1 << most)),
            (Binary::ShiftRight, _) if most < 16 => Self::between(low >> most, high >> least),
            (Binary::ShiftRight, _) => Self::between(0, high),
            (Binary::ShiftSigned, _) if least == most => {
                Self::between(left.signed().0 >> least.min(15), left.signed().1 >> least.min(15))
            }
            (Binary::Crosses, _) => Self::FLAG,
            (Binary::ShiftLeft | Binary::ShiftSigned, _) => Self::ANY,
        }
    }

    /// The values of both operands for which a test holds, or `None` if it never does.
    pub fn given(test: Test, left: Self, right: Self) -> Option<[Self; 2]> {
        let without = |it: Self, other: Self| match other.single() {
            Some(value) if it.single() == Some(value) => None,
            Some(value) if it == Self::ANY || it.first == value => {
                Some(Self { first: value.wrapping_add(1), span: it.span - 1 })
            }
            Some(value) if it.last() == value => Some(Self { span: it.span - 1, ..it }),
            _ => Some(it),
        };
        let is_signed = matches!(test, Test::Less | Test::NotLess);
        let bounds = |it: Self| if is_signed { it.signed() } else { it.unsigned() };
        let (lowest, highest) = bounds(Self::ANY);
        let ordered = |less: Self, more: Self, gap: i64| {
            let (top, bottom) = (bounds(more).1 - gap, bounds(less).0 + gap);
            let less = less.intersection(Self::between(lowest, top)).filter(|_| top >= lowest)?;
            Some([
                less,
                more.intersection(Self::between(bottom, highest)).filter(|_| bottom <= highest)?,
            ])
        };
        match test {
            Test::Equal => left.intersection(right).map(|both| [both; 2]),
            Test::Unequal => Some([without(left, right)?, without(right, left)?]),
            Test::Less | Test::Below => ordered(left, right, 1),
            Test::NotLess | Test::NotBelow => {
                ordered(right, left, 0).map(|[right, left]| [left, right])
            }
        }
    }

    /// An interval that has all of both, with each end that moved taken on to one of `stops`.
    pub fn widened(self, other: Self, stops: &[u16]) -> Self {
        let both = self.union(other);
        let ahead =
            stops.iter().map(|stop| stop.wrapping_sub(both.last())).min().unwrap_or(u16::MAX);
        let behind =
            stops.iter().map(|&stop| both.first.wrapping_sub(stop)).min().unwrap_or(u16::MAX);
        let (first, last) = (i64::from(both.first), i64::from(both.first) + i64::from(both.span));
        Self::between(
            first - if both.first == self.first { 0 } else { behind.into() },
            last + if both.last() == self.last() { 0 } else { ahead.into() },
        )
    }
}

/// Whether a test always holds, or never.
pub(super) fn outcome(test: Test, inputs: &[Interval]) -> Option<bool> {
    let can = |test| Interval::given(test, inputs[0], inputs[1]).is_some();
    (can(test) != can(test.opposite())).then(|| can(test))
}

/// The results of an operation that gives two.
pub(super) fn pair(op: &Op, inputs: &[Interval]) -> [Interval; 2] {
    let [(low, high), (least, most)] =
        [inputs[0], inputs[inputs.len() - 1]].map(Interval::unsigned);
    match op {
        Op::DivideUnsigned if most > 0 => [
            Interval::between(0, high.min(most - 1)),
            Interval::between(low / most, high / least.max(1)),
        ],
        Op::Divide if most > 0 && inputs[1].is_natural() => {
            let (low, high, least) = (inputs[0].signed().0, inputs[0].signed().1, least.max(1));
            let quotient = Interval::between(
                low.div_euclid(least).min(low.div_euclid(most)),
                high.div_euclid(least).max(high.div_euclid(most)),
            );
            [Interval::between(0, if low < 0 { most - 1 } else { high.min(most - 1) }), quotient]
        }
        Op::Routine(Routine::DivideWide) if inputs[1].unsigned().1 < least => [
            Interval::between(0, most - 1),
            Interval::between(0, (inputs[1].unsigned().1 << 16 | 0xFFFF) / least),
        ],
        Op::Routine(Routine::MultiplyWide) => [
            Interval::binary(Binary::Multiply, inputs[0], inputs[1]),
            Interval::between((low * least) >> 16, (high * most) >> 16),
        ],
        Op::AddDouble | Op::SubtractDouble => {
            let op = if *op == Op::AddDouble { Binary::Add } else { Binary::Subtract };
            let carry = Interval::between(
                0,
                i64::from(op == Binary::Subtract || high + inputs[2].unsigned().1 > 0xFFFF),
            );
            [
                Interval::binary(op, inputs[0], inputs[2]),
                Interval::binary(op, Interval::binary(op, inputs[1], inputs[3]), carry),
            ]
        }
        _ => [Interval::ANY; 2],
    }
}

impl Program {
    /// The values that a constant may have once the program is linked.
    pub fn interval(&self, constant: Constant) -> Interval {
        let (low, high) = self.data_window;
        match (constant.as_number(), constant.object()) {
            (Some(number), _) => Interval::only(number),
            (_, Some(_)) => Interval::binary(
                Binary::Add,
                Interval::between(low.into(), high.into()),
                Interval::only(constant.offset),
            ),
            _ => Interval::between(1, 0xFFFF),
        }
    }
}
