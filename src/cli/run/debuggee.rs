//! What `debug` is asked for, made into a debugger by the means that `run` has.

use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::launch::{gather, open_board};
use super::program::Program as Launched;
use super::{Arguments, Launch, MachineKind, cerberus, cpm, serial};
use crate::build;
use crate::build::Target;
use crate::build::app::{self, Application, Board, Builder, Choices, Goal};
use crate::build::loading::Method;
use crate::build::wire::{Comments, Library, Served};
use crate::cli::asm::{SourceChoice, assemble_with_map};
use crate::cli::failure::show;
use crate::cli::input::parse_number;
use crate::cli::sources::SourceOptions;
use crate::cli::{Failure, Outcome};
use crate::debug::{Computer, Debugger, Drives, Program};
use crate::image::{self, Encoding, Format, Image};
use crate::machine::cerberus::{Cerberus, LOAD_ADDRESS, Options};
use crate::machine::serial::SerialMachine;
use crate::machine::{Cpm, DriveLetter};
use crate::source::Diagnostic;

/// The program to debug and its machine, from the command line or from an editor.
#[derive(Clone, Default, clap::Args, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Debuggee {
    /// A Forth file to load, an assembler source, an image, or a target to build: kernel, forth,
    /// cpm, firth, ioscript [default: forth, or the Forth of the --machine]
    #[arg(value_name = "FILE|IMAGE|TARGET")]
    program: Option<PathBuf>,
    /// cerberus, cerberus2080, cpm, a serial board or an .emu file [default: to suit the image]
    #[arg(long, value_name = "NAME|FILE")]
    machine: Option<String>,
    /// The folder that is the Cerberus card or CP/M's drive A [default: .]
    #[arg(long, value_name = "DIR")]
    card: Option<PathBuf>,
    /// A further CP/M drive, such as B=backup
    #[arg(long, value_name = "LETTER=DIR", value_parser = cpm::parse_drive)]
    #[serde(skip)]
    drive: Vec<(DriveLetter, PathBuf)>,
    /// Use the Forth sources in this folder, which is left untouched [default: those built in]
    #[arg(long, value_name = "DIR")]
    src: Option<PathBuf>,
    /// On a serial board, load the Forth file into the full Forth, in place of Firth
    #[arg(long, requires = "machine", conflicts_with_all = ["app", "syntax"])]
    full: bool,
    /// On a serial board, start the Forth, application or raw binary in RAM at ADDR
    #[arg(long, value_name = "ADDR", value_parser = parse_number::<u16>)]
    load_at: Option<u16>,
    /// Debug one 8K bank of a larger ROM chip, counting from 0
    #[arg(long, value_name = "N", conflicts_with_all = ["load_at", "app", "full"])]
    bank: Option<usize>,
    /// Compile the Forth file as `build app` does, and debug the native code
    #[arg(long, requires = "program", conflicts_with = "syntax")]
    app: bool,
    /// With --app: the word to start at [default: MAIN]
    #[arg(long, value_name = "WORD", requires = "app")]
    entry: Option<String>,
    /// With --app: what to make the code best for [default: speed]
    #[arg(long, visible_alias = "optimize", value_name = "GOAL", requires = "app")]
    #[serde(skip)]
    optimise: Option<Goal>,
    #[command(flatten)]
    #[serde(flatten)]
    assembler: SourceChoice,
    /// The command tail of a CP/M program
    #[arg(last = true, value_name = "ARGS")]
    args: Vec<String>,
}

impl Debuggee {
    pub fn names_program(&self) -> bool {
        self.program.is_some() || self.machine.is_some()
    }

