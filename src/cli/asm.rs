//! `forthsmith asm`: assembles source files in any of its syntaxes.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use serde::Deserialize;

use super::failure::{notice, show};
use super::input::{is_text, read_input};
use super::output::{OutputOptions, refuse_to_overwrite, write_file};
use super::{Failure, Outcome};
use crate::asm::{self, Assembly, Constant, Source, ZilogSyntax};
use crate::build::prefix;
use crate::forth::MemoryConsole;
use crate::image::{Format, Image};
use crate::pc64k;
use crate::source::{Diagnostic, Severity, SourceMap, decode_text, find_file, printable};

/// Extensions of the formats that other Z80 tools write and we do not.
const OTHER_FORMATS: [&str; 24] = [
    "tap", "tzx", "sna", "szx", "z80", "nex", "cdt", "cas", "dsk", "trd", "wav", "prg", "prl",
    "cmd", "rel", "o", "srec", "s19", "s28", "s37", "mot", "uf2", "8xp", "83p",
];

/// Assemble source files into an image
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  forthsmith asm monitor.z80 -D BAUD=9600 -o monitor.hex --listing monitor.lst"
)]
pub struct Arguments {
    /// The sources, joined in order. The output is named after the first
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The source language [default: by the extension, .4th, .z80, .asm or .l64]
    #[arg(long)]
    syntax: Option<Syntax>,
    /// Define a constant; VALUE is 1 if left out
    #[arg(short = 'D', long = "equ", value_name = "NAME=VALUE", value_parser = parse_constant)]
    constants: Vec<Constant>,
    /// Look for included files in DIR too
    #[arg(short = 'I', value_name = "DIR")]
    include_folders: Vec<PathBuf>,
    /// Write a listing with addresses, bytes and T-states
    #[arg(long, value_name = "FILE")]
    listing: Option<PathBuf>,
    /// pasmo and tasm: ignore the case of names
    #[arg(long)]
    nocase: bool,
    /// pasmo: a name that starts with _ is local up to the next ordinary label
    #[arg(long)]
    alocal: bool,
    #[command(flatten)]
    output: OutputOptions,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Syntax {
    /// The Forth assembler's: LD A, 5 (IX+)
    Prefix,
    /// Zilog's, as ASM80 reads it
    Asm80,
    /// Zilog's, as pasmo reads it
    Pasmo,
    /// Zilog's, as TASM (the Telemark Assembler) reads it
    Tasm,
    /// The PC64K's language
    Lang64k,
}

impl Syntax {
    fn of_file(path: &Path) -> Option<Self> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "4th" => Some(Self::Prefix),
            "z80" => Some(Self::Asm80),
            "asm" => Some(Self::Pasmo),
            "l64" => Some(Self::Lang64k),
            _ => None,
        }
    }

    /// The extension of a raw image.
    fn image_extension(self) -> &'static str {
        if self == Self::Lang64k { "pc64e" } else { "bin" }
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    let syntax = arguments.chosen_syntax()?;
    let sources = arguments.files.iter().map(|path| read(path)).collect::<Outcome<Vec<_>>>()?;
    let default = arguments.files[0].with_extension(syntax.image_extension());
    let path = arguments.output.path(Path::new(default.file_name().unwrap_or_default()));
    for written in [&path].into_iter().chain(&arguments.listing) {
        refuse_to_overwrite(sources.iter().map(|source| source.path.as_path()), written)?;
    }

    let mut console = MemoryConsole::default();
    let assembled = match syntax {
        Syntax::Prefix => arguments.prefix(&sources, &mut console),
        Syntax::Asm80 => arguments.zilog(ZilogSyntax::Asm80, &sources, &path),
        Syntax::Pasmo => arguments.zilog(ZilogSyntax::Pasmo, &sources, &path),
        Syntax::Tasm => arguments.zilog(ZilogSyntax::Tasm, &sources, &path),
        Syntax::Lang64k => arguments.lang64k(&sources),
    };
    if !console.notices.is_empty() {
        notice(String::from_utf8_lossy(&console.notices).trim_end());
    }
    io::stdout().write_all(&console.output).and_then(|()| io::stdout().flush())?;
    let Assembly { image, warnings, listing } = assembled.map_err(|diagnostics| {
        diagnostics.iter().for_each(show);
        Failure::Reported
    })?;
    warnings.iter().chain(&arguments.doubt_about_format(&path)).for_each(show);

    arguments.output.write_to(&image, &path)?;
    if let Some((path, listing)) = arguments.listing.as_ref().zip(listing) {
        write_file(path, listing.as_bytes())?;
    }
    notice(format!("{}: {}", printable(&path.to_string_lossy()), extent(&image)));
    Ok(())
}

