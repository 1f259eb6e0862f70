//! Outside test suites, read from their installed packages.

mod fuse;
