//! Records of files on a card. A file in use is held in memory and saved whole.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::console::END_OF_FILE;
use super::fcb::{RECORD_BYTES, records_in};
use crate::machine::{Card, FileName};
use crate::source::Diagnostic;

/// When the files held grow past this many bytes, they are saved and let go.
const HELD_BYTES: usize = 16 << 20;

pub type Record = [u8; RECORD_BYTES];

/// A file in use.
#[derive(Clone)]
pub struct File {
    /// Shared with the machine's copies until it is written.
    bytes: Arc<Vec<u8>>,
    pub is_read_only: bool,
    /// The most bytes that the card could take for it.
    room: u64,
    changed: bool,
}

impl File {
    pub fn records(&self) -> u32 {
        records_in(self.bytes.len() as u64)
    }

    /// A host file may end within a record; the rest of it reads as the end of a text.
    pub fn read(&self, number: u32) -> Option<Record> {
        let bytes = self.bytes.chunks(RECORD_BYTES).nth(number as usize)?;
        let mut record = [END_OF_FILE; RECORD_BYTES];
        record[..bytes.len()].copy_from_slice(bytes);
        Some(record)
    }

    pub fn has_room_for(&self, number: u32) -> bool {
        (u64::from(number) + 1) * RECORD_BYTES as u64 <= self.room
    }

    /// Records that are skipped over read as zeros.
    pub fn write(&mut self, number: u32, record: &Record) {
        let start = number as usize * RECORD_BYTES;
        let bytes = Arc::make_mut(&mut self.bytes);
        if bytes.len() < start + RECORD_BYTES {
            bytes.resize(bytes.len().next_multiple_of(RECORD_BYTES), END_OF_FILE);
            bytes.resize(start + RECORD_BYTES, 0);
        }
        bytes[start..][..RECORD_BYTES].copy_from_slice(record);
        self.changed = true;
    }
}

pub struct Drive {
    card: Card,
    held: BTreeMap<FileName, File>,
    failure: Option<Diagnostic>,
    is_copy: bool,
}

impl Clone for Drive {
    fn clone(&self) -> Self {
        let Self { card, held, failure, .. } = self;
        Self { card: card.clone(), held: held.clone(), failure: failure.clone(), is_copy: true }
    }
}

impl Drive {
    pub fn new(card: Card) -> Self {
        Self { card, held: BTreeMap::new(), failure: None, is_copy: false }
    }

    pub fn card(&self) -> &Card {
        &self.card
    }

    /// The card with every change saved, to work on its directory.
    pub fn settled_card(&mut self) -> &mut Card {
        self.save_all();
        &mut self.card
    }

    /// Every file with its size.
    pub fn list(&mut self) -> Vec<(FileName, u64)> {
        self.settled_card().list()
    }

    pub fn file(&mut self, name: &FileName) -> Option<&mut File> {
        if self.held.values().map(|file| file.bytes.len()).sum::<usize>() > HELD_BYTES {
            self.save_all();
        }
        if !self.held.contains_key(name) {
            let bytes = Arc::new(self.card.read(name).ok()?);
            let is_read_only = self.card.is_read_only(&name.into());
            let room = self.card.room_for(&name.into());
            self.held.insert(name.clone(), File { bytes, is_read_only, room, changed: false });
        }
        self.held.get_mut(name)
    }

    /// Saves a file and lets it go, so that its next use sees what the host has done to it.
    pub fn save(&mut self, name: &FileName) {
        if let Some(File { bytes, changed: true, .. }) = self.held.remove(name)
            && let Err(error) = self.card.write(name, &bytes)
        {
            self.failure = Some(Diagnostic::error(format!("cannot write {name}: {error}")));
        }
    }

    pub fn save_all(&mut self) {
        for name in Vec::from_iter(self.held.keys().cloned()) {
            self.save(&name);
        }
    }

    /// Takes the error of a save. The program was told that its writes had worked.
    pub fn take_failure(&mut self) -> Option<Diagnostic> {
        self.failure.take()
    }
}

impl Drop for Drive {
    /// What a program wrote survives its being stopped. A copy, such as a snapshot, may hold
    /// stale files, so it saves nothing.
    fn drop(&mut self) {
        if !self.is_copy {
            self.save_all();
        }
    }
}
