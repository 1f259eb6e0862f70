//! `forthsmith debug`, driven through a pipe, a terminal and an editor's protocol.

#![cfg(unix)]

#[path = "../common/mod.rs"]
mod common;

mod backwards;
mod editor;
mod faults;
mod live;
mod machine_code;
mod prompt;
mod stepping;

use std::process::Command;

use common::{FORTHSMITH, Folder};

/// A machine for each of the Forths and their ways of loading a file.
const MACHINES: [&str; 5] = ["cerberus", "cpm", "rc2014", "tec1g", "rc2014-pro --full"];

/// In lower case, for Firth.
const SUMS: &str = "\
variable total
: square ( n -- n ) dup * ;
: sum ( n -- n )
  0 swap 0 do
    i square +  dup 3 < if 1 total +! then
  loop ;
: main  7 total !  4 sum . ;
";

/// What the debugger said at the start, and in answer to each command.
struct Session {
    start: String,
    answers: Vec<String>,
}

/// Debugs with the blank-separated `arguments`. Errors are part of the answers.
#[track_caller]
fn debug(folder: &Folder, arguments: &str, commands: &[&str]) -> Session {
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("\"$0\" debug {arguments} 2>&1"), FORTHSMITH]);
    let printed = folder.run_command(&mut shell, commands.join("\n")).success().stdout;
    let mut parts = printed.split("(debug) ");
    let start = parts.next().unwrap().to_owned();
    let answers = Vec::from_iter(parts.map(|part| part.split_once('\n').unwrap().1.to_owned()));
    assert_eq!(answers.len(), commands.len(), "{printed}");
    Session { start, answers }
}

/// Debugs `source` as `a.4th`.
#[track_caller]
fn debug_source(source: &str, machine: &str, commands: &[&str]) -> Session {
    debug(&Folder::new().with("a.4th", source), &format!("a.4th --machine {machine}"), commands)
}

/// A stop as `LINE: WORD`, and then its last line, which has the stack.
#[track_caller]
fn brief(answer: &str) -> String {
    let lines = Vec::from_iter(answer.lines());
    let mark = lines.iter().rposition(|line| line.starts_with("      | "));
    let mark = mark.unwrap_or_else(|| panic!("no word is marked in:\n{answer}"));
    let word = &lines[mark - 1][lines[mark].find('^').unwrap()..lines[mark].len()];
    let stack = lines.last().filter(|line| line.starts_with('(')).unwrap_or(&"");
    format!("{}: {word} {stack}", lines[mark - 1][..5].trim()).trim_end().to_owned()
}

impl Session {
    /// The stops from the answer at `first` on.
    #[track_caller]
    fn stops(&self, first: usize) -> Vec<String> {
        self.answers[first..].iter().map(|answer| brief(answer)).collect()
    }

    #[track_caller]
    fn says(&self, index: usize, text: &str) -> &Self {
        let answer = &self.answers[index];
        assert!(answer.contains(text), "answer {index} lacks {text:?}:\n{answer}");
        self
    }
}
