//! A machine that is switched on, and the loading and timing of the program in it.

use std::collections::{BTreeMap, VecDeque};
use std::sync::Arc;
use std::time::Duration;

use super::computer::Computer;
use super::console::Console;
use super::{Dialect, Files, MachineName, Picture, Program, Sound, dictionary};
use crate::build::SourceTree;
use crate::build::loading::{Loading, Method, OnFault};
use crate::image::Image;
use crate::machine::{Card, FileName, Key, Machine, Screen, Status};
use crate::source::{Diagnostic, Severity};

/// What the guest is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Activity {
    /// It is at work, or keeping time.
    Running,
    /// Nothing will change until it gets a key.
    Waiting,
    /// It has ended, failed or been stopped.
    Ended,
}

/// What the program has cost so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cost {
    /// The size of the image, or what the source has added to the dictionary.
    pub bytes: Option<usize>,
    /// The T-states of an image since power-on, or else of the loading, the entry word or the
    /// line last typed, whichever came last.
    pub t_states: Option<u64>,
}

/// What has happened since the last update.
#[derive(Clone, Debug)]
pub struct Update {
    /// What the guest is doing now.
    pub activity: Activity,
    /// The time that a real machine would have taken.
    pub elapsed: Duration,
    /// The figures so far.
    pub cost: Cost,
    /// What to send to an ANSI terminal, if the machine has no display.
    pub terminal: Vec<u8>,
    /// The display, if it has changed.
    pub picture: Option<Picture>,
    /// The lines printed, as plain text.
    pub log: String,
    /// The line after those, which may still change.
    pub open_line: String,
    /// A sound that has begun.
    pub sound: Option<Sound>,
    /// Errors and warnings.
    pub diagnostics: Vec<Diagnostic>,
    /// The files that the guest has written, or with no contents, deleted.
    pub card_changes: Vec<(String, Option<Vec<u8>>)>,
}

enum Guest {
    Plain(Box<dyn Computer>),
    Loading(Box<Loading<Box<dyn Computer>>>),
}

impl Guest {
    fn machine(&mut self) -> &mut dyn Machine {
        match self {
            Self::Plain(computer) => computer,
            Self::Loading(loading) => loading,
        }
    }

    fn computer(&mut self) -> &mut dyn Computer {
        match self {
            Self::Plain(computer) => &mut **computer,
            Self::Loading(loading) => &mut **loading.machine_mut(),
        }
    }
}

enum Phase {
    /// An image runs, of which nothing is known.
    Image,
    /// A Forth loads a source.
    Loading {
        dictionary_end: Option<u16>,
        entry: Option<String>,
    },
    /// A Forth has been restarted, and has yet to wait for a key.
    Recovering,
    /// A Forth does as it is told.
    Forth,
    Ended,
}

/// A machine that is switched on.
pub struct Session {
    guest: Guest,
    phase: Phase,
    /// The rest of the entry word. Each key goes at a wait, so that its timing starts at Enter.
    untyped: VecDeque<u8>,
    timed_from: Option<u64>,
    cost: Cost,
    console: Console,
    diagnostics: Vec<Diagnostic>,
    shown_screen: Option<Screen>,
    known_files: BTreeMap<FileName, Arc<[u8]>>,
}

impl Session {
    /// Runs an image of any kind.
    pub fn of_image(
        machine: &MachineName,
        image: &Image,
        files: &Files,
    ) -> Result<Self, Diagnostic> {
        let computer = machine.switch_on(image, Card::in_memory(files.clone()))?;
        let cost = Cost { bytes: Some(image.iter().count()), t_states: None };
        Ok(Self { cost, timed_from: Some(0), ..Self::new(Guest::Plain(computer), Phase::Image) })
    }

