//! The system's words that the compiler knows by name.
//!
//! Any other word is compiled from its thread, or linked as machine code. `forth-src/app/` has a
//! word `APP-X` for each word `X` that an application does in another way.

use super::steps::Step;
use crate::native::ir::{Binary, Op, Region, Routine, Test, Width};

/// What stands before the name of a word in the name of its stand-in.
pub(super) const STAND_IN: &str = "APP-";

pub(super) const FETCH: Step = Step::Perform(Op::Fetch(Width::Cell, Region::Unknown), 1, 1);
const STORE: Step = Step::Perform(Op::Store(Width::Cell, Region::Unknown), 2, 0);
const FETCH_BYTE: Step = Step::Perform(Op::Fetch(Width::Byte, Region::Unknown), 1, 1);
const STORE_BYTE: Step = Step::Perform(Op::Store(Width::Byte, Region::Unknown), 2, 0);
pub(super) const ADD: Step = Step::Binary(Binary::Add);
pub(super) const SUBTRACT: Step = Step::Binary(Binary::Subtract);
const TWO_SWAP: Step = Step::Shuffle(4, &[2, 3, 0, 1]);

/// The steps of a word that neither branches nor calls.
pub(super) fn steps(name: &str) -> Option<Vec<Step>> {
    use Step::{Compare, CopyReturn, FromReturn, OnStack, Perform, Shuffle, Stop, ToReturn};
    let number = Step::number;
    let with = |operand: u16, op| vec![number(operand), Step::Binary(op)];
    let against_zero = |test| vec![number(0), Compare(test)];
    Some(match name {
        "NOOP" | "CHARS" | "ALIGN" | "ALIGNED" | "?STACK" => vec![],
        "DUP" => vec![Step::DUP],
        "DROP" => vec![Step::DROP],
        "SWAP" => vec![Step::SWAP],
        "OVER" => vec![Step::OVER],
        "ROT" => vec![Step::ROT],
        "-ROT" => vec![Shuffle(3, &[2, 0, 1])],
        "NIP" => vec![Step::NIP],
        "TUCK" => vec![Shuffle(2, &[1, 0, 1])],
        "2DUP" => vec![Shuffle(2, &[0, 1, 0, 1])],
        "2DROP" => vec![Shuffle(2, &[])],
        "2SWAP" => vec![TWO_SWAP],
        "2OVER" => vec![Step::Pick(3), Step::Pick(3)],
        ">R" => vec![ToReturn],
        "R>" => vec![FromReturn],
        "R@" | "I" => vec![CopyReturn(0)],
        "I'" => vec![CopyReturn(1)],
        "J" => vec![CopyReturn(2)],
        "K" => vec![CopyReturn(4)],
        "RDROP" => vec![FromReturn, Step::DROP],
        "2>R" | "(DO)" => vec![Step::SWAP, ToReturn, ToReturn],
        "2R>" => vec![FromReturn, FromReturn, Step::SWAP],
        "2R@" => vec![CopyReturn(1), CopyReturn(0)],
        "UNLOOP" | "2RDROP" => vec![FromReturn, Step::DROP, FromReturn, Step::DROP],
        "0" | "FALSE" => vec![number(0)],
        "-1" | "TRUE" => vec![number(u16::MAX)],
        "+" => vec![ADD],
        "-" => vec![SUBTRACT],
        "*" => vec![Step::Binary(Binary::Multiply)],
        "AND" => vec![Step::Binary(Binary::And)],
        "OR" => vec![Step::Binary(Binary::Or)],
        "XOR" => vec![Step::Binary(Binary::Xor)],
        "LSHIFT" => vec![Step::Binary(Binary::ShiftLeft)],
        "RSHIFT" => vec![Step::Binary(Binary::ShiftRight)],
        "NEGATE" => vec![number(0), Step::SWAP, SUBTRACT],
        "INVERT" => with(u16::MAX, Binary::Xor),
        "1+" | "CHAR+" => with(1, Binary::Add),
        "2+" | "CELL+" => with(2, Binary::Add),
        "1-" | "CHAR-" => with(1, Binary::Subtract),
        "2-" | "CELL-" => with(2, Binary::Subtract),
        "2*" | "CELLS" => with(1, Binary::ShiftLeft),
        "2/" => with(1, Binary::ShiftSigned),
        "=" => vec![Compare(Test::Equal)],
        "<>" => vec![Compare(Test::Unequal)],
        "<" => vec![Compare(Test::Less)],
        ">" => vec![Step::SWAP, Compare(Test::Less)],
        "U<" => vec![Compare(Test::Below)],
        "U>" => vec![Step::SWAP, Compare(Test::Below)],
        "0=" => against_zero(Test::Equal),
        "0<>" => against_zero(Test::Unequal),
        "0<" => against_zero(Test::Less),
        "0>" => vec![number(1), Compare(Test::NotLess)],
        "WITHIN" => vec![
            Shuffle(3, &[0, 1, 2, 1]),
            SUBTRACT,
            Shuffle(3, &[2, 0, 1]),
            SUBTRACT,
            Step::SWAP,
            Compare(Test::Below),
        ],
        "@" => vec![FETCH],
        "!" => vec![STORE],
        "C@" => vec![FETCH_BYTE],
        "C!" => vec![STORE_BYTE],
        "+!" => vec![Shuffle(2, &[1, 0, 1]), FETCH, ADD, Step::SWAP, STORE],
        "OFF" => vec![number(0), Step::SWAP, STORE],
        "ON" => vec![number(u16::MAX), Step::SWAP, STORE],
        "2@" => vec![Step::DUP, FETCH, Step::SWAP, number(2), ADD, FETCH, Step::SWAP],
        "2!" => vec![Shuffle(2, &[1, 0, 1]), STORE, number(2), ADD, STORE],
        "COUNT" => vec![Step::DUP, FETCH_BYTE, Step::SWAP, number(1), ADD, Step::SWAP],
        "/STRING" => vec![Shuffle(3, &[1, 2, 0, 2]), ADD, Shuffle(3, &[2, 0, 1]), SUBTRACT],
        "D+" => vec![Perform(Op::AddDouble, 4, 2)],
        "D-" => vec![Perform(Op::SubtractDouble, 4, 2)],
        "D2/" => vec![Perform(Op::HalveDouble, 2, 2)],
        "DNEGATE" => vec![number(0), number(0), TWO_SWAP, Perform(Op::SubtractDouble, 4, 2)],
        "UM*" => vec![Perform(Op::Routine(Routine::MultiplyWide), 2, 2)],
        "EMIT" => vec![Perform(Op::Routine(Routine::PutChar), 1, 0)],
        "P@" | "PC@" => vec![Perform(Op::Input, 1, 1)],
        "P!" | "PC!" => vec![Perform(Op::Output, 2, 0)],
        "HALT" => vec![Perform(Op::Halt, 0, 0)],
        "SP@" | "(SP@)" => vec![OnStack(Op::DataPointer, 0, 1)],
        "SP!" => vec![OnStack(Op::SetDataPointer, 1, 0)],
        // The rest exist only for `forth-src/app/`, where each is described.
        "(DATA-STACK!)" => vec![Perform(Op::SetDataPointer, 1, 0)],
        "(CALL-STACK!)" => vec![Perform(Op::SetCallStack, 1, 0)],
        "(/MOD)" => vec![Perform(Op::Divide, 2, 2)],
        "(U/MOD)" => vec![Perform(Op::DivideUnsigned, 2, 2)],
        "(UM/MOD)" => vec![Perform(Op::Routine(Routine::DivideWide), 3, 2)],
        "(FM/MOD)" => vec![Perform(Op::DivideDouble, 3, 2)],
        "(LDIR)" => vec![Perform(Op::CopyUp(Region::Unknown), 3, 0)],
        "(LDDR)" => vec![Perform(Op::CopyDown(Region::Unknown), 3, 0)],
        "(THROW)" => vec![Perform(Op::Throw, 1, 0), Stop],
        "(UNWIND)" => vec![Perform(Op::Routine(Routine::Unwind), 2, 0), Stop],
        "(STOP)" => vec![Stop],
        _ => return None,
    })
}

/// Why an application cannot have a word, to follow its name.
pub(super) fn objection(name: &str) -> Option<&'static str> {
    Some(match name {
        "EVALUATE" | "INTERPRET" | "INCLUDED" | "INCLUDE" | "FLOAD" | "OK" | "REQUIRE"
        | "REQUIRED" | "INCLUDE-FILE" | "RUN-LINE" | "INPUT>R" => "needs the interpreter",
        "FIND" | "FIND-NAME" | "SEARCH-WORDLIST" | "(SEARCH)" | "'" | "WORDS" | "NAME>"
        | ">NAME" | "FOUND" | "CHAIN" | "FORGET" | "(FORGET)" | "SEE" | "SAVE-SYSTEM" => {
            "needs the dictionary"
        }
        "HEADER" | "(HEADER)" | "CREATE" | ":" | ":NONAME" | "COMPILE," | "LITERAL" | "]"
        | "REVEAL" | "IMMEDIATE" | "WORDLIST" => "needs the compiler",
        "RP@" | "RP!" => "needs the threaded Forth's return stack",
        "COLD" | "WARM" => "needs the prompt",
        _ => return None,
    })
}
