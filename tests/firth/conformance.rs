//! Checks that need outside tools.

use std::fs;
use std::time::Duration;

use crate::common::terminal::Terminal;
use crate::common::{FORTHSMITH, Folder, project_path};
use crate::console::{PASTE_SUM, long_paste};

#[test]
#[ignore = "needs gforth"]
fn gforth_builds_the_same_rom() {
    let folder = Folder::new();
    for part in ["meta", "kernel", "firth", "drivers", "boards"] {
        for file in fs::read_dir(project_path("forth-src").join(part)).unwrap().flatten() {
            fs::copy(file.path(), folder.path().join(file.file_name())).unwrap();
        }
    }
    for board in ["tec1.4th", "searlecp.4th", "sc114.4th", "tec1g.4th"] {
        folder.run_tool("gforth", &[board, "crossfir.4th"]).success();
        folder.run(&["build", "firth", "--board", board, "-o", "ours.bin"]).success();
        assert_eq!(folder.read("firth.bin"), folder.read("ours.bin"), "{board}");
        if board != "tec1.4th" {
            folder.run(&["forth", board, "crossser.4th"]).success();
            let ours = folder.read("kernel.bin");
            fs::remove_file(folder.path().join("kernel.bin")).unwrap();
            folder.run_tool("gforth", &[board, "crossser.4th"]).success();
            assert!(folder.read("kernel.bin") == ours, "the full Forth's kernel for {board}");
        }
    }
}

#[test]
#[ignore = "needs tmux"]
fn a_live_paste_loses_nothing() {
    let paste = long_paste().replace('\r', "");
    let folder = Folder::new().with("paste.txt", &paste);
    let mut terminal = Terminal::open(folder, &[FORTHSMITH, "run", "firth"]);
    terminal.patience = Duration::from_secs(60);
    terminal.wait_for("Firth Z80");
    terminal.tmux(&["load-buffer", "paste.txt", ";", "paste-buffer"]);
    terminal.wait_for(PASTE_SUM);
    let screen = terminal.tmux(&["capture-pane", "-p", "-S", "-"]);
    let echoed: Vec<_> = screen.lines().filter_map(|line| line.strip_prefix("> ")).collect();
    assert_eq!(echoed, paste.lines().collect::<Vec<_>>());
}