    /// Starts a Forth. It loads `program`, if any, and then runs its entry word, if it has that.
    pub fn of_forth(
        machine: &MachineName,
        forth: &Image,
        dialect: Dialect,
        files: &Files,
        program: Option<&Program>,
    ) -> Result<Self, Diagnostic> {
        let card = Card::in_memory(files.clone());
        let switch_on = |card| machine.switch_on(forth, SourceTree::built_in().show_through(card));
        let Some(program) = program else {
            return Ok(Self::new(Guest::Plain(switch_on(card)?), Phase::Forth));
        };
        let source = program.gather(files)?;
        let computer = switch_on(source.put_on(card))?;
        let entry = (!program.starts_itself()).then(|| program.entry.clone());
        let phase = Phase::Loading { dictionary_end: dictionary::end(&*computer), entry };
        let method = match dialect {
            Dialect::Firth => Method::Typed,
            Dialect::Forth => Method::FromCard,
        };
        let loading = Loading::new(computer, &source, method, OnFault::Report)?;
        Ok(Self { timed_from: Some(0), ..Self::new(Guest::Loading(loading.into()), phase) })
    }

    fn new(mut guest: Guest, phase: Phase) -> Self {
        Self {
            known_files: guest.computer().card().map(Card::stored_files).unwrap_or_default(),
            guest,
            phase,
            untyped: VecDeque::new(),
            timed_from: None,
            cost: Cost::default(),
            console: Console::default(),
            diagnostics: Vec::new(),
            shown_screen: None,
        }
    }

    /// The session, with these to report in its first update.
    pub fn with_warnings(self, diagnostics: Vec<Diagnostic>) -> Self {
        Self { diagnostics, ..self }
    }

    /// Runs the guest for about `time` of its own, or until it waits or ends.
    pub fn run(&mut self, time: Duration) -> Update {
        let machine = self.guest.machine();
        let (start, hertz) = (machine.cycles(), machine.clock_hz() as f64);
        let activity = self.run_until(start.saturating_add((time.as_secs_f64() * hertz) as u64));
        let machine = self.guest.machine();
        let elapsed = Duration::from_secs_f64((machine.cycles() - start) as f64 / hertz);
        let screen = machine.screen();
        let terminal =
            Some(self.console.print(&machine.take_output())).filter(|_| screen.is_none());
        let picture = screen.as_ref().filter(|_| screen != self.shown_screen).map(Picture::of);
        self.shown_screen = screen;
        let (log, open_line) = self.console.take_log();
        let tone = self.guest.computer().take_tone();
        Update {
            activity,
            elapsed,
            cost: self.cost,
            terminal: terminal.unwrap_or_default(),
            picture,
            log,
            open_line,
            sound: tone.map(|tone| Sound { hertz: tone.hertz, milliseconds: tone.milliseconds }),
            card_changes: self.take_card_changes(),
            diagnostics: std::mem::take(&mut self.diagnostics),
        }
    }

    /// Types what a terminal sends. A machine with a keyboard of its own gets its codes for that.
    pub fn type_text(&mut self, mut text: &[u8]) {
        let has_keyboard = self.guest.machine().screen().is_some();
        while let [byte, rest @ ..] = text {
            let plain = match byte {
                b'\r' => Key::Enter,
                0x08 | 0x7F => Key::Backspace,
                _ => Key::Ascii(*byte),
            };
            let (key, rest) =
                Key::split_sequence(text).filter(|_| has_keyboard).unwrap_or((plain, rest));
            match self.guest.machine().key_code(key) {
                Some(code) => self.press(code),
                None => self.stop(),
            }
            text = rest;
        }
    }

    /// Restarts a Forth with its memory kept. Ends any other program, and a Forth that is past
    /// restarting.
    pub fn stop(&mut self) {
        self.untyped.clear();
        self.timed_from = None;
        self.phase = match self.phase {
            Phase::Loading { .. } | Phase::Forth => {
                self.guest.machine().restart();
                Phase::Recovering
            }
            Phase::Image | Phase::Recovering | Phase::Ended => Phase::Ended,
        };
    }

