//! A loop's indices, and the values that are a multiple of one plus something that stays the same.

use crate::native::index::Table;
use crate::native::ir::{
    Binary, BlockId, Constant, Edge, End, Formula, Function, LoopId, Operand, Shape, Value,
};

/// Gives each loop a block that runs just before it, and only then.
pub(super) fn add_preheaders(function: &mut Function) {
    let shape = Shape::of(function);
    for header in shape.loops.iter().map(|it| it.header) {
        let entering: Vec<_> = shape.predecessors[header]
            .iter()
            .filter(|&&from| !shape.dominates(header, from))
            .collect();
        if matches!(entering[..], [&only] if matches!(function.blocks[only].end, End::Jump(_))) {
            continue;
        }
        let before = function.new_block(function.blocks[header].parameters.len());
        let arguments = function.blocks[before].parameters.iter().map(|&it| it.into()).collect();
        function.blocks[before].end = End::Jump(Edge { to: header, arguments });
        function.blocks[before].end_origin = function.blocks[*entering[0]].end_origin;
        for &from in entering {
            function.blocks[from]
                .end
                .edges_mut()
                .iter_mut()
                .filter(|edge| edge.to == header)
                .for_each(|edge| edge.to = before);
        }
    }
    // A preheader that has one way in needs no parameters, and they would hide what it is given.
    super::flow::drop_needless_parameters(function);
}

pub(super) fn preheader(shape: &Shape, id: LoopId) -> BlockId {
    shape.dominator[shape.loops[id].header]
}

/// A sum of things that a loop does not change, each with its factor. None is a number.
pub(super) type Terms = Vec<(Operand, u16)>;

/// `scale * index + terms + number`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Affine {
    pub scale: u16,
    pub terms: Terms,
    pub number: u16,
    /// Whether it is the index's next value that is meant.
    pub is_stepped: bool,
}

impl Affine {
    pub fn steady(operand: Operand) -> Self {
        match operand {
            Operand::Value(_) => Self { terms: vec![(operand, 1)], ..Self::default() },
            Operand::Constant(Constant { symbol, offset }) => Self {
                terms: symbol.map(|it| (Constant::at(it).into(), 1)).into_iter().collect(),
                number: offset,
                ..Self::default()
            },
        }
    }

    pub fn times(mut self, factor: u16) -> Self {
        self.terms.iter_mut().for_each(|term| term.1 = term.1.wrapping_mul(factor));
        self.terms.retain(|term| term.1 != 0);
        Self {
            scale: self.scale.wrapping_mul(factor),
            number: self.number.wrapping_mul(factor),
            ..self
        }
    }

    pub fn plus(mut self, other: &Self) -> Self {
        for &(operand, factor) in &other.terms {
            match self.terms.iter_mut().find(|term| term.0 == operand) {
                Some(term) => term.1 = term.1.wrapping_add(factor),
                None => self.terms.push((operand, factor)),
            }
        }
        self.terms.retain(|term| term.1 != 0);
        self.terms.sort_unstable();
        let (scale, number) =
            (self.scale.wrapping_add(other.scale), self.number.wrapping_add(other.number));
        Self { scale, number, is_stepped: self.is_stepped || other.is_stepped, ..self }
    }

    /// What it comes to for this value of the index.
    pub fn at(&self, index: Operand) -> Self {
        Self { scale: 0, is_stepped: false, ..self.clone() }
            .plus(&Self::steady(index).times(self.scale))
    }

    /// Adds the code for its terms and its number to the end of a block.
    pub fn append(&self, function: &mut Function, block: BlockId) -> Operand {
        let origin = function.blocks[block].end_origin;
        let mut sum = Operand::number(0);
        for &(operand, factor) in &self.terms {
            let term = function.append_binary(
                block,
                Binary::Multiply,
                [operand, Operand::number(factor)],
                origin,
            );
            sum = function.append_binary(block, Binary::Add, [sum, term], origin);
        }
        function.append_binary(block, Binary::Add, [sum, Operand::number(self.number)], origin)
    }
}

