//! Where a function finds its parameters and leaves its results.

use super::Cell;
use crate::native::emit::{Pair, Reg, RegSet};
use crate::native::ir::{Constant, Convention, FunctionId, Symbol};
use crate::native::passes::{Carrier, Interval, Ranges};

pub(super) const fn slot(number: u32) -> Constant {
    Constant::at(Symbol::Slot(number))
}

/// A cell that any sequence of instructions may use, up to its next call.
pub(crate) const SCRATCH: Constant = slot(0);

/// The slots before this one carry the cells that find no register in a call or a return.
pub(crate) const FIRST_SLOT: u32 = 256;

/// How one cell is passed. A byte that has no place is not wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Passing {
    Registers([Option<Reg>; 2]),
    Memory(Constant, [bool; 2]),
}

/// What the caller knows of a result's high byte without being given it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum High {
    Unknown,
    Always(u8),
    AsLow,
}

/// Both lists start with the deepest cell.
#[derive(Clone, Debug)]
pub(crate) struct Signature {
    pub parameters: Vec<Passing>,
    pub(super) results: Vec<(Passing, High)>,
    pub changes: RegSet,
}

const RESULT_PAIRS: [Pair; 3] = [Pair::Hl, Pair::De, Pair::Bc];

/// The top cells go in `pairs`, and the rest in memory.
fn spread(count: usize, pairs: &[Pair]) -> impl Iterator<Item = Passing> {
    (0..count).rev().map(|depth| match pairs.get(depth) {
        Some(pair) => Passing::Registers(pair.regs().map(Some)),
        None => Passing::Memory(slot(1 + depth as u32), [true; 2]),
    })
}

impl Signature {
    /// For a function that is called before its code is known, or by other than its name.
    pub fn conventional(convention: Convention, parameters: usize, results: usize) -> Self {
        let pairs = match convention {
            Convention::Direct => &RESULT_PAIRS[..],
            Convention::ByToken => &RESULT_PAIRS[1..],
            Convention::FromCode => &RESULT_PAIRS[2..],
        };
        let results =
            spread(results, &RESULT_PAIRS).map(|passing| (passing, High::Unknown)).collect();
        Self {
            parameters: spread(parameters, pairs).collect(),
            results,
            changes: RegSet::EVERYTHING,
        }
    }

    /// Leaves out the high bytes that are known, in a function whose every call is.
    pub fn drop_known_bytes(&mut self, ranges: &Ranges, id: FunctionId) {
        let known = |carrier| ranges.get(carrier).and_then(Interval::high_byte);
        for (index, passing) in self.parameters.iter_mut().enumerate() {
            if let (Passing::Registers([_, high]), Some(_)) =
                (passing, known(Carrier::Parameter(id, index)))
            {
                *high = None;
            }
        }
        for (index, (passing, high)) in self.results.iter_mut().enumerate() {
            if let (Passing::Registers([_, reg]), Some(byte)) =
                (passing, known(Carrier::Result(id, index)))
            {
                (*reg, *high) = (None, High::Always(byte));
            }
        }
    }

    /// `returned` has, for each result, the cell that each return gives.
    pub(super) fn returning(returned: Vec<Vec<Cell>>) -> Self {
        let mut signature = Self::conventional(Convention::Direct, 0, returned.len());
        for ((passing, high), cells) in signature.results.iter_mut().zip(&returned) {
            let Passing::Registers([low, high_reg]) = passing else { continue };
            *high = match cells.first() {
                Some(&[_, first])
                    if let Some(number) = first.as_number()
                        && cells.iter().all(|cell| cell[1] == first) =>
                {
                    High::Always(number)
                }
                _ if cells.iter().all(|cell| cell[0] == cell[1]) => High::AsLow,
                _ => continue,
            };
            *high_reg = None;
            *low = low.map(|reg| if reg == Reg::L { Reg::A } else { reg });
        }
        signature
    }
}
