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

pub struct FullScreen {
    hint: String,
    remarks: Vec<String>,
    /// What the terminal shows now, unless it must be drawn afresh.
    shown: Option<Frame>,
    /// The first of the screen's rows in the window.
    top: usize,
    /// The user has just chosen `top`.
    top_is_chosen: bool,
    _raw_mode: RawMode,
}

#[derive(PartialEq)]
struct Frame {
    screen: Screen,
    window: Range<usize>,
    status: String,
}

impl FullScreen {
    pub fn open(hint: String) -> io::Result<Self> {
        let _raw_mode = RawMode::enter()?;
        let view = Self {
            hint,
            remarks: Vec::new(),
            shown: None,
            top: 0,
            top_is_chosen: false,
            _raw_mode,
        };
        execute!(io::stdout(), EnterAlternateScreen, Hide)?;
        Ok(view)
    }

    /// Moves the window as little as will show the cursor, or else some of what has changed.
    fn follow(&mut self, screen: &Screen, height: usize) -> Range<usize> {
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
        self.top = self.top.min(screen.rows().len().saturating_sub(height));
        self.top..screen.rows().len().min(self.top + height)
    }

    fn status(&self, is_cropped: bool, exited: bool) -> String {
        let stopped = if exited { "Stopped. " } else { "" };
        match self.remarks.last() {
            Some(remark) => format!("{stopped}{} | {remark}", self.hint),
            None if is_cropped => format!("{stopped}{}, Home and End scroll", self.hint),
            None => format!("{stopped}{}", self.hint),
        }
    }

    fn draw(&self, frame: &Frame, width: usize, height: usize) -> io::Result<Vec<u8>> {
        let mut out = Vec::new();
        let old = self.shown.as_ref().filter(|old| old.window == frame.window);
        if self.shown.is_none() {
            queue!(out, Clear(ClearType::All))?;
        }
        let rows = frame.screen.rows().enumerate().skip(frame.window.start);
        for (line, (index, row)) in rows.take(frame.window.len()).enumerate() {
            if old.is_none_or(|old| old.screen.rows().nth(index) != Some(row)) {
                queue!(out, MoveTo(0, line as u16))?;
                draw_cells(&mut out, &row[..row.len().min(width)])?;
            }
        }
        let columns = frame.screen.rows().next().map_or(0, <[Cell]>::len);
        let below = frame.window.len() < height;
        let (x, y) = if below { (0, frame.window.len()) } else { (columns + 1, 0) };
        if x < width {
            let status: String = frame.status.chars().take(width - x - 1).collect();
            queue!(out, MoveTo(x as u16, y as u16), Print(status), Clear(ClearType::UntilNewLine))?;
        }
        Ok(out)
    }
}

impl View for FullScreen {
    fn update(&mut self, machine: &dyn Machine, _output: &[u8], exited: bool) -> io::Result<bool> {
        let Some(screen) = machine.screen() else { return Ok(false) };
        let size = terminal::size().ok().filter(|&(width, height)| width > 0 && height > 0);
        let [width, height] = <[u16; 2]>::from(size.unwrap_or(USUAL_SIZE)).map(usize::from);
        let is_cropped = height < screen.rows().len();
        let room = if is_cropped { height.saturating_sub(1).max(1) } else { height };
        let window = self.follow(&screen, room);
        let frame = Frame { screen, window, status: self.status(is_cropped, exited) };
        if self.shown.as_ref() != Some(&frame) {
            let mut stdout = io::stdout().lock();
            stdout.write_all(&self.draw(&frame, width, height)?)?;
            stdout.flush()?;
            self.shown = Some(frame);
        }
        Ok(true)
    }

    fn remark(&mut self, text: &str) {
        self.remarks.push(text.to_owned());
    }

    fn adjust(&mut self, input: Input) {
        match input {
            Input::ShowTop => (self.top, self.top_is_chosen) = (0, true),
            Input::ShowBottom => (self.top, self.top_is_chosen) = (u16::MAX.into(), true),
            _ => self.shown = None,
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
