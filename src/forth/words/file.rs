//! The File-Access word set.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::Usage::Ordinary;
use super::{Definition, facility, paths, process};
use crate::forth::memory::{Span, Variable};
use crate::forth::open_files::Access;
use crate::forth::throw::{Outcome, Unwind, io_code};
use crate::forth::{Cell, Forth, flag};

pub const STDIN: Cell = 1;
pub const STDOUT: Cell = 2;
const STDERR: Cell = 3;
/// The longest file name that is looked for.
const MAX_PATH: Cell = 4096;
/// The work of reaching the file system, as the step budget counts it.
const BYTES_PER_VISIT: usize = 16 << 10;

pub const WORDS: &[Definition] = &[
    ("STDIN ( -- fileid )", Ordinary, |f| f.push(STDIN)),
    ("STDOUT ( -- fileid )", Ordinary, |f| f.push(STDOUT)),
    ("STDERR ( -- fileid )", Ordinary, |f| f.push(STDERR)),
    ("OPEN-FILE ( c-addr u fam -- fileid ior )", Ordinary, |f| {
        let (access, path) = (pop_access(f)?, pop_path(f)?);
        let path = f.files.system.find(&path).or_else(|| f.find_nearby(&path)).unwrap_or(path);
        let opened = f.files.open(path, access);
        answer(f, opened.map(|id| [id]))
    }),
    ("CREATE-FILE ( c-addr u fam -- fileid ior )", Ordinary, |f| {
        let (access, path) = (pop_access(f)?, pop_path(f)?);
        // As in gforth, a file created for reading can be written too.
        let access = if access == Access::Read { Access::ReadWrite } else { access };
        let created = f.files.create(path, access);
        answer(f, created.map(|id| [id]))
    }),
    ("CLOSE-FILE ( fileid -- ior )", Ordinary, |f| match f.pop()? {
        STDIN | STDOUT | STDERR => f.push(0),
        id => status(f, |f| process::close(f, id)),
    }),
    ("FLUSH-FILE ( fileid -- ior )", Ordinary, |f| match f.pop()? {
        STDIN | STDOUT | STDERR => f.on_console(|console| console.flush()).and_then(|()| f.push(0)),
        id => {
            f.engine.charge_bytes(f.files.get(id).map_or(0, |file| file.size()) + BYTES_PER_VISIT);
            status(f, |f| f.files.flush(id))
        }
    }),
    ("DELETE-FILE ( c-addr u -- ior )", Ordinary, |f| {
        let path = pop_path(f)?;
        status(f, |f| f.files.flush_named(&path).and_then(|()| f.files.system.delete(&path)))
    }),
    ("RENAME-FILE ( c-addr1 u1 c-addr2 u2 -- ior )", Ordinary, |f| {
        let (to, from) = (pop_path(f)?, pop_path(f)?);
        status(f, |f| f.files.flush_named(&from).and_then(|()| f.files.system.rename(&from, &to)))
    }),
    ("FILE-STATUS ( c-addr u -- fam ior )", Ordinary, |f| {
        let path = pop_path(f)?;
        let found = f.files.system.find(&path).ok_or(ErrorKind::NotFound.into());
        answer(f, found.map(|_| [READ_WRITE]))
    }),
    ("FILE-POSITION ( fileid -- ud ior )", Ordinary, |f| {
        let id = f.pop()?;
        let position = f.files.get(id).map(|file| [file.position as Cell, 0]);
        answer(f, position)
    }),
    ("FILE-SIZE ( fileid -- ud ior )", Ordinary, |f| {
        let id = f.pop()?;
        let size = f.files.get(id).map(|file| [file.size() as Cell, 0]);
        answer(f, size)
    }),
    ("REPOSITION-FILE ( ud fileid -- ior )", Ordinary, |f| {
        let (id, position) = (f.pop()?, pop_offset(f)?);
        status(f, |f| position.and_then(|at| f.files.get(id).map(|file| file.position = at)))
    }),
    ("RESIZE-FILE ( ud fileid -- ior )", Ordinary, |f| {
        let (id, size) = (f.pop()?, pop_offset(f)?);
        status(f, |f| f.files.resize(id, size?))
    }),
    ("READ-FILE ( c-addr u1 fileid -- u2 ior )", Ordinary, read_file),
    ("READ-LINE ( c-addr u1 fileid -- u2 flag ior )", Ordinary, read_line),
    ("WRITE-FILE ( c-addr u fileid -- ior )", Ordinary, write_file),
    ("INCLUDE-FILE ( i*x fileid -- j*x )", Ordinary, include_file),
    ("INCLUDED ( i*x c-addr u -- j*x )", Ordinary, |f| pop_path(f).and_then(|p| include(f, p))),
    ("REQUIRED ( i*x c-addr u -- i*x )", Ordinary, |f| {
        let name = pop_path(f)?;
        if is_included(f, &name) { Ok(()) } else { include(f, name) }
    }),
];

/// The values of `R/W` and `W/O`. `BIN` sets the lowest bit, which changes nothing.
const READ_WRITE: Cell = 2;
const WRITE_ONLY: Cell = 4;

/// The parts of gforth that a program may `REQUIRE`, and whose words are built in here.
const BUILT_IN_FILES: &str = "assert.fs blocks.fs debugs.fs ekey.fs environ.fs extend.fs float.fs \
    glocals.fs intcomp.fs mkdir.fs quotes.fs search.fs source.fs struct.fs struct0x.fs stuff.fs \
    table.fs termsize.fs utf-8.fs vt100.fs";

/// Whether `REQUIRED` has nothing to do.
pub fn is_included(forth: &Forth, name: &Path) -> bool {
    let is_built_in = BUILT_IN_FILES.split(' ').any(|file| name == Path::new(file));
    let found = if is_built_in { forth.find_nearby(name) } else { forth.find_source(name) };
    found.map_or(is_built_in, |path| {
        forth.files.included.contains(&forth.files.system.identity(&path))
    })
}

