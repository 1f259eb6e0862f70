//! The stages of the full Forth for a serial board. Its kernel extends itself over the wire.

use std::ops::RangeInclusive;
use std::time::Duration;

use super::firth::Recipe;
use super::wire::{Comments, Dialect, Echo, EmulatedWire, Library, Patterns, Session, Stop};
use super::{Built, Options, SourceTree, Stage};
use crate::image::Image;
use crate::machine::serial::{Board, SerialMachine};
use crate::source::Diagnostic;

pub(super) const FILE_NAME: &str = "forth.bin";
/// The built-in boards whose ROM can hold it.
pub(super) const ROM_BOARDS: [&str; 4] = ["rc2014-pro", "searle-cpm", "sc114", "tec1g"];
pub(super) const KERNEL: Recipe<'_> = Recipe { entry: "crossser.4th", product: "kernel.bin" };
const EXTENSION_SOURCE: &str = "extend80.4th";
/// Loaded where there is room for it.
const ASSEMBLER_SOURCE: &str = "asmz80.4th";

/// The least ROM that holds it.
const ROM_BYTES: usize = 0x4000;

/// Where to load it on a board whose ROM is too small, if the user has no wish in the matter.
pub(crate) fn default_load_address(board: &Board) -> Option<u16> {
    let has_room = board.rom.as_ref().is_some_and(|rom| rom.len() >= ROM_BYTES);
    board.loadable.as_ref().filter(|_| !has_room).map(|area| *area.start())
}

/// The Forth, for the board and in the form that `options` give.
pub(super) fn build(sources: &SourceTree, options: &Options) -> Result<Built, Diagnostic> {
    let finish = |kernel, board: &Board, room| extend(kernel, board, room, sources, options);
    KERNEL.build_and(sources, options, finish).map_err(|error| {
        let firth = Options { load_at: None, ..options.clone() };
        let is_too_big = error.message.contains("it needs");
        if is_too_big && error.hint.is_none() && super::firth::build(sources, &firth).is_ok() {
            return error.with_hint("it fits in neither form, but Firth does: use `build firth`");
        }
        error
    })
}

fn extend(
    kernel: Built,
    board: &Board,
    room: RangeInclusive<u16>,
    sources: &SourceTree,
    options: &Options,
) -> Result<Built, Diagnostic> {
    let mut session = start(board, &kernel.image, sources, Comments::LeftOut, options.max_cycles)?;
    if session.dialect() != Dialect::Full {
        return Err(Diagnostic::error("the kernel gave no prompt on the emulated board"));
    }
    session.load(sources.require(EXTENSION_SOURCE)?.clone(), &mut Vec::new())?;
    let mut product = FILE_NAME.to_owned();
    if let Some(assembler) = sources.get(ASSEMBLER_SOURCE) {
        let without = session.clone();
        let fits = match session.load(assembler.clone(), &mut Vec::new()) {
            Err(Stop::Fault(error)) if error.message.starts_with("Dictionary full") => false,
            outcome => outcome.map_err(Diagnostic::from).and(size(&mut session))? <= room.len(),
        };
        if !fits {
            session = without;
            product += ", with no room for the assembler";
        }
    }
    let needed = size(&mut session)?;
    if needed > room.len() {
        let sizes = format!("it needs {needed} bytes, and there are {}", room.len());
        return Err(Diagnostic::error(format!("the Forth is too big for the ROM: {sizes}")));
    }
    let command = format!("SAVE-SYSTEM {FILE_NAME}");
    session.enter(command.as_bytes(), Echo::Hidden, &mut Vec::new())?;
    let saved = session.library().take_saved();
    let mut image = saved.ok_or_else(|| Diagnostic::error(format!("`{command}` saved nothing")))?;
    image.symbols.clone_from(&kernel.image.symbols);
    Ok(kernel.then(Stage::new("extend", product, &image, room.len()), image))
}

/// Starts `image` on an emulated board, whose files are the `sources`, and greets it.
pub(crate) fn start(
    board: &Board,
    image: &Image,
    sources: &SourceTree,
    comments: Comments,
    max_cycles: u64,
) -> Result<Session<EmulatedWire>, Diagnostic> {
    let wire = EmulatedWire::new(SerialMachine::new(board, image)?, max_cycles);
    // The clock runs on while the board waits, so this ends a wait, and the budget ends a hang.
    let patience = Duration::from_secs(max_cycles / u64::from(board.cpu_hz.max(1)) + 1);
    let library = Library::of_tree(sources.clone());
    let mut session = Session::new(wire, library, comments, Patterns::default());
    session.patience = patience;
    session.greet()?;
    Ok(session)
}

/// The bytes that the Forth would save.
fn size(session: &mut Session<EmulatedWire>) -> Result<usize, Diagnostic> {
    let mut answer = Vec::new();
    session.enter(b"HERE ORIGIN - U.", Echo::Hidden, &mut answer)?;
    let answer = String::from_utf8_lossy(&answer);
    let size = answer.split_whitespace().next().and_then(|number| number.parse().ok());
    size.ok_or_else(|| Diagnostic::error(format!("the Forth did not give its size: {answer}")))
}
