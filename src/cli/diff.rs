//! `forthsmith diff`.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use super::input::{parse_number, read_input};
use super::{Failure, Outcome, failure};
use crate::image::{self, Difference};
use crate::source::{Diagnostic, printable};

const EXAMPLE: &str = "Examples:
  forthsmith diff old/forth80.bin forth80.bin
  forthsmith diff target-images images

The exit status is 0 if the images are identical and 1 if they differ.";

/// Compare two images word by word, or two folders of them
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub struct Arguments {
    /// The old image (raw binary, Intel HEX or ELF), or a folder
    #[arg(value_name = "A")]
    old: PathBuf,
    /// The new image, or a folder
    #[arg(value_name = "B")]
    new: PathBuf,
    /// Where raw binaries load [default: guessed from their contents and extension]
    #[arg(long, value_name = "ADDRESS", value_parser = parse_number::<u16>)]
    origin: Option<u16>,
}

pub fn run(&Arguments { ref old, ref new, origin }: &Arguments) -> Outcome {
    let namesake = |folder: &Path, file: &Path| folder.join(file.file_name().unwrap_or_default());
    let are_identical = match (old.is_dir(), new.is_dir()) {
        (true, true) => compare_folders(old, new, origin)?,
        (true, false) => compare_files(&namesake(old, new), new, origin)?,
        (false, true) => compare_files(old, &namesake(new, old), origin)?,
        (false, false) => compare_files(old, new, origin)?,
    };
    if are_identical { Ok(()) } else { Err(Failure::Reported) }
}

fn compare_files(old: &Path, new: &Path, origin: Option<u16>) -> Outcome<bool> {
    let difference = difference((old, &read_input(old)?), (new, &read_input(new)?), origin)?;
    report(old, new, difference.as_ref())
}

/// How two files differ, with a warning for whatever had to be guessed to say so.
fn difference(
    old: (&Path, &[u8]),
    new: (&Path, &[u8]),
    origin: Option<u16>,
) -> Result<Option<Difference>, Diagnostic> {
    let difference = image::diff_files(old, new, origin)?;
    if difference.is_some() {
        image::comparison_doubts([old, new], origin)?.iter().for_each(failure::show);
    }
    Ok(difference)
}

/// Compares the files that have the same name. One that is no image does not stop the rest.
fn compare_folders(old: &Path, new: &Path, origin: Option<u16>) -> Outcome<bool> {
    let (old_names, new_names) = (file_names(old)?, file_names(new)?);
    if old_names.is_empty() && new_names.is_empty() {
        return Err(Diagnostic::error("neither folder holds a file to compare").into());
    }
    let mut are_identical = true;
    for name in old_names.union(&new_names) {
        if !old_names.contains(name) || !new_names.contains(name) {
            let folder = if old_names.contains(name) { old } else { new };
            print(&format!("only in {}: {}\n", shown(folder), shown(Path::new(name))))?;
            are_identical = false;
            continue;
        }
        let (old, new) = (old.join(name), new.join(name));
        let (old_contents, new_contents) = (read_input(&old)?, read_input(&new)?);
        let difference = match old_contents == new_contents {
            true => Ok(None),
            false => difference((&old, &old_contents), (&new, &new_contents), origin),
        };
        are_identical &= match difference {
            Ok(difference) => report(&old, &new, difference.as_ref())?,
            Err(error) => {
                print(&format!("{} and {} differ\n", shown(&old), shown(&new)))?;
                failure::show(&error);
                false
            }
        };
    }
    Ok(are_identical)
}

fn file_names(folder: &Path) -> Outcome<BTreeSet<OsString>> {
    let entries = fs::read_dir(folder).and_then(Iterator::collect::<Result<Vec<_>, _>>);
    let entries = entries.map_err(|error| Failure::unreadable(folder, &error))?;
    Ok(entries.iter().filter(|entry| entry.path().is_file()).map(fs::DirEntry::file_name).collect())
}

/// Prints the verdict on two files, and gives whether they are identical.
fn report(old: &Path, new: &Path, difference: Option<&Difference>) -> Outcome<bool> {
    let verdict = difference.map_or("are identical\n".into(), |it| format!("differ\n{it}"));
    print(&format!("{} and {} {verdict}", shown(old), shown(new)))?;
    Ok(difference.is_none())
}

fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

fn print(text: &str) -> Outcome {
    failure::ignore_closed_pipe(std::io::stdout().write_all(text.as_bytes()))
}
