//! The input source, and parsing from it.

use super::memory::{LINES, Span, Variable};
use super::texts::{Mark, TextId};
use super::throw::{Exception, Outcome};
use super::{Cell, Forth};

/// The source being interpreted.
#[derive(Clone, Copy)]
pub struct Input {
    /// What `SOURCE` gives.
    pub buffer: Span,
    /// The innermost text in progress, even while a string is evaluated.
    pub text: TextId,
    /// Whether `buffer` is a string given to `EVALUATE`, and not a line of `text`.
    pub evaluating: bool,
    /// The offsets in `text` of its current line and of the next.
    pub line_offset: usize,
    pub next_offset: usize,
    /// The copy of the current line of `text`.
    pub line: Span,
    /// The name parsed last from `text`.
    pub mark: Mark,
    /// The number of the block that `buffer` holds, or zero.
    pub block: Cell,
    /// How many files are in progress.
    pub depth: usize,
}

impl Input {
    pub fn console() -> Self {
        let line = Span::new(LINES.start, 0);
        Self {
            buffer: line,
            text: TextId::CONSOLE,
            evaluating: false,
            line_offset: 0,
            next_offset: 0,
            line,
            mark: Mark::NOWHERE,
            block: 0,
            depth: 0,
        }
    }

    /// The start of a text that this source includes.
    pub fn including(&self, text: TextId) -> Self {
        let line = Span::new(self.line.end(), 0);
        Self { buffer: line, line, text, depth: self.depth + 1, ..Self::console() }
    }

    /// A string that this source evaluates.
    pub fn evaluating(&self, string: Span) -> Self {
        Self { buffer: string, evaluating: true, block: 0, ..*self }
    }
}

pub fn is_blank(byte: u8) -> bool {
    byte <= b' '
}

impl Forth<'_> {
    /// Runs `action` with another source, and then goes back to this one.
    pub(super) fn with_input(
        &mut self,
        input: Input,
        action: impl FnOnce(&mut Self) -> Outcome,
    ) -> Outcome {
        let outer = (std::mem::replace(&mut self.input, input), self.memory.get(Variable::ToIn));
        self.memory.set(Variable::ToIn, 0);
        self.memory.set(Variable::Block, input.block);
        let return_pointer = self.engine.return_pointer;
        let outcome = action(self);
        self.engine.return_pointer = return_pointer;
        if outcome.is_err() {
            self.note_place();
        }
        self.input = outer.0;
        self.memory.set(Variable::ToIn, outer.1);
        self.memory.set(Variable::Block, outer.0.block);
        outcome
    }

    /// Moves to the next line of the source, if it has one.
    pub(super) fn refill(&mut self) -> Outcome<bool> {
        if self.input.evaluating {
            return Ok(false);
        }
        if self.input.block != 0 {
            return self.load_block(self.input.block.saturating_add(1));
        }
        if self.input.text == TextId::CONSOLE {
            let Some(line) = self.on_console(|console| console.read_line())? else {
                return Ok(false);
            };
            self.input.next_offset = self.texts.add_typed(&line);
        }
        self.load_line(self.input.next_offset)
    }

    /// Makes the line at `offset` in the current text the input buffer, if there is one.
    pub(super) fn load_line(&mut self, offset: usize) -> Outcome<bool> {
        let input = &mut self.input;
        let Some(line) = self.texts.line(input.text, offset) else { return Ok(false) };
        (input.line_offset, input.next_offset) = (offset, offset + line.len() + 1);
        if line.len() as Cell > LINES.end() - input.line.start {
            input.mark = Mark::new(input.text, offset, 1);
            let message = format!("the line is over the limit of {} MB", LINES.length >> 20);
            return Err(self.raise(Exception::StringOverflow, message));
        }
        self.engine.charge_bytes(line.len());
        input.line = self.memory.store(input.line.start, line)?;
        input.buffer = input.line;
        self.memory.set(Variable::ToIn, 0);
        Ok(true)
    }

    /// The part of the input buffer that is still to be parsed.
    pub(super) fn parse_area(&self) -> Span {
        let buffer = self.input.buffer;
        let parsed = (self.memory.get(Variable::ToIn) as u64).min(buffer.length as u64) as Cell;
        Span::new(buffer.start.wrapping_add(parsed), buffer.length - parsed)
    }

    /// Takes `length` bytes after `skipped` from the parse area, and passes one delimiter.
    pub(super) fn consume(&mut self, area: Span, skipped: usize, length: usize) -> Span {
        let parsed = Span::new(area.start.wrapping_add(skipped as Cell), length as Cell);
        let left = (area.length - skipped as Cell - parsed.length - 1).max(0);
        self.memory.set(Variable::ToIn, self.input.buffer.length - left);
        parsed
    }

    /// Parses up to a delimiter. A space stands for any blank.
    pub(super) fn parse(&mut self, delimiter: u8) -> Outcome<Span> {
        let area = self.parse_area();
        let text = self.memory.slice(area)?;
        let end = match delimiter {
            b' ' => text.iter().position(|&byte| is_blank(byte)),
            _ => memchr::memchr(delimiter, text),
        };
        Ok(self.consume(area, 0, end.unwrap_or(text.len())))
    }

    /// Skips delimiters and then parses up to the next, noting the place for error reports.
    pub(super) fn parse_token(&mut self, is_delimiter: impl Fn(u8) -> bool) -> Outcome<Span> {
        let area = self.parse_area();
        let text = self.memory.slice(area)?;
        let skipped = text.iter().take_while(|&&byte| is_delimiter(byte)).count();
        let length = text[skipped..].iter().take_while(|&&byte| !is_delimiter(byte)).count();
        let token = self.consume(area, skipped, length);
        let input = &mut self.input;
        if length > 0 && !input.evaluating {
            let column = (token.start - input.buffer.start) as usize;
            input.mark = Mark::new(input.text, input.line_offset + column, length);
        }
        Ok(token)
    }

    /// The next name on the line; it is empty at the end.
    pub(super) fn parse_name(&mut self) -> Outcome<Span> {
        self.parse_token(is_blank)
    }

    /// The next name on the line, which must have one.
    pub(super) fn expect_name(&mut self) -> Outcome<Span> {
        let name = self.parse_name()?;
        if name.length == 0 { Err(Exception::MissingName.into()) } else { Ok(name) }
    }
}
