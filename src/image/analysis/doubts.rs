//! What the analysis had to guess, as warnings for the user.

use std::path::Path;

use super::dictionary::Lexicon;
use super::origin::{Grounds, Placement, is_close};
use super::runtime::Runtime;
use crate::image::{Format, Image, decode};
use crate::source::Diagnostic;

/// A warning if a file is a raw binary whose origin is a guess.
pub fn origin_doubt(path: &Path, contents: &[u8]) -> Option<Diagnostic> {
    let is_raw = Format::of_file(path, contents) == Format::Bin;
    let Placement { origin, grounds } = is_raw.then(|| Placement::of(path, contents))?;
    let message = format!("not sure where {} loads; taking ${origin:04X}", path.display());
    let warning = Diagnostic::warning(message).with_hint("--origin gives the address");
    (grounds == Grounds::Guess).then_some(warning)
}

/// The warnings for a comparison of two files, each a path and its contents.
pub fn comparison_doubts(
    files: [(&Path, &[u8]); 2],
    origin: Option<u16>,
) -> Result<Vec<Diagnostic>, Diagnostic> {
    let (mut doubts, mut guesses, mut forths) = (Vec::new(), Vec::new(), Vec::new());
    for (path, contents) in files {
        let image = decode(path, contents, origin)?;
        let name_the_file =
            |doubt: Diagnostic| doubt.with_note(format!("reading {}", path.display()));
        doubts.extend(dictionary_doubts(&image).into_iter().map(name_the_file));
        guesses.extend(origin_doubt(path, contents).filter(|_| origin.is_none()));
        forths.extend(Lexicon::naming(&image).map(|_| path));
    }
    // One image whose origin is known settles the other's.
    doubts.extend(guesses.pop().filter(|_| !guesses.is_empty()));
    if let [path] = forths[..] {
        let message =
            format!("only {} has a Forth dictionary, so no words are compared", path.display());
        doubts.push(Diagnostic::warning(message));
    }
    Ok(doubts)
}

/// A warning for each way in which the dictionary of `image` may have been misread.
pub fn dictionary_doubts(image: &Image) -> Vec<Diagnostic> {
    let Some(found) = Lexicon::naming(image) else { return Vec::new() };
    let mut doubts = Vec::new();
    if !found.is_convincing() {
        let count = found.words.len();
        doubts
            .push(format!("not sure that this is a Forth: it has {count} headers and no threads"));
    }
    let mut rivals = Lexicon::readings(image).filter(|rival| rival.form != found.form);
    if let Some(rival) = rivals.find(|rival| is_close(found.score, rival.score)) {
        let (taken, other) = (found.form.name(), rival.form.name());
        doubts.push(format!("not sure of the headers: taking {taken}'s, but {other}'s fit too"));
    }
    if found.colon.is_some() && !Runtime::new(image, &found).can_run() {
        let guess = "literals, branches and strings are known only by their usual names";
        doubts
            .push(format!("not sure of the threads: this Forth could not be started, so {guess}"));
    }
    doubts.into_iter().map(Diagnostic::warning).collect()
}
