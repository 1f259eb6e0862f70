//! An application that is the whole Forth, saved with the program in it and a start word.

use super::load::Session;
use super::{Application, Board, Builder, Program};
use crate::build::Target;
use crate::build::host::place;
use crate::source::{Diagnostic, SourceMap};

const START_SOURCE: &str = "a-start.4th";
const SAVED_NAME: &str = "saved~.bin";

pub(super) fn build(
    builder: &Builder,
    program: &Program,
    entry: &str,
) -> Result<Application, Diagnostic> {
    let target = match builder.board {
        Board::Cerberus => Target::Forth,
        Board::Cpm => Target::Cpm,
        Board::Serial => return Err(Diagnostic::error("--threaded is for the Cerberus and CP/M")),
    };
    let system = target.build(builder.sources, &builder.options)?.image;
    let mut sources = builder.sources.clone();
    sources.use_built_in(START_SOURCE);
    let builder = Builder::new(&sources, builder.board, &builder.options);
    let texts = program.texts(&sources);
    let mut session = Session::start(&builder, &system, program, &texts, true)?;
    session.command(&format!("INCLUDE {START_SOURCE}"))?;
    session.load(program, builder.board)?;
    session.command(&format!("(START-WITH) {entry}")).map_err(|_| session.no_entry(entry))?;
    let saved = session.guest.save("SAVE-SYSTEM", SAVED_NAME)?;
    let mut image = place(SAVED_NAME, builder.board.platform().origin(), &saved)?;
    image.symbols.clone_from(&system.symbols);
    let own = saved.len().saturating_sub(system.to_bytes(0).len());
    let report =
        format!("{} bytes: {} of Forth, {own} of the program", saved.len(), saved.len() - own);
    Ok(Application {
        image,
        warnings: session.warnings,
        report,
        listing: String::new(),
        passes: Vec::new(),
        map: SourceMap::default(),
    })
}
