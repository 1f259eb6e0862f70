//! Sends whole files: by name to our full Forth, and a line at a time to any other.

use std::io;
use std::path::Path;
use std::time::Duration;

use super::comments::is_one_of;
use super::{CTRL_C, Comments, Console, Dialect, Echo, Session, Stop, Wire};
use crate::build::complaint::locate;
use crate::build::mentions::{Mention, Use, mentions};
use crate::build::sources::SourceFile;
use crate::source::{Diagnostic, decode_text};

/// The deepest that typed files may include one another, and the most lines that they may have.
const MAX_DEPTH: usize = 32;
const MAX_LINES: usize = 100_000;
/// The silence after a HEX record that shows that a monitor has dealt with it.
const AFTER_RECORD: Duration = Duration::from_millis(5);
const AFTER_HEX: Duration = Duration::from_millis(400);
/// A board that talks for longer than this after one record is not loading it.
const LONGEST_REMARK: Duration = Duration::from_secs(2);

/// Where typed text is from.
#[derive(Clone, Copy, Default)]
struct Origin<'a> {
    /// The file and the number of the line, unless the user has just typed it.
    line: Option<(&'a SourceFile, usize)>,
    depth: usize,
}

impl Origin<'_> {
    fn locate(self, mut error: Diagnostic, word: &str) -> Diagnostic {
        if let Some((file, number)) = self.line.filter(|_| error.location.is_none()) {
            error.location = locate(file, number, word).map(Box::new);
        }
        error
    }
}

impl<W: Wire> Session<W> {
    /// Types a line of the user's, and serves the files that it includes.
    pub fn enter(
        &mut self,
        line: &[u8],
        echo: Echo,
        console: &mut dyn Console,
    ) -> Result<(), Stop> {
        (self.is_loading, self.is_interrupted) = (false, false);
        match self.dialect {
            Dialect::Full | Dialect::Unknown => {
                let answer = self.exchange(line, echo, console)?;
                let fault = self.server.fault(&answer).filter(|_| self.is_loading);
                fault.map_or(Ok(()), |fault| Err(Stop::Fault(fault)))
            }
            _ => self.type_line(line, Origin::default(), echo, &mut 0, console),
        }
    }

    /// Has the Forth load a file, and stops at the first error.
    pub fn load(&mut self, file: SourceFile, console: &mut dyn Console) -> Result<(), Stop> {
        (self.is_loading, self.is_interrupted) = (true, false);
        if self.dialect != Dialect::Full {
            return self.type_file(&file, 0, &mut 0, console);
        }
        let name = file.path.file_name().unwrap_or_default().to_string_lossy();
        let plain = |c: char| if c.is_ascii_graphic() { c } else { '_' };
        let line = format!("INCLUDE {}", name.chars().map(plain).take(64).collect::<String>());
        self.server.promised = Some(file);
        let answer = self.exchange(line.as_bytes(), Echo::HiddenWithPrompt, console);
        let was_asked_for = self.server.promised.take().is_none();
        match self.server.fault(&answer?) {
            None if was_asked_for => Ok(()),
            Some(fault) => Err(Stop::Fault(fault)),
            None => Err(Stop::Fault(
                Diagnostic::error("the Forth did not run INCLUDE")
                    .with_hint("a definition may be open, or a program running: reset the board"),
            )),
        }
    }

