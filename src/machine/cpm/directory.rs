//! The disk that the folder poses as: 8 MB in blocks of 2 KB, with an entry for each 16 KB.

use super::fcb::{Fcb, RECORD_BYTES, RECORDS_PER_EXTENT, records_in};
use crate::machine::FileName;

/// The most records in a file.
pub const MAX_RECORDS: u32 = 0x1_0000;

const RECORDS_PER_BLOCK: u32 = 16;
const BLOCKS: u32 = MAX_RECORDS / RECORDS_PER_BLOCK;
const DIRECTORY_BLOCKS: u32 = 16;
const ENTRY_BYTES: usize = 32;
const UNUSED_ENTRY: u8 = 0xE5;

#[rustfmt::skip]
pub const DISK_PARAMETERS: [u8; 15] = [
    64, 0,      // records in a track
    4, 15, 0,   // block shift, block mask, extent mask
    0xFF, 0x0F, // last block
    0xFF, 0x03, // last directory entry
    0xFF, 0xFF, // a bit for each directory block
    0, 0,       // entries to check for a changed disk
    0, 0,       // reserved tracks
];

/// One extent of a file.
#[derive(Clone)]
pub struct Entry {
    pub name: FileName,
    extent: u32,
    file_records: u32,
}

impl Entry {
    /// A directory record with this as its first and only entry.
    pub fn record(&self, user: u8, is_read_only: bool) -> [u8; RECORD_BYTES] {
        let mut fcb = Fcb([0; 36]);
        fcb.set_name(&self.name);
        if is_read_only {
            fcb.mark_read_only();
        }
        fcb.set_extent(self.extent, self.file_records);
        let mut record = [UNUSED_ENTRY; RECORD_BYTES];
        record[..ENTRY_BYTES].copy_from_slice(&fcb.0[..ENTRY_BYTES]);
        record[0] = user;
        // Directory listers count the block numbers that are not zero.
        let first = self.extent * RECORDS_PER_EXTENT / RECORDS_PER_BLOCK;
        let blocks = first..self.file_records.div_ceil(RECORDS_PER_BLOCK);
        for (slot, block) in record[ENTRY_BYTES / 2..ENTRY_BYTES].chunks_mut(2).zip(blocks) {
            slot.copy_from_slice(&((DIRECTORY_BLOCKS + block) as u16).to_le_bytes());
        }
        record
    }
}

/// The entries of `files` that a search with `fcb` finds.
pub fn search(files: &[(FileName, u64)], fcb: &Fcb) -> Vec<Entry> {
    let everything = fcb.wants_everything();
    let named = files.iter().filter(|(name, _)| everything || fcb.name().matches(name));
    let entries = named.flat_map(|(name, size)| {
        let file_records = records_in(*size).min(MAX_RECORDS);
        let extents = 0..file_records.div_ceil(RECORDS_PER_EXTENT).max(1);
        extents.map(move |extent| Entry { name: name.clone(), extent, file_records })
    });
    let wanted = fcb.wanted_extent().filter(|_| !everything);
    entries.filter(|entry| wanted.is_none_or(|extent| extent == entry.extent)).collect()
}

/// A bit for each block, from the top of each byte, set for as many as `files` would take.
pub fn allocation_vector(files: &[(FileName, u64)]) -> Vec<u8> {
    let blocks = files.iter().map(|(_, size)| records_in(*size).div_ceil(RECORDS_PER_BLOCK));
    let used = blocks.fold(DIRECTORY_BLOCKS, u32::saturating_add);
    let byte = |first| (0xFF00_u16 >> used.saturating_sub(first).min(8)) as u8;
    (0..BLOCKS).step_by(8).map(byte).collect()
}
