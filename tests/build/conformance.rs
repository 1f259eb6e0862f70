//! Checks against gforth, and the tests that come with it.

use crate::common::{Folder, gforth_file};
use crate::{listing, with_our_sources};

#[test]
#[ignore = "needs gforth"]
fn gforth_builds_the_same_kernel() {
    let folder = with_our_sources(".");
    folder.run_tool("gforth", &["crossz80.4th"]).success();
    folder.run(&["build", "kernel", "-o", "host.bin"]).success();
    assert_eq!(folder.read("kernel80.bin"), folder.read("host.bin"));
}

#[test]
#[ignore = "needs gforth"]
fn gforth_writes_the_same_glossary() {
    let folder = with_our_sources(".");
    folder.run_tool("gforth", &["doglos.4th"]).success();
    assert_eq!(folder.read_text("glossary.txt"), folder.run(&["glossary"]).success().stdout);
}

#[test]
#[ignore = "needs gforth"]
fn the_standard_tests_pass_on_gforth() {
    let folder = with_our_sources(".");
    let mut files = listing(folder.path());
    files.retain(|name| name == "core.4th" || name.starts_with("t-"));
    let title = |name: &str| folder.read_text(name).lines().next().unwrap().to_owned();
    files.retain(|name| {
        ["Z80", "CP/M", "screen", "Firth"].iter().all(|only| !title(name).contains(only))
    });
    assert_eq!(files.len(), 8);
    for file in files {
        let run = folder.run_tool("gforth", &["tester.4th", &file, "-e", ".TALLY BYE"]).success();
        assert!(!run.prints(" passed 0 failed").stdout.contains("TALLY 0"), "{file}");
    }
}

#[test]
#[ignore = "needs gforth-common"]
fn gforths_core_tests_pass_on_each_forth() {
    let file = gforth_file("test/coretest.fs");
    for forth in ["forth", "cpm", "host"] {
        let run = Folder::new().run(&["test", file.to_str().unwrap(), "--on", forth]).success();
        assert_eq!(run.stdout, "639 passed, 0 failed\n");
    }
}
