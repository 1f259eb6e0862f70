//! `run` on a Cerberus.

use super::Launch;
use crate::build::unsaved_text;
use crate::cli::Outcome;
use crate::cli::failure::show;
use crate::cli::output::write_file;
use crate::machine::cerberus::{BiosTiming, Cerberus, GLYPH_FILE, LOAD_ADDRESS, Model, Options};
use crate::machine::{Card, FileName};
use crate::source::{Diagnostic, find_file};

pub fn run(launch: &Launch) -> Outcome {
    let model = model(launch);
    let bios_timing = if launch.live { BiosTiming::NextTick } else { BiosTiming::AtOnce };
    let options = Options { model, bios_timing, look_ahead: !launch.live, ..Options::default() };
    let mut machine = Cerberus::new(&launch.image(LOAD_ADDRESS)?, launch.card()?, options);
    if !launch.live && launch.arguments.max_cycles.is_none() {
        machine.end_when_parked();
    }
    warn_of_missing_font(launch, machine.card());
    let outcome = launch.drive(&mut machine);
    if launch.live
        && let Some(text) = unsaved_text(&machine)
    {
        rescue(&text, launch)?;
    }
    outcome
}

pub fn model(launch: &Launch) -> Model {
    match launch.arguments.machine.as_deref() {
        Some(name) if name.eq_ignore_ascii_case("cerberus2080") => Model::Cerberus2080,
        _ => Model::Cerberus2100,
    }
}

/// A folder that was named as the card and holds the program is likely to go into a real board.
fn warn_of_missing_font(launch: &Launch, card: &Card) {
    let Some(folder) = &launch.arguments.card else { return };
    let has_font = FileName::new(GLYPH_FILE).is_some_and(|name| card.contains(&name));
    if !has_font && launch.arguments.program().parent() == Some(folder) {
        let message =
            format!("the card has no {GLYPH_FILE}: a real board's screen would be unreadable");
        show(&Diagnostic::warning(message).with_hint("`forthsmith build card` writes one"));
    }
}

/// Keeps the editor's text in a new file on the card, since the machine is about to go.
fn rescue(text: &[u8], launch: &Launch) -> Outcome {
    let folder = launch.arguments.card_folder();
    let mut paths = (1..).map(|number| folder.join(format!("unsaved{number}.4th")));
    let path =
        paths.find(|path| find_file(path).is_none() && !path.is_symlink()).unwrap_or_default();
    write_file(&path, text)?;
    show(&Diagnostic::warning(format!(
        "the open file was not saved; its text is in {}",
        path.display()
    )));
    Ok(())
}
