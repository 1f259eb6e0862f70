//! The examples and the games, driven by keystrokes on the emulated Cerberus.

#[path = "../common/mod.rs"]
mod common;
#[path = "../editor/desk.rs"]
#[allow(dead_code)]
mod desk;
#[path = "../kernel/session.rs"]
#[allow(dead_code)]
mod session;

mod games;
mod programs;

use desk::*;
