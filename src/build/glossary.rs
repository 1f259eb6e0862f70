//! Runs the glossary generator, which is the Forth program `glosgen.4th`.

use super::guest::DEFAULT_MAX_CYCLES;
use super::host::{Products, metacompile, run_on_host};
use super::sources::{SourceFile, SourceTree};
use crate::source::{Diagnostic, printable};

/// The file that the generator writes.
pub(crate) const FILE_NAME: &str = "glossary.txt";

/// The file that lists the sources of the Cerberus Forth.
const SYSTEM_LIST: &str = "doglos.4th";
const GENERATOR: &str = "glosgen.4th";
const SAVE_WORD: &str = "SAVE-GLOSSARY";

/// The glossary of a tree's Cerberus Forth. A tree of another kind borrows our generator.
pub(crate) fn of_system(sources: &SourceTree) -> Result<String, Diagnostic> {
    let mut sources = sources.clone();
    if !sources.mentions(SYSTEM_LIST, SAVE_WORD) {
        sources.use_built_in(SYSTEM_LIST);
        sources.use_built_in(GENERATOR);
    }
    text(&metacompile(&sources, SYSTEM_LIST, DEFAULT_MAX_CYCLES)?)
}

/// The glossary of some source texts.
pub(crate) fn of_texts(texts: Vec<String>) -> Result<String, Diagnostic> {
    let mut sources = SourceTree::built_in();
    let mut program = format!("INCLUDE {GENERATOR}\n");
    for (index, text) in texts.into_iter().enumerate() {
        let name = format!("text {index}");
        sources.insert(&name, SourceFile::new(&name, text.into_bytes()));
        program += &format!("S\" {name}\" GLOSS-FILE\n");
    }
    program += &format!("S\" {FILE_NAME}\" {SAVE_WORD}\n");
    text(&run_on_host(&sources, DEFAULT_MAX_CYCLES, |forth| {
        forth.interpret("glossary", program.as_bytes())
    })?)
}

/// The entries of `glossary` for the word `name`, in any letter case. Wordlists may share a name.
pub(crate) fn entries_for(glossary: &str, name: &str) -> Result<String, Diagnostic> {
    /// The name in the first line of an entry. All its other lines are indented or empty.
    fn heading(line: &str) -> Option<&str> {
        line.split([' ', '\n']).next().filter(|name| !name.is_empty())
    }
    let mut is_wanted = false;
    let lines = glossary.split_inclusive('\n').filter(|line| {
        is_wanted = heading(line).map_or(is_wanted, |word| word.eq_ignore_ascii_case(name));
        is_wanted
    });
    let entries: String = lines.collect();
    if entries.is_empty() {
        let error = Diagnostic::error(format!("the glossary has no word {name}"));
        return Err(error.suggesting_bare(name, glossary.lines().filter_map(heading)));
    }
    Ok(format!("{}\n", entries.trim_end()))
}

fn text(products: &Products) -> Result<String, Diagnostic> {
    let text = String::from_utf8_lossy(products.file(FILE_NAME)?).replace('\t', " ");
    Ok(text.lines().map(|line| printable(line) + "\n").collect())
}