/// How to assemble a source that is to be debugged.
#[derive(Clone, Default, clap::Args, Deserialize)]
#[serde(default)]
pub struct SourceChoice {
    /// The language of an assembler source [default: by the extension, .z80 or .asm]
    #[arg(long)]
    syntax: Option<Syntax>,
    /// Define a constant for it; VALUE is 1 if left out
    #[arg(short = 'D', long = "equ", value_name = "NAME=VALUE", value_parser = parse_constant)]
    #[serde(skip)]
    constants: Vec<Constant>,
    /// Look for the files that it includes in DIR too
    #[arg(short = 'I', value_name = "DIR")]
    include: Vec<PathBuf>,
}

/// The image of an assembler source and the map of its lines, or `None` if the file is not one.
pub fn assemble_with_map(
    path: &Path,
    choice: &SourceChoice,
) -> Outcome<Option<(Image, SourceMap)>> {
    let by_name = || {
        Syntax::of_file(path)
            .filter(|&it| it != Syntax::Prefix && read_input(path).is_ok_and(|it| is_text(&it)))
    };
    let Some(syntax) = choice.syntax.or_else(by_name) else { return Ok(None) };
    let (sources, SourceChoice { constants, include, .. }) = ([read(path)?], choice.clone());
    let syntax = match syntax {
        Syntax::Prefix => {
            return Ok(Some(prefix::assemble_with_map(&sources, &constants, &include)?));
        }
        Syntax::Asm80 => ZilogSyntax::Asm80,
        Syntax::Pasmo => ZilogSyntax::Pasmo,
        Syntax::Tasm => ZilogSyntax::Tasm,
        Syntax::Lang64k => {
            return Err(Failure::Usage(Diagnostic::error("the debugger needs a Z80 machine")));
        }
    };
    let options = asm::Options {
        constants,
        include_folders: include,
        listing: true,
        ..asm::Options::for_syntax(syntax)
    };
    let program = asm::assemble_or_advise(&sources, &options).map_err(|mut faults| {
        // An editor shows only the one that is the failure.
        let last_error = faults
            .iter()
            .rposition(|it| it.severity == Severity::Error)
            .map(|at| faults.remove(at));
        faults.iter().for_each(show);
        last_error.map_or(Failure::Reported, Failure::Input)
    })?;
    program.assembly.warnings.iter().for_each(show);
    let map = program.map();
    Ok(Some((program.assembly.image, map)))
}

fn extent(image: &Image) -> String {
    match image.origin().zip(image.iter().next_back()) {
        None => "no bytes".to_owned(),
        Some((first, (last, _))) if first == last => format!("1 byte, at ${first:04X}"),
        Some((first, (last, _))) => {
            format!("{} bytes, ${first:04X} to ${last:04X}", image.iter().count())
        }
    }
}

impl Arguments {
    fn chosen_syntax(&self) -> Outcome<Syntax> {
        let usage = |message: String| Failure::Usage(Diagnostic::error(message));
        let mut told = self.files.iter().filter_map(|path| Syntax::of_file(path));
        let first = told.next().filter(|&first| told.all(|other| other == first));
        let syntax = self.syntax.or(first).ok_or_else(|| {
            let error = Diagnostic::error("the file names do not tell of one syntax");
            Failure::Usage(error.with_hint("add --syntax prefix, asm80, pasmo, tasm or lang64k"))
        })?;
        if self.alocal && syntax != Syntax::Pasmo {
            return Err(usage("--alocal is only for the pasmo syntax".into()));
        }
        if self.nocase && !matches!(syntax, Syntax::Pasmo | Syntax::Tasm) {
            return Err(usage("--nocase is only for the pasmo syntax and the tasm syntax".into()));
        }
        if let Some(constant) = self.constants.first().filter(|_| syntax == Syntax::Lang64k) {
            return Err(usage(format!("-D {}: lang64K has no constants", constant.name)));
        }
        Ok(syntax)
    }

