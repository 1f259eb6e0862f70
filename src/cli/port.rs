//! A real serial port, and what to tell someone whose port does not work.

use std::io::{self, Read, Write};
use std::path::Path;
use std::thread::sleep;
use std::time::{Duration, Instant};

use serialport::{ErrorKind, FlowControl, SerialPort, SerialPortType, StopBits};

use super::{Failure, Outcome};
use crate::build::wire::{Comments, Library, Patterns, Session, Wire};
use crate::machine::serial::Board;
use crate::source::Diagnostic;

const DEFAULT_BAUD: u32 = 115_200;
/// How long a port may refuse to take a byte.
const WRITE_PATIENCE: Duration = Duration::from_secs(10);

/// How to talk to the board on a port.
#[derive(clap::Args)]
#[command(next_help_heading = "The port")]
pub struct PortOptions {
    /// The speed [default: the board's, or 115200]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(50..=4_000_000))]
    baud: Option<u32>,
    /// 1 or 2 [default: the board's, or 1]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=2))]
    stop_bits: Option<u8>,
    /// Obey the board's RTS line (hardware flow control)
    #[arg(long)]
    rts_cts: bool,
    /// Wait after each character that is sent
    #[arg(long, value_name = "MS", default_value_t = 0)]
    char_delay: u16,
    /// Wait between lines
    #[arg(long, value_name = "MS", default_value_t = 0)]
    line_delay: u16,
    /// Give up when the board has been silent this long, with no prompt
    #[arg(long, value_name = "SECONDS", default_value_t = 30)]
    timeout: u32,
    /// For another Forth: how its answer ends when it is ready, as text or a regular expression
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true)]
    prompt: Option<String>,
    /// For another Forth: what it says of an error, likewise
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true)]
    error: Option<String>,
}

impl PortOptions {
    /// Whether lines are spaced out in time, so that they can go to a board with no prompt.
    pub fn is_timed(&self) -> bool {
        self.line_delay > 0
    }

    /// Opens the port at `path`, with the settings of `board` unless the options give others.
    pub fn connect(
        &self,
        path: &Path,
        board: Option<&Board>,
        library: Library,
        comments: Comments,
    ) -> Outcome<Session<Port>> {
        let baud = self.baud.or(board.map(|board| board.baud)).unwrap_or(DEFAULT_BAUD);
        let stop_bits = self.stop_bits.or(board.map(|board| board.stop_bits)).unwrap_or(1);
        let name = path.display().to_string();
        let port = serialport::new(&name, baud)
            .stop_bits(if stop_bits == 2 { StopBits::Two } else { StopBits::One })
            .flow_control(if self.rts_cts { FlowControl::Hardware } else { FlowControl::None })
            .open()
            .map_err(|error| Failure::Usage(cannot_open(path, &error)))?;
        let port = Port {
            port,
            name,
            baud,
            byte_time: Duration::from_secs(9 + u64::from(stop_bits)) / baud,
            char_delay: Duration::from_millis(self.char_delay.into()),
            line_delay: Duration::from_millis(self.line_delay.into()),
            is_after_line: false,
            opened_at: Instant::now(),
        };
        let patterns = Patterns::new(self.prompt.as_deref(), self.error.as_deref());
        let mut session = Session::new(port, library, comments, patterns);
        session.patience = Duration::from_secs(self.timeout.into());
        Ok(session)
    }
}

/// An open port.
pub struct Port {
    port: Box<dyn SerialPort>,
    name: String,
    baud: u32,
    byte_time: Duration,
    char_delay: Duration,
    line_delay: Duration,
    is_after_line: bool,
    opened_at: Instant,
}

impl Port {
    /// What to say of a board that does not answer.
    pub fn silence(&self) -> Diagnostic {
        Diagnostic::error(format!("nothing answers on {} at {} baud", self.name, self.baud))
            .with_hint("switch the board on and press reset; check that TX goes to its RX")
            .with_note("if its speed is another, give --baud, or name it with --board")
    }

    /// What to say of a board whose answer to Enter is not a prompt that is known.
    pub fn stranger(&self, answer: &[u8]) -> Diagnostic {
        let Self { name, baud, .. } = self;
        let error = Diagnostic::error(format!("there is no Forth's prompt on {name}"));
        let last = answer.trim_ascii().rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
        let error = error.with_note(format!(
            "its answer to Enter was \"{}\"",
            last[last.len().saturating_sub(60)..].escape_ascii()
        ));
        if answer.iter().all(|byte| byte.is_ascii() && *byte != 0) {
            error.with_hint("if that is a monitor, start the Forth first; else give --prompt")
        } else {
            error.with_hint(format!("the speed may not be {baud} baud: give --baud or --board"))
        }
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), Diagnostic> {
        let start = Instant::now();
        self.port.set_timeout(WRITE_PATIENCE).map_err(|error| self.lost(&error.into()))?;
        match self.port.write_all(bytes) {
            Err(error) if error.kind() == io::ErrorKind::TimedOut => {
                return Err(Diagnostic::error(format!("{} takes no more bytes", self.name))
                    .with_hint("if the board's RTS is not wired to CTS, leave out --rts-cts"));
            }
            outcome => outcome.map_err(|error| self.lost(&error))?,
        }
        // An adapter takes bytes at once, but delays and silences count from when they have gone.
        let length = u32::try_from(bytes.len()).unwrap_or(u32::MAX);
        sleep((self.byte_time * length).saturating_sub(start.elapsed()));
        Ok(())
    }

