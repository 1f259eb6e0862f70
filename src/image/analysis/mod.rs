//! Looking inside an image.
//!
//! `dictionary` finds its headers, `runtime` learns what its run-time words do, `outline` cuts it
//! into words and `listing` turns each into lines, for `inspect` and `diff`.

mod dictionary;
mod diff;
mod inspect;
mod listing;
mod origin;
mod outline;
mod runtime;

pub use dictionary::{Dictionary, Layout, Word};
pub use diff::{Change, ChangeKind, Difference, diff, diff_files};
pub use inspect::{View, inspect};
pub use origin::place;
pub use runtime::{DataStack, data_stack};
