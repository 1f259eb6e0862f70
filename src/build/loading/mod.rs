//! Starts a machine's Forth with one of the user's files loaded.
//!
//! [`SourceProgram::gather`] collects the file and those that it includes. On a machine with
//! files, [`SourceProgram::put_on`] makes them show on its card. [`Loading`] then wraps the
//! machine, and types what a person would: `FLOAD name`, or for Firth each line of the text.

mod program;
mod typist;

use std::path::Path;

pub(crate) use program::SourceProgram;
pub(crate) use typist::{Loading, Method, OnFault};

const FORTH_EXTENSIONS: [&str; 7] = ["4th", "fs", "fth", "f", "fr", "frt", "forth"];

/// Whether `path` has the name of a Forth source file.
pub(crate) fn is_forth_source(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    FORTH_EXTENSIONS.iter().any(|forth| extension.eq_ignore_ascii_case(forth))
}
