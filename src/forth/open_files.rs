//! Open files. Each is held whole in memory, and replaces the stored file in one step when it is
//! flushed or closed, so a run that fails leaves the old contents.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use indexmap::IndexSet;

use super::{Cell, FileSystem};
use crate::source::MAX_FILE_BYTES;

const MAX_OPEN_FILES: usize = 256;
const MAX_OPEN_BYTES: usize = 256 << 20;
/// The identifiers below this are the console's.
const FIRST_FILE: Cell = 16;

/// What a file was opened for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    ReadWrite,
    Write,
}

pub struct OpenFile {
    pub path: PathBuf,
    pub position: usize,
    bytes: Vec<u8>,
    access: Access,
    changed: bool,
    /// Whether it holds the input or output of a command, and stands for no stored file.
    is_pipe: bool,
}

impl OpenFile {
    pub fn size(&self) -> usize {
        self.bytes.len()
    }

    /// What lies after the position.
    pub fn rest(&self) -> io::Result<&[u8]> {
        if self.access == Access::Write {
            return Err(ErrorKind::PermissionDenied.into());
        }
        Ok(self.bytes.get(self.position..).unwrap_or_default())
    }

    fn flush(&mut self, system: &mut dyn FileSystem) -> io::Result<()> {
        if self.changed && !self.is_pipe {
            system.write(&self.path, &self.bytes)?;
            self.changed = false;
        }
        Ok(())
    }
}

pub struct OpenFiles<'a> {
    pub system: &'a mut dyn FileSystem,
    /// The identity of each file that has been included, for `REQUIRED`.
    pub included: IndexSet<PathBuf>,
    open: Vec<Option<OpenFile>>,
}

impl<'a> OpenFiles<'a> {
    pub fn new(system: &'a mut dyn FileSystem) -> Self {
        Self { system, included: IndexSet::new(), open: Vec::new() }
    }

    /// The contents of a file, with all that has been written to it so far.
    pub fn read(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        self.flush_named(path)?;
        self.system.read(path)
    }

    pub fn open(&mut self, path: PathBuf, access: Access) -> io::Result<Cell> {
        let bytes = self.read(&path)?;
        if access != Access::Read {
            self.system.touch(&path)?;
        }
        self.add(OpenFile { path, position: 0, bytes, access, changed: false, is_pipe: false })
    }

    pub fn create(&mut self, path: PathBuf, access: Access) -> io::Result<Cell> {
        self.system.touch(&path)?;
        let bytes = Vec::new();
        self.add(OpenFile { path, position: 0, bytes, access, changed: true, is_pipe: false })
    }

    pub fn open_pipe(&mut self, bytes: Vec<u8>, access: Access) -> io::Result<Cell> {
        let path = "<pipe>".into();
        self.add(OpenFile { path, position: 0, bytes, access, changed: false, is_pipe: true })
    }

    /// Closes a pipe, and gives all that it held.
    pub fn close_pipe(&mut self, id: Cell) -> io::Result<Vec<u8>> {
        let pipe = Self::slot(&mut self.open, id).and_then(|slot| slot.take_if(|it| it.is_pipe));
        Ok(pipe.ok_or(ErrorKind::InvalidInput)?.bytes)
    }

    /// Changes the current folder, and gives the old one. The open files stay where they are.
    pub fn change_folder(&mut self, folder: &Path) -> io::Result<PathBuf> {
        let old = self.system.current_folder()?;
        self.system.change_folder(folder)?;
        self.open.iter_mut().flatten().for_each(|file| file.path = old.join(&file.path));
        Ok(old)
    }

    fn add(&mut self, file: OpenFile) -> io::Result<Cell> {
        self.check_room(file.size())?;
        let free = self.open.iter().position(Option::is_none).unwrap_or(self.open.len());
        if free == MAX_OPEN_FILES {
            return Err(ErrorKind::QuotaExceeded.into());
        }
        self.open.resize_with(self.open.len().max(free + 1), || None);
        self.open[free] = Some(file);
        Ok(FIRST_FILE + free as Cell)
    }

    fn check_room(&self, more: usize) -> io::Result<()> {
        let held: usize = self.open.iter().flatten().map(OpenFile::size).sum();
        if held + more > MAX_OPEN_BYTES { Err(ErrorKind::OutOfMemory.into()) } else { Ok(()) }
    }

    fn slot(open: &mut [Option<OpenFile>], id: Cell) -> Option<&mut Option<OpenFile>> {
        open.get_mut(usize::try_from(id.checked_sub(FIRST_FILE)?).ok()?)
    }

    pub fn get(&mut self, id: Cell) -> io::Result<&mut OpenFile> {
        Ok(Self::slot(&mut self.open, id)
            .and_then(Option::as_mut)
            .ok_or(ErrorKind::InvalidInput)?)
    }

    pub fn resize(&mut self, id: Cell, size: usize) -> io::Result<()> {
        if size as u64 > MAX_FILE_BYTES {
            return Err(ErrorKind::FileTooLarge.into());
        }
        let growth = size.saturating_sub(self.get(id)?.size());
        self.check_room(growth)?;
        let file = self.get(id)?;
        if file.access == Access::Read {
            return Err(ErrorKind::PermissionDenied.into());
        }
        file.bytes.resize(size, 0);
        file.changed = true;
        Ok(())
    }

    pub fn write(&mut self, id: Cell, bytes: &[u8]) -> io::Result<()> {
        let file = self.get(id)?;
        let (start, end) = (file.position, file.position.saturating_add(bytes.len()));
        let size = file.size().max(end);
        self.resize(id, size)?;
        let file = self.get(id)?;
        file.bytes[start..end].copy_from_slice(bytes);
        file.position = end;
        Ok(())
    }

    pub fn flush(&mut self, id: Cell) -> io::Result<()> {
        let file = Self::slot(&mut self.open, id).and_then(Option::as_mut);
        file.ok_or(ErrorKind::InvalidInput)?.flush(self.system)
    }

    pub fn close(&mut self, id: Cell) -> io::Result<()> {
        let file = Self::slot(&mut self.open, id).and_then(Option::take);
        file.ok_or(ErrorKind::InvalidInput)?.flush(self.system)
    }

    /// Saves the changes to a file that is about to be used by its name.
    pub fn flush_named(&mut self, path: &Path) -> io::Result<()> {
        for file in self.open.iter_mut().flatten().filter(|file| file.changed) {
            if self.system.identity(&file.path) == self.system.identity(path) {
                file.flush(self.system)?;
            }
        }
        Ok(())
    }

    pub fn flush_all(&mut self) -> Result<(), (PathBuf, io::Error)> {
        let mut files = self.open.iter_mut().flatten();
        files.try_for_each(|file| file.flush(self.system).map_err(|e| (file.path.clone(), e)))
    }
}
