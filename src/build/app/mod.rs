//! Applications: a user's program, with no prompt and no interpreter.
//!
//! The board's own Forth loads the program, so all that happens at load time just happens. The
//! native compiler then takes what the entry word reaches.
//!
//! ```
//! use forthsmith::build::app::{Board, Builder, Choices, Program};
//! use forthsmith::build::{Options, SourceTree};
//!
//! let sources = SourceTree::built_in();
//! let builder = Builder::new(&sources, Board::Cpm, &Options::default());
//! let program = Program::in_memory("hello.4th", b": MAIN .\" Hello\" CR ;");
//! let application = builder.build(&program, &Choices::default()).unwrap();
//! assert!(application.image.to_bytes(0).len() < 64);
//! ```

mod listing;
mod load;
mod program;
mod refusal;
mod report;
mod system;
mod threaded;
mod watch;

use std::sync::OnceLock;

pub use crate::native::Goal;
pub use program::Program;

use super::guest::Platform;
use super::{Options, SourceTree};
use crate::image::{Image, Symbol};
use crate::native::{self, Atlas, Holding, Linked};
use crate::source::{Diagnostic, SourceMap};
use load::Loaded;
use system::Systems;

/// The kind of machine that an application is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Board {
    /// The Cerberus 2080 and 2100.
    Cerberus,
    /// Any Z80 with CP/M.
    Cpm,
    /// The serial board in the [`Options`], as a ROM or for loading at the address there.
    Serial,
}

impl Board {
    /// The machine whose Forth loads the program.
    fn platform(self) -> Platform {
        if self == Self::Cerberus { Platform::Cerberus } else { Platform::Cpm }
    }
}

/// What may differ between the applications of one [`Builder`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Choices {
    /// The word that the application runs.
    pub entry: String,
    /// What its code is made best for.
    pub goal: Goal,
    /// Whether to save the whole Forth, in place of compiling the program.
    pub threaded: bool,
    /// Whether to keep the intermediate form that each pass leaves.
    pub keeps_passes: bool,
}

impl Default for Choices {
    fn default() -> Self {
        Self { entry: "MAIN".into(), goal: Goal::default(), threaded: false, keeps_passes: false }
    }
}

/// A finished application.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Application {
    /// Its bytes, with the names of its words and data as symbols.
    pub image: Image,
    /// What its author should know.
    pub warnings: Vec<Diagnostic>,
    /// Some lines that say what took its bytes.
    pub report: String,
    /// Its code, under its source lines and with its T-states. Empty if it is threaded.
    pub listing: String,
    /// The name of each pass and the intermediate form after it, if the choices ask for them.
    pub passes: Vec<(&'static str, String)>,
    /// The source word that each instruction comes from.
    pub(crate) map: SourceMap,
}

/// Builds applications for one board. The Forths that load them are made once, when first needed.
pub struct Builder<'a> {
    sources: &'a SourceTree,
    board: Board,
    options: Options,
    systems: OnceLock<Result<Systems, Diagnostic>>,
}

impl<'a> Builder<'a> {
    /// A builder that uses the kernel and the run-time words in `sources`.
    pub fn new(sources: &'a SourceTree, board: Board, options: &Options) -> Self {
        Self { sources, board, options: options.clone(), systems: OnceLock::new() }
    }

    /// Builds one application.
    pub fn build(&self, program: &Program, choices: &Choices) -> Result<Application, Diagnostic> {
        if choices.threaded {
            return threaded::build(self, program, &choices.entry);
        }
        let systems =
            self.systems.get_or_init(|| Systems::build(self)).as_ref().map_err(Clone::clone)?;
        let loaded = load::twice(self, systems, program, &choices.entry)?;
        let atlas = Atlas::new(&loaded.snapshot);
        let mut passes = Vec::new();
        let mut watcher = |pass, text: &dyn Fn() -> String| {
            passes.extend(choices.keeps_passes.then(|| (pass, text())))
        };
        let linked =
            native::compile(&atlas, loaded.entry, choices.goal, &systems.target, &mut watcher);
        let linked = linked
            .map_err(|refusal| refusal::explain(&refusal, loaded.entry, &atlas, &loaded.map))?;
        report::check_room(&linked, &systems.target)
            .map_err(|error| self.with_other_form(error, program, choices))?;
        let (image, map) = (image(&linked, systems), source_map(&linked, &loaded));
        let report = report::sizes(&linked, &atlas, systems.head.len());
        let listing = listing::text(&linked, &image, &map);
        let mut warnings = loaded.warnings;
        warnings.extend(refusal::doubt(&atlas, &loaded.map));
        Ok(Application { image, warnings, report, listing, passes, map })
    }

