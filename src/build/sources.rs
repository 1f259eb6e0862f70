//! The Forth sources of a build, seen as one flat folder, as on a card.

use std::borrow::Cow;
use std::collections::{BTreeMap, VecDeque};
use std::path::{Path, PathBuf};
use std::{fs, io};

use include_dir::{Dir, include_dir};

use super::card::ASIDE_FOLDER;
use crate::machine::{Card, FileName};
use crate::source::{Diagnostic, decode_bytes, decode_text, find_file, read_file};

static BUILT_IN: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/forth-src");

/// The most files and folders that a user's tree may hold.
const MAX_ENTRIES: usize = 20_000;

/// A file larger than this is no use to a Z80, and is kept off its card.
const MAX_CARD_FILE_BYTES: u64 = 1 << 20;

/// Files with these extensions go through the text decoder; all others are data.
const TEXT_EXTENSIONS: [&str; 9] = ["4th", "fs", "f", "fr", "fth", "frt", "forth", "inc", "txt"];

/// One file of a [`SourceTree`].
#[derive(Clone, Debug)]
pub(crate) struct SourceFile {
    /// Its name in diagnostics.
    pub path: PathBuf,
    /// `None` if they are still on disk, at `path`.
    contents: Option<Cow<'static, [u8]>>,
}

impl SourceFile {
    /// A file with these contents, which diagnostics call `path`.
    pub fn new(path: impl Into<PathBuf>, contents: impl Into<Cow<'static, [u8]>>) -> Self {
        Self { path: path.into(), contents: Some(contents.into()) }
    }

    /// The contents, decoded if the file is text.
    pub fn bytes(&self) -> io::Result<Cow<'_, [u8]>> {
        if let Some(contents) = &self.contents {
            return Ok(Cow::Borrowed(contents));
        }
        let raw = read_file(&self.path)?;
        Ok(Cow::Owned(if is_text(&self.path) { decode_bytes(&raw) } else { raw }))
    }

    /// The text, for a diagnostic to quote: empty if the file cannot be read.
    pub fn text(&self) -> String {
        decode_text(&self.bytes().unwrap_or_default())
    }

    /// Whether the file is the one at `path` on disk.
    pub fn is_at(&self, path: &Path) -> bool {
        let real = |path| fs::canonicalize(path).ok();
        self.contents.is_none() && real(path).is_some() && real(path) == real(&self.path)
    }

    fn fits_a_card(&self) -> bool {
        let too_large = |file: fs::Metadata| file.len() > MAX_CARD_FILE_BYTES;
        self.contents.is_some() || !fs::metadata(&self.path).is_ok_and(too_large)
    }
}

/// A cache, or the files that were moved aside on a card.
fn holds_no_sources(folder: &Path) -> bool {
    let name = bare_name(folder);
    let number = name.strip_prefix(ASIDE_FOLDER).and_then(|rest| rest.strip_prefix('.'));
    number.is_some_and(|number| number.parse::<u16>().is_ok())
        || folder.join("CACHEDIR.TAG").exists()
}

fn is_text(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    TEXT_EXTENSIONS.iter().any(|text| extension.eq_ignore_ascii_case(text))
}

/// Source files by their bare names, in any letter case. A build never writes to them.
#[derive(Clone, Debug, Default)]
pub struct SourceTree {
    files: BTreeMap<String, SourceFile>,
    root: Option<PathBuf>,
    hidden: Vec<Diagnostic>,
}

impl SourceTree {
    /// The sources that are part of this program.
    pub fn built_in() -> Self {
        let mut tree = Self::default();
        let mut folders = vec![&BUILT_IN];
        while let Some(folder) = folders.pop() {
            folders.extend(folder.dirs());
            for file in folder.files() {
                tree.add_unless_hidden(SourceFile::new(file.path(), file.contents()));
            }
        }
        tree
    }

    /// A tree of these names and contents. Of two with one name, the later counts.
    pub(crate) fn in_memory(files: impl IntoIterator<Item = (String, Vec<u8>)>) -> Self {
        let mut tree = Self::default();
        files
            .into_iter()
            .for_each(|(name, bytes)| tree.insert(&name, SourceFile::new(&name, bytes)));
        tree
    }

