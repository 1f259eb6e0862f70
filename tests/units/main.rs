//! Runs the tests that lie beside private code in `src/`. `src/unit_tests.rs` says how to add one.

#[cfg(unit_tests)]
fn main() -> std::process::ExitCode {
    use libtest_mimic::{Arguments, Trial};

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

#[cfg(not(unit_tests))]
fn main() {
    eprintln!("a release build has no unit tests; run them without --release");
}
