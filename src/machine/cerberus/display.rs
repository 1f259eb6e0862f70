//! The video circuit: character codes and glyphs in RAM, and the picture that they make.

use std::ops::Range;

use super::Model;
use super::board::Memory;
use crate::machine::{Cell, Glyph, Rgb, Screen};

pub const COLUMNS: usize = 40;
pub const CELLS: usize = COLUMNS * 30;
pub const VIDEO: Range<usize> = 0xF800..0xF800 + CELLS;
pub const GLYPHS: Range<usize> = 0xF000..0xF000 + 256 * GLYPH_ROWS;
pub const BLANK: u8 = b' ';

/// The code that programs store as a cursor.
pub const CURSOR: u8 = 0;

/// By custom, the glyph of a code with this bit is the inverse of the glyph without it.
pub const INVERSE: u8 = 0x80;

const GLYPH_ROWS: usize = 8;

const BLACK: Rgb = Rgb(0, 0, 0);
const WHITE: Rgb = Rgb(255, 255, 255);

/// The codes that the 2100 colours, cycling through green, red, blue, yellow, cyan and purple.
const COLOURED_CODES: Range<u8> = 8..32;
const COLOURS: [Rgb; 6] = [
    Rgb(0, 255, 0),
    Rgb(255, 0, 0),
    Rgb(0, 0, 255),
    Rgb(255, 255, 0),
    Rgb(0, 255, 255),
    Rgb(255, 0, 255),
];

/// The glyphs for a card that has none: ASCII, a tile for every other code, and their inverses.
pub fn built_in_glyphs() -> Vec<u8> {
    const TILE: [u8; GLYPH_ROWS] = [0xFE, 0xFE, 0xFE, 0xFE, 0xFE, 0xFE, 0xFE, 0x00];
    let glyph = |code| if is_text(code) { Glyph::ascii(code) } else { Glyph::new(&TILE) };
    let plain: Vec<u8> = (0..INVERSE).flat_map(|code| glyph(code).rows().to_vec()).collect();
    plain.iter().copied().chain(plain.iter().map(|dots| !dots)).collect()
}

pub fn is_text(code: u8) -> bool {
    code == BLANK || code.is_ascii_graphic()
}

pub fn screen(memory: &Memory, model: Model) -> Screen {
    let codes = &memory[VIDEO];
    let screen = Screen::new(COLUMNS, codes.iter().map(|&code| cell(memory, model, code)));
    screen.with_cursor_row(cursor_row(codes))
}

/// The row with the cursor code, or else with a lone inverse character, which editors use.
fn cursor_row(codes: &[u8]) -> Option<usize> {
    let has_lone_inverse = |row: &[u8]| row.iter().filter(|&code| code & INVERSE != 0).count() == 1;
    let rows = || codes.chunks(COLUMNS);
    rows().position(|row| row.contains(&CURSOR)).or_else(|| rows().position(has_lone_inverse))
}

fn cell(memory: &Memory, model: Model, code: u8) -> Cell {
    let rows = |code: u8| &memory[GLYPHS][usize::from(code) * GLYPH_ROWS..][..GLYPH_ROWS];
    let glyph = Glyph::new(rows(code));
    let plain = code & !INVERSE;
    let inverse = is_text(plain) && rows(code).iter().zip(rows(plain)).all(|(&a, &b)| a == !b);
    let character = if is_text(code) || inverse { char::from(plain) } else { glyph.lookalike() };
    let foreground = match model {
        Model::Cerberus2100 if COLOURED_CODES.contains(&code) => {
            COLOURS[usize::from(code - COLOURED_CODES.start) % COLOURS.len()]
        }
        _ => WHITE,
    };
    Cell { character, inverse, glyph, foreground, background: BLACK }
}
