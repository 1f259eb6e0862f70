//! The BDOS's file functions. Every drive letter and user number names the same files.

use super::board::Board;
use super::directory::{self, Entry, MAX_RECORDS};
use super::drive::{Drive, File};
use super::fcb::{Fcb, Pattern, RECORDS_PER_EXTENT};
use super::layout::DEFAULT_DMA;
use crate::machine::{Card, FileName};

/// What a file function returns in A.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Code {
    Success = 0,
    NoRecord = 1,
    DiskFull = 2,
    NoExtent = 4,
    PastEndOfDisk = 6,
    NotOpen = 9,
    NoFile = 0xFF,
}

fn found(success: bool) -> Code {
    if success { Code::Success } else { Code::NoFile }
}

pub struct FileSystem {
    pub drive: Drive,
    /// Where records are read to and written from.
    pub dma: u16,
    pub current_drive: u8,
    pub user: u8,
    /// A bit for each drive that has been selected.
    pub logged_in: u16,
    /// A bit for each drive that the program has made read-only.
    pub protected: u16,
    /// The file functions called so far.
    pub calls: u64,
    /// What the current search has yet to return.
    matches: std::vec::IntoIter<Entry>,
}

impl FileSystem {
    pub fn new(card: Card) -> Self {
        Self {
            drive: Drive::new(card),
            dma: DEFAULT_DMA,
            current_drive: 0,
            user: 0,
            logged_in: 1,
            protected: 0,
            calls: 0,
            matches: Vec::new().into_iter(),
        }
    }

    pub fn reset(&mut self) {
        self.drive.save_all();
        (self.dma, self.current_drive, self.logged_in, self.protected) = (DEFAULT_DMA, 0, 1, 0);
    }

    pub fn select(&mut self, drive: u8) {
        self.current_drive = drive & 15;
        self.logged_in |= 1 << self.current_drive;
    }

    /// Opens the FCB's extent. A name with wildcards becomes that of the first match.
    pub fn open(&mut self, fcb: &mut Fcb) -> Code {
        if fcb.name().file().is_none()
            && let Some(first) = self.matching(fcb.name()).first()
        {
            fcb.set_name(first);
        }
        let Some(file) = self.file(fcb) else { return Code::NoFile };
        let (extent, records) = (fcb.wanted_extent().unwrap_or(0), file.records());
        fcb.set_extent(extent, records);
        found(extent == 0 || extent * RECORDS_PER_EXTENT < records)
    }

    pub fn close(&mut self, fcb: &Fcb) -> Code {
        let Some(name) = fcb.name().file() else { return Code::NoFile };
        self.drive.save(&name);
        found(self.drive.card().contains(&name))
    }

    /// Creates an empty file, in place of any old one; or only moves on, for a later extent.
    pub fn make(&mut self, fcb: &mut Fcb) -> Code {
        let Some(name) = fcb.name().file() else { return Code::NoFile };
        let extent = fcb.wanted_extent().unwrap_or(0);
        fcb.set_extent(extent, 0);
        let card = self.drive.settled_card();
        found(extent > 0 && card.contains(&name) || card.write(&name, &[]).is_ok())
    }

    pub fn delete(&mut self, fcb: &Fcb) -> Code {
        let names = self.matching(fcb.name());
        let card = self.drive.settled_card();
        found(names.iter().filter(|name| card.delete(name).is_ok()).count() > 0)
    }

    pub fn rename(&mut self, fcb: &Fcb) -> Code {
        let names = fcb.name().file().zip(fcb.new_name().file());
        found(names.is_some_and(|(old, new)| self.drive.settled_card().rename(&old, &new).is_ok()))
    }

    pub fn search_first(&mut self, fcb: &Fcb, board: &mut Board) -> Code {
        self.matches = directory::search(&self.drive.list(), fcb).into_iter();
        self.search_next(board)
    }

    pub fn search_next(&mut self, board: &mut Board) -> Code {
        let Some(entry) = self.matches.next() else { return Code::NoFile };
        board.store(self.dma, &entry.record(self.user));
        Code::Success
    }

    pub fn read_sequential(&mut self, fcb: &mut Fcb, board: &mut Board) -> Code {
        let (dma, number) = (self.dma, fcb.position());
        let Some(file) = self.file(fcb) else { return Code::NotOpen };
        let Some(record) = file.read(number).filter(|_| number < MAX_RECORDS) else {
            return Code::NoRecord;
        };
        board.store(dma, &record);
        fcb.set_position(number, file.records());
        fcb.advance();
        Code::Success
    }

    pub fn write_sequential(&mut self, fcb: &mut Fcb, board: &Board) -> Code {
        if fcb.position() >= MAX_RECORDS {
            return Code::DiskFull;
        }
        let code = self.write(fcb.position(), fcb, board);
        if code == Code::Success {
            fcb.advance();
        }
        code
    }

    /// Leaves the FCB at the record, which a sequential call then reads or writes again.
    pub fn read_random(&mut self, fcb: &mut Fcb, board: &mut Board) -> Code {
        let (dma, number) = (self.dma, fcb.random_record());
        if number >= MAX_RECORDS {
            return Code::PastEndOfDisk;
        }
        let Some(file) = self.file(fcb) else { return Code::NotOpen };
        fcb.set_position(number, file.records());
        let last_extent = file.records().saturating_sub(1) / RECORDS_PER_EXTENT;
        match file.read(number) {
            Some(record) => {
                board.store(dma, &record);
                Code::Success
            }
            None if number / RECORDS_PER_EXTENT > last_extent => Code::NoExtent,
            None => Code::NoRecord,
        }
    }

    pub fn write_random(&mut self, fcb: &mut Fcb, board: &Board) -> Code {
        match fcb.random_record() {
            MAX_RECORDS.. => Code::PastEndOfDisk,
            number => self.write(number, fcb, board),
        }
    }

    pub fn compute_size(&mut self, fcb: &mut Fcb) -> Code {
        let records = self.file(fcb).map(|file| file.records().min(MAX_RECORDS));
        fcb.set_random_record(records.unwrap_or(0));
        found(records.is_some())
    }

    fn write(&mut self, number: u32, fcb: &mut Fcb, board: &Board) -> Code {
        let record = board.block(self.dma);
        let Some(file) = self.file(fcb) else { return Code::NotOpen };
        file.write(number, &record);
        fcb.set_position(number, file.records());
        Code::Success
    }

    fn file(&mut self, fcb: &Fcb) -> Option<&mut File> {
        self.drive.file(&fcb.name().file()?)
    }

    fn matching(&self, pattern: Pattern) -> Vec<FileName> {
        let names = self.drive.card().list().into_iter().map(|(name, _)| name);
        names.filter(|name| pattern.matches(name)).collect()
    }
}
