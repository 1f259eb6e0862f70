//! Types one line at a board, and follows its answer up to the prompt.

use std::collections::HashSet;
use std::path::PathBuf;
use std::time::Duration;

use super::dialect::FIRTH_PROMPT;
use super::protocol::LONGEST_LINE;
use super::server::{Reaction, Server, too_long};
use super::{CTRL_C, Comments, Console, Dialect, Library, Patterns, Stop, Wire};
use crate::source::{Diagnostic, printable};

/// How often the keyboard is looked at.
const TICK: Duration = Duration::from_millis(15);
/// The silence that shows that what looks like another Forth's prompt is the whole of it.
pub(super) const AFTER_PROMPT: Duration = Duration::from_millis(30);
/// The silence that does for a prompt, where none is known or to be had.
pub(super) const NO_PROMPT: Duration = Duration::from_millis(400);
/// A board that has had nothing for this long is running the user's program, so it gets the keys.
const RUNNING: Duration = Duration::from_millis(300);
/// Firth takes this much of a line, and gives a new prompt for the rest.
const FIRTH_LINE: usize = 129;
/// Prompts and errors are looked for in no more than this of the end of an answer.
const LONGEST_ANSWER: usize = 1 << 12;

/// What the console is shown of the exchange of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Echo {
    /// All of it.
    Shown,
    /// All but the echo, since the user has the line before them.
    Hidden,
    /// Only what the line prints: neither echo nor prompt.
    HiddenWithPrompt,
}

/// A conversation with a board.
#[derive(Clone)]
pub(crate) struct Session<W> {
    pub wire: W,
    /// The longest silence in the answer to a line.
    pub patience: Duration,
    pub(super) dialect: Dialect,
    pub(super) patterns: Patterns,
    pub(super) server: Server,
    /// The files that have been typed, for `REQUIRE`.
    pub(super) typed_files: HashSet<PathBuf>,
    /// Whether a definition is open, in which many Forths give no prompt.
    pub(super) is_compiling: bool,
    /// Whether a file is being sent.
    pub(super) is_loading: bool,
    pub(super) is_interrupted: bool,
}

/// The answer to a line, as far as it has come.
#[derive(Default)]
struct Answer {
    /// What is yet to come of the echo, last byte first.
    echo: Vec<u8>,
    echo_is_wrong: bool,
    text: Vec<u8>,
    /// How much of the text the console has had.
    shown: usize,
    is_ready: bool,
}

impl<W: Wire> Session<W> {
    pub fn new(wire: W, library: Library, comments: Comments, patterns: Patterns) -> Self {
        Self {
            wire,
            patience: Duration::MAX,
            dialect: Dialect::Unknown,
            patterns,
            server: Server::new(library, comments),
            typed_files: HashSet::new(),
            is_compiling: false,
            is_loading: false,
            is_interrupted: false,
        }
    }

    /// What the board has shown itself to be.
    pub fn dialect(&self) -> Dialect {
        self.dialect
    }

    pub fn library(&mut self) -> &mut Library {
        &mut self.server.library
    }

    /// Adds to `text` what the board prints within `patience`, and learns its dialect from any
    /// prompt. Gives whether anything came.
    pub fn listen(&mut self, patience: Duration, text: &mut Vec<u8>) -> Result<bool, Diagnostic> {
        let bytes = self.wire.receive(patience)?;
        let mut is_ready = false;
        for &byte in &bytes {
            match self.server.push(byte, text) {
                Some(Reaction::Answer(answer)) => self.wire.send(&answer)?,
                Some(Reaction::Ready | Reaction::WantsInput) => is_ready = true,
                None => {}
            }
        }
        if is_ready {
            self.dialect = Dialect::Full;
        } else if !bytes.is_empty() {
            self.dialect = self.patterns.recognise(&String::from_utf8_lossy(tail(text)));
        }
        Ok(!bytes.is_empty())
    }

