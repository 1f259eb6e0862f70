//! Limits, far above real use, that keep any source from taking unbounded time or memory.

use super::fault::{Fallible, Fault, Span};

/// Errors, and separately warnings, that one run reports.
pub const MAX_REPORTS: usize = 50;
/// Bytes in a line, after macro arguments have been put in.
pub const MAX_LINE_BYTES: usize = 1 << 16;
/// Includes, macro calls and loops inside one another; and likewise scopes and conditionals.
pub const MAX_NESTING: usize = 500;
/// Parentheses and prefix operators inside one another; and likewise uses of `#define`s.
pub const MAX_EXPRESSION_DEPTH: usize = 100;
/// Parameters or arguments of one macro.
pub const MAX_ARGUMENTS: usize = 1024;
/// Turns of one loop.
pub const MAX_REPEATS: usize = 1 << 16;
/// Bytes in a string made by repeating or joining others.
pub const MAX_MADE_STRING: usize = 4096;
/// Times that the source is read to settle the lengths of strings that are defined further on.
pub const MAX_READINGS: usize = 10;
/// Bytes of `.echo` text that are kept.
pub const MAX_ECHOED: usize = 1 << 16;

/// Lines read, counting each expansion.
pub const LINES: Budget = Budget::new(4_000_000, "lines, with macros and loops expanded");
/// Text read, counting each expansion.
pub const TEXT: Budget = Budget::new(128_000_000, "bytes of text, with macros and loops expanded");
/// The sizes of all the files.
pub const FILES: Budget = Budget::new(64_000_000, "bytes of files");
/// Bytes assembled, including those that a later `org` overwrites.
pub const OUTPUT: Budget = Budget::new(16_000_000, "bytes assembled");
/// What has to be remembered until the end.
pub const REMEMBERED: Budget = Budget::new(1_000_000, "symbols and forward references");

/// An allowance that one run uses up.
pub struct Budget {
    limit: usize,
    spent: usize,
    unit: &'static str,
}

impl Budget {
    const fn new(limit: usize, unit: &'static str) -> Self {
        Self { limit, spent: 0, unit }
    }

    pub fn spend(&mut self, amount: usize) -> Fallible {
        self.spent = self.spent.saturating_add(amount);
        within(self.spent, self.limit, self.unit)
    }
}

/// Ends the run if `amount` is over `limit`.
pub fn within(amount: usize, limit: usize, unit: &str) -> Fallible {
    if amount > limit {
        return Err(Fault::error(Span::LINE, format!("over the limit of {limit} {unit}")).fatal());
    }
    Ok(())
}
