//! The stages of the Cerberus Forth and its CP/M twin: the commands of the manual, in order.

use super::guest::{Guest, Platform};
use super::host::{metacompile, place};
use super::{Built, Options, SourceTree, Stage};
use crate::source::Diagnostic;

/// The files that a platform's stages read and write.
pub(super) struct Recipe {
    /// What the host runs to make the kernel.
    cross_source: &'static str,
    pub kernel: &'static str,
    /// What the kernel loads after `extend80.4th`, where the tree has it.
    optional_sources: &'static [&'static str],
    pub system: &'static str,
}

pub(super) const CERBERUS: Recipe = Recipe {
    cross_source: "crossz80.4th",
    kernel: "kernel80.bin",
    optional_sources: &["editor.4th", "asmz80.4th"],
    system: "forth80.bin",
};

pub(super) const CPM: Recipe = Recipe {
    cross_source: "crosscpm.4th",
    kernel: "kernel.com",
    optional_sources: &["asmz80.4th"],
    system: "forth.com",
};

const EXTENSION_SOURCE: &str = "extend80.4th";
/// A file that every copy of our sources has, and the original's tree has not.
const OUR_SCAFFOLD: &str = "scaffold.4th";
const SELF_HOSTING_SOURCES: [&str; 4] =
    ["metaz80.4th", "kernl80a.4th", "kernl80b.4th", "kernl80c.4th"];

pub(super) fn recipe(platform: Platform) -> &'static Recipe {
    match platform {
        Platform::Cerberus => &CERBERUS,
        Platform::Cpm => &CPM,
    }
}

/// The kernel, metacompiled by the host.
pub(super) fn kernel(
    platform: Platform,
    sources: &SourceTree,
    options: &Options,
) -> Result<Built, Diagnostic> {
    let Recipe { cross_source, kernel, .. } = recipe(platform);
    let products = metacompile(sources, cross_source, options.max_cycles)?;
    let image = products.image(kernel, platform.origin())?;
    let stage = Stage::new("metacompile", *kernel, &image, platform.room());
    Ok(Built { image, stages: vec![stage] })
}

/// The whole system: what the kernel saves once it has loaded its extensions.
pub(super) fn extend(
    platform: Platform,
    kernel: Built,
    sources: &SourceTree,
    options: &Options,
) -> Result<Built, Diagnostic> {
    let Recipe { optional_sources, system, .. } = recipe(platform);
    let sources = sources.without(system);
    let mut guest = Guest::boot(platform, &kernel.image, &sources, options.max_cycles)?;
    guest.load(EXTENSION_SOURCE)?;
    let mut names: Vec<_> = optional_sources.iter().filter(|n| sources.get(n).is_some()).collect();
    // The original's shipped binary has its assembler before its editor, against its manual.
    if sources.get(OUR_SCAFFOLD).is_none() {
        names.reverse();
    }
    for name in names {
        guest.load(name)?;
    }
    let mut image = place(system, platform.origin(), &guest.save("SAVE-SYSTEM", system)?)?;
    image.symbols.clone_from(&kernel.image.symbols);
    Ok(kernel.then(Stage::new("extend", *system, &image, platform.room()), image))
}

/// The Cerberus kernel again, compiled by `system` on the Z80.
pub(super) fn self_host(
    system: Built,
    sources: &SourceTree,
    options: &Options,
) -> Result<Built, Diagnostic> {
    let (platform, kernel) = (Platform::Cerberus, CERBERUS.kernel);
    let sources = sources.without(kernel);
    let mut guest = Guest::boot(platform, &system.image, &sources, options.max_cycles)?;
    let mut output = String::new();
    for name in SELF_HOSTING_SOURCES {
        output = guest.load(name)?;
    }
    let command = save_command(&output).ok_or_else(|| {
        Diagnostic::error("the kernel's last source file printed no BSAVE line to type")
    })?;
    let image = place(kernel, platform.origin(), &guest.save(&command, kernel)?)?;
    Ok(system.then(Stage::new("self-host", kernel, &image, platform.room()), image))
}

/// The last `ADDRESS LENGTH BSAVE` in `output`.
fn save_command(output: &str) -> Option<String> {
    let tokens: Vec<&str> = output.split_whitespace().collect();
    let command = tokens.windows(3).rfind(|command| command[2].eq_ignore_ascii_case("BSAVE"))?;
    Some(command.join(" "))
}
