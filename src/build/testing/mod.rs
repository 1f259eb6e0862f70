//! Runs Forth test files, with `tester.4th`, on the host or on a Z80 Forth.

mod host;
mod report;
mod staging;
mod wire;
mod z80;

use std::cell::RefCell;
use std::io;
use std::path::Path;

use super::guest::{Guest, Platform};
use super::host::{CYCLES_PER_STEP, TreeFiles};
use super::sources::{SourceFile, SourceTree};
use crate::forth::Forth;
use crate::image::Image;
use crate::source::{Diagnostic, find_file};
pub(crate) use report::{FailedTest, Report};
use staging::{Staging, is_tester};

const TESTER: &str = "tester.4th";

/// The tester's word that is added to each file, to learn that all of the file ran.
const LAST_WORD: &str = "END-OF-TESTS";

/// The line that a test gets when it asks for input. It is also the tester's word for a tally.
const ANSWER: &str = ".TALLY";
const MAX_ANSWERS: usize = 1_000;

const STANDARD_SUITE: [&str; 8] = [
    "core.4th",
    "t-2012.4th",
    "t-ext.4th",
    "t-except.4th",
    "t-search.4th",
    "t-double.4th",
    "t-string.4th",
    "t-tools.4th",
];

/// The Forth under test.
pub(crate) enum Subject {
    Host,
    Z80(Platform, Image),
}

impl Subject {
    /// The files of the regression suite that apply to it.
    fn suite(&self) -> impl Iterator<Item = &'static str> {
        let own: &[&str] = match self {
            Self::Host => &[],
            Self::Z80(Platform::Cpm, _) => &["t-system.4th"],
            Self::Z80(Platform::Cerberus, _) => &["t-system.4th", "t-board.4th"],
        };
        STANDARD_SUITE.iter().chain(own).copied()
    }
}

/// What a Forth did with one file.
struct Attempt {
    output: String,
    /// Why the file did not run to its end.
    stopped: Option<Diagnostic>,
    /// Whether the Forth is fit to load another.
    can_go_on: bool,
}

/// Test files in the order of running, in a tree with all that they need.
pub(crate) struct Plan {
    staging: Staging,
    names: Vec<String>,
    has_own_files: bool,
}

impl Plan {
    /// A plan that loads the tester: the tree's own if it is of our kind, or else the built-in one.
    pub fn new(mut sources: SourceTree) -> Self {
        if !sources.mentions(TESTER, LAST_WORD) {
            sources.use_built_in(TESTER);
        }
        if sources.get(STANDARD_SUITE[0]).is_none() {
            sources.use_built_in(STANDARD_SUITE[0]);
        }
        let mut plan =
            Self { staging: Staging::new(sources), names: Vec::new(), has_own_files: false };
        plan.add_from_tree(TESTER);
        plan
    }

    /// Adds those files of the regression suite that the tree has.
    pub fn add_suite(&mut self, subject: &Subject) {
        for name in subject.suite() {
            self.add_from_tree(name);
        }
    }

    /// Adds a user's file, or if there is none at `path`, the tree's file of that name.
    pub fn add_file(&mut self, path: &Path) -> io::Result<()> {
        self.has_own_files = true;
        let found = find_file(path);
        if is_tester(path) || found.is_none() && self.add_from_tree(&path.to_string_lossy()) {
            return Ok(());
        }
        let name = self.staging.add(found.as_deref().unwrap_or(path))?;
        self.add_from_tree(&name);
        Ok(())
    }

    fn add_from_tree(&mut self, name: &str) -> bool {
        let is_there = self.staging.tree.get(name).is_some();
        self.names.extend(is_there.then(|| name.to_owned()));
        is_there
    }

    /// Puts in each file's place a copy that ends with the last word. Files that load it still
    /// get the file itself.
    fn add_last_words(&mut self) -> Result<(), Diagnostic> {
        for name in &mut self.names {
            let file = self.staging.tree.require(name)?;
            let text = [&file.bytes().unwrap_or_default(), LAST_WORD.as_bytes(), b"\n"].concat();
            let copy = SourceFile::new(&file.path, text);
            *name = self.staging.unused_name(Path::new(name));
            self.staging.tree.insert(name, copy);
        }
        Ok(())
    }

    /// Runs the files, and gives `each` the report of one before the next starts.
    ///
    /// A hang on the Z80 ends the run. An error means that no test could be run at all.
    pub fn run(
        mut self,
        subject: &Subject,
        max_cycles: u64,
        each: impl FnMut(Report),
    ) -> Result<(), Diagnostic> {
        match subject {
            Subject::Host => {
                let (console, steps) = (RefCell::default(), max_cycles / CYCLES_PER_STEP);
                let mut shared = host::SharedConsole(&console);
                let mut files = TreeFiles::new(&self.staging.tree, Some(Path::new("")));
                let mut forth = Forth::new(&mut shared, &mut files);
                self.run_with(|name| host::run_file(&mut forth, &console, name, steps), each)
            }
            Subject::Z80(platform, image) => {
                self.add_last_words()?;
                let mut guest = Guest::boot(*platform, image, &self.staging.tree, max_cycles)?;
                self.run_with(|name| z80::run_file(&mut guest, name), each)
            }
        }
    }

    fn run_with(
        &self,
        mut run_file: impl FnMut(&str) -> Attempt,
        mut each: impl FnMut(Report),
    ) -> Result<(), Diagnostic> {
        let tree = &self.staging.tree;
        for (index, name) in self.names.iter().enumerate() {
            let Attempt { output, stopped, can_go_on } = run_file(name);
            match stopped.map(without_last_word) {
                Some(error) if index == 0 => return Err(error.with_note("the tester did not load")),
                None if index == 0 => {}
                stopped => each(Report::new(tree.require(name)?, output, stopped, tree)),
            }
            if !can_go_on {
                break;
            }
        }
        Ok(())
    }
}

fn asks_for_ever() -> Diagnostic {
    Diagnostic::error(format!("the test still wants input after {MAX_ANSWERS} lines"))
}

fn ended_early() -> Diagnostic {
    Diagnostic::error("the Forth ended before the file did")
}

/// The user's file does not hold the added line, so an error must not point at it.
fn without_last_word(mut error: Diagnostic) -> Diagnostic {
    if error.location.take_if(|location| location.text == LAST_WORD).is_some() {
        error.message = error.message.replace(&format!(": {LAST_WORD}"), "");
    }
    error
}
