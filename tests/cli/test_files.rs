//! Test files that were written for other Forths, or left unfinished.

use crate::common::Run;
use crate::{run, with_images};

/// The runs, on the host and on the Z80, of a file with `text` and then of one that passes.
fn runs(text: &str) -> [Run; 2] {
    let folder = with_images().with("first.4th", text).with("next.4th", "T{ -> }T");
    ["host", "forth80.bin"]
        .map(|on| run(&folder, &format!("test first.4th next.4th --on {on}"), ""))
}

#[test]
fn a_file_may_end_with_bye() {
    for run in runs("T{ 1 -> 1 }T\ncr bye\n\n") {
        assert_eq!(run.success().stdout, "2 passed, 0 failed\n");
    }
}

#[test]
fn a_bye_that_skips_tests_is_a_failure() {
    for run in runs("T{ 1 -> 1 }T\nBYE\nT{ 1 -> 2 }T\n") {
        run.exits(1).says("the Forth ended before the file did").prints(" passed, 1 failed");
    }
}

#[test]
fn a_last_test_with_no_closing_brace_is_located() {
    for run in runs("T{ 1 -> 1 }T\nT{ 1 -> 1\n\n") {
        let run = run.exits(1).prints("first.4th:2: stopped: the file ends inside a test");
        run.prints("2 passed, 1 failed");
    }
}

#[test]
fn the_kernel_can_be_tested_by_name() {
    let folder = with_images().with("sum.4th", "T{ 1 2 + -> 3 }T");
    run(&folder, "test sum.4th --on kernel", "").success().prints("1 passed, 0 failed");
}
