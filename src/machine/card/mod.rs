//! A guest's files: a folder of 8.3 names, which it cannot leave.
//!
//! All that a guest does to the host's files goes through a [`Card`]. Cloning one that is in
//! memory is cheap, and gives a card of its own.

mod copy;
mod folder;
mod name;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fs, io};

pub(crate) use name::CardPath;
pub use name::FileName;

use crate::source::{
    delete_file, is_write_protected, read_file, rename_file, replace_file, write_protected,
};

/// The most that a card in memory holds.
const MEMORY_CARD_BYTES: u64 = 32 << 20;

type Files = BTreeMap<CardPath, Arc<[u8]>>;

/// The Cerberus's SD card or a CP/M drive. The default is an empty one in memory.
#[derive(Clone, Debug, Default)]
pub struct Card {
    store: Store,
    /// Files that show through where the store has none of that name.
    underlay: Arc<Files>,
    protected: BTreeSet<CardPath>,
    /// The bytes that can still be written, if that has been limited.
    free: Option<u64>,
}

#[derive(Clone, Debug)]
enum Store {
    Folder(PathBuf),
    Memory(Files),
}

impl Default for Store {
    fn default() -> Self {
        Self::Memory(Files::new())
    }
}

/// Something in a card's top folder.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    /// In upper case.
    pub name: String,
    pub kind: EntryKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EntryKind {
    File {
        size: u64,
    },
    Folder,
    /// Its name is not an 8.3 one, so a guest cannot reach it.
    Unnameable,
}

impl Card {
    /// The plain files and subfolders of a host folder that have 8.3 names. Links are not seen.
    pub fn folder(path: &Path) -> io::Result<Self> {
        fs::read_dir(path)?;
        Ok(Self { store: Store::Folder(path.to_owned()), ..Self::default() })
    }

    /// A card in memory with those of `files` that have 8.3 names, or paths of them such as
    /// `games/snake.4th`.
    pub fn in_memory<Name: AsRef<[u8]>, Bytes: Into<Vec<u8>>>(
        files: impl IntoIterator<Item = (Name, Bytes)>,
    ) -> Self {
        Self { store: Store::Memory(collect(files)), ..Self::default() }
    }

    /// The card, with `files` showing through wherever it has no file of that name. A guest can
    /// replace or delete one like any other; only what it writes reaches the card itself.
    pub fn over<Name: AsRef<[u8]>, Bytes: Into<Vec<u8>>>(
        mut self,
        files: impl IntoIterator<Item = (Name, Bytes)>,
    ) -> Self {
        let mut underlay = collect(files);
        underlay.append(Arc::make_mut(&mut self.underlay));
        Self { underlay: Arc::new(underlay), ..self }
    }

    /// The card, with room for only so many more bytes. Deleting a file gives its bytes back.
    pub fn with_free_space(self, bytes: u64) -> Self {
        Self { free: Some(bytes), ..self }
    }

    /// The card, with one of its files read-only. A write-protected host file is so already.
    pub fn with_read_only(mut self, name: &FileName) -> Self {
        self.protected.insert(name.into());
        self
    }

    /// Every file of the top folder with its size, in order of name.
    pub fn list(&self) -> Vec<(FileName, u64)> {
        let file = |Entry { name, kind }| match kind {
            EntryKind::File { size } => Some((FileName::new(name)?, size)),
            EntryKind::Folder | EntryKind::Unnameable => None,
        };
        self.entries().into_iter().filter_map(file).collect()
    }

    /// Whether there is such a file.
    pub fn contains(&self, name: &FileName) -> bool {
        self.stored_size(&name.into()).is_some() || self.underlay.contains_key(&name.into())
    }

    /// A file's contents. The error for a missing file is of kind `NotFound`.
    pub fn read(&self, name: &FileName) -> io::Result<Vec<u8>> {
        self.read_at(&name.into())
    }

    /// Creates or replaces a file in one step. A new host file gets a lower-case name.
    pub fn write(&mut self, name: &FileName, bytes: &[u8]) -> io::Result<()> {
        self.write_at(&name.into(), bytes)
    }

    /// Removes a file.
    pub fn delete(&mut self, name: &FileName) -> io::Result<()> {
        self.delete_at(&name.into())
    }

    /// Gives a file a name that is not in use.
    pub fn rename(&mut self, old: &FileName, new: &FileName) -> io::Result<()> {
        if self.contains(new) {
            return Err(io::ErrorKind::AlreadyExists.into());
        }
        let (old, new) = (&CardPath::from(old), &CardPath::from(new));
        self.refuse_if_read_only(old)?;
        let is_stored = self.stored_size(old).is_some();
        match &mut self.store {
            _ if !is_stored => self.write_at(new, &self.read_at(old)?)?,
            Store::Folder(root) => {
                rename_file(&folder::find_file(root, old)?, &folder::unused_path(root, new)?)?;
            }
            Store::Memory(files) => {
                let bytes = files.remove(old).ok_or_else(not_found)?;
                files.insert(new.clone(), bytes);
            }
        }
        self.hide(old);
        Ok(())
    }

    /// The files at the top of a card in memory, less those that only show through.
    pub(crate) fn stored_files(&self) -> BTreeMap<FileName, Arc<[u8]>> {
        let Store::Memory(files) = &self.store else { return BTreeMap::new() };
        let at_top = files.iter().filter(|(path, _)| path.folders.is_empty());
        at_top.map(|(path, bytes)| (path.name.clone(), Arc::clone(bytes))).collect()
    }

