//! PC64K, an 8-bit fantasy computer, and lang64K, its assembly language.

mod isa;
mod lang;
mod machine;

pub use lang::{Assembly, SourceFile, assemble};
pub use machine::{Disk, Pc64k};