/// Ends any redirection of input and output.
pub fn use_console(forth: &mut Forth) {
    forth.memory.set(Variable::Input, STDIN);
    forth.memory.set(Variable::Output, STDOUT);
}

/// Throws the I/O result of a failure.
pub fn or_throw<T>(result: io::Result<T>) -> Outcome<T> {
    result.map_err(|error| Unwind::Throw(io_code(&error)))
}

pub fn pop_access(forth: &mut Forth) -> Outcome<Access> {
    Ok(match forth.pop()? & !1 {
        READ_WRITE => Access::ReadWrite,
        WRITE_ONLY => Access::Write,
        _ => Access::Read,
    })
}

pub fn pop_path(forth: &mut Forth) -> Outcome<PathBuf> {
    let name = forth.pop_span()?;
    forth.engine.charge_bytes(BYTES_PER_VISIT);
    let name = forth.memory.slice(Span::new(name.start, name.length.min(MAX_PATH)))?;
    Ok(paths::expand(forth, &String::from_utf8_lossy(name)))
}

fn pop_offset(forth: &mut Forth) -> Outcome<io::Result<usize>> {
    Ok(usize::try_from(forth.pop_double()?).map_err(|_| ErrorKind::InvalidInput.into()))
}

/// Pushes the results and a zero, or zeros and the I/O result.
pub fn answer<const N: usize>(forth: &mut Forth, result: io::Result<[Cell; N]>) -> Outcome {
    let (values, code) = result.map_or_else(|error| ([0; N], io_code(&error)), |all| (all, 0));
    forth.push_all(values)?;
    forth.push(code)
}

pub fn status(forth: &mut Forth, action: impl FnOnce(&mut Forth) -> io::Result<()>) -> Outcome {
    let result = action(forth);
    answer(forth, result.map(|()| []))
}

fn write_file(forth: &mut Forth) -> Outcome {
    let (id, text) = (forth.pop()?, forth.pop_bulk()?);
    let result = write_to(forth, id, text)?;
    answer(forth, result.map(|()| []))
}

/// Writes a string to a file or the console. Only a failure of the console is thrown.
#[inline]
pub fn write_to(forth: &mut Forth, id: Cell, text: Span) -> Outcome<io::Result<()>> {
    let text = forth.memory.slice(text)?;
    match id {
        STDOUT => forth.console.write(text).map_err(|error| forth.console_failed(error))?,
        STDERR => forth.console.write_notice(text),
        _ => return Ok(forth.files.write(id, text)),
    }
    Ok(Ok(()))
}

fn read_file(forth: &mut Forth) -> Outcome {
    let (id, buffer) = (forth.pop()?, forth.pop_bulk()?);
    if id == STDIN {
        let mut count = 0;
        while count < buffer.length
            && let Some(key) = forth.on_console(|console| console.read_key())?
        {
            count += forth.memory.store(buffer.start + count, &[key])?.length;
        }
        return answer(forth, Ok([count]));
    }
    let buffer = forth.memory.slice_mut(buffer)?;
    let result = forth.files.get(id).and_then(|file| {
        let count = io::Read::read(&mut file.rest()?, buffer)?;
        file.position += count;
        Ok([count as Cell])
    });
    answer(forth, result)
}

fn read_line(forth: &mut Forth) -> Outcome {
    let id = forth.pop()?;
    if id == STDIN {
        let length = facility::accept(forth)?;
        return answer(forth, Ok([length.unwrap_or(0), flag(length.is_some())]));
    }
    let buffer = forth.pop_span()?;
    let buffer = forth.memory.slice_mut(buffer)?;
    let input = &mut forth.input;
    let result = if id != 0 && id == input.text.source_id() {
        let (results, used) = take_line(forth.texts.rest(input.text, input.next_offset), buffer);
        input.next_offset += used;
        Ok(results)
    } else {
        forth.files.get(id).and_then(|file| {
            let (results, used) = take_line(file.rest()?, buffer);
            file.position += used;
            Ok(results)
        })
    };
    answer(forth, result)
}

/// Copies what fits of the first line of `text`. Gives the length and the flag of `READ-LINE`,
/// and how many bytes were used. A line may end in LF, CR or both.
pub fn take_line(text: &[u8], buffer: &mut [u8]) -> ([Cell; 2], usize) {
    let window = &text[..text.len().min(buffer.len())];
    let (length, ending) = match memchr::memchr2(b'\n', b'\r', window) {
        Some(end) => (end, if text[end..].starts_with(b"\r\n") { 2 } else { 1 }),
        None => (window.len(), 0),
    };
    buffer[..length].copy_from_slice(&text[..length]);
    ([length as Cell, flag(!text.is_empty())], length + ending)
}

fn include(forth: &mut Forth, name: PathBuf) -> Outcome {
    let (path, raw) = forth.read_source(&name).map_err(|error| forth.unreadable(&name, &error))?;
    forth.interpret_text(&path, &raw)
}

fn include_file(forth: &mut Forth) -> Outcome {
    let (path, raw) = pop_and_close(forth)?;
    forth.interpret_text(&path, &raw)
}

/// Closes the file on the stack, and gives its name and what was left to read.
pub fn pop_and_close(forth: &mut Forth) -> Outcome<(PathBuf, Vec<u8>)> {
    let id = forth.pop()?;
    let file = forth.files.get(id).and_then(|file| Ok((file.path.clone(), file.rest()?.to_vec())));
    file.and_then(|file| process::close(forth, id).map(|()| file))
        .map_err(|error| forth.unreadable(format!("file {id}").as_ref(), &error))
}
