//! T-state budgets: the targets of `make bench`, on its own measurements.

#[allow(dead_code)] // Firth's part is tested with Firth.
#[path = "../../benches/speed/t_states.rs"]
mod t_states;

use t_states::{COMPILER_TARGET, Count, MEAN_PROGRAM_TARGET, PROGRAM_TARGET, geometric_mean};

#[test]
fn compiled_code_beats_the_original() {
    let counts = t_states::cerberus_programs();
    let gains = counts.each_ref().map(Count::gain);
    assert!(gains.iter().all(|&gain| gain >= PROGRAM_TARGET), "{counts:?}");
    assert!(geometric_mean(&gains) >= MEAN_PROGRAM_TARGET, "{counts:?}");
}

#[test]
fn the_forth_rebuilds_itself_sooner_than_the_original() {
    for count in t_states::rebuilding() {
        assert!(count.ours < count.original, "{count:?}");
    }
}

mod conformance {
    use super::*;

    #[test]
    #[ignore = "needs gforth-common"]
    fn the_compiler_is_six_times_as_fast_as_the_original() {
        let count = t_states::core_test();
        assert!(count.gain() >= COMPILER_TARGET, "{count:?}");
    }
}
