//! Turns the screen codes of an ADM-3A, and the Kaypro's additions, into those of an ANSI terminal.
//!
//! Several of the codes mean something else on an ANSI terminal. So they are translated only from
//! when a program clears the screen or places the cursor in the ADM-3A's way, until it sends an
//! ANSI sequence.

const ESCAPE: u8 = 0x1B;
const CLEAR_SCREEN: u8 = 0x1A;

/// What a row or a column of 0 is sent as.
const FIRST_POSITION: u8 = b' ';

/// How much of a sequence has come.
#[derive(Clone, Copy, Default)]
enum Pending {
    #[default]
    Nothing,
    Escape,
    Row,
    Column {
        row: u8,
    },
    Attribute {
        on: bool,
    },
}

/// A guest's output on its way to an ANSI terminal. A sequence may come in pieces.
#[derive(Clone, Default)]
pub struct Translator {
    pending: Pending,
    is_adm3a: bool,
    /// Whether the program has sent an ANSI sequence, and no ADM-3A code since.
    is_ansi: bool,
}

impl Translator {
    /// What to send to the terminal for `bytes`.
    pub fn translate(&mut self, bytes: &[u8]) -> Vec<u8> {
        let mut out = Vec::with_capacity(bytes.len());
        bytes.iter().for_each(|&byte| self.push(byte, &mut out));
        out
    }

    fn push(&mut self, byte: u8, out: &mut Vec<u8>) {
        match std::mem::take(&mut self.pending) {
            Pending::Nothing if byte == ESCAPE => self.pending = Pending::Escape,
            Pending::Nothing => {
                if byte == CLEAR_SCREEN {
                    (self.is_adm3a, self.is_ansi) = (true, false);
                }
                match control_code(byte).filter(|_| self.is_adm3a) {
                    Some(sequence) => out.extend(sequence.bytes()),
                    None => out.push(byte),
                }
            }
            Pending::Escape => self.escaped(byte, out),
            // To a VT100, `ESC =` alone switches the keypad.
            Pending::Row if byte < FIRST_POSITION => self.push(byte, out),
            Pending::Row => self.pending = Pending::Column { row: byte },
            Pending::Column { row } => {
                let [row, column] =
                    [row, byte].map(|code| (code & 0x7F).saturating_sub(FIRST_POSITION) + 1);
                out.extend(format!("\x1B[{row};{column}H").bytes());
                self.is_adm3a = true;
            }
            Pending::Attribute { on } => out.extend(attribute(byte, on).bytes()),
        }
    }

    fn escaped(&mut self, byte: u8, out: &mut Vec<u8>) {
        match byte {
            b'=' if !self.is_ansi => self.pending = Pending::Row,
            b'B' | b'C' if self.is_adm3a => self.pending = Pending::Attribute { on: byte == b'B' },
            b'E' if self.is_adm3a => out.extend(b"\x1B[L"),
            b'R' if self.is_adm3a => out.extend(b"\x1B[M"),
            _ => {
                if byte == b'[' {
                    (self.is_adm3a, self.is_ansi) = (false, true);
                }
                out.extend([ESCAPE, byte]);
            }
        }
    }
}

fn control_code(byte: u8) -> Option<&'static str> {
    Some(match byte {
        0x0B => "\x1B[A", // up
        0x0C => "\x1B[C", // right
        0x17 => "\x1B[J", // clear to the end of the screen
        0x18 => "\x1B[K", // clear to the end of the line
        CLEAR_SCREEN => "\x1B[H\x1B[2J",
        0x1E => "\x1B[H", // home
        _ => return None,
    })
}

/// The Kaypro's `ESC B n` and `ESC C n`.
fn attribute(digit: u8, on: bool) -> &'static str {
    let (set, reset) = match digit {
        b'0' => ("\x1B[7m", "\x1B[27m"),    // inverse
        b'1' => ("\x1B[2m", "\x1B[22m"),    // dim
        b'2' => ("\x1B[5m", "\x1B[25m"),    // blinking
        b'3' => ("\x1B[4m", "\x1B[24m"),    // underlined
        b'4' => ("\x1B[?25h", "\x1B[?25l"), // the cursor shows
        b'6' => ("\x1B7", "\x1B8"),         // remember the cursor's place, and go back to it
        _ => ("", ""),
    };
    if on { set } else { reset }
}

#[cfg(unit_tests)]
mod tests {
    use super::*;
    use crate::unit_tests::{apply, unit_test};

    /// Translates a byte at a time, with `^` for Esc.
    fn translated(text: &str) -> String {
        let mut translator = Translator::default();
        let bytes = text.replace('^', "\x1B").into_bytes();
        let out = bytes.iter().flat_map(|&byte| translator.translate(&[byte])).collect();
        String::from_utf8(out).unwrap().replace('\x1B', "^")
    }

    #[apply(unit_test)]
    fn adm3a_and_kaypro_codes_become_ansi() {
        assert_eq!(translated("\x1Aa^=\"%b"), "^[H^[2Ja^[3;6Hb");
        assert_eq!(translated("^=  \x0B\x0C\x18^B0x^C0^E"), "^[1;1H^[A^[C^[K^[7mx^[27m^[L");
    }

    #[apply(unit_test)]
    fn an_ansi_program_is_left_alone() {
        for text in ["\x0Cbanner\r\n", "^[2J^=text^E\x0B", "^7^8"] {
            assert_eq!(translated(text), text);
        }
    }
}
