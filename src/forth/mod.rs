//! The host Forth. It knows nothing of the Z80.
