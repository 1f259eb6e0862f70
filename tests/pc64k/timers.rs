//! The delay and sound timers, at 100,000 cycles a second.

use forthsmith::machine::Machine;

use crate::{result, run};

const WAIT_ONE_SECOND: &str = "set $9 10 timset sound $9 timjoin sound";

#[test]
fn each_timer_counts_down_at_its_rate() {
    for timer in ["delay", "sound"] {
        let cycles = |rate: &str| {
            run(&format!("{rate} set $1 3 timset {timer} $1 timjoin {timer}")).cycles()
        };
        // The two cycles over are the `timjoin` that falls through, and the last `goto`.
        assert_eq!(cycles(""), 30_002);
        assert_eq!(cycles(&format!("set $0 250 timfreq {timer} $0")), 1_202);
        assert_eq!(cycles(&format!("set $0 60 timfreq {timer} $0")), 5_002);
    }
}

#[test]
fn a_timer_can_be_read_and_stays_at_zero() {
    let read_after_a_second = |value| {
        result(&format!("set $1 {value} timset delay $1 {WAIT_ONE_SECOND} timget delay $0"))
    };
    assert_eq!([25, 10, 3].map(read_after_a_second), [15, 0, 0]);
    assert_eq!(result("set $1 25 timset sound $1 timget sound $0"), 25);
}

#[test]
fn setting_a_value_does_not_restart_the_period() {
    let idle = "[idle] add $2 1 neqgo $2 0 idle";
    assert_eq!(run(&format!("{idle} set $1 1 timset delay $1 timjoin delay")).cycles(), 10_002);
}

#[test]
fn paused_time_does_not_count() {
    let pause = format!("set $1 25 timset delay $1 timfreq delay $0 {WAIT_ONE_SECOND}");
    assert_eq!(result(&format!("{pause} timfreq delay $1 clear timget delay $0")), 25);
}

#[test]
fn a_faster_rate_does_not_reach_into_the_past() {
    let half_a_period = "set $9 20 timfreq sound $9 set $9 1 timset sound $9 timjoin sound";
    let source = format!("set $1 250 timset delay $1 {half_a_period} timfreq delay $1 clear");
    assert_eq!(result(&format!("{source} timget delay $0")), 250);
}
