//! A port that does not work gets a message that says what to do.

use crate::bench::{PORT, mock, open, unplug};
use crate::common::Folder;

#[test]
fn a_missing_port() {
    let folder = Folder::new().with("a.4th", "");
    folder.run(&["term", PORT]).exits(2).says("there is no port").says("plug the adapter in");
    folder.run(&["term", "a.4th"]).exits(2).says("not a serial port").says("--send");
    std::os::unix::fs::symlink("gone", folder.path().join(PORT)).unwrap();
    folder.run(&["test", "--on", PORT]).exits(2).says("there is no port");
}

#[test]
fn a_busy_port() {
    let folder = Folder::new();
    let board = mock(&folder, |_| Some(String::new()));
    let other_terminal = open(&folder, 9600);
    folder.run(&["term", PORT]).exits(2).says("is busy").says("close the other program");
    drop(other_terminal);
    unplug(&folder, board);
}

#[test]
fn a_silent_port() {
    let folder = Folder::new();
    let board = mock(&folder, |_| Some(String::new()));
    folder.run(&["term", PORT, "--board", "tec1g"]).exits(1).says("4800 baud").says("press reset");
    folder.run(&["test", "--on", PORT]).exits(1).says("nothing answers");
    unplug(&folder, board);
}

#[test]
fn a_port_at_the_wrong_speed() {
    let folder = Folder::new().with("a.4th", "1 .");
    let board = mock(&folder, |_| Some("\0\u{F8}\0".into()));
    folder.run(&["term", PORT, "--send", "a.4th"]).exits(1).says("may not be 115200 baud");
    unplug(&folder, board);
}

#[test]
fn a_port_that_is_unplugged_in_the_middle_of_a_file() {
    let folder = Folder::new().with("a.4th", "1\n2\n3\n");
    let board = mock(&folder, |line| (line != "2").then(|| format!("{line} ok\r\n")));
    folder.run(&["term", PORT, "--send", "a.4th"]).exits(1).says("unplugged").says("a.4th:2");
    board.join().unwrap();
}
