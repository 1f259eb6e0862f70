//! A function as tasks on bytes, each of which takes a few instructions.

use super::byte::{AddressId, Byte, Cell, Content};
use crate::native::emit::{Alu, Half, Inst, Reg, RegSet, Shift, Source};
use crate::native::index::Table;
use crate::native::ir::{BlockId, Constant, Origin, Shape, Value};

/// What is asked of some bytes. Where there are two operands, the left one's bytes come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Condition {
    Equal,
    Below,
    Less {
        may_overflow: bool,
    },
    /// This bit of one byte is set.
    Bit(u8),
    /// The task before left a carry.
    Carry,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Question {
    pub condition: Condition,
    pub is_negated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Address {
    Fixed(Constant),
    /// So far from the cell that the last two inputs make.
    Near(i8),
}

impl Address {
    pub fn next(self) -> Self {
        match self {
            Self::Fixed(constant) => Self::Fixed(constant.plus(1)),
            Self::Near(offset) => Self::Near(offset + 1),
        }
    }
}

/// Instructions that have a register for each input and each result.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Form {
    pub takes: Vec<Reg>,
    pub gives: Vec<Reg>,
    pub code: Vec<Inst>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Job {
    Copy,
    /// No code: the results lie in a variable, which nothing changes while they are needed.
    Recall,
    Sum {
        subtracts: bool,
        takes_carry: bool,
    },
    /// On one byte and another.
    Logic(Alu),
    Shift(Shift, u8),
    /// Gives 255 for yes and 0 for no.
    Answer(Question),
    /// An exact access touches each of its bytes once, the low one first.
    Fetch {
        address: Address,
        is_exact: bool,
    },
    Store {
        address: Address,
        is_exact: bool,
    },
    /// To and from the processor's stack.
    Save,
    Restore,
    /// To and from the real data stack.
    Push,
    Pop,
    /// One of these forms.
    Fixed {
        forms: Vec<Form>,
        is_pure: bool,
        reenters: bool,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct Task {
    pub job: Job,
    pub inputs: Vec<Byte>,
    pub results: Vec<Byte>,
    /// Whether what comes next needs its carry.
    pub gives_carry: bool,
    pub origin: Origin,
    /// The place in its block of the instruction that it comes from.
    pub instruction: usize,
}

impl Task {
    pub fn is_pure(&self) -> bool {
        match self.job {
            Job::Fetch { is_exact, .. } => !is_exact,
            Job::Fixed { is_pure, .. } => is_pure,
            Job::Store { .. } | Job::Save | Job::Restore | Job::Push | Job::Pop => false,
            _ => true,
        }
    }

    pub fn uses_stack(&self) -> bool {
        match &self.job {
            Job::Fixed { forms, .. } => {
                forms[0].code.iter().any(|inst| inst.uses_stack() || inst.may_leave())
            }
            job => matches!(job, Job::Save | Job::Restore),
        }
    }

    /// Whether its instructions are the same for DE as for HL.
    pub fn treats_pairs_alike(&self) -> bool {
        match self.job {
            Job::Recall | Job::Logic(_) | Job::Save | Job::Push => true,
            Job::Sum { .. } | Job::Shift(..) => self.results.len() == 1,
            _ => false,
        }
    }

    pub fn changes_every_pair(&self) -> bool {
        let Job::Fixed { forms, .. } = &self.job else { return false };
        forms[0].changes() & RegSet::PAIRS == RegSet::PAIRS
    }
}

impl Form {
    pub fn changes(&self) -> RegSet {
        self.code.iter().fold(RegSet::NONE, |all, inst| all | inst.facts().changes)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Exit {
    Jump,
    /// Takes the first way for yes, and the second for no.
    Branch(Question),
    /// With a register for each input.
    Return(Vec<Reg>),
    #[default]
    Nowhere,
}

/// A byte that will be needed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Need {
    pub byte: Byte,
    /// A guess at what it will cost if the byte is in no register now.
    pub urgency: f32,
    /// The tasks before its next use.
    pub distance: u8,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Needs(pub Vec<Need>);

impl Needs {
    #[inline]
    pub fn has(&self, byte: Byte) -> bool {
        self.0.iter().any(|need| need.byte == byte)
    }

    pub fn urgency(&self, byte: Byte) -> f32 {
        self.0.iter().find(|need| need.byte == byte).map_or(0.0, |need| need.urgency)
    }

    pub fn variables(&self) -> impl Iterator<Item = Byte> {
        self.0.iter().map(|need| need.byte).filter(|byte| byte.is_variable())
    }

    /// The values of which a byte is needed, each once.
    pub fn values(&self) -> Vec<Value> {
        let mut values: Vec<_> = self.variables().filter_map(Byte::value).collect();
        values.sort_unstable();
        values.dedup();
        values
    }

    /// The bytes of a value, with `Any` for one that is not needed.
    pub fn cell(&self, value: Value) -> Cell {
        Byte::cell_of(value).map(|byte| if self.has(byte) { byte } else { Byte::ANY })
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Way {
    pub to: BlockId,
    /// Each byte of that block's parameters, and what it is given.
    pub passed: Vec<(Byte, Byte)>,
    pub rate: f32,
    /// What the block needs, under the names that it has on this side.
    pub needs: Needs,
}

impl Way {
    /// The name on this side of a byte that the block needs.
    pub fn source(&self, byte: Byte) -> Byte {
        self.passed.iter().find(|passed| passed.0 == byte).map_or(byte, |passed| passed.1)
    }
}

/// A block, as tasks.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stretch {
    pub parameters: Vec<Value>,
    pub tasks: Vec<Task>,
    pub exit: Exit,
    pub exit_inputs: Vec<Byte>,
    pub exit_origin: Origin,
    pub ways: Vec<Way>,
    /// What one T-state is worth here, in bytes.
    pub rate: f32,
    /// What is needed before each task, before the exit, and after it.
    pub needs: Vec<Needs>,
}

/// A function that is ready for its instructions to be chosen.
pub(crate) struct Plan {
    pub blocks: Table<BlockId, Stretch>,
    pub shape: Shape,
    pub addresses: Table<AddressId, Constant>,
    /// Where each value is kept when it is in no register.
    pub homes: Table<Value, Constant>,
    /// Whether that is a variable of the program, which has the value from the start.
    pub is_recalled: Table<Value, bool>,
}

impl Plan {
    /// A constant byte as an instruction's operand.
    pub fn immediate(&self, byte: Byte) -> Option<Source> {
        match byte.content() {
            Content::Number(number) => Some(Source::Number(number)),
            Content::Address(half, id) => Some(Source::Address(half, self.addresses[id])),
            Content::Any | Content::Part(..) => None,
        }
    }

    /// The constant that two bytes make, if they make one.
    pub fn constant(&self, cell: Cell) -> Option<Constant> {
        match cell.map(Byte::content) {
            [Content::Number(low), Content::Number(high)] => {
                Some(Constant::number(u16::from_le_bytes([low, high])))
            }
            [Content::Address(Half::Low, low), Content::Address(Half::High, high)]
                if low == high =>
            {
                Some(self.addresses[low])
            }
            _ => None,
        }
    }

    /// The address of a variable byte in memory.
    pub fn home(&self, byte: Byte) -> Option<Constant> {
        let Content::Part(half, value) = byte.content() else { return None };
        Some(self.homes[value].plus(half as u16))
    }
}
