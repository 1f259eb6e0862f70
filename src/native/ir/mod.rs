//! The intermediate form: functions of basic blocks, in which every value is assigned once.
//!
//! A value is one cell. Where paths join, the block takes parameters and each jump to it gives
//! arguments. The data and return stacks are gone, but for [`Op::Push`] and [`Op::Pop`].

mod op;
mod print;
mod program;
mod shape;

pub(crate) use op::{Binary, Machine, Op, RefusalId, Region, Routine, Site, Test, Width};
pub(crate) use program::{Convention, Program, Refusal, Target};
pub(crate) use shape::{LoopId, Shape, Weights};

use super::index::{Table, index};
use super::memory::ObjectId;

index! {
    /// A cell that one instruction computes or one block takes.
    Value;
    /// A block of a function.
    BlockId;
    /// A function of a program.
    FunctionId;
}

/// Something whose address is not known until the program is linked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Symbol {
    /// A piece of data or of machine code.
    Object(ObjectId),
    /// The execution token of the colon definition that lay at this address.
    Token(u16),
    /// The start of a compiled function.
    Function(FunctionId),
    /// A place where a function keeps a value that has no register.
    Slot(u32),
}

/// A number, or an address and a distance from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Constant {
    pub symbol: Option<Symbol>,
    pub offset: u16,
}

impl Constant {
    pub const fn number(number: u16) -> Self {
        Self { symbol: None, offset: number }
    }

    pub const fn at(symbol: Symbol) -> Self {
        Self { symbol: Some(symbol), offset: 0 }
    }

    pub fn plus(self, distance: u16) -> Self {
        Self { offset: self.offset.wrapping_add(distance), ..self }
    }

    pub fn as_number(self) -> Option<u16> {
        self.symbol.is_none().then_some(self.offset)
    }

    pub fn object(self) -> Option<ObjectId> {
        match self.symbol {
            Some(Symbol::Object(object)) => Some(object),
            _ => None,
        }
    }
}

/// What an instruction works on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Operand {
    Value(Value),
    Constant(Constant),
}

impl Operand {
    pub const fn number(number: u16) -> Self {
        Self::Constant(Constant::number(number))
    }

    pub fn value(self) -> Option<Value> {
        match self {
            Self::Value(value) => Some(value),
            Self::Constant(_) => None,
        }
    }

    pub fn constant(self) -> Option<Constant> {
        match self {
            Self::Constant(constant) => Some(constant),
            Self::Value(_) => None,
        }
    }

    pub fn as_number(self) -> Option<u16> {
        self.constant()?.as_number()
    }
}

impl From<Value> for Operand {
    fn from(value: Value) -> Self {
        Self::Value(value)
    }
}

impl From<Constant> for Operand {
    fn from(constant: Constant) -> Self {
        Self::Constant(constant)
    }
}

/// The address of the thread cell that something was compiled from. The source map knows its line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Origin(pub u16);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Instruction {
    pub op: Op,
    pub inputs: Vec<Operand>,
    pub results: Vec<Value>,
    pub origin: Origin,
}

/// How a value comes from two others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Formula {
    Binary(Binary, Operand, Operand),
    Compare(Test, Operand, Operand),
}

impl Instruction {
    pub fn formula(&self) -> Option<Formula> {
        match (&self.op, self.inputs.as_slice()) {
            (&Op::Binary(op), &[left, right]) => Some(Formula::Binary(op, left, right)),
            (&Op::Compare(test), &[left, right]) => Some(Formula::Compare(test, left, right)),
            _ => None,
        }
    }

    /// The region that it stores in, if it does.
    pub fn written(&self) -> Option<Region> {
        match self.op {
            Op::Store(_, region) | Op::CopyUp(region) | Op::CopyDown(region) => Some(region),
            _ => None,
        }
    }
}

/// A way to a block, with a cell for each of its parameters.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Edge {
    pub to: BlockId,
    pub arguments: Vec<Operand>,
}

impl Edge {
    pub fn bare(to: BlockId) -> Self {
        Self { to, arguments: Vec::new() }
    }
}

