//! What all the integration tests share: a fresh folder to run programs in, and the outside tools.
//!
//! ```ignore
//! #[path = "../common/mod.rs"]
//! mod common;
//!
//! let folder = common::Folder::new().with("sum.4th", "1 2 + .");
//! assert_eq!(folder.run(&["forth", "sum.4th"]).success().stdout, "3 ");
//! ```

// Each test binary uses its own part of this module.
#![allow(dead_code)]

pub mod terminal;

use std::fs::{self, File};
use std::io::{Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::time::{Duration, Instant};

use proptest::test_runner::{Config, RngSeed};

/// The binary under test.
pub const FORTHSMITH: &str = env!("CARGO_BIN_EXE_forthsmith");

const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(120);

/// Settings for a property test that tries the same cases on every run.
pub fn repeatable(seed: u64) -> Config {
    Config { rng_seed: RngSeed::Fixed(seed), failure_persistence: None, ..Config::default() }
}

/// A path in the repository.
pub fn project_path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

/// An outside program, from npm or `PATH`. The test fails if it is missing.
pub fn tool(name: &str) -> PathBuf {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let folders = [project_path("target/oracles/node_modules/.bin")];
    let mut candidates = folders.into_iter().chain(std::env::split_paths(&path));
    let found = candidates.find_map(|folder| Some(folder.join(name)).filter(|file| file.is_file()));
    found.unwrap_or_else(|| panic!("`{name}` is not installed; .ci/run installs it"))
}

/// The folder of an npm package. The test fails if it is missing.
pub fn npm_package(name: &str) -> PathBuf {
    installed(project_path("target/oracles/node_modules").join(name))
}

/// A file of Debian's gforth-common, such as `test/coretest.fs`. The test fails if it is missing.
pub fn gforth_file(relative: &str) -> PathBuf {
    installed(Path::new("/usr/share/gforth/0.7.3").join(relative))
}

fn installed(path: PathBuf) -> PathBuf {
    assert!(path.exists(), "{} is not installed; .ci/run installs it", path.display());
    path
}

/// A temporary folder in which programs run.
pub struct Folder {
    root: tempfile::TempDir,
    time_limit: Duration,
}

impl Folder {
    /// An empty folder.
    pub fn new() -> Self {
        Self { root: tempfile::tempdir().unwrap(), time_limit: DEFAULT_TIME_LIMIT }
    }

    /// The folder with one more file.
    pub fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        self.write(name, contents);
        self
    }

    /// The folder with another limit on how long a program may run.
    pub fn with_time_limit(self, time_limit: Duration) -> Self {
        Self { time_limit, ..self }
    }

    /// Where the folder is.
    pub fn path(&self) -> &Path {
        self.root.path()
    }

    /// Writes a file, making the folders on its way.
    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    /// The bytes of a file.
    #[track_caller]
    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path().join(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    /// The text of a file.
    #[track_caller]
    pub fn read_text(&self, name: &str) -> String {
        String::from_utf8_lossy(&self.read(name)).into_owned()
    }

    /// Whether a file or folder is there.
    pub fn has(&self, name: &str) -> bool {
        self.path().join(name).exists()
    }

    /// Runs `forthsmith` with no input.
    #[track_caller]
    pub fn run(&self, arguments: &[&str]) -> Run {
        self.run_with_input(arguments, "")
    }

    /// Runs `forthsmith` with `input` as its standard input.
    #[track_caller]
    pub fn run_with_input(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
        self.run_command(Command::new(FORTHSMITH).args(arguments), input)
    }

    /// Runs an outside [`tool`] with no input.
    #[track_caller]
    pub fn run_tool(&self, name: &str, arguments: &[&str]) -> Run {
        self.run_command(Command::new(tool(name)).args(arguments), "")
    }

    /// Runs any command here. The test fails if a signal or the time limit ends it.
    #[track_caller]
    pub fn run_command(&self, command: &mut Command, input: impl AsRef<[u8]>) -> Run {
        // Files in place of pipes: neither side can block the other.
        let [mut stdin, stdout, stderr] = [(); 3].map(|()| tempfile::tempfile().unwrap());
        stdin.write_all(input.as_ref()).unwrap();
        stdin.rewind().unwrap();
        command.current_dir(self.path()).stdin(stdin);
        command.stdout(stdout.try_clone().unwrap()).stderr(stderr.try_clone().unwrap());
        let status = exit_code(command.spawn().unwrap(), self.time_limit);
        let (stdout_bytes, stderr) = (contents(stdout), contents(stderr));
        let stdout = String::from_utf8_lossy(&stdout_bytes).into_owned();
        let stderr = String::from_utf8_lossy(&stderr).into_owned();
        let Some(status) = status else {
            panic!("{command:?} was killed or ran out of time\n{stdout}\n{stderr}");
        };
        Run { status, stdout, stderr, stdout_bytes }
    }
}

fn exit_code(mut child: Child, time_limit: Duration) -> Option<i32> {
    let start = Instant::now();
    while start.elapsed() < time_limit {
        if let Some(status) = child.try_wait().unwrap() {
            return status.code();
        }
        let pause = start.elapsed() / 8;
        std::thread::sleep(pause.clamp(Duration::from_millis(1), Duration::from_millis(50)));
    }
    child.kill().unwrap();
    child.wait().unwrap();
    None
}

fn contents(mut file: File) -> Vec<u8> {
    let mut bytes = Vec::new();
    file.rewind().unwrap();
    file.read_to_end(&mut bytes).unwrap();
    bytes
}

/// What a program did.
pub struct Run {
    /// Its exit status.
    pub status: i32,
    /// Its standard output, as text.
    pub stdout: String,
    /// Its standard error, as text.
    pub stderr: String,
    /// Its standard output, exactly.
    pub stdout_bytes: Vec<u8>,
}

impl Run {
    /// Asserts that the status is 0.
    #[track_caller]
    pub fn success(self) -> Self {
        self.exits(0)
    }

    /// Asserts the status.
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "exit status\n{}\n{}", self.stdout, self.stderr);
        self
    }

    /// Asserts that standard output holds `text`.
    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(self.stdout.contains(text), "no {text:?} in:\n{}\n{}", self.stdout, self.stderr);
        self
    }

    /// Asserts that standard error holds `text`.
    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(self.stderr.contains(text), "no {text:?} in:\n{}", self.stderr);
        self
    }
}
