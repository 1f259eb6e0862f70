//! Reading and replacing files safely.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Component, Path, PathBuf};

/// The largest source or image file that is read.
pub const MAX_FILE_BYTES: u64 = 32 << 20;

/// Fails in a build that has none of the host's files.
fn require_host() -> io::Result<()> {
    if cfg!(feature = "host") { Ok(()) } else { Err(io::ErrorKind::NotFound.into()) }
}

/// Finds `path` as spelled, or else with its names in another letter case.
pub fn find_file(path: &Path) -> Option<PathBuf> {
    require_host().ok()?;
    if path.exists() {
        return Some(path.to_owned());
    }
    let Component::Normal(name) = path.components().next_back()? else {
        return None;
    };
    let parent = path.parent()?;
    let (folder, listed) = if parent.as_os_str().is_empty() {
        (PathBuf::new(), fs::read_dir("."))
    } else {
        let folder = find_file(parent)?;
        let listed = fs::read_dir(&folder);
        (folder, listed)
    };
    let names = listed.ok()?.flatten().map(|entry| entry.file_name());
    let found = names
        .filter(|entry| entry.eq_ignore_ascii_case(name))
        .min_by_key(|entry| (entry != name, entry.clone()))?;
    Some(folder.join(found))
}

/// Reads a whole file, found as by [`find_file`], refusing one over [`MAX_FILE_BYTES`].
pub fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    require_host()?;
    let file = File::open(find_file(path).as_deref().unwrap_or(path))?;
    let size = file.metadata()?.len().min(MAX_FILE_BYTES);
    let mut bytes = Vec::with_capacity(size as usize + 1);
    file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_FILE_BYTES {
        let limit = format!("the file is over the limit of {} MB", MAX_FILE_BYTES >> 20);
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, limit));
    }
    Ok(bytes)
}

/// Whether `path` is a file that is marked read-only, or that this user may not write.
///
/// The mark counts for the superuser too, whom the host would let through.
pub(crate) fn is_write_protected(path: &Path) -> bool {
    let Some(file) = fs::metadata(path).ok().filter(fs::Metadata::is_file) else { return false };
    #[cfg(all(unix, feature = "host"))]
    {
        use std::os::unix::fs::PermissionsExt;
        const OWNER_MAY_WRITE: u32 = 0o200;
        file.permissions().mode() & OWNER_MAY_WRITE == 0
            || rustix::fs::access(path, rustix::fs::Access::WRITE_OK).is_err()
    }
    #[cfg(not(all(unix, feature = "host")))]
    file.permissions().readonly()
}

/// The error for a change to a write-protected file.
pub(crate) fn write_protected() -> io::Error {
    io::Error::new(io::ErrorKind::PermissionDenied, "the file is write-protected")
}

/// Fails if `path` is a write-protected file. Whatever changes a file asks this first.
pub(crate) fn refuse_if_protected(path: &Path) -> io::Result<()> {
    require_host()?;
    if is_write_protected(path) { Err(write_protected()) } else { Ok(()) }
}

/// Deletes a file, unless it is write-protected.
pub(crate) fn delete_file(path: &Path) -> io::Result<()> {
    refuse_if_protected(path)?;
    fs::remove_file(path)
}

/// Renames a file, unless that would replace a write-protected one.
pub(crate) fn rename_file(from: &Path, to: &Path) -> io::Result<()> {
    refuse_if_protected(to)?;
    fs::rename(from, to)
}

/// Writes a file in one step: a failure, an interrupt or a power cut leaves the old contents in
/// place. A write-protected file is refused.
///
/// A link is followed. A device, a pipe or a stream such as `/dev/stdout` is written directly.
#[cfg(feature = "host")]
pub fn replace_file(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    let is_replaceable = match &old {
        Some(old) => old.is_file() && !is_open_stream(path),
        None => !path.is_symlink(),
    };
    if !is_replaceable {
        return File::options().create(true).append(true).open(path)?.write_all(bytes);
    }
    refuse_if_protected(path)?;
    #[cfg(all(unix, feature = "host"))]
    let _held = HeldSignals::hold();
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(&path);
    // A plain `File` takes its permissions from the umask, as the user expects.
    let mut draft = tempfile::Builder::new().make_in(folder, |name| File::create_new(name))?;
    draft.write_all(bytes)?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    sync(draft.as_file())?;
    draft.persist(&path).map_err(|failure| failure.error)?;
    Ok(())
}

/// Fails, since this build has none of the host's files.
#[cfg(not(feature = "host"))]
pub fn replace_file(_path: &Path, _bytes: &[u8]) -> io::Result<()> {
    require_host()
}

/// Waits until the data is on the disk, if the file system can tell.
fn sync(file: &File) -> io::Result<()> {
    use io::ErrorKind::{InvalidInput, Unsupported};
    match file.sync_all() {
        Err(error) if matches!(error.kind(), InvalidInput | Unsupported) => Ok(()),
        outcome => outcome,
    }
}

/// While this lives, a signal that would end the process waits, so that no draft is left behind.
#[cfg(all(unix, feature = "host"))]
struct HeldSignals(Option<nix::sys::signal::SigSet>);

#[cfg(all(unix, feature = "host"))]
impl HeldSignals {
    fn hold() -> Self {
        use nix::sys::signal::Signal::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};
        use nix::sys::signal::{SigSet, SigmaskHow};
        let ending = SigSet::from_iter([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ]);
        Self(ending.thread_swap_mask(SigmaskHow::SIG_BLOCK).ok())
    }
}

#[cfg(all(unix, feature = "host"))]
impl Drop for HeldSignals {
    fn drop(&mut self) {
        if let Some(before) = &self.0 {
            let _ = before.thread_set_mask();
        }
    }
}

/// Whether `path` stands for a file that this process was given open, and that others go on using.
fn is_open_stream(path: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"].iter().any(|name| path.starts_with(name))
}

#[cfg(unit_tests)]
mod tests {
    use super::*;
    use crate::unit_tests::{apply, unit_test};

    #[apply(unit_test)]
    fn a_name_in_another_case_is_found() {
        let root = tempfile::tempdir().unwrap();
        fs::create_dir(root.path().join("My Lib")).unwrap();
        replace_file(&root.path().join("My Lib/UTIL.4TH"), b"text").unwrap();
        let read = |name| read_file(&root.path().join(name));
        assert_eq!(read("my lib/util.4th").unwrap(), b"text");
        assert!(read("my lib/other.4th").is_err());
    }

    #[apply(unit_test)]
    fn a_file_over_the_limit_is_refused() {
        let file = tempfile::NamedTempFile::new().unwrap();
        file.as_file().set_len(MAX_FILE_BYTES + 1).unwrap();
        let error = read_file(file.path()).unwrap_err();
        assert_eq!(error.kind(), io::ErrorKind::FileTooLarge);
    }
}
