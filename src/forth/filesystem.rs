//! The files that a Forth can reach: the user's own, or a folder in memory.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ffi::OsString;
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

    /// The names in a folder. Like the three methods after it, it fails in a store without folders.
    fn list(&self, _folder: &Path) -> io::Result<Vec<OsString>> {
        Err(io::ErrorKind::Unsupported.into())
    }

    /// Makes a folder, with these Unix permissions where there are such.
    fn make_folder(&mut self, _folder: &Path, _mode: u32) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }

    /// The folder from which relative names start.
    fn current_folder(&self) -> io::Result<PathBuf> {
        Err(io::ErrorKind::Unsupported.into())
    }

    /// Makes relative names start from another folder.
    fn change_folder(&mut self, _folder: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

/// Every file that the user can reach. A write-protected one is never replaced or deleted.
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
        refuse_protected(fs::metadata(path))?;
        fs::File::options().append(true).create(true).open(path).map(drop)
    }

    fn write(&mut self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        refuse_protected(fs::metadata(path))?;
        replace_file(path, bytes)
    }

    fn delete(&mut self, path: &Path) -> io::Result<()> {
        refuse_protected(fs::symlink_metadata(path))?;
        fs::remove_file(path)
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        refuse_protected(fs::symlink_metadata(to))?;
        fs::rename(from, to)
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<OsString>> {
        fs::read_dir(folder)?.map(|entry| Ok(entry?.file_name())).collect()
    }

    #[cfg(unix)]
    fn make_folder(&mut self, folder: &Path, mode: u32) -> io::Result<()> {
        std::os::unix::fs::DirBuilderExt::mode(&mut fs::DirBuilder::new(), mode).create(folder)
    }

    #[cfg(not(unix))]
    fn make_folder(&mut self, folder: &Path, _mode: u32) -> io::Result<()> {
        fs::create_dir(folder)
    }

    fn current_folder(&self) -> io::Result<PathBuf> {
        std::env::current_dir()
    }

    fn change_folder(&mut self, folder: &Path) -> io::Result<()> {
        std::env::set_current_dir(folder)
    }
}

/// The system would let anyone delete a write-protected file, and the superuser change one.
fn refuse_protected(file: io::Result<fs::Metadata>) -> io::Result<()> {
    const ACCESS_DENIED: i32 = if cfg!(windows) { 5 } else { 13 };
    match file {
        Ok(file) if file.is_file() && file.permissions().readonly() => {
            Err(io::Error::from_raw_os_error(ACCESS_DENIED))
        }
        _ => Ok(()),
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
