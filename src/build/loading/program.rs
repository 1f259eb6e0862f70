//! A user's source file with all that it includes, under names that a guest can use.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::Method;
use crate::build::mentions::{Mention, Use, find_beside, mentions};
use crate::build::sources::{SourceFile, SourceTree, bare_name};
use crate::machine::{Card, FileName};
use crate::source::{Diagnostic, decode_bytes, decode_text, find_file, read_file};

/// The most files in a program, and the deepest that they may include one another.
const MAX_FILES: usize = 500;
const MAX_DEPTH: usize = 32;

/// The most lines that are typed into a Forth with no files.
const MAX_TYPED_LINES: usize = 100_000;

/// A source file of the host, and those that it names.
#[derive(Clone, Default)]
pub(crate) struct SourceProgram {
    /// The first is the one to load.
    files: Vec<File>,
    /// Where the files are found, if not on the host.
    shelf: Option<SourceTree>,
}

#[derive(Clone)]
struct File {
    path: PathBuf,
    real_path: PathBuf,
    card_name: FileName,
    /// As the user wrote it, decoded if it is source.
    text: Vec<u8>,
    /// What the guest must find under `card_name`, unless the card has that already.
    staged: Option<Vec<u8>>,
    /// The files that it names: the line from 0, the place in it, and the index of the file.
    links: Vec<(usize, Mention, usize)>,
}

/// Text to type, and where it is from.
#[derive(Clone)]
pub(crate) struct TypedLine {
    pub text: Vec<u8>,
    /// The file's name in [`SourceProgram::sources`], and the line's number.
    pub origin: Option<(FileName, usize)>,
}

impl SourceProgram {
    /// Reads the file at `path`, and each that it names and that is beside it or in the current
    /// folder. A file keeps its name if it can; it never hides another file of `card`.
    pub fn gather(path: &Path, card: &Card) -> io::Result<Self> {
        let mut program = Self::default();
        program.also(path, card)?;
        Ok(program)
    }

    /// Adds one more file in the same way, and gives the guest's name for it.
    pub fn also(&mut self, path: &Path, card: &Card) -> io::Result<String> {
        let path = find_file(path).unwrap_or_else(|| path.to_owned());
        let index = self.add(&path, Use::Include, card, 0)?;
        Ok(self.files[index].card_name.as_str().to_ascii_lowercase())
    }

    /// As [`gather`](Self::gather), from `files` in place of the host's.
    pub fn gather_from(files: SourceTree, name: &str, card: &Card) -> io::Result<Self> {
        let mut program = Self { files: Vec::new(), shelf: Some(files) };
        program.add(Path::new(name), Use::Include, card, 0)?;
        Ok(program)
    }

    /// `card`, with the program's files showing through.
    pub fn put_on(&self, card: Card) -> Card {
        let files = self.files.iter();
        card.over(files.filter_map(|file| Some((file.card_name.as_str(), file.staged.clone()?))))
    }

    /// The files as the user wrote them, by the names that the guest knows.
    pub fn sources(&self) -> SourceTree {
        let mut tree = SourceTree::built_in();
        for File { card_name, path, text, .. } in &self.files {
            tree.insert(card_name.as_str(), SourceFile::new(path, text.clone()));
        }
        tree
    }

    /// `tree` with the files in it as the guest must find them, for a board with no card.
    pub fn put_in(&self, mut tree: SourceTree) -> SourceTree {
        for File { card_name, path, text, staged, .. } in &self.files {
            tree.insert(
                card_name.as_str(),
                SourceFile::new(path, staged.as_ref().unwrap_or(text).clone()),
            );
        }
        tree
    }

    /// Each file's name for the guest, its path, and its text as the user wrote it.
    pub fn texts(&self) -> impl Iterator<Item = (&FileName, &Path, &[u8])> {
        self.files.iter().map(|file| (&file.card_name, file.path.as_path(), file.text.as_slice()))
    }

    /// The guest's name for the file to load.
    pub fn card_name(&self) -> String {
        self.files[0].card_name.as_str().to_ascii_lowercase()
    }

    /// What a person would type to load it.
    pub fn to_type(&self, method: Method) -> Result<Vec<TypedLine>, Diagnostic> {
        let command = format!("FLOAD {}", self.card_name());
        match method {
            Method::Typed => self.lines(),
            Method::FromCard => Ok(vec![TypedLine { text: command.into(), origin: None }]),
        }
    }

    /// Every line that is not blank, with each included file in the place of its mention.
    fn lines(&self) -> Result<Vec<TypedLine>, Diagnostic> {
        let mut lines = Vec::new();
        self.add_lines(0, &mut vec![false; self.files.len()], &mut lines, 0)?;
        lines.retain(|line| !line.text.is_empty());
        Ok(lines)
    }

