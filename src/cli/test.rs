//! `forthsmith test`.

use std::cell::RefCell;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::board::BoardChoice;
use super::failure::{ignore_closed_pipe, notice, show};
use super::input::{load_image, parse_number, read_input, refuse_source};
use super::port::{Port, PortOptions, is_port};
use super::sources::SourceOptions;
use super::term::progress::ProgressBar;
use super::{Failure, Outcome};
use crate::build::testing::{FailedTest, Plan, Report, Subject};
use crate::build::wire::{Comments, Dialect, EmulatedWire, Library, Session};
use crate::build::{BoardFile, Options, Platform, SourceTree, Target, serial_forth};
use crate::image::{self, Dictionary, Image, Layout};
use crate::source::{Diagnostic, find_file, printable};

/// Run Forth tests on the emulated Z80, on the host or on a real board
#[derive(clap::Args)]
#[command(after_help = "\
A test is `T{ code -> results }T` or `{ code -> results }`.

Examples:
  forthsmith test
  forthsmith test my-tests.4th --on host
  forthsmith test --on forth --board sc114
  forthsmith test --on /dev/ttyUSB0
  forthsmith test core.4th --on old/forth80.bin")]
pub struct Arguments {
    /// The test files [default: the regression suite]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The Forth to test: forth, kernel, cpm, firth, host, an image file or a serial port
    #[arg(long, value_name = "FORTH", default_value = "forth")]
    on: PathBuf,
    /// The serial board to emulate; or for a port, the board that gives its speed
    #[arg(long, value_name = "NAME|FILE")]
    board: Option<String>,
    /// On an emulated serial board, test the form that a monitor loads at ADDR
    #[arg(long, value_name = "ADDR", value_parser = parse_number::<u16>)]
    load_at: Option<u16>,
    #[command(flatten)]
    sources: SourceOptions,
    /// Fail once a file has run this many T-states
    #[arg(long, value_name = "N", default_value_t = Options::default().max_cycles)]
    max_cycles: u64,
    /// Show all that the Forth prints
    #[arg(short, long)]
    verbose: bool,
    #[command(flatten)]
    port_options: PortOptions,
}

impl Arguments {
    /// The Forth on the port that `--on` names.
    fn real_board(&self) -> Outcome<Session<Port>> {
        let sources = self.sources.open()?;
        let board = self.board.as_deref().map(|name| BoardChoice::open(Some(name), &[]));
        let board = board.map(|board| board?.machine(sources)).transpose()?;
        let library = Library::of_tree(sources.clone());
        let mut session =
            self.port_options.connect(&self.on, board.as_ref(), library, Comments::Kept)?;
        let greeting = session.greet()?.ok_or_else(|| session.wire.silence())?;
        if session.dialect() == Dialect::Unknown {
            return Err(session.wire.stranger(&greeting).into());
        }
        Ok(session)
    }

    /// The Forth on an emulated serial board, if that is what the arguments ask for.
    fn emulated_board(&self) -> Outcome<Option<Session<EmulatedWire>>> {
        let (sources, on) = (self.sources.open()?, self.on.to_str().unwrap_or_default());
        let named_board = Some(on).filter(|on| BoardFile::named(on).is_some());
        let board = self.board.as_deref().or(named_board);
        let choice = BoardChoice::open(board, &[])?;
        let built = |target| choice.build(target, self.load_at, sources);
        let misuse = |message| Err(Failure::Usage(Diagnostic::error(message)));
        let image = match on {
            "firth" => built(Target::Firth)?,
            _ if board.is_none() && self.load_at.is_some() => {
                return misuse("--load-at needs --board");
            }
            "forth" | "kernel" | "cpm" | "host" | "ioscript" if board.is_none() => return Ok(None),
            "kernel" | "cpm" | "host" | "ioscript" => {
                return misuse("--board is for forth, firth, an image or a port");
            }
            _ if on == "forth" || named_board.is_some() => built(Target::SerialForth)?,
            _ if board.is_some() => load_image(&self.on, Some(self.load_at.unwrap_or(0)))?,
            _ => match load_image(&self.on, None).ok().filter(is_firth) {
                Some(image) => image,
                None => return Ok(None),
            },
        };
        let board = choice.machine(sources)?;
        let session =
            serial_forth::start(&board, &image, sources, Comments::Kept, self.max_cycles)?;
        if session.dialect() == Dialect::Unknown {
            let error = Diagnostic::error(format!("{on} gives no Forth's prompt on this board"));
            return Err(error.with_hint("--board names the right one").into());
        }
        Ok(Some(session))
    }
}

