//! Runs the prefix assembler, which is a Forth program, on the host Forth.

use std::io;
use std::path::{Path, PathBuf};

use super::host::{CYCLES_PER_STEP, Products, run_on_host};
use super::{Options, SourceTree};
use crate::asm::{Constant, Source};
use crate::forth::{self, DiskFiles, FileSystem, Flow, Forth, MemoryConsole, MemoryFiles};
use crate::image::Image;
use crate::source::{Diagnostic, Position, SourceMap, decode_text, find_file, read_file};
use crate::z80::isa::{Mnemonic, Spelled};

const DRIVER: &str = "asmfile.4th";
/// The name of the commands that are typed at the driver, and the folder that it seems to be in.
const BUILT_IN: &str = "<built-in>";

/// Assembles the files `entries` of a tree, with the tree's own assembler.
pub(crate) fn assemble_in_tree(
    sources: &SourceTree,
    entries: &[&str],
    max_cycles: u64,
) -> Result<Image, Diagnostic> {
    sources.require(DRIVER)?;
    let entries = entries.iter().map(Path::new);
    let job = |forth: &mut Forth<'_>| {
        drive(forth, DRIVER.as_ref(), &[], entries).map_err(forth::Error::Source)
    };
    image_of(&run_on_host(sources, max_cycles, job)?)
}

/// Assembles a user's files with the built-in assembler. What they print goes to `console`.
pub(crate) fn assemble_files(
    sources: &[Source],
    constants: &[Constant],
    include_folders: &[PathBuf],
    console: &mut MemoryConsole,
) -> Result<Image, Diagnostic> {
    assemble_and(sources, constants, include_folders, console, |_| Ok(())).map(|(image, ())| image)
}

/// The same, with the map of the source.
pub(crate) fn assemble_with_map(
    sources: &[Source],
    constants: &[Constant],
    include_folders: &[PathBuf],
) -> Result<(Image, SourceMap), Diagnostic> {
    assemble_and(sources, constants, include_folders, &mut MemoryConsole::default(), source_map)
}

/// Asks the assembler which word laid down each byte.
fn source_map(forth: &mut Forth<'_>) -> Result<SourceMap, Diagnostic> {
    obey(forth, "MARKS")?;
    let places = Vec::from_iter((0..=u16::MAX).zip(forth.pop_marks(0x1_0000)));
    let mut map = SourceMap::default();
    for run in places.chunk_by(|a, b| a.1 == b.1) {
        let Some(place) = &run[0].1 else { continue };
        let known = map.files().find(|&file| map.path(file) == Path::new(&place.file));
        let text = || decode_text(&read_file(Path::new(&place.file)).unwrap_or_default());
        let file = known.unwrap_or_else(|| map.add_file(&place.file, text()));
        // The mark is on a mnemonic, whose operands end at a wider gap or a comment.
        let rest = place.text.get(place.span.end..).unwrap_or_default();
        let is_end = |word: &&str| {
            matches!(*word, "" | "\\" | "(")
                || Mnemonic::ALL.iter().any(|it| it.name().eq_ignore_ascii_case(word))
        };
        let operands: usize = rest
            .split(' ')
            .skip(1)
            .take_while(|word| !is_end(word))
            .map(|word| word.len() + 1)
            .sum();
        let columns = place.span.start..place.span.end + operands;
        map.add(run[0].0, run.len(), Position { file, line: place.line, columns });
    }
    Ok(map)
}

