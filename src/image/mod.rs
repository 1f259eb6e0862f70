//! Bytes at addresses, with symbols: their file formats and the Forth dictionaries inside them.
//!
//! To look inside an image, `dictionary` finds its headers, `runtime` learns what its run-time words
//! do, `outline` cuts it into words and `listing` turns each into lines, for `inspect` and `diff`.

mod dictionary;
mod diff;
mod format;
mod inspect;
mod listing;
mod memory;
mod outline;
mod runtime;

pub use dictionary::{Dictionary, Layout, Word};
pub use diff::{Change, ChangeKind, Difference, diff, diff_files};
pub use format::{Encoding, Format, decode, encode};
pub use inspect::{View, inspect};
pub use memory::{Image, Symbol};
pub(crate) use runtime::{DataStack, data_stack};
