//! The way of an owner with no burner: HEX goes into a monitor, and then source into the Forth.

use crate::bench::{Emulator, PORT};
use crate::common::Folder;

#[test]
fn each_forth_is_pasted_started_and_given_a_file() {
    let folder = Folder::new()
        .with("monitor.z80", include_str!("monitor.z80"))
        .with("a.4th", ": sq ( n -- n ) dup * ;\n");
    folder.run(&["asm", "monitor.z80", "-o", "monitor.bin"]).success();
    for forth in ["firth", "forth"] {
        let build = ["build", forth, "--board", "rc2014", "--load-at", "0x8000", "-o", "a.hex"];
        folder.run(&build).success();
        let _board = Emulator::start(&folder, &["monitor.bin", "--machine", "rc2014"]);
        let paste = ["term", PORT, "--send", "a.hex"];
        let arguments = [&paste[..], &["--error", "?"]].concat();
        folder.run_with_input(&arguments, "g\ninclude a.4th\n21 sq .\n").success().prints("441");
        folder.run(&paste).exits(1).says("a Forth is running");
    }
}
