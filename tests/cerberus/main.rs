//! The Cerberus machine and `forthsmith run`, driven with small Z80 programs.

#[path = "../common/mod.rs"]
mod common;

mod bios;
mod card;
mod command;
mod conformance;
mod hardware;
mod profiler;
mod transcript;
mod waiting;

use common::{Folder, project_path};
use forthsmith::image::Image;
use forthsmith::machine::cerberus::{Cerberus, LOAD_ADDRESS, Options};
use forthsmith::machine::{Card, Driver};

const BUDGET: u64 = 200_000_000;

/// Assembles one of the programs beside this file.
fn assemble(name: &str, definitions: &[String]) -> Vec<u8> {
    let (folder, source) = (Folder::new(), project_path("tests/cerberus").join(name));
    let mut arguments = vec!["asm", source.to_str().unwrap(), "-o", "out.bin"];
    arguments.extend(definitions.iter().flat_map(|definition| ["-D", definition]));
    folder.run(&arguments).success();
    folder.read("out.bin")
}

/// The ways in which `console.asm` can do things; that file explains the numbers.
#[derive(Clone, Copy, Debug, Default)]
struct Style {
    scroll: u8,
    clear: u8,
    wait: u8,
}

impl Style {
    fn program(self) -> Vec<u8> {
        let values = [("SCROLL", self.scroll), ("CLEAR", self.clear), ("WAIT", self.wait)];
        assemble("console.asm", &values.map(|(name, value)| format!("{name}={value}")))
    }
}

fn machine(program: &[u8], card: Card, options: Options) -> Cerberus {
    Cerberus::new(&Image::from_bytes(LOAD_ADDRESS, program).unwrap(), card, options)
}

/// A console at its first prompt.
fn console(program: &[u8]) -> Driver<Cerberus> {
    let mut driver = Driver::new(machine(program, Card::default(), Options::default()), BUDGET);
    assert_eq!(driver.settle().unwrap().text, ">\n");
    driver
}
