//! The moments from which replays start.

use super::Moment;

/// A step back replays up to this many instructions, twice.
pub(super) const INTERVAL: u64 = 250_000;

/// A snapshot takes 70 to 200 KB.
const MOST_SNAPSHOTS: usize = 256;

/// Copies of the machine, close together near the present and ever further apart away from it.
pub(super) struct Snapshots {
    /// In order of time. The first is from power-on.
    moments: Vec<Moment>,
}

impl Snapshots {
    pub fn new(first: Moment) -> Self {
        Self { moments: vec![first] }
    }

    /// The last one from no later than `time`.
    pub fn latest(&self, time: u64) -> &Moment {
        &self.moments[self.count_up_to(time) - 1]
    }

    /// Keeps a copy of `moment`, unless there is one.
    pub fn add(&mut self, moment: &Moment) {
        if self.latest(moment.time).time == moment.time {
            return;
        }
        if self.moments.len() >= MOST_SNAPSHOTS {
            let times = Vec::from_iter(self.moments.iter().map(|moment| moment.time));
            self.moments.remove(least_missed(&times, moment.time));
        }
        self.moments.insert(self.count_up_to(moment.time), moment.clone());
    }

    /// Drops those from after `time`.
    pub fn truncate(&mut self, time: u64) {
        self.moments.truncate(self.count_up_to(time));
    }

    fn count_up_to(&self, time: u64) -> usize {
        self.moments.partition_point(|moment| moment.time <= time)
    }
}

/// The index of the time that leaves the smallest gap for its distance from `now`.
fn least_missed(times: &[u64], now: u64) -> usize {
    let loss = |&index: &usize| {
        let gap = u128::from(times[index + 1] - times[index - 1]);
        (gap << 32) / u128::from(times[index].abs_diff(now) + INTERVAL)
    };
    (1..times.len() - 1).min_by_key(loss).unwrap_or(1)
}

#[cfg(unit_tests)]
mod tests {
    use super::*;
    use crate::unit_tests::{apply, unit_test};

    #[apply(unit_test)]
    fn after_an_hour_the_recent_past_is_still_dense_and_the_start_is_kept() {
        let mut times = vec![0];
        for now in (1..16_000).map(|count| count * INTERVAL) {
            if times.len() >= MOST_SNAPSHOTS {
                times.remove(least_missed(&times, now));
            }
            times.push(now);
        }
        assert_eq!((times[0], times.len()), (0, MOST_SNAPSHOTS));
        assert!(times.windows(2).rev().take(20).all(|pair| pair[1] - pair[0] == INTERVAL));
        assert!(times.windows(2).all(|pair| pair[1] - pair[0] < 1000 * INTERVAL));
    }
}
