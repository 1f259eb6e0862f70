//! Which module defines which name, found without compiling anything.

use std::sync::LazyLock;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::forth::dictionary::Wordlist;
use crate::forth::words::catalogue::{MODULES, Module};
use crate::forth::words::name_in;

/// The number of each name's module.
type Index = IndexMap<&'static str, usize, FxBuildHasher>;

static FORTH: LazyLock<Index> = LazyLock::new(|| build(Wordlist::FORTH));
static ENVIRONMENT: LazyLock<Index> = LazyLock::new(|| build(Wordlist::ENVIRONMENT));

fn build(wordlist: Wordlist) -> Index {
    let modules = MODULES.iter().enumerate().filter(|(_, module)| module.wordlist == wordlist);
    modules.flat_map(|(number, module)| names_in(module).map(move |name| (name, number))).collect()
}

fn index(wordlist: Wordlist) -> Option<&'static Index> {
    match wordlist {
        Wordlist::FORTH => Some(&FORTH),
        Wordlist::ENVIRONMENT => Some(&ENVIRONMENT),
        _ => None,
    }
}

/// Whether the library has words for a list.
pub fn covers(wordlist: Wordlist) -> bool {
    matches!(wordlist, Wordlist::FORTH | Wordlist::ENVIRONMENT)
}

pub fn module_of(wordlist: Wordlist, name: &[u8]) -> Option<usize> {
    let name = str::from_utf8(name).ok().filter(|_| super::filter::may_hold(name))?;
    index(wordlist)?.get(name).copied()
}

pub fn names(wordlist: Wordlist) -> impl Iterator<Item = &'static str> {
    index(wordlist).into_iter().flat_map(|index| index.keys().copied())
}

pub fn names_in(module: &'static Module) -> impl Iterator<Item = &'static str> {
    let primitives = module.primitives.iter().map(|&(heading, ..)| heading);
    let natives = module.natives.iter().copied().flatten().map(|&(heading, ..)| heading);
    let settings = module.settings.iter().map(|&(heading, ..)| heading);
    let in_rust = primitives.chain(natives).chain(settings).map(name_in);
    in_rust.chain(module.source.lines().filter_map(defined_on))
}

/// The name that a line of Forth defines. The library's source has at most one to a line, and each
/// comes before a stack effect.
fn defined_on(line: &'static str) -> Option<&'static str> {
    if let Some(rest) = line.strip_prefix(": ").or_else(|| line.strip_prefix("SYNONYM ")) {
        return Some(name_in(rest));
    }
    let (head, _) = line.split_once('(').filter(|_| !line.starts_with('\\'))?;
    let mut tokens = head.split_ascii_whitespace().rev();
    let (name, definer) = (tokens.next()?, tokens.next()?);
    matches!(definer, "CONSTANT" | "2CONSTANT" | "VARIABLE" | "VALUE" | "CREATE" | "DEFER")
        .then_some(name)
}
