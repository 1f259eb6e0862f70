//! Does what each statement says, using all the other phases.

pub mod advice;
pub mod assembler;
pub mod data;
pub mod define;
pub mod directive;
pub mod expansion;
pub mod finish;
pub mod include;
pub mod instruction;
pub mod preprocess;
pub mod run;
