//! What `run` was asked for, in the form that each machine's file needs.

use std::io::{self, IsTerminal};
use std::path::Path;

use super::program::Program;
use super::{Arguments, MachineKind, live, piped, profile};
use crate::build::loading::{Loading, Method, OnFault, SourceProgram};
use crate::cli::board::BoardChoice;
use crate::cli::{Failure, Outcome};
use crate::image::Image;
use crate::machine::{Card, Machine};
use crate::source::{Diagnostic, replace_file};

/// A program, and how to run it.
pub struct Launch<'a> {
    pub arguments: &'a Arguments,
    pub kind: MachineKind,
    /// Whether a person is at the keyboard.
    pub live: bool,
    pub program: Program<'a>,
    /// The board, if the machine is a serial one.
    pub board: BoardChoice<'a>,
    /// What the Forth is to load once it has started.
    pub source: Option<SourceProgram>,
}

impl<'a> Launch<'a> {
    pub fn new(arguments: &'a Arguments) -> Outcome<Self> {
        let board = open_board(arguments)?;
        let source = arguments.source().map(|path| gather(path, arguments)).transpose()?;
        let program = Program::open(arguments, &board)?;
        Self::of_parts(arguments, program, board, source)
    }

    /// The launch of `program`, whichever one the arguments name.
    pub fn of_program(arguments: &'a Arguments, program: Program<'a>) -> Outcome<Self> {
        Self::of_parts(arguments, program, open_board(arguments)?, None)
    }

    fn of_parts(
        arguments: &'a Arguments,
        program: Program<'a>,
        board: BoardChoice<'a>,
        source: Option<SourceProgram>,
    ) -> Outcome<Self> {
        let kind = program.machine_kind(arguments)?;
        let live = io::stdin().is_terminal() && io::stdout().is_terminal();
        Ok(Self { arguments, kind, live, program, board, source })
    }

    /// The program. A raw binary, which has no addresses of its own, is put at `origin`.
    pub fn image(&self, origin: u16) -> Outcome<Image> {
        self.program.image(origin)
    }

    /// The folder that `--card` names. The Forth file to load shows through, and for our own
    /// targets so do their sources.
    pub fn card(&self) -> Outcome<Card> {
        let mut card = open_card(self.arguments.card_folder())?;
        if let Some(source) = &self.source {
            card = source.put_on(card);
        }
        if self.arguments.target().is_some() {
            card = self.arguments.sources.open()?.show_through(card);
        }
        Ok(match self.arguments.card_free {
            Some(bytes) => card.with_free_space(bytes as u64),
            None => card,
        })
    }

    /// Runs the machine to the end, with all that the options ask for.
    pub fn drive(&self, machine: &mut dyn Machine) -> Outcome {
        self.check_options(machine)?;
        let drive = if self.live { live::drive } else { piped::drive };
        let outcome = match &self.source {
            None => profile::follow(machine, self.arguments, drive),
            Some(source) => {
                let has_files = self.kind != MachineKind::Serial;
                let method = if has_files { Method::FromCard } else { Method::Typed };
                let on_fault = if self.live { OnFault::Report } else { OnFault::Fail };
                let mut loading = Loading::new(&mut *machine, source, method, on_fault)?;
                profile::follow(&mut loading, self.arguments, drive)
            }
        };
        if let Some((path, screen)) = self.arguments.screenshot.as_ref().zip(machine.screen()) {
            let saved = screen.to_png().and_then(|png| replace_file(path, &png));
            saved.map_err(|error| Failure::unwritable(path, &error))?;
        }
        outcome
    }

    /// Refuses an option that would otherwise do nothing.
    pub fn check_options(&self, machine: &dyn Machine) -> Outcome {
        let arguments = self.arguments;
        let has_card = matches!(self.kind, MachineKind::Cerberus | MachineKind::Cpm);
        let message = if arguments.screenshot.is_some() && machine.screen().is_none() {
            "--screenshot needs a machine with a screen: the Cerberus or the PC64K"
        } else if arguments.disk.is_some() && self.kind != MachineKind::Pc64k {
            "--disk is for the PC64K; other machines take --card"
        } else if !arguments.drive.is_empty() && self.kind != MachineKind::Cpm {
            "--drive is for CP/M"
        } else if arguments.card_free.is_some() && !has_card {
            "--card-free needs a machine with files: the Cerberus or CP/M"
        } else if arguments.wants_serial_board() && self.kind != MachineKind::Serial {
            "--bank, --load-at and --pty are for a serial board; name one with --machine"
        } else if arguments.raw && self.kind == MachineKind::Pc64k {
            "--raw needs a Z80 machine"
        } else if !arguments.tail.is_empty() && self.kind != MachineKind::Cpm {
            "only a CP/M program takes arguments after --"
        } else if (arguments.profile || arguments.trace.is_some()) && machine.z80().is_none() {
            "--profile and --trace follow Forth words, which needs a Z80 machine"
        } else if arguments.trace.is_some() && self.live && io::stderr().is_terminal() {
            "the trace would overwrite the guest's display; send it to a file with 2> FILE"
        } else {
            return Ok(());
        };
        Err(Failure::Usage(Diagnostic::error(message)))
    }
}

/// A folder that the command line names, as a card.
pub fn open_card(folder: &Path) -> Outcome<Card> {
    Card::folder(folder).map_err(|error| Failure::unreadable(folder, &error))
}

/// The serial board that `--machine` names, or else the usual one.
pub fn open_board(arguments: &Arguments) -> Outcome<BoardChoice<'_>> {
    let is_board = |name: &&str| MachineKind::named(name) == MachineKind::Serial;
    let board = arguments.machine.as_deref().filter(is_board);
    BoardChoice::open(board, &MachineKind::NAMES.map(|(name, _)| name))
}

/// The Forth file at `path`, with all that it includes.
pub fn gather(path: &Path, arguments: &Arguments) -> Outcome<SourceProgram> {
    if arguments.machine.as_deref().map(MachineKind::named) == Some(MachineKind::Pc64k) {
        return Err(Failure::Usage(Diagnostic::error(
            "the PC64K has no Forth to load a file into",
        )));
    }
    let card = open_card(arguments.card_folder())?;
    SourceProgram::gather(path, &card).map_err(|error| Failure::unreadable(path, &error))
}
