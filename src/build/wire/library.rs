//! The files that the host has for a board.

use std::io;
use std::path::{Component, Path, PathBuf};

use crate::build::sources::{SourceFile, SourceTree};
use crate::image::{Encoding, Format, Image, encode};
use crate::source::{Diagnostic, decode_bytes, find_file, read_file, replace_file};

/// A source tree, and perhaps a folder of the host that hides it.
#[derive(Clone)]
pub(crate) struct Library {
    tree: SourceTree,
    folder: Option<PathBuf>,
    /// What the board saved last, if there is no folder to put it in.
    saved: Option<Image>,
}

impl Library {
    /// The files of a tree, and no others.
    pub fn of_tree(tree: SourceTree) -> Self {
        Self { tree, folder: None, saved: None }
    }

    /// The host's files, named from `folder`. The tree shows through.
    pub fn of_folder(folder: &Path, tree: SourceTree) -> Self {
        let folder = if folder == Path::new(".") { Path::new("") } else { folder };
        Self { tree, folder: Some(folder.into()), saved: None }
    }

    /// Looks for `name` beside the file that names it, then in the folder, then in the tree.
    pub(crate) fn find(&self, name: &str, naming: Option<&SourceFile>) -> io::Result<SourceFile> {
        let on_disk = self.folder.as_ref().and_then(|folder| {
            let beside = naming.map(|file| file.path.with_file_name("").join(name));
            let places = beside.into_iter().chain([folder.join(name)]);
            places.filter_map(|place| find_file(&place)).find(|path| !path.is_dir())
        });
        match on_disk {
            Some(path) => {
                let text = decode_bytes(&read_file(&path)?);
                Ok(SourceFile::new(path.components().collect::<PathBuf>(), text))
            }
            None => self
                .tree
                .get(name)
                .cloned()
                .ok_or_else(|| io::Error::new(io::ErrorKind::NotFound, "there is no such file")),
        }
    }

    /// The tree, to add or remove files.
    pub fn tree_mut(&mut self) -> &mut SourceTree {
        &mut self.tree
    }

    /// Refuses a name that would lead out of the folder.
    pub(super) fn check_name(name: &str) -> Result<(), Diagnostic> {
        let mut parts = Path::new(name).components();
        match (parts.next(), parts.next()) {
            (Some(Component::Normal(_)), None) if !name.starts_with('.') => Ok(()),
            _ => Err(Diagnostic::error(format!("the board may not save {name}"))
                .with_hint("give a plain name, with no folder")),
        }
    }

    /// Keeps what the board sends, as Intel HEX if the name says so.
    pub(super) fn save(&mut self, name: &str, image: Image) -> Result<(), Diagnostic> {
        let Some(path) = self.folder.as_ref().map(|folder| folder.join(name)) else {
            self.saved = Some(image);
            return Ok(());
        };
        let bytes =
            encode(&image, Encoding { format: Format::of_path(&path), ..Encoding::default() })?;
        replace_file(&path, &bytes)
            .map_err(|error| Diagnostic::error(format!("cannot write {}: {error}", path.display())))
    }

    /// What the board saved last, if there is no folder.
    pub fn take_saved(&mut self) -> Option<Image> {
        self.saved.take()
    }
}
