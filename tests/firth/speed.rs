//! T-state budgets: the target of `make bench`, on its own measurements.

#[allow(dead_code)] // The Cerberus's part is tested with its kernel.
#[path = "../../benches/speed/t_states.rs"]
mod t_states;

#[test]
fn each_benchmark_takes_at_most_half_the_time_of_the_fastest_original() {
    for count in t_states::firth_programs() {
        assert!(count.gain() >= t_states::FIRTH_TARGET, "{count:?}");
    }
}