fn is_firth(image: &Image) -> bool {
    Dictionary::find(image).is_some_and(|found| found.layout == Layout::Firth)
}

pub fn run(arguments: &Arguments) -> Outcome {
    let sources = arguments.sources.open()?;
    let mut plan = Plan::new(sources.clone());
    for path in &arguments.files {
        plan.add_file(path).map_err(|error| Failure::unreadable(path, &error))?;
    }
    let (mut passed, mut failed, mut written) = (0, 0, Ok(()));
    let bar = RefCell::new(ProgressBar::default());
    let each = |report: Report| {
        bar.borrow_mut().erase();
        passed += report.passed;
        failed += report.failed();
        if written.is_ok() {
            written = print(&report, arguments.verbose);
        }
    };
    let mut progress = |file: &str, sent, lines| bar.borrow_mut().draw(file, sent, lines);
    let outcome = if is_port(&arguments.on) {
        plan.run_over(&mut arguments.real_board()?, &mut progress, each)
    } else if let Some(mut session) = arguments.emulated_board()? {
        plan.run_over(&mut session, &mut progress, each)
    } else {
        let subject = subject(&arguments.on, sources)?;
        if arguments.files.is_empty() {
            plan.add_suite(&subject);
        }
        plan.run(&subject, arguments.max_cycles, each)
    };
    bar.borrow_mut().erase();
    let none_ran = (passed + failed == 0).then(|| Diagnostic::error("no test was run"));
    if let Some(error) = outcome.err().or(none_ran) {
        show(&error);
        failed += 1;
    }
    let written = written.and_then(|()| writeln!(io::stdout(), "{passed} passed, {failed} failed"));
    ignore_closed_pipe(written)?;
    if failed > 0 { Err(Failure::Reported) } else { Ok(()) }
}

fn subject(on: &Path, sources: &SourceTree) -> Outcome<Subject> {
    let built = |platform, target: Target| {
        Ok(Subject::Z80(platform, target.build(sources, &Options::default())?.image))
    };
    match on.to_str().unwrap_or_default() {
        "host" => Ok(Subject::Host),
        "forth" => built(Platform::Cerberus, Target::Forth),
        "kernel" => built(Platform::Cerberus, Target::Kernel),
        "cpm" => built(Platform::Cpm, Target::Cpm),
        "ioscript" => Err(Failure::Usage(Diagnostic::error("ioscript cannot load test files"))),
        name => {
            let error = Diagnostic::error(format!("there is no Forth or image called {name}"))
                .suggesting_bare(name, ["forth", "kernel", "cpm", "host", "firth"]);
            if error.hint.is_some() && find_file(on).is_none() {
                return Err(Failure::Usage(error));
            }
            image_subject(on)
        }
    }
}

fn image_subject(path: &Path) -> Outcome<Subject> {
    let contents = read_input(path)?;
    refuse_source(path, &contents)?;
    let image = image::decode(path, &contents, None)?;
    if image.origin() == Some(Platform::Cpm.origin()) {
        return Ok(Subject::Z80(Platform::Cpm, image));
    }
    let image = image::decode(path, &contents, Some(Platform::Cerberus.origin()))?;
    Ok(Subject::Z80(Platform::Cerberus, image))
}

fn print(report: &Report, verbose: bool) -> io::Result<()> {
    let mut out = io::stdout().lock();
    let safe = |text: &str| printable(&text.replace('\t', " "));
    if verbose {
        report.output.lines().map(safe).for_each(notice);
    }
    for FailedTest { file, line, fault, text } in &report.failures {
        writeln!(out, "{}:{line}: {}\n    {}", safe(file), safe(fault), safe(text))?;
    }
    match &report.stopped {
        Some(error) => {
            show(error);
            let place = error.location.as_ref().map(|at| format!("{}:{}", at.file, at.line));
            let place = safe(place.as_ref().unwrap_or(&report.file));
            writeln!(out, "{place}: stopped: {}", safe(&error.message))?;
        }
        None => notice(format!("{}: ran {}", safe(&report.file), report.passed + report.failed())),
    }
    Ok(())
}
