//! Bytes at addresses, with symbols: their file formats and the Forth systems inside them.
//!
//! `memory` is the image itself. `format` knows files and nothing of Forth, `analysis` knows what
//! the bytes mean, and `file` joins the two.

mod analysis;
mod file;
mod format;
mod memory;

pub use analysis::{Change, ChangeKind, Dictionary, Difference, Layout, View, Word};
pub(crate) use analysis::{DataStack, Form, Grounds, Lexicon, Placement, Reached, Threading};
pub(crate) use analysis::{Kind, named_regions};
pub(crate) use analysis::{comparison_doubts, data_stack, dictionary_doubts, origin_doubt};
pub use analysis::{diff, diff_files, inspect};
pub use file::{decode, encode};
pub use format::{Encoding, Format};
pub use memory::{Image, Symbol};
