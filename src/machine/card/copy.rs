//! A card in memory that stands in for a folder, for a machine that is to be replayed.

use std::collections::VecDeque;
use std::sync::Arc;

use super::{Card, CardPath, EntryKind, FileName, Store, folder};

/// The most that is copied. The top folder comes first, and then the folders nearest to it.
const MAX_BYTES: u64 = 16 << 20;
const MAX_ENTRIES: usize = 5_000;
/// Below the top folder there may be a whole project, of which a Z80 can use only small files.
const MAX_BYTES_BELOW: u64 = 4 << 20;
const MAX_FILE_BYTES_BELOW: u64 = 1 << 16;

impl Card {
    /// A copy that never touches the host, and the files of the top folder that did not fit in it.
    pub(crate) fn copy_in_memory(&self) -> (Self, Vec<CardPath>) {
        let Store::Folder(root) = &self.store else { return (self.clone(), Vec::new()) };
        let mut copy = Self { store: Store::default(), ..self.clone() };
        let (mut room, mut entries_left, mut left_out) = (MAX_BYTES, MAX_ENTRIES, Vec::new());
        let mut folders = VecDeque::from([(root.clone(), Vec::new())]);
        while let Some((place, names)) = folders.pop_front().filter(|_| entries_left > 0) {
            let is_top = names.is_empty();
            let mut children = folder::named_children(&place);
            children.sort_by_key(|(_, _, kind)| match kind {
                EntryKind::File { size } => *size,
                EntryKind::Folder | EntryKind::Unnameable => 0,
            });
            for (name, host_path, kind) in children {
                entries_left = entries_left.saturating_sub(usize::from(!is_top));
                let EntryKind::File { size } = kind else {
                    let names: Vec<FileName> = names.iter().cloned().chain([name]).collect();
                    folders.push_back((host_path, names));
                    continue;
                };
                let path = CardPath { folders: names.clone(), name };
                if size > room || !is_top && size > MAX_FILE_BYTES_BELOW {
                    left_out.extend(is_top.then_some(path));
                } else if let Ok(bytes) = super::read_file(&host_path) {
                    room -= size;
                    if super::is_write_protected(&host_path) {
                        copy.protected.insert(path.clone());
                    }
                    Arc::make_mut(&mut copy.underlay).insert(path, bytes.into());
                }
            }
            room = room.min(MAX_BYTES_BELOW);
        }
        (copy, left_out)
    }

    /// The files that this card in memory has been given since it was `old`, and those it has lost.
    pub(crate) fn changes_since(&self, old: &Self) -> Vec<(CardPath, Option<Arc<[u8]>>)> {
        let (Store::Memory(files), Store::Memory(old_files)) = (&self.store, &old.store) else {
            return Vec::new();
        };
        let is_new = |(path, bytes): &(&CardPath, &Arc<[u8]>)| {
            old_files.get(*path).is_none_or(|old| !Arc::ptr_eq(old, bytes))
        };
        let written =
            files.iter().filter(is_new).map(|(at, bytes)| (at.clone(), Some(bytes.clone())));
        let may_be_hidden = !Arc::ptr_eq(&self.underlay, &old.underlay);
        let had = old_files.keys().chain(old.underlay.keys().take_while(|_| may_be_hidden));
        let lost = had.filter(|at| !files.contains_key(*at) && !self.underlay.contains_key(*at));
        written.chain(lost.map(|at| (at.clone(), None))).collect()
    }
}
