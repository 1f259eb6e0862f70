//! The images that can be built, and what a build gives back.

use std::fmt;

use super::guest::{DEFAULT_MAX_CYCLES, Platform};
use super::{BoardFile, SourceTree, firth, forth, ioscript, serial_forth};
use crate::image::Image;
use crate::source::Diagnostic;

/// An image that can be built from Forth sources.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "host", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Target {
    /// The metacompiled Cerberus kernel
    Kernel,
    /// That kernel, extended on the emulated Cerberus
    Forth,
    /// Firth for a serial board
    Firth,
    /// The Cerberus Forth for CP/M
    Cpm,
    /// The I/O scripting REPL for CP/M
    Ioscript,
    /// The Cerberus Forth for a serial board. The command line calls it `forth --board`.
    #[cfg_attr(feature = "host", value(skip))]
    SerialForth,
}

/// The choices that a build may be given. Each target looks only at its own.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Whether the kernel is compiled on the emulated Z80 instead of the host.
    pub self_hosted: bool,
    /// The serial board that the image is for.
    pub board: BoardFile,
    /// Where in RAM the board's monitor will load and enter the image, if it is not to be a ROM.
    pub load_at: Option<u16>,
    /// The T-states that one command may take on the emulated Z80.
    pub max_cycles: u64,
    /// The contents of a script file, which the I/O scripting program runs in place of its REPL.
    pub script: Option<Vec<u8>>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            self_hosted: false,
            board: BoardFile::default(),
            load_at: None,
            max_cycles: DEFAULT_MAX_CYCLES,
            script: None,
        }
    }
}

impl Target {
    /// The usual name of the image's file.
    pub fn file_name(self) -> &'static str {
        match self {
            Self::Kernel => forth::CERBERUS.kernel,
            Self::Forth => forth::CERBERUS.system,
            Self::Firth => firth::ROM_NAME,
            Self::Cpm => forth::CPM.system,
            Self::Ioscript => ioscript::FILE_NAME,
            Self::SerialForth => serial_forth::FILE_NAME,
        }
    }

    /// Builds the image.
    pub fn build(self, sources: &SourceTree, options: &Options) -> Result<Built, Diagnostic> {
        let system = |platform| {
            forth::extend(platform, forth::kernel(platform, sources, options)?, sources, options)
        };
        match self {
            Self::Kernel if options.self_hosted => {
                forth::self_host(system(Platform::Cerberus)?, sources, options)
            }
            Self::Kernel => forth::kernel(Platform::Cerberus, sources, options),
            Self::Forth => system(Platform::Cerberus),
            Self::Firth => firth::build(sources, options),
            Self::Cpm => system(Platform::Cpm),
            Self::Ioscript => ioscript::program(sources, options),
            Self::SerialForth => serial_forth::build(sources, options),
        }
    }
}

/// Every image in `target-images/`: its name there, and how it is built.
///
/// An older copy of the sources has fewer boards.
pub(crate) fn references(
    sources: &SourceTree,
    options: &Options,
) -> Vec<(String, Target, Options)> {
    let plain = |target: Target| (target.file_name().to_owned(), target, options.clone());
    let roms = BoardFile::NAMES.iter().filter_map(|name| {
        let options = Options { board: BoardFile::named(name)?, ..options.clone() };
        options.board.source(sources).ok()?;
        Some((format!("firth-{name}.bin"), Target::Firth, options))
    });
    let forths = serial_forth::ROM_BOARDS.iter().filter_map(|name| {
        let options = Options { board: BoardFile::named(name)?, ..options.clone() };
        sources.get(serial_forth::KERNEL.entry)?;
        Some((format!("forth-{name}.bin"), Target::SerialForth, options))
    });
    [Target::Kernel, Target::Forth, Target::Cpm, Target::Ioscript]
        .map(plain)
        .into_iter()
        .chain(roms)
        .chain(forths)
        .collect()
}

/// An image, and the stages that made it.
#[derive(Clone, Debug)]
pub struct Built {
    /// The image, with its symbols.
    pub image: Image,
    /// The stages, in order.
    pub stages: Vec<Stage>,
}

impl Built {
    /// The result of one more stage.
    pub(crate) fn then(mut self, stage: Stage, image: Image) -> Self {
        self.stages.push(stage);
        Self { image, ..self }
    }
}

/// One step of a build. It displays as a line of progress.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stage {
    action: &'static str,
    product: String,
    used: usize,
    room: usize,
}

impl Stage {
    /// A stage that made `image`, known as `product`, in a space of `room` bytes.
    pub(crate) fn new(
        action: &'static str,
        product: impl Into<String>,
        image: &Image,
        room: usize,
    ) -> Self {
        Self { action, product: product.into(), used: image.to_bytes(0).len(), room }
    }
}

impl fmt::Display for Stage {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { action, product, used, room } = self;
        let free = room.saturating_sub(*used);
        write!(formatter, "{action:>11} {product}: {used} bytes used, {free} free")
    }
}
