//! The BDOS's file functions. Every user number names the same files.

use super::board::Board;
use super::directory::{self, Entry, MAX_RECORDS};
use super::drive::{Drive, File};
use super::fcb::{Fcb, Pattern, RECORDS_PER_EXTENT};
use super::layout::DEFAULT_DMA;
use crate::machine::{Card, FileName};
use crate::source::Diagnostic;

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

pub fn drive_letter(number: u8) -> char {
    char::from(b'A' + number)
}

fn found(success: bool) -> Code {
    if success { Code::Success } else { Code::NoFile }
}

#[derive(Clone)]
pub struct FileSystem {
    /// By number, from 0 for A, which is always there.
    drives: Vec<Option<Drive>>,
    /// The drive of the latest call.
    active: u8,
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
    /// What the current search has yet to return, and whether each is read-only.
    matches: std::vec::IntoIter<(Entry, bool)>,
}

impl FileSystem {
    pub fn new(card: Card) -> Self {
        Self {
            drives: vec![Some(Drive::new(card))],
            active: 0,
            dma: DEFAULT_DMA,
            current_drive: 0,
            user: 0,
            logged_in: 1,
            protected: 0,
            calls: 0,
            matches: Vec::new().into_iter(),
        }
    }

    pub fn add_drive(&mut self, number: u8, card: Card) {
        let index = usize::from(number);
        self.drives.resize_with(self.drives.len().max(index + 1), || None);
        self.drives[index] = Some(Drive::new(card));
    }

    pub fn card(&self, number: u8) -> Option<&Card> {
        self.drives.get(usize::from(number))?.as_ref().map(Drive::card)
    }

    pub fn settled_card(&mut self, number: u8) -> Option<&mut Card> {
        self.numbered(number).map(Drive::settled_card)
    }

    fn numbered(&mut self, number: u8) -> Option<&mut Drive> {
        self.drives.get_mut(usize::from(number))?.as_mut()
    }

    /// The drive of the latest call.
    pub fn drive(&mut self) -> &mut Drive {
        self.numbered(self.active).expect("only a drive that exists is made active")
    }

    pub fn save_all(&mut self) {
        self.drives.iter_mut().flatten().for_each(Drive::save_all);
    }

    /// Takes the error of a save. The program was told that its writes had worked.
    #[inline]
    pub fn take_failure(&mut self) -> Option<Diagnostic> {
        self.drives.iter_mut().flatten().find_map(Drive::take_failure)
    }

    pub fn reset(&mut self) {
        self.save_all();
        (self.dma, self.current_drive, self.logged_in, self.protected) = (DEFAULT_DMA, 0, 1, 0);
    }

    /// Makes a drive that of the present call. As on CP/M, one that is not there is fatal.
    pub fn activate(&mut self, number: u8) -> Result<(), Diagnostic> {
        if self.card(number).is_none() {
            let letter = drive_letter(number);
            let error = Diagnostic::error(format!(
                "the program uses drive {letter}:, which does not exist"
            ));
            return Err(error.with_hint(format!("give it a folder with --drive {letter}=DIR")));
        }
        self.active = number;
        self.logged_in |= 1 << number;
        Ok(())
    }

    pub fn select(&mut self, drive: u8) -> Result<(), Diagnostic> {
        self.activate(drive & 15)?;
        self.current_drive = self.active;
        Ok(())
    }

    /// A read-only file that the FCB names.
    pub fn read_only_match(&mut self, fcb: &Fcb) -> Option<FileName> {
        if let Some(name) = fcb.name().file() {
            return self.drive().file(&name)?.is_read_only.then_some(name);
        }
        let names = self.matching(fcb.name());
        names.into_iter().find(|name| self.drive().card().is_read_only(&name.into()))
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
        if file.is_read_only {
            fcb.mark_read_only();
        }
        fcb.set_extent(extent, records);
        found(extent == 0 || extent * RECORDS_PER_EXTENT < records)
    }

    pub fn close(&mut self, fcb: &Fcb) -> Code {
        let Some(name) = fcb.name().file() else { return Code::NoFile };
        self.drive().save(&name);
        found(self.drive().card().contains(&name))
    }

    /// Creates an empty file, in place of any old one; or only moves on, for a later extent.
    pub fn make(&mut self, fcb: &mut Fcb) -> Code {
        let Some(name) = fcb.name().file() else { return Code::NoFile };
        let extent = fcb.wanted_extent().unwrap_or(0);
        fcb.set_extent(extent, 0);
        let card = self.drive().settled_card();
        found(extent > 0 && card.contains(&name) || card.write(&name, &[]).is_ok())
    }

    pub fn delete(&mut self, fcb: &Fcb) -> Code {
        let names = self.matching(fcb.name());
        let card = self.drive().settled_card();
        found(names.iter().filter(|name| card.delete(name).is_ok()).count() > 0)
    }

    pub fn rename(&mut self, fcb: &Fcb) -> Code {
        let names = fcb.name().file().zip(fcb.new_name().file());
        found(
            names.is_some_and(|(old, new)| self.drive().settled_card().rename(&old, &new).is_ok()),
        )
    }

    pub fn search_first(&mut self, fcb: &Fcb, board: &mut Board) -> Code {
        let drive = self.drive();
        let entries = directory::search(&drive.list(), fcb).into_iter().map(|entry| {
            let is_read_only = drive.card().is_read_only(&(&entry.name).into());
            (entry, is_read_only)
        });
        self.matches = Vec::from_iter(entries).into_iter();
        self.search_next(board)
    }

    pub fn search_next(&mut self, board: &mut Board) -> Code {
        let Some((entry, is_read_only)) = self.matches.next() else { return Code::NoFile };
        board.store(self.dma, &entry.record(self.user, is_read_only));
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
        if !file.has_room_for(number) {
            return Code::DiskFull;
        }
        file.write(number, &record);
        fcb.set_position(number, file.records());
        Code::Success
    }

    fn file(&mut self, fcb: &Fcb) -> Option<&mut File> {
        self.drive().file(&fcb.name().file()?)
    }

    fn matching(&mut self, pattern: Pattern) -> Vec<FileName> {
        let names = self.drive().card().list().into_iter().map(|(name, _)| name);
        names.filter(|name| pattern.matches(name)).collect()
    }
}