/// A parameter of a loop that changes by the same step each time round.
pub(super) struct Index {
    pub value: Value,
    pub first: Operand,
    pub step: Operand,
    pub next: Value,
    pub header: BlockId,
    pub preheader: BlockId,
    pub latches: Vec<BlockId>,
    /// The values that depend on it in this way, inside the loop and after it.
    pub forms: Table<Value, Option<Affine>>,
    is_steady: Table<Value, bool>,
}

impl Index {
    /// The loop's parameter at `position`, if that is an index. The loop has a preheader.
    pub fn of(function: &Function, shape: &Shape, id: LoopId, position: usize) -> Option<Self> {
        let (header, preheader) = (shape.loops[id].header, preheader(shape, id));
        let value = function.blocks[header].parameters[position];
        let latches: Vec<_> =
            shape.predecessors[header].iter().copied().filter(|&from| from != preheader).collect();
        let edges = latches.iter().flat_map(|&latch| function.blocks[latch].end.edges());
        let mut passed =
            edges.filter(|edge| edge.to == header).map(|edge| edge.arguments[position]);
        let next = passed.next().filter(|&first| passed.all(|other| other == first))?.value()?;
        let is_steady: Table<_, _> = function
            .defining_blocks()
            .iter()
            .map(|&home| shape.dominates(home, preheader))
            .collect();
        let mut body =
            shape.loops[id].blocks.iter().flat_map(|&block| &function.blocks[block].body);
        let Formula::Binary(Binary::Add, left, right) =
            body.find(|it| it.results == [next])?.formula()?
        else {
            return None;
        };
        let step = if left == value.into() {
            right
        } else {
            Some(left).filter(|_| right == value.into())?
        };
        let first = function.blocks[preheader].end.edges()[0].arguments[position];
        let mut index = Self {
            value,
            first,
            step,
            next,
            header,
            preheader,
            latches,
            forms: function.per_value(None),
            is_steady,
        };
        index.is_steady(step).then_some(())?;
        index.forms[value] = Some(Affine { scale: 1, ..Affine::default() });
        for instruction in shape.order.iter().flat_map(|&block| &function.blocks[block].body) {
            if instruction.results == [next] && step.as_number().is_none() {
                index.forms[next] =
                    Some(Affine { scale: 1, is_stepped: true, ..Affine::default() });
            } else if let Some(Formula::Binary(op, left, right)) = instruction.formula() {
                index.forms[instruction.results[0]] =
                    index.combine(op, left, right).filter(|form| form.scale != 0);
            }
        }
        Some(index)
    }

    /// Whether an operand is known before the loop starts.
    pub fn is_steady(&self, operand: Operand) -> bool {
        operand.value().is_none_or(|value| self.is_steady.get(value) == Some(&true))
    }

    pub fn form(&self, operand: Operand) -> Option<&Affine> {
        self.forms.get(operand.value()?)?.as_ref()
    }

    fn combine(&self, op: Binary, left: Operand, right: Operand) -> Option<Affine> {
        self.form(left).or(self.form(right))?;
        let form = |operand| {
            self.form(operand)
                .cloned()
                .or_else(|| self.is_steady(operand).then(|| Affine::steady(operand)))
        };
        let (left, other) = (form(left)?, form(right)?);
        match op {
            _ if left.scale != 0 && other.scale != 0 && left.is_stepped != other.is_stepped => None,
            Binary::Add => Some(left.plus(&other)),
            Binary::Subtract => Some(left.plus(&other.times(u16::MAX))),
            Binary::Multiply | Binary::ShiftLeft => {
                Some(left.times(op.apply(1, right.as_number()?)))
            }
            _ => None,
        }
    }

    /// Whether a block runs in every round, and leaves the loop by this one of its edges.
    pub fn always_decides(
        &self,
        function: &Function,
        shape: &Shape,
        block: BlockId,
        edge: usize,
    ) -> bool {
        let Some(id) = shape.loop_of[self.header] else { return false };
        shape.loop_of[block] == Some(id)
            && self.latches.iter().all(|&latch| shape.dominates(block, latch))
            && !shape.is_in(function.blocks[block].end.edges()[edge].to, id)
    }
}
