//! A count that runs down at a rate that the program sets.

use super::CLOCK_HZ;

const MICROS_PER_SECOND: u32 = 1_000_000;
const RESET_RATE_HZ: u32 = 10;

#[derive(Clone)]
pub struct Timer {
    pub value: u8,
    /// The microseconds between ticks, or `None` while paused.
    period: Option<u32>,
    /// The microseconds since the last tick. Setting the value leaves this alone.
    phase: u32,
}

impl Default for Timer {
    fn default() -> Self {
        Self { value: 0, period: Some(MICROS_PER_SECOND / RESET_RATE_HZ), phase: 0 }
    }
}

impl Timer {
    pub fn set_rate(&mut self, hertz: u8) {
        self.period = MICROS_PER_SECOND.checked_div(hertz.into());
        if let Some(period) = self.period {
            // Time that passed at the old rate is not owed at the new one.
            self.phase %= period;
        }
    }

    pub fn pass_one_cycle(&mut self) {
        let Some(period) = self.period else { return };
        self.phase += MICROS_PER_SECOND / CLOCK_HZ;
        if self.phase >= period {
            self.phase -= period;
            self.value = self.value.saturating_sub(1);
        }
    }
}

/// Timers that have run out are alike whatever their phase, so an idle loop is soon seen to repeat.
impl PartialEq for Timer {
    fn eq(&self, other: &Self) -> bool {
        (self.value, self.period) == (other.value, other.period)
            && (self.value == 0 || self.phase == other.phase)
    }
}
