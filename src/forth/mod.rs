//! The host Forth: a Forth 2012 system that follows gforth. It knows nothing of the Z80.
//!
//! It never prints or opens a file itself; its owner supplies a [`Console`] and a [`FileSystem`].
//!
//! ```
//! use forthsmith::forth::{Forth, MemoryConsole, MemoryFiles};
//!
//! let (mut console, mut files) = (MemoryConsole::default(), MemoryFiles::default());
//! files.insert("square.4th", &b": SQUARE DUP * ;"[..]);
//! let mut forth = Forth::new(&mut console, &mut files);
//! forth.include("square.4th".as_ref())?;
//! forth.interpret("example", b"12 SQUARE .")?;
//! assert_eq!(console.output, b"144 ");
//! # Ok::<(), forthsmith::forth::Error>(())
//! ```
//!
//! Text goes from `input` through `interpreter` to `compiler`, whose instructions the `engine`
//! runs. The words are the engine's primitives, the Rust functions in `words`, the Forth
//! definitions in `prelude`, and those in `library`, which are compiled when first used.

mod compiler;
mod console;
mod dictionary;
mod engine;
mod filesystem;
mod floats;
mod heap;
mod input;
mod interpreter;
mod library;
mod locals;
mod memory;
mod number;
mod open_files;
#[cfg(unit_tests)]
mod optimiser_tests;
mod order;
mod process;
mod report;
mod session;
mod stacks;
mod texts;
mod throw;
mod words;

pub use console::{Console, MemoryConsole};
pub use filesystem::{DiskFiles, FileSystem, MemoryFiles};
pub use process::{Finished, Pipe, Process};
pub use session::{Error, Flow};

/// A stack item or an address.
type Cell = i64;

/// The Forth form of a truth value.
fn flag(condition: bool) -> Cell {
    -Cell::from(condition)
}

/// One Forth system, with its own memory and dictionary.
pub struct Forth<'a> {
    console: &'a mut dyn Console,
    files: open_files::OpenFiles<'a>,
    process: Option<Box<dyn Process>>,
    memory: memory::Memory,
    heap: heap::Heap,
    engine: engine::Engine,
    dictionary: dictionary::Dictionary,
    library: library::Library,
    /// The definition being compiled.
    draft: compiler::Draft,
    /// Definitions that were in progress when another was begun.
    outer_drafts: Vec<compiler::Draft>,
    input: input::Input,
    texts: texts::Texts,
    trouble: report::Trouble,
    word_sets: words::State,
}
