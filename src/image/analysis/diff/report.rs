//! What a comparison found, and its text.

use std::fmt;
use std::ops::Range;

/// How a word differs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ChangeKind {
    /// Only the new image has it.
    Added,
    /// Only the old image has it.
    Removed,
    /// Its definition differs.
    Changed,
    /// A variable, constant, deferred word or buffer holds something else.
    Value,
    /// It links to another word, though nothing came, went or changed places.
    Relinked,
}

impl ChangeKind {
    fn label(self) -> &'static str {
        match self {
            Self::Added => "added",
            Self::Removed => "removed",
            Self::Changed => "changed",
            Self::Value => "value",
            Self::Relinked => "relinked",
        }
    }
}

/// One word, or one stretch of bytes outside any word, that differs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    /// How it differs.
    pub kind: ChangeKind,
    /// The word's name, or a description of the bytes.
    pub name: String,
    /// Its addresses in the old image; empty if it was added.
    pub old: Range<usize>,
    /// Its addresses in the new image; empty if it was removed.
    pub new: Range<usize>,
    /// What is printed after the name, to the end of its last line.
    pub(super) detail: String,
}

/// How two images differ. `Display` gives the report.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    /// The number of addresses at which they differ.
    pub bytes: usize,
    /// The words that differ, by kind and then by address.
    pub changes: Vec<Change>,
    /// The number of named words that differ only in their address.
    pub moved: usize,
    /// The same for headerless words and bytes outside any word.
    pub(super) moved_unnamed: usize,
    /// The number of words whose view field, which says where their source is, differs.
    pub(super) other_views: usize,
    pub(super) sizes: [usize; 2],
    /// Whether the shorter image is the start of the longer.
    pub(super) is_cut_short: bool,
}

impl fmt::Display for Difference {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut counts: Vec<String> = (self.changes.chunk_by(|a, b| a.kind == b.kind))
            .map(|group| match group[0].kind {
                ChangeKind::Value => format!("{} with another value", group.len()),
                kind => format!("{} {}", group.len(), kind.label()),
            })
            .collect();
        counts.extend(match (self.moved, self.moved_unnamed) {
            (0, 0) => None,
            (named, 0) => Some(format!("{named} moved")),
            (0, unnamed) => Some(format!("{unnamed} unnamed moved")),
            (named, unnamed) => Some(format!("{named} moved (and {unnamed} unnamed)")),
        });
        let views = self.other_views;
        counts.extend((views > 0).then(|| format!("{views} with another view field")));
        let size = match self.sizes {
            [old, new] if old == new => format!("of {old}"),
            [old, new] => format!("(size {old} -> {new})"),
        };
        let verb = if self.bytes == 1 { "byte differs" } else { "bytes differ" };
        writeln!(formatter, "{} {verb} {size}: {}", self.bytes, counts.join(", "))?;
        if self.is_cut_short {
            let [old, new] = self.sizes;
            let (which, size) = if new < old { ("second", new) } else { ("first", old) };
            writeln!(formatter, "they agree until the {which} ends, after {size} bytes")?;
        }
        for Change { kind, name, detail, .. } in &self.changes {
            write!(formatter, "{}: {name}{detail}", kind.label())?;
        }
        Ok(())
    }
}
