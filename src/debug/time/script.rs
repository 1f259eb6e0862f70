//! The keys that a guest is given, and when.

use super::Moment;
use crate::source::FileId;

/// When a key is typed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Timing {
    /// As soon as the keys before it have been.
    AtOnce,
    /// When the guest waits for a key.
    AtWait,
    /// The same, unless an error has ended the loading that it is part of.
    Loading,
}

/// A key to type.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Keystroke {
    pub code: u8,
    pub timing: Timing,
    /// The source line that it is part of.
    pub origin: Option<(FileId, usize)>,
}

struct Entry {
    key: Keystroke,
    queued_at: u64,
    typed_at: Option<u64>,
}

/// Every key of a session. A moment knows how many of them it has had.
#[derive(Default)]
pub(super) struct Script {
    entries: Vec<Entry>,
}

impl Script {
    /// Adds a key at `time`, in place of those that were added later. Gives the time at which the
    /// first of those was typed, as the past is no longer the same from there on.
    pub fn add(&mut self, key: Keystroke, time: u64) -> Option<u64> {
        let kept = self.entries.partition_point(|entry| entry.queued_at <= time);
        let changed_at = self.entries.drain(kept..).find_map(|entry| entry.typed_at);
        self.entries.push(Entry { key, queued_at: time, typed_at: None });
        changed_at
    }

    /// Whether there are keys that `moment` has yet to get.
    pub fn has_more(&self, moment: &Moment) -> bool {
        moment.keys_typed < self.entries.len()
    }

    /// The next key if it is due, and whether it has never been typed at this time before.
    pub fn take_due(&mut self, moment: &Moment) -> Option<(Keystroke, bool)> {
        let entry = self.entries.get_mut(moment.keys_typed)?;
        let is_wanted = entry.key.timing == Timing::AtOnce || moment.is_waiting();
        (is_wanted && entry.queued_at <= moment.time).then_some(())?;
        Some((entry.key, entry.typed_at.replace(moment.time) != Some(moment.time)))
    }

    /// The next time at which a key may be due although the guest has not begun to wait.
    pub fn next_time(&self, moment: &Moment) -> Option<u64> {
        let entry = self.entries.get(moment.keys_typed)?;
        (entry.key.timing == Timing::AtOnce).then_some(entry.queued_at.max(moment.time + 1))
    }

    /// The number of keys to count as typed, once an error has ended the loading.
    pub fn after_loading(&self, typed: usize) -> usize {
        typed.max(self.entries.partition_point(|entry| entry.key.timing == Timing::Loading))
    }
}
