//! The command line: a file per subcommand. Only this module prints, exits or touches the terminal.

mod app;
mod asm;
mod board;
mod build;
mod completions;
mod debug;
mod diff;
mod failure;
mod forth;
mod glossary;
mod input;
mod inspect;
mod output;
mod port;
mod run;
mod sources;
mod term;
mod test;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use failure::{Failure, Outcome};

const EXAMPLES: &str = "\
Examples:
  forthsmith run
  forthsmith build card
  forthsmith help build";

/// A Forth metacompiler, cross-assembler and emulator for the Z80.
#[derive(Parser)]
#[command(name = "forthsmith", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Build(build::Arguments),
    Run(run::Arguments),
    Debug(debug::Arguments),
    Term(term::Arguments),
    Test(test::Arguments),
    Diff(diff::Arguments),
    Inspect(inspect::Arguments),
    Forth(forth::Arguments),
    Asm(asm::Arguments),
    Glossary(glossary::Arguments),
    Completions(completions::Arguments),
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let outcome = match Arguments::try_parse_from(inspect::shield_words(std::env::args_os())) {
        Ok(arguments) => run(arguments.command),
        Err(misuse) if misuse.use_stderr() => misuse.exit(),
        Err(help) => help.print().map_err(Failure::from),
    };
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run(command: Command) -> Outcome {
    match command {
        Command::Build(arguments) => build::run(&arguments),
        Command::Run(arguments) => run::run(&arguments),
        Command::Debug(arguments) => debug::run(&arguments),
        Command::Term(arguments) => term::run(&arguments),
        Command::Test(arguments) => test::run(&arguments),
        Command::Diff(arguments) => diff::run(&arguments),
        Command::Inspect(arguments) => inspect::run(&arguments),
        Command::Forth(arguments) => forth::run(&arguments),
        Command::Asm(arguments) => asm::run(&arguments),
        Command::Glossary(arguments) => glossary::run(&arguments),
        Command::Completions(arguments) => completions::run(&arguments),
    }
}
