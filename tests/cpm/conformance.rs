//! Frank Cringle's instruction exercisers, as ordinary CP/M programs.

#[path = "../common/crates.rs"]
mod crates;

use std::time::Duration;

use crate::common::Folder;

fn exercise(name: &str) {
    let program = crates::crate_file("iz80", &format!("tests/res/{name}"));
    let folder = Folder::new().with_time_limit(Duration::from_secs(1200));
    let run = folder.run(&["run", program.to_str().unwrap()]).success().prints("Tests complete");
    let passed = run.stdout.lines().filter(|line| line.ends_with("OK")).count();
    assert_eq!(passed, 67, "{}", run.stdout);
}

#[test]
#[ignore = "needs the crate iz80"]
fn zexdoc() {
    exercise("zexdoc.com");
}

#[test]
#[ignore = "needs the crate iz80"]
fn zexall() {
    exercise("zexall.com");
}
