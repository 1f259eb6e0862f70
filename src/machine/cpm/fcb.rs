//! File control blocks, and the padded names in them.
//!
//! ```text
//! 0 drive   1 name   9 type   12 extent   14 module   15 records in the extent
//! 16 blocks, or the new name of a rename   32 current record   33 random record (3 bytes)
//! ```

use crate::machine::FileName;

pub const RECORD_BYTES: usize = 128;
pub const RECORDS_PER_EXTENT: u32 = 128;
const EXTENTS_PER_MODULE: u32 = 32;

const NAME: usize = 1;
const TYPE: usize = 9;
const EXTENT: usize = 12;
const MODULE: usize = 14;
const RECORD_COUNT: usize = 15;
const NEW_NAME: usize = 17;
const CURRENT_RECORD: usize = 32;
const RANDOM_RECORD: usize = 33;

const STEM_LENGTH: usize = 8;
const NAME_LENGTH: usize = 11;
const WILDCARD: u8 = b'?';

/// The records that hold a file of `size` bytes.
pub fn records_in(size: u64) -> u32 {
    size.div_ceil(RECORD_BYTES as u64).try_into().unwrap_or(u32::MAX)
}

/// A name and a type, each padded with spaces, in which `?` matches anything.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Pattern([u8; NAME_LENGTH]);

impl Pattern {
    /// Pads or cuts the two parts, and turns a `*` into `?` to the end of its part.
    fn from_parts(stem: &str, kind: &str) -> Self {
        let mut padded = [b' '; NAME_LENGTH];
        let (stem_field, kind_field) = padded.split_at_mut(STEM_LENGTH);
        for (field, text) in [(stem_field, stem), (kind_field, kind)] {
            field.iter_mut().zip(text.bytes()).for_each(|(slot, byte)| *slot = byte);
            if let Some(star) = field.iter().position(|&byte| byte == b'*') {
                field[star..].fill(WILDCARD);
            }
        }
        Self(padded)
    }

    fn of(name: &FileName) -> Self {
        let (stem, kind) = name.parts();
        Self::from_parts(stem, kind)
    }

    pub fn matches(&self, name: &FileName) -> bool {
        let mut pairs = self.0.iter().zip(Self::of(name).0);
        pairs.all(|(&wanted, actual)| wanted == WILDCARD || wanted == actual)
    }

    /// The one file that this names, if it is a valid name.
    pub fn file(&self) -> Option<FileName> {
        let (stem, kind) = self.0.split_at(STEM_LENGTH);
        FileName::new([stem.trim_ascii_end(), b".", kind.trim_ascii_end()].concat())
    }
}

/// The drive and name of a default FCB, from an upper-case argument such as `B:*.TXT`.
pub fn parse_argument(argument: &str) -> Vec<u8> {
    let (drive, name) = match argument.as_bytes() {
        [letter @ b'A'..=b'P', b':', ..] => (letter - b'A' + 1, &argument[2..]),
        _ => (0, argument),
    };
    let name = name.split(['=', ':', ';', '<', '>', ',']).next().unwrap_or_default();
    let mut parts = name.split('.');
    let [stem, kind] = [(); 2].map(|()| parts.next().unwrap_or_default());
    [&[drive], &Pattern::from_parts(stem, kind).0[..]].concat()
}

/// A copy of a program's file control block.
#[derive(Clone, Copy)]
pub struct Fcb(pub [u8; 36]);

impl Fcb {
    /// The drive, from 0 for A, unless it is the current one.
    pub fn drive(&self) -> Option<u8> {
        (1..=16).contains(&self.0[0]).then(|| self.0[0] - 1)
    }

    pub fn name(&self) -> Pattern {
        self.pattern_at(NAME)
    }

    pub fn new_name(&self) -> Pattern {
        self.pattern_at(NEW_NAME)
    }

    /// The top bit of each character is an attribute.
    fn pattern_at(&self, start: usize) -> Pattern {
        Pattern(std::array::from_fn(|index| (self.0[start + index] & 0x7F).to_ascii_uppercase()))
    }

    pub fn set_name(&mut self, name: &FileName) {
        self.0[NAME..][..NAME_LENGTH].copy_from_slice(&Pattern::of(name).0);
    }

    /// Sets the attribute that says so, which is the top bit of the type.
    pub fn mark_read_only(&mut self) {
        self.0[TYPE] |= 0x80;
    }

    /// Whether a search is for every entry in the directory.
    pub fn wants_everything(&self) -> bool {
        self.0[0] == WILDCARD
    }

    /// The extent to open or search for, unless any will do.
    pub fn wanted_extent(&self) -> Option<u32> {
        (self.0[EXTENT] != WILDCARD).then(|| u32::from(self.0[EXTENT]) % EXTENTS_PER_MODULE)
    }

    /// Moves to an extent of a file that has `records` in all.
    pub fn set_extent(&mut self, extent: u32, records: u32) {
        self.0[EXTENT] = (extent % EXTENTS_PER_MODULE) as u8;
        self.0[MODULE] = (extent / EXTENTS_PER_MODULE) as u8;
        let rest = records.saturating_sub(extent * RECORDS_PER_EXTENT);
        self.0[RECORD_COUNT] = rest.min(RECORDS_PER_EXTENT) as u8;
    }

    /// The record that the next sequential call reads or writes.
    pub fn position(&self) -> u32 {
        let module = u32::from(self.0[MODULE] & 0x3F);
        let extent = module * EXTENTS_PER_MODULE + u32::from(self.0[EXTENT]) % EXTENTS_PER_MODULE;
        extent * RECORDS_PER_EXTENT + u32::from(self.0[CURRENT_RECORD])
    }

    /// Moves to a record of a file that has `records` in all.
    pub fn set_position(&mut self, record: u32, records: u32) {
        self.set_extent(record / RECORDS_PER_EXTENT, records);
        self.0[CURRENT_RECORD] = (record % RECORDS_PER_EXTENT) as u8;
    }

    /// Steps past a record. As on CP/M, the next extent is entered only when it is used.
    pub fn advance(&mut self) {
        self.0[CURRENT_RECORD] += 1;
    }

    pub fn random_record(&self) -> u32 {
        let bytes = &self.0[RANDOM_RECORD..];
        u32::from_le_bytes([bytes[0], bytes[1], bytes[2], 0])
    }

    pub fn set_random_record(&mut self, record: u32) {
        self.0[RANDOM_RECORD..].copy_from_slice(&record.to_le_bytes()[..3]);
    }
}
