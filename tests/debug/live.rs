//! The debugger in a real terminal, which tmux provides.

use std::time::Duration;

use crate::SUMS;
use crate::common::terminal::Terminal;
use crate::common::{FORTHSMITH, Folder};

fn start(source: &str, machine: &str) -> Terminal {
    let command = format!(
        "trap : INT; '{FORTHSMITH}' debug a.4th --machine {machine}; echo \"left with $?\"; cat"
    );
    let mut terminal =
        Terminal::open(Folder::new().with("a.4th", source), &["-x", "80", "-y", "40", &command]);
    terminal.patience = Duration::from_secs(60);
    terminal.wait_for("(debug)");
    terminal
}

#[test]
#[ignore = "needs tmux"]
fn the_prompt_completes_remembers_and_repeats() {
    let terminal = start(SUMS, "cerberus");
    terminal.answers(&["brea", "Tab", " squ", "Tab", "Enter"], "Breakpoint 1: square");
    terminal.answers(&["run main", "Enter"], "( 0 0 )\n(debug)");
    terminal.answers(&["c", "Enter"], "( 0 1 )\n(debug)");
    terminal.answers(&["Enter"], "( 1 2 )\n(debug)");
    terminal.answers(&["Up", "Enter"], "( 5 3 )\n(debug)");
    terminal.answers(&["C-d"], "left with 0");
}

#[test]
#[ignore = "needs tmux"]
fn ctrl_c_stops_a_running_guest() {
    let terminal = start(": spin 111 111 * . cr begin again ;", "rc2014");
    terminal.answers(&["run spin", "Enter"], "12321");
    terminal.answers(&["C-c"], "Interrupted\na.4th:1 in spin");
    terminal.answers(&["quit", "Enter"], "left with 0");
}

#[test]
#[ignore = "needs tmux"]
fn a_game_is_played_until_it_comes_to_a_breakpoint() {
    let source = ": CRASH 1 DROP ;\n: GAME 0 BEGIN KEY? IF KEY 'x' = IF CRASH THEN\n\
        1+ PAGE .\" score \" DUP . THEN AGAIN ;\nGAME";
    for machine in ["cerberus", "cpm"] {
        let terminal = start(source, machine);
        terminal.answers(&["break crash", "Enter"], "Breakpoint 1");
        terminal.answers(&["play", "Enter"], "Ctrl-C goes back");
        terminal.answers(&["a"], "score 1");
        terminal.answers(&["b"], "score 2");
        terminal.answers(&["x"], "( 2 )\n(debug)");
        terminal.answers(&["play", "Enter"], "score 3");
        terminal.send(&["C-c"]);
        terminal
            .wait_until(|pane| pane.contains("in GAME") && pane.trim_end().ends_with("(debug)"));
        terminal.answers(&["rc", "Enter"], "(debug) rc\nBreakpoint 1");
    }
}
