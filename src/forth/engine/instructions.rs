//! The instruction set: what each primitive does, and which pairs fuse into one instruction.
//!
//! A fused instruction is its two parts run one after the other, so it cannot differ from them in
//! meaning; the Rust compiler removes the stack traffic between the two. It has one `value` and
//! one `target` for both parts, and only its second part may jump.

use super::Address;
use super::code::Operands;
use super::dispatch::{Handler, Trap};
use super::registers::{Registers, Step, stays_short};
use crate::forth::memory::{CELL, Variable};
use crate::forth::stacks::{data_slot, return_slot};
use crate::forth::{Cell, flag};

/// An operation with its operands. An operand that it does not use is zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instruction {
    pub opcode: Opcode,
    pub target: Address,
    pub value: Cell,
}

impl Instruction {
    pub fn with_value(opcode: Opcode, value: Cell) -> Self {
        Self { opcode, target: 0, value }
    }

    pub fn with_target(opcode: Opcode, target: Address) -> Self {
        Self { opcode, target, value: 0 }
    }

    /// The one instruction that does the work of this one and then `next`, if there is one.
    pub fn fuse(self, next: Self) -> Option<Self> {
        let opcode = self.opcode.fuse(next.opcode)?;
        Some(Self { opcode, target: next.target, value: self.value | next.value })
    }
}

impl From<Opcode> for Instruction {
    fn from(opcode: Opcode) -> Self {
        Self::with_value(opcode, 0)
    }
}

macro_rules! handler {
    ($opcode:ident) => {
        |bytes, next, top, data_pointer, return_pointer, fuel| {
            let data_pointer = data_pointer as isize;
            Registers { bytes, next, top, data_pointer, return_pointer, fuel }
                .perform(actions::$opcode)
        }
    };
}

macro_rules! instruction_set {
    (
        |$registers:ident, $operands:ident|
        primitives { $($primitive:ident $($name:literal $inputs:literal)? => $action:expr,)* }
        fusions { $($fused:ident = $first:ident + $second:ident,)* }
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[repr(u8)]
        pub enum Opcode {
            $($primitive,)*
            $($fused,)*
        }

        impl Opcode {
            pub const ALL: &[Self] = &[$(Self::$primitive,)* $(Self::$fused,)*];

            /// The primitives that are words: the name, and how many cells it needs on the stack.
            pub const WORDS: &[(Self, &str, u8)] = &[$($((Self::$primitive, $name, $inputs),)?)*];

            /// Each fused opcode with its two parts.
            #[cfg(unit_tests)]
            pub const FUSIONS: &[(Self, Self, Self)] =
                &[$((Self::$fused, Self::$first, Self::$second),)*];

            fn fuse(self, next: Self) -> Option<Self> {
                match (self, next) {
                    $((Self::$first, Self::$second) => Some(Self::$fused),)*
                    _ => None,
                }
            }
        }

        /// A function for each opcode, under the opcode's name.
        #[allow(non_snake_case, unused_variables, unreachable_code)]
        mod actions {
            use super::*;

            $(#[inline(always)]
            pub fn $primitive($registers: &mut Registers, $operands: &Operands) -> Step {
                $action;
                Ok(())
            })*

            $(#[inline(always)]
            pub fn $fused(registers: &mut Registers, operands: &Operands) -> Step {
                $first(registers, operands)?;
                $second(registers, operands)
            })*
        }

        /// The handler for each value of an opcode's byte.
        pub static HANDLERS: [Handler; 256] = {
            let mut handlers: [Handler; 256] = [handler!(Unused); 256];
            $(handlers[Opcode::$primitive as usize] = handler!($primitive);)*
            $(handlers[Opcode::$fused as usize] = handler!($fused);)*
            handlers
        };
    };
}

