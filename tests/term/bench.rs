//! Boards to plug a terminal into.

use std::fs::File;
use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};
use std::thread::{JoinHandle, sleep, spawn};
use std::time::{Duration, Instant};

use rustix::fs::{Mode, OFlags};
use rustix::io::{FdFlags, fcntl_setfd};
use rustix::process::{Pid, Signal, kill_process};
use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
use serialport::TTYPort;

use crate::common::{FORTHSMITH, Folder};

/// The name of the port in a test's folder.
pub const PORT: &str = "port";

/// A `run --pty`, which ends with the test.
pub struct Emulator(Child);

impl Emulator {
    /// Starts `forthsmith run` with `arguments`, and waits for its port. Its remarks go to `log`.
    pub fn start(folder: &Folder, arguments: &[&str]) -> Self {
        let mut command = Command::new(FORTHSMITH);
        command.arg("run").args(arguments).args(["--pty", PORT]).current_dir(folder.path());
        command.stdin(Stdio::null()).stderr(File::create(folder.path().join("log")).unwrap());
        let emulator = Self(command.spawn().unwrap());
        wait_until(|| folder.read_text("log").contains("The board is on"));
        emulator
    }

    pub fn signal(&self, signal: Signal) {
        kill_process(Pid::from_child(&self.0), signal).unwrap();
    }

    /// Waits for it to end, and gives its exit status.
    pub fn status(&mut self) -> Option<i32> {
        self.0.wait().unwrap().code()
    }
}

impl Drop for Emulator {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

#[track_caller]
pub fn wait_until(mut is_so: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_so() {
        assert!(start.elapsed() < Duration::from_secs(60), "it never came about");
        sleep(Duration::from_millis(10));
    }
}

/// Opens the folder's port as any terminal program would.
pub fn open(folder: &Folder, baud: u32) -> TTYPort {
    let path = folder.path().join(PORT);
    let builder = serialport::new(path.to_str().unwrap(), baud);
    builder.timeout(Duration::from_millis(100)).open_native().unwrap()
}

/// All that comes up to and with `ending`.
#[track_caller]
pub fn read_until(port: &mut TTYPort, ending: &str) -> String {
    let mut text = Vec::new();
    wait_until(|| {
        let mut bytes = [0; 4096];
        let length = port.read(&mut bytes).unwrap_or(0);
        text.extend(&bytes[..length]);
        String::from_utf8_lossy(&text).contains(ending)
    });
    String::from_utf8_lossy(&text).into()
}

/// A made-up board on the folder's port. It answers each line as `answer` says, and is unplugged
/// when that gives nothing or the line is `END`. Joining it gives the lines, with their times.
pub fn mock(
    folder: &Folder,
    mut answer: impl FnMut(&str) -> Option<String> + Send + 'static,
) -> JoinHandle<Vec<(String, Instant)>> {
    // A child that had the board's end too would keep the port plugged in.
    let board = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    fcntl_setfd(&board, FdFlags::CLOEXEC).unwrap();
    grantpt(&board).and_then(|()| unlockpt(&board)).unwrap();
    let device = ptsname(&board, Vec::new()).unwrap().into_string().unwrap();
    let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
    let slave = rustix::fs::open(&device, flags, Mode::empty()).unwrap();
    std::os::unix::fs::symlink(device, folder.path().join(PORT)).unwrap();
    let mut board = File::from(board);
    spawn(move || {
        let (_slave, mut lines, mut line, mut byte) = (slave, Vec::new(), String::new(), [0]);
        while board.read_exact(&mut byte).is_ok() {
            match byte[0] {
                b'\n' => {}
                b'\r' if line == "END" => break,
                b'\r' => {
                    lines.push((line.clone(), Instant::now()));
                    let Some(answer) = answer(&std::mem::take(&mut line)) else { break };
                    board.write_all(answer.as_bytes()).unwrap();
                }
                other => line.push(other.into()),
            }
        }
        lines
    })
}

/// Unplugs a mock, and gives the lines that it got, but for empty ones.
pub fn unplug(folder: &Folder, mock: JoinHandle<Vec<(String, Instant)>>) -> Vec<(String, Instant)> {
    open(folder, 9600).write_all(b"END\r").unwrap();
    mock.join().unwrap().into_iter().filter(|(line, _)| !line.is_empty()).collect()
}
