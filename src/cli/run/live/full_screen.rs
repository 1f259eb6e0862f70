//! The terminal as a machine's screen, or as a window onto it if the terminal is too small.

use std::io::{self, Write};
use std::ops::Range;

use crossterm::cursor::{Hide, MoveTo, Show};
use crossterm::style::{Attribute, Color, Colors, Print, SetAttribute, SetColors};
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{execute, queue};

use super::{Input, RawMode, View};
use crate::machine::{Cell, Machine, Rgb, Screen};

/// The size assumed of a terminal that does not know its own.
const USUAL_SIZE: (u16, u16) = (80, 24);

/// Our own notes go beside the screen if there are this many columns for them.
const NARROWEST_MARGIN: usize = 20;
const GUTTER: &str = "  ";

pub struct FullScreen {
    help: &'static [&'static str],
    /// Every remark, to be printed again when the terminal is given back.
    remarks: Vec<String>,
    /// The messages since the last key.
    messages: Vec<String>,
    has_had_a_key: bool,
    /// What the terminal shows now, unless it must be drawn afresh.
    shown: Option<Frame>,
    /// The first of the screen's rows in the window.
    top: usize,
    /// The user has just chosen `top`.
    top_is_chosen: bool,
    _raw_mode: RawMode,
}

struct Frame {
    screen: Screen,
    lines: Vec<Line>,
}

/// A line of the terminal: a row of the screen, a note of ours, or both.
#[derive(Clone, Default, PartialEq)]
struct Line {
    cells: Vec<Cell>,
    note: String,
}

impl FullScreen {
    pub fn open(help: &'static [&'static str]) -> io::Result<Self> {
        let _raw_mode = RawMode::enter()?;
        let view = Self {
            help,
            remarks: Vec::new(),
            messages: Vec::new(),
            has_had_a_key: false,
            shown: None,
            top: 0,
            top_is_chosen: false,
            _raw_mode,
        };
        execute!(io::stdout(), EnterAlternateScreen, Hide)?;
        Ok(view)
    }

    /// Moves a window over the first `rows` of the screen, as little as will show the cursor, or
    /// else some of what has changed.
    fn follow(&mut self, screen: &Screen, rows: usize, height: usize) -> Range<usize> {
        let changed: Vec<usize> = match &self.shown {
            Some(old) => changed_rows(&old.screen, screen).collect(),
            None => Vec::new(),
        };
        let in_view = |row: &usize| (self.top..self.top + height).contains(row);
        let unseen_change = changed.last().copied().filter(|_| !changed.iter().any(in_view));
        let is_fresh = self.shown.is_none() || !changed.is_empty();
        if !std::mem::take(&mut self.top_is_chosen)
            && is_fresh
            && let Some(row) = screen.cursor_row().or(unseen_change)
        {
            self.top = self.top.clamp((row + 1).saturating_sub(height), row);
        }
        self.top = self.top.min(rows.saturating_sub(height));
        self.top..rows.min(self.top + height)
    }

    /// The rows to show in `height` lines. Text on the last row, under the cursor, is an editor's
    /// status, and stays in view.
    fn visible_rows<'a>(&mut self, screen: &'a Screen, height: usize) -> Vec<&'a [Cell]> {
        let rows: Vec<&[Cell]> = screen.rows().collect();
        let last = rows.len().saturating_sub(1);
        let has_status = height > 1
            && screen.cursor_row().is_some_and(|row| row < last)
            && rows[last].iter().any(|cell| cell.character != ' ');
        let pinned = usize::from(has_status);
        let window = self.follow(screen, rows.len() - pinned, height - pinned);
        [&rows[window], &rows[rows.len() - pinned..]].concat()
    }

    fn notes(&self, with_help: bool, is_cropped: bool, exited: bool, width: usize) -> Vec<String> {
        let help = self.help.iter().copied().chain(is_cropped.then_some("Home and End scroll"));
        let notes = help.filter(|_| with_help || exited).chain(exited.then_some("Stopped."));
        notes
            .chain(self.messages.iter().map(String::as_str))
            .flat_map(|note| wrap(note, width))
            .collect()
    }

    /// With no room beside or below the screen, our notes take lines from it until the next key.
    fn lay_out(&mut self, screen: &Screen, exited: bool, width: usize, height: usize) -> Vec<Line> {
        let (rows, columns) = (screen.rows().len(), screen.rows().next().map_or(0, <[Cell]>::len));
        let margin = width.saturating_sub(columns + GUTTER.len() + 1);
        let is_beside = margin >= NARROWEST_MARGIN;
        let with_help = is_beside || height >= rows + self.help.len() || !self.has_had_a_key;
        let note_width = if is_beside { margin } else { width - 1 };
        let mut notes = self.notes(with_help, height < rows, exited, note_width);
        notes.drain(..notes.len().saturating_sub(if is_beside { height } else { height / 2 }));
        let room = if is_beside { height } else { height - notes.len() };
        let visible = self.visible_rows(screen, room);
        let first_note = if is_beside { 0 } else { visible.len() };
        let mut lines = vec![Line::default(); height];
        for (line, row) in lines.iter_mut().zip(visible) {
            line.cells = row[..row.len().min(width)].to_vec();
        }
        for (line, note) in lines[first_note..].iter_mut().zip(notes) {
            line.note = if line.cells.is_empty() { note } else { format!("{GUTTER}{note}") };
        }
        lines
    }

    fn draw(&self, lines: &[Line], width: usize) -> io::Result<Vec<u8>> {
        let mut out = Vec::new();
        for (index, line) in lines.iter().enumerate() {
            if self.shown.as_ref().is_none_or(|old| old.lines.get(index) != Some(line)) {
                queue!(out, MoveTo(0, index as u16))?;
                draw_cells(&mut out, &line.cells)?;
                if line.cells.len() < width {
                    queue!(out, Print(&line.note), Clear(ClearType::UntilNewLine))?;
                }
            }
        }
        Ok(out)
    }
}