// `m` is the machine's registers and `i` the instruction's operands.
instruction_set! {
    |m, i|
    primitives {
        // This is what untouched memory holds.
        Unused => return Err(Trap::BadReturn),
        Halt => return Err(Trap::Halt),
        Native => return Err(Trap::Native),
        Does => return Err(Trap::Does),
        Lit => m.push(i.value),

        Call => m.call(i.target),
        Exit "EXIT" 0 => { let address = m.pop_return(); m.resume(address)? },
        Execute "EXECUTE" 1 => { let entry = m.pop_entry()?; m.call(entry) },
        Become => { let entry = m.pop_entry()?; m.jump(entry) },
        Park => { let address = m.pop_return(); m.store(Variable::Parked.address(), address)? },
        Resume => { let address = m.fetch(Variable::Parked.address())?; m.resume(address)? },
        Jump => m.jump(i.target),
        If => { let condition = m.pop(); m.jump_if(condition == 0, i.target) },
        DoUnequal => m.start_loop(|limit, index| index != limit, i.target),
        DoLess => m.start_loop(|limit, index| index < limit, i.target),
        DoBelow => m.start_loop(|limit, index| (index as u64) < limit as u64, i.target),
        DoGreater => m.start_loop(|limit, index| index > limit, i.target),
        DoAbove => m.start_loop(|limit, index| index as u64 > limit as u64, i.target),
        Loop => m.repeat(1, |ahead| ahead != -1, i.target),
        PlusLoop => {
            let step = m.pop();
            m.repeat(step, |ahead| stays_short(ahead, step), i.target)
        },
        SymmetricLoop => {
            let step = m.pop();
            m.repeat(step, |ahead| stays_short(ahead.wrapping_add(flag(step < 0)), step), i.target)
        },
        MinusLoop => {
            let step = m.pop();
            m.repeat(step.wrapping_neg(), |ahead| ahead as u64 > step as u64, i.target)
        },

        ToR ">R" 1 => { let value = m.pop(); m.push_return(value) },
        FromR "R>" 0 => { let value = m.pop_return(); m.push(value) },
        I "R@" 0 => m.push(m.return_item(0)),
        Limit "I'" 0 => m.push(m.return_item(1)),
        J "J" 0 => m.push(m.return_item(2)),
        K "K" 0 => m.push(m.return_item(4)),
        RDrop "RDROP" 0 => m.drop_returns(1),
        Unloop "UNLOOP" 0 => m.drop_returns(2),
        TwoToR "2>R" 2 => m.pair_to_returns(),
        TwoRFetch "2R@" 0 => { m.push(m.return_item(1)); m.push(m.return_item(0)) },
        TwoFromR "2R>" 0 => { TwoRFetch(m, i)?; m.drop_returns(2) },
        RpFetch "RP@" 0 => m.push(m.return_stack_address()),
        RpStore "RP!" 1 => m.return_pointer = Registers::pointer_to(m.pop(), return_slot(0))?,

        Dup "DUP" 1 => m.push(m.top),
        Drop "DROP" 1 => m.pop(),
        Swap "SWAP" 2 => m.rotate([1]),
        Over "OVER" 2 => m.push(m.under(1)),
        Rot "ROT" 3 => m.rotate([1, 2]),
        MinusRot "-ROT" 3 => m.rotate([2, 1]),
        Nip "NIP" 2 => m.data_pointer += 1,
        Tuck "TUCK" 2 => { Swap(m, i)?; Over(m, i)? },
        MaybeDup "?DUP" 1 => if m.top != 0 { m.push(m.top) },
        TwoDup "2DUP" 2 => { Over(m, i)?; Over(m, i)? },
        TwoDrop "2DROP" 2 => { m.pop(); m.pop() },
        TwoSwap "2SWAP" 4 => m.rotate([1, 3, 1, 2]),
        TwoOver "2OVER" 4 => { m.push(m.under(3)); m.push(m.under(3)) },
        Pick "PICK" 1 => m.pick()?,
        Depth "DEPTH" 0 => m.push(m.depth()),
        SpFetch "SP@" 0 => m.push(m.stack_address()),
        SpStore "SP!" 1 => {
            let pointer = Registers::pointer_to(m.top, data_slot(0))?;
            m.data_pointer = pointer as isize - 1;
            m.pop()
        },

        Add "+" 2 => m.binary(Cell::wrapping_add),
        Sub "-" 2 => m.binary(Cell::wrapping_sub),
        Mul "*" 2 => m.binary(Cell::wrapping_mul),
        DivMod "/MOD" 2 => m.divide()?,
        Negate "NEGATE" 1 => m.top = m.top.wrapping_neg(),
        Abs "ABS" 1 => m.top = m.top.wrapping_abs(),
        Min "MIN" 2 => m.binary(Cell::min),
        Max "MAX" 2 => m.binary(Cell::max),
        Cells "CELLS" 1 => m.top = m.top.wrapping_mul(CELL),
        Double "2*" 1 => m.top <<= 1,
        Halve "2/" 1 => m.top >>= 1,
        And "AND" 2 => m.binary(|left, right| left & right),
        Or "OR" 2 => m.binary(|left, right| left | right),
        Xor "XOR" 2 => m.binary(|left, right| left ^ right),
        Left "LSHIFT" 2 => m.binary(|bits, count| bits.wrapping_shl(count as u32)),
        Right "RSHIFT" 2 => m.binary(|bits, n| (bits as u64).wrapping_shr(n as u32) as Cell),

        Zero "0=" 1 => m.top = flag(m.top == 0),
        Equal "=" 2 => m.compare(|left, right| left == right),
        Unequal "<>" 2 => m.compare(|left, right| left != right),
        Less "<" 2 => m.compare(|left, right| left < right),
        Greater ">" 2 => m.compare(|left, right| left > right),
        Below "U<" 2 => m.compare(|left, right| (left as u64) < right as u64),
        Above "U>" 2 => m.compare(|left, right| left as u64 > right as u64),
        Within "WITHIN" 3 => {
            let (high, low) = (m.pop(), m.pop());
            m.top = flag((m.top.wrapping_sub(low) as u64) < high.wrapping_sub(low) as u64)
        },

        Fetch "@" 1 => m.top = m.fetch(m.top)?,
        Store "!" 2 => { let (address, value) = (m.pop(), m.pop()); m.store(address, value)? },
        AddStore "+!" 2 => {
            let (address, step) = (m.pop(), m.pop());
            let sum = m.fetch(address)?.wrapping_add(step);
            m.store(address, sum)?
        },
        CFetch "C@" 1 => m.top = Cell::from(*m.byte(m.top)?),
        CStore "C!" 2 => {
            let (address, value) = (m.pop(), m.pop());
            *m.byte(address)? = value as u8
        },
        Count "COUNT" 1 => {
            let length = Cell::from(*m.byte(m.top)?);
            m.top += 1;
            m.push(length)
        },
        TwoFetch "2@" 1 => {
            let upper = m.fetch(m.top)?;
            m.top = m.fetch(m.top + CELL)?;
            m.push(upper)
        },
        TwoStore "2!" 3 => {
            let (address, upper, lower) = (m.pop(), m.pop(), m.pop());
            m.store(address, upper)?;
            m.store(address + CELL, lower)?
        },

        OpenFrame => m.open_frame(i.value)?,
        CloseFrame => m.close_frame(i.value),
        LocalAddress => m.push(m.frame().wrapping_add(i.value)),

        FLit => m.push_float(f64::from_bits(i.value as u64))?,
        FFetch => m.fetch_float()?,
        FStore => m.store_float()?,
        FAdd => m.on_floats(|[left, right]| [left + right])?,
        FSub => m.on_floats(|[left, right]| [left - right])?,
        FMul => m.on_floats(|[left, right]| [left * right])?,
        FDiv => m.on_floats(|[left, right]| [left / right])?,
        FLess => m.compare_floats(|left, right| left < right)?,
        FDup => m.on_floats(|[top]| [top, top])?,
        FDrop => m.on_floats(|[_]| [])?,
        FSwap => m.on_floats(|[under, top]| [top, under])?,
        FOver => m.on_floats(|[under, top]| [under, top, under])?,
    }
    fusions {
        Local = LocalAddress + Fetch,
        LocalStore = LocalAddress + Store,
        LocalAdd = Local + Add,

        // A literal, or a variable's value, as the right operand.
        LitAdd = Lit + Add,
        LitSub = Lit + Sub,
        LitMul = Lit + Mul,
        LitAnd = Lit + And,
        LitOr = Lit + Or,
        LitXor = Lit + Xor,
        LitLeft = Lit + Left,
        LitRight = Lit + Right,
        LitEqual = Lit + Equal,
        LitUnequal = Lit + Unequal,
        LitLess = Lit + Less,
        LitGreater = Lit + Greater,
        LitBelow = Lit + Below,
        LitPick = Lit + Pick,
        Value = Lit + Fetch,
        LitStore = Lit + Store,
        LitAddStore = Lit + AddStore,
        ValueAdd = Value + Add,
        ValueSub = Value + Sub,
        ValueEqual = Value + Equal,
        ValueLess = Value + Less,
        ValueExecute = Value + Execute,
        Div = DivMod + Nip,
        Mod = DivMod + Drop,

        // Fields and arrays.
        FieldFetch = LitAdd + Fetch,
        FieldStore = LitAdd + Store,
        FieldCFetch = LitAdd + CFetch,
        FieldCStore = LitAdd + CStore,
        AddFetch = Add + Fetch,
        AddCFetch = Add + CFetch,
        AddCStore = Add + CStore,
        CellsAdd = Cells + Add,
        CellsLitAdd = Cells + LitAdd,
        FetchAdd = Fetch + Add,
        MulAdd = Mul + Add,

        // A shuffle and the word that it sets up.
        DupFetch = Dup + Fetch,
        DupCFetch = Dup + CFetch,
        DupLitAdd = Dup + LitAdd,
        DupLitSub = Dup + LitSub,
        DupLitAnd = Dup + LitAnd,
        DupToR = Dup + ToR,
        OverAdd = Over + Add,
        OverFetch = Over + Fetch,
        OverStore = Over + Store,
        OverEqual = Over + Equal,
        Bounds = OverAdd + Swap,
        SwapSub = Swap + Sub,
        SwapStore = Swap + Store,
        SwapLitAdd = Swap + LitAdd,
        SwapLitSub = Swap + LitSub,
        UnderLitAdd = SwapLitAdd + Swap,
        DropLit = Drop + Lit,
        FromRAdd = FromR + Add,

        // The loop index, and the loop's end.
        IAdd = I + Add,
        IFetch = I + Fetch,
        IStore = I + Store,
        ICFetch = I + CFetch,
        ICStore = I + CStore,
        ITwoFetch = I + TwoFetch,
        ITwoStore = I + TwoStore,
        LitI = Lit + I,
        LitIAdd = LitI + Add,
        LitICStore = LitI + CStore,
        LitPlusLoop = Lit + PlusLoop,
        DupPlusLoop = Dup + PlusLoop,
        AddLoop = Add + Loop,
        LitAddLoop = LitAdd + Loop,

        // A test and its branch.
        DupIf = Dup + If,
        MaybeDupIf = MaybeDup + If,
        ZeroIf = Zero + If,
        AndIf = And + If,
        EqualIf = Equal + If,
        UnequalIf = Unequal + If,
        LessIf = Less + If,
        GreaterIf = Greater + If,
        BelowIf = Below + If,
        ValueIf = Value + If,
        CFetchIf = CFetch + If,
        ICFetchIf = ICFetch + If,
        LitAndIf = LitAnd + If,
        LitEqualIf = LitEqual + If,
        LitUnequalIf = LitUnequal + If,
        LitLessIf = LitLess + If,
        LitGreaterIf = LitGreater + If,
        ValueLessIf = ValueLess + If,
        OverEqualIf = OverEqual + If,
        LitOf = Lit + OverEqualIf,
        DupZeroIf = Dup + ZeroIf,
        DupLitEqualIf = Dup + LitEqualIf,
        DupLitLessIf = Dup + LitLessIf,
        DupLitGreaterIf = Dup + LitGreaterIf,
        DupValueLessIf = Dup + ValueLessIf,
        TwoDupEqualIf = TwoDup + EqualIf,
        TwoDupLessIf = TwoDup + LessIf,
        TwoDupGreaterIf = TwoDup + GreaterIf,

        // Calls and returns.
        LitCall = Lit + Call,
        LitJump = Lit + Jump,
        LitExit = Lit + Exit,
        AddExit = Add + Exit,
        DropExit = Drop + Exit,
        DropLitExit = DropLit + Exit,
    }
}
