//! Outside test suites, read from their installed packages.

#[path = "../../common/crates.rs"]
mod crates;
mod fuse;
mod raxoft;
