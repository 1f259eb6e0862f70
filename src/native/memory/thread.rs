//! Reads threaded code: a word at a time, with its operands, and fused pairs taken apart.

use rustc_hash::FxHashMap;

use super::Load;

/// What a definition does with the string that follows a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TextUse {
    Give,
    Print,
    AbortIf,
}

/// One step of a thread. A branch holds the address that it goes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Item {
    /// The cell at this address.
    Literal(u16),
    Byte(u8),
    /// The characters that start at this address, after their count.
    Text(TextUse, u16),
    Jump(u16),
    JumpIfZero(u16),
    DoUnlessEqual(u16),
    Loop(u16),
    PlusLoop(u16),
    Exit,
    /// The end of a defining word's first part.
    Does,
    /// Makes `count` locals, and takes the first `given` of them from the stack.
    Locals {
        count: u8,
        given: u8,
    },
    FetchLocal(u8),
    StoreLocal(u8),
    /// Any word that takes nothing from the thread.
    Word(u16),
}

impl Item {
    pub fn target(self) -> Option<u16> {
        match self {
            Self::Jump(to) | Self::JumpIfZero(to) | Self::DoUnlessEqual(to) => Some(to),
            Self::Loop(to) | Self::PlusLoop(to) => Some(to),
            _ => None,
        }
    }

    pub fn goes_on(self) -> bool {
        !matches!(self, Self::Jump(_) | Self::Exit | Self::Does)
    }
}

/// How a run-time word reads the thread after it.
#[derive(Clone, Copy)]
enum Reading {
    Plain(Item),
    /// A stack check, which an application goes without.
    Check,
    Literal,
    Byte,
    Text(TextUse),
    Cell(fn(u16) -> Item),
    Locals,
    Fused(u16, u16),
}

const READINGS: [(&str, Reading); 19] = [
    ("EXIT", Reading::Plain(Item::Exit)),
    ("(DOES>)", Reading::Plain(Item::Does)),
    ("(?DATA)", Reading::Check),
    ("(?STACKS)", Reading::Check),
    ("(?RETURN)", Reading::Check),
    ("(UNLOCALS)", Reading::Check),
    ("(LIT)", Reading::Literal),
    ("(BYTE)", Reading::Byte),
    ("(S\")", Reading::Text(TextUse::Give)),
    ("(.\")", Reading::Text(TextUse::Print)),
    ("(ABORT\")", Reading::Text(TextUse::AbortIf)),
    ("(BRANCH)", Reading::Cell(Item::Jump)),
    ("(0BRANCH)", Reading::Cell(Item::JumpIfZero)),
    ("(?DO)", Reading::Cell(Item::DoUnlessEqual)),
    ("(LOOP)", Reading::Cell(Item::Loop)),
    ("(+LOOP)", Reading::Cell(Item::PlusLoop)),
    ("(LOCALS)", Reading::Locals),
    ("(LOCAL@)", Reading::Cell(|number| Item::FetchLocal(number as u8))),
    ("(LOCAL!)", Reading::Cell(|number| Item::StoreLocal(number as u8))),
];

/// A word is fused from no more pairs than this.
const DEEPEST_FUSION: usize = 8;

/// Knows the run-time words of one Forth.
pub(super) struct ThreadReader(FxHashMap<u16, Reading>);

impl ThreadReader {
    /// `names` has the system's words and labels, and `fusions` is its table of fused pairs.
    pub fn new<'a>(
        names: impl Iterator<Item = (&'a str, u16)>,
        fusions: Option<u16>,
        load: &Load,
    ) -> Self {
        let reading = |name| READINGS.iter().find(|(known, _)| *known == name).map(|row| row.1);
        let mut readings: FxHashMap<_, _> =
            names.filter_map(|(name, xt)| Some((xt, reading(name)?))).collect();
        let rows = fusions.into_iter().flat_map(|table| (table..u16::MAX - 6).step_by(6));
        for row in rows.take_while(|&row| load.cell(row) != 0) {
            readings.insert(load.cell(row + 4), Reading::Fused(load.cell(row), load.cell(row + 2)));
        }
        Self(readings)
    }

    /// Whether a word makes sense only inside a thread.
    pub fn needs_a_thread(&self, xt: u16) -> bool {
        self.0.contains_key(&xt)
    }

    /// What the cell at `at` and its operands stand for, and the address after them.
    pub fn read(&self, load: &Load, at: u16) -> (Vec<Item>, u16) {
        let (mut items, mut next) = (Vec::new(), at.wrapping_add(2));
        let mut take = |bytes: u16| {
            next = next.wrapping_add(bytes);
            next.wrapping_sub(bytes)
        };
        let mut words = vec![load.cell(at)];
        while let Some(xt) = words.pop().filter(|_| words.len() < DEEPEST_FUSION) {
            match self.0.get(&xt).copied().unwrap_or(Reading::Plain(Item::Word(xt))) {
                Reading::Plain(item) => items.push(item),
                Reading::Check => {}
                Reading::Literal => items.push(Item::Literal(take(2))),
                Reading::Byte => items.push(Item::Byte(load.byte(take(1)))),
                Reading::Text(purpose) => {
                    let length = load.byte(take(1));
                    items.push(Item::Text(purpose, take(length.into())));
                }
                Reading::Cell(item) => items.push(item(load.cell(take(2)))),
                Reading::Locals => {
                    let (count, given) = (load.byte(take(2)), load.byte(take(2)));
                    items.push(Item::Locals { count, given });
                }
                Reading::Fused(first, second) => words.extend([second, first]),
            }
        }
        (items, next)
    }
}
