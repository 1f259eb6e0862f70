//! What an instruction can do.

use super::FunctionId;
use crate::native::index::index;
use crate::native::memory::SetId;

index! {
    /// One of a program's reasons why it cannot be compiled.
    RefusalId;
}

/// A place in the threaded code where a token is executed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Site(pub u16);

/// An operation on two cells that gives one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Binary {
    Add,
    Subtract,
    Multiply,
    And,
    Or,
    Xor,
    /// Like the kernel's shifts, these take the low byte of the count.
    ShiftLeft,
    ShiftRight,
    /// Keeps the sign. The count is a constant.
    ShiftSigned,
    /// `( index-limit step -- flag )`: whether `+LOOP` ends.
    Crosses,
}

impl Binary {
    pub fn commutes(self) -> bool {
        matches!(self, Self::Add | Self::Multiply | Self::And | Self::Or | Self::Xor)
    }

    pub fn apply(self, left: u16, right: u16) -> u16 {
        let count = u32::from(right & 0xFF);
        match self {
            Self::Add => left.wrapping_add(right),
            Self::Subtract => left.wrapping_sub(right),
            Self::Multiply => left.wrapping_mul(right),
            Self::And => left & right,
            Self::Or => left | right,
            Self::Xor => left ^ right,
            Self::ShiftLeft => left.checked_shl(count).unwrap_or(0),
            Self::ShiftRight => left.checked_shr(count).unwrap_or(0),
            Self::ShiftSigned => (left.cast_signed() >> count.min(15)).cast_unsigned(),
            Self::Crosses => {
                let changes = (left ^ left.wrapping_add(right)) & (left ^ right);
                (changes.cast_signed() >> 15).cast_unsigned()
            }
        }
    }
}

/// A comparison of two cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Test {
    Equal,
    Unequal,
    Less,
    NotLess,
    /// Less, unsigned.
    Below,
    NotBelow,
}

impl Test {
    pub fn opposite(self) -> Self {
        match self {
            Self::Equal => Self::Unequal,
            Self::Unequal => Self::Equal,
            Self::Less => Self::NotLess,
            Self::NotLess => Self::Less,
            Self::Below => Self::NotBelow,
            Self::NotBelow => Self::Below,
        }
    }

    /// Whether it is the opposite of one of `Equal`, `Less` and `Below`.
    pub fn is_negated(self) -> bool {
        matches!(self, Self::Unequal | Self::NotLess | Self::NotBelow)
    }

    pub fn is_equality(self) -> bool {
        matches!(self, Self::Equal | Self::Unequal)
    }

    pub fn holds(self, left: u16, right: u16) -> bool {
        let plain = match self {
            Self::Equal | Self::Unequal => left == right,
            Self::Less | Self::NotLess => left.cast_signed() < right.cast_signed(),
            Self::Below | Self::NotBelow => left < right,
        };
        plain != self.is_negated()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Width {
    Byte,
    Cell,
}

impl Width {
    pub fn bytes(self) -> u16 {
        match self {
            Self::Byte => 1,
            Self::Cell => 2,
        }
    }
}

/// What a fetch or a store may touch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Region {
    /// Anything.
    Unknown,
    /// These objects, or memory that a device or machine code sees. So the access stays as written.
    Shared(SetId),
    /// Only these objects, which nothing but compiled code can reach.
    Own(SetId),
}

impl Region {
    pub fn is_own(self) -> bool {
        matches!(self, Self::Own(_))
    }
}

/// A subroutine in the Forth sources, which takes its arguments in registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Routine {
    /// `( char -- )`
    PutChar,
    /// `( n1 n2 -- n3 )`
    Multiply,
    /// `( n char -- n' )`
    MultiplyByByte,
    /// `( u1 u2 -- ud )`
    MultiplyWide,
    /// `( u1 u2 -- rem quot )`
    Divide,
    /// `( u char -- rem quot )`
    DivideByByte,
    /// `( ud u -- rem quot )`
    DivideWide,
    /// What [`Op::Execute`] is done by.
    CallToken,
    /// What [`Op::Catch`] is done by.
    Catch,
    /// `( n frame -- )`: goes back to a `CATCH`.
    Unwind,
}

