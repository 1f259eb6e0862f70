//! T-state budgets: half of what the fastest original ROM takes.

use crate::common::Folder;
use crate::t_states;

#[test]
fn each_benchmark_takes_at_most_half_the_time_of_the_fastest_original() {
    let benchmarks = [
        (include_str!("bench/loop.4th"), "10000", 7_892_133),
        (include_str!("bench/ftoc.4th"), "-2837", 13_225_425),
        (include_str!("bench/sieve.4th"), "168", 9_659_340),
    ];
    for (program, answer, original) in benchmarks {
        let input = format!("{program}bench\n");
        let run = Folder::new().run_with_input(&["run", "firth", "--stats"], input).success();
        let ours = *t_states(&run.stderr).last().unwrap();
        run.prints(&format!("> bench\n{answer} \n"));
        assert!((1000..=original / 2).contains(&ours), "{ours} T-states for {program}");
    }
}
