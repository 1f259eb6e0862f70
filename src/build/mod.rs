//! The targets, and the stages that make them: metacompile, extend, self-host.
//!
//! A stage starts the host Forth or an emulated Z80, and types at it what a person would. Nothing
//! here knows how a kernel is made.
//!
//! ```
//! use forthsmith::build::{Options, SourceTree, Target};
//!
//! let kernel = Target::Kernel.build(&SourceTree::built_in(), &Options::default()).unwrap();
//! assert_eq!(kernel.image.origin(), Some(0x0205));
//! ```

pub mod app;
mod card;
mod complaint;
mod firth;
mod forth;
pub(crate) mod glossary;
mod guest;
mod host;
mod ioscript;
mod kind;
pub(crate) mod loading;
mod mentions;
pub(crate) mod prefix;
pub(crate) mod recorder;
pub(crate) mod serial_forth;
mod sources;
mod target;
pub(crate) mod testing;
mod unsaved;
pub(crate) mod wire;

pub(crate) use card::{card, install_card};
pub use firth::BoardFile;
pub(crate) use guest::Platform;
pub(crate) use kind::MachineKind;
pub(crate) use sources::SourceFile;
pub use sources::SourceTree;
pub(crate) use target::references;
pub use target::{Built, Options, Stage, Target};
pub(crate) use unsaved::unsaved_text;
