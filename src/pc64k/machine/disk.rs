//! The disk, and the file that keeps it between runs.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use crate::source::{find_file, read_file, replace_file};

const FULL_SIZE: usize = 0x1_0000;

/// A PC64K's disk. The default is blank, of 65,536 bytes, and kept nowhere.
pub struct Disk {
    bytes: Vec<u8>,
    file: Option<PathBuf>,
    is_saved: bool,
}

impl Default for Disk {
    fn default() -> Self {
        Self { bytes: vec![0; FULL_SIZE], file: None, is_saved: true }
    }
}

impl Disk {
    /// The disk kept at `path`, as large as that file. A missing or empty file is a blank disk.
    pub fn open(path: &Path) -> io::Result<Self> {
        let file = find_file(path);
        let bytes = file.as_deref().map(read_file).transpose()?.unwrap_or_default();
        let file = file.or_else(|| Some(path.to_owned()));
        match bytes.len() {
            0 => Ok(Self { file, is_saved: false, ..Self::default() }),
            1..=FULL_SIZE => Ok(Self { bytes, file, is_saved: true }),
            size => {
                let reason = format!("it has {size} bytes, and a disk has at most {FULL_SIZE}");
                Err(io::Error::new(ErrorKind::FileTooLarge, reason))
            }
        }
    }

    /// All that is on the disk.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Brings the file up to date in one step: a failure leaves its old contents.
    pub fn save(&mut self) -> io::Result<()> {
        if let Some(file) = self.file.as_deref().filter(|_| !self.is_saved) {
            // Replacing a file needs no right to write to it, so that is checked here.
            if fs::metadata(file).is_ok_and(|old| old.permissions().readonly()) {
                return Err(io::Error::new(ErrorKind::PermissionDenied, "the file is read-only"));
            }
            replace_file(file, &self.bytes)?;
            self.is_saved = true;
        }
        Ok(())
    }

    /// Past the end, reading gives 0.
    pub(super) fn read(&self, address: usize) -> u8 {
        self.bytes.get(address).copied().unwrap_or(0)
    }

    /// Past the end, writing does nothing.
    pub(super) fn write(&mut self, address: usize, byte: u8) {
        if let Some(old) = self.bytes.get_mut(address).filter(|old| **old != byte) {
            *old = byte;
            self.is_saved = false;
        }
    }
}
