//! The instructions that the compiler uses: what each reads, changes and costs.

use super::{Label, Pair, Reg, RegSet};
use crate::native::ir::Constant;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Half {
    Low,
    High,
}

impl Half {
    pub const BOTH: [Self; 2] = [Self::Low, Self::High];
}

/// A byte that an instruction works on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    Reg(Reg),
    Number(u8),
    Address(Half, Constant),
    AtHl,
}

/// In the order of their opcodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Alu {
    Add,
    AddCarry,
    Subtract,
    SubtractCarry,
    And,
    Xor,
    Or,
    Compare,
}

/// Each has the number that it has in its opcodes. The first four have a short form for A.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shift {
    RoundLeft = 0,
    RoundRight = 1,
    LeftCarry = 2,
    RightCarry = 3,
    Left = 4,
    Signed = 5,
    Right = 7,
}

/// In the order of their opcodes. The first four have a relative jump.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flag {
    NotZero = 0,
    Zero = 1,
    NoCarry = 2,
    Carry = 3,
    Plus = 6,
    Minus = 7,
}

impl Flag {
    pub fn opposite(self) -> Self {
        match self {
            Self::NotZero => Self::Zero,
            Self::Zero => Self::NotZero,
            Self::NoCarry => Self::Carry,
            Self::Carry => Self::NoCarry,
            Self::Plus => Self::Minus,
            Self::Minus => Self::Plus,
        }
    }

    pub fn has_relative_jump(self) -> bool {
        !matches!(self, Self::Plus | Self::Minus)
    }
}

/// Whether a step is `INC` or `DEC`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    Up,
    Down,
}

/// Where a call goes, and what it does to the registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Callee {
    pub entry: Constant,
    pub reads: RegSet,
    pub changes: RegSet,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Inst {
    Load(Reg, Source),
    StoreAtHl(Source),
    /// Between A and the byte that BC or DE points at.
    FetchVia(Pair),
    StoreVia(Pair),
    FetchA(Constant),
    StoreA(Constant),
    LoadPair(Pair, Constant),
    FetchPair(Pair, Constant),
    StorePair(Pair, Constant),
    Alu(Alu, Source),
    Step(Step, Source),
    StepPair(Step, Pair),
    AddHl(Pair),
    AddHlCarry(Pair),
    SubtractHlCarry(Pair),
    Shift(Shift, Reg),
    RotateA(Shift),
    TestBit(u8, Source),
    /// Sets a bit if the flag is true, and resets it if not.
    PutBit(bool, u8, Source),
    Invert,
    Negate,
    InvertCarry,
    /// `OR A`, for its effect on the carry alone.
    ClearCarry,
    /// Inverts the sign flag if the subtraction before it overflowed.
    MendSign,
    Exchange,
    ExchangeTop,
    Push(Pair),
    Pop(Pair),
    PushA,
    PopA,
    LoadSp(Constant),
    HlToSp,
    LoadIx(Constant),
    PushIx,
    PopIx,
    StepIx(Step),
    FetchIndexed(Reg, u8),
    StoreIndexed(u8, Source),
    /// Exchanges SP and IX, by way of the cell at this address.
    SwapStacks(Constant),
    CopyUp,
    CopyDown,
    Input(Reg),
    Output(Reg),
    Halt,
    /// Jumps to a `CODE` word, with DE at a thread that leads back here.
    RunCode(Constant),
    Call(Option<Flag>, Callee),
    /// Jumps to another function or routine.
    Leave(Option<Flag>, Callee),
    Jump(Option<Flag>, Label),
    /// `DJNZ`.
    CountDown(Label),
    /// With the registers that hold the results.
    Return(Option<Flag>, RegSet),
}

/// What an instruction takes and does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Facts {
    pub bytes: u8,
    /// T-states, on the usual way through it.
    pub time: u8,
    pub reads: RegSet,
    pub changes: RegSet,
}

impl Source {
    fn reads(self) -> RegSet {
        match self {
            Self::Reg(reg) => reg.into(),
            Self::AtHl => Pair::Hl.into(),
            Self::Number(_) | Self::Address(..) => RegSet::NONE,
        }
    }