    /// Types a line as it stands. Gives the end of the answer, with neither echo nor prompt.
    pub(super) fn exchange(
        &mut self,
        line: &[u8],
        echo: Echo,
        console: &mut dyn Console,
    ) -> Result<String, Stop> {
        if self.dialect == Dialect::Full && line.len() > LONGEST_LINE {
            return Err(Stop::Fault(too_long()));
        }
        self.server.reset();
        let keys: Vec<u8> = line.iter().map(|&byte| byte.max(b' ')).chain([b'\r']).collect();
        let part_length = if self.dialect == Dialect::Firth { FIRTH_LINE } else { keys.len() };
        let mut text = String::new();
        for part in keys.chunks(part_length) {
            let knows_echo = matches!(self.dialect, Dialect::Full | Dialect::Firth);
            self.wire.send(part).map_err(Stop::Lost)?;
            let mut answer = Answer { echo: self.echo_of(part), ..Answer::default() };
            self.follow(&mut answer, echo, console)?;
            let whole = String::from_utf8_lossy(&answer.text);
            let end = self.patterns.prompt_start(self.dialect, &whole).unwrap_or(whole.len());
            let hidden = if echo == Echo::HiddenWithPrompt { whole.len() - end } else { 0 };
            let unshown = answer.text.get(answer.shown..answer.text.len().saturating_sub(hidden));
            match unshown.unwrap_or_default() {
                rest if hidden == 0 => console.print(rest),
                rest if rest.trim_ascii().is_empty() && answer.shown == 0 => {}
                rest => console.print(&[rest.trim_ascii_end(), b"\r\n"].concat()),
            }
            if answer.echo_is_wrong && knows_echo {
                let error = Diagnostic::error("the board did not echo this line as it was sent");
                return Err(Stop::Fault(error.with_hint("check the cable, or try --char-delay 2")));
            }
            if !self.patterns.means_success(&whole[end..]) {
                text += &whole[..end];
            }
        }
        Ok(text)
    }

    /// Last byte first.
    fn echo_of(&self, keys: &[u8]) -> Vec<u8> {
        let line = keys.strip_suffix(b"\r").unwrap_or(keys);
        let echo = match self.dialect {
            Dialect::Firth => keys.iter().copied().filter(u8::is_ascii).chain(*b"\r\n").collect(),
            Dialect::Full => [line, b" "].concat(),
            Dialect::Plain | Dialect::Unknown => line.to_vec(),
        };
        echo.into_iter().rev().collect()
    }

    fn follow(
        &mut self,
        answer: &mut Answer,
        echo: Echo,
        console: &mut dyn Console,
    ) -> Result<(), Stop> {
        let (mut last_sent, mut last_heard) = (self.wire.now(), self.wire.now());
        let mut wants_input = false;
        loop {
            let bytes = self.wire.receive(TICK).map_err(Stop::Lost)?;
            let mut text = Vec::new();
            for &byte in &bytes {
                let reply = match self.server.push(byte, &mut text) {
                    Some(Reaction::Answer(reply)) => {
                        (self.is_loading, wants_input) = (true, false);
                        reply
                    }
                    Some(Reaction::WantsInput) => {
                        wants_input = true;
                        console.input()?
                    }
                    Some(Reaction::Ready) => {
                        answer.is_ready = true;
                        continue;
                    }
                    None => continue,
                };
                self.wire.send(&reply).map_err(Stop::Lost)?;
                // What was printed belongs to the line before.
                answer.take(&std::mem::take(&mut text), echo, console);
                answer.show(console, b"");
                last_sent = self.wire.now();
                if let Some((file, sent, lines)) = self.server.progress() {
                    console.progress(&file, sent, lines);
                }
            }
            let now = self.wire.now();
            last_heard = if bytes.is_empty() { last_heard } else { now };
            answer.take(&text, echo, console);
            if self.is_over(answer, now - last_heard) {
                return Ok(());
            } else if now - last_heard > self.patience {
                return Err(Stop::Lost(self.silence(answer)));
            }
            let is_running = wants_input || now - last_sent > RUNNING;
            if is_running || echo != Echo::HiddenWithPrompt || self.dialect == Dialect::Full {
                let hides_prompt = echo == Echo::HiddenWithPrompt && self.dialect == Dialect::Firth;
                answer.show(console, if hides_prompt { FIRTH_PROMPT.as_bytes() } else { b"" });
            }
            if is_running || self.is_loading {
                self.pass_keys(&console.keys()?, is_running)?;
            }
        }
    }

