//! From tokens to statements, operands and expressions.

pub mod expression;
pub mod operand;
pub mod statement;
