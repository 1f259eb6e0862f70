//! A card that is a folder of the host. Links are never followed, so nothing outside it is seen.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

use super::{CardPath, Entry, EntryKind, FileName, not_found};

/// The plain files and the folders of `folder`. Of two names that differ only in case, the one
/// in lower case comes last.
fn children(folder: &Path) -> Vec<fs::DirEntry> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let is_plain = |kind: fs::FileType| kind.is_file() || kind.is_dir();
    let mut children: Vec<_> =
        entries.filter(|entry| entry.file_type().is_ok_and(is_plain)).collect();
    children.sort_by_cached_key(fs::DirEntry::file_name);
    children
}

fn child(folder: &Path, name: &FileName) -> Option<PathBuf> {
    let is_it = |entry: &fs::DirEntry| {
        FileName::new(entry.file_name().as_encoded_bytes()).as_ref() == Some(name)
    };
    children(folder).into_iter().rfind(is_it).map(|entry| entry.path())
}

/// What is in the top folder.
pub fn entries(root: &Path) -> Vec<Entry> {
    let entry = |child: fs::DirEntry| {
        let name = child.file_name().to_string_lossy().to_ascii_uppercase();
        let kind = match FileName::new(&name) {
            None => EntryKind::Unnameable,
            Some(_) if child.file_type().ok()?.is_dir() => EntryKind::Folder,
            Some(_) => EntryKind::File { size: child.metadata().ok()?.len() },
        };
        Some(Entry { name, kind })
    };
    children(root).into_iter().filter_map(entry).collect()
}

/// The files and folders in `folder` that a guest can reach, with their paths on the host.
pub fn named_children(folder: &Path) -> Vec<(FileName, PathBuf, EntryKind)> {
    let named = |child: fs::DirEntry| {
        let name = FileName::new(child.file_name().as_encoded_bytes())?;
        let facts = child.metadata().ok()?;
        let file = EntryKind::File { size: facts.len() };
        Some((name, (child.path(), if facts.is_dir() { EntryKind::Folder } else { file })))
    };
    let by_name = BTreeMap::from_iter(children(folder).into_iter().filter_map(named));
    by_name.into_iter().map(|(name, (path, kind))| (name, path, kind)).collect()
}

fn parent(root: &Path, path: &CardPath) -> io::Result<PathBuf> {
    let enter = |folder: PathBuf, name| child(&folder, name).filter(|child| child.is_dir());
    path.folders.iter().try_fold(root.to_owned(), enter).ok_or_else(not_found)
}

/// The host's path of a file or a folder that exists.
pub fn find(root: &Path, path: &CardPath) -> io::Result<PathBuf> {
    child(&parent(root, path)?, &path.name).ok_or_else(not_found)
}

/// The host's path of a file that exists.
pub fn find_file(root: &Path, path: &CardPath) -> io::Result<PathBuf> {
    Some(find(root, path)?).filter(|found| found.is_file()).ok_or_else(not_found)
}

/// The path for a new file, unless something else has it: writing would follow a link.
pub fn unused_path(root: &Path, path: &CardPath) -> io::Result<PathBuf> {
    let new = parent(root, path)?.join(path.name.as_str().to_ascii_lowercase());
    if fs::symlink_metadata(&new).is_ok() || find(root, path).is_ok() {
        return Err(io::Error::other("a link or a folder has that name"));
    }
    Ok(new)
}