    /// A warning, if the name of the output promises a format that the file will not have.
    fn doubt_about_format(&self, path: &Path) -> Option<Diagnostic> {
        let extension = path.extension()?.to_str()?.to_ascii_lowercase();
        let is_raw_by_default =
            self.output.format.is_none() && Format::of_path(path) == Format::Bin;
        (is_raw_by_default && OTHER_FORMATS.contains(&extension.as_str())).then(|| {
            let message = format!(
                "forthsmith does not write the .{extension} format, so {} is a raw binary",
                path.display()
            );
            Diagnostic::warning(message)
                .with_hint("the formats are bin, hex and elf; add --format bin if this is meant")
        })
    }

    fn prefix(
        &self,
        sources: &[Source],
        console: &mut MemoryConsole,
    ) -> Result<Assembly, Vec<Diagnostic>> {
        let image =
            prefix::assemble_files(sources, &self.constants, &self.include_folders, console);
        let image = image.map_err(|error| vec![error])?;
        let listing = self.listing.is_some().then(|| asm::list_disassembly(&image));
        Ok(Assembly { image, warnings: Vec::new(), listing })
    }

    /// Assembles the image for the file at `path`.
    fn zilog(
        &self,
        syntax: ZilogSyntax,
        sources: &[Source],
        path: &Path,
    ) -> Result<Assembly, Vec<Diagnostic>> {
        let OutputOptions { format, fill, pad, .. } = self.output;
        let options = asm::Options {
            constants: self.constants.clone(),
            include_folders: self.include_folders.clone(),
            ignore_case: self.nocase,
            auto_local: self.alocal,
            gap_fill: fill.unwrap_or(0),
            listing: self.listing.is_some(),
            ..asm::Options::for_syntax(syntax)
        };
        let program = asm::assemble_or_advise(sources, &options)?;
        String::from_utf8_lossy(&program.echoed).lines().map(printable).for_each(notice);
        let mut assembly = program.assembly;
        let fill = fill.unwrap_or(if pad.is_some() { 0xFF } else { 0 });
        if format.unwrap_or_else(|| Format::of_path(path)) == Format::Bin
            && let Some(part) = program.binary_range.cut(&assembly.image, fill)
        {
            assembly.image = part;
        }
        Ok(assembly)
    }

    fn lang64k(&self, sources: &[Source]) -> Result<Assembly, Vec<Diagnostic>> {
        let decode = |source: &Source| pc64k::SourceFile {
            name: source.path.display().to_string(),
            text: decode_text(&source.bytes),
        };
        let files: Vec<_> = sources.iter().map(decode).collect();
        let assembly = pc64k::assemble(&files)?;
        let listing = self.listing.is_some().then(|| assembly.listing());
        Ok(Assembly { image: assembly.image, warnings: assembly.warnings, listing })
    }
}

fn read(path: &Path) -> Outcome<Source> {
    let bytes = read_input(path)?;
    Ok(Source { path: find_file(path).unwrap_or_else(|| path.to_owned()), bytes })
}

fn parse_constant(text: &str) -> Result<Constant, String> {
    let (name, value) = text.split_once('=').unwrap_or((text, "1"));
    if name.is_empty() || !name.chars().all(|character| character.is_ascii_graphic()) {
        return Err(format!("`{name}` is not a name"));
    }
    let (sign, digits) = value.strip_prefix('-').map_or((1, value), |digits| (-1, digits));
    let magnitude = asm::parse_integer(digits).and_then(|number| i64::try_from(number).ok());
    let magnitude =
        magnitude.ok_or("the value must be a number, such as 42, -1, 0x2A, $2A or 2Ah")?;
    Ok(Constant { name: name.to_owned(), value: sign * magnitude })
}
