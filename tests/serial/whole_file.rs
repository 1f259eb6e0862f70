//! Every Forth on every board, at the end of an emulated wire that waits for nobody.

use crate::common::Folder;
use crate::sample::{FORTHS, loaded_at, long_source};

#[test]
fn twenty_kilobytes_arrive_whole() {
    let (text, total) = long_source();
    let check = format!("T{{ total @ -> {} }}T\n", total.cast_signed());
    let folder = Folder::new().with("long.4th", text + &check);
    for (forth, board, address) in FORTHS {
        let arguments = loaded_at(&["test", "long.4th", "--on", forth, "--board", board], address);
        assert_eq!(folder.run(&arguments).stdout, "1 passed, 0 failed\n", "{arguments:?}");
    }
}

#[test]
fn the_regression_suite_passes() {
    let folder = Folder::new();
    let on_cpm = folder.run(&["test", "--on", "cpm"]).success().stdout;
    let on_firth = folder.run(&["test", "--on", "firth"]).success().stdout;
    for (forth, board, address) in FORTHS {
        let arguments = loaded_at(&["test", "--on", forth, "--board", board], address);
        let expected = if forth == "firth" { &on_firth } else { &on_cpm };
        assert_eq!(&folder.run(&arguments).stdout, expected, "{arguments:?}");
    }
}
