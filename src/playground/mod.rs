//! What the page in `web/` does: start a machine, load a program, and build one to download.
//!
//! It is the browser's counterpart of `cli`, and is public only so that `web/` can bind it. It
//! may change in any release.

mod building;
mod computer;
mod console;
mod dictionary;
mod machine_name;
mod program;
mod session;

pub use building::{Build, Dialect, Product, Style};
pub use console::{Picture, Sound};
pub use machine_name::MachineName;
pub use program::{Files, Program};
pub use session::{Activity, Cost, Session, Update};