    /// Says so if an application that does not fit a serial board would in its other form.
    fn with_other_form(
        &self,
        error: Diagnostic,
        program: &Program,
        choices: &Choices,
    ) -> Diagnostic {
        let fits = |goal, load_at| {
            let other = Builder::new(
                self.sources,
                self.board,
                &Options { load_at, ..self.options.clone() },
            );
            let Ok(systems) = Systems::build(&other) else { return false };
            let Ok(loaded) = load::twice(&other, &systems, program, &choices.entry) else {
                return false;
            };
            let linked = native::compile(
                &Atlas::new(&loaded.snapshot),
                loaded.entry,
                goal,
                &systems.target,
                &mut |_, _| {},
            );
            linked.is_ok_and(|linked| report::check_room(&linked, &systems.target).is_ok())
        };
        let board =
            self.options.board.describe(self.sources).ok().filter(|_| self.board == Board::Serial);
        let lowest = board.as_ref().and_then(|board| Some(*board.loadable.as_ref()?.start()));
        let is_other =
            |form| board.is_some() && form != self.options.load_at && fits(choices.goal, form);
        match lowest {
            _ if choices.goal != Goal::Size && fits(Goal::Size, self.options.load_at) => {
                error.with_hint("it would fit with --optimise size")
            }
            Some(address) if is_other(lowest) => error.with_hint(format!(
                "it would fit in RAM, for a monitor to load: use --load-at 0x{address:04X}"
            )),
            _ if is_other(None) => error.with_hint("it would fit as a ROM: leave out --load-at"),
            _ => error,
        }
    }
}

fn image(linked: &Linked, systems: &Systems) -> Image {
    let mut image = Image::default();
    let first = systems.target.origin - systems.head.len() as u16;
    (first..=u16::MAX)
        .zip(systems.head.iter().chain(&linked.bytes))
        .for_each(|(address, &byte)| image.set(address, byte));
    // The stored copy of data that lies elsewhere has no name of its own.
    let is_copy = |name: &str| {
        linked.parts.iter().any(|part| part.holding == Holding::Room && part.name == name)
    };
    let named =
        linked.parts.iter().filter(|part| part.holding != Holding::Data || !is_copy(&part.name));
    image.symbols =
        named.map(|part| Symbol { name: part.name.clone(), address: part.address }).collect();
    image
}

/// The map of the machine code, from that of the threads which it was made from.
fn source_map(linked: &Linked, loaded: &Loaded) -> SourceMap {
    let mut map = loaded.map.clone();
    map.remove(0, usize::from(u16::MAX) + 1);
    let machine_code = linked.parts.iter().filter(|part| part.holding == Holding::MachineCode);
    let its_bytes = machine_code.flat_map(|part| {
        (0..part.bytes as u16).map(|at| (part.address + at, 1, part.origin.0.wrapping_add(at)))
    });
    for (mut address, mut length, origin) in
        linked.instructions.iter().map(|it| (it.0, it.1, it.2.0)).chain(its_bytes)
    {
        let Some(position) = loaded.map.span_at(origin).map(|span| span.position.clone()) else {
            continue;
        };
        if let Some(before) =
            map.span_at(address.wrapping_sub(1)).filter(|span| span.position == position)
        {
            (address, length) = (before.start, length + usize::from(address - before.start));
        }
        map.add(address, length, position);
    }
    map
}

/// Runs two jobs, side by side where there are threads.
fn both<T: Send>(job: impl Fn(usize) -> T + Sync) -> [T; 2] {
    std::thread::scope(|scope| match std::thread::Builder::new().spawn_scoped(scope, || job(1)) {
        Ok(second) => {
            [job(0), second.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))]
        }
        Err(_) => [job(0), job(1)],
    })
}
