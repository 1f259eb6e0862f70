//! Offers an emulated board's serial port as a pseudo-terminal, in real time.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::thread::sleep;
use std::time::{Duration, Instant};

use rustix::fs::{Mode, OFlags, fcntl_setfl};
use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
use rustix::termios::{ControlModes, OptionalActions, ioctl_tiocnxcl, tcgetattr, tcsetattr};
use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGUSR1};
use signal_hook::iterator::Signals;

use crate::cli::failure::{notice, show};
use crate::cli::{Failure, Outcome};
use crate::machine::Machine;
use crate::machine::serial::{Board, Line, SerialMachine};
use crate::source::Diagnostic;

const TICK: Duration = Duration::from_micros(500);
/// If the host stalls for longer than this, the board's clock falls behind for good.
const LONGEST_CATCH_UP: Duration = Duration::from_millis(100);
/// How often the guest is looked at, for a hint about a port where nothing is.
const BETWEEN_LOOKS: Duration = Duration::from_secs(1);
/// The bytes that the adapter holds. A writer who is further ahead has to wait.
const ADAPTER_BYTES: usize = 256;
/// Two ends understand each other if their speeds differ by less than one part in so many.
const SPEED_TOLERANCE: u64 = 25;

/// Runs until a signal says to stop. `SIGUSR1` is the reset button.
pub fn offer(
    mut machine: SerialMachine,
    board: &Board,
    link: &Path,
    max_cycles: Option<u64>,
) -> Outcome {
    let failed = |error| Failure::unwritable(link, &error);
    let mut signals = Signals::new([SIGHUP, SIGINT, SIGTERM, SIGUSR1]).map_err(failed)?;
    let mut pty = Pty::open(link, board.baud).map_err(failed)?;
    notice(format!("The board is on {}, at {} baud. Ctrl-C ends.", link.display(), board.baud));
    let (mut caught_up, mut looked) = (Instant::now(), Instant::now());
    loop {
        match signals.pending().next() {
            Some(SIGUSR1) => machine.restart(),
            Some(_) => return Ok(()),
            None => {}
        }
        let now = Instant::now();
        let due = (now - std::mem::replace(&mut caught_up, now)).min(LONGEST_CATCH_UP);
        let until = machine.cycles() + (due.as_secs_f64() * machine.clock_hz() as f64) as u64;
        if now - looked > BETWEEN_LOOKS {
            looked = now;
            machine.run(until - machine.cycles())?;
            machine.take_warnings().iter().for_each(show);
        }
        machine.run_for(until.saturating_sub(machine.cycles()));
        pty.carry(&mut machine).map_err(failed)?;
        if let Some(limit) = max_cycles.filter(|&limit| machine.cycles() > limit) {
            let message = format!("the guest was still running after {limit} cycles");
            return Err(Diagnostic::error(message).into());
        }
        sleep(TICK);
    }
}

struct Pty {
    master: File,
    /// Held open, so that the port lasts from one user to the next.
    slave: File,
    device: PathBuf,
    link: PathBuf,
    /// The wrong speed that was last warned of.
    wrong_speed: Option<u32>,
}

impl Pty {
    fn open(link: &Path, baud: u32) -> io::Result<Self> {
        let master = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY)?;
        grantpt(&master)?;
        unlockpt(&master)?;
        fcntl_setfl(&master, OFlags::NONBLOCK)?;
        let device = PathBuf::from(&*ptsname(&master, Vec::new())?.to_string_lossy());
        let slave = rustix::fs::open(&device, OFlags::RDWR | OFlags::NOCTTY, Mode::empty())?;
        let mut settings = tcgetattr(&slave)?;
        settings.make_raw();
        // A system that has no such speed leaves its own.
        let _ = settings.set_speed(baud);
        tcsetattr(&slave, OptionalActions::Now, &settings)?;
        // A run that was killed has left its link, which leads nowhere or to another's terminal.
        let is_left_over = |target: PathBuf| !link.exists() || target.starts_with("/dev/pts");
        if fs::read_link(link).is_ok_and(is_left_over) {
            fs::remove_file(link)?;
        }
        std::os::unix::fs::symlink(&device, link)?;
        let (master, slave) = (master.into(), slave.into());
        Ok(Self { master, slave, device, link: link.into(), wrong_speed: None })
    }

    /// Moves the bytes that are ready, both ways.
    fn carry(&mut self, machine: &mut SerialMachine) -> io::Result<()> {
        // What nobody reads is lost, as on a wire.
        let _ = self.master.write_all(&machine.take_output());
        // A user who was killed cannot give the port back, as the slave never closes.
        let _ = ioctl_tiocnxcl(&self.slave);
        let mut bytes = [0; ADAPTER_BYTES];
        let room = ADAPTER_BYTES.saturating_sub(machine.unsent());
        let length = self.master.read(&mut bytes[..room]).unwrap_or(0);
        if length == 0 {
            return Ok(());
        }
        let settings = tcgetattr(&self.slave)?;
        let obeys_rts = settings.control_modes.contains(ControlModes::CRTSCTS);
        machine.set_line(if obeys_rts { Line::WireWithRts } else { Line::Wire });
        bytes[..length].iter().for_each(|&byte| machine.press(byte));
        self.check_speed(settings.output_speed(), machine.baud());
        Ok(())
    }

    fn check_speed(&mut self, speed: u32, baud: u64) {
        let is_wrong = baud.abs_diff(speed.into()) > baud / SPEED_TOLERANCE;
        if is_wrong && self.wrong_speed.replace(speed) != Some(speed) {
            let message = format!("the terminal is set to {speed} baud, and the board to {baud}");
            show(&Diagnostic::warning(message).with_note("a real wire would carry only rubbish"));
        }
    }
}

impl Drop for Pty {
    fn drop(&mut self) {
        if fs::read_link(&self.link).is_ok_and(|target| target == self.device) {
            let _ = fs::remove_file(&self.link);
        }
    }
}
