//! The two Forths in which a program is loaded: the same system, at two addresses.

use super::{Board, Builder, both};
use crate::build::host::run_on_host;
use crate::build::recorder::Symbols;
use crate::build::{Built, forth};
use crate::image::{Dictionary, Image, Word};
use crate::native::{Snapshot, Target};
use crate::source::Diagnostic;

const CROSS_SOURCE: &str = "crossapp.4th";
const SYMBOL_FILE: &str = "app.sym";

/// The symbols that `a-notes.4th` makes of the memory that an application may use.
const AREAS: [&str; 4] = ["(PROGRAM-FIRST)", "(PROGRAM-LAST)", "(DATA-FIRST)", "(DATA-LAST)"];

pub(super) struct Systems {
    pub images: [Image; 2],
    /// The first one's words that have headers.
    pub words: Vec<Word>,
    pub target: Target,
    /// The bytes that stand before the target's origin.
    pub head: Vec<u8>,
}

impl Systems {
    pub fn build(builder: &Builder) -> Result<Self, Diagnostic> {
        let older = || {
            Diagnostic::error("these Forth sources have no app folder, which an application needs")
        };
        builder.sources.get(CROSS_SOURCE).ok_or_else(|| {
            older().with_hint("leave out --src, or copy that folder from a new card")
        })?;
        let [first, second] = both(|index| system(builder, Snapshot::SHIFT * index as u16));
        let mut images = [first?, second?];
        let symbols = Symbols(&images[0].symbols);
        let lacking = || Diagnostic::error(format!("{CROSS_SOURCE} gives no PROGRAM-AREA"));
        let [first, last, ram_first, ram_last] = AREAS.map(|name| symbols.address(name));
        let (origin, last) = first.zip(last).ok_or_else(lacking)?;
        let ram = ram_first.zip(ram_last).map(|(first, last)| first.into()..u32::from(last) + 1);
        let bdos = symbols.address("CALL-BDOS").filter(|_| builder.board == Board::Serial);
        let absent =
            bdos.map(|address| (address, "this needs CP/M, which the board does not have"));
        let head = symbols.address("PROGRAM-HEAD").zip(symbols.address("PROGRAM-HEAD-END"));
        let head =
            head.map_or(Vec::new(), |(start, end)| images[0].bytes_in(&(start.into()..end.into())));
        images.iter_mut().for_each(|image| {
            image.symbols.retain(|symbol| !AREAS.contains(&symbol.name.as_str()))
        });
        let words = Dictionary::find(&images[0]).map_or(Vec::new(), |dictionary| dictionary.words);
        Ok(Self {
            images,
            words,
            target: Target { origin, end: u32::from(last) + 1, ram, absent },
            head,
        })
    }
}

fn system(
    &Builder { sources, board, ref options, .. }: &Builder,
    shift: u16,
) -> Result<Image, Diagnostic> {
    let platform = board.platform();
    let board_file = (board == Board::Serial).then(|| options.board.source(sources)).transpose()?;
    if let Some(address) = options.load_at.filter(|_| board == Board::Serial) {
        crate::build::firth::room_from(address, &options.board.describe(sources)?)?;
    }
    let products = run_on_host(sources, options.max_cycles, |forth| {
        let on_cerberus = -i8::from(board == Board::Cerberus);
        forth.interpret(
            "build app",
            format!("{shift} CONSTANT APP-SHIFT {on_cerberus} CONSTANT APP-ON-CERBERUS?")
                .as_bytes(),
        )?;
        if let Some(file) = &board_file {
            let form = options
                .load_at
                .map_or(String::new(), |address| format!("{address} CONSTANT LOAD-AT"));
            forth.interpret("--load-at", form.as_bytes())?;
            forth.interpret(&file.path, file.text().as_bytes())?;
        }
        forth.include(CROSS_SOURCE.as_ref())
    })?;
    let mut image = products.image(forth::recipe(platform).kernel, platform.origin())?;
    image.symbols = products.symbols(SYMBOL_FILE);
    Ok(forth::extend(platform, Built { image, stages: Vec::new() }, sources, options)?.image)
}
