//! A person at the keyboard. At a Forth's prompt, lines are edited here and then sent. At any
//! other time, each key goes straight to the board.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use rustyline::error::ReadlineError;
use rustyline::{Cmd, DefaultEditor, ExternalPrinter, KeyEvent};

use super::display::Display;
use super::{Parcel, Screen, Terminal};
use crate::build::wire::{CTRL_C, Console, Dialect, Echo, Session, Stop, Wire};
use crate::cli::failure::notice;
use crate::cli::port::Port;
use crate::cli::{Failure, Outcome};
use crate::machine::PlainText;
use crate::source::{Diagnostic, Severity};

const HELP: &str = "INCLUDE FILE sends a file. Ctrl-] or 3 times Ctrl-C leaves.";
const TICK: Duration = Duration::from_millis(10);
/// The silence after which what looks like a prompt is taken for one.
const AFTER_PROMPT: Duration = Duration::from_millis(100);
/// Enough of the end of the board's text to hold any prompt.
const REMEMBERED: usize = 1024;

pub fn run(terminal: Terminal, parcels: Vec<Parcel>) -> Outcome {
    notice(HELP);
    let mut editor = DefaultEditor::new().map_err(io::Error::other)?;
    // A terminal sends the same byte for Ctrl-] and Ctrl-5.
    for key in [']', '5'] {
        editor.bind_sequence(KeyEvent::ctrl(key), Cmd::EndOfFile);
    }
    let mut live = Live { terminal, display: Display::open()?, editor };
    match live.converse(parcels) {
        Ok(()) | Err(Stop::Left) => Ok(()),
        Err(stop) => Err(Failure::Input(stop.into())),
    }
}

struct Live {
    terminal: Terminal,
    display: Display,
    editor: DefaultEditor,
}

impl Live {
    fn converse(&mut self, parcels: Vec<Parcel>) -> Result<(), Stop> {
        if parcels.is_empty() {
            match self.terminal.greet() {
                Ok(greeting) => self.display.print(&greeting),
                Err(Stop::Fault(silence)) => {
                    self.display.report(&Diagnostic { severity: Severity::Warning, ..silence });
                }
                Err(stop) => return Err(stop),
            }
        }
        parcels.into_iter().try_for_each(|parcel| self.terminal.send(parcel, &mut self.display))?;
        self.terminal.session.patience = Duration::MAX;
        loop {
            if self.terminal.session.dialect() == Dialect::Unknown {
                self.pass_keys()?;
            }
            let text = self.edit_line()?;
            // A paste may hold several lines.
            let outcome = text.split('\n').try_for_each(|line| {
                self.terminal.session.enter(line.as_bytes(), Echo::Hidden, &mut self.display)
            });
            match outcome {
                Err(Stop::Fault(error)) => self.display.report(&error),
                outcome => outcome?,
            }
        }
    }

    /// Is a plain terminal, until the board gives a prompt that is known.
    fn pass_keys(&mut self) -> Result<(), Stop> {
        let (session, mut text) = (&mut self.terminal.session, Vec::new());
        let mut last_traffic = session.wire.now();
        loop {
            let shown = text.len();
            let is_heard = session.listen(TICK, &mut text).map_err(Stop::Lost)?;
            self.display.print(&text[shown..]);
            text.drain(..text.len().saturating_sub(REMEMBERED));
            let keys = self.display.keys()?;
            if !keys.is_empty() {
                session.wire.send(&keys).map_err(Stop::Lost)?;
            }
            if is_heard || !keys.is_empty() {
                last_traffic = session.wire.now();
            } else if session.dialect() != Dialect::Unknown
                && session.wire.now() - last_traffic > AFTER_PROMPT
            {
                return Ok(());
            }
        }
    }

    /// Reads a line, and meanwhile shows whatever the board prints, as after a reset.
    fn edit_line(&mut self) -> Result<String, Stop> {
        let Self { terminal: Terminal { session, .. }, display, editor } = self;
        let prompt = match (display.take_prompt(), session.dialect()) {
            (prompt, Dialect::Firth) if prompt.is_empty() => "> ".into(),
            (prompt, _) => prompt,
        };
        loop {
            let (printer, is_done) =
                (editor.create_external_printer().ok(), AtomicBool::new(false));
            let (line, watched) = thread::scope(|scope| {
                let watcher = scope.spawn(|| watch(session, printer, &is_done));
                let line = display.lend(|| editor.readline(&prompt));
                is_done.store(true, Ordering::Relaxed);
                (line, watcher.join())
            });
            watched.unwrap_or(Ok(())).map_err(Stop::Lost)?;
            match line {
                Ok(line) => {
                    display.is_leaving(b'\r');
                    let _ = editor.add_history_entry(&line);
                    return Ok(line);
                }
                Err(ReadlineError::Interrupted) if !display.is_leaving(CTRL_C) => {}
                Err(_) => return Err(Stop::Left),
            }
        }
    }
}

/// Prints the board's lines above the one that is being edited.
fn watch(
    session: &mut Session<Port>,
    mut printer: Option<impl ExternalPrinter>,
    is_done: &AtomicBool,
) -> Result<(), Diagnostic> {
    let mut print = |text: String| printer.as_mut().map(|printer| printer.print(text));
    let (mut text, mut quiet_since) = (Vec::new(), session.wire.now());
    while !is_done.load(Ordering::Relaxed) {
        let is_heard = session.listen(TICK, &mut text).inspect_err(|error| {
            print(format!("{}; press Enter\n", error.message));
        })?;
        if is_heard && text.len() < REMEMBERED {
            quiet_since = session.wire.now();
        } else if !text.is_empty() && session.wire.now() - quiet_since > AFTER_PROMPT {
            let mut plain = PlainText::default();
            plain.push(&std::mem::take(&mut text));
            plain.flush();
            print(format!("{}\n", String::from_utf8_lossy(plain.take().trim_ascii())));
        }
    }
    Ok(())
}