impl View for FullScreen {
    fn update(&mut self, machine: &dyn Machine, _output: &[u8], exited: bool) -> io::Result<bool> {
        let Some(screen) = machine.screen() else { return Ok(false) };
        let size = terminal::size().ok().filter(|&(width, height)| width > 0 && height > 0);
        let [width, height] = <[u16; 2]>::from(size.unwrap_or(USUAL_SIZE)).map(usize::from);
        let lines = self.lay_out(&screen, exited, width, height);
        let mut stdout = io::stdout().lock();
        stdout.write_all(&self.draw(&lines, width)?)?;
        stdout.flush()?;
        self.shown = Some(Frame { screen, lines });
        Ok(true)
    }

    fn remark(&mut self, text: &str) {
        self.remarks.push(text.to_owned());
        self.flash(text);
    }

    fn flash(&mut self, text: &str) {
        self.messages.push(text.to_owned());
    }

    fn adjust(&mut self, input: Input) {
        match input {
            Input::Home => (self.top, self.top_is_chosen) = (0, true),
            Input::End => (self.top, self.top_is_chosen) = (u16::MAX.into(), true),
            Input::Resized => self.shown = None,
            _ => (self.messages, self.has_had_a_key) = (Vec::new(), true),
        }
    }
}

impl Drop for FullScreen {
    fn drop(&mut self) {
        let _ = execute!(io::stdout(), SetAttribute(Attribute::Reset), Show, LeaveAlternateScreen);
        for remark in &self.remarks {
            let _ = write!(io::stderr(), "{remark}\r\n");
        }
    }
}

/// `text` in lines of at most `width` characters, broken at blanks where it can be.
fn wrap(text: &str, width: usize) -> Vec<String> {
    let characters: Vec<char> = text.chars().collect();
    let pieces = characters.split(|&character| character == ' ');
    let mut lines: Vec<String> = Vec::new();
    for piece in pieces.flat_map(|word| word.chunks(width.max(1))) {
        match lines.last_mut().filter(|line| line.chars().count() + piece.len() < width) {
            Some(line) => line.extend([' '].iter().chain(piece)),
            None => lines.push(piece.iter().collect()),
        }
    }
    lines
}

fn changed_rows<'a>(old: &'a Screen, new: &'a Screen) -> impl Iterator<Item = usize> + 'a {
    let pairs = old.rows().zip(new.rows()).enumerate();
    pairs.filter(|(_, (old, new))| old != new).map(|(index, _)| index)
}

fn draw_cells(out: &mut Vec<u8>, cells: &[Cell]) -> io::Result<()> {
    let style = |cell: &Cell| (cell.foreground, cell.background, cell.inverse);
    for run in cells.chunk_by(|a, b| style(a) == style(b)) {
        let (foreground, background, inverse) = style(&run[0]);
        let attribute = if inverse { Attribute::Reverse } else { Attribute::NoReverse };
        let colours = Colors::new(nearest_colour(foreground), nearest_colour(background));
        let text: String = run.iter().map(|cell| cell.character).collect();
        queue!(out, SetColors(colours), SetAttribute(attribute), Print(text))?;
    }
    queue!(out, SetAttribute(Attribute::Reset))
}

/// The nearest in the 6 x 6 x 6 cube of 256-colour terminals, as not all have true colour.
fn nearest_colour(Rgb(red, green, blue): Rgb) -> Color {
    const CUBE_START: u8 = 16;
    const LEVEL_BOUNDS: [u8; 5] = [48, 115, 155, 195, 235];
    let level = |value| LEVEL_BOUNDS.partition_point(|&bound| bound <= value) as u8;
    Color::AnsiValue(CUBE_START + 36 * level(red) + 6 * level(green) + level(blue))
}
