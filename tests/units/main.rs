//! Runs the tests that lie beside private code in `src/`. `src/unit_tests.rs` says how to add one.

use std::process::ExitCode;

use libtest_mimic::{Arguments, Trial};

fn main() -> ExitCode {
    let mut tests = Vec::from_iter(forthsmith::unit_tests::all());
    assert!(!tests.is_empty(), "the linker has left out the unit tests");
    tests.sort_by_key(|test| test.path);
    let trials = tests.into_iter().map(|test| {
        Trial::test(test.path.trim_start_matches("forthsmith::"), || {
            (test.run)();
            Ok(())
        })
    });
    libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit_code()
}
