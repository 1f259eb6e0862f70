//! The files that a Forth can reach: the user's own, or a folder in memory.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::source::{find_file, read_file, replace_file};

/// A store of whole files.
pub trait FileSystem {
    /// The true name of the file that `path` means, if there is one.
    fn find(&self, path: &Path) -> Option<PathBuf>;

    /// A name that is the same however the path to a found file is spelled.
    fn identity(&self, path: &Path) -> PathBuf {
        path.to_owned()
    }

    /// The contents of a file.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

    /// Makes sure that a file exists and can be written, without changing what it holds.
    fn touch(&mut self, path: &Path) -> io::Result<()>;

    /// Replaces the contents of a file.
    fn write(&mut self, path: &Path, bytes: &[u8]) -> io::Result<()>;

    /// Deletes a file.
    fn delete(&mut self, path: &Path) -> io::Result<()>;

    /// Gives a file another name.
    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()>;
}

/// Every file that the user can reach.
#[derive(Clone, Copy, Debug, Default)]
pub struct DiskFiles;

impl FileSystem for DiskFiles {
    fn find(&self, path: &Path) -> Option<PathBuf> {
        find_file(path)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        read_file(path)
    }

    fn touch(&mut self, path: &Path) -> io::Result<()> {
        // Opening and closing a pipe would tell its reader that all is over.
        if fs::metadata(path).is_ok_and(|file| !file.is_file() && !file.is_dir()) {
            return Ok(());
        }
        fs::File::options().append(true).create(true).open(path).map(drop)
    }

    fn write(&mut self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        replace_file(path, bytes)
    }

    fn delete(&mut self, path: &Path) -> io::Result<()> {
        fs::remove_file(path)
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        fs::rename(from, to)
    }
}

/// One flat folder in memory. The folders in a path and the case of a name are ignored.
#[derive(Clone, Debug, Default)]
pub struct MemoryFiles {
    files: BTreeMap<String, Cow<'static, [u8]>>,
}

const MAX_FOLDER_BYTES: usize = 128 << 20;
const MAX_FOLDER_FILES: usize = 4096;

impl MemoryFiles {
    /// Adds or replaces a file.
    pub fn insert(&mut self, name: impl AsRef<Path>, bytes: impl Into<Cow<'static, [u8]>>) {
        self.files.insert(flat_name(name.as_ref()), bytes.into());
    }

    /// The contents of a file, whether it was inserted or the Forth wrote it.
    pub fn get(&self, name: impl AsRef<Path>) -> Option<&[u8]> {
        self.files.get(&flat_name(name.as_ref())).map(|bytes| &**bytes)
    }

    fn take(&mut self, path: &Path) -> io::Result<Cow<'static, [u8]>> {
        self.files.remove(&flat_name(path)).ok_or(io::ErrorKind::NotFound.into())
    }
}

fn flat_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

impl FileSystem for MemoryFiles {
    fn find(&self, path: &Path) -> Option<PathBuf> {
        self.get(path).map(|_| flat_name(path).into())
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.get(path).map(<[u8]>::to_vec).ok_or(io::ErrorKind::NotFound.into())
    }

    fn touch(&mut self, path: &Path) -> io::Result<()> {
        if self.get(path).is_some() { Ok(()) } else { self.write(path, &[]) }
    }

    fn write(&mut self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        let held: usize = self.files.values().map(|file| file.len()).sum();
        if held + bytes.len() > MAX_FOLDER_BYTES || self.files.len() >= MAX_FOLDER_FILES {
            return Err(io::ErrorKind::StorageFull.into());
        }
        self.insert(path, bytes.to_vec());
        Ok(())
    }

    fn delete(&mut self, path: &Path) -> io::Result<()> {
        self.take(path).map(drop)
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        self.take(from).map(|bytes| self.insert(to, bytes))
    }
}