    /// A key in the middle of a line would damage it, so Ctrl-C stops a load at the host.
    fn pass_keys(&mut self, keys: &[u8], is_running: bool) -> Result<(), Stop> {
        if keys.contains(&CTRL_C) && self.is_loading {
            self.is_interrupted = true;
            self.server.refusal = Some(Diagnostic::error("interrupted"));
        }
        if is_running && !keys.is_empty() {
            self.wire.send(keys).map_err(Stop::Lost)
        } else {
            Ok(())
        }
    }

    fn is_over(&mut self, answer: &Answer, silence: Duration) -> bool {
        if answer.is_ready {
            self.dialect = Dialect::Full;
            return true;
        }
        let text = || String::from_utf8_lossy(tail(&answer.text));
        let has_prompt = || self.patterns.prompt_start(self.dialect, &text()).is_some();
        match self.dialect {
            Dialect::Full => false,
            Dialect::Firth => has_prompt(),
            Dialect::Plain if silence < AFTER_PROMPT => false,
            Dialect::Plain if has_prompt() => {
                self.dialect = self.patterns.recognise(&text());
                true
            }
            Dialect::Plain if self.is_compiling => {
                answer.echo.is_empty() && silence > NO_PROMPT / 4
            }
            Dialect::Plain => silence > NO_PROMPT && self.patterns.complaint(&text()).is_some(),
            Dialect::Unknown if silence < NO_PROMPT => false,
            Dialect::Unknown => {
                self.dialect = self.patterns.recognise(&text());
                true
            }
        }
    }

    fn silence(&self, answer: &Answer) -> Diagnostic {
        let seconds = self.patience.as_secs_f64();
        let error =
            Diagnostic::error(format!("the board gave no prompt, and was silent for {seconds} s"))
                .with_hint("it has hung, or waits for a key; if it is only slow, raise --timeout");
        let text = String::from_utf8_lossy(&answer.text);
        let last_line = text.trim().lines().next_back();
        let note = last_line.map(|line| format!("the last output was: {}", printable(line)));
        let error = note.into_iter().fold(error, Diagnostic::with_note);
        Diagnostic { location: self.server.place().map(Box::new), ..error }
    }
}

impl Answer {
    /// Adds text from the board. The echo is not kept.
    fn take(&mut self, text: &[u8], echo: Echo, console: &mut dyn Console) {
        let is_echo = |byte: &&u8| self.echo.pop_if(|due| due.eq_ignore_ascii_case(byte)).is_some();
        let (echoed, rest) = text.split_at(text.iter().take_while(is_echo).count());
        if !rest.is_empty() && !self.echo.is_empty() {
            self.echo.clear();
            self.echo_is_wrong = true;
        }
        self.text.extend(rest);
        if echo == Echo::Shown {
            console.print(echoed);
        }
    }

    /// Prints what is new, but for an ending that may yet prove to be the `hidden` prompt.
    fn show(&mut self, console: &mut dyn Console, hidden: &[u8]) {
        let new = &self.text[self.shown..];
        let held = (0..=hidden.len()).rfind(|&length| new.ends_with(&hidden[..length]));
        let held = held.unwrap_or(0);
        console.print(&new[..new.len() - held]);
        if self.text.len() > 2 * LONGEST_ANSWER {
            self.text.drain(..self.text.len() - LONGEST_ANSWER);
        }
        self.shown = self.text.len() - held;
    }
}

fn tail(text: &[u8]) -> &[u8] {
    &text[text.len().saturating_sub(LONGEST_ANSWER)..]
}
