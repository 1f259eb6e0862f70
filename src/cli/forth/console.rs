//! The host Forth's console on the standard streams, with line editing at a terminal.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufWriter, IsTerminal, Read, Stdout, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crossterm::event::{self, Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};
use crossterm::terminal;
use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

use super::keys::{self, KeyMode};
use crate::forth::Console;
use crate::source::{MAX_FILE_BYTES, decode_bytes};

/// How long a sleeping or busy program may keep output or Ctrl-C waiting.
const PATIENCE: Duration = Duration::from_millis(20);
/// The longest unfinished line that the editor shows again as its prompt.
const MAX_PROMPT: usize = 200;

pub struct StandardConsole {
    output: BufWriter<Stdout>,
    output_is_terminal: bool,
    /// What has been written since the last line end, if that went to a terminal.
    unfinished_line: Vec<u8>,
    keyboard: Option<Keyboard>,
    /// Lines that came together, as pasted ones do, and have not been read yet.
    lines: VecDeque<Vec<u8>>,
}

impl StandardConsole {
    pub fn new() -> Self {
        Self {
            output: BufWriter::new(io::stdout()),
            output_is_terminal: io::stdout().is_terminal(),
            unfinished_line: Vec::new(),
            keyboard: io::stdin().is_terminal().then(Keyboard::default),
            lines: VecDeque::new(),
        }
    }

    /// Whether a person is typing the input.
    pub fn is_terminal(&self) -> bool {
        self.keyboard.is_some()
    }

    /// One line or more, unless the input is over.
    fn read_text(&mut self) -> io::Result<Option<Vec<u8>>> {
        // The editor redraws the whole line, so it must be told what stands there.
        let prompt = &self.unfinished_line;
        if prompt.len() > MAX_PROMPT || prompt.iter().any(u8::is_ascii_control) {
            self.finish_line();
        }
        self.output.flush()?;
        let prompt = std::mem::take(&mut self.unfinished_line);
        match &mut self.keyboard {
            Some(keyboard) => keyboard.edit_line(&String::from_utf8_lossy(&prompt)),
            None => read_piped_line(),
        }
    }
}

impl Console for StandardConsole {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.output.write_all(bytes)?;
        if !self.output_is_terminal {
            return Ok(());
        }
        let last_line = bytes.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
        if last_line.len() < bytes.len() {
            self.unfinished_line.clear();
        }
        if self.unfinished_line.len() <= MAX_PROMPT {
            self.unfinished_line.extend_from_slice(last_line);
        }
        self.output.flush()
    }

    fn write_notice(&mut self, bytes: &[u8]) {
        // A failure of standard output shows at its next use, and one of standard error cannot.
        let _ = self.output.flush();
        let _ = io::stderr().write_all(bytes);
    }

    fn finish_line(&mut self) {
        if !self.unfinished_line.is_empty() {
            let _ = self.write(b"\n");
        }
        let _ = self.output.flush();
    }

    fn read_line(&mut self) -> io::Result<Option<Vec<u8>>> {
        if self.lines.is_empty()
            && let Some(text) = self.read_text()?
        {
            let text = decode_bytes(&text);
            let lines = text.strip_suffix(b"\n").unwrap_or(&text).split(|&byte| byte == b'\n');
            self.lines.extend(lines.map(<[u8]>::to_vec));
        }
        Ok(self.lines.pop_front())
    }

    fn read_key(&mut self) -> io::Result<Option<u8>> {
        self.output.flush()?;
        match &mut self.keyboard {
            Some(keyboard) => keyboard.wait_for_key(None).map(|_| keyboard.waiting.pop()),
            None => io::stdin().lock().bytes().next().transpose(),
        }
    }

    fn key_ready(&mut self) -> io::Result<bool> {
        self.output.flush()?;
        match &mut self.keyboard {
            Some(keyboard) => keyboard.wait_for_key(Some(Duration::from_millis(1))),
            None => Ok(!io::stdin().lock().fill_buf()?.is_empty()),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }

    fn pause(&mut self, duration: Duration) -> io::Result<()> {
        let start = Instant::now();
        while let Some(left) = duration.checked_sub(start.elapsed()) {
            if self.interrupted() {
                return Err(io::ErrorKind::Interrupted.into());
            }
            std::thread::sleep(left.min(PATIENCE));
        }
        Ok(())
    }

    fn size(&self) -> Option<(u16, u16)> {
        let (columns, rows) = terminal::size().ok().filter(|_| self.output_is_terminal)?;
        Some((rows, columns))
    }

    fn hand_over(&mut self) -> io::Result<()> {
        self.keyboard.iter_mut().for_each(|keyboard| keyboard.key_mode = None);
        self.output.flush()
    }

    fn interrupted(&mut self) -> bool {
        self.keyboard.as_ref().is_some_and(|it| it.interrupt.swap(false, Ordering::Relaxed))
    }
}