    fn add_lines(
        &self,
        index: usize,
        included: &mut [bool],
        lines: &mut Vec<TypedLine>,
        depth: usize,
    ) -> Result<(), Diagnostic> {
        let file = &self.files[index];
        let path = file.path.display();
        if depth > MAX_DEPTH {
            return Err(Diagnostic::error(format!("{path} is included over {MAX_DEPTH} deep")));
        }
        included[index] = true;
        for (number, line) in file.text.split(|&byte| byte == b'\n').enumerate() {
            if lines.len() > MAX_TYPED_LINES {
                let message = format!("{path} takes the program over {MAX_TYPED_LINES} lines");
                return Err(Diagnostic::error(message));
            }
            let piece = |text: &[u8]| TypedLine {
                text: text.trim_ascii_end().iter().map(|&byte| byte.max(b' ')).collect(),
                origin: Some((file.card_name.clone(), number + 1)),
            };
            let mut start = 0;
            let links =
                file.links.iter().filter(|link| link.0 == number && link.1.usage != Use::Data);
            for (_, Mention { usage, phrase, .. }, other) in links {
                lines.push(piece(&line[start..phrase.start]));
                if *usage == Use::Include || !included[*other] {
                    self.add_lines(*other, included, lines, depth + 1)?;
                }
                start = phrase.end;
            }
            lines.push(piece(&line[start..]));
        }
        Ok(())
    }

    /// Gives the index of the file.
    fn add(&mut self, path: &Path, usage: Use, card: &Card, depth: usize) -> io::Result<usize> {
        let real_path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        if let Some(index) = self.files.iter().position(|file| file.real_path == real_path) {
            return Ok(index);
        }
        if self.files.len() == MAX_FILES || depth > MAX_DEPTH {
            let limits = format!("{MAX_FILES} files, or files nested over {MAX_DEPTH} deep");
            return Err(io::Error::other(format!("it includes over {limits}")));
        }
        let raw = self.read(path)?;
        let text = if usage == Use::Data { raw.clone() } else { decode_bytes(&raw) };
        let on_card = FileName::new(bare_name(path)).filter(|name| {
            let file = card.host_file(&name.into());
            file.is_some_and(|file| fs::canonicalize(file).is_ok_and(|file| file == real_path))
        });
        let index = self.files.len();
        self.files.push(File {
            path: path.to_owned(),
            real_path,
            card_name: on_card.clone().unwrap_or_else(|| self.unused_name(path, card)),
            text: text.clone(),
            staged: None,
            links: Vec::new(),
        });
        let renamed = match usage {
            Use::Data => text.clone(),
            Use::Include | Use::Require => self.follow_mentions(index, &text, card, depth)?,
        };
        // A guest copes with any line ends, but not with UTF-16.
        let is_wide = usage != Use::Data && raw.iter().take(8).any(|&byte| byte == 0);
        if on_card.is_none() || renamed != text || is_wide {
            if on_card.is_some() {
                self.files[index].card_name = self.unused_name(path, card);
            }
            self.files[index].staged = Some(renamed);
        }
        Ok(index)
    }

    /// Adds the files that `text` names. Gives it with the names that they have for the guest.
    fn follow_mentions(
        &mut self,
        index: usize,
        text: &[u8],
        card: &Card,
        depth: usize,
    ) -> io::Result<Vec<u8>> {
        let mut renamed = Vec::with_capacity(text.len());
        for (number, line) in text.split_inclusive(|&byte| byte == b'\n').enumerate() {
            let mut copied = 0;
            for mention in mentions(line) {
                let wanted = decode_text(&line[mention.name.clone()]);
                let wanted = wanted.trim();
                let Some(found) = self.find(&self.files[index].path, wanted) else { continue };
                let other = self.add(&found, mention.usage, card, depth + 1)?;
                let name = self.files[other].card_name.as_str().to_ascii_lowercase();
                if !name.eq_ignore_ascii_case(wanted) {
                    renamed.extend([&line[copied..mention.name.start], name.as_bytes()].concat());
                    copied = mention.name.end;
                }
                self.files[index].links.push((number, mention, other));
            }
            renamed.extend(&line[copied..]);
        }
        Ok(renamed)
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let Some(shelf) = &self.shelf else { return read_file(path) };
        Ok(shelf.get(&bare_name(path)).ok_or(io::ErrorKind::NotFound)?.bytes()?.into_owned())
    }

    fn find(&self, naming: &Path, wanted: &str) -> Option<PathBuf> {
        match &self.shelf {
            Some(shelf) => Some(shelf.get(wanted)?.path.clone()),
            None => find_beside(naming, wanted),
        }
    }

    /// The file's own name if that is a free one, and else one like it.
    fn unused_name(&self, path: &Path, card: &Card) -> FileName {
        let own = bare_name(path);
        let stem: String = own.chars().take_while(char::is_ascii_alphanumeric).collect();
        let numbered = (1_u32..).map(|number| {
            let suffix = format!("~{number}");
            format!("{}{suffix}.4th", &stem[..stem.len().min(8_usize.saturating_sub(suffix.len()))])
        });
        let is_free = |name: &FileName| {
            !card.has(&name.into()) && self.files.iter().all(|file| file.card_name != *name)
        };
        // The Cerberus's BIOS refuses these two characters.
        let own = Some(own.clone()).filter(|own| !own.contains(['+', '^']));
        let mut names = own.into_iter().chain(numbered).filter_map(FileName::new);
        names.find(is_free).expect("a card has fewer files than there are numbers")
    }
}
