//! Has a Forth load a program, and takes what that leaves in its memory.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use super::system::Systems;
use super::watch::{Notes, Watched};
use super::{Board, Builder, Program, both};
use crate::build::SourceTree;
use crate::build::guest::{Computer, Guest, Platform, with_last_output};
use crate::build::recorder::{Recorder, Symbols, cell};
use crate::image::Image;
use crate::machine::cerberus::Cerberus;
use crate::machine::{Cpm, Machine, Reply, profiler};
use crate::native::{CODE_FIELD, Load, Snapshot};
use crate::source::{Diagnostic, Location, SourceMap, closest};

/// The Cerberus's font.
const GLYPHS: Range<u16> = 0xF000..0xF800;

/// More cells than this on the stack mean that it has run under.
const MOST_CELLS_LEFT: u16 = 0x1000;

/// Where in the input block the file that is being loaded is noted.
const FILE_OFFSET: u16 = 10;

/// What the compiler needs.
pub(super) struct Loaded {
    pub snapshot: Snapshot,
    pub entry: u16,
    /// The source word that each byte of the dictionary comes from.
    pub map: SourceMap,
    pub warnings: Vec<Diagnostic>,
}

/// A Forth with the program's files on its card, which is being watched.
pub(super) struct Session<'a> {
    pub guest: Guest<'a>,
    notes: Rc<RefCell<Notes>>,
    symbols: Symbols<'a>,
    pub warnings: Vec<Diagnostic>,
}

pub(super) fn twice(
    builder: &Builder,
    systems: &Systems,
    program: &Program,
    entry: &str,
) -> Result<Loaded, Diagnostic> {
    let texts = program.texts(builder.sources);
    let [first, second] = both(|index| {
        let mut session =
            Session::start(builder, &systems.images[index], program, &texts, index == 0)?;
        session.command(&format!(
            "{} {} (BEFORE-LOADING)",
            Snapshot::UNWRITTEN[index],
            Snapshot::GAP * index as u16
        ))?;
        session.load(program, builder.board)?;
        session.finish(entry)
    });
    let ((load, entry, notes, warnings), (other, ..)) = (first?, second?);
    if (load.boundaries.len(), load.stack.len()) != (other.boundaries.len(), other.stack.len()) {
        let error = Diagnostic::error(
            "what the program defines depends on the addresses that it is loaded at",
        );
        return Err(error.with_hint(super::refusal::USE_THREADED));
    }
    let image = &systems.images[0];
    let here = Symbols(&image.symbols).address("DP").and_then(|xt| image.cell(xt + CODE_FIELD));
    let system = image.origin().unwrap_or_default()..here.unwrap_or_default();
    let (system_words, kernel_symbols, library) =
        (systems.words.clone(), image.symbols.clone(), notes.library());
    let map = notes.recorder.map_or_else(SourceMap::default, |recorder| recorder.map().clone());
    Ok(Loaded {
        snapshot: Snapshot { loads: [load, other], system, system_words, kernel_symbols, library },
        entry,
        map,
        warnings,
    })
}

impl<'a> Session<'a> {
    /// `texts` has the program's files, as errors should quote them.
    pub fn start(
        builder: &Builder,
        system: &'a Image,
        program: &Program,
        texts: &'a SourceTree,
        records: bool,
    ) -> Result<Self, Diagnostic> {
        let symbols = Symbols(&system.symbols);
        let mut recorder = Recorder::new(&system.symbols).filter(|_| records);
        let word_sets = recorder
            .as_mut()
            .map_or(Vec::new(), |recorder| program.record(builder.sources, recorder));
        let variables =
            ["DP", "HEADER-AT"].map(|name| symbols.address(name).map(|xt| xt + CODE_FIELD));
        let notes = Rc::new(RefCell::new(Notes::new(variables, recorder, word_sets)));
        let (card, shared) = (program.staged(builder.sources).card(), Rc::clone(&notes));
        let computer: Box<dyn Computer> = match builder.board.platform() {
            Platform::Cerberus => Box::new(Watched {
                machine: Cerberus::new(system, card, Default::default()),
                notes: shared,
            }),
            Platform::Cpm => {
                Box::new(Watched { machine: Cpm::new(system, "", card)?, notes: shared })
            }
        };
        let guest =
            Guest::start(computer, builder.board.platform(), texts, builder.options.max_cycles)?;
        Ok(Self { guest, notes, symbols, warnings: Vec::new() })
    }

    /// Types a line of our own, which must end in `OK`.
    pub fn command(&mut self, line: &str) -> Result<String, Diagnostic> {
        self.guest.expect_ok(line, None)
    }

    fn variable(&self, name: &str) -> u16 {
        self.symbols
            .address(name)
            .map_or(0, |xt| cell(self.guest.driver.machine(), xt + CODE_FIELD))
    }

