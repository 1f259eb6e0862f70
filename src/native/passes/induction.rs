//! Steps a pointer in place of working out an address from a loop's index, and counts down to zero
//! where the index is needed for nothing else.

use super::affine::{Affine, Index, add_preheaders};
use super::ranges::Findings;
use super::{Heat, Interval};
use crate::native::index::Table;
use crate::native::ir::{
    Binary, BlockId, End, Function, FunctionId, Instruction, LoopId, Op, Operand, Program, Shape,
    Test, Value, Weights,
};

/// The Z80 has registers for no more pointers than this, beside one to work in.
const MOST_POINTERS: usize = 2;

/// The uses of values that differ by no more than a number.
struct Group {
    /// That of the busiest use.
    form: Affine,
    values: Vec<Value>,
    /// How often they are computed in one round.
    share: f32,
}

/// A branch on the index and something steady.
struct Check {
    block: BlockId,
    test: Test,
    /// Which operand is the index.
    side: usize,
    form: Affine,
    limit: Operand,
    intervals: [Interval; 2],
}

/// A new parameter of the loop, which holds `form`.
struct Pointer {
    form: Affine,
    value: Operand,
    next: Operand,
}

struct Reducer<'a> {
    program: &'a Program,
    function: &'a mut Function,
    shape: &'a Shape,
    findings: &'a Findings,
    id: LoopId,
    index: Index,
}

pub(super) fn run(
    program: &Program,
    id: FunctionId,
    function: &mut Function,
    findings: &Findings,
    heat: &Heat,
) {
    add_preheaders(function);
    let shape = Shape::of(function);
    let weights = heat.weights(function, &shape);
    for (loop_id, the_loop) in shape.loops.entries() {
        for position in 0..function.blocks[the_loop.header].parameters.len() {
            if let Some(index) = Index::of(function, &shape, loop_id, position) {
                let is_hot = heat.rate(id, weights.block[the_loop.header]) > 0.2;
                Reducer { program, function, shape: &shape, findings, id: loop_id, index }
                    .reduce(&weights, is_hot);
            }
        }
    }
}

fn is_plain(form: &Affine) -> bool {
    form.scale == 1 && form.terms.is_empty()
}

/// A guess at the T-states for computing a form from the index.
fn time_of(form: &Affine) -> f32 {
    let scale = form.scale.min(form.scale.wrapping_neg());
    11.0 * (scale.ilog2() + scale.count_ones() - 1) as f32 + 25.0 * form.terms.len() as f32
}

