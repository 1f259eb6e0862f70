//! The options that say where and how to write an image, shared by `build` and `asm`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::input::parse_number;
use super::{Failure, Outcome};
use crate::image::{self, Encoding, Format, Image};
use crate::source::{Diagnostic, refuse_if_protected, replace_file};

const MAX_PADDED_SIZE: usize = 8 << 20;

#[derive(clap::Args)]
pub struct OutputOptions {
    /// Where to write; - is standard output
    #[arg(short, long, value_name = "PATH")]
    pub output: Option<PathBuf>,
    /// The file format [default: by the extension of -o, or bin]
    #[arg(long)]
    pub format: Option<Format>,
    /// Pad the image to SIZE bytes, such as 8192, 0x2000 or 8K
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    pub pad: Option<usize>,
    /// The byte for gaps and padding [default: 0xFF with --pad, otherwise 0]
    #[arg(long, value_name = "BYTE", value_parser = parse_number::<u8>)]
    pub fill: Option<u8>,
    /// Number HEX records from 0, as an EPROM burner does, not by CPU address
    #[arg(long)]
    pub chip_offsets: bool,
}

impl OutputOptions {
    /// `default`, with the extension of `--format` if that is not a raw binary.
    pub fn named(&self, default: &Path) -> PathBuf {
        match self.format {
            None | Some(Format::Bin) => default.to_owned(),
            Some(format) => default.with_extension(format.extension()),
        }
    }

    /// What `-o` names, or else `default` as [`Self::named`] has it.
    pub fn path(&self, default: &Path) -> PathBuf {
        self.output.clone().unwrap_or_else(|| self.named(default))
    }

    /// Writes `image` to `path`, whatever `-o` says.
    pub fn write_to(&self, image: &Image, path: &Path) -> Outcome {
        let format = self.format.unwrap_or_else(|| Format::of_path(path));
        if self.chip_offsets && format != Format::Hex {
            let error = Diagnostic::error("--chip-offsets is only for HEX files");
            return Err(Failure::Usage(error.with_hint("add --format hex")));
        }
        let Self { pad, fill, chip_offsets, .. } = *self;
        let contents = image::encode(image, Encoding { format, pad, fill, chip_offsets })?;
        write_file(path, &contents)
    }
}

/// Replaces the file at `path`, or writes to standard output if that is `-`.
pub fn write_file(path: &Path, contents: &[u8]) -> Outcome {
    if path == "-" {
        let mut stdout = io::stdout().lock();
        return Ok(stdout.write_all(contents).and_then(|()| stdout.flush())?);
    }
    replace_file(path, contents).map_err(|error| Failure::unwritable(path, &error))
}

/// Refuses to have a command write over one of its own `sources`, or a write-protected file.
pub fn refuse_to_overwrite<'a>(
    sources: impl IntoIterator<Item = &'a Path>,
    written: &Path,
) -> Outcome {
    refuse_if_protected(written).map_err(|error| Failure::unwritable(written, &error))?;
    let target = written.canonicalize().ok().filter(|target| target.is_file());
    if target.is_some() && sources.into_iter().any(|source| source.canonicalize().ok() == target) {
        let message = format!("{} is a source, and would be overwritten", written.display());
        return Err(Failure::Usage(Diagnostic::error(message)));
    }
    Ok(())
}

/// Parses an option's number of bytes, such as 8192, 0x2000 or 8K.
pub fn parse_size(text: &str) -> Result<usize, String> {
    let size = match text.strip_suffix(['K', 'k']) {
        Some(kilobytes) => parse_number::<usize>(kilobytes)?.saturating_mul(1024),
        None => parse_number(text)?,
    };
    if size > MAX_PADDED_SIZE {
        return Err(format!("the limit is {} MB", MAX_PADDED_SIZE >> 20));
    }
    Ok(size)
}
