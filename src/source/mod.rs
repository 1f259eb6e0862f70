//! Finding and decoding source text, and the diagnostics that point into it.

mod decode;
mod diagnostic;
mod files;
#[allow(dead_code)]
mod map;
mod suggest;

pub use decode::{decode_bytes, decode_text};
pub(crate) use diagnostic::Fault;
pub use diagnostic::{Diagnostic, Location, Severity};
pub use files::{MAX_FILE_BYTES, find_file, read_file, replace_file};
pub(crate) use files::{
    delete_file, is_write_protected, refuse_if_protected, rename_file, write_protected,
};
#[allow(unused_imports)]
pub(crate) use map::{FileId, Position, SourceMap, Span};
pub use suggest::{closest, printable};
