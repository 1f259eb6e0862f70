//! How a command fails: what it says, and the exit status that goes with it.

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use crate::source::Diagnostic;

/// The result of a subcommand.
pub type Outcome<T = ()> = Result<T, Failure>;

/// Why a command did not succeed.
#[derive(Debug)]
pub enum Failure {
    /// The input is at fault: exit 1.
    Input(Diagnostic),
    /// Tests failed, images differ or errors were listed, and the command has said so: exit 1.
    Reported,
    /// Wrong usage, or a file that cannot be read or written: exit 2.
    Usage(Diagnostic),
    /// Standard output cannot be written: exit 2, or a quiet 0 if its reader has gone.
    Output(io::Error),
}

impl Failure {
    /// A file that cannot be read.
    pub fn unreadable(path: &Path, error: &io::Error) -> Self {
        Self::Usage(Diagnostic::error(format!("cannot read {}: {error}", path.display())))
    }

    /// A file that cannot be written. It may be a pipe whose reader has gone.
    pub fn unwritable(path: &Path, error: &io::Error) -> Self {
        if error.kind() == io::ErrorKind::BrokenPipe {
            return Self::Output(error.kind().into());
        }
        Self::Usage(Diagnostic::error(format!("cannot write {}: {error}", path.display())))
    }

    /// Tells the user, and gives the exit status.
    pub fn report(self) -> ExitCode {
        let (diagnostic, status) = match self {
            Self::Reported => return ExitCode::FAILURE,
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Self::Input(diagnostic) => (diagnostic, 1),
            Self::Usage(diagnostic) => (diagnostic, 2),
            Self::Output(error) => (Diagnostic::error(format!("cannot write output: {error}")), 2),
        };
        show(&diagnostic);
        ExitCode::from(status)
    }
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Input(diagnostic)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// For a command whose exit status is a verdict, which must stand though its reader has gone.
pub fn ignore_closed_pipe(written: io::Result<()>) -> Outcome {
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

/// Prints a diagnostic on standard error, in colour where that is wanted.
pub fn show(diagnostic: &Diagnostic) {
    notice(diagnostic.coloured());
}

/// Prints a line on standard error. If that fails there is nowhere left to say so.
pub fn notice(line: impl std::fmt::Display) {
    let _ = writeln!(anstream::stderr(), "{line}");
}