    /// A debugger with the machine just switched on.
    pub fn open(&self) -> Outcome<Debugger> {
        let arguments = Arguments {
            program: self.program.clone(),
            machine: self.machine.clone().or(self.app.then(|| "cerberus".into())),
            card: self.card.clone(),
            drive: self.drive.clone(),
            sources: SourceOptions::of(self.src.clone()),
            tail: self.args.clone(),
            load_at: self.load_at,
            bank: self.bank,
            ..Arguments::default()
        };
        if let Some(path) = arguments.source().filter(|_| self.full) {
            let source = Some(gather(path, &arguments)?);
            let arguments = Arguments { program: Some("forth".into()), ..arguments };
            return debugger(&Launch { source, ..Launch::new(&arguments)? }, None);
        }
        let translated = match &self.program {
            Some(path) if self.app => Some(self.compile(path, &arguments)?),
            Some(path) => assemble_with_map(path, &self.assembler)?
                .map(|(image, map)| (Program::assembled(&image, map), image)),
            None => None,
        };
        let Some((program, image)) = translated else {
            return debugger(&Launch::new(&arguments)?, None);
        };
        // As a HEX file it keeps its addresses, and its machine is told in the same way as an image's.
        let contents =
            image::encode(&image, Encoding { format: Format::Hex, ..Encoding::default() })?;
        let name = arguments.program().with_extension("hex");
        let launch =
            Launch::of_program(&arguments, Launched::File { path: Path::new(&name), contents })?;
        debugger(&launch, Some((program, image)))
    }

    fn compile(&self, path: &Path, arguments: &Arguments) -> Outcome<(Program, Image)> {
        let board = match arguments.machine.as_deref().map(MachineKind::named) {
            Some(MachineKind::Cpm) => Board::Cpm,
            Some(MachineKind::Serial) => Board::Serial,
            _ => Board::Cerberus,
        };
        let (sources, file) = (arguments.sources.open()?, open_board(arguments)?.file()?);
        let program = app::Program::gather(&[path.to_owned()], sources)
            .map_err(|(path, error)| Failure::unreadable(&path, &error))?;
        let mut choices = Choices { goal: self.optimise.unwrap_or_default(), ..Choices::default() };
        choices.entry = self.entry.clone().unwrap_or(choices.entry);
        let options =
            build::Options { board: file, load_at: self.load_at, ..build::Options::default() };
        let Application { image, map, warnings, .. } =
            Builder::new(sources, board, &options).build(&program, &choices)?;
        warnings.iter().for_each(show);
        Ok((Program::compiled(&image, map), image))
    }
}

fn debugger(launch: &Launch, translated: Option<(Program, Image)>) -> Outcome<Debugger> {
    let sources = launch.arguments.sources.open()?;
    let given = || match launch.kind {
        MachineKind::Cerberus => launch.image(LOAD_ADDRESS),
        MachineKind::Cpm => launch.image(Cpm::ORIGIN),
        MachineKind::Serial => serial::image(launch, &launch.board.machine(sources)?),
        MachineKind::Pc64k => Err(needs_z80()),
    };
    let (program, image) = match translated {
        Some(translated) => translated,
        None => {
            let mut image = given()?;
            (Program::of_image(&mut image), image)
        }
    };
    let mut drives = Drives::default();
    let computer = match launch.kind {
        MachineKind::Cerberus => {
            let options = Options { model: cerberus::model(launch), ..Options::default() };
            let mut machine =
                Cerberus::new(&image, drives.add(DriveLetter::A, launch.card()?), options);
            machine.end_when_parked();
            Computer::Cerberus(machine.into())
        }
        MachineKind::Cpm => Computer::Cpm(
            cpm::machine(launch, &image, |letter, card| drives.add(letter, card))?.into(),
        ),
        MachineKind::Serial => {
            let mut machine = SerialMachine::new(&launch.board.machine(sources)?, &image)?;
            machine.hurry_steps();
            let files =
                launch.source.iter().fold(sources.clone(), |tree, source| source.put_in(tree));
            Computer::Serial(
                Served::sending(machine, Library::of_tree(files), Comments::Kept).into(),
            )
        }
        MachineKind::Pc64k => return Err(needs_z80()),
    };
    let mut debugger = Debugger::new(computer, drives, program);
    launch.check_options(debugger.machine())?;
    if let Some(source) = &launch.source {
        let has_files = launch.arguments.target() != Some(Target::Firth);
        debugger.load(source, if has_files { Method::FromCard } else { Method::Typed })?;
    }
    Ok(debugger)
}

fn needs_z80() -> Failure {
    Failure::Usage(Diagnostic::error("the debugger needs a Z80 machine"))
}
