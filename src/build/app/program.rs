//! The files of a user's program.

use std::io;
use std::path::{Path, PathBuf};

use crate::build::loading::SourceProgram;
use crate::build::recorder::Recorder;
use crate::build::sources::{SourceFile, SourceTree, bare_name};
use crate::machine::Card;
use crate::source::{decode_bytes, find_file};

/// The files to load, and the others that they may include or read.
#[derive(Clone, Debug, Default)]
pub struct Program {
    files: Vec<File>,
    /// The guest's names for the files to load, in order.
    pub(super) loaded: Vec<String>,
}

#[derive(Clone, Debug)]
struct File {
    name: String,
    path: PathBuf,
    /// As the user wrote it.
    text: Vec<u8>,
    /// With the guest's names for the files that it mentions.
    staged: Vec<u8>,
}

impl Program {
    /// A program of one source file. Its name has at most 8 characters, a point and 3 more.
    pub fn in_memory(name: &str, source: &[u8]) -> Self {
        let mut program = Self::default().with_file(name, &decode_bytes(source));
        program.loaded.push(name.to_ascii_lowercase());
        program
    }

    /// Adds a file that the program may include or read while it loads.
    #[must_use]
    pub fn with_file(mut self, name: &str, contents: &[u8]) -> Self {
        self.files.push(File {
            name: name.to_ascii_lowercase(),
            path: name.into(),
            text: contents.to_vec(),
            staged: contents.to_vec(),
        });
        self
    }

    /// The host's files at `paths`, with all that they name. A bare name may be one of `sources`.
    pub(crate) fn gather(
        paths: &[PathBuf],
        sources: &SourceTree,
    ) -> Result<Self, (PathBuf, io::Error)> {
        let (mut program, mut gathered) = (Self::default(), SourceProgram::default());
        for path in paths {
            let is_bare = path.components().count() == 1 && find_file(path).is_none();
            if let Some(file) = sources.get(&bare_name(path)).filter(|_| is_bare) {
                program = program.with_file(&bare_name(path), file.text().as_bytes());
                program.loaded.push(bare_name(path));
            } else {
                program.loaded.push(
                    gathered.also(path, &Card::default()).map_err(|error| (path.clone(), error))?,
                );
            }
        }
        Ok(program.with_gathered(&gathered))
    }

    fn with_gathered(mut self, gathered: &SourceProgram) -> Self {
        let card = gathered.put_on(Card::default());
        self.files.extend(gathered.texts().map(|(name, path, text)| {
            let staged = card.read(name).unwrap_or_else(|_| text.to_vec());
            File {
                name: name.as_str().to_ascii_lowercase(),
                path: path.to_owned(),
                text: text.to_vec(),
                staged,
            }
        }));
        self
    }

    /// The paths of its files.
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().map(|file| file.path.as_path())
    }

    /// `sources` and the program's own files, as the user wrote them.
    pub(super) fn texts(&self, sources: &SourceTree) -> SourceTree {
        let mut tree = sources.clone();
        self.files.iter().for_each(|file| {
            tree.insert(&file.name, SourceFile::new(&file.path, file.text.clone()))
        });
        tree
    }

    /// The same, as the guest must find them.
    pub(super) fn staged(&self, sources: &SourceTree) -> SourceTree {
        let mut tree = sources.clone();
        self.files.iter().for_each(|file| {
            tree.insert(&file.name, SourceFile::new(&file.path, file.staged.clone()))
        });
        tree
    }

    /// Has the recorder follow all but the word sets, and gives the names of those.
    pub(super) fn record(&self, sources: &SourceTree, recorder: &mut Recorder) -> Vec<String> {
        let ours = SourceTree::built_in();
        let is_word_set = |name: &str| {
            ours.get(name).is_some_and(|file| {
                file.path.starts_with("extend") || file.path.starts_with("meta")
            })
        };
        let mut word_sets = Vec::new();
        for (name, file) in self.texts(sources).card_files() {
            let own = self.files.iter().find(|own| own.name == name);
            // A copy of one of our word sets is that word set.
            if is_word_set(name)
                && own.is_none_or(|_| {
                    sources.get(name).is_some_and(|ours| ours.text() == file.text())
                })
            {
                word_sets.push(name.to_ascii_uppercase());
            } else if own.is_some()
                || ours.get(name).is_none_or(|file| file.path.starts_with("examples"))
            {
                recorder.add_file(name, &file.path, &file.bytes().unwrap_or_default());
            }
        }
        word_sets
    }
}
