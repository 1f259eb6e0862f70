//! Which line comes next, and with what text: includes, macros, loops and conditionals.

pub mod conditionals;
pub mod defines;
pub mod macros;
pub mod reader;
