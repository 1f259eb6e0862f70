//! An application that is the whole Forth, saved with the program in it and a start word.

use super::load::Session;
use super::{Application, Board, Builder, Program};
use crate::build::host::place;
use crate::build::wire::{Comments, Echo};
use crate::build::{Target, serial_forth};
use crate::image::Image;
use crate::source::{Diagnostic, SourceMap};

const START_SOURCE: &str = "a-start.4th";
const SAVED_NAME: &str = "saved.app";

pub(super) fn build(
    builder: &Builder,
    program: &Program,
    entry: &str,
) -> Result<Application, Diagnostic> {
    let target = match builder.board {
        Board::Cerberus => Target::Forth,
        Board::Cpm => Target::Cpm,
        Board::Serial => return over_the_wire(builder, program, entry),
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
    let image = place(SAVED_NAME, builder.board.platform().origin(), &saved)?;
    Ok(application(image, &system, session.warnings))
}

/// A serial board's Forth gets its files from the host.
fn over_the_wire(
    builder: &Builder,
    program: &Program,
    entry: &str,
) -> Result<Application, Diagnostic> {
    let Builder { sources, options, .. } = builder;
    let (board, system) =
        (options.board.describe(sources)?, serial_forth::build(sources, options)?.image);
    let mut files = program.staged(sources);
    files.use_built_in(START_SOURCE);
    let mut session =
        serial_forth::start(&board, &system, &files, Comments::LeftOut, options.max_cycles)?;
    for name in [START_SOURCE].into_iter().chain(program.loaded.iter().map(String::as_str)) {
        session.load(files.require(name)?.clone(), &mut Vec::new())?;
    }
    let mut enter = |line: String| session.enter(line.as_bytes(), Echo::Hidden, &mut Vec::new());
    enter(format!("(START-WITH) {entry}"))
        .map_err(|_| Diagnostic::error(format!("the program has no word {entry} to start at")))?;
    enter(format!("SAVE-SYSTEM {SAVED_NAME}"))?;
    let image = session
        .library()
        .take_saved()
        .ok_or_else(|| Diagnostic::error("the Forth saved nothing"))?;
    let (needed, rom) = (image.to_bytes(0).len(), board.rom.filter(|_| options.load_at.is_none()));
    match rom.map(|rom| rom.len()).filter(|&room| needed > room) {
        Some(room) => Err(Diagnostic::error(format!(
            "the application needs {needed} bytes of ROM, and has {room}"
        ))),
        None => Ok(application(image, &system, Vec::new())),
    }
}

fn application(mut image: Image, system: &Image, warnings: Vec<Diagnostic>) -> Application {
    image.symbols.clone_from(&system.symbols);
    let [total, forth] = [&image, system].map(|it| it.to_bytes(0).len());
    let report =
        format!("{total} bytes: {forth} of Forth, {} of the program", total.saturating_sub(forth));
    Application {
        image,
        warnings,
        report,
        listing: String::new(),
        passes: Vec::new(),
        map: SourceMap::default(),
    }
}
