//! Runs the host Forth on a source tree. What it writes stays in memory.

use std::io;
use std::path::{Component, Path, PathBuf};

use super::guest::with_last_output;
use super::sources::{SourceTree, bare_name};
use crate::forth::{self, FileSystem, Forth, MemoryConsole, MemoryFiles};
use crate::image::{Image, Symbol};
use crate::source::{Diagnostic, find_file, read_file};

/// A budget is given in T-states. The host gets one step for so many, and takes about as long.
pub(super) const CYCLES_PER_STEP: u64 = 4;

/// Has the host Forth include the tree's file `entry`.
pub(crate) fn metacompile(
    sources: &SourceTree,
    entry: &str,
    max_cycles: u64,
) -> Result<Products, Diagnostic> {
    sources.require(entry)?;
    run_on_host(sources, max_cycles, |forth| forth.include(entry.as_ref()))
}

/// Gives `job` a host Forth that sees `sources` as its current folder.
pub(crate) fn run_on_host<T>(
    sources: &SourceTree,
    max_cycles: u64,
    job: impl FnOnce(&mut Forth<'_>) -> Result<T, forth::Error>,
) -> Result<Products, Diagnostic> {
    let mut console = MemoryConsole::default();
    let mut files = TreeFiles::new(sources, sources.root());
    let mut forth = Forth::new(&mut console, &mut files);
    forth.limit_steps(max_cycles / CYCLES_PER_STEP);
    job(&mut forth)?;
    forth.save_files()?;
    Ok(Products { files: files.written, output: console.output })
}

/// What a run of the host Forth wrote and printed.
pub(crate) struct Products {
    pub(super) files: MemoryFiles,
    pub(super) output: Vec<u8>,
}

impl Products {
    /// The contents of a file. Sources that wrote none may have printed why.
    pub fn file(&self, name: &str) -> Result<&[u8], Diagnostic> {
        self.files.get(name).ok_or_else(|| {
            let error = Diagnostic::error(format!("the sources wrote no {name}"));
            with_last_output(error, &String::from_utf8_lossy(&self.output))
        })
    }

    /// The binary `name` at `origin`, with the symbols of the `.sym` file of that name, if any.
    pub fn image(&self, name: &str, origin: u16) -> Result<Image, Diagnostic> {
        let mut image = place(name, origin, self.file(name)?)?;
        image.symbols = self.symbols(Path::new(name).with_extension("sym"));
        Ok(image)
    }

    /// The symbols in a file with lines of the form `HHHH name`; none if there is no such file.
    pub fn symbols(&self, name: impl AsRef<Path>) -> Vec<Symbol> {
        let symbol = |line: &str| {
            let (address, name) = line.split_once(' ')?;
            Some(Symbol { name: name.into(), address: u16::from_str_radix(address, 16).ok()? })
        };
        let text = String::from_utf8_lossy(self.files.get(name).unwrap_or_default());
        text.lines().filter_map(symbol).collect()
    }
}

/// The binary that a stage wrote as `name`, at `origin`.
pub(super) fn place(name: &str, origin: u16, bytes: &[u8]) -> Result<Image, Diagnostic> {
    let fault = if bytes.is_empty() { "is empty" } else { "does not fit in memory" };
    let image = Image::from_bytes(origin, bytes).filter(|_| !bytes.is_empty());
    image.ok_or_else(|| Diagnostic::error(format!("the {name} that the sources wrote {fault}")))
}

/// A source tree as a file system, under a layer that takes all writes.
pub(super) struct TreeFiles<'a> {
    sources: &'a SourceTree,
    /// The folder from which other files on disk may be read, such as `../lib.4th`.
    disk: Option<&'a Path>,
    written: MemoryFiles,
}

impl<'a> TreeFiles<'a> {
    pub fn new(sources: &'a SourceTree, disk: Option<&'a Path>) -> Self {
        Self { sources, disk, written: MemoryFiles::default() }
    }

    fn find_on_disk(&self, path: &Path) -> Option<PathBuf> {
        let folder = self.disk?;
        find_file(&if path.starts_with(folder) { path.to_owned() } else { folder.join(path) })
    }
}

impl FileSystem for TreeFiles<'_> {
    fn find(&self, path: &Path) -> Option<PathBuf> {
        let in_tree = || Some(self.sources.get(&bare_name(path))?.path.clone());
        let inside = self.disk.and_then(|folder| path.strip_prefix(folder).ok()).unwrap_or(path);
        if inside.components().any(|part| part == Component::ParentDir) {
            return self.written.find(path).or_else(|| self.find_on_disk(path)).or_else(in_tree);
        }
        self.written.find(path).or_else(in_tree).or_else(|| self.find_on_disk(path))
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.written.read(path).or_else(|missing| {
            match self.sources.iter().find(|(_, file)| file.path == path) {
                Some((_, file)) => Ok(file.bytes()?.into_owned()),
                None => read_file(&self.find(path).ok_or(missing)?),
            }
        })
    }

    fn touch(&mut self, path: &Path) -> io::Result<()> {
        if self.find(path).is_some() { Ok(()) } else { self.written.touch(path) }
    }

    fn write(&mut self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        self.written.write(path, bytes)
    }

    /// A file of the tree, such as an old image, only seems to go.
    fn delete(&mut self, path: &Path) -> io::Result<()> {
        self.written.delete(path).or_else(|missing| self.find(path).map(drop).ok_or(missing))
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        let bytes = self.read(from)?;
        self.delete(from)?;
        self.write(to, &bytes)
    }
}
