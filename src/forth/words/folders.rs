//! Reading, making and changing folders.

use std::ffi::OsString;
use std::io::{self, ErrorKind};

use super::Definition;
use super::Usage::Ordinary;
use super::file::{answer, pop_path, status};
use crate::forth::throw::{Outcome, SYSTEM_ERRORS, io_code};
use crate::forth::{Cell, Forth, flag};

/// Keeps a folder's identifier apart from a file's.
const FIRST_LISTING: Cell = 0x1000;
const MAX_LISTINGS: usize = 256;
const NAME_TOO_LONG: Cell = SYSTEM_ERRORS - 36;

/// The folders that are open, each with the names that have not been read, last first.
#[derive(Default)]
pub struct Listings(Vec<Option<Vec<OsString>>>);

impl Listings {
    fn add(&mut self, names: Vec<OsString>) -> io::Result<Cell> {
        let free = self.0.iter().position(Option::is_none).unwrap_or(self.0.len());
        if free == MAX_LISTINGS {
            return Err(ErrorKind::QuotaExceeded.into());
        }
        self.0.resize_with(self.0.len().max(free + 1), || None);
        self.0[free] = Some(names);
        Ok(FIRST_LISTING + free as Cell)
    }

    fn slot(&mut self, id: Cell) -> io::Result<&mut Option<Vec<OsString>>> {
        let index = usize::try_from(id.wrapping_sub(FIRST_LISTING)).ok();
        let slot = index.and_then(|index| self.0.get_mut(index)).filter(|slot| slot.is_some());
        Ok(slot.ok_or(ErrorKind::InvalidInput)?)
    }
}

pub const WORDS: &[Definition] = &[
    ("OPEN-DIR ( c-addr u -- dirid ior )", Ordinary, |f| {
        let folder = pop_path(f)?;
        let opened = f.files.system.list(&folder).and_then(|mut names| {
            // A build should not depend on the order in which a disk happens to keep them.
            names.sort_by(|left, right| right.cmp(left));
            names.extend(["..", "."].map(OsString::from));
            f.word_sets.listings.add(names)
        });
        answer(f, opened.map(|id| [id]))
    }),
    ("READ-DIR ( c-addr u1 dirid -- u2 flag ior )", Ordinary, read_name),
    ("CLOSE-DIR ( dirid -- ior )", Ordinary, |f| {
        let id = f.pop()?;
        status(f, |f| f.word_sets.listings.slot(id).map(|slot| *slot = None))
    }),
    ("=MKDIR ( c-addr u mode -- ior )", Ordinary, |f| {
        let (mode, folder) = (f.pop()? as u32, pop_path(f)?);
        status(f, |f| f.files.system.make_folder(&folder, mode))
    }),
    ("MKDIR-PARENTS ( c-addr u mode -- ior )", Ordinary, |f| {
        let (mode, folder) = (f.pop()? as u32, pop_path(f)?);
        let parents: Vec<_> = folder.ancestors().skip(1).collect();
        // Whatever goes wrong with a parent shows when the folder itself is made.
        parents.into_iter().rev().for_each(|it| drop(f.files.system.make_folder(it, 0o777)));
        status(f, |f| f.files.system.make_folder(&folder, mode))
    }),
    ("GET-DIR ( c-addr u1 -- c-addr u2 | 0 0 )", Ordinary, |f| {
        let buffer = f.pop_bulk()?;
        let folder = f.files.system.current_folder().map(|it| it.display().to_string());
        match folder.ok().filter(|folder| (folder.len() as Cell) < buffer.length) {
            Some(folder) => {
                let stored = f.memory.store(buffer.start, folder.as_bytes())?;
                f.push_span(stored)
            }
            None => f.push_all([0, 0]),
        }
    }),
    ("SET-DIR ( c-addr u -- ior )", Ordinary, |f| {
        let folder = pop_path(f)?;
        status(f, |f| f.files.change_folder(&folder).map(|old| f.texts.leave_folder(old)))
    }),
];

fn read_name(forth: &mut Forth) -> Outcome {
    let (id, buffer) = (forth.pop()?, forth.pop_bulk()?);
    let name = match forth.word_sets.listings.slot(id) {
        Ok(names) => names.as_mut().and_then(Vec::pop),
        Err(error) => return forth.push_all([0, flag(false), io_code(&error)]),
    };
    let Some(name) = name else { return forth.push_all([0, flag(false), 0]) };
    let name = name.as_encoded_bytes();
    let stored =
        forth.memory.store(buffer.start, &name[..name.len().min(buffer.length as usize)])?;
    let code = if name.len() as Cell > stored.length { NAME_TOO_LONG } else { 0 };
    forth.push_all([stored.length, flag(true), code])
}
