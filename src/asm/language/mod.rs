//! What the words, signs and literals of each dialect mean.

pub mod asm80;
pub mod directive;
pub mod literal;
pub mod options;
pub mod pasmo;
pub mod rules;
pub mod tasm;
pub mod value;
pub mod vocabulary;