    fn lost(&self, error: &io::Error) -> Diagnostic {
        Diagnostic::error(format!("{} has gone: {error}", self.name))
            .with_hint("it seems to have been unplugged; plug it in and start again")
    }
}

impl Wire for Port {
    fn send(&mut self, bytes: &[u8]) -> Result<(), Diagnostic> {
        if std::mem::replace(&mut self.is_after_line, bytes.contains(&b'\r')) {
            sleep(self.line_delay);
        }
        if self.char_delay.is_zero() {
            return self.write(bytes);
        }
        bytes.chunks(1).try_for_each(|byte| self.write(byte).map(|()| sleep(self.char_delay)))
    }

    fn receive(&mut self, patience: Duration) -> Result<Vec<u8>, Diagnostic> {
        let mut bytes = [0; 4096];
        self.port.set_timeout(patience).map_err(|error| self.lost(&error.into()))?;
        match self.port.read(&mut bytes) {
            Ok(0) => Err(self.lost(&io::ErrorKind::UnexpectedEof.into())),
            Ok(length) => Ok(bytes[..length].to_vec()),
            Err(error) => match error.kind() {
                io::ErrorKind::TimedOut | io::ErrorKind::Interrupted => Ok(Vec::new()),
                _ => Err(self.lost(&error)),
            },
        }
    }

    fn now(&self) -> Duration {
        self.opened_at.elapsed()
    }
}

/// Whether `path` is a serial port, or is meant for one.
pub fn is_port(path: &Path) -> bool {
    let name = path.to_string_lossy().to_ascii_uppercase();
    let number = name.trim_start_matches(r"\\.\").strip_prefix("COM");
    let is_no_file = path.metadata().map_or(path.is_symlink(), |it| !it.is_file() && !it.is_dir());
    let is_device_name =
        path.starts_with("/dev") || number.is_some_and(|it| it.parse::<u8>().is_ok());
    is_device_name && !path.is_file() && !path.is_dir() || is_no_file && !is_pipe(path)
}

fn is_pipe(path: &Path) -> bool {
    #[cfg(unix)]
    return path
        .metadata()
        .is_ok_and(|it| std::os::unix::fs::FileTypeExt::is_fifo(&it.file_type()));
    #[cfg(not(unix))]
    return path.starts_with(r"\\.\pipe");
}

/// A line for each port that this computer has.
pub fn list() -> Vec<String> {
    // The crate panics without this folder, which some containers lack.
    if cfg!(target_os = "linux") && Path::new("/sys/class/tty").read_dir().is_err() {
        return Vec::new();
    }
    let ports = serialport::available_ports().unwrap_or_default().into_iter();
    let mut lines: Vec<String> = ports
        .map(|port| match port.port_type {
            SerialPortType::UsbPort(usb) => {
                let names = [usb.manufacturer, usb.product].into_iter().flatten();
                names.fold(format!("{}  USB", port.port_name), |line, name| line + " " + &name)
            }
            _ => port.port_name,
        })
        .collect();
    lines.sort();
    lines
}

fn cannot_open(path: &Path, error: &serialport::Error) -> Diagnostic {
    let name = path.display();
    let missing = || {
        Diagnostic::error(format!("there is no port {name}"))
            .with_hint("plug the adapter in; `forthsmith term` lists the ports")
    };
    match error.kind() {
        ErrorKind::Io(io::ErrorKind::NotFound) => missing(),
        ErrorKind::Io(io::ErrorKind::PermissionDenied) => {
            Diagnostic::error(format!("no permission to use {name}")).with_hint(
                "join the group that owns it, as by `sudo usermod -aG dialout $USER`, \
                 and log in again",
            )
        }
        // Windows has one kind of error for a port that is missing and for one that is taken.
        ErrorKind::NoDevice
            if cfg!(windows) && !list().iter().any(|it| it.starts_with(&name.to_string())) =>
        {
            missing()
        }
        ErrorKind::NoDevice => Diagnostic::error(format!("{name} is busy"))
            .with_hint("close the other program that has it open, such as a terminal"),
        _ if path.is_file() || path.is_dir() => {
            Diagnostic::error(format!("{name} is not a serial port"))
                .with_hint("`forthsmith term` lists the ports; give a file to --send")
        }
        _ => Diagnostic::error(format!("cannot use {name} as a serial port: {error}"))
            .with_hint("`forthsmith term` lists the ports"),
    }
}

#[cfg(unit_tests)]
mod tests {
    use super::*;
    use crate::unit_tests::{apply, unit_test};

    #[apply(unit_test)]
    fn a_forbidden_port_gets_the_remedy() {
        let error = serialport::Error::new(ErrorKind::Io(io::ErrorKind::PermissionDenied), "");
        let advice = cannot_open(Path::new("/dev/ttyUSB0"), &error);
        assert!(advice.hint.unwrap().contains("dialout"));
    }
}