/// How a block ends.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum End {
    Jump(Edge),
    /// Takes the first edge if the test holds of the two operands, and the second if not.
    Branch(Test, [Operand; 2], [Edge; 2]),
    Return(Vec<Operand>),
    /// The last instruction does not come back.
    #[default]
    Unreachable,
}

impl End {
    pub fn edges(&self) -> &[Edge] {
        match self {
            Self::Jump(edge) => std::slice::from_ref(edge),
            Self::Branch(_, _, edges) => edges,
            Self::Return(_) | Self::Unreachable => &[],
        }
    }

    pub fn edges_mut(&mut self) -> &mut [Edge] {
        match self {
            Self::Jump(edge) => std::slice::from_mut(edge),
            Self::Branch(_, _, edges) => edges,
            Self::Return(_) | Self::Unreachable => &mut [],
        }
    }

    /// What is tested or returned. The edges' arguments are not among these.
    pub fn inputs(&self) -> &[Operand] {
        match self {
            Self::Branch(_, operands, _) => operands,
            Self::Return(results) => results,
            Self::Jump(_) | Self::Unreachable => &[],
        }
    }

    pub fn operands(&self) -> impl Iterator<Item = Operand> {
        self.inputs().iter().chain(self.edges().iter().flat_map(|edge| &edge.arguments)).copied()
    }

    pub fn change_operands(&mut self, mut change: impl FnMut(&mut Operand)) {
        match self {
            Self::Branch(_, operands, _) => operands.iter_mut().for_each(&mut change),
            Self::Return(results) => results.iter_mut().for_each(&mut change),
            Self::Jump(_) | Self::Unreachable => {}
        }
        self.edges_mut().iter_mut().flat_map(|edge| &mut edge.arguments).for_each(change);
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Block {
    pub parameters: Vec<Value>,
    pub body: Vec<Instruction>,
    pub end: End,
    pub end_origin: Origin,
}

impl Block {
    pub fn operands(&self) -> impl Iterator<Item = Operand> {
        let inputs = self.body.iter().flat_map(|instruction| &instruction.inputs);
        inputs.copied().chain(self.end.operands())
    }

    pub fn change_operands(&mut self, mut change: impl FnMut(&mut Operand)) {
        self.body.iter_mut().flat_map(|it| &mut it.inputs).for_each(&mut change);
        self.end.change_operands(change);
    }

    /// The values that it takes or computes.
    pub fn definitions(&self) -> impl Iterator<Item = Value> {
        self.parameters.iter().chain(self.body.iter().flat_map(|it| &it.results)).copied()
    }
}

/// A word, or several that have been inlined into one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Function {
    pub name: String,
    /// Nothing jumps to the first block, and its parameters are the function's, deepest first.
    pub blocks: Table<BlockId, Block>,
    pub results: usize,
    pub convention: Convention,
    value_count: usize,
}

impl Function {
    pub const ENTRY: BlockId = BlockId::FIRST;

    /// A function with an empty first block.
    pub fn new(name: impl Into<String>, results: usize) -> Self {
        let blocks = Table::filled(1, Block::default());
        Self { name: name.into(), blocks, results, convention: Convention::Direct, value_count: 0 }
    }

    pub fn parameters(&self) -> &[Value] {
        &self.blocks[Self::ENTRY].parameters
    }

    pub fn new_value(&mut self) -> Value {
        self.value_count += 1;
        Value::from(self.value_count - 1)
    }

    pub fn new_values(&mut self, count: usize) -> Vec<Value> {
        (0..count).map(|_| self.new_value()).collect()
    }

    pub fn new_block(&mut self, parameters: usize) -> BlockId {
        let parameters = self.new_values(parameters);
        self.blocks.push(Block { parameters, ..Block::default() })
    }

    /// A table with an entry for each value.
    pub fn per_value<T: Clone>(&self, entry: T) -> Table<Value, T> {
        Table::filled(self.value_count, entry)
    }

    /// A table with an entry for each block.
    pub fn per_block<T: Clone>(&self, entry: T) -> Table<BlockId, T> {
        Table::filled(self.blocks.len(), entry)
    }