    pub fn is_immediate(self) -> bool {
        matches!(self, Self::Number(_) | Self::Address(..))
    }

    /// The register that an instruction on it changes.
    fn changes(self) -> RegSet {
        if self == Self::AtHl { RegSet::NONE } else { self.reads() }
    }
}

impl Inst {
    pub fn copy(to: Reg, from: Reg) -> Self {
        Self::Load(to, Source::Reg(from))
    }

    pub fn facts(self) -> Facts {
        use Inst::*;
        let (none, a, carry, flags) = (RegSet::NONE, RegSet::A, RegSet::CARRY, RegSet::FLAGS);
        let (bc, de, hl): (RegSet, RegSet, RegSet) =
            (Pair::Bc.into(), Pair::De.into(), Pair::Hl.into());
        let extra = |it: Source| u8::from(it.is_immediate());
        let slower = |it: Source, by: u8| if matches!(it, Source::Reg(_)) { 0 } else { by };
        let prefix = |pair| u8::from(pair != Pair::Hl);
        let tested = |flag: Option<Flag>| match flag {
            None => none,
            Some(Flag::Carry | Flag::NoCarry) => carry,
            Some(_) => RegSet::RESULT_FLAGS,
        };
        let carry_if = |is_read: bool| if is_read { carry } else { none };
        let through =
            |shift| carry_if(matches!(shift, self::Shift::LeftCarry | self::Shift::RightCarry));
        let (bytes, time, reads, changes) = match self {
            Load(to, from) => (1 + extra(from), 4 + slower(from, 3), from.reads(), to.into()),
            StoreAtHl(from) => (1 + extra(from), 7 + 3 * extra(from), hl | from.reads(), none),
            FetchVia(pair) => (1, 7, pair.into(), a),
            StoreVia(pair) => (1, 7, a | pair, none),
            FetchA(_) => (3, 13, none, a),
            StoreA(_) => (3, 13, a, none),
            LoadPair(pair, _) => (3, 10, none, pair.into()),
            FetchPair(pair, _) => (3 + prefix(pair), 16 + 4 * prefix(pair), none, pair.into()),
            StorePair(pair, _) => (3 + prefix(pair), 16 + 4 * prefix(pair), pair.into(), none),
            Alu(self::Alu::Xor, Source::Reg(Reg::A)) => (1, 4, none, a | flags),
            Alu(self::Alu::SubtractCarry, Source::Reg(Reg::A)) => (1, 4, carry, a | flags),
            Alu(self::Alu::Or, Source::Reg(Reg::A)) => (1, 4, a, flags),
            Alu(op, from) => {
                let carried =
                    carry_if(matches!(op, self::Alu::AddCarry | self::Alu::SubtractCarry));
                let changes = if op == self::Alu::Compare { flags } else { flags | a };
                (1 + extra(from), 4 + slower(from, 3), a | carried | from.reads(), changes)
            }
            Step(_, it) => (1, 4 + slower(it, 7), it.reads(), it.changes() | RegSet::RESULT_FLAGS),
            StepPair(_, pair) => (1, 6, pair.into(), pair.into()),
            AddHl(pair) => (1, 11, hl | pair, hl | carry),
            AddHlCarry(pair) | SubtractHlCarry(pair) => (2, 15, hl | pair | carry, hl | flags),
            Shift(shift, reg) => (2, 8, through(shift) | reg, flags | reg),
            RotateA(shift) => (1, 4, through(shift) | a, a | carry),
            TestBit(_, it) => (2, 8 + slower(it, 4), it.reads(), RegSet::RESULT_FLAGS),
            PutBit(_, _, it) => (2, 8 + slower(it, 7), it.reads(), it.changes()),
            Invert => (1, 4, a, a),
            Negate => (2, 8, a, a | flags),
            InvertCarry => (1, 4, carry, carry),
            ClearCarry => (1, 4, none, flags),
            MendSign => (5, 10, a | RegSet::RESULT_FLAGS, a | flags),
            Exchange => (1, 4, de | hl, de | hl),
            ExchangeTop => (1, 19, hl, hl),
            Push(pair) => (1, 11, pair.into(), none),
            Pop(pair) => (1, 10, none, pair.into()),
            PushA => (1, 11, a | flags, none),
            PopA => (1, 10, none, a | flags),
            LoadSp(_) => (3, 10, none, none),
            HlToSp => (1, 6, hl, none),
            LoadIx(_) => (4, 14, none, none),
            PushIx => (2, 15, none, none),
            PopIx => (2, 14, none, none),
            StepIx(_) => (2, 10, none, none),
            FetchIndexed(reg, _) => (3, 19, none, reg.into()),
            StoreIndexed(_, from) => (3 + extra(from), 19, from.reads(), none),
            SwapStacks(_) => (10, 50, none, none),
            CopyUp | CopyDown => (2, 21, RegSet::PAIRS, RegSet::PAIRS | RegSet::RESULT_FLAGS),
            Input(reg) => (2, 12, bc, RegSet::RESULT_FLAGS | reg),
            Output(reg) => (2, 12, bc | reg, none),
            Halt => (1, 4, none, none),
            RunCode(_) => (8, 20, bc, RegSet::EVERYTHING),
            Call(flag, to) => (3, 17, tested(flag) | to.reads, to.changes),
            Leave(flag, to) => (3, 10, tested(flag) | to.reads, none),
            Jump(flag, _) => (3, 10, tested(flag), none),
            CountDown(_) => (2, 13, Reg::B.into(), Reg::B.into()),
            Return(flag, results) => {
                (1, 10 + u8::from(flag.is_some()), tested(flag) | results, none)
            }
        };
        Facts { bytes, time, reads, changes }
    }

