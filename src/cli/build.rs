//! `forthsmith build`.

use std::fs;
use std::path::{Path, PathBuf, is_separator};
use std::sync::LazyLock;

use clap::ValueEnum;
use clap::builder::PossibleValue;

use super::app::{self, AppOptions};
use super::board::BoardChoice;
use super::failure::{notice, show};
use super::input::{parse_number, read_input};
use super::output::{OutputOptions, refuse_to_overwrite};
use super::sources::SourceOptions;
use super::{Failure, Outcome};
use crate::build::app::Board;
use crate::build::{self, Options, SourceTree, Target};
use crate::image::Format;
use crate::source::Diagnostic;

/// Build an image from Forth sources
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  forthsmith build app game.4th
  forthsmith build app game.4th --board cpm --optimise size
  forthsmith build forth
  forthsmith build kernel --src my-forth -o kernel.hex
  forthsmith build firth --board rc2014
  forthsmith build forth --board sc114 --load-at 0x8000
  forthsmith build card -o /media/sd")]
pub struct Arguments {
    /// What to build
    #[arg(value_name = "TARGET")]
    goal: Goal,
    #[command(flatten)]
    app: AppOptions,
    #[command(flatten)]
    output: OutputOptions,
    #[command(flatten)]
    sources: SourceOptions,
    /// For kernel: compile it on the emulated Z80 instead of the host
    #[arg(long)]
    self_hosted: bool,
    /// For forth and firth: searle56, searle32, searle-cpm, rc2014, rc2014-pro, sc114, tec1, tec1f, tec1g,
    /// or a board file [default for firth: searle56]
    #[arg(long, value_name = "NAME|FILE")]
    board: Option<String>,
    /// For a serial board: in place of a ROM, HEX for the board's monitor to load and enter at ADDR
    #[arg(long, value_name = "ADDR", value_parser = parse_number::<u16>)]
    load_at: Option<u16>,
    /// Fail once a command has run this many T-states
    #[arg(long, value_name = "N", default_value_t = Options::default().max_cycles)]
    max_cycles: u64,
    /// For ioscript: bake in this script, in place of the REPL
    #[arg(long, value_name = "FILE")]
    script: Option<PathBuf>,
}

/// One image, or a folder of files.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    Image(Target),
    App,
    Card,
    All,
}

impl ValueEnum for Goal {
    fn value_variants<'a>() -> &'a [Self] {
        static GOALS: LazyLock<Vec<Goal>> = LazyLock::new(|| {
            let images = Target::value_variants().iter().copied().map(Goal::Image);
            images.chain([Goal::App, Goal::Card, Goal::All]).collect()
        });
        &GOALS
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        match self {
            Self::Image(target) => target.to_possible_value(),
            Self::App => Some(
                PossibleValue::new("app").help("A program of your own, compiled to stand alone"),
            ),
            Self::Card => Some(PossibleValue::new("card").help("A folder ready for an SD card")),
            Self::All => Some(PossibleValue::new("all").help("A folder with every image")),
        }
    }
}

impl Arguments {
    /// Refuses an option that the goal would ignore.
    fn check(&self) -> Outcome {
        let OutputOptions { format, pad, fill, chip_offsets, .. } = self.output;
        let encodes = format.is_some() || pad.is_some() || fill.is_some() || chip_offsets;
        let only_for = |target| self.goal != Goal::Image(target);
        let is_app = self.goal == Goal::App;
        if let Some(option) = self.app.first_given().filter(|_| !is_app) {
            return Err(Failure::Usage(Diagnostic::error(format!("{option} is only for app"))));
        }
        let is_serial_app = is_app && app::board(self.board.as_deref()) == Board::Serial;
        let is_serial_forth = self.board.is_some() && !only_for(Target::Forth);
        let misuses = [
            (self.self_hosted && only_for(Target::Kernel), "--self-hosted is only for kernel"),
            (
                self.board.is_some() && only_for(Target::Firth) && !is_serial_forth && !is_app,
                "--board is only for firth, forth and app",
            ),
            (
                self.load_at.is_some()
                    && only_for(Target::Firth)
                    && !is_serial_forth
                    && !is_serial_app,
                "--load-at is only for a serial board: name one with --board",
            ),
            (encodes && self.goal == Goal::Card, "a card holds raw, unpadded binaries only"),
            (self.script.is_some() && only_for(Target::Ioscript), "--script is only for ioscript"),
        ];
        match misuses.into_iter().find(|&(misused, _)| misused) {
            Some((_, message)) => Err(Failure::Usage(Diagnostic::error(message))),
            None => Ok(()),
        }
    }

