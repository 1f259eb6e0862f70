//! The Memory-Allocation word set.

use super::Definition;
use super::Usage::Ordinary;
use crate::forth::Forth;
use crate::forth::throw::{OUT_OF_MEMORY, Outcome};

pub const WORDS: &[Definition] = &[
    ("ALLOCATE ( u -- addr ior )", Ordinary, |f| {
        let length = f.pop()?;
        let block = f.heap.allocate(length);
        f.push_all(block.map_or([0, OUT_OF_MEMORY], |address| [address, 0]))
    }),
    ("FREE ( addr -- ior )", Ordinary, |f| {
        let address = f.pop()?;
        let freed = f.heap.block(address).map(|block| f.heap.free(block));
        f.push(if freed.is_some() || address == 0 { 0 } else { OUT_OF_MEMORY })
    }),
    ("RESIZE ( addr1 u -- addr2 ior )", Ordinary, resize),
];

fn resize(forth: &mut Forth) -> Outcome {
    let [address, length] = forth.pop_array()?;
    let old = forth.heap.block(address);
    if old.is_some_and(|old| (0..=old.length).contains(&length)) {
        return forth.push_all([address, 0]);
    }
    // As in gforth, resizing address zero allocates. A block that grows gets room to grow again.
    let roomy = old.map_or(length, |old| length.max(old.length + old.length / 2));
    let valid = length >= 0 && (old.is_some() || address == 0);
    let heap = &mut forth.heap;
    let moved = valid.then(|| heap.allocate(roomy).or_else(|| heap.allocate(length))).flatten();
    let Some(moved) = moved else { return forth.push_all([address, OUT_OF_MEMORY]) };
    if let Some(old) = old {
        forth.engine.charge_bytes(old.length as usize);
        forth.memory.copy(old, moved)?;
        forth.heap.free(old);
    }
    forth.push_all([moved, 0])
}