/// Assembles, and then lets `look` at the Forth that did it.
fn assemble_and<T>(
    sources: &[Source],
    constants: &[Constant],
    include_folders: &[PathBuf],
    console: &mut MemoryConsole,
    look: impl FnOnce(&mut Forth<'_>) -> Result<T, Diagnostic>,
) -> Result<(Image, T), Diagnostic> {
    let (built_in, written) = (SourceTree::built_in(), MemoryFiles::default());
    let mut files = UserFiles { built_in, sources, include_folders, written };
    let mut forth = Forth::new(console, &mut files);
    forth.limit_steps(Options::default().max_cycles / CYCLES_PER_STEP);
    let entries = sources.iter().map(|source| source.path.as_path());
    drive(&mut forth, &Path::new(BUILT_IN).join(DRIVER), constants, entries)?;
    let seen = look(&mut forth)?;
    Ok((image_of(&Products { files: files.written, output: Vec::new() })?, seen))
}

fn drive<'a>(
    forth: &mut Forth<'_>,
    driver: &Path,
    constants: &[Constant],
    entries: impl Iterator<Item = &'a Path>,
) -> Result<(), Diagnostic> {
    forth.include(driver)?;
    for Constant { name, value } in constants {
        obey(forth, &format!("{value} CONSTANT {name}"))?;
    }
    for entry in entries {
        let name = entry.as_os_str().as_encoded_bytes();
        let escaped: String = name.iter().map(|byte| format!("\\x{byte:02X}")).collect();
        let flow = obey(forth, &format!("S\\\" {escaped}\" ASSEMBLE-FILE"));
        let flow = flow.map_err(|error| match error.location {
            Some(_) => error,
            None => error.with_note(format!("at the end of {}", entry.display())),
        });
        if flow? != Flow::Done {
            let message = format!("{} leaves the assembler by BYE or QUIT", entry.display());
            return Err(Diagnostic::error(message));
        }
    }
    obey(forth, "SAVE-ASSEMBLY").map(drop)
}

/// Interprets a command, and keeps it out of any error: the user never wrote it.
fn obey(forth: &mut Forth<'_>, command: &str) -> Result<Flow, Diagnostic> {
    forth.interpret(BUILT_IN, command.as_bytes()).map_err(|error| {
        let mut error = Diagnostic::from(error);
        error.notes.retain(|note| !note.contains(BUILT_IN));
        error.location.take_if(|location| location.file == BUILT_IN);
        error
    })
}

fn image_of(products: &Products) -> Result<Image, Diagnostic> {
    let mut image = Image::default();
    let bytes = products.file("asm.bin")?.iter().zip(products.file("asm.map")?);
    for (address, (&byte, &written)) in (0..=u16::MAX).zip(bytes) {
        if written != 0 {
            image.set(address, byte);
        }
    }
    image.symbols = products.symbols("asm.sym");
    Ok(image)
}

/// The user's files, to be read only, and the built-in sources in a folder of their own.
struct UserFiles<'a> {
    built_in: SourceTree,
    sources: &'a [Source],
    include_folders: &'a [PathBuf],
    written: MemoryFiles,
}

impl UserFiles<'_> {
    /// The contents of a file that is not read from disk.
    fn held(&self, path: &Path) -> Option<Vec<u8>> {
        if let Ok(name) = path.strip_prefix(BUILT_IN) {
            return Some(self.built_in.get(name.to_str()?)?.bytes().ok()?.into_owned());
        }
        let source = self.sources.iter().find(|source| source.path == path);
        source.map(|source| source.bytes.clone()).or_else(|| self.written.read(path).ok())
    }
}

impl FileSystem for UserFiles<'_> {
    fn find(&self, path: &Path) -> Option<PathBuf> {
        let in_folder = |folder: &PathBuf| find_file(&folder.join(path));
        let on_disk =
            || find_file(path).or_else(|| self.include_folders.iter().find_map(in_folder));
        self.held(path).map(|_| path.to_owned()).or_else(on_disk)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        DiskFiles.identity(path)
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.held(path).map_or_else(|| DiskFiles.read(path), Ok)
    }

    fn touch(&mut self, path: &Path) -> io::Result<()> {
        self.written.touch(path)
    }

    fn write(&mut self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        self.written.write(path, bytes)
    }

    fn delete(&mut self, path: &Path) -> io::Result<()> {
        self.written.delete(path)
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        self.written.rename(from, to)
    }
}
