//! The promises that hold across all the commands, tried as a newcomer would try them.

#![cfg(unix)]

#[path = "../common/mod.rs"]
mod common;

mod guests;
mod limits;
mod live;
mod loading;
mod outputs;
mod protection;
mod saved_files;
mod test_files;
mod usage;

use std::process::Command;

use common::{FORTHSMITH, Folder, Run, project_path};

/// A folder with the reference images in it, which spares a test their builds.
fn with_images() -> Folder {
    let names = ["kernel80.bin", "forth80.bin", "forth.com", "ioscript.com", "firth-rc2014.bin"];
    names.into_iter().fold(Folder::new(), |folder, name| {
        folder.with(name, std::fs::read(project_path("target-images").join(name)).unwrap())
    })
}

/// Runs `forthsmith` with the blank-separated `arguments`.
#[track_caller]
fn run(folder: &Folder, arguments: &str, input: &str) -> Run {
    folder.run_with_input(&arguments.split(' ').collect::<Vec<_>>(), input)
}

/// Runs a line of `sh`, in which `forthsmith` is the binary under test.
#[track_caller]
fn shell(folder: &Folder, line: &str) -> Run {
    let script = format!("forthsmith() {{ \"$0\" \"$@\"; }}; {line}");
    folder.run_command(Command::new("sh").args(["-c", &script, FORTHSMITH]), "")
}
