//! The Zilog-syntax assembler.
