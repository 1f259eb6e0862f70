//! The time and memory of whole processes.

use std::path::PathBuf;
use std::process::{Command, Output};
use std::time::{Duration, Instant};

use crate::common::{FORTHSMITH, Folder, tool};

/// Jobs take at least one turn each, and more until either of these is reached.
const MOST_TURNS: usize = 30;
const PATIENCE: Duration = Duration::from_secs(5);

const BYTES_PER_KILOBYTE: u64 = 1024;

/// A command that must succeed, and the folder that it runs in.
pub struct Job<'a> {
    folder: &'a Folder,
    program: PathBuf,
    arguments: Vec<String>,
}

impl<'a> Job<'a> {
    /// A run of `forthsmith`.
    pub fn ours(folder: &'a Folder, arguments: &[&str]) -> Self {
        Self::new(folder, FORTHSMITH.into(), arguments)
    }

    /// A run of an installed tool.
    pub fn peer(folder: &'a Folder, name: &str, arguments: &[&str]) -> Self {
        Self::new(folder, tool(name), arguments)
    }

    fn new(folder: &'a Folder, program: PathBuf, arguments: &[&str]) -> Self {
        Self { folder, program, arguments: arguments.iter().map(ToString::to_string).collect() }
    }

    /// Runs it once, and gives what it printed.
    pub fn output(&self) -> Vec<u8> {
        self.run(Command::new(&self.program)).stdout
    }

    /// Its largest resident size, in bytes.
    ///
    /// Linux counts a parent's size in its child's, so the parent here is GNU time, which is small.
    pub fn peak_memory(&self) -> u64 {
        let mut time = Command::new(tool("time"));
        time.arg("--format=\n%M").arg(&self.program);
        let report = String::from_utf8(self.run(time).stderr).unwrap();
        report.lines().last().unwrap().parse::<u64>().unwrap() * BYTES_PER_KILOBYTE
    }

    fn run(&self, mut command: Command) -> Output {
        let output =
            command.args(&self.arguments).current_dir(self.folder.path()).output().unwrap();
        assert!(output.status.success(), "{command:?}: {}", output.stderr.escape_ascii());
        output
    }
}

/// The best wall time of each job. They take turns, so that a busy host slows them alike.
pub fn best_times<const N: usize>(jobs: [&Job; N]) -> [Duration; N] {
    let start = Instant::now();
    let mut best = [Duration::MAX; N];
    for _ in (0..MOST_TURNS).take_while(|&turn| turn == 0 || start.elapsed() < PATIENCE) {
        for (job, best) in jobs.iter().zip(&mut best) {
            *best = timed(|| job.output()).min(*best);
        }
    }
    best
}

/// How long `work` takes.
pub fn timed<T>(work: impl FnOnce() -> T) -> Duration {
    let start = Instant::now();
    work();
    start.elapsed()
}

/// The time that we and a peer took over the same work.
pub struct Race {
    pub work: &'static str,
    pub peer_name: &'static str,
    pub ours: Duration,
    pub peer: Duration,
}

impl Race {
    /// A race in which no time has passed yet.
    pub fn new(work: &'static str, peer_name: &'static str) -> Self {
        Self { work, peer_name, ours: Duration::ZERO, peer: Duration::ZERO }
    }

    /// How many times as fast we are.
    pub fn gain(&self) -> f64 {
        self.peer.div_duration_f64(self.ours)
    }
}