impl Reducer<'_> {
    fn reduce(mut self, weights: &Weights, is_hot: bool) {
        let checks = self.checks();
        let (mut groups, plain): (Vec<_>, Vec<_>) =
            self.groups(&checks, weights).into_iter().partition(|it| !is_plain(&it.form));
        groups.sort_by(|one, other| other.share.total_cmp(&one.share));
        let can_follow =
            |group: &Group| checks.iter().all(|check| self.can_move(check, &group.form));
        let count = match &checks[..] {
            [only] => self.count(only),
            _ => None,
        };
        let is_innermost = self.shape.loops[self.id]
            .blocks
            .iter()
            .all(|&block| self.shape.loop_of[block] == Some(self.id));
        let counts_in_a_byte =
            count.as_ref().is_some_and(|it| self.interval(it).unsigned().1 <= 256) && is_innermost;
        let are_all_busy =
            groups.len() <= MOST_POINTERS && groups.iter().skip(1).all(|group| group.share > 0.4);
        let leader = groups.first().filter(|group| can_follow(group));
        if plain.is_empty()
            && are_all_busy
            && (leader.is_some() || count.is_some() || checks.is_empty())
        {
            let counts = count
                .filter(|_| leader.is_none() || (counts_in_a_byte && groups.len() < MOST_POINTERS));
            let pointers: Vec<_> = groups.iter().map(|group| self.step_group(group)).collect();
            match (counts, pointers.first()) {
                (Some(count), _) => self.count_down(&checks[0], &count),
                (None, Some(pointer)) => {
                    checks.iter().for_each(|check| self.move_check(check, pointer))
                }
                (None, None) => {}
            }
        } else if let Some(leader) =
            leader.filter(|it| is_hot && it.form.scale == 1 && it.form.terms.len() == 1)
            && groups[1..].iter().chain(&plain).map(|group| group.share).sum::<f32>()
                < 0.8 * leader.share
            && self.index.step.as_number().is_some()
        {
            let pointer = self.step_group(leader);
            checks.iter().for_each(|check| self.move_check(check, &pointer));
            self.recover_index(&pointer);
        } else if is_hot {
            groups
                .iter()
                .filter(|group| group.share * time_of(&group.form) > 75.0)
                .for_each(|group| drop(self.step_group(group)));
        }
    }

    fn checks(&self) -> Vec<Check> {
        let check = |&block: &BlockId| {
            let End::Branch(test, operands, _) = self.function.blocks[block].end else {
                return None;
            };
            let side = (0..2).find(|&side| self.index.is_steady(operands[1 - side]))?;
            let form = self.index.form(operands[side]).filter(|form| is_plain(form))?.clone();
            let seen =
                self.findings.inputs.get(block).and_then(|it| it.last()).filter(|it| it.len() == 2);
            let is_original = operands
                .iter()
                .all(|it| it.value().is_none_or(|value| self.findings.values.get(value).is_some()));
            let intervals =
                seen.filter(|_| is_original).map_or([Interval::ANY; 2], |it| [it[0], it[1]]);
            Some(Check { block, test, side, form, limit: operands[1 - side], intervals })
        };
        self.shape.loops[self.id].blocks.iter().filter_map(check).collect()
    }

    /// What the index is used for, apart from the checks and its own step.
    fn groups(&self, checks: &[Check], weights: &Weights) -> Vec<Group> {
        let index = &self.index;
        let position =
            self.function.blocks[index.header].parameters.iter().position(|&it| it == index.value);
        let uses = self.function.use_counts();
        let mut used = Table::<Value, Option<f32>>::filled(index.forms.len(), None);
        for &id in &self.shape.order {
            let block = &self.function.blocks[id];
            let is_part = |it: &&Instruction| {
                it.results.len() == 1
                    && (index.forms[it.results[0]].is_some()
                        || (it.op.is_pure() && uses[it.results[0]] == 0))
            };
            let inputs = block.body.iter().filter(|it| !is_part(it)).flat_map(|it| &it.inputs);
            let tested =
                block.end.inputs().iter().filter(|_| checks.iter().all(|check| check.block != id));
            let passed = block.end.edges().iter().flat_map(|edge| {
                let is_step = move |at: usize| edge.to == index.header && Some(at) == position;
                edge.arguments.iter().enumerate().filter(move |it| !is_step(it.0)).map(|it| it.1)
            });
            let share = if self.shape.is_in(id, self.id) {
                (weights.block[id] / weights.block[index.header]).min(1.0)
            } else {
                0.0
            };
            for value in inputs.chain(tested).chain(passed).filter_map(|it| it.value()) {
                used[value] = Some(used[value].unwrap_or(0.0).max(share));
            }
        }
        let mut leaves: Vec<_> = used
            .entries()
            .filter_map(|(value, &share)| Some((share?, value, index.forms[value].as_ref()?)))
            .collect();
        leaves.sort_by(|one, other| other.0.total_cmp(&one.0));
        let mut groups: Vec<Group> = Vec::new();
        for (share, value, form) in leaves {
            match groups
                .iter_mut()
                .find(|group| (group.form.scale, &group.form.terms) == (form.scale, &form.terms))
            {
                Some(group) => {
                    group.values.push(value);
                    group.share += share * 0.5;
                }
                None => groups.push(Group {
                    form: Affine { is_stepped: false, ..form.clone() },
                    values: vec![value],
                    share,
                }),
            }
        }
        groups
    }

    /// The values of a form's terms and number.
    fn interval(&self, form: &Affine) -> Interval {
        form.terms.iter().fold(Interval::only(form.number), |sum, &(operand, factor)| {
            let interval = match operand {
                Operand::Value(value) => {
                    self.findings.values.get(value).copied().flatten().unwrap_or(Interval::ANY)
                }
                Operand::Constant(constant) => self.program.interval(constant),
            };
            Interval::binary(
                Binary::Add,
                sum,
                Interval::binary(Binary::Multiply, interval, Interval::only(factor)),
            )
        })
    }

    /// How far what a check tests is from the index, or from its next value if that is nearer.
    fn lead(&self, check: &Check) -> (bool, u16) {
        match self.index.step.as_number() {
            Some(step) if check.form.number == step => (true, 0),
            _ => (check.form.is_stepped, check.form.number),
        }
    }

    /// Whether a check comes out the same when `form` is applied to both its sides.
    fn can_move(&self, check: &Check, form: &Affine) -> bool {
        let both = check.intervals[0].union(check.intervals[1]);
        if check.test.is_equality() {
            return u32::from(both.span) << form.scale.trailing_zeros() <= 0xFFFF;
        }
        let (least, most) = if matches!(check.test, Test::Less | Test::NotLess) {
            both.signed()
        } else {
            both.unsigned()
        };
        let ((floor, ceiling), lead) =
            (self.interval(form).unsigned(), i64::from(self.lead(check).1.cast_signed()));
        let scale = i64::from(form.scale);
        (least - lead) * scale + floor >= 0 && (most - lead) * scale + ceiling <= 0xFFFF
    }

    fn move_check(&mut self, check: &Check, pointer: &Pointer) {
        let (is_stepped, lead) = self.lead(check);
        let back =
            Affine::steady(Operand::number(lead.wrapping_mul(pointer.form.scale).wrapping_neg()));
        let limit =
            pointer.form.at(check.limit).plus(&back).append(self.function, self.index.preheader);
        let tested = if is_stepped { self.next_in(check.block, pointer) } else { pointer.value };
        if let End::Branch(test, operands, _) = &mut self.function.blocks[check.block].end {
            (operands[check.side], operands[1 - check.side]) = (tested, limit);
            *test = match *test {
                Test::Less => Test::Below,
                Test::NotLess => Test::NotBelow,
                same => same,
            };
        }
    }

    /// A pointer's next value, at the end of a block which its step may not have been made before.
    fn next_in(&mut self, block: BlockId, pointer: &Pointer) -> Operand {
        match self.index.step.as_number() {
            Some(step) => {
                let (step, origin) = (
                    Operand::number(step.wrapping_mul(pointer.form.scale)),
                    self.function.blocks[block].end_origin,
                );
                self.function.append_binary(block, Binary::Add, [pointer.value, step], origin)
            }
            None => pointer.next,
        }
    }

    /// The number of times that a check is made, if it ends the loop when the index gets to its limit.
    fn count(&self, check: &Check) -> Option<Affine> {
        let step = self.index.step.as_number()?.cast_signed();
        let leaves = check.test.is_equality()
            && self.index.always_decides(
                self.function,
                self.shape,
                check.block,
                usize::from(check.test.is_negated()),
            );
        let distance = check
            .form
            .at(self.index.first)
            .times(u16::MAX)
            .plus(&Affine::steady(check.limit))
            .times(step.signum().cast_unsigned());
        let rounds = match step.unsigned_abs() {
            _ if !leaves => return None,
            1 => distance,
            size if distance.terms.is_empty() && distance.number.checked_rem(size)? == 0 => {
                Affine::steady(Operand::number(distance.number / size))
            }
            _ => return None,
        };
        Some(rounds.plus(&Affine::steady(Operand::number(1))))
    }

    fn count_down(&mut self, check: &Check, count: &Affine) {
        let first = count.append(self.function, self.index.preheader);
        let origin = self.function.blocks[check.block].end_origin;
        let counter = self.function.new_value();
        let next = self.function.append_binary(
            check.block,
            Binary::Add,
            [counter.into(), Operand::number(u16::MAX)],
            origin,
        );
        self.add_parameter(counter, first, next);
        if let End::Branch(_, operands, _) = &mut self.function.blocks[check.block].end {
            *operands = [next, Operand::number(0)];
        }
    }

    fn add_parameter(&mut self, parameter: Value, first: Operand, next: Operand) {
        let Index { header, preheader, .. } = self.index;
        self.function.blocks[header].parameters.push(parameter);
        let count = self.function.blocks[header].parameters.len();
        for &from in &self.shape.predecessors[header] {
            let edges = self.function.blocks[from]
                .end
                .edges_mut()
                .iter_mut()
                .filter(|edge| edge.to == header);
            edges.for_each(|edge| {
                edge.arguments.resize(count, if from == preheader { first } else { next })
            });
        }
    }

    /// Gives a group a parameter of its own, from which all its values are had.
    fn step_group(&mut self, group: &Group) -> Pointer {
        let (form, preheader) = (group.form.clone(), self.index.preheader);
        let first = form.at(self.index.first).append(self.function, preheader);
        let step =
            Affine::steady(self.index.step).times(form.scale).append(self.function, preheader);
        let (value, next) = (self.function.new_value(), self.function.new_value());
        self.add_parameter(value, first, next.into());
        for block in self.function.blocks.iter_mut() {
            if let Some(at) = block.body.iter().position(|it| it.results == [self.index.next]) {
                let stepped = Instruction {
                    inputs: vec![value.into(), step],
                    results: vec![next],
                    ..block.body[at].clone()
                };
                block.body.insert(at, stepped);
            }
            for instruction in block
                .body
                .iter_mut()
                .filter(|it| it.results.first().is_some_and(|it| group.values.contains(it)))
            {
                let Some(own) = &self.index.forms[instruction.results[0]] else { continue };
                instruction.op = Op::Binary(Binary::Add);
                instruction.inputs = vec![
                    if own.is_stepped { next } else { value }.into(),
                    Operand::number(own.number.wrapping_sub(form.number)),
                ];
            }
        }
        Pointer { form, value: value.into(), next: next.into() }
    }

    /// Works the index out from a pointer, in each block that needs it.
    fn recover_index(&mut self, pointer: &Pointer) {
        let base = pointer.form.append(self.function, self.index.preheader);
        for &id in &self.shape.order {
            let old = Operand::from(self.index.value);
            if self.function.blocks[id].operands().any(|it| it == old) {
                let new = self.function.new_value();
                let block = &mut self.function.blocks[id];
                block.change_operands(|operand| {
                    *operand = if *operand == old { new.into() } else { *operand }
                });
                let origin = block.body.first().map_or(block.end_origin, |first| first.origin);
                block.body.insert(
                    0,
                    Instruction {
                        op: Op::Binary(Binary::Subtract),
                        inputs: vec![pointer.value, base],
                        results: vec![new],
                        origin,
                    },
                );
            }
        }
    }
}
