//! A real terminal, which tmux provides.

use std::thread::sleep;
use std::time::{Duration, Instant};

use super::Folder;

/// A tmux server of its own, which goes when the test ends.
pub struct Terminal {
    /// Where the server and its programs run.
    pub folder: Folder,
    /// How long the screen may take to show what is waited for.
    pub patience: Duration,
}

impl Terminal {
    /// Opens one window, with `session` as the arguments of `tmux new-session`.
    pub fn open(folder: Folder, session: &[&str]) -> Self {
        let terminal = Self { folder, patience: Duration::from_secs(10) };
        terminal.tmux(&[&["new-session", "-d"], session].concat());
        terminal
    }

    /// Runs a tmux command, without the developer's own configuration.
    #[track_caller]
    pub fn tmux(&self, arguments: &[&str]) -> String {
        let arguments = [&["-u", "-S", "socket", "-f", "/dev/null"], arguments].concat();
        self.folder.run_tool("tmux", &arguments).success().stdout
    }

    /// Types keys, named as tmux names them.
    #[track_caller]
    pub fn send(&self, keys: &[&str]) {
        self.tmux(&[&["send-keys"], keys].concat());
    }

    /// Gives the screen once it is right.
    #[track_caller]
    pub fn wait_until(&self, is_right: impl Fn(&str) -> bool) -> String {
        let start = Instant::now();
        loop {
            let pane = self.tmux(&["capture-pane", "-p"]);
            if is_right(&pane) {
                return pane;
            }
            assert!(start.elapsed() < self.patience, "the terminal still shows:\n{pane}");
            sleep(Duration::from_millis(20));
        }
    }

    /// Gives the screen once it shows `text`.
    #[track_caller]
    pub fn wait_for(&self, text: &str) -> String {
        self.wait_until(|pane| pane.contains(text))
    }

    /// Types keys, and waits for the screen to show `text`.
    #[track_caller]
    pub fn answers(&self, keys: &[&str], text: &str) {
        self.send(keys);
        self.wait_for(text);
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.folder.run_tool("tmux", &["-S", "socket", "kill-server"]);
    }
}
