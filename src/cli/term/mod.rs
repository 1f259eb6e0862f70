//! `forthsmith term`: a terminal to a real board, which sends source without losing any.

mod display;
mod live;
mod piped;
pub mod progress;

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use super::board::BoardChoice;
use super::failure::notice;
use super::input::is_text;
use super::port::{self, Port, PortOptions};
use super::sources::SourceOptions;
use super::{Failure, Outcome};
use crate::build::SourceFile;
use crate::build::wire::{Comments, Console, Dialect, Library, Session, Stop};
use crate::image::{self, Format};
use crate::source::{Diagnostic, Severity};

/// Talk to a real board, and send it source or HEX
#[derive(clap::Args)]
#[command(after_help = "\
With piped input it sends the files, types that input and ends.

Examples:
  forthsmith term
  forthsmith term /dev/ttyUSB0
  forthsmith term /dev/ttyUSB0 --board sc114 --send game.4th
  forthsmith term COM3 --send forth.hex")]
pub struct Arguments {
    /// The serial port [default: list the ports]
    port: Option<PathBuf>,
    /// A Forth file to load, or Intel HEX to paste into a monitor
    #[arg(long, value_name = "FILE", requires = "port")]
    send: Vec<PathBuf>,
    /// Take the speed and the stop bits from this board or board file
    #[arg(long, value_name = "NAME|FILE")]
    board: Option<String>,
    /// Send comments too
    #[arg(long)]
    keep_comments: bool,
    #[command(flatten)]
    sources: SourceOptions,
    #[command(flatten)]
    port_options: PortOptions,
}

/// A file to send.
enum Parcel {
    Source(SourceFile),
    Hex(SourceFile),
}

pub fn run(arguments: &Arguments) -> Outcome {
    let Some(path) = &arguments.port else { return list_ports() };
    let sources = arguments.sources.open()?;
    let board = arguments.board.as_deref().map(|name| BoardChoice::open(Some(name), &[]));
    let board = board.map(|board| board?.machine(sources)).transpose()?;
    let library = Library::of_folder(Path::new("."), sources.clone());
    let parcels = arguments.send.iter().map(|path| Parcel::read(path, &library));
    let parcels = parcels.collect::<Outcome<Vec<_>>>()?;
    let comments = if arguments.keep_comments { Comments::Kept } else { Comments::LeftOut };
    let options = &arguments.port_options;
    let session = options.connect(path, board.as_ref(), library, comments)?;
    let terminal = Terminal { session, is_greeted: false, is_timed: options.is_timed() };
    if io::stdin().is_terminal() && io::stdout().is_terminal() {
        live::run(terminal, parcels)
    } else {
        piped::run(terminal, parcels)
    }
}

fn list_ports() -> Outcome {
    let ports = port::list();
    ports.iter().try_for_each(|line| writeln!(io::stdout(), "{line}"))?;
    notice(match ports.len() {
        0 => "There is no serial port: plug the adapter in, or try `forthsmith run --pty LINK`.",
        _ => "Give one of these ports to `forthsmith term`.",
    });
    Ok(())
}

impl Parcel {
    /// Reads a file, and refuses one that would only confuse the board.
    fn read(path: &Path, library: &Library) -> Outcome<Self> {
        let unreadable = |error| Failure::unreadable(path, &error);
        if path.is_dir() {
            return Err(unreadable(io::ErrorKind::IsADirectory.into()));
        }
        let file = library.find(&path.to_string_lossy(), None).map_err(unreadable)?;
        let contents = file.bytes().map_err(unreadable)?;
        if Format::of_file(path, &contents) == Format::Hex {
            image::decode(path, &contents, None)?;
            return Ok(Self::Hex(file));
        } else if !is_text(&contents) {
            let error = Diagnostic::error(format!("{} is neither source nor HEX", path.display()));
            return Err(error.with_hint("`build --load-at ADDR` makes HEX for a monitor").into());
        }
        Ok(Self::Source(file))
    }
}

struct Terminal {
    session: Session<Port>,
    is_greeted: bool,
    is_timed: bool,
}

impl Terminal {
    /// Learns what the board is, if that has not been done. Gives what it printed.
    fn greet(&mut self) -> Result<Vec<u8>, Stop> {
        if std::mem::replace(&mut self.is_greeted, true) {
            return Ok(Vec::new());
        }
        let answer = self.session.greet().map_err(Stop::Lost)?;
        answer.ok_or_else(|| Stop::Fault(self.session.wire.silence()))
    }

    fn send(&mut self, parcel: Parcel, screen: &mut impl Screen) -> Result<(), Stop> {
        match parcel {
            // A loader may say nothing until the end, and take an Enter amiss.
            Parcel::Hex(file) => {
                if !self.session.paste(&file, screen)? {
                    let silence = self.session.wire.silence();
                    let note = "the HEX was sent all the same, since some monitors say nothing";
                    screen.report(
                        &Diagnostic { severity: Severity::Warning, ..silence }.with_note(note),
                    );
                }
                Ok(())
            }
            Parcel::Source(file) => {
                self.is_greeted &= self.session.dialect() != Dialect::Unknown;
                let greeting = self.greet()?;
                if self.session.dialect() == Dialect::Unknown && !self.is_timed {
                    return Err(Stop::Fault(self.session.wire.stranger(&greeting)));
                }
                self.session.load(file, screen)
            }
        }
    }
}

/// A console that the user sees.
trait Screen: Console {
    /// Shows a diagnostic on lines of its own.
    fn report(&mut self, diagnostic: &Diagnostic);
}
