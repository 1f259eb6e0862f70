//! Keys, changes of window size and signals, as one queue that can be slept on.

use std::io;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread;
use std::time::Instant;

use crossterm::event::{self, Event, KeyCode, KeyEvent, KeyModifiers};

use crate::machine::Key;

/// Something that the user has done.
#[derive(Clone, Copy)]
pub enum Input {
    Key(Key),
    Restart,
    Leave,
    Resized,
    ShowTop,
    ShowBottom,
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
                inputs_of(event).into_iter().flatten().try_for_each(|input| sender.send(input))?;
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

fn inputs_of(event: Event) -> [Option<Input>; 2] {
    match event {
        Event::Resize(..) => [Some(Input::Resized), None],
        Event::Key(key) if !key.is_release() => {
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
        KeyCode::Home => return Some(Input::ShowTop),
        KeyCode::End => return Some(Input::ShowBottom),
        KeyCode::Char(letter @ 'a'..='z') if control => Key::Ascii(letter as u8 & CONTROL_MASK),
        KeyCode::Char(character) if character.is_ascii() && !control => Key::Ascii(character as u8),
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
