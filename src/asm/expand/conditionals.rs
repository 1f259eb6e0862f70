//! The `if`s that are open, which decide whether a line is assembled.

use crate::asm::basics::fault::{Fallible, Fault, Span};
use crate::asm::basics::limits::{self, MAX_NESTING};
use crate::asm::read::files::Line;

/// Which part of a conditional is assembled.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Branch {
    If,
    Else,
}

struct Conditional {
    opened_at: Line,
    current: Branch,
    /// `None` if the whole conditional is skipped.
    chosen: Option<Branch>,
}

#[derive(Default)]
pub struct Conditionals(Vec<Conditional>);

impl Conditionals {
    /// Whether lines are being assembled, not skipped.
    pub fn are_met(&self) -> bool {
        self.0.last().is_none_or(|open| open.chosen == Some(open.current))
    }

    pub fn depth(&self) -> usize {
        self.0.len()
    }

    pub fn open(&mut self, chosen: Option<Branch>, line: &Line) -> Fallible {
        self.0.push(Conditional { opened_at: line.clone(), current: Branch::If, chosen });
        limits::within(self.depth(), MAX_NESTING, "nested conditionals")
    }

    pub fn switch_to_else(&mut self, span: Span) -> Fallible {
        let open = self.0.last_mut().ok_or_else(|| Fault::error(span, "ELSE without IF"))?;
        if std::mem::replace(&mut open.current, Branch::Else) == Branch::Else {
            let message = format!("the IF at {} already has an ELSE", open.opened_at);
            return Err(Fault::error(span, message));
        }
        Ok(())
    }

    /// Ends the innermost conditional, and gives its first line.
    pub fn close(&mut self) -> Option<Line> {
        self.0.pop().map(|open| open.opened_at)
    }

    /// Ends all but the outermost `depth`.
    pub fn close_to(&mut self, depth: usize) {
        self.0.truncate(depth);
    }
}