fn read_piped_line() -> io::Result<Option<Vec<u8>>> {
    let mut raw = Vec::new();
    let length = io::stdin().lock().take(MAX_FILE_BYTES).read_until(b'\n', &mut raw)?;
    if length as u64 == MAX_FILE_BYTES {
        return Err(io::Error::other("standard input has an endless line"));
    }
    Ok((length > 0).then_some(raw))
}

#[derive(Default)]
struct Keyboard {
    editor: Option<DefaultEditor>,
    /// Held from the first key that a program asks for until the next line, as a game needs.
    key_mode: Option<KeyMode>,
    /// Until the first line or key, Ctrl-C ends the program as usual.
    catches_interrupts: bool,
    interrupt: Arc<AtomicBool>,
    /// The bytes of a key that has been pressed and not yet read, last first.
    waiting: Vec<u8>,
}

impl Keyboard {
    fn catch_interrupts(&mut self) -> io::Result<()> {
        if !std::mem::replace(&mut self.catches_interrupts, true) {
            signal_hook::flag::register(signal_hook::consts::SIGINT, self.interrupt.clone())?;
        }
        Ok(())
    }

    fn edit_line(&mut self, prompt: &str) -> io::Result<Option<Vec<u8>>> {
        self.key_mode = None;
        self.catch_interrupts()?;
        let editor = match &mut self.editor {
            Some(editor) => editor,
            empty => empty.insert(DefaultEditor::new().map_err(io::Error::other)?),
        };
        loop {
            match editor.readline(prompt) {
                Ok(line) => {
                    editor.add_history_entry(&line).map_err(io::Error::other)?;
                    self.interrupt.store(false, Ordering::Relaxed);
                    return Ok(Some(line.into_bytes()));
                }
                Err(ReadlineError::Interrupted) => {}
                Err(ReadlineError::Eof) => return Ok(None),
                Err(error) => return Err(io::Error::other(error)),
            }
        }
    }

    /// Waits for a key, for ever if there is no `limit`, and says whether one has come.
    fn wait_for_key(&mut self, limit: Option<Duration>) -> io::Result<bool> {
        if self.key_mode.is_none() {
            self.catch_interrupts()?;
            self.key_mode = Some(KeyMode::enter()?);
        }
        terminal::enable_raw_mode()?;
        let outcome = self.take_events(limit);
        terminal::disable_raw_mode()?;
        outcome.map(|()| !self.waiting.is_empty())
    }

    fn take_events(&mut self, limit: Option<Duration>) -> io::Result<()> {
        while self.waiting.is_empty() && limit.map_or(Ok(true), event::poll)? {
            match event::read()? {
                Event::Key(KeyEvent { kind: KeyEventKind::Release, .. }) => {}
                Event::Key(KeyEvent {
                    code: KeyCode::Char('c'),
                    modifiers: KeyModifiers::CONTROL,
                    ..
                }) => return Err(io::ErrorKind::Interrupted.into()),
                Event::Key(key) => self.waiting.extend(keys::text_of(key).bytes().rev()),
                _ => {}
            }
        }
        Ok(())
    }
}