    /// Whether it does nothing but change registers and flags. A fetch may be a device's.
    pub fn is_pure(self) -> bool {
        use Inst::*;
        match self {
            Load(_, it) | Alu(_, it) | Step(_, it) | TestBit(_, it) | PutBit(_, _, it) => {
                it != Source::AtHl
            }
            LoadPair(..) | StepPair(..) | AddHl(_) | AddHlCarry(_) | SubtractHlCarry(_) => true,
            Shift(..) | RotateA(_) | Invert | Negate | InvertCarry | ClearCarry | Exchange => true,
            _ => false,
        }
    }

    /// The block that it may go to.
    pub fn target(self) -> Option<Label> {
        match self {
            Self::Jump(_, label) | Self::CountDown(label) => Some(label),
            _ => None,
        }
    }

    /// Whether it may go elsewhere in the function, or out of it for good.
    pub fn may_leave(self) -> bool {
        matches!(self, Self::Jump(..) | Self::CountDown(_) | Self::Return(..) | Self::Leave(..))
    }

    pub fn always_leaves(self) -> bool {
        matches!(self, Self::Jump(None, _) | Self::Return(None, _) | Self::Leave(None, _))
    }

    /// Whether it depends on where SP is, or moves it.
    pub fn uses_stack(self) -> bool {
        use Inst::*;
        matches!(self, Push(_) | Pop(_) | PushA | PopA | PushIx | PopIx | ExchangeTop)
            || matches!(self, LoadSp(_) | HlToSp | SwapStacks(_) | RunCode(_))
    }

    /// The address or number that it holds, if any.
    pub fn constant(self) -> Option<Constant> {
        use Inst::*;
        match self {
            Load(_, it) | StoreAtHl(it) | Alu(_, it) | StoreIndexed(_, it) => match it {
                Source::Address(_, constant) => Some(constant),
                _ => None,
            },
            FetchA(it) | StoreA(it) | LoadPair(_, it) | FetchPair(_, it) | StorePair(_, it) => {
                Some(it)
            }
            LoadSp(it) | LoadIx(it) | SwapStacks(it) | RunCode(it) => Some(it),
            Call(_, callee) | Leave(_, callee) => Some(callee.entry),
            _ => None,
        }
    }
}
