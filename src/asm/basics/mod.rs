//! What every phase needs: a way to say what is wrong, and the limits.

pub mod fault;
pub mod limits;
