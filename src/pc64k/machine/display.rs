//! The text display: two fonts, two colours and an unseen cursor.

use std::array;

use crate::machine::{Cell, Glyph, Rgb, Screen};

const COLUMNS: usize = 40;
const ROWS: usize = 12;
const GLYPH_ROWS: usize = 16;
const BACKSPACE: u8 = 0x08;
const WHITE: u8 = 0xFF;
const BLUE: u8 = 0x03;

/// The rows of a glyph, from the top.
pub type Dots = [u8; GLYPH_ROWS];

#[derive(Clone, Copy)]
pub enum Font {
    System,
    Custom,
}

/// What a cell holds.
#[derive(Clone, Copy, PartialEq)]
enum Character {
    System(u8),
    /// A cell keeps the dots that it was drawn with until the whole screen is repainted.
    Custom {
        code: u8,
        drawn: Dots,
    },
}

const BLANK_ROW: [Character; COLUMNS] = [Character::System(0); COLUMNS];

#[derive(Clone, PartialEq)]
pub struct Display {
    column: usize,
    row: usize,
    foreground: u8,
    background: u8,
    cells: [[Character; COLUMNS]; ROWS],
    custom_font: [Dots; 256],
}

impl Default for Display {
    fn default() -> Self {
        Self {
            column: 0,
            row: 0,
            foreground: WHITE,
            background: BLUE,
            cells: [BLANK_ROW; ROWS],
            custom_font: [Dots::default(); 256],
        }
    }
}

impl Display {
    pub fn print(&mut self, font: Font, code: u8) {
        match code {
            b'\r' => self.column = 0,
            b'\n' => self.line_feed(),
            BACKSPACE => {
                let previous = (self.row * COLUMNS + self.column).saturating_sub(1);
                (self.row, self.column) = (previous / COLUMNS, previous % COLUMNS);
            }
            _ => self.put(match font {
                Font::System => Character::System(code),
                Font::Custom => {
                    Character::Custom { code, drawn: self.custom_font[usize::from(code)] }
                }
            }),
        }
    }

    pub fn move_to(&mut self, column: u8, row: u8) {
        self.column = usize::from(column).min(COLUMNS - 1);
        self.row = usize::from(row).min(ROWS - 1);
    }

    pub fn clear(&mut self) {
        self.cells.fill(BLANK_ROW);
        self.move_to(0, 0);
    }

    pub fn set_colours(&mut self, foreground: u8, background: u8) {
        (self.foreground, self.background) = (foreground, background);
        self.repaint();
    }

    pub fn define_glyph(&mut self, code: u8, dots: Dots) {
        self.custom_font[usize::from(code)] = dots;
    }

    /// The screen, with `stand_in` choosing the text for each custom glyph.
    pub fn picture(&self, stand_in: fn(&Glyph) -> char) -> Screen {
        let (foreground, background) = (colour(self.foreground), colour(self.background));
        let cell = |&content| {
            let (character, glyph) = match content {
                Character::System(code) => system_character(code),
                Character::Custom { drawn, .. } => {
                    let glyph = Glyph::new(&drawn);
                    (stand_in(&glyph), glyph)
                }
            };
            Cell { character, inverse: false, glyph, foreground, background }
        };
        Screen::new(COLUMNS, self.cells.iter().flatten().map(cell))
    }

    fn put(&mut self, character: Character) {
        self.cells[self.row][self.column] = character;
        self.column = (self.column + 1) % COLUMNS;
        if self.column == 0 {
            self.line_feed();
        }
    }

    fn line_feed(&mut self) {
        if self.row < ROWS - 1 {
            self.row += 1;
        } else {
            self.cells.copy_within(1.., 0);
            self.cells[self.row] = BLANK_ROW;
            self.repaint();
        }
    }

    fn repaint(&mut self) {
        for cell in self.cells.as_flattened_mut() {
            if let Character::Custom { code, drawn } = cell {
                *drawn = self.custom_font[usize::from(*code)];
            }
        }
    }
}

fn system_character(code: u8) -> (char, Glyph) {
    let code = if code.is_ascii_graphic() { code } else { b' ' };
    let half_height = Glyph::ascii(code);
    let dots: Dots = array::from_fn(|row| half_height.rows()[row / 2]);
    (code.into(), Glyph::new(&dots))
}

/// The colour of a byte `RRRGGGBB`.
fn colour(byte: u8) -> Rgb {
    Rgb(byte & 0xE0, (byte << 3) & 0xE0, byte << 6)
}
