//! A booted Forth to type at.

use std::fs;
use std::sync::LazyLock;

use forthsmith::build::{self, SourceTree, Target};
use forthsmith::image::Image;
use forthsmith::machine::cerberus::{Cerberus, Options};
use forthsmith::machine::{Card, Cpm, Driver, FileName, Machine, Reply};

use crate::common::project_path;

const CYCLES_PER_LINE: u64 = 500_000_000;

pub static KERNEL: LazyLock<Image> = LazyLock::new(|| built(Target::Kernel));
pub static FORTH: LazyLock<Image> = LazyLock::new(|| built(Target::Forth));
static CPM: LazyLock<Image> = LazyLock::new(|| built(Target::Cpm));

fn built(target: Target) -> Image {
    target.build(&SourceTree::built_in(), &build::Options::default()).unwrap().image
}

/// The files in the folders of `forth-src/` that are named.
pub fn sources(folders: &[&str]) -> Vec<(String, Vec<u8>)> {
    let list = |folder| fs::read_dir(project_path("forth-src").join(folder)).unwrap();
    let entries = folders.iter().flat_map(list).map(Result::unwrap);
    entries
        .map(|entry| (entry.file_name().into_string().unwrap(), fs::read(entry.path()).unwrap()))
        .collect()
}

pub fn card(files: &[(&str, &[u8])]) -> Card {
    Card::in_memory(files.iter().copied())
}

pub struct Session<M>(pub Driver<M>);

impl<M: Machine> Session<M> {
    fn boot(machine: M) -> Self {
        let mut driver = Driver::new(machine, CYCLES_PER_LINE);
        driver.settle().unwrap();
        Self(driver)
    }

    #[track_caller]
    pub fn reply(&mut self, line: &str) -> Reply {
        self.0.set_budget(CYCLES_PER_LINE);
        self.0.type_line(line).unwrap_or_else(|error| panic!("{line}: {error}"))
    }

    /// What the Forth printed after its echo of `line`.
    #[track_caller]
    pub fn answer(&mut self, line: &str) -> String {
        let text = self.reply(line).text;
        let answer = text.trim_start().strip_prefix(line.trim());
        answer.unwrap_or_else(|| panic!("no echo of {line:?} in {text:?}")).trim().to_owned()
    }

    /// Asserts the answer to each line in turn.
    #[track_caller]
    pub fn expect(&mut self, dialogue: &[(&str, &str)]) -> &mut Self {
        for (line, answer) in dialogue {
            assert_eq!(self.answer(line), *answer, "the answer to {line:?}");
        }
        self
    }

    /// Asserts that `line` prints nothing but OK.
    #[track_caller]
    pub fn ok(&mut self, line: &str) -> &mut Self {
        self.expect(&[(line, "OK")])
    }
}

impl Session<Cerberus> {
    pub fn on(image: &Image, card: Card, options: Options) -> Self {
        Self::boot(Cerberus::new(image, card, options))
    }

    pub fn forth() -> Self {
        Self::with_files(&[])
    }

    pub fn with_files(files: &[(&str, &[u8])]) -> Self {
        Self::on(&FORTH, card(files), Options::default())
    }

    pub fn file(&self, name: &str) -> Option<Vec<u8>> {
        self.0.machine().card().read(&FileName::new(name).unwrap()).ok()
    }

    /// Presses F12, and types `run` at the BIOS.
    pub fn restart(&mut self) -> &mut Self {
        self.0.machine_mut().restart();
        self.0.set_budget(CYCLES_PER_LINE);
        self.0.settle().unwrap();
        self
    }
}

impl Session<Cpm> {
    pub fn cpm(card: Card) -> Self {
        Self::cpm_program(&CPM, card)
    }

    pub fn cpm_program(program: &Image, card: Card) -> Self {
        Self::boot(Cpm::new(program, "", card).unwrap())
    }
}
