//! Firth's console, byte for byte.

use forthsmith::build::BoardFile;
use forthsmith::machine::Machine;
use forthsmith::machine::serial::SerialMachine;

use crate::common::Folder;
use crate::firth_on;
use crate::rig::{send, settle};

pub const PROMPT: &str = "\r\n> ";

fn on_every_board(check: impl Fn(&mut SerialMachine)) {
    for board in BoardFile::NAMES {
        let mut firth = firth_on(board);
        assert_eq!(settle(&mut firth), "Firth Z80\r\n\r\n> ");
        check(&mut firth);
    }
}

/// 20 KB of lines that sum 1 to 500, and then print that sum.
pub fn long_paste() -> String {
    let lines = (1..=500).map(|n| format!("{n} + \\ the quick brown fox jumps over it\r\n"));
    format!("0\r\n{}.\r\n", lines.collect::<String>())
}

/// 125,250, wrapped.
pub const PASTE_SUM: &str = "-5822";

#[test]
fn cr_lf_and_the_pair_each_end_one_line() {
    on_every_board(|firth| {
        assert_eq!(send(firth, "1 2 + .\r"), format!("1 2 + .\r\r\n3 {PROMPT}"));
        assert_eq!(send(firth, "\n"), "");
        assert_eq!(send(firth, "\n"), format!("\n\r\n{PROMPT}"));
        assert_eq!(send(firth, "4\t.\n"), format!("4\t.\n\r\n4 {PROMPT}"));
        assert_eq!(send(firth, "key? .\r\n"), format!("key? .\r\r\n0 {PROMPT}"));
        assert_eq!(send(firth, "\r\n\r\n\r\r\n\n").matches(PROMPT).count(), 5);
    });
}

#[test]
fn backspace_and_delete_erase() {
    on_every_board(|firth| {
        assert_eq!(send(firth, "\x08\x7F"), "");
        assert_eq!(send(firth, "123\x08\x7F4 .\r"), "123\x08 \x08\x08 \x084 .\r\r\n14 \r\n> ");
    });
}

#[test]
fn a_byte_over_7f_is_kept_but_not_echoed() {
    on_every_board(|firth| {
        assert_eq!(send(firth, "é\r"), format!("\r\r\nError: unknown word: é{PROMPT}"));
    });
}

#[test]
fn a_long_line_goes_on_after_a_new_prompt() {
    on_every_board(|firth| {
        let full = format!("{:>128}\r", "7 .");
        assert_eq!(send(firth, &full), format!("{full}\r\n7 {PROMPT}"));
        let first = format!("{:>129}", "12");
        assert_eq!(send(firth, &first), format!("{first}\r\n{PROMPT}"));
        assert_eq!(send(firth, "34 .\r"), format!("34 .\r\r\n1234 {PROMPT}"));
        assert!(!send(firth, format!("\\ {}\r", "x".repeat(300))).contains("Error"));
        assert!(send(firth, format!(": t .\" {}\" ;\r", "x".repeat(256))).contains("too long"));
    });
}

#[test]
fn accept_edits_a_line_of_its_own() {
    on_every_board(|firth| {
        let ask = "pad pad 3 accept type\r";
        assert_eq!(send(firth, ask), format!("{ask}\r\n"));
        assert_eq!(send(firth, "abcde\x08x\r\n"), format!("abc\x08 \x08x\r\r\nabx{PROMPT}"));
        assert!(send(firth, "pad 9 accept .\r\r").ends_with("\r\n0 \r\n> "));
    });
}

#[test]
fn key_question_sees_a_byte_that_waits() {
    on_every_board(|firth| {
        send(firth, ": t begin key? until 1 . ; t\r");
        assert_eq!(send(firth, "2 .\r"), format!("1 {PROMPT}2 .\r\r\n2 {PROMPT}"));
    });
}

#[test]
fn a_program_that_counts_while_it_waits_gets_its_input() {
    let input = ": t 0 begin 1+ key? until drop .\" woken\" ; t\n2 .\n";
    Folder::new().run_with_input(&["run", "firth"], input).success().prints("woken").prints("\n2 ");
}

#[test]
fn an_endless_loop_runs_out_of_cycles() {
    let command = ["run", "firth", "--max-cycles", "20000000"];
    for input in [": t begin again ; t\n", ": t 0 begin 1+ again ; t\n1 .\n"] {
        Folder::new().run_with_input(&command, input).exits(1).says("still running");
    }
}

#[test]
fn a_reset_rids_the_chip_of_a_byte() {
    for board in ["rc2014", "rc2014-pro"] {
        let mut firth = firth_on(board);
        settle(&mut firth);
        firth.receive(b'x');
        firth.restart();
        assert_eq!(settle(&mut firth), "Firth Z80\r\n\r\n> ");
    }
}

#[test]
fn a_piped_paste_loses_nothing() {
    let paste = long_paste();
    assert!(paste.len() > 20 * 1024);
    let output = Folder::new().run_with_input(&["run", "firth"], &paste).success().stdout;
    let echoed: Vec<_> = output.lines().filter_map(|line| line.strip_prefix("> ")).collect();
    assert_eq!(echoed[..502], paste.lines().collect::<Vec<_>>());
    assert!(output.contains(&format!("\n{PASTE_SUM} \n")));
}

/// This sender never looks at whether a byte was read, and sends 16 more after RTS goes high.
#[test]
fn a_paste_at_full_speed_survives_a_sender_that_is_slow_to_stop() {
    let paste = long_paste();
    for (board, frame) in [("searle56", 640), ("searle32", 640), ("rc2014", 640), ("tec1", 1389)] {
        let mut firth = firth_on(board);
        settle(&mut firth);
        let (mut in_flight, mut pauses) = (0, 0);
        for byte in paste.bytes() {
            in_flight = if firth.requests_to_send() { 0 } else { in_flight + 1 };
            pauses += usize::from(in_flight > 16);
            while in_flight > 16 && !firth.requests_to_send() {
                firth.run(frame).unwrap();
            }
            firth.receive(byte);
            firth.run(frame).unwrap();
        }
        let lines = paste.lines().map(|line| format!("{line}\r\r\n"));
        let echo = lines.collect::<Vec<_>>().join(PROMPT);
        assert!(settle(&mut firth) == format!("{echo}{PASTE_SUM} {PROMPT}"), "on {board}");
        assert!(pauses > 0, "RTS never went high on {board}");
    }
}