    /// Pastes Intel HEX into a monitor. Gives whether the monitor said anything.
    pub fn paste(&mut self, file: &SourceFile, console: &mut dyn Console) -> Result<bool, Stop> {
        let text = file.text();
        let (name, lines) = (file.path.display().to_string(), text.trim_end().lines().count());
        let mut is_heard = false;
        for (record, number) in text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty()) {
            let origin = Origin { line: Some((file, number)), depth: 0 };
            let lost = |error| Stop::Lost(origin.locate(error, ""));
            self.wire.send(format!("{}\r\n", record.trim()).as_bytes()).map_err(lost)?;
            // The first and the last get time for a slow answer: a refusal, or a verdict.
            let patience = if number == 1 || number == lines { AFTER_HEX } else { AFTER_RECORD };
            let (mut answer, start) = (Vec::new(), self.wire.now());
            while self.listen(patience, &mut answer).map_err(lost)?
                && self.wire.now() - start < LONGEST_REMARK
            {
                is_heard = true;
            }
            let answer = String::from_utf8_lossy(&answer).replace(record.trim(), "");
            if !answer.trim().is_empty() {
                console.print(answer.as_bytes());
            }
            let end = self.patterns.prompt_start(self.dialect, &answer).unwrap_or(answer.len());
            if let Some(complaint) = self.patterns.complaint(&answer[..end]) {
                let is_forth = matches!(self.dialect, Dialect::Full | Dialect::Firth);
                let hint =
                    is_forth.then(|| "HEX is for the monitor, but a Forth is running".into());
                return Err(Stop::Fault(
                    origin.locate(Diagnostic { hint, ..complaint.into() }, ""),
                ));
            }
            console.progress(&name, number, lines);
            if console.keys()?.contains(&CTRL_C) {
                return Err(Stop::Fault(origin.locate(Diagnostic::error("interrupted"), "")));
            }
        }
        Ok(is_heard)
    }

    fn type_file(
        &mut self,
        file: &SourceFile,
        depth: usize,
        typed: &mut usize,
        console: &mut dyn Console,
    ) -> Result<(), Stop> {
        let name = file.path.display().to_string();
        let text = file.bytes().map_err(|error| Stop::Fault(unreadable(&name, &error)))?;
        let lines = self.server.comments.lines(&text);
        self.typed_files.insert(identity(&file.path));
        self.is_loading = true;
        let outcome = lines.iter().zip(1..).try_for_each(|(line, number)| {
            console.progress(&name, number, lines.len());
            let origin = Origin { line: Some((file, number)), depth };
            self.type_line(line, origin, Echo::HiddenWithPrompt, typed, console)
        });
        if outcome.is_err() {
            self.typed_files.remove(&identity(&file.path));
        }
        outcome
    }

    /// Types a line, with each file that it includes in the place of its mention.
    fn type_line(
        &mut self,
        line: &[u8],
        origin: Origin<'_>,
        echo: Echo,
        typed: &mut usize,
        console: &mut dyn Console,
    ) -> Result<(), Stop> {
        let fault = |error, word: &str| Stop::Fault(origin.locate(error, word));
        *typed += 1;
        if *typed > MAX_LINES {
            return Err(fault(Diagnostic::error(format!("there are over {MAX_LINES} lines")), ""));
        }
        let mut start = 0;
        for Mention { usage, name, phrase } in mentions(line) {
            // Firth has no such words to compile.
            let is_compiled = self.dialect != Dialect::Firth
                && compiles_after(self.is_compiling, &line[start..phrase.start]);
            if usage == Use::Data || is_compiled || phrase.start < start {
                continue;
            }
            let name = decode_text(&line[name]);
            let name = name.trim();
            let file = match self.server.library.find(name, origin.line.map(|(file, _)| file)) {
                Ok(file) => file,
                // Another Forth may have the file on a disk of its own.
                Err(error)
                    if error.kind() == io::ErrorKind::NotFound
                        && self.dialect != Dialect::Firth =>
                {
                    continue;
                }
                Err(error) => return Err(fault(unreadable(name, &error), name)),
            };
            if origin.depth == MAX_DEPTH {
                let message = format!("files include one another over {MAX_DEPTH} deep");
                return Err(fault(Diagnostic::error(message), name));
            }
            self.type_text(&line[start..phrase.start], origin, Echo::HiddenWithPrompt, console)?;
            if usage == Use::Include || !self.typed_files.contains(&identity(&file.path)) {
                self.type_file(&file, origin.depth + 1, typed, console)?;
            }
            start = phrase.end;
        }
        self.type_text(&line[start..], origin, echo, console)
    }

    fn type_text(
        &mut self,
        text: &[u8],
        origin: Origin<'_>,
        echo: Echo,
        console: &mut dyn Console,
    ) -> Result<(), Stop> {
        if text.trim_ascii().is_empty() && echo == Echo::HiddenWithPrompt {
            return Ok(());
        }
        self.is_compiling = compiles_after(self.is_compiling, text);
        let answer = self.exchange(text, echo, console).map_err(|stop| match stop {
            Stop::Fault(error) => Stop::Fault(origin.locate(error, "")),
            Stop::Lost(error) => Stop::Lost(origin.locate(error, "")),
            Stop::Left => Stop::Left,
        })?;
        let complaint = self.patterns.complaint(&answer);
        self.is_compiling &= complaint.is_none();
        match complaint.filter(|_| origin.line.is_some()) {
            Some(complaint) => {
                let word = complaint.word.clone();
                Err(Stop::Fault(origin.locate(complaint.into(), &word)))
            }
            None if self.is_interrupted => {
                Err(Stop::Fault(origin.locate(Diagnostic::error("interrupted"), "")))
            }
            None => Ok(()),
        }
    }
}

/// Whether a definition is open after `text`.
fn compiles_after(was_compiling: bool, text: &[u8]) -> bool {
    let code = Comments::LeftOut.lines(text).concat();
    let mut tokens = code.rsplit(|&byte| byte <= b' ');
    let last = tokens.find(|token| is_one_of(": :NONAME ;", token));
    last.map_or(was_compiling, |token| token != b";")
}

fn identity(path: &Path) -> std::path::PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.into())
}

fn unreadable(name: &str, error: &io::Error) -> Diagnostic {
    Diagnostic::error(format!("cannot read {name}: {error}"))
}
