//! `forthsmith build app`.

use std::path::{Path, PathBuf};

use super::failure::{notice, show};
use super::output::{refuse_to_overwrite, write_file};
use super::{Failure, Outcome};
use crate::build::app::{Application, Board, Builder, Choices, Goal, Program};
use crate::build::{Options, SourceTree};
use crate::source::Diagnostic;

/// The boards that are not serial ones, by the names that `--board` takes.
pub const BOARD_NAMES: [&str; 2] = ["cerberus", "cpm"];

#[derive(clap::Args)]
pub struct AppOptions {
    /// For app: the source files, which are loaded in this order
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// For app: the word to start at [default: MAIN]
    #[arg(long, value_name = "WORD")]
    entry: Option<String>,
    /// For app: what to make the code best for [default: speed]
    #[arg(long, visible_alias = "optimize", value_name = "GOAL", conflicts_with = "threaded")]
    optimise: Option<Goal>,
    /// For app: write the code here, with its source lines and T-states
    #[arg(long, value_name = "FILE", conflicts_with = "threaded")]
    listing: Option<PathBuf>,
    /// For app: write the intermediate form here, as each pass leaves it
    #[arg(long, value_name = "FILE", conflicts_with = "threaded")]
    passes: Option<PathBuf>,
    /// For app: save the whole Forth with the program in it, in place of compiling that
    #[arg(long)]
    threaded: bool,
}

/// The kind of board that `--board` names.
pub fn board(name: Option<&str>) -> Board {
    match name.map(str::to_ascii_lowercase).as_deref() {
        None | Some("cerberus") => Board::Cerberus,
        Some("cpm") => Board::Cpm,
        Some(_) => Board::Serial,
    }
}

impl AppOptions {
    /// The first of them that was given, as the user would name it.
    pub fn first_given(&self) -> Option<&'static str> {
        let Self { files, entry, optimise, listing, passes, threaded } = self;
        let given = [
            (!files.is_empty(), "a source file"),
            (entry.is_some(), "--entry"),
            (optimise.is_some(), "--optimise"),
            (listing.is_some(), "--listing"),
            (passes.is_some(), "--passes"),
            (*threaded, "--threaded"),
        ];
        given.into_iter().find(|it| it.0).map(|it| it.1)
    }

    /// The usual name of the application's file.
    pub fn file_name(&self, board: Board) -> Outcome<PathBuf> {
        let missing = || {
            Diagnostic::error("build app needs a source file")
                .with_hint("as in: forthsmith build app game.4th")
        };
        let first = self
            .files
            .first()
            .and_then(|path| path.file_name())
            .ok_or_else(|| Failure::Usage(missing()))?;
        Ok(Path::new(first).with_extension(if board == Board::Cpm { "com" } else { "bin" }))
    }

    /// Builds the application that is to be written to `output`, and writes what goes with it.
    pub fn build(
        &self,
        sources: &SourceTree,
        board: Board,
        options: &Options,
        output: &Path,
    ) -> Outcome<Application> {
        let program = Program::gather(&self.files, sources)
            .map_err(|(path, error)| Failure::unreadable(&path, &error))?;
        let written: Vec<_> = [Some(output), self.listing.as_deref(), self.passes.as_deref()]
            .into_iter()
            .flatten()
            .collect();
        for (index, &path) in written.iter().enumerate() {
            refuse_to_overwrite(program.paths().chain(sources.texts_on_disk()), path)?;
            if written[..index].contains(&path) {
                return Err(Failure::Usage(Diagnostic::error(format!(
                    "{} would be written twice",
                    path.display()
                ))));
            }
        }
        let entry = self.entry.clone().unwrap_or(Choices::default().entry);
        if entry.is_empty()
            || entry.len() > 31
            || !entry.bytes().all(|byte| byte.is_ascii_graphic())
        {
            return Err(Failure::Usage(Diagnostic::error("--entry takes the name of one word")));
        }
        let choices = Choices {
            entry,
            goal: self.optimise.unwrap_or_default(),
            threaded: self.threaded,
            keeps_passes: self.passes.is_some(),
        };
        let application = Builder::new(sources, board, options).build(&program, &choices)?;
        application.warnings.iter().for_each(show);
        let passes: String = application
            .passes
            .iter()
            .map(|(name, text)| format!("---- after {name}\n{text}"))
            .collect();
        for (path, text) in [(&self.listing, &application.listing), (&self.passes, &passes)] {
            path.iter().try_for_each(|path| write_file(path, text.as_bytes()))?;
        }
        notice(format!("{}: {}", output.display(), application.report.replace('\n', "\n  ")));
        Ok(application)
    }
}
