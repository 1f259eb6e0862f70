//! What is to be run: a target, which is built first, or an image file.

use std::io;
use std::path::Path;

use clap::ValueEnum;

use super::{Arguments, MachineKind};
use crate::build::Target;
use crate::cli::board::BoardChoice;
use crate::cli::failure::show;
use crate::cli::input::refuse_source;
use crate::cli::{Failure, Outcome};
use crate::image::{self, Format, Image};
use crate::source::{Diagnostic, read_file};

pub enum Program<'a> {
    Built(Image, MachineKind),
    File { path: &'a Path, contents: Vec<u8> },
}

impl<'a> Program<'a> {
    pub fn open(arguments: &'a Arguments, board: &BoardChoice) -> Outcome<Self> {
        let path = arguments.program();
        match arguments.target() {
            Some(target) => Self::build(target, arguments, board),
            None => {
                let contents = read_file(path).map_err(|error| unreadable(path, &error))?;
                refuse_source(path, &contents)?;
                Ok(Self::File { path, contents })
            }
        }
    }

    fn build(target: Target, arguments: &Arguments, board: &BoardChoice) -> Outcome<Self> {
        let image = board.build(target, arguments.load_at, arguments.sources.open()?)?;
        let is_serial = matches!(target, Target::Firth | Target::SerialForth);
        let kind =
            if is_serial { MachineKind::Serial } else { MachineKind::of_origin(image.origin()) };
        Ok(Self::Built(image, kind))
    }

    /// The family of machine to run it on, given the one that `--machine` names.
    pub fn machine_kind(&self, arguments: &Arguments) -> Outcome<MachineKind> {
        let machine = arguments.machine.as_deref();
        let named = machine.map(MachineKind::named);
        match self {
            Self::File { path, contents } => {
                let named = named.or(arguments.wants_serial_board().then_some(MachineKind::Serial));
                Ok(named.unwrap_or_else(|| guess_machine(path, contents)))
            }
            Self::Built(_, kind) => match (*kind, machine) {
                (kind, Some(name)) if named != Some(kind) => {
                    let error = Diagnostic::error(format!("this target does not run on {name}"));
                    Err(Failure::Usage(error.with_hint(format!("it is built for {kind}"))))
                }
                (kind, _) => Ok(kind),
            },
        }
    }

    /// The file's bytes, if it is a raw binary. That may be larger than a Z80's memory.
    pub fn raw_contents(&self) -> Option<&[u8]> {
        let Self::File { path, contents } = self else { return None };
        (Format::of_file(path, contents) == Format::Bin).then_some(contents)
    }

    pub fn is_empty(&self) -> bool {
        matches!(self, Self::File { contents, .. } if contents.is_empty())
    }

    /// The image. A raw binary, which has no addresses of its own, is put at `origin`.
    pub fn image(&self, origin: u16) -> Outcome<Image> {
        match self {
            Self::Built(image, _) => Ok(image.clone()),
            Self::File { path, contents } => Ok(image::decode(path, contents, Some(origin))?),
        }
    }
}

fn guess_machine(path: &Path, contents: &[u8]) -> MachineKind {
    let (kind, doubt) = MachineKind::of_file(path, contents);
    if let Some(doubt) = doubt {
        show(&doubt.with_hint("--machine names the right one"));
    }
    kind
}

/// A missing file with a bare name may be a misspelt target.
fn unreadable(path: &Path, error: &io::Error) -> Failure {
    if path.is_dir() {
        let error = Diagnostic::error(format!("{} is a folder, not an image", path.display()));
        return Failure::Usage(error.with_hint("give a card or a drive to --card"));
    }
    let is_bare = path.extension().is_none() && path.components().count() == 1;
    if error.kind() != io::ErrorKind::NotFound || !is_bare {
        return Failure::unreadable(path, error);
    }
    let targets: Vec<_> =
        Target::value_variants().iter().filter_map(Target::to_possible_value).collect();
    let names: Vec<&str> = targets.iter().map(|target| target.get_name()).collect();
    let error = Diagnostic::error(format!("there is no target or file {}", path.display()))
        .with_hint(format!("the targets are {}", names.join(", ")));
    Failure::Usage(error.suggesting_bare(&path.to_string_lossy(), names))
}
