//! File names, and the lists of folders in which files are sought.

use std::collections::HashMap;
use std::io;
use std::path::{Path, PathBuf};

use super::Usage::Ordinary;
use super::file::pop_path;
use super::{Definition, parsing};
use crate::forth::open_files::Access;
use crate::forth::throw::{Exception, Outcome, io_code};
use crate::forth::{Cell, Forth};

/// What `FPATH` gives. Any other list is known by the address that its program chose for it.
const FPATH: Cell = 0x7000_0000;
const MAX_LISTS: usize = 64;
const MAX_FOLDERS: usize = 64;

/// The search paths.
#[derive(Default)]
pub struct Paths(HashMap<Cell, Vec<PathBuf>>);

impl Paths {
    /// The folders of `FPATH`.
    pub fn for_sources(&self) -> &[PathBuf] {
        self.0.get(&FPATH).map_or(&[], Vec::as_slice)
    }

    /// Adds folders, written as in the environment variable `PATH`, to `FPATH`.
    pub fn add_for_sources(&mut self, folders: &str) {
        let folders = folders.split(if cfg!(windows) { ';' } else { ':' }).map(PathBuf::from);
        self.list(FPATH)
            .into_iter()
            .for_each(|list| list.extend(folders.clone().take(MAX_FOLDERS)));
    }

    fn list(&mut self, path: Cell) -> Outcome<&mut Vec<PathBuf>> {
        if self.0.len() == MAX_LISTS && !self.0.contains_key(&path) {
            return Err(Exception::DictionaryOverflow.into());
        }
        let first = || if path == FPATH { vec![".".into()] } else { Vec::new() };
        Ok(self.0.entry(path).or_insert_with(first))
    }
}

pub const WORDS: &[Definition] = &[
    ("FPATH ( -- path )", Ordinary, |f| f.push(FPATH)),
    ("CLEAR-PATH ( path -- )", Ordinary, |f| pop_list(f).map(Vec::clear)),
    ("ALSO-PATH ( c-addr u path -- )", Ordinary, |f| {
        let (path, folder) = (f.pop()?, pop_path(f)?);
        let list = f.word_sets.paths.list(path)?;
        if list.len() >= MAX_FOLDERS {
            let message = format!("a search path has more than {MAX_FOLDERS} folders");
            return Err(f.raise(Exception::StringOverflow, message));
        }
        list.push(folder);
        Ok(())
    }),
    ("PATH>STRING ( path -- c-addr u )", Ordinary, |f| {
        let text: String = pop_list(f)?.iter().map(|it| format!("{}\0", it.display())).collect();
        parsing::push_transient(f, text.as_bytes())
    }),
    ("OPEN-PATH-FILE ( c-addr1 u1 path -- fileid c-addr2 u2 0 | ior )", Ordinary, open_along),
    ("COMPACT-FILENAME ( c-addr u1 -- c-addr u2 )", Ordinary, |f| {
        let name = f.pop_bulk()?;
        let short = compact(f.memory.slice(name)?);
        let short = f.memory.store(name.start, &short)?;
        f.push_span(short)
    }),
    ("FILENAME-MATCH ( name u1 pattern u2 -- flag )", Ordinary, |f| {
        let (pattern, name) = (f.pop_string()?, f.pop_string()?);
        if pattern.len().max(name.len()) > 4096 {
            return Err(Exception::StringOverflow.into());
        }
        f.engine.charge_bytes(pattern.len() * name.len());
        f.push_flag(matches(&name, &pattern))
    }),
];

/// The path for a name in which, as in gforth, `~` is the home folder and `~+` the current one.
pub fn expand(forth: &Forth, name: &str) -> PathBuf {
    let home = || forth.process.as_ref()?.variable("HOME");
    match name.split_once('/').unwrap_or((name, "")) {
        ("~+", rest) => forth.files.system.current_folder().unwrap_or_default().join(rest),
        ("~", rest) if let Some(home) = home() => {
            Path::new(&*String::from_utf8_lossy(&home)).join(rest)
        }
        _ => name.into(),
    }
}

fn pop_list<'a>(forth: &'a mut Forth) -> Outcome<&'a mut Vec<PathBuf>> {
    let path = forth.pop()?;
    forth.word_sets.paths.list(path)
}

fn open_along(forth: &mut Forth) -> Outcome {
    let (folders, name) = (pop_list(forth)?.clone(), pop_path(forth)?);
    let find_in = |folder: &PathBuf| match folder == Path::new(".") {
        true => forth.find_nearby(&name),
        false => forth.files.system.find(&folder.join(&name)),
    };
    let is_anchored = name.is_absolute() || name.starts_with(".");
    let found =
        if is_anchored { forth.find_nearby(&name) } else { folders.iter().find_map(find_in) };
    let path = found.ok_or(io::Error::from(io::ErrorKind::NotFound));
    match path.and_then(|path| Ok((forth.files.open(path.clone(), Access::Read)?, path))) {
        Ok((id, path)) => {
            forth.push(id)?;
            parsing::push_transient(forth, path.display().to_string().as_bytes())?;
            forth.push(0)
        }
        Err(error) => forth.push(io_code(&error)),
    }
}

/// A name without the steps that lead nowhere: `.`, and a folder followed by `..`.
fn compact(name: &[u8]) -> Vec<u8> {
    let mut steps: Vec<&[u8]> = Vec::new();
    for step in name.split(|&byte| byte == b'/') {
        match (steps.last().copied(), step) {
            (Some(_), b".") => {}
            (Some(last), b"..") if !matches!(last, b"" | b"." | b"..") => drop(steps.pop()),
            _ => steps.push(step),
        }
    }
    steps.join(&b'/')
}

/// Whether a name fits a shell's pattern, with `*`, `?`, `[...]` and `\`.
fn matches(mut name: &[u8], mut pattern: &[u8]) -> bool {
    // What follows the last star, and the rest of the name if that star takes nothing more.
    let mut star: Option<(&[u8], &[u8])> = None;
    loop {
        (pattern, name) = match (pattern, name) {
            ([], []) => return true,
            ([b'*', rest @ ..], _) => *star.insert((rest, name)),
            (_, [byte, others @ ..]) if let Some(rest) = match_one(pattern, *byte) => {
                (rest, others)
            }
            _ => match star {
                Some((rest, [_, others @ ..])) => *star.insert((rest, others)),
                _ => return false,
            },
        };
    }
}

/// The rest of a pattern, if its first item stands for `byte`.
fn match_one(pattern: &[u8], byte: u8) -> Option<&[u8]> {
    match pattern {
        [b'?', rest @ ..] => Some(rest),
        [b'[', class @ ..] if let Some((holds, rest)) = class_holds(class, byte) => {
            holds.then_some(rest)
        }
        [b'\\', wanted, rest @ ..] | [wanted, rest @ ..] => (*wanted == byte).then_some(rest),
        [] => None,
    }
}

/// Whether the class that starts here holds `byte`, and what follows it; `None` if it has no end.
fn class_holds(class: &[u8], byte: u8) -> Option<(bool, &[u8])> {
    let negated = matches!(class, [b'!' | b'^', ..]);
    let class = &class[usize::from(negated)..];
    let end = memchr::memchr(b']', class.get(1..)?)? + 1;
    let (mut items, mut found) = (&class[..end], false);
    while let [low, b'-', high, rest @ ..] | [low @ high, rest @ ..] = items {
        found |= (*low..=*high).contains(&byte);
        items = rest;
    }
    Some((found != negated, &class[end + 1..]))
}
