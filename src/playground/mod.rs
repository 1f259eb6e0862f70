//! What the page in `web/` does: start a machine, load a program, and build one to download.
//!
//! It is the browser's counterpart of `cli`, and is public only so that `web/` can bind it. It
//! may change in any release.

mod building;
mod computer;
mod console;
mod dictionary;
mod program;
mod session;

pub use building::{Build, Product};
pub use computer::MachineName;
pub use console::{Picture, Sound};
pub use program::{Files, Program};
pub use session::{Activity, Cost, Session, Update};
