//! Runs test files over a serial line, on a real board or an emulated one.

use super::report::{END_MARK, FAILURE_MARK};
use super::{ANSWER, MAX_ANSWERS, Plan, Report, STANDARD_SUITE, asks_for_ever, without_last_word};
use crate::build::sources::{SourceFile, SourceTree};
use crate::build::wire::{Console, Dialect, Echo, Library, Session, Stop, Wire};
use crate::source::Diagnostic;

const FIRTH_TESTER: &str = "f-tester.4th";
/// The word that takes the tester and the tests off the board again.
const CLEANER: &str = "forget-tester";

/// The files of the regression suite that apply to a Forth.
fn suite(dialect: Dialect) -> Vec<&'static str> {
    match dialect {
        Dialect::Full => [&STANDARD_SUITE[..], &["t-system.4th"]].concat(),
        Dialect::Firth => vec!["t-firth.4th"],
        // The others test what only a Forth that reads a file can do.
        Dialect::Plain | Dialect::Unknown => STANDARD_SUITE[..1].to_vec(),
    }
}

impl Plan {
    /// Runs the files, or the suite if there are none, on the Forth that `session` has greeted.
    ///
    /// An error means that no test could be run at all.
    pub fn run_over<W: Wire>(
        mut self,
        session: &mut Session<W>,
        progress: &mut dyn FnMut(&str, usize, usize),
        mut each: impl FnMut(Report),
    ) -> Result<(), Diagnostic> {
        let dialect = session.dialect();
        if dialect == Dialect::Firth {
            self.names[0] = FIRTH_TESTER.into();
            for name in [FIRTH_TESTER].into_iter().chain(suite(dialect)) {
                if self.staging.tree.get(name).is_none() {
                    self.staging.tree.use_built_in(name);
                }
            }
        } else {
            let marker = format!("MARKER {}", CLEANER.to_uppercase());
            session.enter(marker.as_bytes(), Echo::Hidden, &mut Vec::new())?;
        }
        if !self.has_own_files {
            suite(dialect).into_iter().for_each(|name| _ = self.add_from_tree(name));
        }
        self.add_last_words()?;
        let tree = &self.staging.tree;
        *session.library() = Library::of_tree(tree.clone());
        let mut outcome = Ok(());
        for (index, name) in self.names.iter().enumerate() {
            let (report, can_go_on) = run_file(session, tree.require(name)?, tree, progress);
            match report.stopped {
                Some(error) if index == 0 => {
                    outcome = Err(error.with_note("the tester did not load"))
                }
                None if index == 0 => {}
                _ => each(report),
            }
            if !can_go_on {
                return outcome;
            } else if outcome.is_err() {
                break;
            }
        }
        let cleaner =
            if dialect == Dialect::Firth { CLEANER.into() } else { CLEANER.to_uppercase() };
        // A Forth with no `MARKER` keeps the tests, which is no reason to fail them.
        let _ = session.enter(cleaner.as_bytes(), Echo::Hidden, &mut Vec::new());
        outcome
    }
}

/// Also gives whether the Forth is fit to load another.
fn run_file<W: Wire>(
    session: &mut Session<W>,
    file: &SourceFile,
    tree: &SourceTree,
    progress: &mut dyn FnMut(&str, usize, usize),
) -> (Report, bool) {
    let mut log = Log { output: Vec::new(), places: Vec::new(), answers: 0, progress };
    let outcome = session.load(file.clone(), &mut log);
    let can_go_on = matches!(outcome, Ok(()) | Err(Stop::Fault(_)));
    let has_ended = String::from_utf8_lossy(&log.output).contains(END_MARK);
    let unfinished = || (!has_ended).then(|| Diagnostic::error("the file did not run to its end"));
    let stopped = outcome.err().map(|stop| without_last_word(stop.into())).or_else(unfinished);
    if can_go_on && !has_ended {
        let _ = session.enter(ANSWER.as_bytes(), Echo::Hidden, &mut log);
    }
    let output = String::from_utf8_lossy(&log.output).replace('\r', "");
    let mut report = Report::new(file, output, stopped, tree);
    // A Forth that is typed at has no line numbers, but the host knows what it was sending.
    let starts = memchr::memmem::find_iter(&log.output, FAILURE_MARK);
    for (failure, start) in report.failures.iter_mut().zip(starts) {
        let Some((_, path, line)) = log.places.iter().rfind(|(at, ..)| *at <= start) else {
            continue;
        };
        let mut files = tree.iter().map(|(_, file)| file);
        let text =
            files.find(|file| file.path.display().to_string() == *path).map(SourceFile::text);
        let text = text.as_deref().and_then(|text| text.lines().nth(line.checked_sub(1)?));
        (failure.file, failure.line) = (path.clone(), *line);
        failure.text = text.unwrap_or_default().trim().into();
    }
    (report, can_go_on)
}

/// What a Forth prints while it loads a file.
struct Log<'a> {
    output: Vec<u8>,
    /// For each line that was sent: the length of the output by then, its file and its number.
    places: Vec<(usize, String, usize)>,
    answers: usize,
    progress: &'a mut dyn FnMut(&str, usize, usize),
}

impl Console for Log<'_> {
    fn print(&mut self, text: &[u8]) {
        self.output.extend(text);
    }

    fn progress(&mut self, file: &str, sent: usize, lines: usize) {
        self.places.push((self.output.len(), file.into(), sent));
        (self.progress)(file, sent, lines);
    }

    fn input(&mut self) -> Result<Vec<u8>, Stop> {
        self.answers += 1;
        let answer = (self.answers <= MAX_ANSWERS).then(|| format!("{ANSWER}\r").into());
        answer.ok_or_else(|| Stop::Lost(asks_for_ever()))
    }
}