    fn options(&self) -> Outcome<Options> {
        let others: &[_] = if self.goal == Goal::App { &app::BOARD_NAMES } else { &[] };
        let serial = self
            .board
            .as_deref()
            .filter(|name| !others.iter().any(|it| it.eq_ignore_ascii_case(name)));
        let board = BoardChoice::open(serial, others)?.file()?;
        let script = self.script.as_deref().map(read_input).transpose()?;
        let Self { self_hosted, load_at, max_cycles, .. } = *self;
        Ok(Options { self_hosted, board, load_at, max_cycles, script })
    }

    /// Where an image goes whose usual name is `name`.
    fn destination(&self, mut name: PathBuf) -> Outcome<PathBuf> {
        let output = &self.output;
        if self.load_at.is_some() {
            name.set_extension(output.format.unwrap_or(Format::Hex).extension());
        }
        Ok(match &output.output {
            Some(path) if path.is_dir() || path.to_string_lossy().ends_with(is_separator) => {
                self.folder(".")?.join(output.named(&name))
            }
            _ => output.path(&name),
        })
    }

    /// The folder that `-o` names, or else `default`, made if need be.
    fn folder<'a>(&'a self, default: &'a str) -> Outcome<&'a Path> {
        let folder = self.output.output.as_deref().unwrap_or(Path::new(default));
        fs::create_dir_all(folder).map_err(|error| Failure::unwritable(folder, &error))?;
        Ok(folder)
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    arguments.check()?;
    let sources = arguments.sources.open()?;
    match arguments.goal {
        Goal::Image(Target::Forth) if arguments.board.is_some() => {
            build_image(Target::SerialForth, sources, arguments)
        }
        Goal::Image(target) => build_image(target, sources, arguments),
        Goal::App => build_app(sources, arguments),
        Goal::Card => build_card(sources, arguments),
        Goal::All => build_all(sources, arguments),
    }
}

fn build_image(target: Target, sources: &SourceTree, arguments: &Arguments) -> Outcome {
    if let Some(written) = &arguments.output.output {
        let named = [arguments.board.as_deref().map(Path::new), arguments.script.as_deref()];
        refuse_to_overwrite(sources.texts_on_disk().chain(named.into_iter().flatten()), written)?;
    }
    let built = target.build(sources, &arguments.options()?)?;
    built.stages.iter().for_each(notice);
    arguments.output.write_to(&built.image, &arguments.destination(target.file_name().into())?)
}

fn build_app(sources: &SourceTree, arguments: &Arguments) -> Outcome {
    let board = app::board(arguments.board.as_deref());
    let (options, path) =
        (arguments.options()?, arguments.destination(arguments.app.file_name(board)?)?);
    refuse_to_overwrite(arguments.board.as_deref().map(Path::new), &path)?;
    arguments.output.write_to(&arguments.app.build(sources, board, &options, &path)?.image, &path)
}

/// Nothing is written until every image has been built.
fn build_all(sources: &SourceTree, arguments: &Arguments) -> Outcome {
    let mut images = Vec::new();
    for (name, target, options) in build::references(sources, &arguments.options()?) {
        let built = target.build(sources, &options)?;
        built.stages.last().into_iter().for_each(notice);
        images.push((arguments.output.named(Path::new(&name)), built.image));
    }
    let folder = arguments.folder("images")?;
    images.iter().try_for_each(|(name, image)| arguments.output.write_to(image, &folder.join(name)))
}

fn build_card(sources: &SourceTree, arguments: &Arguments) -> Outcome {
    let (card, stages) = build::card(sources, &arguments.options()?)?;
    stages.iter().for_each(notice);
    let folder = arguments.folder("card")?;
    build::install_card(&card, folder).map_err(Failure::Usage)?.iter().for_each(show);
    Ok(())
}
