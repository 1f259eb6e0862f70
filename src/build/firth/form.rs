//! The two forms of an image for a serial board: a ROM, or a program for its monitor to load.

use std::ops::RangeInclusive;

use crate::build::host::run_on_host;
use crate::build::{Built, Options, SourceTree, Stage};
use crate::machine::serial::Board;
use crate::source::Diagnostic;

/// The file that tells the sources which form to make. Older copies of them lack it.
const FORM_SOURCE: &str = "d-board.4th";

/// Sources that make an image for any board.
pub(crate) struct Recipe<'a> {
    /// The file that the host Forth includes after the board's.
    pub entry: &'a str,
    /// The binary that it writes.
    pub product: &'a str,
}

impl Recipe<'_> {
    /// The image for the board and form in `options`. If that fails where the other form would
    /// not, the error says so.
    pub fn build(&self, sources: &SourceTree, options: &Options) -> Result<Built, Diagnostic> {
        self.build_and(sources, options, |built, _, _| Ok(built))
    }

    /// The same, with further stages. They are given the board and the addresses for the image.
    pub fn build_and(
        &self,
        sources: &SourceTree,
        options: &Options,
        finish: impl Fn(Built, &Board, RangeInclusive<u16>) -> Result<Built, Diagnostic>,
    ) -> Result<Built, Diagnostic> {
        sources.require(self.entry)?;
        let board = options.board.describe(sources)?;
        let attempt = |load_at| {
            let (built, room) = self.build_form(sources, options, &board, load_at)?;
            finish(built, &board, room)
        };
        attempt(options.load_at).map_err(|error| {
            let lowest = board.loadable.as_ref().map(|area| *area.start());
            let fits = |form: &Option<u16>| *form != options.load_at && attempt(*form).is_ok();
            match [lowest, None].into_iter().find(fits) {
                Some(Some(address)) => error.with_hint(format!(
                    "it would fit in RAM, for a monitor to load: use --load-at 0x{address:04X}"
                )),
                Some(None) => error.with_hint("it would fit as a ROM: leave out --load-at"),
                None => error,
            }
        })
    }

    fn build_form(
        &self,
        sources: &SourceTree,
        options: &Options,
        board: &Board,
        load_at: Option<u16>,
    ) -> Result<(Built, RangeInclusive<u16>), Diagnostic> {
        let file = options.board.source(sources)?;
        let room = match load_at {
            Some(address) => sources.require(FORM_SOURCE).and(room_from(address, board))?,
            None => board.rom.clone().unwrap_or(0..=0),
        };
        let products = run_on_host(sources, options.max_cycles, |forth| {
            if let Some(address) = load_at {
                forth.interpret("--load-at", format!("{address} CONSTANT LOAD-AT").as_bytes())?;
            }
            forth.interpret(&file.path, file.text().as_bytes())?;
            forth.include(self.entry.as_ref())
        });
        let [rom, ram] = [&board.rom, &board.ram].map(|area| area.as_ref().map_or(0, |a| a.len()));
        let sizes = format!("{} gives {rom} bytes of ROM and {ram} of RAM", file.path.display());
        let products = products.map_err(|error| error.with_note(sizes))?;
        let image = products.image(self.product, *room.start())?;
        let name = options.board.name();
        let product = match load_at {
            Some(address) => format!("for {name}, to load and enter at ${address:04X}"),
            None => format!("{} for {name}", self.product),
        };
        let stage = Stage::new("metacompile", product, &image, room.len());
        Ok((Built { image, stages: vec![stage] }, room))
    }
}

/// The RAM that a program loaded at `address` may use.
pub(crate) fn room_from(address: u16, board: &Board) -> Result<RangeInclusive<u16>, Diagnostic> {
    match &board.loadable {
        Some(area) if area.contains(&address) => Ok(address..=*area.end()),
        Some(area) => Err(Diagnostic::error(format!(
            "${address:04X} is outside the RAM that the board's monitor leaves free, ${:04X}-${:04X}",
            area.start(),
            area.end()
        ))),
        None => Err(Diagnostic::error("the board's monitor leaves no RAM free")),
    }
}
