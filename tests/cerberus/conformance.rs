//! `forthsmith run` at a real terminal, which tmux provides.

use std::thread::sleep;
use std::time::Duration;

use super::common::FORTHSMITH;
use super::{Folder, Style};

/// A shell in a tmux server of its own, which has started `forthsmith run console.bin`.
struct Terminal(Folder);

impl Terminal {
    fn new(rows: u16) -> Self {
        let script = format!(
            "before=$(stty -g)
             sh -c 'echo $$ > pid; exec \"$0\" run console.bin' '{FORTHSMITH}'
             status=$?
             [ \"$(stty -g)\" = \"$before\" ] && echo \"restored, status $status\"
             cat"
        );
        let program = Style::default().program();
        let terminal = Self(Folder::new().with("console.bin", program).with("run.sh", script));
        terminal.tmux(&["new-session", "-d", "-x", "80", "-y", &rows.to_string(), "sh run.sh"]);
        terminal.wait_for("F12 restarts");
        terminal
    }

    fn tmux(&self, arguments: &[&str]) -> String {
        let arguments = [&["-u", "-S", "socket", "-f", "/dev/null"], arguments].concat();
        self.0.run_tool("tmux", &arguments).success().stdout
    }

    fn send(&self, keys: &[&str]) {
        self.tmux(&[&["send-keys"], keys].concat());
    }

    fn wait_until(&self, is_right: impl Fn(&str) -> bool) -> String {
        let mut pane = String::new();
        for _ in 0..200 {
            pane = self.tmux(&["capture-pane", "-p"]);
            if is_right(&pane) {
                return pane;
            }
            sleep(Duration::from_millis(50));
        }
        panic!("the terminal still shows:\n{pane}");
    }

    fn wait_for(&self, text: &str) -> String {
        self.wait_until(|pane| pane.contains(text))
    }

    fn process_id(&self) -> String {
        self.0.read_text("pid").trim().to_owned()
    }

    fn expect_restored(&self) {
        self.wait_for("restored, status 0");
        assert_eq!(self.tmux(&["display", "-p", "#{alternate_on} #{cursor_flag}"]), "0 1\n");
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.0.run_tool("tmux", &["-S", "socket", "kill-server"]);
    }
}

#[test]
#[ignore = "needs tmux"]
fn keys_are_live_and_f12_escapes_an_endless_loop() {
    let terminal = Terminal::new(35);
    terminal.send(&["abx", "BSpace", "!", "Enter"]);
    terminal.wait_for("ab! ab");
    terminal.send(&["F12"]);
    terminal.wait_until(|pane| !pane.contains("ab!"));
    terminal.send(&["c", "Enter"]);
    terminal.wait_for("c cOK");
    terminal.send(&["C-c"]);
    terminal.expect_restored();
}

#[test]
#[ignore = "needs tmux"]
fn a_small_window_follows_the_cursor() {
    let terminal = Terminal::new(10);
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
        let terminal = Terminal::new(24);
        let kill = format!("kill -{signal} {}", terminal.process_id());
        terminal.0.run_tool("sh", &["-c", &kill]).success();
        terminal.expect_restored();
    }
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs tmux"]
fn an_idle_guest_is_not_run_at_all() {
    let terminal = Terminal::new(35);
    let wakings = || {
        let status = std::fs::read_to_string(format!("/proc/{}/status", terminal.process_id()));
        status.unwrap().lines().find(|line| line.starts_with("voluntary_ctxt")).unwrap().to_owned()
    };
    terminal.wait_for("█");
    sleep(Duration::from_millis(300));
    let before = wakings();
    sleep(Duration::from_millis(500));
    assert_eq!(wakings(), before);
}
