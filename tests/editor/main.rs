//! The editor, driven by keystrokes on the emulated Cerberus.

#[path = "../common/mod.rs"]
mod common;
#[path = "../kernel/session.rs"]
#[allow(dead_code)]
mod session;

mod desk;
mod editing;
mod editor;
mod editor_commands;
mod editor_model;

use desk::*;
