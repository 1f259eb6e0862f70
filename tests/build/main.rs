//! `forthsmith build`, `test` and `glossary`, and the reference images.

#[path = "../common/mod.rs"]
mod common;

mod conformance;
mod foreign;
mod glossary;
mod images;
mod tester;
mod trees;

use std::fs;
use std::path::Path;

use common::{Folder, project_path};

/// Copies every file in and below `from` into the one folder `to`.
fn copy_flat(from: &Path, folder: &Folder, to: &str) {
    for entry in fs::read_dir(from).unwrap().flatten() {
        if entry.path().is_dir() {
            copy_flat(&entry.path(), folder, to);
        } else {
            let name = format!("{to}/{}", entry.file_name().display());
            folder.write(&name, fs::read(entry.path()).unwrap());
        }
    }
}

/// A folder with a flat copy of our sources in its subfolder `to`.
fn with_our_sources(to: &str) -> Folder {
    let folder = Folder::new();
    copy_flat(&project_path("forth-src"), &folder, to);
    folder
}

/// The names in a subfolder, sorted.
fn listing(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap().flatten();
    let mut names: Vec<_> = entries.map(|entry| entry.file_name().into_string().unwrap()).collect();
    names.sort();
    names
}
