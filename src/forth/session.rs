//! What the owner of a Forth can ask of it.

use std::io;
use std::path::{Path, PathBuf};

use super::compiler::Draft;
use super::dictionary::Dictionary;
use super::engine::Engine;
use super::heap::Heap;
use super::input::Input;
use super::library::Library;
use super::memory::{FLOATS, LOCALS, Memory, Variable};
use super::open_files::OpenFiles;
use super::report::Trouble;
use super::stacks::EMPTY;
use super::texts::{Mark, Texts};
use super::throw::{Outcome, Unwind};
use super::{Cell, Console, FileSystem, Forth, words};
use crate::source::{Diagnostic, Location};

/// How a piece of source ended, when it did not fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    /// It was read to its end.
    Done,
    /// `QUIT` ran: what comes next is to be read from the console.
    Quit,
    /// `BYE` ran, or the console has no more input.
    Bye,
}

/// Why a piece of source failed. The Forth can still be used, with its stacks emptied.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// Nothing caught a `THROW`, or the step budget ran out.
    #[error("{0}")]
    Source(Diagnostic),
    /// The file given to [`Forth::include`] cannot be read.
    #[error("cannot read {}: {}", .0.display(), .1)]
    Unreadable(PathBuf, io::Error),
    /// A file that was left open cannot be written.
    #[error("cannot write {}: {}", .0.display(), .1)]
    Unwritable(PathBuf, io::Error),
    /// The console failed.
    #[error("cannot write output: {0}")]
    Console(io::Error),
}

impl From<Error> for Diagnostic {
    fn from(error: Error) -> Self {
        match error {
            Error::Source(diagnostic) => diagnostic,
            other => Self::error(other.to_string()),
        }
    }
}

impl<'a> Forth<'a> {
    /// A Forth with all its built-in words.
    pub fn new(console: &'a mut dyn Console, files: &'a mut dyn FileSystem) -> Self {
        let mut forth = Self {
            console,
            files: OpenFiles::new(files),
            process: None,
            memory: Memory::new(),
            heap: Heap::new(),
            engine: Engine::new(),
            dictionary: Dictionary::new(),
            library: Library::default(),
            draft: Draft::default(),
            outer_drafts: Vec::new(),
            input: Input::console(),
            texts: Texts::new(),
            trouble: Trouble::default(),
            word_sets: words::State::default(),
        };
        let outcome = words::install(&mut forth);
        if let Err(error) = forth.conclude(outcome) {
            unreachable!("the built-in words do not compile: {error}");
        }
        forth
    }

    /// Makes it an error, which `CATCH` cannot stop, to run for more than about `steps` more
    /// instructions. A few hundred million take in the order of a second.
    pub fn limit_steps(&mut self, steps: u64) {
        self.engine.budget = steps;
    }

    /// The console that it was given.
    pub fn console(&mut self) -> &mut dyn Console {
        self.console
    }

    /// Interprets a file.
    pub fn include(&mut self, path: &Path) -> Result<Flow, Error> {
        let (path, raw) =
            self.read_source(path).map_err(|error| Error::Unreadable(path.to_owned(), error))?;
        self.interpret(path, &raw)
    }

    /// Interprets `text` as though it were a file called `name`.
    pub fn interpret(&mut self, name: impl AsRef<Path>, text: &[u8]) -> Result<Flow, Error> {
        self.input.mark = Mark::NOWHERE;
        let outcome = self.interpret_text(name.as_ref(), text);
        self.conclude(outcome)
    }

    /// Reads one line from the console and interprets it.
    pub fn interpret_typed_line(&mut self) -> Result<Flow, Error> {
        let outcome = self.with_input(Input::console(), |forth| {
            if forth.refill()? { forth.interpret_buffer() } else { Err(Unwind::Bye) }
        });
        self.conclude(outcome)
    }

    /// Saves the files that are open and changed, as `BYE` does.
    pub fn save_files(&mut self) -> Result<(), Error> {
        let saved = self.files.flush_all().and_then(|()| words::close_pipes(self));
        saved.map_err(|(path, error)| Error::Unwritable(path, error))
    }

    /// Takes an address off the stack, and gives the places of the `SOURCE-MARK`s in the cells there.
    pub(crate) fn pop_marks(&mut self, count: Cell) -> Vec<Option<Location>> {
        let Ok(first) = self.pop() else { return Vec::new() };
        let addresses = (0..count).map(|index| first + index * size_of::<Cell>() as Cell);
        addresses.map(|at| self.texts.locate(Mark(self.memory.fetch(at).ok()?))).collect()
    }

    fn conclude(&mut self, outcome: Outcome) -> Result<Flow, Error> {
        self.memory.set(Variable::Frame, LOCALS.end());
        let Err(unwind) = outcome else { return Ok(Flow::Done) };
        self.set_compiling(false);
        words::use_console(self);
        self.draft.clear();
        self.outer_drafts.clear();
        let error = match unwind {
            Unwind::Quit | Unwind::Bye => {
                self.trouble = Trouble::default();
                if unwind == Unwind::Quit {
                    return Ok(Flow::Quit);
                }
                return self.save_files().map(|()| Flow::Bye);
            }
            Unwind::Throw(code) => Error::Source(self.explain(code)),
            Unwind::OutOfSteps => {
                self.trouble.blamed = None;
                let endless = Diagnostic::error("the step budget ran out");
                Error::Source(self.place(endless.with_hint("is this an endless loop?")))
            }
            Unwind::ConsoleFailed => {
                let error = std::mem::take(&mut self.trouble).console_error;
                Error::Console(error.unwrap_or(io::ErrorKind::Other.into()))
            }
        };
        self.engine.data_pointer = EMPTY;
        self.memory.set(Variable::FloatPointer, FLOATS.end());
        Err(error)
    }
}
