//! Source files, the stretches of them that are read, and their lines.

use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::asm::basics::fault::{Fallible, Fault, Span};
use crate::asm::basics::limits::{self, Budget};
use crate::source::{decode_bytes, decode_text, find_file, read_file};

pub struct File {
    pub name: String,
    /// False if it is Latin-1.
    pub is_utf8: bool,
    folder: PathBuf,
    text: String,
}

impl File {
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// Some whole lines of a file. As an iterator it gives them one by one.
#[derive(Clone)]
pub struct Stretch {
    file: Rc<File>,
    bytes: Range<usize>,
    first_line: usize,
}

/// Tells where a stretch starts from every other place in every file.
pub type Position = (*const File, usize);

impl Stretch {
    /// All of a file.
    pub fn decode(path: &Path, saved: &[u8]) -> Self {
        let (is_utf8, text) = match String::from_utf8(decode_bytes(saved)) {
            Ok(text) => (true, text),
            Err(_) => (false, decode_text(saved)),
        };
        let (name, bytes) = (path.display().to_string(), 0..text.len());
        let folder = path.parent().unwrap_or(path).to_owned();
        Self { file: Rc::new(File { name, is_utf8, folder, text }), bytes, first_line: 1 }
    }

    pub fn start(&self) -> Position {
        (Rc::as_ptr(&self.file), self.bytes.start)
    }

    /// The part of this stretch that comes before `later`.
    pub fn before(&self, later: &Self) -> Self {
        Self { bytes: self.bytes.start..later.bytes.start, ..self.clone() }
    }

    /// Drops the lines up to the end of `start`, which starts where this stretch does.
    pub fn drop_start(&mut self, start: &Self, lines: usize) {
        self.bytes.start = start.bytes.end.min(self.bytes.end);
        self.first_line += lines;
    }

    /// Drops all the lines.
    pub fn clear(&mut self) {
        self.bytes.start = self.bytes.end;
    }
}

impl Iterator for Stretch {
    type Item = Line;

    fn next(&mut self) -> Option<Line> {
        let start = self.bytes.start;
        let end = start + self.file.text[self.bytes.clone()].find('\n')?;
        let number = self.first_line;
        (self.bytes.start, self.first_line) = (end + 1, number + 1);
        let file = self.file.clone();
        Some(Line { file, number, call: None, serial: 0, bytes: start..end, rewritten: None })
    }
}

/// A line as it is assembled, and how the assembler came to it.
#[derive(Clone)]
pub struct Line {
    pub file: Rc<File>,
    pub number: usize,
    pub call: Option<Rc<Call>>,
    /// Its place among all the lines that are assembled.
    pub serial: usize,
    bytes: Range<usize>,
    rewritten: Option<Rc<str>>,
}

impl Line {
    pub fn text(&self) -> &str {
        self.rewritten.as_deref().unwrap_or_else(|| self.as_written())
    }

    /// The line in its file, before any macro changed it.
    pub fn as_written(&self) -> &str {
        &self.file.text[self.bytes.clone()]
    }

    pub fn rewrite(&mut self, text: &str) {
        self.rewritten = Some(text.into());
    }

    /// Whether a macro call or a loop produced it.
    pub fn is_expanded(&self) -> bool {
        self.call.as_ref().is_some_and(|call| !matches!(call.reason, Reason::Include))
    }
}

impl fmt::Display for Line {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}", self.file.name, self.number)
    }
}

/// A line that has other lines read in its place.
pub struct Call {
    pub line: Line,
    pub reason: Reason,
}

pub enum Reason {
    Include,
    Macro(Rc<str>),
    Loop,
}

impl Call {
    pub fn is_macro(&self) -> bool {
        matches!(self.reason, Reason::Macro(_))
    }
}

impl fmt::Display for Call {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.reason {
            Reason::Include => write!(formatter, "included from {}", self.line),
            Reason::Macro(name) => write!(formatter, "in macro `{name}`, called at {}", self.line),
            Reason::Loop => write!(formatter, "in the loop at {}", self.line),
        }
    }
}

/// Finds included files, and reads each only once.
pub struct Files {
    /// Where to look, before the folder of the including file.
    pub folders: Vec<PathBuf>,
    found: FxHashMap<(*const File, String), Rc<Path>>,
    sources: FxHashMap<Rc<Path>, Stretch>,
    binaries: FxHashMap<Rc<Path>, Rc<[u8]>>,
    budget: Budget,
}

impl Files {
    pub fn new() -> Self {
        Self {
            folders: Vec::new(),
            found: FxHashMap::default(),
            sources: FxHashMap::default(),
            binaries: FxHashMap::default(),
            budget: limits::FILES,
        }
    }

    pub fn source(&mut self, name: &str, span: Span, from: &Line) -> Fallible<Stretch> {
        let path = self.find(name, span, from)?;
        if !self.sources.contains_key(&path) {
            let source = Stretch::decode(&path, &self.read(&path, span)?);
            self.sources.insert(path.clone(), source);
        }
        Ok(self.sources[&path].clone())
    }

    pub fn binary(&mut self, name: &str, span: Span, from: &Line) -> Fallible<Rc<[u8]>> {
        let path = self.find(name, span, from)?;
        if !self.binaries.contains_key(&path) {
            let bytes = self.read(&path, span)?;
            self.binaries.insert(path.clone(), bytes.into());
        }
        Ok(self.binaries[&path].clone())
    }

    fn find(&mut self, name: &str, span: Span, from: &Line) -> Fallible<Rc<Path>> {
        let key = (Rc::as_ptr(&from.file), name.to_owned());
        if let Some(path) = self.found.get(&key) {
            return Ok(path.clone());
        }
        let relative = name.replace('\\', "/");
        let folders = self.folders.iter().chain([&from.file.folder]);
        let mut paths = folders.filter_map(|folder| find_file(&folder.join(&relative)));
        let path = paths.find(|path| path.is_file()).ok_or_else(|| {
            Fault::error(span, format!("cannot find the file `{name}`"))
                .with_hint("-I adds a folder to look in")
        })?;
        // Without its `.` parts, so that a file has one name however it is reached.
        let path: PathBuf = path.strip_prefix(".").unwrap_or(&path).components().collect();
        Ok(self.found.entry(key).or_insert(path.into()).clone())
    }

    fn read(&mut self, path: &Path, span: Span) -> Fallible<Vec<u8>> {
        let bytes = read_file(path).map_err(|error| {
            Fault::error(span, format!("cannot read {}: {error}", path.display()))
        })?;
        self.budget.spend(bytes.len())?;
        Ok(bytes)
    }
}
