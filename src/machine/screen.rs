//! A picture of a character display, to show at a terminal or save as a PNG.

use font8x8::legacy::BASIC_LEGACY;

const GLYPH_WIDTH: usize = 8;
const TALLEST_GLYPH: usize = 16;

/// A PNG draws each dot as a square of this many pixels a side.
const PNG_SCALE: usize = 2;

/// A colour: red, green, blue.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rgb(pub u8, pub u8, pub u8);

/// The dots of a character: 8 wide and up to 16 high.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Glyph {
    rows: [u8; TALLEST_GLYPH],
    height: usize,
}

impl Glyph {
    /// A glyph of the first 16 of `rows`: top row first, bit 7 leftmost, 1 for foreground.
    pub fn new(rows: &[u8]) -> Self {
        let mut glyph = Self { rows: [0; TALLEST_GLYPH], height: rows.len().min(TALLEST_GLYPH) };
        glyph.rows[..glyph.height].copy_from_slice(&rows[..glyph.height]);
        glyph
    }

    /// The built-in font's glyph, 8 rows high; blank unless `code` is printable ASCII.
    pub fn ascii(code: u8) -> Self {
        let rows = BASIC_LEGACY.get(usize::from(code)).unwrap_or(&[0; 8]);
        Self::new(&rows.map(u8::reverse_bits))
    }

    /// The rows, from the top.
    pub fn rows(&self) -> &[u8] {
        &self.rows[..self.height]
    }

    /// The Unicode block or shade that looks most like this glyph.
    pub fn lookalike(&self) -> char {
        const QUADRANTS: [char; 16] =
            [' ', '▘', '▝', '▀', '▖', '▌', '▞', '▛', '▗', '▚', '▐', '▜', '▄', '▙', '▟', '█'];
        let (top, bottom) = self.rows().split_at(self.height / 2);
        let quarters = [(top, 0xF0), (top, 0x0F), (bottom, 0xF0), (bottom, 0x0F)];
        let dots = |(rows, side): (&[u8], u8)| -> usize {
            rows.iter().map(|row| (row & side).count_ones() as usize).sum()
        };
        let dots = quarters.map(dots);
        let half_a_quarter = self.height;
        let filled = dots.iter().rev().fold(0, |set, &n| set * 2 + usize::from(n > half_a_quarter));
        match (filled, dots.iter().sum::<usize>()) {
            (0, 0) => ' ',
            (0, total) if total <= self.height => '·',
            (0, _) => '▒',
            _ => QUADRANTS[filled],
        }
    }
}

/// One place on the display.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    /// What a terminal shows for it.
    pub character: char,
    /// Whether a terminal shows that character with the colours swapped.
    pub inverse: bool,
    /// What the real display shows.
    pub glyph: Glyph,
    /// The colour of the glyph's dots.
    pub foreground: Rgb,
    /// The colour behind them.
    pub background: Rgb,
}

/// The whole display at one moment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Screen {
    columns: usize,
    cells: Vec<Cell>,
    cursor_row: Option<usize>,
}

impl Screen {
    /// A screen of `cells`, row by row. A control character in one becomes a space.
    pub fn new(columns: usize, cells: impl IntoIterator<Item = Cell>) -> Self {
        let harmless = |cell: Cell| {
            if cell.character.is_control() { Cell { character: ' ', ..cell } } else { cell }
        };
        let cells = cells.into_iter().map(harmless).collect();
        Self { columns: columns.max(1), cells, cursor_row: None }
    }

    /// Sets the row that a window too small for the screen keeps in view.
    pub fn with_cursor_row(self, cursor_row: Option<usize>) -> Self {
        Self { cursor_row, ..self }
    }

    /// The row with the cursor, if one is showing.
    pub fn cursor_row(&self) -> Option<usize> {
        self.cursor_row
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = &[Cell]> + ExactSizeIterator {
        self.cells.chunks_exact(self.columns)
    }

    /// The rows, each ended by LF, without trailing spaces or trailing empty rows.
    pub fn text(&self) -> String {
        let line = |row: &[Cell]| {
            let text: String = row.iter().map(|cell| cell.character).collect();
            text.trim_end().to_owned() + "\n"
        };
        let mut lines: Vec<String> = self.rows().map(line).collect();
        while lines.pop_if(|line| line == "\n").is_some() {}
        lines.concat()
    }

    /// The true glyphs and colours, as a PNG file.
    pub fn to_png(&self) -> std::io::Result<Vec<u8>> {
        let glyph_height = self.cells.first().map_or(0, |cell| cell.glyph.height);
        let width = self.columns * GLYPH_WIDTH * PNG_SCALE;
        let height = self.rows().len() * glyph_height * PNG_SCALE;
        let mut pixels = Vec::with_capacity(width * height * 3);
        for row in self.rows() {
            for y in 0..glyph_height * PNG_SCALE {
                for x in 0..width {
                    let (x, y) = (x / PNG_SCALE, y / PNG_SCALE);
                    let cell = &row[x / GLYPH_WIDTH];
                    let lit = cell.glyph.rows[y] & (0x80 >> (x % GLYPH_WIDTH)) != 0;
                    let Rgb(red, green, blue) = if lit { cell.foreground } else { cell.background };
                    pixels.extend([red, green, blue]);
                }
            }
        }
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, width as u32, height as u32);
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&pixels)?;
        writer.finish()?;
        Ok(file)
    }
}
