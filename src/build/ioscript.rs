//! The I/O scripting REPL, which the prefix assembler makes.

use super::prefix::assemble_in_tree;
use super::sources::SourceFile;
use super::{Built, Options, Platform, SourceTree, Stage};
use crate::source::{Diagnostic, decode_bytes};

pub(super) const FILE_NAME: &str = "ioscript.com";

const REPL_SOURCE: &str = "ioscript.4th";
const BAKED_SOURCE: &str = "iobaked.4th";
/// The name under which `BAKED_SOURCE` reads the script.
const SCRIPT: &str = "script.txt";

/// With the interpreter, a script this long still fits in the memory of the CP/M machine.
const LONGEST_SCRIPT: usize = 60_000;

/// The REPL, or the program that runs `options.script`.
pub(super) fn program(sources: &SourceTree, options: &Options) -> Result<Built, Diagnostic> {
    let mut sources = sources.clone();
    let entry = match &options.script {
        Some(script) => {
            sources.insert(SCRIPT, SourceFile::new(SCRIPT, clean(script)?));
            BAKED_SOURCE
        }
        None => REPL_SOURCE,
    };
    sources.require(entry)?;
    let image = assemble_in_tree(&sources, &[entry], options.max_cycles)?;
    let stage = Stage::new("assemble", FILE_NAME, &image, Platform::Cpm.room());
    Ok(Built { image, stages: vec![stage] })
}

/// The text of a script file. Its last line end goes, or an open string would print it.
fn clean(script: &[u8]) -> Result<Vec<u8>, Diagnostic> {
    let mut text = decode_bytes(script);
    text.pop_if(|last| *last == b'\n');
    if text.len() > LONGEST_SCRIPT {
        let message =
            format!("the script has {} bytes (the limit is {LONGEST_SCRIPT})", text.len());
        return Err(Diagnostic::error(message));
    }
    Ok(text)
}
