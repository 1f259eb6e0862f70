//! Looking inside an image.
//!
//! `dictionary` finds its headers, `runtime` learns what its run-time words do, `outline` cuts it
//! into words and `listing` turns each into lines, for `inspect` and `diff`.

mod code;
mod dictionary;
mod diff;
mod doubts;
mod inspect;
mod listing;
mod origin;
mod outline;
mod runtime;

pub use code::Reached;
pub use dictionary::{Dictionary, Form, Layout, Lexicon, Threading, Word};
pub use diff::{Change, ChangeKind, Difference, diff, diff_files};
pub use doubts::{comparison_doubts, dictionary_doubts, origin_doubt};
pub use inspect::{View, inspect};
pub use origin::{Grounds, Placement};
pub use outline::{Kind, named_regions};
pub use runtime::{DataStack, data_stack};
