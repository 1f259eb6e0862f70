//! The names that a guest can give a file. None of them leads out of its card.

use std::fmt;

/// A valid 8.3 name, in upper case. It holds no path, so it cannot lead out of a folder.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileName(String);

impl FileName {
    /// Checks a name such as `core.4th`, in any letter case.
    pub fn new(name: impl AsRef<[u8]>) -> Option<Self> {
        let name = str::from_utf8(name.as_ref()).ok()?;
        let (stem, extension) = name.split_once('.').unwrap_or((name, ""));
        let allowed = |c: char| c.is_ascii_alphanumeric() || "!#$%&'()+-@^_`{}~".contains(c);
        let valid = (1..=8).contains(&stem.len())
            && extension.len() <= 3
            && stem.chars().chain(extension.chars()).all(allowed);
        valid.then(|| Self(name.trim_end_matches('.').to_ascii_uppercase()))
    }

    /// The whole name.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// What comes before the point, and what comes after it.
    pub fn parts(&self) -> (&str, &str) {
        self.0.split_once('.').unwrap_or((&self.0, ""))
    }
}

impl fmt::Display for FileName {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.0)
    }
}

/// A file's place on a card: its name, and the folders on the way to it from the top.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct CardPath {
    pub(super) folders: Vec<FileName>,
    pub(super) name: FileName,
}

impl CardPath {
    /// Checks a path such as `games/snake.4th`. A leading `/` is the top of the card.
    pub fn new(path: impl AsRef<[u8]>) -> Option<Self> {
        let path = path.as_ref();
        let parts = path.strip_prefix(b"/").unwrap_or(path).split(|&byte| byte == b'/');
        let mut folders: Vec<_> = parts.map(FileName::new).collect::<Option<_>>()?;
        Some(Self { name: folders.pop()?, folders })
    }

    /// The name of the file or folder in the top folder that the path starts with.
    pub(super) fn first(&self) -> &FileName {
        self.folders.first().unwrap_or(&self.name)
    }

    /// Whether this lies in the folder `other`, however deep.
    pub(super) fn is_within(&self, other: &Self) -> bool {
        let rest = self.folders.strip_prefix(&other.folders[..]);
        rest.is_some_and(|rest| rest.first() == Some(&other.name))
    }
}

impl From<&FileName> for CardPath {
    fn from(name: &FileName) -> Self {
        Self { folders: Vec::new(), name: name.clone() }
    }
}

impl fmt::Display for CardPath {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.folders.iter().try_for_each(|folder| write!(formatter, "{folder}/"))?;
        write!(formatter, "{}", self.name)
    }
}
