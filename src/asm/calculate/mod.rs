//! Symbols, and the values of expressions.

pub mod evaluate;
pub mod symbols;
pub mod terms;
