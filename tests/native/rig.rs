//! Builds a program natively and threaded, and runs either.

use std::sync::LazyLock;

use forthsmith::build::app::{Application, Board, Builder, Choices, Goal, Program};
use forthsmith::build::{Options, SourceTree};
use forthsmith::image::Image;
use forthsmith::machine::cerberus::Cerberus;
use forthsmith::machine::{Card, Cpm, Driver, Machine};
use forthsmith::source::Diagnostic;

pub const GOALS: [Goal; 2] = [Goal::Speed, Goal::Size];
pub const MOST_CYCLES: u64 = 400_000_000;

pub static SOURCES: LazyLock<SourceTree> = LazyLock::new(SourceTree::built_in);

/// Each board's builder, whose Forths all the tests share.
static BUILDERS: LazyLock<[Builder; 2]> = LazyLock::new(|| {
    [Board::Cerberus, Board::Cpm].map(|board| Builder::new(&SOURCES, board, &Options::default()))
});

/// How a program is built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Threaded,
    Native(Goal),
}

pub fn choices(form: Form) -> Choices {
    let mut choices = Choices::default();
    match form {
        Form::Threaded => choices.threaded = true,
        Form::Native(goal) => choices.goal = goal,
    }
    choices
}

pub fn build(board: Board, source: &str, choices: &Choices) -> Result<Application, Diagnostic> {
    let program = Program::in_memory("test.4th", source.as_bytes());
    BUILDERS[usize::from(board == Board::Cpm)].build(&program, choices)
}

/// What a program printed, and its T-states since the last key.
pub struct Outcome {
    pub text: String,
    pub cycles: u64,
}

/// Runs an image, with `keys` to type and a command tail on CP/M. A hang is part of the text.
pub fn run(board: Board, image: &Image, keys: &str) -> Outcome {
    let card = Card::in_memory([("data.txt", "one\r\ntwo\r\n")]);
    let machine: Box<dyn Machine> = match board {
        Board::Cerberus => Box::new(Cerberus::new(image, card, Default::default())),
        _ => Box::new(Cpm::new(image, "data.txt 42", card).unwrap()),
    };
    let mut driver = Driver::new(machine, MOST_CYCLES);
    let outcome = driver.type_codes(keys.as_bytes());
    assert_eq!(driver.take_warnings(), []);
    match outcome {
        Ok(reply) => Outcome { text: reply.text, cycles: reply.cycles },
        Err(error) => Outcome { text: format!("{}\n{error}", error.text), cycles: MOST_CYCLES },
    }
}

/// What a program prints on CP/M, or why it cannot be built.
pub fn output(source: &str, form: Form) -> String {
    match build(Board::Cpm, source, &choices(form)) {
        Ok(application) => run(Board::Cpm, &application.image, "").text,
        Err(error) => error.to_string(),
    }
}

/// The first line that a native form prints and the threaded one does not, if there is one.
pub fn difference(source: &str) -> Option<(usize, String)> {
    let expected = output(source, Form::Threaded);
    assert!(expected.trim_end().ends_with("done"), "the threaded form fails: {expected}\n{source}");
    GOALS.into_iter().find_map(|goal| {
        let found = output(source, Form::Native(goal));
        let mut lines = found.lines().chain(["(nothing)"]).zip(expected.lines()).enumerate();
        let (index, (found, expected)) = lines.find(|(_, (found, expected))| found != expected)?;
        Some((index, format!("for {goal:?} it prints\n{found}\nand threaded\n{expected}")))
    })
}
