//! The files of an SD card for a real Cerberus.

use super::guest::Platform;
use super::sources::SourceFile;
use super::{Options, SourceTree, Stage, Target, forth, glossary};
use crate::source::Diagnostic;

/// `sources` with both Cerberus images and the glossary added, and the stages that made them.
pub(crate) fn card(
    sources: &SourceTree,
    options: &Options,
) -> Result<(SourceTree, Vec<Stage>), Diagnostic> {
    let mut card = sources.clone();
    let mut add = |name, bytes: Vec<u8>| card.insert(name, SourceFile::new(name, bytes));
    let kernel = forth::kernel(Platform::Cerberus, sources, options)?;
    add(Target::Kernel.file_name(), kernel.image.to_bytes(0));
    let system = forth::extend(Platform::Cerberus, kernel, sources, options)?;
    add(Target::Forth.file_name(), system.image.to_bytes(0));
    add(glossary::FILE_NAME, glossary::of_system(sources)?.into_bytes());
    Ok((card, system.stages))
}
