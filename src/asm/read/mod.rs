//! From files to lines and from lines to tokens, and back from a fault to its line.

pub mod files;
pub mod lexer;
pub mod report;
pub mod tokens;
