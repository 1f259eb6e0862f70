//! `forthsmith debug`: the debugger at a prompt, on a pipe, or in an editor.

mod editor;
mod prompt;
mod session;

use super::Outcome;
use super::run::Debuggee;

/// Debug a Forth file, an assembler source or an image, forwards and backwards
#[derive(clap::Args)]
#[command(after_help = "\
Type `help` at the prompt for the commands. With piped input it reads them from the pipe.

Examples:
  forthsmith debug primes.4th
  printf 'break SIEVE\\nrun SIEVE\\nstep\\n' | forthsmith debug primes.4th --machine cpm
  forthsmith debug monitor.z80 --machine rc2014")]
pub struct Arguments {
    #[command(flatten)]
    debuggee: Debuggee,
    /// Stop the guest whenever one command has run it for this many cycles
    #[arg(long, value_name = "N")]
    max_cycles: Option<u64>,
    /// Speak the Debug Adapter Protocol on standard input and output, for an editor
    #[arg(long, conflicts_with = "max_cycles")]
    dap: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    match arguments.dap {
        true => editor::serve(&arguments.debuggee),
        false => session::run(arguments.debuggee.open()?, arguments.max_cycles),
    }
}