    /// All that is in the top folder, in order of name.
    pub(crate) fn entries(&self) -> Vec<Entry> {
        let mut entries = top_entries(&self.underlay);
        entries.extend(match &self.store {
            Store::Folder(root) => folder::entries(root),
            Store::Memory(files) => top_entries(files),
        });
        let by_name = BTreeMap::from_iter(entries.into_iter().map(|e| (e.name, e.kind)));
        by_name.into_iter().map(|(name, kind)| Entry { name, kind }).collect()
    }

    /// Whether there is a file or a folder at `path`.
    pub(crate) fn has(&self, path: &CardPath) -> bool {
        let is_in = |files: &Files| files.keys().any(|key| key == path || key.is_within(path));
        is_in(&self.underlay)
            || match &self.store {
                Store::Folder(root) => folder::find(root, path).is_ok(),
                Store::Memory(files) => is_in(files),
            }
    }

    /// Whether the file at `path` may be neither changed nor deleted.
    pub(crate) fn is_read_only(&self, path: &CardPath) -> bool {
        self.protected.contains(path)
            || self.host_file(path).is_some_and(|f| is_write_protected(&f))
    }

    /// Where the host keeps the file at `path`, if it does.
    pub(crate) fn host_file(&self, path: &CardPath) -> Option<PathBuf> {
        match &self.store {
            Store::Folder(root) => folder::find_file(root, path).ok(),
            Store::Memory(_) => None,
        }
    }

    /// The most bytes that the file at `path` could be given.
    pub(crate) fn room_for(&self, path: &CardPath) -> u64 {
        let free = match (self.free, &self.store) {
            (Some(free), _) => free,
            (None, Store::Folder(_)) => return u64::MAX,
            (None, Store::Memory(files)) => {
                MEMORY_CARD_BYTES.saturating_sub(files.values().map(|file| file.len() as u64).sum())
            }
        };
        free.saturating_add(self.stored_size(path).unwrap_or(0))
    }

    pub(crate) fn read_at(&self, path: &CardPath) -> io::Result<Vec<u8>> {
        if let Some(file) = self.host_file(path) {
            return read_file(&file);
        }
        let stored = match &self.store {
            Store::Folder(_) => None,
            Store::Memory(files) => files.get(path),
        };
        stored.or(self.underlay.get(path)).map(|bytes| bytes.to_vec()).ok_or_else(not_found)
    }

    /// No folder is made on the way.
    pub(crate) fn write_at(&mut self, path: &CardPath, bytes: &[u8]) -> io::Result<()> {
        self.refuse_if_read_only(path)?;
        let left = self.room_for(path).checked_sub(bytes.len() as u64);
        let left = left.ok_or(io::ErrorKind::StorageFull)?;
        match &mut self.store {
            Store::Folder(root) => {
                let file = folder::find_file(root, path);
                replace_file(&file.or_else(|_| folder::unused_path(root, path))?, bytes)?;
            }
            Store::Memory(files) => {
                let is_beside = |other: &CardPath| other.folders.starts_with(&path.folders);
                let mut known = files.keys().chain(self.underlay.keys());
                if !path.folders.is_empty() && !known.any(is_beside) {
                    return Err(not_found());
                }
                files.insert(path.clone(), bytes.into());
            }
        }
        self.free = self.free.and(Some(left));
        Ok(())
    }

    pub(crate) fn delete_at(&mut self, path: &CardPath) -> io::Result<()> {
        self.refuse_if_read_only(path)?;
        let size = self.stored_size(path);
        match &mut self.store {
            _ if size.is_none() && !self.underlay.contains_key(path) => return Err(not_found()),
            _ if size.is_none() => {}
            Store::Folder(root) => delete_file(&folder::find_file(root, path)?)?,
            Store::Memory(files) => drop(files.remove(path)),
        }
        self.free = self.free.map(|free| free.saturating_add(size.unwrap_or(0)));
        self.hide(path);
        Ok(())
    }

    /// Stops a file from showing through, so that a name that was deleted is free.
    fn hide(&mut self, path: &CardPath) {
        if self.underlay.contains_key(path) {
            Arc::make_mut(&mut self.underlay).remove(path);
        }
    }

    fn stored_size(&self, path: &CardPath) -> Option<u64> {
        match &self.store {
            Store::Folder(_) => Some(fs::metadata(self.host_file(path)?).ok()?.len()),
            Store::Memory(files) => Some(files.get(path)?.len() as u64),
        }
    }

    fn refuse_if_read_only(&self, path: &CardPath) -> io::Result<()> {
        if self.is_read_only(path) { Err(write_protected()) } else { Ok(()) }
    }
}

fn not_found() -> io::Error {
    io::ErrorKind::NotFound.into()
}

fn collect(files: impl IntoIterator<Item = (impl AsRef<[u8]>, impl Into<Vec<u8>>)>) -> Files {
    let files = files.into_iter();
    files.filter_map(|(path, bytes)| Some((CardPath::new(path)?, bytes.into().into()))).collect()
}

fn top_entries(files: &Files) -> Vec<Entry> {
    let entry = |(path, bytes): (&CardPath, &Arc<[u8]>)| {
        let file = EntryKind::File { size: bytes.len() as u64 };
        let kind = if path.folders.is_empty() { file } else { EntryKind::Folder };
        Entry { name: path.first().to_string(), kind }
    };
    files.iter().map(entry).collect()
}
