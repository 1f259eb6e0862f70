//! The images that the page runs and offers for download, built as `forthsmith build` does.

use super::{Files, MachineName, Program};
use crate::build::app::{self, Builder, Choices, Goal};
use crate::build::{self, BoardFile, Options, SourceTree, Target};
use crate::image::Image;
use crate::machine::FileName;
use crate::machine::cerberus::{GLYPH_FILE, built_in_glyphs};
use crate::source::Diagnostic;

/// The guest's name for a program whose own is no 8.3 name.
const SHORT_NAME: &str = "program~.4th";

/// Which Forth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// The full one.
    Forth,
    /// Firth, which only a serial board has.
    Firth,
}

/// How an application is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// It is the whole Forth, with the program in it.
    Threaded,
    /// It is compiled to machine code.
    Native(Goal),
}

/// What to build.
#[derive(Clone, Debug)]
pub enum Product {
    /// A Forth.
    System(Dialect),
    /// A program that may include the files.
    Application(Program, Files, Style),
}

/// An image to build.
#[derive(Clone, Debug)]
pub struct Build {
    /// What it is to run on.
    pub machine: MachineName,
    /// What it is.
    pub product: Product,
    /// Where in RAM a serial board's monitor will load it, if it is not to be a ROM.
    pub load_at: Option<u16>,
}

impl Build {
    /// Gives the image, and any warnings.
    pub fn image(&self) -> Result<(Image, Vec<Diagnostic>), Diagnostic> {
        let (board, forth, file) = match &self.machine {
            MachineName::Cerberus(_) => (app::Board::Cerberus, Target::Forth, BoardFile::default()),
            MachineName::Cpm => (app::Board::Cpm, Target::Cpm, BoardFile::default()),
            MachineName::Board(file) => (app::Board::Serial, Target::SerialForth, file.clone()),
        };
        let options = Options { board: file, load_at: self.load_at, ..Options::default() };
        let sources = SourceTree::built_in();
        let target = match &self.product {
            Product::System(Dialect::Forth) => forth,
            Product::System(Dialect::Firth) => Target::Firth,
            Product::Application(program, files, style) => {
                let builder = Builder::new(&sources, board, &options);
                return application(&builder, program, files, *style);
            }
        };
        Ok((target.build(&sources, &options)?.image, Vec::new()))
    }

    /// As [`image`](Self::image), but what is too big for a board's ROM is built for its RAM.
    pub fn image_that_fits(&self) -> Result<(Image, Vec<Diagnostic>), Diagnostic> {
        self.image().or_else(|error| {
            let MachineName::Board(file) = &self.machine else { return Err(error) };
            let loadable = file.describe(&SourceTree::built_in())?.loadable;
            let would_fit = error.hint.as_ref().is_some_and(|hint| hint.contains("use --load-at"));
            let Some(room) = loadable.filter(|_| would_fit) else {
                return Err(error);
            };
            Self { load_at: Some(*room.start()), ..self.clone() }.image().map_err(|_| error)
        })
    }

    /// The files that `forthsmith build card` writes into an empty folder.
    pub fn card() -> Result<Files, Diagnostic> {
        let (card, _) = build::card(&SourceTree::built_in(), &Options::default())?;
        let files = card.card_files();
        let files = files.filter_map(|(name, file)| Some((name.into(), file.bytes().ok()?.into())));
        Ok([(GLYPH_FILE.into(), built_in_glyphs())].into_iter().chain(files).collect())
    }
}

fn application(
    builder: &Builder,
    program: &Program,
    files: &Files,
    style: Style,
) -> Result<(Image, Vec<Diagnostic>), Diagnostic> {
    if !program.entry.bytes().all(|byte| byte.is_ascii_graphic()) {
        return Err(Diagnostic::error("the entry of an application is the name of one word"));
    }
    let is_usable = FileName::new(&program.name).is_some() && !program.name.contains(['+', '^']);
    let name = if is_usable { &program.name } else { SHORT_NAME };
    let others = files.iter().filter(|(other, _)| !other.eq_ignore_ascii_case(name));
    let source = app::Program::in_memory(name, program.text.as_bytes());
    let source = others.fold(source, |source, (name, bytes)| source.with_file(name, bytes));
    let mut choices = Choices { entry: program.entry.clone(), ..Choices::default() };
    match style {
        Style::Threaded => choices.threaded = true,
        Style::Native(goal) => choices.goal = goal,
    }
    let renamed = |mut found: Diagnostic| {
        if let Some(place) = found.location.as_mut().filter(|place| place.file == name) {
            place.file.clone_from(&program.name);
        }
        found
    };
    let built = builder.build(&source, &choices).map_err(renamed)?;
    Ok((built.image, built.warnings.into_iter().map(renamed).collect()))
}
