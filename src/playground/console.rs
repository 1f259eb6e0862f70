//! What a machine shows and plays, in the forms that a browser takes.

use crate::machine::adm3a::Translator;
use crate::machine::{PlainText, Rgb, Screen};

const ESCAPE: u8 = 0x1B;
const DOTS_IN_A_ROW: usize = 8;

/// A square wave, which cuts short the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sound {
    /// The pitch.
    pub hertz: u16,
    /// How long it lasts.
    pub milliseconds: u32,
}

/// The display, a pixel to a dot.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    /// The pixels in a row.
    pub width: usize,
    /// Red, green, blue and alpha for each pixel, from the top left.
    pub pixels: Vec<u8>,
    /// The characters, for those who cannot see them.
    pub text: String,
}

impl Picture {
    pub(super) fn of(screen: &Screen) -> Self {
        let mut pixels = Vec::new();
        for row in screen.rows() {
            for y in 0..row[0].glyph.rows().len() {
                for cell in row {
                    let dots = cell.glyph.rows()[y];
                    for x in 0..DOTS_IN_A_ROW {
                        let lit = dots & (0x80 >> x) != 0;
                        let Rgb(r, g, b) = if lit { cell.foreground } else { cell.background };
                        pixels.extend([r, g, b, u8::MAX]);
                    }
                }
            }
        }
        let width = screen.rows().next().map_or(0, |row| row.len() * DOTS_IN_A_ROW);
        Self { width, pixels, text: screen.text() }
    }
}

/// How much of an ANSI sequence has come.
#[derive(Clone, Copy, Default)]
enum Sequence {
    #[default]
    None,
    Escape,
    Parameters,
}

/// A guest's output, on its way to a terminal and to a log of plain text.
#[derive(Default)]
pub(super) struct Console {
    translator: Translator,
    sequence: Sequence,
    log: PlainText,
}

impl Console {
    /// Gives what an ANSI terminal should get for `output`.
    pub fn print(&mut self, output: &[u8]) -> Vec<u8> {
        let translated = self.translator.translate(output);
        for &byte in &translated {
            self.sequence = match (self.sequence, byte) {
                (_, ESCAPE) => Sequence::Escape,
                (Sequence::Escape, b'[') | (Sequence::Parameters, b' '..=b'?') => {
                    Sequence::Parameters
                }
                (Sequence::Escape | Sequence::Parameters, _) => Sequence::None,
                (Sequence::None, _) => {
                    if !byte.is_ascii_control() || b"\x08\t\n\r".contains(&byte) {
                        self.log.push(&[byte]);
                    }
                    Sequence::None
                }
            };
        }
        translated
    }

    /// Takes the lines that are finished, and gives the one that may still change.
    pub fn take_log(&mut self) -> (String, String) {
        let text = |bytes: Vec<u8>| String::from_utf8_lossy(&bytes).into_owned();
        let finished = self.log.take();
        let mut copy = self.log.clone();
        copy.flush();
        (text(finished), text(copy.take()))
    }
}
