//! The Forth drivers, in each form on each board, under a program that is not Firth.

use std::fs;

use forthsmith::build::{BoardFile, Options, SourceTree, Target};
use forthsmith::machine::Machine;
use forthsmith::machine::serial::{Line, SerialMachine};

use crate::common::{Folder, project_path};
use crate::rig::{board, send, settle, settled_bytes};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Form {
    NoRam,
    Buffer,
    Interrupts,
}

/// `echo.4th` on a board, built in Firth's place.
fn echo(name: &str, form: Form, load_at: Option<u16>) -> SerialMachine {
    let program = format!("{} CONSTANT FORM\n{}", form as u8, include_str!("echo.4th"));
    let folder = Folder::new().with("crossfir.4th", program);
    for part in ["meta", "drivers", "boards"] {
        for file in fs::read_dir(project_path("forth-src").join(part)).unwrap().flatten() {
            fs::copy(file.path(), folder.path().join(file.file_name())).unwrap();
        }
    }
    let mut options = Options::default();
    (options.board, options.load_at) = (BoardFile::named(name).unwrap(), load_at);
    let built = Target::Firth.build(&SourceTree::open(folder.path()).unwrap(), &options);
    SerialMachine::new(&board(name), &built.unwrap().image).unwrap()
}

#[test]
fn every_form_pages_and_echoes_on_every_board() {
    for name in ["rc2014", "rc2014-pro", "searle-cpm", "sc114", "tec1f", "tec1g"] {
        let is_copied = ["rc2014-pro", "searle-cpm", "sc114"].contains(&name);
        let lowest = *board(name).loadable.unwrap().start();
        let forms = [Form::NoRam, Form::Buffer, Form::Interrupts].map(|form| (form, None));
        for (form, load_at) in forms.into_iter().chain([(Form::Buffer, Some(lowest))]) {
            let mut machine = echo(name, form, load_at);
            let letter = if is_copied || load_at.is_some() { "W" } else { "R" };
            for _ in 0..2 {
                assert_eq!(settle(&mut machine), letter, "{name} {form:?}");
                let bytes: Vec<u8> = (0..=u8::MAX).collect();
                bytes.iter().for_each(|&byte| machine.press(byte));
                assert_eq!(settled_bytes(&mut machine), bytes, "{name} {form:?}");
                machine.restart();
            }
        }
    }
}

#[test]
fn with_a_buffer_a_line_at_full_speed_is_echoed_whole() {
    let line = "The quick brown fox. ".repeat(12);
    for name in ["rc2014", "rc2014-pro", "sc114", "tec1g"] {
        let mut machine = echo(name, Form::Buffer, None);
        settle(&mut machine);
        machine.set_line(Line::Wire);
        assert_eq!(send(&mut machine, &line), line, "{name}");
    }
}
