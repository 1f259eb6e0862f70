//! The files of an SD card for a real Cerberus.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::guest::Platform;
use super::sources::SourceFile;
use super::{Options, SourceTree, Stage, Target, forth, glossary};
use crate::machine::cerberus::{GLYPH_FILE, built_in_glyphs};
use crate::source::{Diagnostic, find_file, read_file, refuse_if_protected, replace_file};

/// With a point and a number, the name of a folder for the files that were in the way.
pub(super) const ASIDE_FOLDER: &str = "replaced";

/// `sources` with both Cerberus images and the glossary added, and the stages that made them.
pub(crate) fn card(
    sources: &SourceTree,
    options: &Options,
) -> Result<(SourceTree, Vec<Stage>), Diagnostic> {
    let mut card = sources.clone();
    let mut add = |name, bytes: Vec<u8>| card.insert(name, SourceFile::new(name, bytes));
    let kernel = forth::kernel(Platform::Cerberus, sources, options)?;
    add(Target::Kernel.file_name(), kernel.image.to_bytes(0));
    let system = forth::extend(Platform::Cerberus, kernel, sources, options)?;
    add(Target::Forth.file_name(), system.image.to_bytes(0));
    add(glossary::FILE_NAME, glossary::of_system(sources)?.into_bytes());
    Ok((card, system.stages))
}

/// Writes the files of `card` into `folder`, in whichever letter case they have there, and
/// destroys nothing. An old file that differs is kept in a new folder: `replaced.1`, then
/// `replaced.2` and so on. A folder with no `chardefs.bin`, which the BIOS needs, gets our font.
///
/// Gives a warning that says where the old files are. If one of them is write-protected, nothing
/// is changed.
pub(crate) fn install_card(
    card: &SourceTree,
    folder: &Path,
) -> Result<Option<Diagnostic>, Diagnostic> {
    let failure = |action: &str, path: &Path, error: io::Error| {
        Diagnostic::error(format!("cannot {action} {}: {error}", path.display()))
    };
    let mut card = card.clone();
    if card.get(GLYPH_FILE).is_none() && find_file(&folder.join(GLYPH_FILE)).is_none() {
        card.insert(GLYPH_FILE, SourceFile::new(GLYPH_FILE, built_in_glyphs()));
    }
    let mut changes = Vec::new();
    for (name, file) in card.card_files() {
        let path = folder.join(name);
        let path = find_file(&path).unwrap_or(path);
        let new = file.bytes().map_err(|error| failure("read", &file.path, error))?;
        let old = match read_file(&path) {
            _ if file.is_at(&path) => continue,
            Ok(old) if old == *new => continue,
            Ok(old) => Some(old),
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => return Err(failure("read", &path, error)),
        };
        refuse_if_protected(&path).map_err(|error| failure("write", &path, error))?;
        changes.push((path, old, new));
    }
    let aside = (1..=u16::MAX).map(|number| folder.join(format!("{ASIDE_FOLDER}.{number}")));
    let aside = aside.into_iter().find(|aside| find_file(aside).is_none());
    let aside =
        aside.ok_or_else(|| Diagnostic::error("the card has too many `replaced` folders"))?;
    let mut moved_aside = Vec::new();
    for (path, old, new) in changes {
        if let Some(old) = old {
            let kept = aside.join(path.file_name().unwrap_or_default());
            let written = fs::create_dir_all(&aside).and_then(|()| replace_file(&kept, &old));
            written.map_err(|error| failure("write", &kept, error))?;
            moved_aside.push(kept);
        }
        replace_file(&path, &new).map_err(|error| failure("write", &path, error))?;
    }
    Ok(whereabouts(&moved_aside))
}

/// Tells the user where the old files are, if any were moved.
fn whereabouts(moved_aside: &[PathBuf]) -> Option<Diagnostic> {
    let first = moved_aside.first()?;
    let message = match moved_aside.len() {
        1 => format!("a file differed from the new one, and is now {}", first.display()),
        count => {
            let folder = first.parent()?.display();
            format!("{count} files differed from the new ones, and are now in {folder}")
        }
    };
    Some(Diagnostic::warning(message))
}
