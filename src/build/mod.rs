//! The targets, and the stages that make them.