impl Routine {
    pub const ALL: [Self; 10] = [
        Self::PutChar,
        Self::Multiply,
        Self::MultiplyByByte,
        Self::MultiplyWide,
        Self::Divide,
        Self::DivideByByte,
        Self::DivideWide,
        Self::CallToken,
        Self::Catch,
        Self::Unwind,
    ];

    /// Its label in the Forth sources.
    pub fn label(self) -> &'static str {
        match self {
            Self::PutChar => "PUT-CHAR",
            Self::Multiply => "MULTIPLY-CELL",
            Self::MultiplyByByte => "MULTIPLY-BY-BYTE",
            Self::MultiplyWide => "MULTIPLY",
            Self::Divide => "DIVIDE-CELL",
            Self::DivideByByte => "DIVIDE-BY-BYTE",
            Self::DivideWide => "NONZERO-DIVIDE",
            Self::CallToken => "CALL-HL",
            Self::Catch => "CALL-WITH-FRAME",
            Self::Unwind => "UNWIND",
        }
    }

    /// Whether its results depend on its inputs alone, and it does nothing else.
    pub fn is_pure(self) -> bool {
        !matches!(self, Self::PutChar | Self::CallToken | Self::Catch | Self::Unwind)
    }
}

/// How a `CODE` word is entered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Machine {
    /// With its inputs on the processor's stack, and its results taken from there.
    Fixed,
    /// The same for a word that never comes back.
    Final,
    /// With the real data stack as the processor's.
    OnDataStack,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Op {
    Binary(Binary),
    /// Gives -1 if the test holds and 0 if not.
    Compare(Test),
    /// `( d1 d2 -- d3 )`
    AddDouble,
    /// `( d1 d2 -- d3 )`
    SubtractDouble,
    /// `( d -- d/2 )`
    HalveDouble,
    /// `( d n -- rem quot )`, floored. The divisor is not zero.
    DivideDouble,
    /// `( n1 n2 -- rem quot )`, floored. The divisor is not zero.
    Divide,
    /// `( u1 u2 -- rem quot )`. The divisor is not zero.
    DivideUnsigned,
    /// `( addr -- x )`
    Fetch(Width, Region),
    /// `( x addr -- )`
    Store(Width, Region),
    /// `( from to u -- )`: `LDIR`. The count is not zero, and the region is the one written.
    CopyUp(Region),
    /// `( from to u -- )`: `LDDR`, from the last byte of each area.
    CopyDown(Region),
    /// `( port -- char )`
    Input,
    /// `( char port -- )`
    Output,
    Halt,
    /// Moves a cell to the real data stack.
    Push,
    /// Takes a cell from the real data stack.
    Pop,
    /// `( -- addr )`: where the top of the real data stack is.
    DataPointer,
    /// `( addr -- )`
    SetDataPointer,
    /// `( addr -- )`: places the processor's stack, at the start of the program.
    SetCallStack,
    Call(FunctionId),
    /// Calls one of these functions, by the token that is the last input.
    Execute(Site, Vec<FunctionId>),
    /// `( addr xt -- n )`: like `Execute`, with a frame whose address it stores at `addr`.
    Catch(Site, Vec<FunctionId>),
    Routine(Routine),
    /// Runs the machine code at the last input, which ends with `NEXT`.
    Code(Machine),
    /// `( n -- )`: throws a code that is not zero.
    Throw,
    /// Stands for what cannot be compiled. It is an error if it is still there in the end.
    Refuse(RefusalId),
}

impl Op {
    /// Whether its results depend on its inputs alone, and it does nothing else.
    pub fn is_pure(&self) -> bool {
        match self {
            Self::Binary(_) | Self::Compare(_) | Self::AddDouble | Self::SubtractDouble => true,
            Self::HalveDouble | Self::DivideDouble | Self::Divide | Self::DivideUnsigned => true,
            Self::Routine(routine) => routine.is_pure(),
            _ => false,
        }
    }

    /// Whether it can be left out if its results are not used.
    pub fn is_removable(&self) -> bool {
        self.is_pure() || matches!(self, Self::Fetch(_, Region::Own(_)) | Self::DataPointer)
    }

    /// The functions that it may call.
    pub fn callees(&self) -> &[FunctionId] {
        match self {
            Self::Call(function) => std::slice::from_ref(function),
            Self::Execute(_, functions) | Self::Catch(_, functions) => functions,
            _ => &[],
        }
    }
}
