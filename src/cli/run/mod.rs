//! `forthsmith run`: picks a machine, puts a program in it, and drives it live or from a pipe.
//!
//! Each machine has a file here with one function, `run(&Launch)`, which builds the machine and
//! hands it to [`Launch::drive`].

mod cerberus;
mod cpm;
mod debuggee;
mod launch;
mod live;
mod missing_source;
mod pc64k;
mod piped;
mod profile;
mod program;
#[cfg(unix)]
mod pty;
mod serial;
mod typed_input;

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::ValueEnum;

use super::input::{is_text, parse_number};
use super::output::parse_size;
use super::sources::SourceOptions;
use super::{Failure, Outcome};
use crate::build::loading::is_forth_source;
use crate::build::{MachineKind, Target};
use crate::machine::{DriveLetter, Machine, RunError, StopReason, profiler};
use crate::source::{Diagnostic, printable, read_file};
pub(super) use debuggee::Debuggee;
use launch::Launch;
pub(super) use live::play;
pub(super) use live::{Input, inputs_of};
pub(super) use typed_input::TypedInput;

/// Run a target, an image or a Forth file on an emulated machine
#[derive(Default, clap::Args)]
#[command(after_help = "\
At a terminal this is the machine itself. With piped input it types that input and prints a transcript.

Examples:
  forthsmith run
  echo '12 23 * .' | forthsmith run kernel
  forthsmith run primes.4th --machine cpm
  forthsmith run forth --machine sc114 --pty /tmp/board
  forthsmith run game.bin --card games --screenshot game.png
  forthsmith run tool.com -- input.txt")]
pub struct Arguments {
    /// An image file, a Forth file to load, or a target to build: kernel, forth, cpm, firth,
    /// ioscript [default: forth, or the Forth of the --machine]
    #[arg(value_name = "IMAGE|FILE.4th|TARGET")]
    program: Option<PathBuf>,
    /// cerberus, cerberus2080, cpm, pc64k, a serial board or an .emu file [default: to suit the image]
    #[arg(long, value_name = "NAME|FILE")]
    machine: Option<String>,
    /// The folder that is the Cerberus card or CP/M's drive A [default: .]
    #[arg(long, value_name = "DIR")]
    card: Option<PathBuf>,
    /// A further CP/M drive, such as B=backup
    #[arg(long, value_name = "LETTER=DIR", value_parser = cpm::parse_drive)]
    drive: Vec<(DriveLetter, PathBuf)>,
    /// Leave only SIZE bytes free on the card, such as 0 or 8K, to try a full one
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    card_free: Option<usize>,
    #[command(flatten)]
    sources: SourceOptions,
    /// Run one 8K bank of a larger ROM chip, counting from 0
    #[arg(long, value_name = "N", conflicts_with = "load_at")]
    bank: Option<usize>,
    /// On a serial board, start the target or raw binary in RAM at ADDR, as a monitor would
    #[arg(long, value_name = "ADDR", value_parser = parse_number::<u16>)]
    load_at: Option<u16>,
    /// Offer a serial board's port as a pseudo-terminal, with a link to it at LINK
    #[arg(long, value_name = "LINK", conflicts_with_all = ["raw", "turbo", "stats", "profile", "trace"])]
    pty: Option<PathBuf>,
    /// The file that keeps the PC64K's disk
    #[arg(long, value_name = "FILE")]
    disk: Option<PathBuf>,
    /// Fail once the guest has run this many cycles
    #[arg(long, value_name = "N")]
    max_cycles: Option<u64>,
    /// Pass the guest's bytes in and out unchanged
    #[arg(long)]
    raw: bool,
    /// At a terminal, run as fast as possible instead of in real time
    #[arg(long)]
    turbo: bool,
    /// Print the T-states of each typed line, and the seconds that a real card would take
    #[arg(long)]
    stats: bool,
    /// At the end, print the T-states and calls of each Forth word
    #[arg(long)]
    profile: bool,
    /// Print each Forth word as it is entered, with the stack; or only WORD and what it calls
    #[arg(long, value_name = "WORD", num_args = 0..=1, require_equals = true)]
    trace: Option<Vec<String>>,
    /// Save the last screen as a picture
    #[arg(long, value_name = "FILE.png")]
    screenshot: Option<PathBuf>,
    /// The command tail of a CP/M program
    #[arg(last = true, value_name = "ARGS")]
    tail: Vec<String>,
}

impl Arguments {
    /// The image file or target to run.
    fn program(&self) -> &Path {
        let default = match self.machine.as_deref().map(MachineKind::named) {
            Some(MachineKind::Cpm) => "cpm",
            Some(MachineKind::Serial) => "firth",
            None if self.wants_serial_board() => "firth",
            _ => "forth",
        };
        self.program.as_deref().filter(|_| self.source().is_none()).unwrap_or(Path::new(default))
    }

    /// Whether an option is given that only a serial board has a use for.
    fn wants_serial_board(&self) -> bool {
        self.bank.is_some() || self.load_at.is_some() || self.pty.is_some()
    }

    /// The Forth file to load, if that is what was given. An image may have any name.
    fn source(&self) -> Option<&Path> {
        let is_image = |path| read_file(path).is_ok_and(|contents| !is_text(&contents));
        self.program.as_deref().filter(|&path| is_forth_source(path) && !is_image(path))
    }

    /// The folder that is the card.
    fn card_folder(&self) -> &Path {
        self.card.as_deref().unwrap_or(Path::new("."))
    }

    /// The target to build, unless the program is a file.
    fn target(&self) -> Option<Target> {
        let target = Target::from_str(self.program().to_str()?, false).ok()?;
        let is_on_board =
            self.machine.as_deref().map(MachineKind::named) == Some(MachineKind::Serial);
        Some(if target == Target::Forth && is_on_board { Target::SerialForth } else { target })
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    let launch = Launch::new(arguments)?;
    match launch.kind {
        MachineKind::Cerberus => cerberus::run(&launch),
        MachineKind::Cpm => cpm::run(&launch),
        MachineKind::Serial => serial::run(&launch),
        MachineKind::Pc64k => pc64k::run(&launch),
    }
}

/// The failure of a guest that had to be stopped, with the Forth word that it was in.
fn stopped(error: RunError, machine: &mut dyn Machine) -> Failure {
    let ran_out = matches!(error.reason, StopReason::OutOfCycles(_));
    let word = ran_out.then(|| profiler::running_word(machine)).flatten();
    let note = word.map(|name| format!("it was in {name}, or in a headerless word after it"));
    Failure::Input(note.into_iter().fold(error.into(), Diagnostic::with_note))
}

/// What `--stats` says of a typed line, a line of text at a time.
fn line_cost(line: &[u8], cycles: u64, card_time: Duration) -> impl Iterator<Item = String> {
    let line = printable(String::from_utf8_lossy(line).trim_end());
    let seconds = card_time.as_secs_f64();
    let card = (!card_time.is_zero()).then(|| format!("{seconds:.2} s on a real card: {line}"));
    card.into_iter().chain([format!("{cycles} T-states: {line}")])
}
