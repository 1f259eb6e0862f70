//! Image files: raw binary, Intel HEX and ELF. Nothing here looks at what the bytes mean.

mod elf;
mod hex;

use std::path::Path;

use super::memory::ADDRESS_SPACE;
use super::{Image, Symbol};
use crate::source::Diagnostic;

/// What an erased EPROM holds.
const ERASED: u8 = 0xFF;

/// A file format for images.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "host", derive(clap::ValueEnum))]
pub enum Format {
    /// Raw binary, from the lowest address to the highest.
    #[default]
    Bin,
    /// Intel HEX, with gaps left out.
    Hex,
    /// ELF32 for the Z80, with symbols.
    Elf,
}

impl Format {
    /// The format that a file's extension stands for. Any unknown extension means raw binary.
    pub fn of_path(path: &Path) -> Self {
        match extension(path).as_str() {
            "hex" | "ihx" | "ihex" => Self::Hex,
            "elf" => Self::Elf,
            _ => Self::Bin,
        }
    }

    /// The format of a file: by its contents where they are plain, or else by its extension.
    pub fn of_file(path: &Path, contents: &[u8]) -> Self {
        if elf::is_elf(contents) {
            Self::Elf
        } else if hex::is_hex(contents) {
            Self::Hex
        } else {
            Self::of_path(path)
        }
    }

    /// The usual extension, without its dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Bin => "bin",
            Self::Hex => "hex",
            Self::Elf => "elf",
        }
    }
}

/// How to turn an image into a file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Encoding {
    /// The file format.
    pub format: Format,
    /// The size to pad to, counted from the lowest address.
    pub pad: Option<usize>,
    /// The byte for gaps and padding: by default $FF when padding, and otherwise 0.
    pub fill: Option<u8>,
    /// Whether HEX addresses count from the first byte, as a burner numbers a chip.
    pub chip_offsets: bool,
}

/// The contents of a file that holds `image`. Only a format that has symbols asks for them.
pub fn write(
    image: &Image,
    encoding: Encoding,
    symbols: impl FnOnce() -> Vec<Symbol>,
) -> Result<Vec<u8>, Diagnostic> {
    let origin = image.origin().unwrap_or(0);
    let runs = match encoding {
        Encoding { format: Format::Bin, .. } => return solid_bytes(image, encoding),
        Encoding { pad: None, fill: None, .. } => {
            image.spans().iter().map(|span| (span.start as u16, image.bytes_in(span))).collect()
        }
        _ => vec![(origin, solid_bytes(image, encoding)?)],
    };
    if encoding.format == Format::Hex && encoding.chip_offsets {
        return hex::write(&runs, origin);
    }
    if runs.iter().any(|(start, bytes)| usize::from(*start) + bytes.len() > ADDRESS_SPACE) {
        let message = format!("padding from ${origin:04X} runs past the last address, $FFFF");
        return Err(Diagnostic::error(message).with_hint("use a raw binary, or --chip-offsets"));
    }
    match encoding.format {
        Format::Elf => elf::write(&runs, &symbols()),
        _ => hex::write(&runs, 0),
    }
}

/// The image in the file `path`. A raw binary goes at `origin`, or else where `place` puts it.
pub fn read(
    path: &Path,
    contents: &[u8],
    origin: Option<u16>,
    place: impl FnOnce() -> Option<Image>,
) -> Result<Image, Diagnostic> {
    let name = path.display().to_string();
    let image = match Format::of_file(path, contents) {
        _ if contents.is_empty() => return Err(Diagnostic::error(format!("{name} is empty"))),
        Format::Bin => origin
            .map_or_else(place, |origin| Image::from_bytes(origin, contents))
            .ok_or_else(|| too_large(&name, contents.len(), origin.unwrap_or(0)))?,
        Format::Hex => hex::read(&name, contents)?,
        Format::Elf => elf::read(&name, contents)?,
    };
    match image.origin() {
        Some(_) => Ok(image),
        None => Err(Diagnostic::error(format!("{name} holds no bytes to load"))),
    }
}

fn too_large(name: &str, size: usize, origin: u16) -> Diagnostic {
    Diagnostic::error(format!(
        "{name} is not a Z80 image: its {size} bytes do not fit between ${origin:04X} and $FFFF"
    ))
}

/// A file's extension, in lower case.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

/// The bytes of `image` with its gaps filled and its padding added.
fn solid_bytes(image: &Image, encoding: Encoding) -> Result<Vec<u8>, Diagnostic> {
    let fill = encoding.fill.or(encoding.pad.map(|_| ERASED)).unwrap_or(0);
    let mut bytes = image.to_bytes(fill);
    let size = encoding.pad.unwrap_or(bytes.len());
    if size < bytes.len() {
        let message = format!("cannot pad to {size} bytes: the image takes {}", bytes.len());
        return Err(Diagnostic::error(message));
    }
    bytes.resize(size, fill);
    Ok(bytes)
}
