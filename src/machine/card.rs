//! A guest's files: one flat folder of 8.3 names, which it cannot leave.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fmt, fs, io};

use crate::source::{read_file, replace_file};

/// The most that a card in memory holds.
const MEMORY_CARD_BYTES: usize = 32 << 20;

/// A valid 8.3 name, in upper case. It holds no path, so it cannot lead out of a folder.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileName(String);

impl FileName {
    /// Checks a name such as `core.4th`, in any letter case.
    pub fn new(name: impl AsRef<[u8]>) -> Option<Self> {
        let name = str::from_utf8(name.as_ref()).ok()?;
        let (stem, extension) = name.split_once('.').unwrap_or((name, ""));
        let allowed = |c: char| c.is_ascii_alphanumeric() || "!#$%&'()+-@^_`{}~".contains(c);
        let valid = (1..=8).contains(&stem.len())
            && extension.len() <= 3
            && stem.chars().chain(extension.chars()).all(allowed);
        valid.then(|| Self(name.trim_end_matches('.').to_ascii_uppercase()))
    }

    /// The whole name.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// What comes before the point, and what comes after it.
    pub fn parts(&self) -> (&str, &str) {
        self.0.split_once('.').unwrap_or((&self.0, ""))
    }
}

impl fmt::Display for FileName {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.0)
    }
}

/// The Cerberus's SD card or a CP/M drive. The default is an empty one in memory.
#[derive(Clone, Debug)]
pub struct Card(Store);

#[derive(Clone, Debug)]
enum Store {
    Folder(PathBuf),
    Memory(BTreeMap<FileName, Vec<u8>>),
}

impl Default for Card {
    fn default() -> Self {
        Self(Store::Memory(BTreeMap::new()))
    }
}

impl Card {
    /// The plain files of a host folder that have 8.3 names. Links and folders are not seen.
    pub fn folder(path: &Path) -> io::Result<Self> {
        fs::read_dir(path)?;
        Ok(Self(Store::Folder(path.to_owned())))
    }

    /// A card in memory with those of `files` that have 8.3 names.
    pub fn in_memory<Name: AsRef<[u8]>, Bytes: Into<Vec<u8>>>(
        files: impl IntoIterator<Item = (Name, Bytes)>,
    ) -> Self {
        let files = files.into_iter();
        let files = files.filter_map(|(name, bytes)| Some((FileName::new(name)?, bytes.into())));
        Self(Store::Memory(files.collect()))
    }

    /// Every file with its size, in order of name.
    pub fn list(&self) -> Vec<(FileName, u64)> {
        match &self.0 {
            Store::Folder(folder) => host_files(folder)
                .into_iter()
                .filter_map(|(name, path)| Some((name, fs::metadata(path).ok()?.len())))
                .collect(),
            Store::Memory(files) => {
                files.iter().map(|(name, bytes)| (name.clone(), bytes.len() as u64)).collect()
            }
        }
    }

    /// Whether there is such a file.
    pub fn contains(&self, name: &FileName) -> bool {
        match &self.0 {
            Store::Folder(folder) => host_file(folder, name).is_ok(),
            Store::Memory(files) => files.contains_key(name),
        }
    }

    /// A file's contents. The error for a missing file is of kind `NotFound`.
    pub fn read(&self, name: &FileName) -> io::Result<Vec<u8>> {
        match &self.0 {
            Store::Folder(folder) => read_file(&host_file(folder, name)?),
            Store::Memory(files) => files.get(name).cloned().ok_or_else(not_found),
        }
    }

    /// Creates or replaces a file in one step. A new host file gets a lower-case name.
    pub fn write(&mut self, name: &FileName, bytes: &[u8]) -> io::Result<()> {
        match &mut self.0 {
            Store::Folder(folder) => {
                let path = host_file(folder, name).or_else(|_| unused_path(folder, name))?;
                replace_file(&path, bytes)
            }
            Store::Memory(files) => {
                let others = files.iter().filter(|(other, _)| *other != name);
                let used: usize = others.map(|(_, bytes)| bytes.len()).sum();
                if used + bytes.len() > MEMORY_CARD_BYTES {
                    return Err(io::ErrorKind::StorageFull.into());
                }
                files.insert(name.clone(), bytes.to_vec());
                Ok(())
            }
        }
    }

    /// Removes a file.
    pub fn delete(&mut self, name: &FileName) -> io::Result<()> {
        match &mut self.0 {
            Store::Folder(folder) => fs::remove_file(host_file(folder, name)?),
            Store::Memory(files) => files.remove(name).map(drop).ok_or_else(not_found),
        }
    }

    /// Gives a file a name that is not in use.
    pub fn rename(&mut self, old: &FileName, new: &FileName) -> io::Result<()> {
        if self.contains(new) {
            return Err(io::ErrorKind::AlreadyExists.into());
        }
        match &mut self.0 {
            Store::Folder(folder) => fs::rename(host_file(folder, old)?, unused_path(folder, new)?),
            Store::Memory(files) => {
                let bytes = files.remove(old).ok_or_else(not_found)?;
                files.insert(new.clone(), bytes);
                Ok(())
            }
        }
    }
}

fn not_found() -> io::Error {
    io::ErrorKind::NotFound.into()
}

/// The plain files with 8.3 names, in no order. Two may differ only in case.
fn host_entries(folder: &Path) -> impl Iterator<Item = (FileName, PathBuf)> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries
        .filter(|entry| entry.file_type().is_ok_and(|kind| kind.is_file()))
        .filter_map(|entry| Some((FileName::new(entry.file_name().to_str()?)?, entry.path())))
}

/// The files that a guest sees. Of names that differ only in case, the lower-case one wins.
fn host_files(folder: &Path) -> BTreeMap<FileName, PathBuf> {
    let mut files: Vec<_> = host_entries(folder).collect();
    files.sort();
    files.into_iter().collect()
}

fn host_file(folder: &Path, name: &FileName) -> io::Result<PathBuf> {
    let namesakes = host_entries(folder).filter(|(entry, _)| entry == name);
    namesakes.map(|(_, path)| path).max().ok_or_else(not_found)
}

/// The path for a new file, unless something unseen has it: writing would follow a link.
fn unused_path(folder: &Path, name: &FileName) -> io::Result<PathBuf> {
    let path = folder.join(name.as_str().to_ascii_lowercase());
    match fs::symlink_metadata(&path) {
        Ok(_) => Err(io::Error::other("a link or a folder has that name")),
        Err(_) => Ok(path),
    }
}
