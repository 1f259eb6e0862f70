//! Single keys at a terminal.

use std::io;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
#[cfg(unix)]
use rustix::termios::{InputModes, LocalModes, OptionalActions, Termios, tcgetattr, tcsetattr};

/// While one of these lives, keys are not echoed, and do not wait for the end of a line.
pub struct KeyMode {
    #[cfg(unix)]
    before: Termios,
}

#[cfg(unix)]
impl KeyMode {
    pub fn enter() -> io::Result<Self> {
        let before = tcgetattr(io::stdin())?;
        let mut quiet = before.clone();
        quiet.local_modes -= LocalModes::ECHO | LocalModes::ICANON;
        quiet.input_modes -= InputModes::ICRNL;
        tcsetattr(io::stdin(), OptionalActions::Now, &quiet)?;
        Ok(Self { before })
    }
}

#[cfg(unix)]
impl Drop for KeyMode {
    fn drop(&mut self) {
        // A terminal that has gone needs nothing put back.
        let _ = tcsetattr(io::stdin(), OptionalActions::Now, &self.before);
    }
}

/// A Windows console echoes only while a line is being read.
#[cfg(not(unix))]
impl KeyMode {
    pub fn enter() -> io::Result<Self> {
        Ok(Self {})
    }
}

/// What an xterm sends for a key.
pub fn text_of(key: KeyEvent) -> String {
    let [shift, alt, control] = [KeyModifiers::SHIFT, KeyModifiers::ALT, KeyModifiers::CONTROL]
        .map(|modifier| key.modifiers.contains(modifier));
    let held = 1 + u8::from(shift) + 2 * u8::from(alt) + 4 * u8::from(control);
    let lettered = |start, letter| match held {
        1 => format!("\x1B{start}{letter}"),
        _ => format!("\x1B[1;{held}{letter}"),
    };
    let numbered = |number: u8| match held {
        1 => format!("\x1B[{number}~"),
        _ => format!("\x1B[{number};{held}~"),
    };
    match key.code {
        // Windows reports AltGr as Ctrl with Alt.
        KeyCode::Char(letter) if control && !alt => char::from(letter as u8 & 0x1F).into(),
        KeyCode::Char(character) => character.into(),
        KeyCode::Enter => "\r".into(),
        KeyCode::Tab => "\t".into(),
        KeyCode::Backspace => "\x7F".into(),
        KeyCode::Esc => "\x1B".into(),
        KeyCode::Up => lettered('[', 'A'),
        KeyCode::Down => lettered('[', 'B'),
        KeyCode::Right => lettered('[', 'C'),
        KeyCode::Left => lettered('[', 'D'),
        KeyCode::End => lettered('[', 'F'),
        KeyCode::Home => lettered('[', 'H'),
        KeyCode::Insert => numbered(2),
        KeyCode::Delete => numbered(3),
        KeyCode::PageUp => numbered(5),
        KeyCode::PageDown => numbered(6),
        KeyCode::F(number @ 1..=4) => lettered('O', char::from(b'O' + number)),
        KeyCode::F(5) => numbered(15),
        KeyCode::F(number @ 6..=10) => numbered(number + 11),
        KeyCode::F(number @ 11..=12) => numbered(number + 12),
        _ => String::new(),
    }
}
