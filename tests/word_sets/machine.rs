//! Typing at a Forth whose card holds the word sets.

use std::fs;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use crate::common::{Folder, project_path, repeatable};

/// A machine that has the word sets.
#[derive(Clone, Copy, Debug)]
pub enum Machine {
    Cerberus,
    Cpm,
}

pub const BOTH: [Machine; 2] = [Machine::Cerberus, Machine::Cpm];

impl Machine {
    /// The name of its Forth on the command line.
    pub fn target(self) -> &'static str {
        match self {
            Self::Cerberus => "forth",
            Self::Cpm => "cpm",
        }
    }

    /// All that the Forth shows while `input` is typed, with `card` as its card.
    #[track_caller]
    pub fn transcript(self, card: &Folder, input: &str) -> String {
        let arguments = ["run", self.target(), "--max-cycles", "20000000000"];
        card.run_with_input(&arguments, input).success().stdout
    }

    /// Types each line in turn, and asserts what the Forth answers to it.
    #[track_caller]
    pub fn expect(self, card: &Folder, dialogue: &[(&str, &str)]) {
        let input: String = dialogue.iter().map(|(line, _)| format!("{line}\n")).collect();
        let transcript = self.transcript(card, &input);
        let squeezed = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        let wanted: String =
            dialogue.iter().map(|(line, answer)| format!("{line} {answer}\n")).collect();
        let after_banner = transcript.split_once('\n').unwrap().1;
        assert_eq!(squeezed(after_banner), squeezed(&wanted), "on {self:?}");
    }
}

/// A folder with the files of `forth-src/extend`.
pub fn card() -> Folder {
    let folder = Folder::new();
    for entry in fs::read_dir(project_path("forth-src/extend")).unwrap().map(Result::unwrap) {
        folder.write(entry.file_name().to_str().unwrap(), fs::read(entry.path()).unwrap());
    }
    folder
}

/// Values that are the same on every run.
pub fn samples<S: Strategy>(strategy: S, count: usize, seed: u64) -> Vec<S::Value> {
    let mut runner = TestRunner::new(repeatable(seed));
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}
