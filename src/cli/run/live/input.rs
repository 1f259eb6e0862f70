//! Keys, changes of window size and signals, as one queue that can be slept on.

use std::io;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread;
use std::time::Instant;

use crossterm::event::{self, Event, KeyCode, KeyEvent, KeyModifiers};

use crate::machine::Key;

/// What a VT100 or an xterm sends for F1 to F11.
const FUNCTION_KEYS: [&str; 11] = [
    "\x1BOP", "\x1BOQ", "\x1BOR", "\x1BOS", "\x1B[15~", "\x1B[17~", "\x1B[18~", "\x1B[19~",
    "\x1B[20~", "\x1B[21~", "\x1B[23~",
];

/// Something that the user has done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    Key(Key),
    /// A character outside ASCII.
    Foreign(char),
    /// From 1 to 11.
    FunctionKey(u8),
    BackTab,
    Home,
    End,
    Restart,
    Leave,
    Resized,
}

impl Input {
    /// What a terminal would send down a serial line, for a key with no code of its own.
    pub fn sequence(self) -> Option<String> {
        let sequence = match self {
            Self::Key(key) => key.sequence()?,
            Self::Foreign(character) => return Some(character.into()),
            Self::FunctionKey(number) => FUNCTION_KEYS.get(usize::from(number).checked_sub(1)?)?,
            Self::BackTab => "\x1B[Z",
            Self::Home => "\x1B[H",
            Self::End => "\x1B[F",
            Self::Restart | Self::Leave | Self::Resized => return None,
        };
        Some(sequence.into())
    }
}

pub struct Inputs {
    sender: Sender<Input>,
    receiver: Receiver<Input>,
}

impl Inputs {
    /// From now on, a signal to end the process is a request to leave.
    pub fn catch_signals() -> io::Result<Self> {
        let (sender, receiver) = channel();
        #[cfg(unix)]
        {
            use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
            let ending = [SIGHUP, SIGINT, SIGQUIT, SIGTERM];
            let (mut signals, sender) =
                (signal_hook::iterator::Signals::new(ending)?, sender.clone());
            thread::spawn(move || signals.forever().try_for_each(|_| sender.send(Input::Leave)));
        }
        Ok(Self { sender, receiver })
    }

    /// Starts reading the terminal, which must be in raw mode.
    pub fn read_keys(&self) {
        let sender = self.sender.clone();
        thread::spawn(move || {
            while let Ok(event) = event::read() {
                inputs_of(event, cfg!(windows))
                    .into_iter()
                    .flatten()
                    .try_for_each(|input| sender.send(input))?;
            }
            sender.send(Input::Leave)
        });
    }

    /// The next input, or `None` if the deadline comes first.
    pub fn next(&self, deadline: Option<Instant>) -> Option<Input> {
        match deadline {
            Some(at) => {
                self.receiver.recv_timeout(at.saturating_duration_since(Instant::now())).ok()
            }
            None => self.receiver.recv().ok(),
        }
    }
}

/// The inputs that a terminal's event stands for.
pub fn inputs_of(event: Event, on_windows: bool) -> [Option<Input>; 2] {
    match event {
        Event::Resize(..) => [Some(Input::Resized), None],
        Event::Key(mut key) if !key.is_release() => {
            // Windows reports a character that was typed with AltGr as having Control and Alt.
            let alt_gr = KeyModifiers::CONTROL | KeyModifiers::ALT;
            if on_windows && key.modifiers.contains(alt_gr) && matches!(key.code, KeyCode::Char(_))
            {
                key.modifiers.remove(alt_gr);
            }
            // Esc with another key close behind it is reported as Alt with that key.
            let escaped = key.modifiers.contains(KeyModifiers::ALT);
            [escaped.then_some(Input::Key(Key::ESCAPE)), input_of(key)]
        }
        _ => [None, None],
    }
}

fn input_of(event: KeyEvent) -> Option<Input> {
    const CONTROL_MASK: u8 = 0x1F;
    let control = event.modifiers.contains(KeyModifiers::CONTROL);
    Some(Input::Key(match event.code {
        // A terminal sends the same byte for Ctrl-] and Ctrl-5.
        KeyCode::Char(']' | '5') if control => return Some(Input::Leave),
        KeyCode::F(12) => return Some(Input::Restart),
        KeyCode::F(number) => return Some(Input::FunctionKey(number)),
        KeyCode::Home => return Some(Input::Home),
        KeyCode::End => return Some(Input::End),
        KeyCode::BackTab => return Some(Input::BackTab),
        // Likewise Ctrl-4 is Ctrl-\, Ctrl-6 is Ctrl-^ and Ctrl-7 is Ctrl-_.
        KeyCode::Char(digit @ '4'..='7') if control => Key::Ascii(digit as u8 - b'4' + 0x1C),
        KeyCode::Char(key @ (' ' | '@'..='_' | 'a'..='z')) if control => {
            Key::Ascii(key as u8 & CONTROL_MASK)
        }
        KeyCode::Char(character) if !character.is_ascii() => {
            return Some(Input::Foreign(character));
        }
        KeyCode::Char(character) if !control => Key::Ascii(character as u8),
        KeyCode::Tab => Key::Ascii(b'\t'),
        KeyCode::Esc => Key::ESCAPE,
        KeyCode::Enter => Key::Enter,
        KeyCode::Backspace => Key::Backspace,
        KeyCode::Delete => Key::Delete,
        KeyCode::Insert => Key::Insert,
        KeyCode::Left => Key::Left,
        KeyCode::Right => Key::Right,
        KeyCode::Up => Key::Up,
        KeyCode::Down => Key::Down,
        KeyCode::PageUp => Key::PageUp,
        KeyCode::PageDown => Key::PageDown,
        _ => return None,
    }))
}

#[cfg(unit_tests)]
mod tests {
    use super::*;
    use crate::unit_tests::{apply, unit_test};

    #[apply(unit_test)]
    fn alt_gr_types_its_character_on_windows() {
        let modifiers = KeyModifiers::CONTROL | KeyModifiers::ALT;
        let event = |character| Event::Key(KeyEvent::new(KeyCode::Char(character), modifiers));
        for character in "@[]\\{}".chars() {
            let typed = Input::Key(Key::Ascii(character as u8));
            assert_eq!(inputs_of(event(character), true), [None, Some(typed)]);
        }
        let escape_then_control = [Key::ESCAPE, Key::Ascii(1)].map(|key| Some(Input::Key(key)));
        assert_eq!(inputs_of(event('a'), false), escape_then_control);
    }
}
