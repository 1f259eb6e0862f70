//! `forthsmith run` at a real terminal, which tmux provides.

use std::thread::sleep;
use std::time::Duration;

use super::common::FORTHSMITH;
use super::common::terminal::Terminal;
use super::{Folder, Style};

/// A shell that has started `forthsmith run console.bin`.
fn start(rows: u16) -> Terminal {
    let script = format!(
        "before=$(stty -g)
         sh -c 'echo $$ > pid; exec \"$0\" run console.bin' '{FORTHSMITH}'
         status=$?
         [ \"$(stty -g)\" = \"$before\" ] && echo \"restored, status $status\"
         cat"
    );
    let program = Style::default().program();
    let folder = Folder::new().with("console.bin", program).with("run.sh", script);
    let terminal = Terminal::open(folder, &["-x", "80", "-y", &rows.to_string(), "sh run.sh"]);
    terminal.wait_for("F12 restarts");
    terminal
}

fn process_id(terminal: &Terminal) -> String {
    terminal.folder.read_text("pid").trim().to_owned()
}

fn expect_restored(terminal: &Terminal) {
    terminal.wait_for("restored, status 0");
    assert_eq!(terminal.tmux(&["display", "-p", "#{alternate_on} #{cursor_flag}"]), "0 1\n");
}

#[test]
#[ignore = "needs tmux"]
fn keys_are_live_and_f12_escapes_an_endless_loop() {
    let terminal = start(35);
    terminal.send(&["abx", "BSpace", "!", "Enter"]);
    terminal.wait_for("ab! ab");
    terminal.send(&["F12"]);
    terminal.wait_until(|pane| !pane.contains("ab!"));
    terminal.send(&["c", "Enter"]);
    terminal.wait_for("c cOK");
    terminal.send(&["C-]"]);
    expect_restored(&terminal);
}

#[test]
#[ignore = "needs tmux"]
fn a_small_window_follows_the_cursor() {
    let terminal = start(10);
    terminal.send(&["////////////////////z", "Enter"]);
    assert!(!terminal.wait_for("zOK").contains('>'));
    terminal.send(&["Home"]);
    assert!(!terminal.wait_for(">").contains("zOK"));
    terminal.tmux(&["resize-window", "-y", "40"]);
    terminal.wait_until(|pane| pane.contains('>') && pane.contains("zOK"));
}

#[test]
#[ignore = "needs tmux"]
fn a_signal_restores_the_terminal() {
    for signal in ["TERM", "INT", "HUP", "QUIT"] {
        let terminal = start(24);
        let kill = format!("kill -{signal} {}", process_id(&terminal));
        terminal.folder.run_tool("sh", &["-c", &kill]).success();
        expect_restored(&terminal);
    }
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs tmux"]
fn an_idle_guest_is_not_run_at_all() {
    let terminal = start(35);
    let wakings = || {
        let status = std::fs::read_to_string(format!("/proc/{}/status", process_id(&terminal)));
        status.unwrap().lines().find(|line| line.starts_with("voluntary_ctxt")).unwrap().to_owned()
    };
    terminal.wait_for("█");
    sleep(Duration::from_millis(300));
    let before = wakings();
    sleep(Duration::from_millis(500));
    assert_eq!(wakings(), before);
}
