//! Our Forths and other guests in a real terminal of 80 by 24, which tmux provides.

use std::time::Duration;

use crate::common::terminal::Terminal;
use crate::common::{FORTHSMITH, Folder};
use crate::{run, with_images};

fn start(folder: Folder, arguments: &str) -> Terminal {
    let command = format!("'{FORTHSMITH}' run {arguments}; echo \"left with $?\"; cat");
    let mut terminal = Terminal::open(folder, &["-x", "80", "-y", "24", &command]);
    terminal.patience = Duration::from_secs(60);
    terminal.wait_for("F12 restarts");
    terminal
}

#[test]
#[ignore = "needs tmux"]
fn ctrl_c_stops_a_runaway_word_on_the_cerberus_and_keeps_the_dictionary() {
    let terminal = start(with_images(), "forth80.bin");
    terminal.answers(&[": SPIN 111 DUP * . BEGIN AGAIN ; : X 6 7 * . ; SPIN", "Enter"], "12321");
    terminal.answers(&["C-c"], "Restarted");
    terminal.send(&["X", "Enter"]);
    assert!(!terminal.wait_for("42 OK").contains("Restarted"));
    terminal.answers(&["C-]"], "left with 0");
    terminal.wait_for("go with the machine: X SPIN");
}

#[test]
#[ignore = "needs tmux"]
fn ctrl_c_goes_to_a_cpm_guest_and_three_of_them_offer_to_leave() {
    let terminal = start(with_images(), "forth.com");
    terminal.answers(&[": X KEY 1000 + . ; X", "Enter", "C-c"], "1003");
    terminal.answers(&["F12", "X", "Enter", "Up"], "1027");
    terminal.answers(&["Enter", "C-c", "C-c", "C-c"], "Y leaves");
    terminal.answers(&["n", "Enter", "6 7 * .", "Enter"], "42 OK");
    terminal.answers(&["C-c", "C-c", "C-c", "y"], "left with 0");
}

#[test]
#[ignore = "needs tmux"]
fn every_key_reaches_a_serial_guest() {
    let folder = Folder::new().with("bytes.z80", include_str!("bytes.z80"));
    run(&folder, "asm bytes.z80 -o bytes.rom", "").success();
    let terminal = start(folder, "bytes.rom");
    let keys = ["Up", "F1", "F5", "Home", "NPage", "C-c", "C-\\", "\u{e9}"];
    let bytes = ["1B5B41", "1B4F50", "1B5B31357E", "1B5B48", "1B5B367E", "03", "1C", "C3A9"];
    terminal.answers(&keys, &bytes.concat());
}

#[test]
#[ignore = "needs tmux"]
fn adm3a_codes_place_the_cursor() {
    let terminal = start(with_images(), "forth.com");
    let line = ": X 26 EMIT 27 EMIT 61 EMIT 34 EMIT 37 EMIT 42 . ; X";
    terminal.send(&[line, "Enter"]);
    terminal.wait_until(|pane| pane.starts_with("\n\n     42 OK"));
}

#[test]
#[ignore = "needs tmux"]
fn the_editors_status_shows_and_leaving_keeps_its_text() {
    let terminal = start(with_images(), "forth80.bin");
    terminal.send(&["NEW ED", "Enter", "precious"]);
    terminal.wait_until(|pane| {
        pane.starts_with("precious")
            && pane.lines().nth(23).is_some_and(|row| row.starts_with("Line"))
    });
    terminal.answers(&["C-]"], "unsaved1.4th");
    assert_eq!(terminal.folder.read_text("unsaved1.4th").trim_end(), "precious");
}

#[test]
#[ignore = "needs tmux"]
fn a_fault_in_a_loaded_file_leaves_the_prompt_and_a_message_that_goes_away() {
    let terminal =
        start(Folder::new().with("my-program.4th", ": X 42 . ;\nDUPP"), "my-program.4th");
    terminal.wait_for("my-program.4th:2");
    terminal.wait_for("DUP?");
    terminal.send(&["X", "Enter"]);
    assert!(!terminal.wait_for("42 OK").contains("DUP?"));
}

#[test]
#[ignore = "needs tmux"]
fn a_fatal_slip_offers_a_restart_that_keeps_the_words() {
    let terminal = start(with_images(), "forth.com");
    terminal.answers(&[": X 6 7 * . ; INCLUDE b:x.4th", "Enter"], "with your words kept");
    terminal.answers(&["F12", "X", "Enter"], "42 OK");
}
