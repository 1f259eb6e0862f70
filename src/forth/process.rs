//! The process that a Forth runs in: its arguments, its environment and other programs.

use std::io;
use std::time::Duration;

use super::Forth;
use super::memory::Variable;

/// What the operating system offers beyond files and a console. A Forth that has not been given one
/// sees an empty environment, and can run no command.
pub trait Process {
    /// The value of an environment variable.
    fn variable(&self, name: &str) -> Option<Vec<u8>>;

    /// Has the shell run a command, and waits for its end.
    fn run(&mut self, command: &str, pipe: Pipe<'_>) -> io::Result<Finished>;

    /// The processor time used so far: by the program, and by the system on its behalf.
    fn processor_time(&self) -> [Duration; 2];
}

/// Which of a command's standard streams is the Forth's, and not the user's.
#[derive(Clone, Copy, Debug)]
pub enum Pipe<'a> {
    /// Neither.
    None,
    /// Its output, which is kept.
    Output,
    /// Its input, which is these bytes.
    Input(&'a [u8]),
}

/// What a command left behind.
#[derive(Clone, Debug, Default)]
pub struct Finished {
    /// As Unix reports it: the exit status times 256, or the number of a fatal signal.
    pub status: i32,
    /// What it wrote, if it ran with [`Pipe::Output`].
    pub output: Vec<u8>,
}

impl Forth<'_> {
    /// Gives the Forth its process, and the arguments that follow the program's name.
    pub fn attach(
        &mut self,
        process: Box<dyn Process>,
        arguments: impl IntoIterator<Item = Vec<u8>>,
    ) {
        if let Some(folders) = process.variable("GFORTHPATH") {
            let folders = String::from_utf8_lossy(&folders).into_owned();
            self.word_sets.paths.add_for_sources(&folders);
        }
        self.process = Some(process);
        self.word_sets.arguments = arguments.into_iter().enumerate().collect();
        self.count_arguments();
    }

    /// Takes the first argument that the program has left, and gives its index among those that
    /// were given to [`attach`](Self::attach).
    pub fn next_argument(&mut self) -> Option<usize> {
        self.take_argument().map(|(index, _)| index)
    }

    pub(super) fn take_argument(&mut self) -> Option<(usize, Vec<u8>)> {
        self.count_arguments_as_told();
        let argument = self.word_sets.arguments.pop_front();
        self.count_arguments();
        argument
    }

    /// Drops the arguments that a program has cut off by changing `ARGC`.
    pub(super) fn count_arguments_as_told(&mut self) {
        let count = self.memory.get(Variable::ArgumentCount).max(1) - 1;
        self.word_sets.arguments.truncate(usize::try_from(count).unwrap_or(usize::MAX));
    }

    pub(super) fn count_arguments(&mut self) {
        let count = self.word_sets.arguments.len() + 1;
        self.memory.set(Variable::ArgumentCount, count as super::Cell);
    }
}
