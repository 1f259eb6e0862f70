//! Reading machine code: single instructions, and all that can be reached from an entry.

use std::collections::{BTreeMap, BTreeSet};

use crate::image::Image;
use crate::z80::isa::opcode::CALL;
use crate::z80::isa::{Flow, Instruction};

/// So many letters and stops in a row are a message, though each is an instruction too.
pub const SHORTEST_PROSE: usize = 8;

/// The instruction at `address`, cut short at `limit` or at a gap.
pub fn instruction_at(image: &Image, address: usize, limit: usize) -> Option<Instruction> {
    const LONGEST: usize = 4;
    let room = limit.saturating_sub(address).min(LONGEST);
    let address = address.try_into().ok()?;
    Instruction::decode(address, &image.bytes_from(address).take(room).collect::<Vec<_>>())
}

/// The target of the `CALL` or `RST` at `address`, and the address after it.
pub fn call_at(image: &Image, address: u16) -> Option<(u16, u16)> {
    let instruction = instruction_at(image, address.into(), u16::MAX.into())?;
    match (instruction.flow(), instruction.bytes()) {
        (Flow::Call(target), [CALL, _, _] | [_]) => Some((target, instruction.next_address())),
        _ => None,
    }
}

/// Where an instruction jumps to or calls.
pub fn destination(code: &Instruction) -> Option<u16> {
    match code.flow() {
        Flow::Jump(target) | Flow::Branch(target) | Flow::Call(target) => Some(target),
        _ => None,
    }
}

/// Whether `bytes` start with `length` characters such as sentences are made of.
pub fn is_prose(bytes: &[u8], length: usize) -> bool {
    let is_usual = |byte: &u8| byte.is_ascii_alphanumeric() || b" .,:;!?'-".contains(byte);
    bytes.get(..length).is_some_and(|start| start.iter().all(is_usual))
}

/// The code that jumps and calls lead to from some entries.
#[derive(Default)]
pub struct Reached {
    /// By address.
    pub instructions: BTreeMap<usize, Instruction>,
    /// The entries, and every address that is jumped to or called.
    pub targets: BTreeSet<usize>,
}

impl Reached {
    pub fn from_origin(image: &Image) -> Self {
        let mut reached = Self::default();
        image.origin().into_iter().for_each(|origin| reached.follow(image, origin));
        reached
    }

    /// Adds what `entry` leads to.
    pub fn follow(&mut self, image: &Image, entry: u16) {
        let mut pending = vec![entry];
        while let Some(target) = pending.pop() {
            let mut at = usize::from(target);
            self.targets.extend(image.get(target).map(|_| at));
            while !self.instructions.contains_key(&at)
                && let Some(code) = instruction_at(image, at, usize::MAX)
            {
                self.instructions.insert(at, code);
                pending.extend(destination(&code));
                at += code.bytes().len();
                if !code.flow().falls_through() || has_inline_text(image, &code) {
                    break;
                }
            }
        }
    }
}

/// Whether `code` calls a routine that must be taking the message after it.
fn has_inline_text(image: &Image, code: &Instruction) -> bool {
    let after = || Vec::from_iter(image.bytes_from(code.next_address()).take(SHORTEST_PROSE));
    matches!(code.flow(), Flow::Call(_)) && is_prose(&after(), SHORTEST_PROSE)
}