    fn bytes(&self, addresses: impl Iterator<Item = u16>) -> Vec<u8> {
        addresses.map(|address| self.guest.driver.machine().peek(address)).collect()
    }

    fn last_word(&self) -> Option<Box<Location>> {
        let notes = self.notes.borrow();
        Some(Box::new(notes.recorder.as_ref()?.map().location(notes.last_word.as_ref()?)))
    }

    pub fn load(&mut self, program: &Program, board: Board) -> Result<(), Diagnostic> {
        let font = self.bytes(GLYPHS);
        for name in &program.loaded {
            self.guest.check_source(name)?;
            let line = format!("INCLUDE {name}");
            let Reply { text, exited, .. } = self.guest.type_line(&line).map_err(|stop| {
                let error = self.guest.explain_stop("loading the program", stop);
                Diagnostic { location: self.last_word(), ..error }
            })?;
            let printed = text.trim_end().strip_suffix("OK").filter(|_| !exited);
            let is_reading = self.symbols.address(">IN").is_some_and(|xt| {
                cell(self.guest.driver.machine(), xt + CODE_FIELD + FILE_OFFSET) != 0
            });
            let stopped = |message: &str| {
                with_last_output(
                    Diagnostic { location: self.last_word(), ..Diagnostic::error(message) },
                    &text,
                )
            };
            let hint =
                "the application runs the entry word itself, so loading should only define it";
            match (self.guest.complaint(&text, Some(name)), printed) {
                _ if exited => return Err(stopped("loading left the Forth").with_hint(hint)),
                _ if is_reading => {
                    return Err(stopped("loading stopped here to wait for a key").with_hint(hint));
                }
                (_, Some(printed)) if self.variable("STATE") == 0 => {
                    self.note_output(name, printed)
                }
                (Some(complaint), _) if complaint.message.contains("Dictionary full") => {
                    return Err(complaint.with_note(
                        "compiling needs about 3 KB more room than the prompt or --threaded",
                    ));
                }
                (Some(complaint), _) => return Err(complaint),
                _ => return Err(stopped("loading stopped here")),
            }
        }
        if board == Board::Cerberus { self.keep_glyphs(&font) } else { Ok(()) }
    }

    fn note_output(&mut self, name: &str, printed: &str) {
        let mut words = printed.split_whitespace();
        while let Some(word) = words.next() {
            if word != "Redefining:" || words.next().is_none() {
                let warning = Diagnostic::warning(format!(
                    "{name} prints while it loads, and the application will not"
                ));
                return self.warnings.push(with_last_output(warning, printed));
            }
        }
    }

    /// Has the application draw the glyphs again that loading drew.
    fn keep_glyphs(&mut self, before: &[u8]) -> Result<(), Diagnostic> {
        let after = self.bytes(GLYPHS);
        let mut changed = GLYPHS
            .zip(before.iter().zip(&after))
            .filter(|(_, (old, new))| old != new)
            .map(|it| it.0);
        let Some(first) = changed.next() else { return Ok(()) };
        self.command(&format!(
            "#{first} #{} (KEEP-GLYPHS)",
            changed.next_back().unwrap_or(first) - first + 1
        ))
        .map(drop)
    }

    /// The error for an entry word that the program does not define.
    pub fn no_entry(&self, entry: &str) -> Diagnostic {
        let words =
            profiler::dictionary(self.guest.driver.machine()).map_or(Vec::new(), |all| all.words);
        let own: Vec<_> = words
            .iter()
            .filter(|word| word.xt > self.variable("FENCE"))
            .map(|word| word.name.as_str())
            .collect();
        let error = Diagnostic::error(format!("the program has no word {entry} to start at"));
        let meant = closest(entry, own.iter().copied()).or(own.last().copied());
        error.with_hint(meant.map_or(format!("define it: : {entry} ... ;"), |name| {
            format!("define it, or name another, as in --entry {name}")
        }))
    }

    fn finish(mut self, entry: &str) -> Result<(Load, u16, Notes, Vec<Diagnostic>), Diagnostic> {
        self.command(&format!("(AFTER-LOADING) {entry}"))?;
        let (xt, depth, bottom) =
            (self.variable("ENTRY-XT"), self.variable("DEPTH-LEFT"), self.variable("S0"));
        if xt == 0 {
            return Err(self.no_entry(entry));
        }
        let stack = (1..=depth.min(MOST_CELLS_LEFT))
            .map(|index| cell(self.guest.driver.machine(), bottom.wrapping_sub(2 * index)))
            .collect();
        let memory = self.bytes(0..=u16::MAX);
        let notes = self.notes.replace(Notes::new([None; 2], None, Vec::new()));
        let load = Load {
            memory,
            leftovers: notes.leftovers.clone(),
            boundaries: notes.boundaries.clone(),
            here: notes.here,
            stack,
        };
        Ok((load, xt, notes, self.warnings))
    }
}
