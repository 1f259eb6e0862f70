//! What loading a program left in memory, cut into words and objects.
//!
//! A cell does not say whether it is an address. So the program is loaded twice: the second time
//! the system lies a little higher, and each definition two bytes further from the one before. A
//! cell that is the same in both is a number. One that differs is an address, and the difference
//! says which definition it belongs to, even if it points outside it.

mod atlas;
mod contents;
mod object;
mod places;
mod snapshot;
mod survey;
mod thread;

pub(crate) use atlas::{Atlas, Kind};
pub(crate) use object::{Content, Flaw, Object, ObjectId, ObjectKind};
pub(crate) use places::{Place, Places, SetId};
pub(crate) use snapshot::{Boundary, Load, Snapshot};
pub(crate) use thread::{Item, TextUse};

/// The bytes between a word's execution token and its body.
pub(crate) const CODE_FIELD: u16 = 3;

/// `NEXT` without its first instruction, which is `EX DE, HL`.
pub(crate) const NEXT_FROM_HL: [u8; 6] = [0x5E, 0x23, 0x56, 0x23, 0xEB, 0xE9];
