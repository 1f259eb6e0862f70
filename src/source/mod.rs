//! Finding and decoding source text, and the diagnostics that point into it.

mod decode;
mod diagnostic;
mod files;
mod suggest;

pub use decode::{decode_bytes, decode_text};
pub(crate) use diagnostic::Fault;
pub use diagnostic::{Diagnostic, Location, Severity};
pub use files::{MAX_FILE_BYTES, find_file, read_file, replace_file};
pub use suggest::{closest, printable};
