//! Every form of every instruction: how it is written and how it is encoded.

use std::fmt;
use std::sync::LazyLock;

use indexmap::IndexMap;

use crate::pc64k::isa::{COMPARISONS, FLAG, OPERATIONS, opcode::*};

/// What may stand in one place of an instruction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operand {
    Keyword(&'static str),
    Register,
    Byte,
    Address,
    Ram,
    Disk,
    I,
    J,
    RamAtI,
    DiskAtJ,
    Text,
}

/// Half a byte of an encoding.
#[derive(Clone, Copy)]
pub enum Digit {
    /// The first register written.
    X,
    /// The second register written.
    Y,
    Is(u8),
}

/// A piece of an encoding.
#[derive(Clone, Copy)]
pub enum Field {
    Code(u8),
    Digits(Digit, Digit),
    /// The byte or the string written.
    Data,
    /// The next of the addresses written, high byte first.
    Word,
}

pub struct Form {
    pub operands: Vec<Operand>,
    pub encoding: Vec<Field>,
}

/// The forms of each mnemonic. No form is the start of another, so none needs a terminator.
pub static FORMS: LazyLock<IndexMap<&str, Vec<Form>>> = LazyLock::new(|| {
    let mut forms = IndexMap::<_, Vec<_>>::new();
    let mut add = |mnemonic, operands: &[Operand], encoding: &[Field]| {
        let form = Form { operands: operands.to_vec(), encoding: encoding.to_vec() };
        forms.entry(mnemonic).or_default().push(form);
    };
    for group in [flow, moves, arithmetic, devices] {
        group(&mut add);
    }
    forms
});

type Add<'a> = &'a mut dyn FnMut(&'static str, &[Operand], &[Field]);

use {Digit::*, Field::*, Operand::*};

fn flow(add: Add) {
    add("goto", &[Address], &[Code(GOTO), Word]);
    add("goto", &[Ram], &[Code(GOTO_INDIRECT), Word]);
    add("goto", &[Register, Register], &[Code(GOTO_PAIR), Digits(X, Y)]);
    add("call", &[Address], &[Code(CALL), Word]);
    add("ret", &[], &[Code(RETURN)]);
    for (index, (_, mnemonic)) in (0..).zip(COMPARISONS) {
        let with_register = [Code(FIRST_COMPARISON + index), Digits(X, Y), Word];
        let with_byte = [Code(BYTE_COMPARISONS), Digits(X, Is(index)), Data, Word];
        add(mnemonic, &[Register, Register, Address], &with_register);
        add(mnemonic, &[Register, Byte, Address], &with_byte);
    }
}

fn moves(add: Add) {
    add("set", &[Register, Register], &[Code(MOVE), Digits(Y, X)]);
    add("set", &[Register, Byte], &[Code(BYTE_OPERATIONS), Digits(Is(0), X), Data]);
    add("set", &[Ram, Register], &[Code(DIRECT_MOVES), Word, Digits(X, Is(0))]);
    add("set", &[Register, Ram], &[Code(DIRECT_MOVES), Word, Digits(X, Is(1))]);
    add("set", &[Disk, Register], &[Code(DIRECT_MOVES), Word, Digits(X, Is(2))]);
    add("set", &[Register, Disk], &[Code(DIRECT_MOVES), Word, Digits(X, Is(3))]);
    add("set", &[I, Address], &[Code(SET_I), Word]);
    add("set", &[J, Address], &[Code(SET_J), Word]);
    add("set", &[I, Register, Register], &[Code(SET_I_PAIR), Digits(X, Y)]);
    add("set", &[J, Register, Register], &[Code(SET_J_PAIR), Digits(X, Y)]);
    add("set", &[Register, RamAtI], &[Code(POINTER_MOVES), Digits(Is(0), X)]);
    add("set", &[Register, DiskAtJ], &[Code(POINTER_MOVES), Digits(Is(1), X)]);
    add("set", &[RamAtI, Register], &[Code(POINTER_MOVES), Digits(Is(2), X)]);
    add("set", &[DiskAtJ, Register], &[Code(POINTER_MOVES), Digits(Is(3), X)]);
    add("copy", &[Disk, Ram, Register], &[Code(COPIES), Word, Word, Digits(X, Is(0))]);
    add("copy", &[Ram, Disk, Register], &[Code(COPIES), Word, Word, Digits(X, Is(1))]);
    add("push", &[Address], &[Code(PUSH), Word]);
    add("pop", &[Address], &[Code(POP), Word]);
    add("disksize", &[Address], &[Code(DISK_SIZE), Word]);
    add("db", &[Text], &[Data]);
}

fn arithmetic(add: Add) {
    for (index, (_, mnemonic)) in (0..).zip(OPERATIONS) {
        add(mnemonic, &[Register, Register], &[Code(FIRST_OPERATION + index), Digits(X, Y)]);
        add(mnemonic, &[Register, Byte], &[Code(BYTE_OPERATIONS), Digits(Is(index + 1), X), Data]);
    }
    for (mnemonic, code) in [("add", POINTER_ADDS), ("sub", POINTER_SUBS)] {
        for (index, pointer) in (0..).zip([I, J]) {
            add(mnemonic, &[pointer, Register], &[Code(code), Digits(Is(index), X)]);
            // No opcode takes a byte, so it goes through the flag, which the carry replaces anyway.
            let load = [Code(BYTE_OPERATIONS), Digits(Is(0), Is(FLAG)), Data];
            let apply = [Code(code), Digits(Is(index), Is(FLAG))];
            add(mnemonic, &[pointer, Byte], &[&load[..], &apply].concat());
        }
    }
}

fn devices(add: Add) {
    let fonts =
        [("sys", PRINT_SYSTEM, 0), ("system", PRINT_SYSTEM, 0), ("custom", PRINT_CUSTOM, 1)];
    for (font, code, index) in fonts {
        add("print", &[Keyword(font), Register], &[Code(REGISTER_PRINTS), Digits(Is(index), X)]);
        add("print", &[Keyword(font), Byte], &[Code(code), Data]);
    }
    add("printxy", &[Register, Register], &[Code(PRINT_AT), Digits(X, Y)]);
    add("color", &[Register, Register], &[Code(COLOR), Digits(X, Y)]);
    add("clear", &[], &[Code(CLEAR)]);
    add("charset", &[Byte, Address], &[Code(CHARSET), Data, Word]);
    add("keygo", &[Register, Address], &[Code(KEY_REGISTER), Digits(Is(0), X), Word]);
    add("keygo", &[Byte, Address], &[Code(KEY_BYTE), Data, Word]);
    for (index, timer) in (0..).zip([Keyword("delay"), Keyword("sound")]) {
        add("timfreq", &[timer, Register], &[Code(TIMERS), Digits(Is(index), X)]);
        add("timset", &[timer, Register], &[Code(TIMERS), Digits(Is(2 + index), X)]);
        add("timjoin", &[timer], &[Code(TIMERS), Digits(Is(4), Is(index))]);
        add("timget", &[timer, Register], &[Code(TIMERS), Digits(Is(5 + index), X)]);
    }
}

impl fmt::Display for Operand {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Keyword(word) => return write!(formatter, "`{word}`"),
            Register => "a register",
            Byte => "a byte",
            Address => "an address",
            Ram => "`*address`",
            Disk => "`^address`",
            I => "`$i`",
            J => "`$j`",
            RamAtI => "`*$i`",
            DiskAtJ => "`^$j`",
            Text => "a string",
        })
    }
}