    pub fn instructions(&self) -> impl Iterator<Item = &Instruction> {
        self.blocks.iter().flat_map(|block| &block.body)
    }

    pub fn instructions_mut(&mut self) -> impl Iterator<Item = &mut Instruction> {
        self.blocks.iter_mut().flat_map(|block| &mut block.body)
    }

    pub fn operands(&self) -> impl Iterator<Item = Operand> {
        self.blocks.iter().flat_map(Block::operands)
    }

    /// Adds an instruction to the end of a block, and gives its results.
    pub fn append(
        &mut self,
        block: BlockId,
        op: Op,
        inputs: Vec<Operand>,
        results: usize,
        origin: Origin,
    ) -> Vec<Operand> {
        let results = self.new_values(results);
        let operands = results.iter().map(|&value| value.into()).collect();
        self.blocks[block].body.push(Instruction { op, inputs, results, origin });
        operands
    }

    /// Adds `left op right` to the end of a block.
    pub fn append_binary(
        &mut self,
        block: BlockId,
        op: Binary,
        operands: [Operand; 2],
        origin: Origin,
    ) -> Operand {
        self.append(block, Op::Binary(op), operands.to_vec(), 1, origin)[0]
    }

    /// How often each value is used.
    pub fn use_counts(&self) -> Table<Value, u32> {
        let mut counts = self.per_value(0);
        self.operands().filter_map(Operand::value).for_each(|value| counts[value] += 1);
        counts
    }

    /// The operation and the operands of each value that is a sum, a product, a flag or the like.
    pub fn formulas(&self) -> Table<Value, Option<Formula>> {
        let mut formulas = self.per_value(None);
        for instruction in self.instructions() {
            if let Some(formula) = instruction.formula() {
                formulas[instruction.results[0]] = Some(formula);
            }
        }
        formulas
    }

    /// The block that defines each value.
    pub fn defining_blocks(&self) -> Table<Value, BlockId> {
        let mut blocks = self.per_value(Self::ENTRY);
        for (id, block) in self.blocks.entries() {
            block.definitions().for_each(|value| blocks[value] = id);
        }
        blocks
    }

    /// Puts other operands in place of values. A replacement may itself be replaced.
    pub fn replace(&mut self, replacements: &Table<Value, Option<Operand>>) {
        for block in self.blocks.iter_mut() {
            block.change_operands(|operand| *operand = resolve(replacements, *operand));
        }
    }

    /// Drops the blocks that cannot be reached, and numbers blocks and values in order.
    pub fn renumber(&mut self) {
        let order = shape::reverse_postorder(self);
        let mut blocks = self.per_block(Self::ENTRY);
        order.iter().enumerate().for_each(|(new, &old)| blocks[old] = new.into());
        let mut values = self.per_value(Value::FIRST);
        self.value_count = 0;
        for value in order.iter().flat_map(|&id| self.blocks[id].definitions()) {
            values[value] = self.value_count.into();
            self.value_count += 1;
        }
        self.blocks = order.iter().map(|&id| std::mem::take(&mut self.blocks[id])).collect();
        for block in self.blocks.iter_mut() {
            block.rename(|value| values[value], |target| blocks[target]);
        }
    }
}

impl Block {
    /// Gives every value and every edge's target a new name.
    pub fn rename(&mut self, value: impl Fn(Value) -> Value, target: impl Fn(BlockId) -> BlockId) {
        let results = self.body.iter_mut().flat_map(|instruction| &mut instruction.results);
        self.parameters.iter_mut().chain(results).for_each(|old| *old = value(*old));
        self.change_operands(|operand| {
            if let Operand::Value(old) = operand {
                *old = value(*old);
            }
        });
        self.end.edges_mut().iter_mut().for_each(|edge| edge.to = target(edge.to));
    }
}

/// What `operand` stands for, after all its replacements.
pub(crate) fn resolve(replacements: &Table<Value, Option<Operand>>, operand: Operand) -> Operand {
    let mut operand = operand;
    while let Some(&Some(next)) = operand.value().and_then(|value| replacements.get(value)) {
        operand = next;
    }
    operand
}
