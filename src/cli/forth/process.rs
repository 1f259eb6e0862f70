//! The real environment and shell, for the host Forth.

use std::io::{self, Read, Write};
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use crate::forth::{Finished, Pipe, Process};
use crate::source::MAX_FILE_BYTES;

const SHELL: [&str; 2] = if cfg!(windows) { ["cmd", "/C"] } else { ["/bin/sh", "-c"] };

pub struct ThisProcess {
    start: Instant,
}

impl ThisProcess {
    pub fn new() -> Self {
        Self { start: Instant::now() }
    }
}

impl Process for ThisProcess {
    fn variable(&self, name: &str) -> Option<Vec<u8>> {
        std::env::var_os(name).map(|value| value.into_encoded_bytes())
    }

    fn run(&mut self, command: &str, pipe: Pipe<'_>) -> io::Result<Finished> {
        let mut shell = Command::new(SHELL[0]);
        shell.args([SHELL[1], command]);
        match pipe {
            Pipe::None => &mut shell,
            Pipe::Output => shell.stdout(Stdio::piped()),
            Pipe::Input(_) => shell.stdin(Stdio::piped()),
        };
        let (mut child, mut output) = (shell.spawn()?, Vec::new());
        // Each stream is closed before the wait, which ends a command that would go on for ever.
        let moved = match (pipe, child.stdin.take(), child.stdout.take()) {
            (Pipe::Input(bytes), Some(mut stream), _) => stream.write_all(bytes),
            (.., Some(stream)) => {
                stream.take(MAX_FILE_BYTES + 1).read_to_end(&mut output).map(drop)
            }
            _ => Ok(()),
        };
        let status = as_on_unix(child.wait()?);
        match moved {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error),
            _ if output.len() as u64 > MAX_FILE_BYTES => Err(io::ErrorKind::FileTooLarge.into()),
            _ => Ok(Finished { status, output }),
        }
    }

    /// Where the system does not say, this is the time that has passed.
    fn processor_time(&self) -> [Duration; 2] {
        linux_times().unwrap_or([self.start.elapsed(), Duration::ZERO])
    }
}

fn linux_times() -> Option<[Duration; 2]> {
    /// The fields between the program's name and the two times.
    const SKIPPED: usize = 11;
    const TICK: Duration = Duration::from_millis(10);
    let status = std::fs::read_to_string("/proc/self/stat").ok()?;
    let fields = status.rsplit_once(')')?.1.split_ascii_whitespace().skip(SKIPPED);
    let mut times = fields.map(|ticks| Some(TICK * ticks.parse::<u32>().ok()?));
    Some([times.next()??, times.next()??])
}

#[cfg(unix)]
fn as_on_unix(status: ExitStatus) -> i32 {
    std::os::unix::process::ExitStatusExt::into_raw(status)
}

#[cfg(not(unix))]
fn as_on_unix(status: ExitStatus) -> i32 {
    status.code().unwrap_or(1) << 8
}
