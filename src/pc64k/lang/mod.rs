//! The lang64K assembler.
//!
//! An instruction's length never depends on a name, so one pass is enough: the parser matches each
//! instruction against the table of forms, and the layout fills in the names at the end.

mod forms;
mod layout;
mod lexer;
mod listing;
mod literal;
mod parser;
mod report;

use crate::image::Image;
use crate::source::Diagnostic;

use layout::{Layout, Placement};
use parser::Parser;
use report::Report;

/// A lang64K source file.
#[derive(Clone, Debug)]
pub struct SourceFile {
    /// The name that diagnostics give it.
    pub name: String,
    /// Its text, as [`decode_text`](crate::source::decode_text) gives it.
    pub text: String,
}

/// An assembled program.
#[derive(Debug)]
pub struct Assembly<'a> {
    /// The bytes from address 0, without gaps, and a symbol for each section.
    pub image: Image,
    /// What was doubtful in the source.
    pub warnings: Vec<Diagnostic>,
    files: &'a [SourceFile],
    placements: Vec<Placement>,
}

impl Assembly<'_> {
    /// The source, each line with its number, its address and its bytes.
    pub fn listing(&self) -> String {
        listing::render(self.files, &self.placements, &self.image.to_bytes(0))
    }
}

/// Assembles `files`, joined in order.
///
/// A failure gives the errors and the warnings in the order of the source.
pub fn assemble(files: &[SourceFile]) -> Result<Assembly<'_>, Vec<Diagnostic>> {
    let mut report = Report::default();
    let mut layout = Layout::default();
    for statement in Parser::new(files) {
        if let Err(fault) = statement.and_then(|statement| layout.place(statement)) {
            report.add(fault);
        }
        if report.is_closed() {
            break;
        }
    }
    let (image, placements) = layout.finish(&mut report);
    let warnings = report.into_diagnostics(files)?;
    Ok(Assembly { image, warnings, files, placements })
}
