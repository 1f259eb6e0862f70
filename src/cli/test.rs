//! `forthsmith test`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::failure::{ignore_closed_pipe, notice, show};
use super::input::{read_input, refuse_source};
use super::sources::SourceOptions;
use super::{Failure, Outcome};
use crate::build::testing::{FailedTest, Plan, Report, Subject};
use crate::build::{Options, Platform, SourceTree, Target};
use crate::image::{self, Dictionary, Layout};
use crate::source::{Diagnostic, find_file, printable};

/// Run Forth tests on the emulated Z80 or on the host
#[derive(clap::Args)]
#[command(after_help = "\
A test is `T{ code -> results }T` or `{ code -> results }`.

Examples:
  forthsmith test
  forthsmith test my-tests.4th --on host
  forthsmith test core.4th --on old/forth80.bin")]
pub struct Arguments {
    /// The test files [default: the regression suite]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The Forth to test: forth, kernel, cpm, host or an image file
    #[arg(long, value_name = "FORTH", default_value = "forth")]
    on: PathBuf,
    #[command(flatten)]
    sources: SourceOptions,
    /// Fail once a file has run this many T-states
    #[arg(long, value_name = "N", default_value_t = Options::default().max_cycles)]
    max_cycles: u64,
    /// Show all that the Forth prints
    #[arg(short, long)]
    verbose: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let sources = arguments.sources.open()?;
    let mut plan = Plan::new(sources.clone());
    for path in &arguments.files {
        plan.add_file(path).map_err(|error| Failure::unreadable(path, &error))?;
    }
    let subject = subject(&arguments.on, sources)?;
    if arguments.files.is_empty() {
        plan.add_suite(&subject);
    }

    let (mut passed, mut failed, mut written) = (0, 0, Ok(()));
    let outcome = plan.run(&subject, arguments.max_cycles, |report| {
        passed += report.passed;
        failed += report.failed();
        if written.is_ok() {
            written = print(&report, arguments.verbose);
        }
    });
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
        name @ ("firth" | "ioscript") => Err(cannot_load_files(name)),
        name => {
            let error = Diagnostic::error(format!("there is no Forth or image called {name}"))
                .suggesting_bare(name, ["forth", "kernel", "cpm", "host"]);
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
    if Dictionary::find(&image).is_some_and(|found| found.layout == Layout::Firth) {
        return Err(cannot_load_files(&format!("{} is a Firth ROM, which", path.display())));
    }
    if image.origin() == Some(Platform::Cpm.origin()) {
        return Ok(Subject::Z80(Platform::Cpm, image));
    }
    let image = image::decode(path, &contents, Some(Platform::Cerberus.origin()))?;
    Ok(Subject::Z80(Platform::Cerberus, image))
}

fn cannot_load_files(subject: &str) -> Failure {
    Failure::Usage(Diagnostic::error(format!("{subject} cannot load test files")))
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
