//! What came of a test file, read from what `tester.4th` printed.

use crate::build::complaint::locate;
use crate::build::sources::{SourceFile, SourceTree};
use crate::source::{Diagnostic, Location};

pub(super) const FAILURE_MARK: &str = "FAILED line ";
const SOURCE_MARK: &str = " |";
const TALLY_MARK: &str = "TALLY ";
const UNFINISHED_MARK: &str = "UNFINISHED line ";

/// What `END-OF-TESTS` prints before its tally.
pub(super) const END_MARK: &str = "END OF TESTS";

/// A test that did not give what it expected.
#[derive(Debug)]
pub(crate) struct FailedTest {
    pub file: String,
    pub line: usize,
    /// What was wrong, such as `expected 3, actual 2`.
    pub fault: String,
    /// The line of source.
    pub text: String,
}

/// The outcome of one file, with those that it loads.
#[derive(Debug, Default)]
pub(crate) struct Report {
    pub file: String,
    pub passed: u64,
    pub failures: Vec<FailedTest>,
    /// Why the file did not run to its end.
    pub stopped: Option<Diagnostic>,
    /// All that the Forth printed.
    pub output: String,
}

impl Report {
    pub(super) fn new(
        file: &SourceFile,
        output: String,
        mut stopped: Option<Diagnostic>,
        tree: &SourceTree,
    ) -> Self {
        let files = std::iter::once(file).chain(tree.card_files().map(|(_, file)| file));
        let mut finder = Finder { unread: Box::new(files), read: Vec::new() };
        let failures = output.split(FAILURE_MARK).skip(1).map(|report| finder.failure(report));
        let failures = failures.collect();
        let passed = tallies(&output).fold(0, u64::saturating_add);
        if let Some(error) = stopped.as_mut().filter(|error| error.location.is_none()) {
            error.location = unfinished_test(&output, file).map(Box::new);
        }
        Self { file: file.path.display().to_string(), passed, failures, stopped, output }
    }

    /// The number of failures, counting an early stop as one.
    pub fn failed(&self) -> u64 {
        self.failures.len() as u64 + u64::from(self.stopped.is_some())
    }
}

/// The number of passes in each tally in `output`.
pub(super) fn tallies(output: &str) -> impl Iterator<Item = u64> {
    output.split(TALLY_MARK).skip(1).filter_map(|tally| tally.split_once(" passed")?.0.parse().ok())
}

/// The test that was under way when the run stopped, if it was one of `file`'s.
fn unfinished_test(output: &str, file: &SourceFile) -> Option<Location> {
    let line = output.rsplit_once(UNFINISHED_MARK)?.1.split_whitespace().next()?.parse().ok()?;
    locate(file, line, "").filter(|location| location.text.contains('{'))
}

/// Finds the file of a failure, of which the Forth knows only the line's number and text.
struct Finder<'a> {
    /// The file under test comes first. The others are read only when need be.
    unread: Box<dyn Iterator<Item = &'a SourceFile> + 'a>,
    read: Vec<(String, Vec<String>)>,
}

impl Finder<'_> {
    fn failure(&mut self, report: &str) -> FailedTest {
        let report = report.lines().next().unwrap_or_default();
        let (number, report) = report.split_once(' ').unwrap_or_default();
        let (fault, quoted) = report.split_once(SOURCE_MARK).unwrap_or((report, ""));
        let line = number.parse().unwrap_or(0);
        let (file, lines) = self.file_with(line, quoted);
        FailedTest {
            file: file.clone(),
            line,
            fault: fault.replacen(" actual ", ", actual ", 1),
            text: line_of(lines, line).unwrap_or(quoted).trim().to_owned(),
        }
    }

    fn file_with(&mut self, line: usize, quoted: &str) -> &(String, Vec<String>) {
        // A screen shows tabs and accents in its own way, and a full row runs on into the next.
        let letters = |text: &str| text.replace(|c: char| !c.is_ascii_alphanumeric(), "");
        let quoted = letters(quoted);
        let fits = |lines: &[String]| {
            let text = line_of(lines, line).map(letters).unwrap_or_default();
            !text.is_empty() && quoted.starts_with(&text)
        };
        let mut found = self.read.iter().position(|(_, lines)| fits(lines));
        while found.is_none()
            && let Some(file) = self.unread.next()
        {
            let lines: Vec<String> = file.text().lines().map(str::to_owned).collect();
            found = fits(&lines).then_some(self.read.len());
            self.read.push((file.path.display().to_string(), lines));
        }
        &self.read[found.unwrap_or(0)]
    }
}

fn line_of(lines: &[String], number: usize) -> Option<&str> {
    lines.get(number.checked_sub(1)?).map(String::as_str)
}