    /// Writes a file on the card, or with no contents, deletes it.
    pub fn change_card(&mut self, name: &str, contents: Option<&[u8]>) -> Result<(), Diagnostic> {
        let Some(file) = FileName::new(name) else { return Ok(()) };
        let computer = self.guest.computer();
        let outcome = computer.change_file(&file, contents);
        match computer.card().and_then(|card| card.stored_files().remove(&file)) {
            Some(bytes) => self.known_files.insert(file, bytes),
            None => self.known_files.remove(&file),
        };
        outcome.map_err(|error| Diagnostic::error(format!("cannot change {name}: {error}")))
    }

    fn press(&mut self, code: u8) {
        let machine = self.guest.machine();
        if matches!(self.phase, Phase::Forth) && Some(code) == machine.key_code(Key::Enter) {
            self.timed_from = Some(machine.cycles());
        }
        machine.press(code);
    }

    fn run_until(&mut self, deadline: u64) -> Activity {
        loop {
            let machine = self.guest.machine();
            let before = machine.cycles();
            if matches!(self.phase, Phase::Ended) {
                return Activity::Ended;
            } else if before >= deadline {
                return Activity::Running;
            }
            let outcome = machine.run(deadline - before);
            let now = machine.cycles();
            self.diagnostics.extend(machine.take_warnings());
            let worked_until =
                if let Ok(Status::Waiting { since }) = outcome { since } else { now };
            if let Some(from) = self.timed_from {
                self.cost.t_states = Some(worked_until.saturating_sub(from));
            }
            match outcome {
                Ok(Status::Running | Status::Polling { .. }) if now == before => {
                    return Activity::Running;
                }
                Ok(Status::Running | Status::Polling { .. }) => {}
                Ok(Status::Waiting { .. }) if self.answer_wait() => {}
                Ok(Status::Waiting { .. }) => return Activity::Waiting,
                Ok(Status::Exited) => self.phase = Phase::Ended,
                Err(fault) => {
                    self.diagnostics.push(fault);
                    self.phase = Phase::Ended;
                }
            }
        }
    }

    /// Deals with a wait for a key. Gives whether it has typed one.
    fn answer_wait(&mut self) -> bool {
        if matches!(self.phase, Phase::Image) {
            return false;
        }
        self.timed_from = None;
        if let Phase::Loading { dictionary_end, entry } =
            std::mem::replace(&mut self.phase, Phase::Forth)
        {
            self.finish_loading(dictionary_end, entry);
        }
        self.untyped.pop_front().map(|code| self.press(code)).is_some()
    }

    /// A source that has failed, or that asks for a key itself, is left as it is.
    fn finish_loading(&mut self, old_end: Option<u16>, entry: Option<String>) {
        if self.diagnostics.iter().any(|found| found.severity == Severity::Error) {
            self.cost = Cost::default();
            return;
        }
        let computer = &*self.guest.computer();
        let Some(end) = dictionary::end(computer) else { return };
        self.cost.bytes = old_end.and_then(|old| end.checked_sub(old)).map(usize::from);
        if let Some(entry) = entry.and_then(|entry| dictionary::spelling(computer, &entry)) {
            self.untyped.extend(entry.bytes().chain(computer.key_code(Key::Enter)));
        }
    }

    fn take_card_changes(&mut self) -> Vec<(String, Option<Vec<u8>>)> {
        let computer = self.guest.computer();
        let files = computer.card().map(Card::stored_files).unwrap_or_default();
        let sent = computer.take_sent_file().map_err(|error| self.diagnostics.push(error));
        let sent = sent.unwrap_or_default();
        let old = std::mem::replace(&mut self.known_files, files);
        let written = self.known_files.iter().filter_map(|(name, bytes)| {
            let is_same = old.get(name).is_some_and(|old| Arc::ptr_eq(old, bytes));
            (!is_same).then(|| (name, Some(bytes.to_vec())))
        });
        let deleted = old.keys().filter(|name| !self.known_files.contains_key(name));
        let changes = written.chain(deleted.map(|name| (name, None)));
        let changes = changes.chain(sent.iter().map(|(name, bytes)| (name, Some(bytes.clone()))));
        changes.map(|(name, bytes)| (name.as_str().to_ascii_lowercase(), bytes)).collect()
    }
}
