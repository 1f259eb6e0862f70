//! Other people's Forths and monitors.

use std::time::Duration;

use crate::bench::{PORT, mock, unplug};
use crate::common::Folder;

const SOURCE: &str = ": a ( n -- )\n  1 ; \\ one\n\nfrob\nnever\n";

fn lines(
    folder: &Folder,
    board: std::thread::JoinHandle<Vec<(String, std::time::Instant)>>,
) -> Vec<String> {
    unplug(folder, board).into_iter().map(|(line, _)| line).collect()
}

#[test]
fn a_prompt_and_an_error_pattern_serve_another_forth() {
    let folder = Folder::new().with("a.4th", SOURCE);
    let board = mock(&folder, |line| {
        Some(format!("{line}\r\n{}[0]* ", if line == "frob" { "frob ?\r\n" } else { "" }))
    });
    folder.run(&["term", PORT, "--send", "a.4th"]).exits(1).says("--prompt").says("[0]*");
    let arguments = ["term", PORT, "--send", "a.4th", "--prompt", r"\[\d\]\*", "--error", " ?"];
    folder.run(&arguments).exits(1).says("a.4th:4").says("frob ?");
    assert_eq!(lines(&folder, board), [": a", "  1 ;", "frob"]);
}

#[test]
fn forth_com_is_known_though_it_says_nothing_in_a_definition() {
    let folder = Folder::new().with("a.4th", SOURCE);
    let board = mock(&folder, |line| {
        Some(match line {
            ": a ( n -- )" => format!("{line} \r\n"),
            "frob" => "frob \r\nError: Undefined word: frob\r\n".into(),
            _ => format!("{line} OK\r\n"),
        })
    });
    let run = folder.run(&["term", PORT, "--send", "a.4th", "--keep-comments"]);
    run.exits(1).says("a.4th:4:1").says("Undefined word: frob");
    assert_eq!(lines(&folder, board), [": a ( n -- )", "  1 ; \\ one", "frob"]);
}

#[test]
fn a_lost_byte_is_noticed_in_the_echo_of_firth() {
    let folder = Folder::new().with("a.4th", "1 .\n1234 .\n5 .\n");
    let board = mock(&folder, |line| Some(format!("{}\r\r\n\r\n> ", line.replace('3', ""))));
    folder.run(&["term", PORT, "--send", "a.4th"]).exits(1).says("a.4th:2").says("echo");
    assert_eq!(lines(&folder, board), ["1 .", "1234 ."]);
}

#[test]
fn hex_is_pasted_whole_with_its_delays_and_the_input_follows() {
    let folder = Folder::new().with("a.z80", " org 0x8000\n ds 40, 7\n");
    folder.run(&["asm", "a.z80", "-o", "a.hex"]).success();
    let hex = folder.read_text("a.hex");
    let board = mock(&folder, |line| Some(if line == "g 8000" { "Going" } else { "." }.into()));
    let arguments = ["term", PORT, "--send", "a.hex", "--char-delay", "3", "--line-delay", "150"];
    folder.run_with_input(&arguments, "g 8000\n").success().prints("..Going");
    let (lines, times): (Vec<_>, Vec<_>) = unplug(&folder, board).into_iter().unzip();
    assert_eq!(lines, hex.lines().chain(["g 8000"]).collect::<Vec<_>>());
    let delays: u64 = lines[1..].iter().map(|line| 150 + 3 * line.len() as u64).sum();
    assert!(times[times.len() - 1] - times[0] > Duration::from_millis(delays));
}

#[test]
fn a_monitor_that_complains_stops_the_paste_and_a_silent_one_gets_a_warning() {
    let folder = Folder::new().with("a.hex", ":018000000778\n:018001000777\n:00000001FF\n");
    let board = mock(&folder, |_| Some(String::new()));
    folder.run(&["term", PORT, "--send", "a.hex"]).success().says("nothing answers");
    assert_eq!(lines(&folder, board).len(), 3);

    let folder = Folder::new().with("a.hex", folder.read("a.hex"));
    let board = mock(&folder, |_| Some("Bad sum\r\n".into()));
    let run = folder.run(&["term", PORT, "--send", "a.hex", "--error", "Bad"]);
    run.exits(1).says("Bad sum").says("a.hex:");
    unplug(&folder, board);
}

#[test]
fn a_file_that_is_unfit_is_refused_before_the_port_is_opened() {
    let folder = Folder::new().with("bad.hex", ":018000000779\n").with("a.bin", [1; 99]);
    folder.run(&["term", PORT, "--send", "bad.hex"]).exits(1).says("bad.hex:1");
    folder.run(&["term", PORT, "--send", "a.bin"]).exits(1).says("--load-at");
    folder.run(&["term", PORT, "--send", "none.4th"]).exits(2).says("cannot read none.4th");
}
