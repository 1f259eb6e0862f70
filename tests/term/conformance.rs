//! The checks that need picocom or tmux, or minutes of real time.

use std::process::Command;
use std::time::Duration;

use rustix::process::Signal;

use crate::bench::{Emulator, PORT, mock};
use crate::common::terminal::Terminal;
use crate::common::{FORTHSMITH, Folder, tool};
use crate::sample::{FORTHS, loaded_at, long_source};

#[test]
#[ignore = "needs picocom"]
fn picocom_talks_to_each_kind_of_port() {
    let boards = [
        ("firth", "rc2014", "115200"),
        ("forth", "rc2014-pro", "115200"),
        ("forth", "sc114", "9600"),
        ("firth", "tec1g", "4800"),
    ];
    for (forth, board, baud) in boards {
        let folder = Folder::new();
        let _board = Emulator::start(&folder, &[forth, "--machine", board]);
        folder.run(&["term", PORT, "--baud", baud]).success();
        let mut picocom = Command::new(tool("picocom"));
        picocom.args(["-q", "-b", baud, "-x", "2000", "-t", "111 11 * .\r", PORT]);
        folder.run_command(&mut picocom, "").success().prints("1221 ");
    }
}

#[test]
#[ignore = "takes minutes of real time"]
fn twenty_kilobytes_reach_every_board_through_term() {
    let (text, total) = long_source();
    let send = |(forth, board, address)| {
        let folder = Folder::new().with_time_limit(Duration::from_secs(900)).with("a.4th", &text);
        let _board = Emulator::start(&folder, &loaded_at(&[forth, "--machine", board], address));
        let arguments = ["term", PORT, "--board", board, "--send", "a.4th"];
        folder.run_with_input(&arguments, "total @ u.\n").success().prints(&format!("{total} "));
    };
    // Most of the time goes in waiting, but each board does take some of a processor.
    for batch in FORTHS.chunks(9) {
        std::thread::scope(|scope| batch.iter().for_each(|&it| _ = scope.spawn(move || send(it))));
    }
}

fn terminal(folder: Folder, options: &str) -> Terminal {
    let command = format!("{FORTHSMITH} term {PORT} {options}; echo status $?; sleep 99");
    let mut terminal = Terminal::open(folder, &["-x", "80", "-y", "40", &command]);
    terminal.patience = Duration::from_secs(30);
    terminal
}

#[test]
#[ignore = "needs tmux"]
fn a_person_edits_recalls_includes_interrupts_and_leaves() {
    for (forth, banner) in [("firth", "Firth Z80"), ("forth", "Z80 Forth")] {
        let slow = ": w 20000 0 do loop ;\n".to_owned() + &"w\n".repeat(500);
        let folder = Folder::new().with("bad.4th", "\nfrob\n").with("slow.4th", slow);
        let board = Emulator::start(&folder, &[forth, "--machine", "rc2014-pro"]);
        let terminal = terminal(folder, "");
        terminal.wait_for(banner);
        terminal.answers(&["11 * .", "Home", "111 ", "Enter"], "1221");
        terminal.answers(&["Up", "Home", "1", "Enter"], "12221");
        terminal.answers(&["1 2 +", "Enter", "100 *", "Enter", ".", "Enter"], "300");
        terminal.answers(&["include bad.4th", "Enter"], "bad.4th:2:1");
        terminal.answers(&["include slow.4th", "Enter"], "/501 slow.4th");
        terminal.answers(&["C-c"], "nterrupted");
        terminal.answers(&["rubbish"], "rubbish");
        terminal.send(&["C-u", ": spin 80 8 + . begin again ; spin", "Enter"]);
        terminal.answers(&[], "\n88");
        terminal.send(&["C-c"]);
        terminal.wait_until(|pane| pane.split("\n88").last().unwrap().contains("nterrupted"));
        let banners = terminal.wait_for(banner).matches(banner).count();
        board.signal(Signal::USR1);
        terminal.wait_until(|pane| pane.matches(banner).count() > banners);
        terminal.answers(&["C-]"], "status 0");
    }
}

#[test]
#[ignore = "needs tmux"]
fn keys_go_straight_to_a_monitor_until_it_starts_firth() {
    let folder = Folder::new().with("a.hex", ":018000000778\n:00000001FF\n");
    let board = mock(&folder, |line| match line {
        "g 8000" => Some("Firth Z80\r\n\r\n> ".into()),
        "12" => Some("12\r\r\nedited\r\n> ".into()),
        "off" => None,
        _ => Some("Ready\r\n*".into()),
    });
    let terminal = terminal(folder, "--send a.hex");
    terminal.wait_until(|pane| pane.matches("Ready").count() == 2);
    std::thread::sleep(Duration::from_secs(1));
    terminal.answers(&["g 8000", "Enter"], "Firth Z80");
    std::thread::sleep(Duration::from_secs(1));
    terminal.answers(&["2", "Left", "1", "Enter"], "edited");
    terminal.answers(&["off", "Enter"], "unplugged");
    terminal.wait_for("status 1");
    board.join().unwrap();
}