    /// The files in `root` and its subfolders. Of two with one name, the nearer to `root` counts.
    pub fn open(root: &Path) -> io::Result<Self> {
        let root = find_file(root).unwrap_or_else(|| root.to_owned());
        fs::read_dir(&root)?;
        let mut tree = Self { root: Some(root.clone()), ..Self::default() };
        let mut folders = VecDeque::from([root]);
        let mut seen = 0;
        while let Some(folder) = folders.pop_front() {
            let entries = fs::read_dir(folder).into_iter().flatten().flatten();
            let mut paths: Vec<_> = entries.take(MAX_ENTRIES + 1).map(|e| e.path()).collect();
            seen += paths.len();
            if seen > MAX_ENTRIES {
                return Err(io::Error::other(format!("it holds over {MAX_ENTRIES} files")));
            }
            paths.sort();
            for path in paths.into_iter().filter(|path| !bare_name(path).starts_with('.')) {
                if path.is_file() {
                    tree.add_unless_hidden(SourceFile { path, contents: None });
                } else if !path.is_symlink() && !holds_no_sources(&path) {
                    folders.push_back(path);
                }
            }
        }
        Ok(tree)
    }

    /// A warning for each Forth file that another of its name hides.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.hidden
    }

    /// The folder that the tree was opened from.
    pub(crate) fn root(&self) -> Option<&Path> {
        self.root.as_deref()
    }

    /// The file of that name.
    pub(crate) fn get(&self, name: &str) -> Option<&SourceFile> {
        self.files.get(&name.to_ascii_lowercase())
    }

    /// The file of that name, which a build cannot do without.
    pub(crate) fn require(&self, name: &str) -> Result<&SourceFile, Diagnostic> {
        let place = self.root().unwrap_or(Path::new("the built-in sources")).display();
        self.get(name).ok_or_else(|| Diagnostic::error(format!("there is no {name} in {place}")))
    }

    /// Adds a file under `name`, in place of any that had it.
    pub(crate) fn insert(&mut self, name: &str, file: SourceFile) {
        self.files.insert(name.to_ascii_lowercase(), file);
    }

    /// Whether the file `name` is there and holds `text`, which shows that it is of our kind.
    pub(crate) fn mentions(&self, name: &str, text: &str) -> bool {
        self.get(name).is_some_and(|file| file.text().contains(text))
    }

    /// Puts the built-in file `name` in place of the tree's own, if any.
    pub(crate) fn use_built_in(&mut self, name: &str) {
        self.files.extend(Self::built_in().files.remove_entry(name));
    }

    /// The tree less one file, such as an old image that the BIOS would refuse to overwrite.
    pub(crate) fn without(&self, name: &str) -> Self {
        let mut tree = self.clone();
        tree.files.remove(&name.to_ascii_lowercase());
        tree
    }

    /// Every file with its name in lower case, in order of name.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (&str, &SourceFile)> {
        self.files.iter().map(|(name, file)| (name.as_str(), file))
    }

    /// The paths of the user's own text files.
    pub(crate) fn texts_on_disk(&self) -> impl Iterator<Item = &Path> {
        let on_disk = self.files.values().filter(|file| file.contents.is_none());
        on_disk.map(|file| file.path.as_path()).filter(|path| is_text(path))
    }

    /// The files that a card can hold.
    pub(crate) fn card_files(&self) -> impl Iterator<Item = (&str, &SourceFile)> {
        self.iter().filter(|(name, file)| FileName::new(name).is_some() && file.fits_a_card())
    }

    /// A card in memory with the files that can be read.
    pub(crate) fn card(&self) -> Card {
        let files = self.card_files();
        Card::in_memory(files.filter_map(|(name, file)| Some((name, file.bytes().ok()?))))
    }

    /// `card`, with these files showing through where it lacks them.
    pub(crate) fn show_through(&self, card: Card) -> Card {
        card.over(self.card_files().filter_map(|(name, file)| Some((name, file.bytes().ok()?))))
    }

    fn add_unless_hidden(&mut self, file: SourceFile) {
        let name = bare_name(&file.path);
        match self.get(&name) {
            None => self.insert(&name, file),
            Some(first) if name.ends_with(".4th") && first.text() != file.text() => {
                let (hidden, used) = (file.path.display(), first.path.display());
                let message = format!("{hidden} is left out: {used} has the same name");
                self.hidden.push(Diagnostic::warning(message));
            }
            Some(_) => {}
        }
    }
}

/// The last part of `path`, in lower case.
pub(crate) fn bare_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

#[cfg(unit_tests)]
mod tests {
    use super::*;
    use crate::unit_tests::{apply, unit_test};

    fn count_files(folder: &Dir<'_>) -> usize {
        folder.files().count() + folder.dirs().map(count_files).sum::<usize>()
    }

    #[apply(unit_test)]
    fn every_built_in_file_has_a_card_name_of_its_own() {
        assert_eq!(SourceTree::built_in().card().list().len(), count_files(&BUILT_IN));
    }
}
