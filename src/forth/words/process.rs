//! Arguments, the environment and other programs.

use std::io;
use std::path::PathBuf;

use indexmap::IndexMap;

use super::Usage::Ordinary;
use super::file::{answer, pop_access};
use super::{Definition, parsing};
use crate::forth::memory::Variable;
use crate::forth::open_files::Access;
use crate::forth::throw::{Exception, Outcome};
use crate::forth::{Cell, Finished, Forth, Pipe};

const PROGRAM_NAME: &[u8] = b"forthsmith";

/// The commands behind the open pipes, by file identifier.
pub type Pipes = IndexMap<Cell, Command>;

pub enum Command {
    /// It has run, with this status, and its output is being read.
    Done(i32),
    /// It runs when its input is complete.
    Waiting(String),
}

pub const WORDS: &[Definition] = &[
    ("ARGC ( -- addr )", Ordinary, |f| f.push(Variable::ArgumentCount.address())),
    ("ARG ( u -- c-addr u | 0 0 )", Ordinary, |f| {
        f.count_arguments_as_told();
        let argument = match usize::try_from(f.pop()?) {
            Ok(0) => Some(PROGRAM_NAME.to_vec()),
            Ok(index) => f.word_sets.arguments.get(index - 1).map(|(_, text)| text.clone()),
            Err(_) => None,
        };
        push_if_any(f, argument)
    }),
    ("NEXT-ARG ( -- c-addr u | 0 0 )", Ordinary, |f| {
        let argument = f.take_argument();
        push_if_any(f, argument.map(|(_, text)| text))
    }),
    ("SCRIPT? ( -- flag )", Ordinary, |f| f.push_flag(f.input.depth > 0)),
    ("GETENV ( c-addr1 u1 -- c-addr2 u2 | 0 0 )", Ordinary, |f| {
        let name = pop_text(f)?;
        push_if_any(f, f.process.as_ref().and_then(|process| process.variable(&name)))
    }),
    ("CPUTIME ( -- ud-user ud-system )", Ordinary, |f| {
        let times = f.process.as_ref().map(|process| process.processor_time()).unwrap_or_default();
        times.iter().try_for_each(|time| f.push_double(time.as_micros() as i128))
    }),
    ("(SYSTEM) ( c-addr u -- status ior )", Ordinary, |f| {
        let command = pop_command(f)?;
        let finished = run(f, &command, Pipe::None);
        answer(f, finished.map(|it| [it.status.into()]))
    }),
    ("OPEN-PIPE ( c-addr u fam -- fileid ior )", Ordinary, |f| {
        let (access, command) = (pop_access(f)?, pop_command(f)?);
        let opened = open_pipe(f, command, access);
        answer(f, opened.map(|id| [id]))
    }),
    ("CLOSE-PIPE ( fileid -- status ior )", Ordinary, |f| {
        let id = f.pop()?;
        let status = close_pipe(f, id);
        answer(f, status.map(|status| [status.into()]))
    }),
    ("_OS-CLASS ( -- c-addr u )", Ordinary, |f| {
        parsing::push_transient(f, std::env::consts::FAMILY.as_bytes())
    }),
    ("_OS-TYPE ( -- c-addr u )", Ordinary, |f| {
        let name = match std::env::consts::OS {
            "linux" => "linux-gnu",
            "macos" => "darwin",
            other => other,
        };
        parsing::push_transient(f, name.as_bytes())
    }),
];

/// Pushes a string that lasts, since programs keep these without making a copy.
fn push_if_any(forth: &mut Forth, text: Option<Vec<u8>>) -> Outcome {
    let Some(text) = text else { return forth.push_all([0, 0]) };
    let start = match forth.word_sets.lasting.get(&text) {
        Some(&start) => start,
        None => {
            // A zero follows, as in C.
            let start = forth.heap.allocate(text.len() as Cell + 1);
            let start = start.ok_or(Exception::DictionaryOverflow)?;
            *forth.word_sets.lasting.entry(text.clone()).or_insert(start)
        }
    };
    forth.memory.store(start, &[&text[..], &[0]].concat())?;
    forth.push_all([start, text.len() as Cell])
}

fn pop_text(forth: &mut Forth) -> Outcome<String> {
    forth.pop_string().map(|text| String::from_utf8_lossy(&text).into_owned())
}

fn pop_command(forth: &mut Forth) -> Outcome<String> {
    if forth.process.is_none() {
        let message = "a command cannot be run from here -- forthsmith forth can run one";
        return Err(forth.raise(Exception::Unsupported, message));
    }
    pop_text(forth)
}

/// Runs a command, which sees all that has been written so far.
fn run(forth: &mut Forth, command: &str, pipe: Pipe) -> io::Result<Finished> {
    forth.files.flush_all().map_err(|(_, error)| error)?;
    forth.console.hand_over()?;
    forth.process.as_mut().ok_or(io::ErrorKind::Unsupported)?.run(command, pipe)
}

fn open_pipe(forth: &mut Forth, command: String, access: Access) -> io::Result<Cell> {
    let (bytes, command) = match access {
        Access::Read => {
            let Finished { status, output } = run(forth, &command, Pipe::Output)?;
            (output, Command::Done(status))
        }
        Access::Write => (Vec::new(), Command::Waiting(command)),
        Access::ReadWrite => return Err(io::ErrorKind::InvalidInput.into()),
    };
    let id = forth.files.open_pipe(bytes, access)?;
    forth.word_sets.pipes.insert(id, command);
    Ok(id)
}

fn close_pipe(forth: &mut Forth, id: Cell) -> io::Result<i32> {
    let command = forth.word_sets.pipes.shift_remove(&id).ok_or(io::ErrorKind::InvalidInput)?;
    let bytes = forth.files.close_pipe(id)?;
    match command {
        Command::Done(status) => Ok(status),
        Command::Waiting(command) => run(forth, &command, Pipe::Input(&bytes)).map(|it| it.status),
    }
}

/// Closes a file, which may be a pipe.
pub fn close(forth: &mut Forth, id: Cell) -> io::Result<()> {
    match forth.word_sets.pipes.contains_key(&id) {
        true => close_pipe(forth, id).map(drop),
        false => forth.files.close(id),
    }
}

/// Runs the commands that still wait for their input.
pub fn close_pipes(forth: &mut Forth) -> Result<(), (PathBuf, io::Error)> {
    while let Some((&id, _)) = forth.word_sets.pipes.first() {
        close_pipe(forth, id).map_err(|error| ("a pipe".into(), error))?;
    }
    Ok(())
}
