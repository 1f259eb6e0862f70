//! `run --pty` is as slow and as unforgiving as the real board.

use std::io::Write;
use std::time::{Duration, Instant};

use rustix::process::Signal;

use crate::bench::{Emulator, PORT, open, read_until, wait_until};
use crate::common::Folder;

#[test]
fn bytes_come_no_faster_than_the_baud_rate() {
    let folder = Folder::new();
    let _board = Emulator::start(&folder, &["--machine", "tec1f"]);
    let mut port = open(&folder, 4800);
    read_until(&mut port, "> ");
    let start = Instant::now();
    port.write_all(b": t 440 0 do 42 emit loop ; t\r").unwrap();
    assert_eq!(read_until(&mut port, "> ").matches('*').count(), 440);
    assert!(start.elapsed() > Duration::from_secs(1), "440 bytes of 11 bits");
}

#[test]
fn a_paste_that_nobody_paces_loses_bytes() {
    for (board, baud) in [("rc2014", 115_200), ("rc2014-pro", 115_200), ("sc114", 9600)] {
        let folder = Folder::new();
        let _board = Emulator::start(&folder, &["--machine", board]);
        let mut port = open(&folder, baud);
        read_until(&mut port, "> ");
        let paste = ": w 3000 0 do loop ;\r".to_owned() + &"w 1000 1 + .\r".repeat(100);
        port.write_all(paste.as_bytes()).unwrap();
        let mut output = String::new();
        wait_until(|| {
            port.write_all(b"\r70 7 + .\r").unwrap();
            std::thread::sleep(Duration::from_millis(200));
            let mut bytes = [0; 4096];
            let length = std::io::Read::read(&mut port, &mut bytes).unwrap_or(0);
            output += &String::from_utf8_lossy(&bytes[..length]);
            output.contains("\n77 ")
        });
        assert!((1..90).contains(&output.matches("1001 ").count()), "{board}: {output}");
    }
}

#[test]
fn a_signal_resets_the_board_and_another_takes_the_link_away() {
    let folder = Folder::new();
    let mut board = Emulator::start(&folder, &[]);
    let mut port = open(&folder, 9600);
    read_until(&mut port, "Firth Z80");
    port.write_all(b"\r").unwrap();
    wait_until(|| folder.read_text("log").contains("set to 9600 baud, and the board to 115200"));
    board.signal(Signal::USR1);
    read_until(&mut port, "Firth Z80");
    board.signal(Signal::INT);
    assert_eq!(board.status(), Some(0));
    assert!(!folder.path().join(PORT).is_symlink());
}

#[test]
fn a_file_is_not_replaced_by_the_link_and_other_machines_have_no_port() {
    let folder = Folder::new().with(PORT, "mine");
    folder.run(&["run", "firth", "--pty", PORT]).exits(2).says("cannot write port");
    assert_eq!(folder.read_text(PORT), "mine");
    folder.run(&["run", "cpm", "--pty", "other"]).exits(2).says("serial board");
}
